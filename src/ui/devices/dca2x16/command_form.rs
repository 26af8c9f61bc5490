use super::report::ReportView;
use super::{act_on_driver, watch_driver};
use crate::device::dca2x16::Lines;
use crate::device::dca2x16::form::{FORMS, Field, Sent, Typed};
use crate::device::dca2x16::panel::Report;
use crate::ui::prelude::*;
use crate::ui::widgets::{Checkbox, ConfirmButton, Form, Section, SelectField, TextField, options};

const LINES: [Option<Lines>; 4] = [Some(Lines::One), Some(Lines::Two), Some(Lines::Both), None];

/// The console's form for any command.
#[component]
pub fn CommandForm() -> impl IntoView {
    let app = App::get();
    let (form, lines) = (State::new(0_usize), State::new(0_usize));
    let typed = State::new(Typed::default());
    let sent = State::new(None::<Result<Sent, String>>);
    let report = watch_driver(app, move |driver| match sent.try_get().flatten() {
        None => Report::Nothing,
        Some(Ok(sent)) => sent.report(driver),
        Some(Err(why)) => Report::Failed(why),
    });
    let paused = watch_driver(app, |driver| driver.is_paused());

    let command = move || typed.with(|typed| FORMS[form.get()].command(typed));
    let needs_consent = move || command().is_ok_and(|command| command.writes_non_volatile_memory());
    let send = move || {
        let (command, lines) = (command(), LINES[lines.get()]);
        act_on_driver(app, |driver| {
            sent.set(Some(command.map(|command| Sent::new(driver, lines, command))));
        });
    };
    let submit = move || {
        if !needs_consent() {
            send();
        }
    };
    let question = move || {
        let ask = |command| format!("{command}? The controller keeps this when its power is cut.");
        command().map(ask).unwrap_or_default()
    };
    let pause = move |paused| act_on_driver(app, |driver| driver.pause(paused));
    let choose = move |index| {
        form.set(index);
        typed.set(Typed::default());
        sent.set(None);
    };
    let field = move |(index, &Field { label, hint }): (usize, &Field)| {
        let value = move || typed.with(|typed| typed[index].clone());
        let on_change = move |text| typed.update(|typed| typed[index] = text);
        view! { <TextField label hint value on_change /> }
    };
    view! {
        <Section
            title="Send a command"
            about="Glowline puts its own picture and brightness back at once, unless you pause them."
        >
            <Form class="stack command" on_submit=submit>
                <div class="row">
                    <SelectField
                        label="Command"
                        options=options(FORMS.iter().map(|form| form.name))
                        selected=form
                        on_change=choose
                    />
                    <SelectField
                        label="Lines"
                        options=options(["LINE1", "LINE2", "Both", "As STATUS has them"])
                        selected=lines
                        on_change=move |index| lines.set(index)
                    />
                    {live(move || FORMS[form.get()].fields.iter().enumerate().map(field).collect_views())}
                </div>
                <div class="row">
                    <button type="submit" hidden=needs_consent>"Send command"</button>
                    <div hidden=move || !needs_consent()>
                        <ConfirmButton label="Send command" question confirm="Write" on_confirm=send />
                    </div>
                    <Checkbox label="Pause the picture" checked=paused on_change=pause />
                </div>
            </Form>
            <ReportView report />
        </Section>
    }
}
