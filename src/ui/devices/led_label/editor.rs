use super::msg_files::MsgFiles;
use super::slot_box::SlotBox;
use super::{edit, send};
use crate::device::led_label::{Input, SHAPE, Setup, Slot, Unit, msg_file, sources};
use crate::firmware::label::format::sysex;
use crate::preview::View;
use crate::project::DisplayId;
use crate::show::Message;
use crate::studio::{Studio, sign, values};
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Notes, Preview, Section, SelectField};

/// Prepares a message beside the running unit, and moves it between slots and files.
#[component]
pub fn Editor() -> impl IntoView {
    let app = App::get();
    let draft = app.watch_setup(|setup: &Setup| setup.draft.clone());
    let set_draft = move |text| edit(app, "typing the draft", |setup| setup.draft = text);
    let is_from_file = State::new(false);

    // It starts on the shown slot, and does not follow the unit's keys from then on.
    let shown = app.read(|studio| studio.setup().map_or(0, |it: &Setup| it.selected));
    let number = app.watch_setup(move |setup: &Setup| setup.draft_slot.unwrap_or(shown));
    let choose =
        move |new| edit(app, "choosing the editor’s slot", |setup| setup.draft_slot = Some(new));
    let real = app.watch(real_unit);
    let is_busy = move || real.get().is_some_and(|(_, sources)| sources.is_none());
    let project = app.watch_setup(Setup::clone);
    // With a real unit, the slots are those that it holds.
    let held = Watched::new(move || {
        let slots = real.get().and_then(|(_, sources)| sources::decode(&sources?));
        Setup { slots: slots.unwrap_or_else(|| project.get().slots), ..project.get() }
    });
    let summaries = Watched::new(move || held.with(Setup::slot_summaries));
    let slot = Watched::new(move || held.with(|it| it.slots[number.get()].clone()));
    let read = move || {
        let text = held.with(|it| it.editable_message(number.get()).to_owned());
        edit(app, "reading a slot", |setup| setup.draft = text);
        is_from_file.set(false);
    };
    let losses = State::new(Vec::new());
    let change = move |label: &str, done: &str, new: Slot| {
        let (number, real, mut held) = (number.get(), real.get(), held.get());
        if let Some(mistake) = Message::first_mistake(&new.text).filter(|_| !new.deleted) {
            let refusal = format!("Slot {number} stays as it is, because of a mistake. {mistake}");
            return app.act(|studio| studio.warn(refusal));
        }
        held.slots[number] = new.clone();
        app.act(|studio| {
            studio.end_gesture();
            studio.edit_setup(label, |setup: &mut Setup| setup.slots[number] = new);
            let note = studio.setup().and_then(|setup: &Setup| setup.fallback_note(number));
            match real {
                Some((display, _)) => {
                    losses.set(sign::save_messages(studio, display, &held.into()))
                }
                None => studio.tell(note.unwrap_or_else(|| format!("Slot {number} is {done}."))),
            }
        });
    };
    let write = move || change("writing a slot", "written", Slot::new(&draft.get()));
    let delete_or_reactivate = move || match slot.get() {
        Slot { text, deleted: true } => {
            change("reactivating a slot", "active again", Slot::new(&text))
        }
        Slot { text, .. } => change("deleting a slot", "deleted", Slot { text, deleted: true }),
    };
    let show = move || {
        edit(app, "choosing a slot", |setup| setup.selected = number.get());
        send(app, Input::ShowMessage);
        let (slot, real) = (number.get() as u8, real.get());
        app.act(|studio| {
            if let Some(arduino) = real.and_then(|(display, _)| sign::arduino_mut(studio, display))
            {
                arduino.session_mut().send_ours(sysex::SHOW, &[slot], "Show a slot");
            }
        });
    };
    let target = move || match real.get() {
        Some((_, Some(_))) => {
            "These are the slots on the sign. Write and Delete change the sign and the project."
        }
        Some(_) => "Waiting for the sign…",
        None => "These are the project’s slots.",
    };
    let is_unfit = Watched::new(move || {
        is_busy() || draft.with(|it| it.is_empty() || Slot::check(it).is_err())
    });

    let doubts = Watched::new(move || match is_from_file.get() {
        true => draft.with(|text| msg_file::not_understood(text, &app.read(values::available))),
        false => Vec::new(),
    });
    let on_open = move |text| {
        edit(app, "opening a file", |setup| setup.draft = text);
        is_from_file.set(true);
    };
    let is_in_pc_mode = app.watch_unit(Unit::is_in_pc_mode);
    view! {
        <Section title="Prepare a message" about="The unit runs on undisturbed until you write the draft to a slot.">
            <DraftPreview />
            <SlotBox label="Draft" text=draft on_change=set_draft />
            <div class="row">
                <SelectField label="Slot" options=summaries selected=number on_change=choose />
                <Button label="Read" disabled=is_busy on_press=read />
                <Button label="Write" class="primary" disabled=is_unfit on_press=write />
                <Button
                    label=move || if slot.get().deleted { "Reactivate" } else { "Delete" }
                    disabled=move || is_busy() || slot.get().text.is_empty()
                    on_press=delete_or_reactivate
                />
                <Button label="Show on the unit" disabled=is_busy on_press=show />
                <Show when=is_in_pc_mode>
                    <Button label="End PC mode" on_press=move || send(app, Input::ShowMessage) />
                </Show>
            </div>
            <p class="muted" aria-live="polite">{move || target().to_owned()}</p>
            <Notes texts=losses />
        </Section>
        <Section
            title="Files"
            about="How the original editor writes commands is unknown. A file's text is kept as it is, and whatever was not understood is listed here."
        >
            <MsgFiles draft slot_number=number on_open />
            <Notes texts=doubts />
        </Section>
    }
}

