//! Where a [`Store`](super::Store) keeps its entries.

/// Text by key, as `localStorage` has it.
pub trait Storage {
    fn get(&self, key: &str) -> Option<String>;
    fn set(&self, key: &str, text: &str) -> Result<(), StorageError>;
    fn remove(&self, key: &str);
    fn keys(&self) -> Vec<String>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StorageError {
    #[error(
        "Not saved: the browser's storage is full. Export this project, or delete one that you \
         no longer need."
    )]
    Full,
    #[error("Not saved: the browser blocks this page's storage. Export the project to keep it.")]
    Blocked,
}

/// Keeps nothing.
pub struct Nowhere;

impl Storage for Nowhere {
    fn get(&self, _key: &str) -> Option<String> {
        None
    }

    fn set(&self, _key: &str, _text: &str) -> Result<(), StorageError> {
        Ok(())
    }

    fn remove(&self, _key: &str) {}

    fn keys(&self) -> Vec<String> {
        Vec::new()
    }
}
