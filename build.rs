//! Sets `cfg(web_app)` for the `app` feature on wasm32.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(web_app)");
    let is_wasm = var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32");
    if is_wasm && var("CARGO_FEATURE_APP").is_ok() {
        println!("cargo::rustc-cfg=web_app");
        // The data follows the stack, and an address below 1 MB is a byte shorter in the code.
        println!("cargo::rustc-link-arg-bins=-zstack-size={}", 768 * 1024);
    }
}
