//! The Hook-up tab: what to wire where, and how far that has come to work.

use super::devices::Screens;
use super::display;
use super::report::ReportButton;
use super::tab::{Group, Navigation, Tab};
use super::widgets::{Button, Section, SelectField, Wiring, focus_soon, options, place_of};
use crate::studio::hardware::{self, Step};
use crate::ui::prelude::*;

pub(super) const TAB: Tab =
    Group::Hardware.tab("Hook-up", "", || view! { <HookupTab /> }.into_any());

#[component]
fn HookupTab() -> impl IntoView {
    let (app, navigation) = (App::get(), Navigation::get());
    let display = app.read(|studio| studio.display().id);
    let hookup = app.watch(move |studio| hardware::hookup(studio, display));
    let boards = move || hookup.with(|it| options(it.boards.iter().map(|board| board.name)));
    let board = move || hookup.with(|it| place_of(it.board, it.boards));
    let choose_board = move |place: usize| {
        let name = boards().into_iter().nth(place).filter(|_| place > 0);
        app.act(|studio| studio.edit_display("choosing the board", |display| display.board = name));
    };
    view! {
        <Section title="Checklist">
            <div class="row"><Checklist asks_of_picture=true /> <ReportButton /></div>
        </Section>
        <Section title="Parts and wires">
            <Show when=move || { boards().len() > 1 }>
                <div class="row">
                    <SelectField label="Your board" options=boards selected=board on_change=choose_board />
                </div>
            </Show>
            <Wiring display />
            <div class="row"><Button label="I have something else…" on_press=move || navigation.ask_hardware() /></div>
        </Section>
    }
}

#[component]
pub fn Checklist(asks_of_picture: bool) -> impl IntoView {
    let (app, navigation) = (App::get(), Navigation::get());
    let of_wire = app.watch(|studio| hardware::checklist(studio.selected()));
    let answers = move || of_wire.with(|steps| steps.iter().all(|step| step.is_done));
    // No wire tells what the LEDs look like.
    let looks_right = app.watch(|studio| studio.display().looks_right);
    let question = match app.read(|studio| studio.selected().shows_only_saved()) {
        true => "Press Save to the sign. Do your LEDs then look like the preview?",
        false => "Do your LEDs look like the preview?",
    };
    let steps = move || {
        let picture = Step {
            name: "Picture right",
            advice: question,
            is_done: answers() && looks_right.get(),
        };
        Vec::from_iter(of_wire.get().into_iter().chain([picture]))
    };
    let item = |Step { name, is_done, .. }| {
        view! { <li class:done=is_done>{name}<span class="unseen">{if is_done { ": done" } else { ": to do" }}</span></li> }
    };
    let advice = move || {
        let next = steps().into_iter().find(|step| !step.is_done);
        next.map_or("All set. Type in the Message box.", |step| step.advice).to_owned()
    };
    let own_tabs = Screens::of(app.read(|studio| studio.display().device.kind())).tabs;
    let mend = own_tabs.first().unwrap_or(&display::TAB).name;
    let confirm = move || {
        app.act(|it| {
            it.edit_display("confirming the picture", |display| display.looks_right = true)
        });
        focus_soon(".message-box textarea");
    };
    view! {
        <div class="stack spacer checklist">
            <ol>{live(move || steps().into_iter().map(item).collect_views())}</ol>
            <div class="row">
                <p aria-live="polite">{advice}</p>
                <Show when=move || asks_of_picture && answers() && !looks_right.get()>
                    <Button label="They do" on_press=confirm />
                    <Button label="They look wrong" on_press=move || navigation.go_to(mend) />
                </Show>
            </div>
        </div>
    }
    .into_any()
}
