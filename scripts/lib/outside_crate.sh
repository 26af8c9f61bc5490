#!/usr/bin/env bash
# Builds the native example as a crate of its own that depends on the last commit by git URL,
# and checks that no browser crate comes with it.
set -euo pipefail

project=$PWD
crate=$(mktemp -d)
trap 'rm -rf "$crate"' EXIT
mkdir "$crate/src"
cp examples/dca2x16_native.rs "$crate/src/main.rs"
cp Cargo.lock "$crate/"
cat >"$crate/Cargo.toml" <<TOML
[package]
name = "outside"
edition = "2024"

[dependencies]
glowline = { git = "file://$project", rev = "$(git rev-parse HEAD)" }
serialport = { version = "4", default-features = false }
TOML

cd "$crate"
CARGO_NET_GIT_FETCH_WITH_CLI=true cargo build --quiet --target-dir "$project/target/outside"
tree=$(cargo tree --prefix none)
if grep -E '^(leptos|wasm-bindgen|web-sys|js-sys|gloo)' <<<"$tree"; then
  echo "error: a native user of the library would build these browser crates" >&2
  exit 1
fi
