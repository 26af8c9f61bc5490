use super::animation::playing;
use super::editor::Editor;
use super::fields::{NameField, SizeField};
use super::gallery::{Exhibits, Gallery};
use super::image_import::ImageImport;
use super::pen_choice::PenChoice;
use super::sketchpad::Sketchpad;
use crate::font::{Library, Picture, image};
use crate::frame::Pixels;
use crate::show::Named;
use crate::ui::prelude::*;
use crate::ui::widgets::{
    Button, Checkbox, ConfirmButton, FileButton, Preview, Section, prefers_reduced_motion,
    question_before_deleting,
};

#[component]
pub fn PicturePage(editor: Editor, import: ImageImport) -> impl IntoView {
    let picture = editor.watch(|choice, library| choice.picture_in(library).clone());
    let name = Watched::new(move || picture.with(|picture| picture.name().to_owned()));
    let exhibits = editor.watch(|choice, library| {
        let (all, chosen) = (library.pictures(), choice.picture_in(library).name());
        Exhibits {
            chosen: all.iter().position(|picture| picture.name() == chosen),
            drawings: all
                .iter()
                .map(|picture| (picture.name().into(), picture.frames()[0].clone()))
                .collect(),
        }
    });
    let select = move |name: &str| {
        editor.choose(&|choice| (choice.picture, choice.frame) = (name.into(), 0))
    };
    let select_at =
        move |at: usize| exhibits.get().drawings.get(at).map_or((), |(name, _)| select(name));
    let free_name =
        move |wanted: &str| editor.library.with(|library| library.free_picture_name(wanted));
    let add = move |wanted: &str, mut picture: Picture| {
        picture.set_name(&free_name(wanted));
        editor.start_step();
        if editor.edit("adding a picture", &|library| library.set_picture(picture.clone())) {
            select(picture.name());
        }
    };
    let remove = move || {
        let name = name.get();
        editor.start_step();
        editor.edit("removing a picture", &|library| library.remove_picture(&name));
    };
    let rename = move |new: String| {
        let (old, mut renamed) = (name.get(), picture.get());
        renamed.set_name(&new);
        let change = |library: &mut Library| {
            library.remove_picture(&old);
            library.set_picture(renamed.clone());
        };
        if editor.rename("renaming a picture", Named::Picture(&old), &new, &change) {
            select(&new);
        }
    };
    let resize = move |width: usize, rows: usize| {
        let lit = |it: &Picture| it.frames().iter().flat_map(Pixels::lit).count();
        let picture = picture.get();
        let resized = editor.choose(&|it| {
            it.uncut_picture.resized(picture.clone(), &|it| it.resize(width, rows), lit)
        });
        editor.edit("resizing a picture", &|library| library.set_picture(resized.clone()));
    };
    let [width, rows] =
        [Picture::width, Picture::rows].map(|side| Watched::new(move || picture.with(side)));

    let is_built_in = Watched::new(move || Library::default().picture(&name.get()).is_some());
    let is_untouched =
        move || picture.with(|picture| Library::default().picture(picture.name()) == Some(picture));
    view! {
        <Section title="Icons and animations">
            <Gallery label="Pictures" exhibits on_choose=select_at />
            <div class="row tight">
                <Button
                    label="New picture"
                    on_press=move || add("my-picture", Picture::new("", vec![Pixels::new(7, 7)]))
                />
                <FileButton
                    label="Open an image"
                    accept=".png,.gif,.jpg,.jpeg,.bmp,.webp"
                    limit=image::MAX_BYTES
                    on_open=move |file| import.read_file(file)
                />
                <Button label="Duplicate" on_press=move || add(&name.get(), picture.get()) />
                <ConfirmButton
                    label=move || if is_built_in.get() { "Restore the original" } else { "Remove picture" }
                    class="danger"
                    disabled=is_untouched
                    question=move || if is_built_in.get() { String::new() } else { question_before_deleting(Named::Picture(&name.get())) }
                    confirm="Delete it"
                    on_confirm=remove
                />
            </div>
        </Section>
        <Section title="Drawing">
            <p class="muted">
                {move || format!("To show this picture, write {{icon {}}} in a message.", name.get())}
            </p>
            <div class="row">
                <Show when=move || !is_built_in.get()>
                    <NameField name is_taken=move |new: String| free_name(&new) != new on_change=rename />
                </Show>
                <SizeField
                    label="Width"
                    value=width
                    min=1
                    max=Picture::MAX_WIDTH
                    on_change=move |n| resize(n, rows.get())
                />
                <SizeField
                    label="Rows"
                    value=rows
                    min=1
                    max=Pixels::MAX_HEIGHT
                    on_change=move |n| resize(width.get(), n)
                />
            </div>
            <Frames editor picture />
        </Section>
    }
    .into_any()
}

