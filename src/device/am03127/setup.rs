//! What a project saves of an AM03127.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::protocol::ROWS;
use crate::frame::Shape;

const VERSION: u32 = 1;
pub const COLUMNS: RangeInclusive<u8> = 32..=160;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Setup {
    pub(super) version: u32,
    pub columns: u8,
    pub id: u8,
    /// The fingerprint of the playlist that was last saved, since nothing can be read back.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) saved: Option<u32>,
}

impl Default for Setup {
    fn default() -> Self {
        Self { version: VERSION, columns: 80, id: 1, saved: None }
    }
}

impl Setup {
    pub fn check(&self) -> Result<(), String> {
        let (least, most) = COLUMNS.into_inner();
        if self.version > VERSION {
            Err("This sign was set up by a newer Glowline.".into())
        } else if !COLUMNS.contains(&self.columns) {
            Err(format!("An AM03127 has {least} to {most} columns."))
        } else if self.id == 0 {
            Err("A sign’s ID is from 1 to 255.".into())
        } else {
            Ok(())
        }
    }

    pub(super) fn shape(&self) -> Shape {
        Shape::Matrix { columns: self.columns.into(), rows: ROWS }
    }
}
