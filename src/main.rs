//! The web app's entry point.

fn main() {
    #[cfg(target_arch = "wasm32")]
    glowline::start();
    #[cfg(not(target_arch = "wasm32"))]
    eprintln!("Glowline runs in a browser: start it with scripts/run.");
}
