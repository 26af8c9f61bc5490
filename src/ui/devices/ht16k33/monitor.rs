use super::trace::Trace;
use super::{edit, watch_setup};
use crate::device::arduino::SIGNALS;
use crate::device::ht16k33::Unit;
use crate::studio::Tone;
use crate::ui::devices::arduino::show_value;
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Checkbox, Note, Section, TextField};

const WARNING: &str = "After every reset, and opening the port is one, StandardFirmata drives pins \
    2 to 13 low as outputs. Pins 4 to 11 then fight the 74HC157s until Glowline has made them \
    inputs. Glowline's own firmware does not. With any other, put a resistor of about 1 kΩ in each \
    data line, and switch the monitor on before you connect.";

#[component]
pub fn Monitor() -> impl IntoView {
    let app = App::get();
    let setup = watch_setup(app);
    let is_on = move || setup.with(|setup| setup.monitor);
    view! {
        <Section
            title="Signal monitor"
            about="Reads 16 logic inputs through two 74HC157s: select on pin 3, data on pins 4 to 11. An Uno, a Nano or a Mega has these to spare."
        >
            <Note text=WARNING tone=Tone::Busy />
            <Checkbox
                label="Sample the 16 inputs"
                checked=is_on
                on_change=move |on| edit(app, "switching the monitor", &|setup| setup.monitor = on)
            />
            <Show when=is_on>
                <Readout />
            </Show>
        </Section>
    }
}

#[component]
fn Readout() -> impl IntoView {
    let app = App::get();
    let signals = app.watch_unit(Unit::signals);
    let digits = move || signals.get().map_or("----".into(), |signals| format!("{signals:04X}"));
    let simulated = app.watch_unit(Unit::is_simulated);
    let held = State::new(false);

    let fixed = app.watch_unit(Unit::simulated_signals);
    let in_hex = |signals: Option<u16>| signals.map(|it| format!("{it:04X}")).unwrap_or_default();
    let parse = |text: &str| {
        Some(text.trim()).filter(|it| !it.is_empty()).map(|it| u16::from_str_radix(it, 16))
    };
    let read = move |text: String| {
        parse(&text).transpose().map(in_hex).map_err(|_| "Up to four hex digits.".into())
    };
    let simulate = move |text: String| {
        app.act_unit::<Unit>(|unit| unit.simulate_signals(parse(&text).and_then(Result::ok)));
    };

    view! {
        <div class="row">
            <output class="signals mono" aria-label="Signals" aria-live="off">{live(digits)}</output>
            <span class="muted">"hex"</span>
            <Button label="Show them on the display" on_press=move || show_value(app, SIGNALS) />
            <Checkbox label="Hold the trace" checked=held on_change=move |hold| held.set(hold) />
        </div>
        <p class="muted">"D15 is the highest bit. Any message can show the digits as " <code>"{signals}"</code> "."</p>
        <Trace held />
        <Show when=simulated>
            <div class="row">
                <TextField
                    label="Simulated inputs"
                    class="mono"
                    placeholder="A5C3"
                    hint="Left empty, they count up."
                    value=move || in_hex(fixed.get())
                    read
                    on_change=simulate
                />
            </div>
        </Show>
    }
}
