use std::fmt::Write;

use litemap::LiteMap;

use crate::frame::{Pixels, Rgb, colour};
use crate::ui::prelude::*;

/// Round dots, one em apart, with a square around the `cursor`.
pub fn dots(pixels: &Pixels, cursor: Option<[usize; 2]>) -> AnyView {
    let (width, rows) = (pixels.width().max(1), pixels.rows());
    let (mut dark, mut lit) = (String::new(), LiteMap::<_, String>::new());
    for (x, y) in (0..pixels.width()).flat_map(|x| (0..rows).map(move |y| (x, y))) {
        let path =
            if pixels.get(x, y) { lit.entry(pixels.colour(x, y)).or_default() } else { &mut dark };
        _ = write!(path, "M{x}.5 {y}.5h0");
    }
    let path = |(rgb, d): (Option<Rgb>, String)| view! { <path class="lit" color=rgb.map(colour::hex) d=d /> };
    let cursor = cursor.map(|[x, y]| format!("M{x} {y}h1v1h-1z")).unwrap_or_default();
    view! {
        <svg
            class="dots"
            aria-hidden="true"
            viewBox=format!("0 0 {width} {rows}")
            width=format!("{width}em")
            height=format!("{rows}em")
        >
            <path class="dark" d=dark />
            {lit.into_iter().map(path).collect_views()}
            <path class="cursor" d=cursor />
        </svg>
    }
    .into_any()
}
