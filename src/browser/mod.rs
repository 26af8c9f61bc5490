//! The studio's host in a page: Web Serial, the clock, storage, files, the network and the canvas.

pub mod address;
pub mod canvas;
mod clock;
mod computer;
mod crash;
mod dots;
mod feeds;
pub mod files;
mod firmware;
mod horn;
mod language;
pub mod outline_font;
pub mod recorder;
mod runtime;
mod serial;
pub mod size;
mod storage;
mod tab;
pub mod updates;
mod wake_lock;
mod windows;

use wasm_bindgen::JsValue;

pub use clock::{date_in_words, now, zone_names};
pub use crash::report_panic;
pub use horn::may_sound;
pub use runtime::Runtime;
pub use wake_lock::WakeLock;
pub use windows::Follower;

#[cfg(test)]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

/// The name of a `DOMException`, such as `NetworkError`.
fn error_name(error: &JsValue) -> String {
    js_sys::Reflect::get(error, &"name".into())
        .ok()
        .and_then(|name| name.as_string())
        .unwrap_or_default()
}
