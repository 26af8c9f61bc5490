//! A project as JSON.

use serde::{Deserialize, Serialize};

use super::{Project, Source};
use crate::text::json;

const FORMAT: &str = "glowline-project";
const VERSION: u32 = 5;
pub const MAX_FILE_BYTES: usize = 16 * 1024 * 1024;

/// Why a project could not be opened.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum OpenError {
    #[error("It is larger than the limit of {0} KB.")]
    TooLarge(usize),
    #[error("It is not a Glowline project.")]
    NotAProject,
    #[error(
        "It was saved by a newer Glowline, in format {0}; this one reads up to format {VERSION}. \
         Reload the page to update."
    )]
    Newer(u32),
    #[error("It is damaged: {0}.")]
    Damaged(String),
    #[error("It is past a limit. {0}")]
    Invalid(String),
}

/// What every version begins with.
#[derive(Deserialize)]
struct Header {
    format: Option<String>,
    version: Option<u32>,
}

#[derive(Serialize, Deserialize)]
struct File<P> {
    format: String,
    version: u32,
    project: P,
    /// Only in the browser's storage.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    stored: Option<Stamp>,
}

/// What tells a stored project from others of its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub struct Stamp {
    /// In Unix time.
    pub changed_ms: i64,
    pub origin: Origin,
}

/// How a project came into this browser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Origin {
    #[default]
    MadeHere,
    Example,
    File,
    #[serde(rename = "link")]
    ShareUrl,
}

