//! The devices, a folder each: protocol, driver, wiring and emulator.

pub(crate) mod arduino;
mod colour;
mod description;
mod example;
mod finding;
mod hookup;
mod interface;
mod job;
pub(crate) mod learn;
pub mod matrix;
pub(crate) mod paged;
mod sequencer;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod soak;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod zone;

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

pub(crate) use colour::LedColour;
pub(crate) use description::{Alone, Capabilities, Describe, Description, Family};
pub(crate) use example::{Example, ExampleValue, Job, Preset};
pub(crate) use finding::{Finding, findings};
pub(crate) use hookup::{Board, Hookup, Part, Pin, PinFault};
pub(crate) use interface::{Device, Interruption, Scene, ZoneOutput, ZoneScene};
pub(crate) use job::JobState;
pub(crate) use zone::{Zone, ZoneId, repeated};

pub(crate) mod adalight;
pub(crate) mod alpha;
pub(crate) mod am03127;
pub mod dca2x16;
pub mod ht16k33;
pub(crate) mod led_label;
pub mod leddisp;
pub(crate) mod max7219;
pub(crate) mod row_scan;
pub(crate) mod tm1637;
#[cfg(test)]
pub(crate) mod toy_matrix;

/// The registry. A device's folder provides its `DESCRIPTION`, and a `Setup`, which is saved with a
/// display and implements `Describe`.
macro_rules! devices {
    ($($(#[$only:meta])? $variant:ident in $folder:ident, $slug:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Kind { $($(#[$only])? $variant),* }

        /// A display's wiring, zones and settings, in its device's own terms. Clones share them.
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        pub(crate) enum Setup { $($(#[$only])? #[serde(rename = $slug)] $variant(Arc<$folder::Setup>)),* }

        impl Kind {
            pub const ALL: &[Self] = &[$($(#[$only])? Self::$variant),*];

            /// The name in links and files.
            pub fn slug(self) -> &'static str {
                match self { $($(#[$only])? Self::$variant => $slug),* }
            }

            pub fn default_setup(self) -> Setup {
                match self { $($(#[$only])? Self::$variant => Setup::$variant(Arc::default())),* }
            }

            pub fn description(self) -> &'static Description {
                match self { $($(#[$only])? Self::$variant => &$folder::DESCRIPTION),* }
            }
        }

        impl Setup {
            pub fn kind(&self) -> Kind {
                match self { $($(#[$only])? Self::$variant(_) => Kind::$variant),* }
            }

            /// Refuses a setup from a file that is past the device's limits, and says why.
            pub fn check(&self) -> Result<(), String> {
                match self { $($(#[$only])? Self::$variant(setup) => setup.check()),* }
            }
        }

        impl Deref for Setup {
            type Target = dyn Describe;

            fn deref(&self) -> &Self::Target {
                match self { $($(#[$only])? Self::$variant(setup) => &**setup),* }
            }
        }

        impl DerefMut for Setup {
            fn deref_mut(&mut self) -> &mut Self::Target {
                match self { $($(#[$only])? Self::$variant(setup) => Arc::make_mut(setup) as _),* }
            }
        }

        $($(#[$only])? impl From<$folder::Setup> for Setup {
            fn from(setup: $folder::Setup) -> Self {
                Self::$variant(Arc::new(setup))
            }
        })*

        $($(#[$only])? impl DeviceSetup for $folder::Setup {
            fn of(setup: &Setup) -> Option<&Self> {
                if let Setup::$variant(setup) = setup { Some(setup) } else { None }
            }

            fn of_mut(setup: &mut Setup) -> Option<&mut Self> {
                if let Setup::$variant(setup) = setup { Some(Arc::make_mut(setup)) } else { None }
            }
        })*
    };
}

devices! {
    Dca2x16 in dca2x16, "dca2x16";
    Ht16k33 in ht16k33, "ht16k33";
    LedDisp in leddisp, "leddisp";
    LedLabel in led_label, "led-label";
    Max7219 in max7219, "max7219";
    RowScan in row_scan, "row-scan";
    Adalight in adalight, "adalight";
    Alpha in alpha, "alpha";
    Am03127 in am03127, "am03127";
    Tm1637 in tm1637, "tm1637";
    #[cfg(test)]
    ToyMatrix in toy_matrix, "toy-matrix";
}

impl Kind {
    /// What a first visit opens with.
    pub const FIRST: Self = Self::ALL[0];

    pub fn from_slug(slug: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.slug().eq_ignore_ascii_case(slug))
    }

    pub fn name(self) -> &'static str {
        self.description().name
    }

    pub fn has_port(self) -> bool {
        self.description().has_port
    }
}

impl Setup {
    pub fn capabilities(&self) -> Capabilities {
        self.kind().description().capabilities
    }
}

/// One device's variant of [`Setup`].
pub(crate) trait DeviceSetup {
    fn of(setup: &Setup) -> Option<&Self>;
    fn of_mut(setup: &mut Setup) -> Option<&mut Self>;
}
