//! Paints the matrices of a preview.
//!
//! They are drawn with one pixel for each dot, and then enlarged twice: sharply, to be cut into dots,
//! and smoothly, as their glow. So the time does not grow with the number of dots or of colours.

use std::f64::consts::TAU;

use wasm_bindgen::Clamped;
use web_sys::{CanvasPattern, CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use super::canvas::{UNLIT_OPACITY, context_of, new_canvas};
use crate::preview::{DOT_RADIUS, Layout, Tile, View};

const GLOW_OPACITY: f64 = 0.36;

/// What is kept from one frame to the next.
pub struct Dots {
    /// The dots, and under them their glow.
    small: HtmlCanvasElement,
    stencil: CanvasPattern,
    size: [usize; 3],
}

impl Dots {
    pub fn new(layout: &Layout) -> Option<Self> {
        let one = new_canvas([layout.pitch as u32; 2])?;
        let (context, pitch) = (context_of(&one)?, layout.pitch as f64);
        context.arc(pitch / 2.0, pitch / 2.0, DOT_RADIUS * pitch, 0.0, TAU).ok()?;
        context.fill();
        Some(Self {
            small: new_canvas([layout.width as u32, 2 * layout.height as u32])?,
            stencil: context.create_pattern_with_html_canvas_element(&one, "repeat").ok()??,
            size: size_of(layout),
        })
    }

    pub fn fits(&self, layout: &Layout) -> bool {
        self.size == size_of(layout)
    }

    /// The canvas must be clear.
    pub fn paint(
        &self,
        context: &CanvasRenderingContext2d,
        view: &View,
        layout: &Layout,
    ) -> Option<()> {
        let pixels = small_pixels(view, layout);
        let image = ImageData::new_with_u8_clamped_array(
            Clamped(pixels.as_flattened()),
            layout.width as u32,
        );
        context_of(&self.small)?.put_image_data(&image.ok()?, 0, 0).ok()?;

        let [width, height] =
            [layout.width, layout.height].map(|side| (side * layout.pitch) as f64);
        let enlarge = |top, is_smooth| {
            context.set_image_smoothing_enabled(is_smooth);
            context
                .draw_image_with_html_canvas_element_and_dw_and_dh(
                    &self.small,
                    0.0,
                    top,
                    width,
                    2.0 * height,
                )
                .ok()
        };
        enlarge(0.0, false)?;
        context.set_global_composite_operation("destination-in").ok()?;
        context.set_fill_style_canvas_pattern(&self.stencil);
        context.fill_rect(0.0, 0.0, width, height);
        context.set_global_composite_operation("destination-over").ok()?;
        enlarge(-height, true)
    }
}

fn size_of(layout: &Layout) -> [usize; 3] {
    [layout.width, layout.height, layout.pitch]
}

/// As RGBA, row by row.
fn small_pixels(view: &View, layout: &Layout) -> Vec<[u8; 4]> {
    let area = layout.width * layout.height;
    let [unlit, lit, glow] = [UNLIT_OPACITY, view.strength(), GLOW_OPACITY * view.strength()]
        .map(|it| (it * 255.0) as u8);
    let mut pixels = vec![[0; 4]; 2 * area];
    for placed in &layout.tiles {
        let Tile::Column { rows } = placed.tile else { continue };
        let shining = placed.lit(view);
        for row in 0..rows {
            let (at, shines) =
                ((placed.y + row) * layout.width + placed.x, shining >> row & 1 == 1);
            let own = placed.colour(view, row).filter(|_| shines);
            let [red, green, blue] = own.unwrap_or(view.colour.rgb());
            pixels[at] = [red, green, blue, if shines { lit } else { unlit }];
            pixels[area + at] = [red, green, blue, if shines { glow } else { 0 }];
        }
    }
    pixels
}
