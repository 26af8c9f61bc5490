//! What a project saves of an Alpha sign.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::frame::Shape;
use crate::link::Framing;

const VERSION: u32 = 1;
pub const BAUDS: [u32; 6] = [1200, 2400, 4800, 9600, 19_200, 38_400];
pub const COLUMNS: RangeInclusive<u8> = 30..=240;
pub const ROWS: [u8; 2] = [7, 16];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Setup {
    pub(super) version: u32,
    pub columns: u8,
    pub rows: u8,
    pub baud: u32,
    pub framing: Framing,
    /// The fingerprint of the playlist that was last saved, for a sign that cannot tell.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) saved: Option<u32>,
}

/// A BetaBrite.
impl Default for Setup {
    fn default() -> Self {
        let framing = Framing::EightBits;
        Self { version: VERSION, columns: 80, rows: 7, baud: 9600, framing, saved: None }
    }
}

impl Setup {
    pub fn check(&self) -> Result<(), String> {
        if self.version > VERSION {
            return Err("This sign was set up by a newer Glowline.".into());
        }
        if !COLUMNS.contains(&self.columns) || !ROWS.contains(&self.rows) {
            let (least, most) = COLUMNS.into_inner();
            return Err(format!("An Alpha sign has {least} to {most} columns, and 7 or 16 rows."));
        }
        if !BAUDS.contains(&self.baud) {
            return Err(format!("An Alpha sign does not run at {} baud.", self.baud));
        }
        Ok(())
    }

    pub(super) fn size(&self) -> [usize; 2] {
        [self.columns.into(), self.rows.into()]
    }

    pub(super) fn shape(&self) -> Shape {
        Shape::Matrix { columns: self.columns.into(), rows: self.rows.into() }
    }
}
