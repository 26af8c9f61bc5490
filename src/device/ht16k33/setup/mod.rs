//! What a project saves of an HT16K33 display, and the ways to change it.

mod chain;
mod model;

use serde::{Deserialize, Serialize};

pub use chain::{Chain, Module};
pub use model::{Form, Learned, Model, Size};

use super::protocol::Registers;
use super::{Address, Blink, Board, RowInt};
use crate::device::arduino::firmata::BAUDS;
use crate::device::arduino::{AnalogSetup, Sensor};
use crate::device::{Zone, ZoneId, repeated};
use crate::frame::Brightness;

const VERSION: u32 = 1;
const MAX_SPARE_BOARDS: usize = 32;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Setup {
    pub(super) version: u32,
    pub zones: Vec<Chain>,
    /// Learned boards that a module has had, the latest last.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub spare_boards: Vec<Model>,
    pub chip: ChipSettings,
    /// Whether the 74HC157 circuit is sampled.
    pub monitor: bool,
    pub sensors: Vec<Sensor>,
    /// What an analog reading one past full scale would stand for.
    pub reference_millivolts: u16,
    /// The rate at which Firmata last answered.
    pub baud: u32,
}

/// What every module is told, apart from its picture and brightness.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct ChipSettings {
    pub standby: bool,
    pub display_off: bool,
    pub blink: Blink,
    pub row_int: RowInt,
}

impl ChipSettings {
    pub(super) fn registers(self, brightness: Brightness) -> Registers {
        let lit = Registers::showing(brightness);
        let display = lit.display && !self.display_off;
        let blink = if display { self.blink } else { Blink::Off };
        Registers { oscillator: !self.standby, row_int: self.row_int, display, blink, ..lit }
    }
}

impl Default for Setup {
    fn default() -> Self {
        Self::chain(Board::Ef4058, 1)
    }
}

impl Setup {
    /// One zone of `count` like boards, from address 70 on.
    pub fn chain(board: Board, count: usize) -> Self {
        let module = |address| Module::new(address, Model::Stock(board));
        let modules = Address::ALL.into_iter().take(count).map(module).collect();
        Self {
            version: VERSION,
            zones: vec![Chain { id: ZoneId(0), modules, window: None }],
            spare_boards: Vec::new(),
            chip: ChipSettings::default(),
            monitor: false,
            sensors: Vec::new(),
            reference_millivolts: AnalogSetup::USUAL_REFERENCE_MILLIVOLTS,
            baud: BAUDS[0],
        }
    }

    pub fn check(&self) -> Result<(), String> {
        if self.version > VERSION {
            return Err("These modules were set up by a newer Glowline.".into());
        }
        if self.zones.is_empty() || self.modules().nth(Address::ALL.len()).is_some() {
            return Err("An HT16K33 display has 1 to 8 modules.".into());
        }
        self.zones.iter().try_for_each(Chain::check)?;
        if self.spare_boards.len() > MAX_SPARE_BOARDS {
            return Err(format!("A display keeps at most {MAX_SPARE_BOARDS} learned boards."));
        }
        self.spare_boards.iter().try_for_each(Model::check)?;
        if let Some(address) = repeated(self.addresses()) {
            return Err(format!("Two modules have the address hex {address}."));
        }
        if let Some(ZoneId(id)) = repeated(self.zones.iter().map(|chain| chain.id)) {
            return Err(format!("Two zones have the id {id}."));
        }
        if !BAUDS.contains(&self.baud) {
            return Err("Firmata runs at 57600 or 115200 baud.".into());
        }
        self.analog().check()
    }

    pub fn analog(&self) -> AnalogSetup {
        AnalogSetup {
            sensors: self.sensors.clone(),
            reference_millivolts: self.reference_millivolts,
        }
    }

    pub fn modules(&self) -> impl Iterator<Item = &Module> {
        self.zones.iter().flat_map(|chain| &chain.modules)
    }

