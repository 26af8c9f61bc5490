use web_sys::Window;

use super::error_name;
use crate::project::{Storage, StorageError};

/// One of the browser's storages, unless it blocks that.
pub struct WebStorage(Option<web_sys::Storage>);

impl WebStorage {
    pub fn of_all_tabs(window: &Window) -> Self {
        Self(window.local_storage().ok().flatten())
    }

    pub fn of_this_tab(window: &Window) -> Self {
        Self(window.session_storage().ok().flatten())
    }
}

impl Storage for WebStorage {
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
