//! The parts that any device behind an Arduino may have.

use super::{AnalogSetup, Conversion};
use crate::device::{Hookup, OtherBoard, Part};

const AT_5_VOLTS: &str = "StandardFirmata from the Arduino IDE, or ConfigurableFirmata for modules with a DIN pin. \
    It cannot run without the computer.";
const AT_3_VOLTS: &str = "ConfigurableFirmata, from the Arduino IDE. It cannot run without the computer. Its \
    pins bear 3.3 V: put a level shifter before modules on 5 V, and give a photoresistor or a voltage no more than that.";

/// Their I2C and SPI pins.
pub const OTHER_BOARDS: &[OtherBoard] = &[
    OtherBoard {
        name: "Arduino Mega",
        wires: "D20:SDA, D21:SCL, D51:DIN, D52:CLK",
        labels: "",
        reserved: &[],
        needs: AT_5_VOLTS,
    },
    OtherBoard {
        name: "Arduino Leonardo",
        wires: "D2:SDA, D3:SCL, ICSP 4:DIN, ICSP 3:CLK",
        labels: "",
        reserved: &[],
        needs: AT_5_VOLTS,
    },
    OtherBoard {
        name: "ESP32",
        wires: "D21:SDA, D22:SCL, D23:DIN, D18:CLK, 3V3:Top leg",
        // Firmata's analog pins are the channels of its first converter.
        labels: "A0:D36, A3:D39, A4:D32, A5:D33, A6:D34, A7:D35",
        // They lead to its flash.
        reserved: &["D6", "D7", "D8", "D9", "D10", "D11"],
        needs: AT_3_VOLTS,
    },
    OtherBoard {
        name: "Raspberry Pi Pico",
        wires: "GP4:SDA, GP5:SCL, GP19:DIN, GP18:CLK, 3V3:Top leg",
        labels: "D:GP, A0:GP26, A1:GP27, A2:GP28, 5V:VBUS",
        reserved: &[],
        needs: AT_3_VOLTS,
    },
];

/// The board, with these parts and the sensors.
pub fn hookup(
    mut parts: Vec<Part>,
    analog: &AnalogSetup,
    other_boards: &'static [OtherBoard],
) -> Hookup {
    parts.extend(analog.sensors.iter().map(|sensor| {
        let pin = sensor.pin;
        match sensor.conversion {
            Conversion::Lm35 => Part::new("LM35", &format!("5V:+Vs, A{pin}:Vout, GND:GND"), ""),
            Conversion::LightRising => light_sensor(pin),
            Conversion::LightFalling => Part::new(
                "Photoresistor",
                &format!("A{pin}:One leg, GND:The other"),
                "Add 10 kΩ from its analog pin to 5V.",
            ),
            _ => Part::new("Your voltage", &format!("A{pin}:0 to 5 V, GND:GND"), ""),
        }
    }));
    Hookup { board: "Arduino Nano or Uno", parts, other_boards }
}

pub fn light_sensor(pin: u8) -> Part {
    Part::new(
        "Photoresistor",
        &format!("5V:Top leg, A{pin}:The other"),
        "Add 10 kΩ from its analog pin to GND.",
    )
}
