//! What threads have learned about a value that they share.

use std::sync::{Arc, Mutex};

/// It never waits: a busy slot is a miss. So a fork cannot leave it in anyone's way.
pub struct Cache<T>(Mutex<Option<Arc<T>>>);

impl<T> Cache<T> {
    pub const fn new() -> Self {
        Cache(Mutex::new(None))
    }

    pub fn get(&self) -> Option<Arc<T>> {
        self.0.try_lock().ok()?.clone()
    }

    pub fn put(&self, value: T) -> Arc<T> {
        let value = Arc::new(value);
        if let Ok(mut slot) = self.0.try_lock() {
            *slot = Some(Arc::clone(&value));
        }
        value
    }
}
