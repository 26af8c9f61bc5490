//! A project as JSON.

use serde::{Deserialize, Serialize};

use super::Project;

const FORMAT: &str = "glowline-project";
const VERSION: u32 = 1;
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
        let file = File { format: FORMAT.into(), version: VERSION, project: self };
        serde_json::to_string(&file).expect("every map in a project has keys that JSON can hold")
    }

    pub fn from_json(json: &str) -> Result<Self, OpenError> {
        if json.len() > MAX_FILE_BYTES {
            return Err(OpenError::TooLarge(MAX_FILE_BYTES / 1024));
        }
        if !json.trim_start().starts_with('{') {
            return Err(OpenError::NotAProject);
        }
        let damaged = |error: serde_json::Error| OpenError::Damaged(error.to_string());
        let header: Header = serde_json::from_str(json).map_err(damaged)?;
        let project = match (header.format.as_deref(), header.version) {
            (Some(FORMAT), Some(VERSION)) => {
                serde_json::from_str::<File<Self>>(json).map_err(damaged)?.project
            }
            (Some(FORMAT), Some(version)) if version > VERSION => {
                return Err(OpenError::Newer(version));
            }
            (Some(FORMAT), _) => return Err(OpenError::Damaged("it has no valid version".into())),
            _ => return Err(OpenError::NotAProject),
        };
        project.check().map_err(OpenError::Invalid)?;
        Ok(project)
    }
}
