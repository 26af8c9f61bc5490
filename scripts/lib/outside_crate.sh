#!/usr/bin/env bash
# Builds the native example as a crate of its own that depends on the last commit by git URL,
# and checks that none of the app's crates comes with it, natively or on wasm32.
set -euo pipefail
. scripts/lib/snapshot.sh

project=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
crate=$scratch/outside
mkdir -p "$crate/src"
url=$(snapshot_url "$project/target/outside/origin")

cp examples/dca2x16_native.rs "$crate/src/main.rs"
cp Cargo.lock "$crate/"
cat >"$crate/Cargo.toml" <<TOML
[package]
name = "outside"
edition = "2024"

[dependencies]
glowline = { git = "$url", features = ["serialport"] }
TOML

cd "$crate"
cargo build --quiet --target-dir "$project/target"
tree=$(cargo tree --prefix none && cargo tree --prefix none --target wasm32-unknown-unknown)
if grep -E '^(leptos|wasm-bindgen|web-sys|js-sys|gloo|futures|clap|rumqttc|ureq|rustls|tokio)' <<<"$tree"; then
  echo "error: a user of the library would build these crates of the app or the command" >&2
  exit 1
fi
