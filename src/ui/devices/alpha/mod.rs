//! The Alpha sign's tab.

use super::Screens;
use crate::device::alpha::{BAUDS, COLUMNS, ROWS, Setup};
use crate::link::Framing;
use crate::ui::prelude::*;
use crate::ui::tab::Group;
use crate::ui::widgets::{NumberField, Section, SelectField, options, place_of};

pub(super) const SCREENS: Screens =
    Screens { tabs: &[Group::Hardware.tab("Sign", "#settings", sign)], ..Screens::NONE };

const FRAMINGS: [Framing; 2] = [Framing::EightBits, Framing::SevenBitsEvenParity];

fn sign() -> AnyView {
    let app = App::get();
    let setup = app.watch_setup(Setup::clone);
    let edit = move |change: &dyn Fn(&mut Setup)| {
        app.act(|studio| studio.edit_setup("changing the sign", change))
    };
    view! {
        <Section title="Size" about="Count its dots. A BetaBrite has 80 × 7. The size decides which text stands still and which scrolls.">
            <div class="row">
                <NumberField
                    label="Columns"
                    min=*COLUMNS.start()
                    max=*COLUMNS.end()
                    value=move || f64::from(setup.get().columns)
                    on_change=move |columns: f64| edit(&|it| it.columns = columns as u8)
                />
                <SelectField
                    label="Rows"
                    options=options(ROWS)
                    selected=move || place_of(&setup.get().rows, &ROWS)
                    on_change=move |place: usize| edit(&|it| it.rows = ROWS[place])
                />
            </div>
        </Section>
        <Section title="Port" about="Most signs take 9600 baud and 8N1. If yours shows nothing, try 7E1, and then 4800 baud.">
            <div class="row">
                <SelectField
                    label="Baud rate"
                    options=options(BAUDS)
                    selected=move || place_of(&setup.get().baud, &BAUDS)
                    on_change=move |place: usize| edit(&|it| it.baud = BAUDS[place])
                />
                <SelectField
                    label="Bits and parity"
                    options=options(["8N1", "7E1"])
                    selected=move || place_of(&setup.get().framing, &FRAMINGS)
                    on_change=move |place: usize| edit(&|it| it.framing = FRAMINGS[place])
                />
            </div>
        </Section>
        <Section title="Its memory and its light">
            <p class="muted">
                "What you type covers the sign’s own messages until you disconnect, and erases nothing. Nobody knows \
                whether its memory wears, so text is sent only when it changes, and at most twice a second. \
                The sign cannot be dimmed, but a brightness of Off leaves it dark."
            </p>
        </Section>
    }
    .into_any()
}
