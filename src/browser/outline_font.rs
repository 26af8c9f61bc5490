//! A TrueType or OpenType font, drawn by the browser.

use std::cell::Cell;

use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{CanvasRenderingContext2d, FontFace, FontFaceSet};

use super::canvas::new_canvas;
use crate::font::import::outline::{Coverage, Outlines};

/// A glyph that reaches further than this many ems from its origin is cut.
const REACH: f64 = 2.0;

thread_local! {
    static LOADED: Cell<u32> = const { Cell::new(0) };
}

/// It is known to the page for as long as this lives.
pub struct OutlineFont {
    /// The second is enlarged. That tells the font's own glyphs from those that the browser takes
    /// from another font, which come out the same in both.
    faces: [FontFace; 2],
    known: FontFaceSet,
    context: CanvasRenderingContext2d,
}

impl OutlineFont {
    /// `None` if the browser cannot read the file.
    pub async fn load(file: &[u8]) -> Option<Self> {
        let number = LOADED.replace(LOADED.get() + 1);
        let face =
            |kind| FontFace::new_with_u8_array(&format!("import-{kind}-{number}"), file).ok();
        let (faces, known) =
            ([face("plain")?, face("enlarged")?], web_sys::window()?.document()?.fonts());
        js_sys::Reflect::set(&faces[1], &"sizeAdjust".into(), &"200%".into()).ok()?;
        for face in &faces {
            JsFuture::from(face.load().ok()?).await.ok()?;
        }
        faces.iter().for_each(|face| _ = known.add(face));
        let options = js_sys::JSON::parse(r#"{"willReadFrequently":true}"#).ok()?;
        let context =
            new_canvas([1, 1])?.get_context_with_context_options("2d", &options).ok()??;
        Some(Self { faces, known, context: context.unchecked_into() })
    }
}

impl Outlines for OutlineFont {
    fn draw(&self, character: char, em: usize) -> Option<Coverage> {
        let (context, text) = (&self.context, character.to_string());
        let measure = |face: &FontFace| {
            context.set_font(&format!("{em}px {}", face.family()));
            context.measure_text(&text).ok()
        };
        let (enlarged, plain) = (measure(&self.faces[1])?, measure(&self.faces[0])?);
        if enlarged.width() == plain.width() {
            return None;
        }
        let [left, right, up, down] = [
            plain.actual_bounding_box_left(),
            plain.actual_bounding_box_right(),
            plain.actual_bounding_box_ascent(),
            plain.actual_bounding_box_descent(),
        ]
        .map(|reach| reach.min(REACH * em as f64).ceil() as i32 + 1);
        let (width, height) = ((left + right).max(1), (up + down).max(1));
        // This clears the canvas, and makes it forget its font.
        context.canvas()?.set_width(width as u32);
        context.canvas()?.set_height(height as u32);
        measure(&self.faces[0])?;
        context.fill_text(&text, left.into(), up.into()).ok()?;
        let rgba = context.get_image_data(0, 0, width, height).ok()?.data().0;
        let ink = rgba.as_chunks::<4>().0.iter().map(|pixel| pixel[3]).collect();
        Some(Coverage { corner: [-left, -up], width: width as usize, ink, advance: plain.width() })
    }
}

impl Drop for OutlineFont {
    fn drop(&mut self) {
        self.faces.iter().for_each(|face| _ = self.known.delete(face));
    }
}
