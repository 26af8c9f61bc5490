use super::error_name;
use crate::project::{Storage, StorageError};

/// `localStorage`, unless the browser blocks it.
pub struct LocalStorage(Option<web_sys::Storage>);

impl LocalStorage {
    pub fn new() -> Self {
        Self(web_sys::window().and_then(|window| window.local_storage().ok()?))
    }
}

impl Storage for LocalStorage {
    fn get(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, text: &str) -> Result<(), StorageError> {
        let storage = self.0.as_ref().ok_or(StorageError::Blocked)?;
        storage.set_item(key, text).map_err(|error| match error_name(&error).as_str() {
            "QuotaExceededError" => StorageError::Full,
            _ => StorageError::Blocked,
        })
    }

    fn remove(&self, key: &str) {
        self.0.as_ref().map(|storage| storage.remove_item(key));
    }

    fn keys(&self) -> Vec<String> {
        let Some(storage) = &self.0 else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }
}
