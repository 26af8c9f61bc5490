//! The user's ways to take a module from its zone for a while.

use std::time::Duration;

use super::Unit;
use crate::device::arduino::Arduino;
use crate::device::arduino::firmata::Request;
use crate::device::ht16k33::board::{Led, ram_of};
use crate::device::ht16k33::protocol::{Chip, RAM_BYTES, Registers, write_of_words};
use crate::device::ht16k33::setup::Learned;
use crate::device::ht16k33::{Address, Form, Model, RAM_BITS};
use crate::device::learn::Quiz;
use crate::frame::Brightness;
use crate::link::Instant;

const LIGHTS_UP_FOR: Duration = Duration::from_secs(2);

pub enum ManualControl {
    /// What raw words or bytes have made of the chip.
    Raw(Chip),
    /// Every LED is lit until then, to tell the module from its neighbours.
    LitUp(Instant),
    Quiz(Form, Quiz),
}

impl ManualControl {
    /// What a module is under, once any whose time is up has been dropped.
    pub fn current(control: &mut Option<Self>, now: Instant) -> Option<&mut Self> {
        control.take_if(|control| control.ends_at().is_some_and(|end| end <= now));
        control.as_mut()
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::Raw(_) => "raw data",
            Self::LitUp(_) => "every LED lit",
            Self::Quiz(..) => "one LED lit",
        }
    }

    pub fn ends_at(&self) -> Option<Instant> {
        if let Self::LitUp(end) = self { Some(*end) } else { None }
    }

    /// `wanted` is what the other modules are told. Raw commands stand until that changes.
    pub fn chip(&mut self, wanted: Registers, wanted_changed: bool) -> Chip {
        // Whatever the settings, an LED that the user is looking for must be lit.
        let visible = Registers { level: wanted.level, ..Registers::showing(Brightness::MOST) };
        match self {
            Self::Raw(chip) => {
                if wanted_changed {
                    chip.registers = wanted;
                }
                *chip
            }
            Self::LitUp(_) => Chip { ram: [0xFF; RAM_BYTES], registers: visible },
            Self::Quiz(_, quiz) => {
                Chip { ram: ram_of(quiz.asking().map(|bit| bit as u8)), registers: visible }
            }
        }
    }
}

impl Unit {
    pub fn light_up(&mut self, address: Address) {
        if self.setup.uses(address) && self.quiz().is_none_or(|(at, _)| at != address) {
            self.state.manual[address.index()] =
                Some(ManualControl::LitUp(self.now + LIGHTS_UP_FOR));
        }
    }

    /// Sets the RAM pointer, and writes hex words from there.
    pub fn write_words(&mut self, address: Address, start: u8, typed: &str) -> Result<(), String> {
        let bytes = write_of_words(start, typed)?;
        self.send_messages(&Request::Write { address: address.number(), bytes }.encode())
    }

    pub fn holds_raw_data(&self) -> bool {
        self.state.manual.iter().any(|manual| matches!(manual, Some(ManualControl::Raw(_))))
    }

    pub fn drop_raw_data(&mut self) {
        for manual in &mut self.state.manual {
            manual.take_if(|manual| matches!(manual, ManualControl::Raw(_)));
        }
    }

    /// Starts to light a module's bits one by one, and to ask which LED each is.
    pub fn start_quiz(&mut self, address: Address, form: Form) {
        self.end_quiz();
        let quiz = ManualControl::Quiz(form, Quiz::new(form.shape(), RAM_BITS));
        self.state.manual[address.index()] = self.setup.uses(address).then_some(quiz);
    }

    pub fn quiz(&self) -> Option<(Address, &Quiz)> {
        Address::ALL.into_iter().find_map(|address| match self.manual(address)? {
            ManualControl::Quiz(_, quiz) => Some((address, quiz)),
            _ => None,
        })
    }

    pub fn quiz_mut(&mut self) -> Option<&mut Quiz> {
        self.state.manual.iter_mut().find_map(|manual| match manual {
            Some(ManualControl::Quiz(_, quiz)) => Some(quiz),
            _ => None,
        })
    }

    /// Gives the board as far as it has been learned.
    pub fn end_quiz(&mut self) -> Option<(Address, Model)> {
        let (address, _) = self.quiz()?;
        let ManualControl::Quiz(form, quiz) = self.state.manual[address.index()].take()? else {
            return None;
        };
        let leds = quiz.found().map(|(bit, spot)| Led(bit as u8, spot)).collect();
        Some((address, Model::Learned(Learned { form, leds })))
    }

    pub(super) fn manual_notices(&self) -> Vec<String> {
        let mut notices = Vec::new();
        if self.holds_raw_data() {
            notices.push("Raw data is showing. Go back to the message under Chip.".into());
        }
        if self.quiz().is_some() {
            notices.push("A board is being learned. Finish or cancel that under Modules.".into());
        }
        notices
    }

    /// What the bytes write to a module stays there, where the next check would have undone it.
    pub(super) fn send_messages(&mut self, bytes: &[u8]) -> Result<(), String> {
        let messages = self.session().check_raw(bytes)?;
        if self.quiz().is_some() {
            return Err("A board is being learned. Finish or cancel that first.".into());
        }
        let driver = self.link.driver_mut();
        for message in messages {
            let written = match Request::decode(&message) {
                // A pointer with no data after it changes nothing that shows.
                Request::Write { bytes, .. } if matches!(bytes[..], [] | [..0x10]) => None,
                Request::Write { address, .. } => Address::new(address),
                _ => None,
            };
            driver.send_raw(self.now, message);
            if let Some(address) = written {
                self.state.manual[address.index()] = driver.target(address).map(ManualControl::Raw);
            }
        }
        Ok(())
    }
}
