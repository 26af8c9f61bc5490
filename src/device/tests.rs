//! What keeps a device in its own folders, and what the tests of all setups share.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{Kind, Setup};
use crate::link::{Instant, parse_hex};

/// The two registries, and the crate's front page.
const MAY_NAME_A_DEVICE: [&str; 3] = ["device/mod.rs", "ui/devices/mod.rs", "lib.rs"];

/// These only happen to begin like a device's name.
const OTHER_WORDS: [&str; 5] =
    ["alphabet", "Alphabet", "alphanumeric", "Alphanumeric", "alpha beta"];

pub fn read_setup<S: DeserializeOwned + Clone + Into<Setup>>(json: &str) -> Result<S, String> {
    let setup: S = serde_json::from_str(json).map_err(|error| error.to_string())?;
    setup.clone().into().check().map(|()| setup)
}

pub fn assert_read_whole<S: DeserializeOwned + Serialize + Clone + Into<Setup>>(json: &str) -> S {
    let setup = read_setup(json).unwrap();
    assert_eq!(serde_json::to_value(&setup).unwrap(), serde_json::from_str::<Value>(json).unwrap());
    setup
}

/// Each case has a part of the sample, what replaces it, and a part of the refusal.
pub fn assert_refused<S: DeserializeOwned + Clone + Into<Setup>>(
    sample: &str,
    cases: &[(&str, &str, &str)],
) {
    for (good, bad, cause) in cases {
        let refusal = read_setup::<S>(&sample.replace(good, bad)).err().unwrap_or_default();
        assert!(refusal.contains(cause), "{bad}: {refusal}");
    }
}

fn folder(kind: Kind) -> String {
    kind.slug().replace('-', "_")
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

/// Every source file but the tests, by its path in `src/`, up to its own test module.
fn sources() -> Vec<(PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let source = |file: PathBuf| {
        let path = file.strip_prefix(&root).unwrap().to_owned();
        let is_code = path.extension().is_some_and(|it| it == "rs" || it == "js");
        let is_test = path.with_extension("").iter().any(|part| part == "tests");
        let text = (is_code && !is_test).then(|| fs::read_to_string(&file).unwrap())?;
        let code = text.split("\nmod tests {").next()?.to_owned();
        Some((path, OTHER_WORDS.iter().fold(code, |code, word| code.replace(word, ""))))
    };
    files_in(&root).into_iter().filter_map(source).collect()
}

#[test]
fn only_the_registries_name_a_device_outside_its_folders() {
    let sources = sources();
    for &kind in Kind::ALL {
        let names = [kind.name().into(), kind.slug().into(), folder(kind), format!("{kind:?}")];
        let homes = ["device", "ui/devices"].map(|parent| Path::new(parent).join(folder(kind)));
        let mut naming: Vec<&Path> = (sources.iter())
            .filter(|(_, text)| names.iter().any(|name| text.contains(name)))
            .map(|(path, _)| path.as_path())
            .collect();
        assert!(naming.contains(&Path::new("device/mod.rs")), "the search misses {kind:?}");
        naming.retain(|path| !homes.iter().any(|home| path.starts_with(home)));
        naming.retain(|path| !MAY_NAME_A_DEVICE.iter().any(|it| *path == Path::new(it)));
        assert!(naming.is_empty(), "{naming:?} name {kind:?}: ask its description instead");
    }
}

#[test]
fn a_description_is_right_about_the_port_and_the_harmless_bytes() {
    for &kind in Kind::ALL {
        let device = kind.default_setup().start(Instant::ZERO);
        let bytes = parse_hex(kind.description().harmless_bytes).unwrap();
        assert_eq!([device.connection().is_some(), !bytes.is_empty()], [kind.has_port(); 2]);
        assert_eq!(device.raw_warning(&bytes), None, "{kind:?}");
    }
}
