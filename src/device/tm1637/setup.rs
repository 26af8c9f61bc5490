//! What a project saves of a TM1637 display.

use serde::{Deserialize, Serialize};

use super::Model;
use super::protocol::Lines;
use crate::device::arduino::AnalogSetup;
use crate::device::{Zone, ZoneId, repeated};

const VERSION: u32 = 1;
/// As many as an Uno has digital pins for.
pub const MOST_MODULES: usize = 6;
pub const MOST_PIN: u8 = 127;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Setup {
    version: u32,
    /// Each is a zone.
    pub modules: Vec<Module>,
    pub analog: AnalogSetup,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Module {
    pub id: ZoneId,
    pub model: Model,
    pub clk_pin: u8,
    pub dio_pin: u8,
}

impl Default for Setup {
    fn default() -> Self {
        Self { version: VERSION, modules: vec![Module::default()], analog: AnalogSetup::default() }
    }
}

impl Default for Module {
    fn default() -> Self {
        Self { id: ZoneId(0), model: Model::Clock, clk_pin: 2, dio_pin: 3 }
    }
}

impl Module {
    /// On a board that `has` these pins. An ESP32 needs the usual DIO for its port, so there the usual
    /// pair stands for another.
    pub fn on(self, has: impl Fn(u8) -> bool) -> Self {
        let usual = Self::default().lines();
        match self.lines() == usual && !has(usual.dio) {
            true => Self { clk_pin: 18, dio_pin: 19, ..self },
            false => self,
        }
    }

    pub(super) fn lines(&self) -> Lines {
        Lines { clk: self.clk_pin, dio: self.dio_pin }
    }
}

impl Setup {
    pub fn check(&self) -> Result<(), String> {
        if self.version > VERSION {
            return Err("These modules were set up by a newer Glowline.".into());
        }
        if !(1..=MOST_MODULES).contains(&self.modules.len()) {
            return Err(format!("One board drives from 1 to {MOST_MODULES} TM1637 modules."));
        }
        if let Some(ZoneId(id)) = repeated(self.modules.iter().map(|module| module.id)) {
            return Err(format!("Two modules have the id {id}."));
        }
        if self.pins().any(|pin| pin > MOST_PIN) {
            return Err(format!("CLK and DIO are on pins from 0 to {MOST_PIN}."));
        }
        if let Some(pin) = repeated(self.pins()) {
            return Err(format!("Two wires go to pin {pin}. Give each a pin of its own."));
        }
        self.analog.check()
    }

    fn pins(&self) -> impl Iterator<Item = u8> {
        self.modules.iter().flat_map(|module| [module.clk_pin, module.dio_pin])
    }

    pub(super) fn zone_list(&self) -> Vec<Zone> {
        let zone = |(index, Module { id, model, .. }): (usize, &Module)| {
            let row = Zone::stacked_row(index, self.modules.len());
            let zone = Zone::new(*id, format!("Module {}", index + 1), model.shape(), row);
            Zone { missing_points: model.missing_points(), ..zone }
        };
        self.modules.iter().enumerate().map(zone).collect()
    }

    /// Adds one like the last, on the first two pins that no module has and that are `usable`.
    pub fn add_module(&mut self, usable: &dyn Fn(u8) -> bool) {
        let is_free = |id: &ZoneId| self.modules.iter().all(|module| module.id != *id);
        let id = (0..).map(ZoneId).find(is_free).unwrap_or_default();
        let free = (2..=MOST_PIN).filter(|&pin| usable(pin) && self.pins().all(|it| it != pin));
        if let [clk_pin, dio_pin] = Vec::from_iter(free.take(2))[..] {
            let last = self.modules.last().copied().unwrap_or_default();
            self.modules.push(Module { id, clk_pin, dio_pin, ..last });
        }
    }
}
