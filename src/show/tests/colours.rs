//! Zones whose pixels each have a colour.

use std::collections::BTreeSet;

use super::*;
use crate::font::Picture;
use crate::frame::Rgb;

const RED: Rgb = [255, 0, 0];
const GREEN: Rgb = [0, 255, 0];
const BLUE: Rgb = [0, 0, 255];

fn in_colour(shape: Shape, message: &str) -> Rig {
    let mut rig = Rig::new(shape, "");
    rig.player = Player::new(shape).in_colour(true);
    rig.player.set_content(&Content::message(message));
    let mut flag = Pixels::from_art("## ##");
    flag.light(0, 0, Some(GREEN));
    flag.light(1, 1, Some(BLUE));
    rig.fonts.set_picture(Picture::new("flag", vec![flag]));
    rig
}

/// The colours of the lit pixels, column by column, without repeats in a row.
fn colours(pixels: &Pixels) -> Vec<Option<Rgb>> {
    let mut colours = Vec::from_iter(pixels.lit().map(|[x, y]| pixels.colour(x, y)));
    colours.dedup();
    colours
}

#[test]
fn a_colour_holds_for_the_text_after_it() {
    let message = "A{colour red}B{COLOR #f80}{time h}{color #00Ff00}C{colour default}D";
    let expected = [None, Some(RED), Some([255, 136, 0]), Some(GREEN), None];
    assert_eq!(colours(&in_colour(SIGN, message).pixels(0)), expected);
}

#[test]
fn a_display_of_one_colour_simply_lights() {
    for shape in [SIGN, LINE] {
        assert_eq!(
            Rig::new(shape, "{colour blue}A{colour rainbow}B").at(0),
            Rig::new(shape, "AB").at(0)
        );
    }
}

#[test]
fn a_condition_chooses_a_colour() {
    let message = "{if t > 25}{colour red}{else}{colour blue}{end}{t}";
    for (reading, colour) in [(30.0, RED), (20.0, BLUE)] {
        let mut rig = in_colour(SIGN, message).with("t", Value::Number(reading));
        assert_eq!(colours(&rig.pixels(0)), [Some(colour)]);
    }
}

#[test]
fn a_rainbow_spans_the_text_and_moves_with_it() {
    let pixels = in_colour(SIGN, "{colour rainbow}{align center}H-HH").pixels(0);
    let hues = colours(&pixels);
    assert_eq!((hues[0], hues.len()), (Some(RED), 19));
    let mut rig = in_colour(SIGN, "{colour rainbow}A text that has to scroll");
    let moved = rig.pixels(0).mapped([37, 7], &|column, row| [column + 3, row]);
    assert_eq!(rig.pixels(150).resized(37, 7), moved);
}

#[test]
fn a_picture_keeps_its_colours_and_its_plain_pixels_take_that_of_the_text() {
    let pixels = in_colour(TALL, ".{new line}{colour red}{align bottom}{icon flag}").pixels(0);
    let corner = [[0, 14], [0, 15], [1, 14], [1, 15]].map(|[x, y]| pixels.colour(x, y));
    assert_eq!(corner, [GREEN, RED, RED, BLUE].map(Some));
}

#[test]
fn a_wrong_colour_is_a_mistake_and_a_value_may_still_be_named_so() {
    for wrong in ["{colour mauve}", "{colour #ff}", "{color #000}", "{colour #ff88zz}"] {
        assert!(Message::parse(wrong).mistakes()[0].problem.contains("such as red"), "{wrong}");
    }
    let message = "{colour red}{colour .1}{new}{new line}";
    let mut rig =
        Rig::new(LINE, message).with("colour", Value::Number(2.0)).with("new", Value::Number(3.0));
    assert_eq!(&*rig.at(0).text, "2.03 ");
    let renamed = Message::renamed(message, Named::Value("colour"), "hue");
    assert_eq!(renamed.unwrap(), "{colour red}{hue .1}{new}{new line}");
}

#[test]
fn every_effect_carries_colours_along_at_every_height() {
    for (effect, rows) in Effect::all().flat_map(|it| [8, 16, 33, 64].map(|rows| (it, rows))) {
        let (shape, name) = (Shape::Matrix { columns: 24, rows }, effect.name());
        let look = format!("{{in {name} 0.5}}{{out {name} 0.5}}{{pause 0.1}}{{align bottom}}");
        let message = look + "{colour red}AB{new line}{colour blue}{icon flag}C";
        let (mut coloured, mut plain) = (in_colour(shape, &message), in_colour(shape, &message));
        plain.player = Player::new(shape);
        plain.player.set_content(&Content::message(&message));
        let (mut pictures, at_rest) = (BTreeSet::new(), coloured.pixels(550));
        let count = |pixels: &Pixels, rgb| {
            pixels.lit().filter(|&[x, y]| pixels.colour(x, y) == rgb).count()
        };
        for time in (0..1100).step_by(20) {
            let pixels = coloured.pixels(time);
            assert_eq!(pixels.to_string(), plain.art(time), "{name}");
            // Only these two light what is not in the picture.
            if !name.starts_with("scan") && name != "sparkle" {
                for rgb in [None, Some(RED), Some(GREEN), Some(BLUE)] {
                    assert!(
                        count(&pixels, rgb) <= count(&at_rest, rgb),
                        "{name}, {rows} rows, {time} ms"
                    );
                }
            }
            pictures.insert(pixels.to_string());
        }
        assert!(pictures.len() >= 2, "{name}, {rows} rows");
    }
}
