//! From an image file to a picture, by threshold.

use leptos::task::spawn_local;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::ImageBitmap;

use super::animation::playing;
use super::editor::Editor;
use crate::browser::canvas::{context_of, new_canvas, pixels_of};
use crate::browser::files::{OpenedFile, blob};
use crate::font::image::{self, DAMAGED, Image};
use crate::font::{Picture, Shades, Shading, gif};
use crate::frame::Pixels;
use crate::ui::prelude::*;
use crate::ui::widgets::{
    Button, Checkbox, Form, Modal, Notes, NumberField, Preview, Slider, failure,
    prefers_reduced_motion,
};

/// A larger image is first shrunk by the browser, so that wasm's memory need not hold it.
const LARGEST_COPY: [u32; 2] = [1280, 256];

/// The import of an image, with its name: `None` while there is none.
#[derive(Clone, Copy)]
pub struct ImageImport(State<Option<Result<(Image, String), String>>>);

impl ImageImport {
    pub fn new() -> Self {
        Self(State::new(None))
    }

    pub fn read_file(self, file: OpenedFile) {
        spawn_local(async move {
            let image = match image::inspect(&file.bytes) {
                _ if gif::is_gif(&file.bytes) => gif::read(&file.bytes),
                Ok(is_lossy) => decode(&file, is_lossy).await.ok_or(DAMAGED),
                Err(cause) => Err(cause),
            };
            let name = file.name.rsplit_once('.').map_or(&*file.name, |(stem, _)| stem);
            let image = image.map(|image| (image, name.into()));
            self.0.set(Some(
                image.map_err(|cause| format!("“{}” was not imported: {cause}.", file.name)),
            ));
        });
    }
}

async fn decode(file: &OpenedFile, is_lossy: bool) -> Option<Image> {
    let decoding = window().create_image_bitmap_with_blob(&blob(&file.bytes, "")?).ok()?;
    let bitmap: ImageBitmap = JsFuture::from(decoding).await.ok()?.unchecked_into();
    let size = [bitmap.width(), bitmap.height()];
    let shrink = size[0].div_ceil(LARGEST_COPY[0]).max(size[1].div_ceil(LARGEST_COPY[1])).max(1);
    let [width, height] = size.map(|side| side.div_ceil(shrink));
    let canvas = new_canvas([width, height])?;
    let context = context_of(&canvas)?;
    context
        .draw_image_with_image_bitmap_and_dw_and_dh(&bitmap, 0.0, 0.0, width.into(), height.into())
        .ok()?;
    bitmap.close();
    let frames = vec![(pixels_of(&canvas)?, Picture::USUAL_FRAME_MS)];
    Some(Image { width: width as usize, frames, is_cut: false, is_lossy })
}

#[component]
pub fn ImageImportDialog(editor: Editor, import: ImageImport) -> impl IntoView {
    let on_close = Handler::from(move || import.0.set(None));
    let step = move || {
        Some(match import.0.get()? {
            Ok((image, name)) => view! { <ImageReview editor image name on_close /> }.into_any(),
            Err(cause) => failure(cause, on_close),
        })
    };
    view! { <Modal title="Import an image" step on_close /> }
}

#[component]
fn ImageReview(editor: Editor, image: Image, name: String, on_close: Handler) -> impl IntoView {
    let (shading, is_cut) = (Shading::of(&image), image.is_cut);
    let has_colours =
        editor.app.read(|studio| studio.selected().zones().any(|zone| zone.has_colours));
    let keeps_colours = State::new(true);
    let times: Vec<u32> = image.frames.iter().map(|frame| frame.1).collect();
    let rows = State::new(editor.matrix_rows() as f64);
    let (level, lights_dark) = (State::new(50.0), State::new(shading.is_dark_on_light));
    let shades = Watched::new(move || {
        let shading = if has_colours && keeps_colours.get() { shading.on_black() } else { shading };
        shading.shades(&image, rows.get() as usize, lights_dark.get())
    });
    let light = move |dark: bool| {
        lights_dark.set(dark);
        level.set((f64::from(shades.with(|it| Shades::middle_level(it))) / 2.55).round().max(1.0));
    };
    untrack(|| light(shading.is_dark_on_light));
    let timed = Watched::new(move || {
        let threshold = |it: &Shades| {
            let lit = it.threshold((level.get() * 2.55) as u8);
            if keeps_colours.get() { it.coloured(lit) } else { lit }
        };
        let frames =
            shades.with(|shades| shades.iter().map(threshold).zip(times.clone()).collect());
        Picture::timed(&name, frames)
    });
    let picture = Watched::new(move || timed.with(|timed| timed.0.clone()));
    let count = move || picture.with(|picture| picture.frames().len());
    let notes = untrack(|| {
        let (count, ms) = (count(), picture.with(Picture::frame_ms));
        let notes = [
            (count > 1).then(|| format!("An animation: {count} frames of {ms} ms.")),
            is_cut.then(|| format!("Only the first {} frames fit.", Picture::MAX_FRAMES)),
            (count > 1 && !timed.get().1).then(|| "The GIF's times are rounded to fit.".into()),
        ];
        notes.into_iter().flatten().collect::<Vec<String>>()
    });
    let shown = playing(picture, State::new(!prefers_reduced_motion()));

    let put = move |picture: Picture| {
        editor.import_picture(&picture);
        on_close.run();
    };
    let add = move || {
        let mut picture = picture.get();
        picture.set_name(&editor.library.with(|library| library.free_picture_name(picture.name())));
        put(picture);
    };
    let current = editor.watch(|choice, library| choice.picture_in(library).clone());
    let longer = Watched::new(move || current.get().followed_by(&picture.get()));
    let append = move || longer.get().map_or((), put);
    view! {
        <div class="sample">
            <Preview view=move || editor.matrix_view(shown.get()) label="The image as pixels" />
        </div>
        <Notes texts=notes />
        <Slider
            label="Threshold"
            value=level
            min=1
            max=100
            reading=move || format!("{}%", level.get())
            on_change=move |percent| level.set(percent)
        />
        <Form class="stack" on_submit=add>
            <div class="row">
                <NumberField
                    label="Most rows"
                    value=rows
                    min=1
                    max={Pixels::MAX_HEIGHT as f64}
                    on_change=move |n| rows.set(n)
                />
                <Checkbox
                    label="Light the dark parts"
                    checked=lights_dark
                    on_change=light
                />
                <Checkbox label="Keep the colours" checked=keeps_colours on_change=move |keeps| keeps_colours.set(keeps) />
            </div>
            <div class="row end">
                <Button label="Cancel" on_press=on_close />
                <Button
                    label=move || {
                        let what = if count() == 1 { "a frame" } else { "frames" };
                        current.with(|picture| format!("Add as {what} of {}", picture.name()))
                    }
                    disabled=move || longer.read().is_none()
                    needs_form=true
                    on_press=append
                />
                <button type="submit" class="primary">"Add the picture"</button>
            </div>
        </Form>
    }
    .into_any()
}
