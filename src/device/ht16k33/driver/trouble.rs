//! What can be wrong, and what to try.

use crate::device::ht16k33::Address;
use crate::device::ht16k33::firmata::Version;

const UPLOAD: &str = "upload File > Examples > Firmata > StandardFirmata from the Arduino IDE";

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Trouble {
    #[error("No Firmata answers on this port. Check that it is the Arduino's, and {}.", UPLOAD)]
    NoFirmata,
    #[error(
        "Firmata {0} is too old: it damages longer I2C writes. Update the Firmata library to 2.4 \
         or newer, and {upload}.",
        upload = UPLOAD
    )]
    TooOld(Version),
    #[error(
        "Firmata answers, but not about I2C. Check that SDA and SCL are not shorted, and {}.",
        UPLOAD
    )]
    NoI2c,
    #[error("The Arduino has stopped answering. If it is not just restarting, check its cable.")]
    Silent,
    #[error(
        "Firmata answers, but no module does at 70 to 77. Check its four wires: SDA to A4, SCL \
         to A5, VCC to 5V and GND to GND."
    )]
    NoModule,
    #[error(
        "No module answers at {}, but something does at {}. Choose that address under Modules.",
        Address::list(.wanted.clone()),
        Address::list(.found.clone())
    )]
    Elsewhere { wanted: Vec<Address>, found: Vec<Address> },
}

/// Something that went wrong and has been put right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Mishap {
    #[error("The Arduino is back after a restart or a silence. The picture has been restored.")]
    Restart,
    #[error("Module {0} lost its picture, perhaps with its power. It has been restored.")]
    LostPicture(Address),
}
