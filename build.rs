//! Unpacks the firmware images, and sets `cfg(web_app)` for the `app` feature on wasm32.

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
    ["general", "label"].into_iter().for_each(unpack_image);
}

/// As bytes, a firmware image takes a third less of the download than as text.
fn unpack_image(name: &str) {
    let source = format!("firmware/{name}.hex");
    println!("cargo::rerun-if-changed={source}");
    let mut flash = Vec::new();
    for record in ihex::Reader::new(&std::fs::read_to_string(source).unwrap()) {
        if let ihex::Record::Data { offset, value } = record.unwrap() {
            flash.resize(offset.into(), 0xFF);
            flash.extend(value);
        }
    }
    std::fs::write(format!("{}/{name}.bin", var("OUT_DIR").unwrap()), flash).unwrap();
}
