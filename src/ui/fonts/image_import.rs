//! From a PNG to a picture, by threshold.

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::ImageBitmap;

use super::desk::{Desk, Page};
use super::modal::{Modal, failure};
use crate::browser::canvas::{context_of, new_canvas, pixels_of};
use crate::browser::files::{OpenedFile, blob};
use crate::font::{Picture, Shades, png};
use crate::frame::Pixels;
use crate::ui::watched::Watched;
use crate::ui::widgets::{Button, Checkbox, NumberField, Preview, Slider};

/// A larger image is first shrunk by the browser, so that wasm's memory need not hold it.
const LARGEST_COPY: [u32; 2] = [1280, 256];

#[derive(Clone)]
struct Image {
    name: String,
    rgba: Vec<u8>,
    width: usize,
}

/// The import of an image: `None` while there is none.
#[derive(Clone, Copy)]
pub struct ImageImport(RwSignal<Option<Result<Image, String>>>);

impl ImageImport {
    pub fn new() -> Self {
        Self(RwSignal::new(None))
    }

    pub fn read_file(self, file: OpenedFile) {
        spawn_local(async move {
            let image = match png::size(&file.bytes) {
                Ok(size) => decode(&file, size).await.ok_or(png::DAMAGED),
                Err(cause) => Err(cause),
            };
            self.0.try_set(Some(
                image.map_err(|cause| format!("“{}” was not imported: {cause}.", file.name)),
            ));
        });
    }
}

async fn decode(file: &OpenedFile, size: [u32; 2]) -> Option<Image> {
    let decoding = window().create_image_bitmap_with_blob(&blob(&file.bytes, "image/png")?).ok()?;
    let bitmap: ImageBitmap = JsFuture::from(decoding).await.ok()?.unchecked_into();
    let shrink = size[0].div_ceil(LARGEST_COPY[0]).max(size[1].div_ceil(LARGEST_COPY[1]));
    let [width, height] = size.map(|side| side.div_ceil(shrink));
    let canvas = new_canvas([width, height])?;
    let context = context_of(&canvas)?;
    context
        .draw_image_with_image_bitmap_and_dw_and_dh(&bitmap, 0.0, 0.0, width.into(), height.into())
        .ok()?;
    bitmap.close();
    let name = file.name.rsplit_once('.').map_or(&*file.name, |(stem, _)| stem).into();
    Some(Image { name, rgba: pixels_of(&canvas)?, width: width as usize })
}

#[component]
pub fn ImageImportDialog(desk: Desk, import: ImageImport) -> impl IntoView {
    let on_close = Callback::new(move |()| import.0.set(None));
    let step = move || {
        Some(match import.0.get()? {
            Ok(image) => view! { <ImageReview desk image on_close /> }.into_any(),
            Err(cause) => failure(cause, on_close),
        })
    };
    view! { <Modal title="Import an image" step on_close /> }
}

#[component]
fn ImageReview(desk: Desk, image: Image, on_close: Callback<()>) -> impl IntoView {
    let Image { name, rgba, width } = image;
    let rows = RwSignal::new(desk.matrix_rows() as f64);
    let shades = Watched::new(move || Shades::from_rgba(&rgba, width, rows.get() as usize));
    let (level, lights_dark) = (RwSignal::new(50.0), RwSignal::new(false));
    let light = move |dark: bool| {
        let middle = shades.get().map_or(0, |shades| shades.middle_level(dark));
        level.set((f64::from(middle) / 2.55).round().max(1.0));
        lights_dark.set(dark);
    };
    untrack(|| light(shades.get().is_some_and(|shades| shades.is_dark_on_light())));
    let pixels = Watched::new(move || {
        let threshold =
            |shades: Shades| shades.threshold((level.get() * 2.55) as u8, lights_dark.get());
        shades.get().map(threshold).unwrap_or_default()
    });

    let put = move |picture: Picture| {
        desk.start_step();
        if desk.edit("importing an image", &|library| library.set_picture(picture.clone())) {
            desk.choose(&|choice| {
                (choice.page, choice.picture) = (Some(Page::Pictures), picture.name().into());
                choice.frame = picture.frames().len() - 1;
            });
        }
        on_close.run(());
    };
    let add = move || {
        let name = desk.library.with(|library| library.free_picture_name(&name));
        put(Picture::new(&name, vec![pixels.get()]));
    };
    let current = desk.watch(|choice, library| choice.picture_in(library).clone());
    let append = move || {
        let mut picture = current.get();
        picture.set_frames([picture.frames(), &[pixels.get()]].concat());
        put(picture);
    };
    view! {
        <div class="sample">
            <Preview view=move || desk.matrix_view(pixels.get()) label="The image as pixels" />
        </div>
        <Slider
            label="Threshold"
            value=level
            min=1
            max=100
            reading=move || format!("{}%", level.get())
            on_change=move |percent| level.set(percent)
        />
        <div class="row">
            <NumberField
                label="Most rows"
                value=rows
                min=1
                max={Pixels::MAX_ROWS as f64}
                on_change=move |n| rows.set(n)
            />
            <Checkbox
                label="Light the dark parts"
                checked=lights_dark
                on_change=light
            />
        </div>
        <div class="row end">
            <Button label="Cancel" on_press=on_close />
            <Button
                label=move || current.with(|picture| format!("Add as a frame of {}", picture.name()))
                disabled=move || current.with(|picture| picture.frames().len() == Picture::MAX_FRAMES)
                on_press=append
            />
            <Button label="Add the picture" class="primary" on_press=add />
        </div>
    }
    .into_any()
}
