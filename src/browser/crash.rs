//! Tells the console and `rescue.js` where the app has panicked.

use std::panic::PanicHookInfo;

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// Treats the error as uncaught: the console shows it, and the window's listeners hear of it.
    #[wasm_bindgen(js_name = reportError)]
    fn report_error(error: &js_sys::Error);
}

/// The panic hook. The trap that follows it says only `unreachable`.
pub fn report_panic(panic: &PanicHookInfo) {
    let (file, line) = panic.location().map_or(("", 0), |place| (place.file(), place.line()));
    let payload = panic.payload();
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let message = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or_default();
    let error = js_sys::Error::new(&format!("{file}:{line}: {message}"));
    error.set_name("Panic");
    report_error(&error);
}
