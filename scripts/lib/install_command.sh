#!/usr/bin/env bash
# Installs the command as a user would, into target/installed/NAME for each NAME:
#   package  unoptimised, from the packaged crate
#   git      unoptimised, from the last commit by git URL
#   release  optimised, from this folder
set -euo pipefail
. scripts/lib/snapshot.sh

project=$PWD
# Outside the project, whose settings a user would not have. Its name is fixed, so that a build is reused.
scratch=${TMPDIR:-/tmp}/glowline-install-$(cksum <<<"$project" | cut -d' ' -f1)
mkdir -p "$scratch"
trap 'rm -rf "$scratch"' EXIT

# install_as NAME FLAG...
install_as() {
  cargo install --quiet --locked --features cli --root "target/installed/$1" --target-dir target/install "${@:2}"
}

# Cargo itself knows when a commit is installed already, but would build an unpacked crate each time.
install_package() {
  cargo package --quiet --locked --allow-dirty --no-verify --target-dir target/install
  local crate=(target/install/package/glowline-*.crate) installed=target/installed/package/source.crate
  if cmp -s "${crate[0]}" "$installed"; then return; fi
  tar -xmzf "${crate[0]}" -C "$scratch" --strip-components=1
  install_as package --debug --path "$scratch"
  cp "${crate[0]}" "$installed"
}

for name in "$@"; do
  case $name in
    package) install_package ;;
    git) install_as git --debug --git "$(snapshot_url "$project/target/install/origin")" ;;
    release) install_as release --path . ;;
  esac
done