/// The display whose board runs this unit by itself, with its slots unless it is busy with them.
fn real_unit(studio: &Studio) -> Option<(DisplayId, Option<Vec<u8>>)> {
    let own = studio.display().id;
    let mut mirrors =
        studio.project().displays.iter().filter(|it| it.mirrors.values().any(|&of| of == own));
    mirrors.find_map(|display| {
        let arduino = sign::arduino(studio, display.id)?;
        let (is_writing, session) = (arduino.installer().is_running(), arduino.session());
        let sources = session.sources().filter(|_| !is_writing).map(<[u8]>::to_vec);
        (is_writing || session.has_sources()).then_some((display.id, sources))
    })
}

#[component]
fn DraftPreview() -> impl IntoView {
    let app = App::get();
    // By its id, because another display is already selected when this one's tab goes away.
    let display = app.read(|studio| studio.display().id);
    let play = move |is_wanted| {
        app.act(|studio| {
            if let Some(unit) =
                studio.displays.get_mut(display).and_then(|it| it.unit_mut::<Unit>())
            {
                unit.preview_draft(is_wanted);
            }
        });
    };
    effect(move || untrack(|| play(true)));
    on_cleanup(move || play(false));

    let view = app.watch(|studio| {
        let preview = studio.selected().unit().and_then(Unit::draft_preview);
        let colour = studio.display().colour;
        preview.map(|(picture, _)| View::of(SHAPE, picture.frame, colour)).unwrap_or_default()
    });
    let label = app.watch_unit(|unit: &Unit| {
        let text = unit.draft_preview().and_then(|(picture, _)| picture.text);
        format!("Preview of the draft: {}", text.unwrap_or_default())
    });
    let notices = app.watch_unit(|unit: &Unit| {
        unit.draft_preview().map(|(_, notices)| notices.to_vec()).unwrap_or_default()
    });
    view! {
        <div class="draft-preview"><Preview view label /></div>
        <Notes texts=notices />
    }
}
