//! The displays' previews as shapes that a page without the engine can draw.

use serde_json::{Value, json};

use crate::preview::{Layout, Led, Room, Tile};
use crate::studio::{Runner, Studio};

/// A page scales the picture, so these only decide whether a long row wraps.
pub const PHONE: Room = Room { width: 680, height: 320, legible_pitch: 7, label_height: 22 };
pub const SCREEN: Room = Room { width: 1920, height: 1080, legible_pitch: 4, label_height: 24 };

pub fn all(studio: &Studio, room: Room) -> String {
    Value::from_iter(studio.displays.all().iter().map(|runner| picture(runner, room))).to_string()
}

fn picture(runner: &Runner, room: Room) -> Value {
    let view = runner.view();
    let layout = Layout::fit(&view.zones, room);
    let (mut kinds, mut tiles) = (Vec::new(), Vec::new());
    for placed in &layout.tiles {
        let kind = kinds.iter().position(|&kind| kind == placed.tile).unwrap_or_else(|| {
            kinds.push(placed.tile);
            kinds.len() - 1
        });
        // A page's numbers cannot hold 64 bits.
        let mut tile = vec![
            json!(kind),
            json!(placed.x),
            json!(placed.y),
            json!(placed.lit(&view).to_string()),
        ];
        let colours =
            Vec::from_iter((0..placed.tile.size()[1]).map(|led| placed.colour(&view, led)));
        tile.extend(colours.iter().any(Option::is_some).then(|| json!(colours)));
        tiles.push(tile);
    }
    let labels =
        layout.labels.iter().map(|it| json!([it.text, it.x, it.bottom, it.width, it.height]));
    json!({
        "name": runner.name,
        "label": runner.label(),
        "size": [layout.width, layout.height],
        "colour": view.colour.rgb(),
        "brightness": view.brightness.percent(),
        "shapes": Vec::from_iter(kinds.into_iter().map(shapes)),
        "tiles": tiles,
        "labels": Value::from_iter(labels),
    })
}

/// An SVG path for each LED.
fn shapes(tile: Tile) -> Vec<String> {
    tile.spots(0).map(|spot| tile.outlines(spot).iter().map(path).collect()).collect()
}

fn path(led: &Led) -> String {
    match led {
        Led::Dot { centre: [x, y], radius } => {
            let (left, across) = (x - radius, 2.0 * radius);
            format!(
                "M{left:.2} {y:.2}a{radius} {radius} 0 0 0 {across} 0a{radius} {radius} 0 0 0 -{across} 0"
            )
        }
        Led::Polygon(corners) => {
            format!(
                "M{}z",
                String::from_iter(corners.iter().map(|[x, y]| format!("{x:.2} {y:.2} ")))
            )
        }
    }
}
