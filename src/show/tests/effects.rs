//! Entries and exits.

use super::*;
use crate::frame::Pixels;

fn film(shape: Shape, command: &str, effect: Effect) -> Vec<Frame> {
    let message = format!("{{{command} {} 2}}{{repeat 1}}{{align center}}Hi 82", effect.name());
    Rig::new(shape, &message).film(999).into_iter().map(|(_, frame)| frame).collect()
}

#[test]
fn every_effect_ends_where_it_should_and_no_two_are_alike_on_a_matrix() {
    for (shape, least) in [(SIGN, 30), (LINE, 15)] {
        let effects: Vec<_> = Effect::all().filter(|effect| effect.suits(shape)).collect();
        assert!(effects.len() >= least);
        let text = Rig::new(shape, "{align center}Hi 82").at(0).frame;
        for (command, end) in [("in", &text), ("out", &Frame::blank(shape))] {
            let films: Vec<_> = effects.iter().map(|&it| film(shape, command, it)).collect();
            for (index, film) in films.iter().enumerate() {
                let name = effects[index].name();
                assert!(film.len() >= 3, "{command} {name} on {shape}");
                assert_eq!(film.last(), Some(end), "{command} {name} on {shape}");
                let twin = films[..index].iter().position(|other| other == film);
                assert!(twin.is_none() || shape != SIGN, "{command} {name} has a twin");
            }
        }
    }
}

#[test]
fn effects_travel_the_way_that_they_are_named() {
    let shape = Shape::Matrix { columns: 5, rows: 7 };
    for (message, time, picture) in [
        ("{in wipe-right 1}H", 400, "#.... #.... #.... ##... #.... #.... #...."),
        ("{in wipe-left 1}H", 400, "....# ....# ....# ...## ....# ....# ....#"),
        ("{out wipe-right 1}H", 2400, "....# ....# ....# ..### ....# ....# ....#"),
        ("{in wipe-down 1}H", 400, "#...# #...# #...# ..... ..... ..... ....."),
        ("{in scroll-up 0.6}H", 300, "..... ..... ..... #...# #...# #...# #####"),
        ("{out scroll-up 0.6}H", 2200, "##### #...# #...# #...# ..... ..... ....."),
        ("{in curtain-open 1}H", 500, "..... ..... ..... .###. ..... ..... ....."),
        ("{out curtain-open 1}H", 2500, "#...# #...# #...# #...# #...# #...# #...#"),
    ] {
        let expected = Pixels::from_art(picture).to_string();
        assert_eq!(Rig::new(shape, message).art(time), expected, "{message}");
    }
}

#[test]
fn whole_cells_keep_their_characters_as_they_move() {
    let story = |message, frames| Rig::new(LETTERS, message).story(frames);
    assert_eq!(
        story("{in scroll-left}{pause 1}{out scroll-left}AB", 6),
        "0 ___A|200 __AB|400 _AB_|600 AB__|1600 B___|1800 ___A"
    );
    assert_eq!(story("{in typewriter}ABC", 3), "0 A___|150 AB__|300 ABC_");
}

#[test]
fn segments_roll_by_half_cells() {
    let Frame::Cells(cells) = Rig::new(DIGITS, "{in scroll-up}7").at(200).frame else { panic!() };
    assert_eq!((cells[0].segments, cells[0].symbol), (Segments::G | Segments::C, None));
}

#[test]
fn an_effect_for_matrices_dissolves_on_segments() {
    let named = |name| film(LINE, "in", Effect::named(name).unwrap());
    assert_eq!(named("iris-open"), named("dissolve"));
}