    pub fn addresses(&self) -> impl Iterator<Item = Address> {
        self.modules().map(|module| module.address)
    }

    pub fn uses(&self, address: Address) -> bool {
        self.addresses().any(|used| used == address)
    }

    pub(super) fn zone_list(&self) -> Vec<Zone> {
        let zone = |(index, chain): (usize, &Chain)| Zone {
            id: chain.id,
            name: chain.name(),
            shape: chain.shape(),
            missing_points: chain.missing_points(),
            has_colours: false,
            row: Zone::stacked_row(index, self.zones.len()),
        };
        self.zones.iter().enumerate().map(zone).collect()
    }

    /// One matrix zone of this size, on as many 16 × 8 matrices as it takes.
    pub fn sign(columns: usize, rows: usize) -> Self {
        let mut setup = Self::chain(Board::Matrix16x8, columns.div_ceil(16));
        setup.zones[0].window = Some([columns, rows]);
        setup
    }

    pub fn module_mut(&mut self, address: Address) -> Option<&mut Module> {
        self.zones.iter_mut().flat_map(|chain| &mut chain.modules).find(|m| m.address == address)
    }

    /// The lowest unused address, and one that has answered a scan before any other.
    pub fn free_address(&self, answering: &[Address]) -> Option<Address> {
        answering.iter().copied().chain(Address::ALL).find(|&address| !self.uses(address))
    }

    /// The boards that can be bought, then those that have been learned.
    pub fn models(&self) -> Vec<Model> {
        let mut models = Vec::from(Board::ALL.map(Model::Stock));
        for model in self.spare_boards.iter().chain(self.modules().map(|module| &module.model)) {
            if !models.contains(model) {
                models.push(model.clone());
            }
        }
        models
    }

    /// Changes the modules, and keeps on the list any learned board that they no longer have.
    pub fn change_modules(&mut self, change: impl FnOnce(&mut Self)) {
        let learned = self.models().split_off(Board::ALL.len());
        change(self);
        if learned.iter().any(|model| !self.models().contains(model)) {
            self.spare_boards = learned[learned.len().saturating_sub(MAX_SPARE_BOARDS)..].into();
        }
    }

    pub fn add_zone(&mut self, address: Address) {
        let is_free = |id: &ZoneId| self.zones.iter().all(|chain| chain.id != *id);
        let id = (0..).map(ZoneId).find(is_free).unwrap_or_default();
        let modules = vec![Module::new(address, Model::default())];
        self.zones.push(Chain { id, modules, window: None });
    }

    /// Makes one zone of the modules at these addresses, like the first one that there is now.
    pub fn use_only(&mut self, addresses: &[Address]) {
        self.zones.truncate(1);
        for Chain { modules, .. } in &mut self.zones {
            let Some(first) = modules.first().cloned() else { continue };
            *modules =
                addresses.iter().map(|&address| Module { address, ..first.clone() }).collect();
        }
    }

    /// Removes a module, and its zone if that has no other.
    pub fn remove(&mut self, address: Address) {
        for chain in &mut self.zones {
            chain.modules.retain(|module| module.address != address);
        }
        self.zones.retain(|chain| !chain.modules.is_empty());
    }

    /// Gives a module another address. A module that had that one gets the old one.
    pub fn swap_addresses(&mut self, old: Address, new: Address) {
        for module in self.zones.iter_mut().flat_map(|chain| &mut chain.modules) {
            if module.address == old {
                module.address = new;
            } else if module.address == new {
                module.address = old;
            }
        }
    }

    pub fn set_model(&mut self, address: Address, model: &Model) {
        self.zones.iter_mut().for_each(|chain| chain.set_model(address, model));
    }

    pub fn set_analog(&mut self, analog: AnalogSetup) {
        AnalogSetup { sensors: self.sensors, reference_millivolts: self.reference_millivolts } =
            analog;
    }
}
