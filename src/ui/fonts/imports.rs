//! Takes whatever is opened, dropped or pasted on the Fonts tab to the import that suits it.

use leptos::ev::paste;
use leptos::task::spawn_local;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element};

use super::font_import::{FontImport, PASTE_BOX};
use super::image_import::ImageImport;
use crate::browser::files::OpenedFile;
use crate::font::{Import, gif, image};
use crate::ui::prelude::*;
use crate::ui::tab::Navigation;

/// A text box takes seconds to lay out much more than this.
const MOST_IN_THE_BOX: usize = 50_000;
/// An image that cannot be read is still better told of as an image.
const IMAGE_ENDINGS: [&str; 7] = [".png", ".gif", ".jpg", ".jpeg", ".bmp", ".webp", ".svg"];

#[derive(Clone, Copy)]
pub struct Imports {
    pub fonts: FontImport,
    pub images: ImageImport,
}

impl Imports {
    pub fn start() -> Self {
        let imports = Self { fonts: FontImport::new(), images: ImageImport::new() };
        let dropped = Navigation::get().dropped;
        effect(move || {
            if let Some(file) = dropped.get() {
                dropped.set(None);
                imports.read_file(file);
            }
        });
        let listener = window_event_listener(paste, move |event| {
            let event: &ClipboardEvent = event.unchecked_ref();
            imports.paste_file(event).or_else(|| imports.paste_text(event));
        });
        on_cleanup(|| listener.remove());
        imports
    }

    pub fn read_file(self, file: OpenedFile) {
        let name = file.name.to_ascii_lowercase();
        let is_image = gif::is_gif(&file.bytes)
            || image::inspect(&file.bytes).is_ok()
            || IMAGE_ENDINGS.iter().any(|ending| name.ends_with(ending));
        if is_image { self.images.read_file(file) } else { self.fonts.read_file(file) }
    }

    fn paste_file(self, event: &ClipboardEvent) -> Option<()> {
        let file = event.clipboard_data()?.files()?.get(0)?;
        event.prevent_default();
        spawn_local(async move {
            match OpenedFile::read(&file, Import::MAX_BYTES).await {
                Ok(file) => self.read_file(file),
                Err(cause) => self.fonts.fail(cause),
            }
        });
        Some(())
    }

    fn paste_text(self, event: &ClipboardEvent) -> Option<()> {
        let text = event.clipboard_data()?.get_data("text/plain").ok()?;
        let control = event_target::<Element>(event).closest("input, textarea, dialog").ok()?;
        let is_too_long =
            |control: Element| control.id() == PASTE_BOX && text.len() > MOST_IN_THE_BOX;
        (!text.is_empty() && control.is_none_or(is_too_long)).then(|| {
            event.prevent_default();
            self.fonts.read_pasted(text);
        })
    }
}
