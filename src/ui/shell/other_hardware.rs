use crate::ui::prelude::*;
use crate::ui::report::ReportButton;
use crate::ui::tab::Navigation;
use crate::ui::widgets::{Button, Modal};

/// What to look for on a unit.
const CLUES: [&str; 3] = [
    "On a finished sign, read the label on its back or its end, and the name of the program that came with it. \
     One sign was often sold under several brands.",
    "On a bare module, read the print beside its pins, and on its largest chip.",
    "Do not try the answers one after another. Signs that look alike take different commands, and some may \
     hang on another’s.",
];

const NOT_DRIVEN: [&str; 6] = [
    "HUB75 colour panels and HUB12 or P10 panels, which have a 16-pin ribbon cable",
    "Shop signs that take a USB stick or Wi-Fi, with a Huidu or an Onbon controller",
    "Name badges and flexible signs that take Bluetooth or USB, such as CoolLED and iPixel",
    "Pro-Lite Tru-Color signs, and serial signs from Daktronics and other makers",
    "Modules with a TM1638, a TM1640 or an HT1632 chip",
    "An Ulanzi TC001 with AWTRIX. With WLED on it, it is a panel of colour LEDs",
];

/// For an owner whose hardware is none of ours, or is silent.
#[component]
pub fn OtherHardware() -> impl IntoView {
    let is_open = Navigation::get().tells_of_others;
    let close = move || is_open.set(false);
    let list = |items: &'static [&'static str]| {
        items.iter().map(|&item| view! { <li>{item}</li> }).collect_views()
    };
    let step = move || {
        is_open.get().then(|| view! {
            <h3>"What to look for"</h3>
            <ul>{list(&CLUES)}</ul>
            <h3>"Common ones that Glowline does not drive"</h3>
            <ul>{list(&NOT_DRIVEN)}</ul>
            <p>
                "If yours has a serial port, a report can help to add it. Write into it what is printed on the unit, \
                and which program came with it."
            </p>
            <div class="row end">
                <a class="spacer" href="manual/reports.html#a-sign-that-is-not-listed" target="_blank">"What helps in a report"</a>
                <ReportButton />
                <Button label="Close" class="primary" on_press=close />
            </div>
        }.into_any())
    };
    view! { <Modal title="Mine is not here" step on_close=close /> }
}