impl Project {
    /// The project's name, fit for any file system.
    pub fn file_name(&self) -> String {
        let words: Vec<_> =
            self.name.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty()).collect();
        let stem = if words.is_empty() { "project".into() } else { words.join("-") };
        stem + ".glowline.json"
    }

    pub fn to_json(&self) -> String {
        self.to_stamped_json(None)
    }

    pub(super) fn to_stamped_json(&self, stored: Option<Stamp>) -> String {
        let file = File { format: FORMAT.into(), version: self.version(), project: self, stored };
        serde_json::to_string(&file).expect("every map in a project has keys that JSON can hold")
    }

    /// The lowest that holds all of it. A release that reads only a lower one would drop the rest.
    fn version(&self) -> u32 {
        let is_newer = |source: &Source| match source {
            Source::Counter(it) => it.lowest.or(it.highest).is_some() || !it.more_steps.is_empty(),
            _ => source.timer().is_some(),
        };
        let has_newer = self.values.iter().any(|value| is_newer(&value.source));
        let own = match self.broker {
            _ if self.fonts.is_tall_or_coloured() => 4,
            Some(_) => 3,
            None if has_newer || !self.controls.is_empty() => 2,
            None => 1,
        };
        self.displays.iter().map(|display| display.device.project_format()).fold(own, u32::max)
    }

    /// Whether a text is meant as a project, even a damaged one.
    pub fn is_meant(text: &str) -> bool {
        text.trim_start().starts_with('{') && text.contains(FORMAT)
    }

    pub fn from_json(json: &str) -> Result<Self, OpenError> {
        Self::from_stamped_json(json).map(|(project, _)| project)
    }

    pub(super) fn from_stamped_json(json: &str) -> Result<(Self, Option<Stamp>), OpenError> {
        if json.len() > MAX_FILE_BYTES {
            return Err(OpenError::TooLarge(MAX_FILE_BYTES / 1024));
        }
        if !json.trim_start().starts_with('{') {
            return Err(OpenError::NotAProject);
        }
        let damaged = |error: json::Error| OpenError::Damaged(error.to_string());
        let file = json::parse(json).map_err(damaged)?;
        let header: Header = json::read(&file).map_err(damaged)?;
        let File::<Self> { project, stored, .. } = match (header.format.as_deref(), header.version)
        {
            (Some(FORMAT), Some(1..=VERSION)) => json::read(&file).map_err(damaged)?,
            (Some(FORMAT), Some(version)) if version > VERSION => {
                return Err(OpenError::Newer(version));
            }
            (Some(FORMAT), _) => return Err(OpenError::Damaged("it has no valid version".into())),
            _ => return Err(OpenError::NotAProject),
        };
        project.check().map_err(OpenError::Invalid)?;
        Ok((project, stored))
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;
    use serde_json::Value;

    use super::*;
    use crate::testing::seeded;

    const FROZEN: &str = include_str!("../../tests/samples/project-v1.json");

    /// `saved` may have more fields than `frozen`, and no fewer.
    fn assert_keeps(saved: &Value, frozen: &Value, path: &str) {
        match frozen {
            Value::Object(fields) => fields.iter().for_each(|(name, field)| {
                assert_keeps(&saved[name], field, &format!("{path}/{name}"));
            }),
            Value::Array(items) => items.iter().enumerate().for_each(|(index, item)| {
                assert_keeps(&saved[index], item, &format!("{path}/{index}"));
            }),
            _ => assert_eq!(saved, frozen, "at {path}"),
        }
    }

    #[test]
    fn the_frozen_file_and_link_of_version_1_open_whole() {
        let project = Project::from_json(FROZEN).unwrap();
        let as_value = |json: &str| serde_json::from_str(json).unwrap();
        assert_keeps(&as_value(&project.to_json()), &as_value(FROZEN), "");

        let fragment = include_str!("../../tests/samples/link-v1.txt").trim();
        assert_eq!(Project::from_fragment(fragment), Some(Ok(project)));
    }

    #[test]
    fn so_do_the_frozen_files_with_optional_fields_and_of_later_versions() {
        for frozen in [
            include_str!("../../tests/samples/project-v1-optional.json"),
            include_str!("../../tests/samples/project-v2.json"),
            include_str!("../../tests/samples/project-v3.json"),
            include_str!("../../tests/samples/project-v4.json"),
            include_str!("../../tests/samples/project-v5.json"),
        ] {
            let as_value = |json: &str| serde_json::from_str(json).unwrap();
            let saved = Project::from_json(frozen).unwrap().to_json();
            assert_keeps(&as_value(&saved), &as_value(frozen), "");
        }
    }

    #[test]
    fn the_tall_glyphs_and_the_colours_of_version_4_are_where_they_were() {
        let project =
            Project::from_json(include_str!("../../tests/samples/project-v4.json")).unwrap();
        let letter = project.fonts.font("tall").unwrap().render("L");
        assert_eq!(letter.to_string(), "#..\n".repeat(8) + "###");
        let flag = &project.fonts.picture("flag").unwrap().frames()[0];
        let pixels = Vec::from_iter(flag.lit().map(|[x, y]| ([x, y], flag.colour(x, y))));
        assert_eq!(
            pixels,
            [([0, 0], Some([255, 0, 0])), ([0, 9], None), ([1, 1], Some([0, 87, 183]))]
        );
    }

    #[test]
    fn so_does_the_frozen_project_from_a_browsers_storage() {
        let frozen = include_str!("../../tests/samples/stored-project-v1.json");
        let as_value = |json: &str| serde_json::from_str(json).unwrap();
        let (project, stamp) = Project::from_stamped_json(frozen).unwrap();
        assert_keeps(&as_value(&project.to_stamped_json(stamp)), &as_value(frozen), "");
    }

    #[test]
    fn a_refusal_names_its_cause() {
        let refusal = |old, new| Project::from_json(&FROZEN.replacen(old, new, 1)).unwrap_err();
        assert_eq!(refusal("\"version\": 1", "\"version\": 6"), OpenError::Newer(6));
        assert_eq!(refusal("glowline-project", "other"), OpenError::NotAProject);
        assert!(refusal("\"red\"", "\"mauve\"").to_string().contains("`mauve`"));
        assert!(refusal("19200", "1200").to_string().contains("Hall: A DCA2X16 does not run at"));
        let padded = FROZEN.to_owned() + &" ".repeat(MAX_FILE_BYTES);
        assert_eq!(Project::from_json(&padded), Err(OpenError::TooLarge(16 * 1024)));
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn whatever_opens_saves_and_opens_again(at in 0..FROZEN.len(), byte in 0x20..0x7F_u8) {
            let mut damaged = FROZEN.as_bytes().to_vec();
            damaged[at] = byte;
            if let Ok(project) = Project::from_json(&String::from_utf8_lossy(&damaged)) {
                prop_assert_eq!(Project::from_json(&project.to_json()), Ok(project));
            }
        }
    }
}
