//! What can be wrong, and what to try.

use crate::device::arduino::firmata::Version;

pub const OTHER_BOARDS: &str = "For a Mega or a Leonardo, upload File > Examples > Firmata > \
    StandardFirmata from the Arduino IDE; for an ESP32, a Pico or an Uno R4, ConfigurableFirmata.";
const REMEDY: &str = "For an Uno or a Nano, press Install firmware in Glowline.";
pub const RESTARTED: &str =
    "The Arduino is back after a restart or a silence. The picture has been restored.";

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Trouble {
    #[error(
        "No Firmata answers on this port, at 57600 or 115200 baud. Check that it is the Arduino's. \
         {REMEDY} {OTHER_BOARDS}"
    )]
    NoFirmata,
    #[error("Firmata {0} is too old: it damages longer I2C writes. {REMEDY} {OTHER_BOARDS}")]
    TooOld(Version),
    #[error(
        "Firmata answers, but not about I2C. Check that SDA and SCL are not shorted. {REMEDY} \
         {OTHER_BOARDS}"
    )]
    NoI2c,
    #[error("The Arduino has stopped answering. If it is not just restarting, check its cable.")]
    Silent,
}

/// Why an input that the setup asks for is not being read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error(
        "The Arduino has not told what its pins can do, so none of them is read. {REMEDY} \
         {OTHER_BOARDS}"
    )]
    NoPinout,
    #[error("This Arduino has no analog pin A{0}. Choose another under Inputs.")]
    NoChannel(u8),
    #[error("A{0} carries the I2C bus on this Arduino. Choose another pin under Inputs.")]
    ChannelOnBus(u8),
    #[error(
        "A{0} is one of the signal monitor's pins on this Arduino. Choose another under Inputs."
    )]
    ChannelOnMonitor(u8),
    #[error(
        "The signal monitor needs pins 3 to 11, and on this Arduino pin {0} carries the I2C bus."
    )]
    MonitorOnBus(u8),
    #[error("The signal monitor needs pins 3 to 11, and this Arduino does not offer pin {0}.")]
    MonitorLacks(u8),
}
