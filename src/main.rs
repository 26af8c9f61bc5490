//! The web app's entry point.

fn main() {
    eprintln!("Glowline runs in a browser: start it with scripts/run.");
}
