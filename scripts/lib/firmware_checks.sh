# shellcheck shell=bash
# Keeps the firmware's source, its images and its VERSION in step. Source it after tools.sh.

FIRMWARE_FILES=(firmware ':!firmware/images.cksum' ':!firmware/avr/target')

# Compilers differ in the bytes that they make, so an image is matched to its source by this.
checksums() {
  local file
  git ls-files --cached --others --exclude-standard "${FIRMWARE_FILES[@]}" scripts/lib/outline.js |
    LC_ALL=C sort -u | while read -r file; do
      if [ -e "$file" ]; then cksum "$file"; fi
    done
}

refuse_old_images() {
  checksums | diff firmware/images.cksum - ||
    die "the images in firmware/ are older than their source. Run scripts/firmware"
}

# Reads logic/mod.rs, and prints its VERSION as MAJOR.MINOR.
firmware_version() {
  sed -n 's/^pub const VERSION: .* = \[\([0-9]*\), \([0-9]*\)\];$/\1.\2/p' | grep . ||
    die "found no VERSION in firmware/logic/mod.rs"
}

# The app offers new firmware only to a board that reports a lower version. The comparison is with
# the release, which building the images again cannot alter.
refuse_old_version() {
  need_released_commit
  local changed released present
  changed=$(git diff --name-only "$RELEASED_COMMIT" -- "${FIRMWARE_FILES[@]}" &&
    git ls-files --others --exclude-standard "${FIRMWARE_FILES[@]}")
  [ -n "$changed" ] || return 0
  released=$(git show "$RELEASED_COMMIT:firmware/logic/mod.rs" | firmware_version)
  present=$(firmware_version <firmware/logic/mod.rs)
  at_least "$released" "$present" || return 0
  echo "$changed" >&2
  die "these files have changed since firmware $released was released." \
    "Raise VERSION in firmware/logic/mod.rs above that, and run scripts/firmware"
}
