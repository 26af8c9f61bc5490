//! The board, the panel and its power.

use super::Setup;
use super::levels::milliamps;
use super::setup::USB_MILLIAMPS;
use crate::device::Pin::{Ground, Marked};
use crate::device::{Board, Hookup, Part};

const WITH_SKETCH: Board = Board::adapter("Arduino with a sketch");
const BOARDS: [Board; 3] =
    [Board::adapter("ESP32 with WLED"), Board::adapter("ESP8266 with WLED"), WITH_SKETCH];
/// For each board, the pin that its software drives unless it is told otherwise.
const DATA_PINS: [&str; 3] = ["GPIO16", "GPIO2", "D6"];

pub fn hookup(setup: &Setup, board: Option<&str>) -> Hookup {
    let hookup = Hookup::on(&BOARDS, board);
    let place = BOARDS.iter().position(|it| it == hookup.board).unwrap_or(0);
    let count = setup.led_count();
    let is_on_usb = setup.is_on_usb();
    let all_lit = count * milliamps(&[[255; 3]]) as usize;

    let wires = [(Marked("5V"), "5V"), (Ground, "GND"), (Marked(DATA_PINS[place]), "DIN")];
    let mut panel = Part::new(
        "WS2812 panel",
        &wires[usize::from(!is_on_usb)..],
        "Wire the end that has DIN, through a resistor of about 330 Ω. A further panel’s DIN goes to the DOUT before it.",
    );
    let all_white =
        format!("All white, these {count} LEDs would draw about {} A.", (all_lit + 500) / 1000);
    panel.caution = match is_on_usb {
        true => format!(
            "{all_white} USB can feed them only while the current limit under Panel stays at {USB_MILLIAMPS} mA."
        ),
        false => format!(
            "{all_white} USB cannot feed them as they are set, so leave the board’s 5 V unconnected."
        ),
    };
    let supply = (!is_on_usb).then(|| {
        let light = if setup.limits_current { setup.most_milliamps as usize } else { usize::MAX };
        let amps = (light.min(all_lit) + count).div_ceil(1000);
        let note = format!("It must give at least {amps} A. Wire it to the 5V and GND of each panel, through a fuse.");
        Part::new("5 V supply", &[(Ground, "GND")], note)
    });
    let software = match *hookup.board == WITH_SKETCH {
        true => Part::new(
            "Adalight sketch",
            &[],
            format!(
                "Upload Adalight-FastLED from the Arduino IDE, with its number of LEDs set to {count}. A Nano or an Uno has room for about 500."
            ),
        ),
        false => Part::new(
            "WLED",
            &[],
            "Plug the board in, open install.wled.me in Chrome or Edge, and press Install. Then open WLED’s own page. \
             Under Config, give it the number of LEDs and, in 2D Configuration, the panel’s layout. Its LEDs must not use the RX pin.",
        ),
    };
    hookup.with([panel].into_iter().chain(supply).chain([software]))
}
