//! Paints a preview.

use std::f64::consts::TAU;

use litemap::{Entry, LiteMap};
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::dots::Dots;
use crate::frame::{Rgb, Spot};
use crate::preview::{Layout, Led, PANEL, PlacedTile, Tile, View};

/// A scroll through a long text meets new tiles for ever.
const MAX_SPRITES: usize = 512;
const LABEL_COLOUR: &str = "#b4b1aa";
pub(super) const UNLIT_OPACITY: f64 = 0.085;

#[derive(Clone, Copy, PartialEq)]
struct Look {
    colour: Rgb,
    strength: f64,
    pitch: usize,
}

/// Blurring a glow is slow, so each different cell or lamp is drawn once and then copied.
#[derive(Default)]
pub struct Painter {
    /// What is behind the canvas shows in place of the panel.
    is_see_through: bool,
    look: Option<Look>,
    sprites: LiteMap<(Tile, u64), HtmlCanvasElement>,
    dots: Option<Dots>,
}

impl Painter {
    pub fn new(is_see_through: bool) -> Self {
        Self { is_see_through, ..Self::default() }
    }

    /// Sizes the canvas to the layout and paints it, with a ring around the `cursor`.
    pub fn paint(
        &mut self,
        canvas: &HtmlCanvasElement,
        view: &View,
        layout: &Layout,
        cursor: Option<(usize, Spot)>,
    ) -> Option<()> {
        let look =
            Look { colour: view.colour.rgb(), strength: view.strength(), pitch: layout.pitch };
        if self.look.replace(look) != Some(look) || self.sprites.len() > MAX_SPRITES {
            self.sprites.clear();
        }
        let [width, height] = [layout.width, layout.height].map(|side| (side * look.pitch) as u32);
        if (canvas.width(), canvas.height()) != (width, height) {
            canvas.set_width(width);
            canvas.set_height(height);
        }
        let context = context_of(canvas)?;
        context.clear_rect(0.0, 0.0, width.into(), height.into());
        let is_dots = |placed: &PlacedTile| matches!(placed.tile, Tile::Column { .. });
        if layout.tiles.iter().any(is_dots) {
            let kept = self.dots.take().filter(|dots| dots.fits(layout));
            self.dots.insert(kept.or_else(|| Dots::new(layout))?).paint(&context, view, layout)?;
        }
        if !self.is_see_through {
            context.set_global_composite_operation("destination-over").ok()?;
            context.set_fill_style_str(&css(PANEL, 1.0));
            context.fill_rect(0.0, 0.0, width.into(), height.into());
        }
        context.set_global_composite_operation("source-over").ok()?;
        let pitch = look.pitch as f64;
        for placed in layout.tiles.iter().filter(|it| !is_dots(it)) {
            let key = (placed.tile, placed.lit(view));
            let sprite = match self.sprites.entry(key) {
                Entry::Occupied(drawn) => drawn.into_mut(),
                Entry::Vacant(new) => new.insert(sprite(key.0, key.1, look)?),
            };
            let [x, y] = [placed.x, placed.y].map(|side| (side as f64 - 1.0) * pitch);
            context.draw_image_with_html_canvas_element(sprite, x, y).ok()?;
        }

        paint_labels(&context, layout);

        let (zone, spot) = cursor?;
        let placed = (layout.tiles.iter()).find(|placed| {
            placed.zone == zone && placed.tile.spots(placed.index).any(|s| s == spot)
        })?;
        let origin = [placed.x as f64, placed.y as f64];
        trace(&context, &placed.tile.outlines(spot), origin, pitch);
        context.set_stroke_style_str("#fff");
        context.set_line_width((pitch / 8.0).max(1.5));
        context.stroke();
        Some(())
    }
}

fn paint_labels(context: &CanvasRenderingContext2d, layout: &Layout) {
    let pitch = layout.pitch as f64;
    for label in &layout.labels {
        let [x, width, height, bottom] =
            [label.x, label.width, label.height, label.bottom].map(|it| it as f64 * pitch);
        context.set_font(&format!("600 {}px system-ui, sans-serif", (0.8 * height).round()));
        context.set_text_align("center");
        context.set_fill_style_str(LABEL_COLOUR);
        let (x, y) = (x + width / 2.0, bottom - 0.2 * height);
        context.fill_text_with_max_width(&label.text, x, y, width).ok();
    }
}