fn edit(editor: Editor, picture: Watched<Picture>, label: &str, change: &dyn Fn(&mut Picture)) {
    let mut picture = picture.get();
    change(&mut picture);
    editor.edit(label, &|library| library.set_picture(picture.clone()));
}

#[component]
fn Frames(editor: Editor, picture: Watched<Picture>) -> impl IntoView {
    let count = Watched::new(move || picture.with(|picture| picture.frames().len()));
    let chosen = editor.chosen(|choice| choice.frame);
    let at = Watched::new(move || chosen.get().min(count.get() - 1));
    let select = move |at: usize| editor.choose(&|choice| choice.frame = at);
    let drawing = Watched::new(move || picture.with(|picture| picture.frames()[at.get()].clone()));
    let edit_frames = move |label: &str, change: &dyn Fn(&mut Vec<Pixels>, usize)| {
        edit(editor, picture, label, &|picture| {
            let mut frames = picture.frames().to_vec();
            change(&mut frames, at.get());
            picture.set_frames(frames);
        });
    };
    let draw = move |drawn: Pixels| {
        let (width, rows) = picture.with(|picture| (picture.width(), picture.rows()));
        edit_frames("drawing", &|frames, at| frames[at] = drawn.resized(width, rows));
    };
    let rearrange = move |label: &str, step: isize, change: fn(&mut Vec<Pixels>, usize)| {
        let next = at.get().saturating_add_signed(step);
        editor.start_step();
        edit_frames(label, &change);
        select(next);
    };
    let add_frame =
        move || rearrange("adding a frame", 1, |all, at| all.insert(at, all[at].clone()));
    let move_earlier =
        move || rearrange("moving a frame", -1, |all, at| all.swap(at, at.saturating_sub(1)));
    let exhibits = Watched::new(move || {
        let frames = picture.with(|picture| picture.frames().to_vec());
        let drawings = (1_usize..).map(|number| number.to_string()).zip(frames).collect();
        Exhibits { drawings, chosen: Some(at.get()) }
    });
    view! {
        <div class="columns">
            <div class="stack"><PenChoice editor /><Sketchpad editor drawing in_colour=true on_change=draw /></div>
            <div class="stack">
                <Gallery label="Frames" exhibits on_choose=select />
                <div class="row tight">
                    <Button
                        label="Add a frame"
                        disabled=move || count.get() == Picture::MAX_FRAMES
                        on_press=add_frame
                    />
                    <Button
                        label="Earlier"
                        repeats=true
                        disabled=move || at.get() == 0
                        on_press=move_earlier
                    />
                    <Button
                        label="Later"
                        repeats=true
                        disabled=move || at.get() + 1 == count.get()
                        on_press=move || rearrange("moving a frame", 1, move_later)
                    />
                    <Button
                        label="Remove frame"
                        disabled=move || count.get() == 1
                        on_press=move || rearrange("removing a frame", 0, |frames, at| drop(frames.remove(at)))
                    />
                </div>
                <Show when=move || { count.get() > 1 }><Playback editor picture /></Show>
            </div>
        </div>
    }
    .into_any()
}

fn move_later(frames: &mut Vec<Pixels>, at: usize) {
    let frame = frames.remove(at);
    frames.insert(frames.len().min(at + 1), frame);
}

#[component]
fn Playback(editor: Editor, picture: Watched<Picture>) -> impl IntoView {
    let plays = State::new(!prefers_reduced_motion());
    let frame_ms = Watched::new(move || picture.with(Picture::frame_ms) as usize);
    let retime = move |ms: usize| {
        edit(editor, picture, "timing an animation", &|p| p.set_frame_ms(ms as u32))
    };
    let frame = playing(picture, plays);
    view! {
        <div class="sample"><Preview view=move || editor.matrix_view(frame.get()) label="The animation" /></div>
        <div class="row">
            <SizeField
                label="Milliseconds a frame"
                value=frame_ms
                min={*Picture::FRAME_MS.start() as usize}
                max={*Picture::FRAME_MS.end() as usize}
                on_change=retime
            />
            <Checkbox label="Play" checked=plays on_change=move |play| plays.set(play) />
        </div>
    }
    .into_any()
}
