//! What the app asks of the Arduino under any device.

use super::driver::Session;
use super::install::Installer;
use super::sign::Panel;

pub trait Arduino {
    fn session(&self) -> &Session;
    fn session_mut(&mut self) -> &mut Session;
    fn installer(&self) -> &Installer;
    fn installer_mut(&mut self) -> &mut Installer;
    /// By channel. `None` on a real port.
    fn simulated_analog(&self) -> Option<[u16; 16]>;
    fn simulate_analog(&mut self, channel: u8, reading: u16);
    /// How our firmware would drive the device without a computer, if it can.
    fn panel(&self) -> Option<Panel>;
    /// Whether no firmware answers, or only one that is old or cannot drive the device.
    fn needs_firmware(&self) -> bool;
    /// Whether all the device's modules answer, if they can be asked.
    fn modules_answer(&self) -> Option<bool>;
}