/// One tile, with a margin of one dot pitch for its glow.
fn sprite(tile: Tile, lit: u64, look: Look) -> Option<HtmlCanvasElement> {
    let canvas = new_canvas(tile.size().map(|side| ((side + 2) * look.pitch) as u32))?;
    let context = context_of(&canvas)?;
    let pitch = look.pitch as f64;
    let outlines = |mask: u64| -> Vec<Led> {
        let chosen = tile.spots(0).enumerate().filter(|(led, _)| mask >> led & 1 == 1);
        chosen.flat_map(|(_, spot)| tile.outlines(spot)).collect()
    };
    let Look { colour: rgb, strength, .. } = look;

    trace(&context, &outlines(!lit), [1.0, 1.0], pitch);
    context.set_fill_style_str(&css(rgb, UNLIT_OPACITY));
    context.fill();

    trace(&context, &outlines(lit), [1.0, 1.0], pitch);
    context.set_fill_style_str(&css(rgb, strength));
    context.set_shadow_color(&css(rgb, 0.75 * strength));
    context.set_shadow_blur(pitch * 0.8);
    context.fill();
    Some(canvas)
}

fn trace(context: &CanvasRenderingContext2d, leds: &[Led], origin: [f64; 2], pitch: f64) {
    let place = |[x, y]: [f64; 2]| ((origin[0] + x) * pitch, (origin[1] + y) * pitch);
    context.begin_path();
    for led in leds {
        match led {
            Led::Dot { centre, radius } => {
                let (x, y) = place(*centre);
                context.move_to(x + radius * pitch, y);
                context.arc(x, y, radius * pitch, 0.0, TAU).ok();
            }
            Led::Polygon(corners) => {
                for (index, (x, y)) in corners.iter().copied().map(place).enumerate() {
                    if index == 0 { context.move_to(x, y) } else { context.line_to(x, y) }
                }
                context.close_path();
            }
        }
    }
}

fn css([red, green, blue]: Rgb, opacity: f64) -> String {
    format!("rgb({red} {green} {blue} / {}%)", (opacity * 100.0) as u8)
}

/// A canvas that is not on the page.
pub fn new_canvas([width, height]: [u32; 2]) -> Option<HtmlCanvasElement> {
    let canvas: HtmlCanvasElement =
        web_sys::window()?.document()?.create_element("canvas").ok()?.unchecked_into();
    canvas.set_width(width);
    canvas.set_height(height);
    Some(canvas)
}

pub fn context_of(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

/// A canvas's pixels, as RGBA.
pub fn pixels_of(canvas: &HtmlCanvasElement) -> Option<Vec<u8>> {
    let (width, height) = (canvas.width() as i32, canvas.height() as i32);
    Some(context_of(canvas)?.get_image_data(0, 0, width, height).ok()?.data().0)
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;
    use crate::frame::{Brightness, Frame, Pixels, Shape};
    use crate::preview::LedColour;
    use crate::preview::Room;

    #[wasm_bindgen_test]
    fn lit_dots_are_bright_unlit_ones_faint_and_off_is_dark() {
        let frame = Frame::Matrix(Pixels::from_art("#..."));
        let mut view = View::of(Shape::Matrix { columns: 4, rows: 1 }, frame, LedColour::Red);
        let layout = Layout::fit(
            &view.zones,
            Room { width: 60, height: 30, legible_pitch: 1, label_height: 0 },
        );
        let canvas = new_canvas([1, 1]).unwrap();
        let mut painter = Painter::default();
        let red_at = |x: usize| pixels_of(&canvas).unwrap()[(15 * 60 + x) * 4];

        painter.paint(&canvas, &view, &layout, None);
        assert_eq!(red_at(15), 255);
        assert!((20..50).contains(&red_at(45)), "unlit: {}", red_at(45));
        assert_eq!(red_at(59), PANEL[0]);

        view.brightness = Brightness::OFF;
        painter.paint(&canvas, &view, &layout, None);
        assert_eq!(red_at(15), red_at(45));
    }
}
