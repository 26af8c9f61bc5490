//! The Console tab: the traffic in both directions.

use leptos::tachys::view::keyed::keyed;

use super::devices::Screens;
use super::widgets::{
    Button, Checkbox, ConfirmButton, Form, Section, SelectField, TextField, options,
};
use crate::browser::files::download;
use crate::studio::{Console, ConsoleFilter, ConsoleLine};
use crate::ui::prelude::*;
use crate::ui::tab::{Group, Tab};

pub(super) const TAB: Tab = Group::Expert
    .tab("Console", "troubleshooting#the-console", || view! { <ConsoleTab /> }.into_any());

#[component]
fn ConsoleTab() -> impl IntoView {
    let app = App::get();
    let filter = State::new(ConsoleFilter::default());
    let frozen = State::new(false);
    // While the log is held, only clearing it shows.
    let numbers = app.watch(move |studio| {
        let numbers = studio.console().numbers();
        (numbers.start, (!frozen.get()).then_some(numbers.end))
    });
    let lines = move || {
        numbers.get();
        filter.with(|filter| app.read(|studio| studio.console().lines(filter)))
    };
    let row = |line: ConsoleLine| {
        view! {
            <tr class=line.direction>
                <td>{line.time}</td>
                <td>{line.direction}</td>
                <td>{line.meaning}</td>
                <td>{line.hex}</td>
            </tr>
        }
    };
    // `For` would keep a small record of every row that it has ever shown.
    let rows = move || keyed(lines(), |line| line.number, move |_, line| (drop, row(line)));
    let clear = move || app.act(|studio| Console::clear(studio.selected_mut()));
    let export = move || {
        let text = filter.with(|filter| app.read(|studio| studio.console().text(filter)));
        download("glowline-console.txt", "text/plain", text.as_bytes());
    };

    let (typed, error) = (State::new(String::new()), State::new(String::new()));
    let warning =
        move || typed.with(|typed| app.read(|studio| studio.console().hex_warning(typed)));
    let send = move || {
        app.act(|studio| {
            error.set(
                Console::send_hex(studio.selected_mut(), &typed.get()).err().unwrap_or_default(),
            )
        });
    };
    let submit = move || {
        if warning().is_none() {
            send();
        }
    };
    let kind = app.read(|studio| studio.display().device.kind());
    let harmless_bytes = kind.description().harmless_bytes;
    view! {
        <Section title="Traffic" about="The newest is at the top. An export holds up to 2,000 entries.">
            <div class="row">
                <TextField
                    label="Filter"
                    kind="search"
                    placeholder="Words or hex"
                    value=move || filter.get().text
                    on_change=move |text| filter.update(|filter| filter.text = text)
                />
                <SelectField
                    label="Direction"
                    options=options(["Both", "Sent", "Received"])
                    selected=move || ConsoleFilter::DIRECTIONS.iter().position(|&d| d == filter.get().direction).unwrap_or(0)
                    on_change=move |index: usize| filter.update(|filter| filter.direction = ConsoleFilter::DIRECTIONS[index])
                />
                <Checkbox
                    label="Routine checks"
                    checked=move || filter.get().with_routine
                    on_change=move |shown| filter.update(|filter| filter.with_routine = shown)
                />
                <Checkbox label="Hold" checked=frozen on_change=move |hold| frozen.set(hold) />
                <Button label="Clear" on_press=clear />
                <Button label="Export" on_press=export />
            </div>
            <div class="scroll console" tabindex="0" role="group" aria-label="Log">
                <table>
                    <thead>
                        <tr><th>"Time"</th><th>"Way"</th><th>"Meaning"</th><th>"Bytes, in hex"</th></tr>
                    </thead>
                    <tbody>{live(rows)}</tbody>
                </table>
            </div>
        </Section>
        {Screens::of(kind).console_form.map(|form| form())}
        <Section title="Send raw bytes">
            <Form class="row" on_submit=submit>
                <TextField
                    label="Hex bytes"
                    class="wide mono"
                    placeholder=harmless_bytes
                    value=typed
                    error
                    on_change=move |text| typed.set(text)
                />
                <button type="submit" hidden=move || warning().is_some()>"Send bytes"</button>
                <div hidden=move || warning().is_none()>
                    <ConfirmButton
                        label="Send bytes"
                        question=move || warning().unwrap_or_default()
                        confirm="Write"
                        on_confirm=send
                    />
                </div>
            </Form>
        </Section>
    }
}
