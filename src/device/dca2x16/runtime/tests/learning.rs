use proptest::prelude::*;

use super::*;
use crate::device::dca2x16::tests::lost_byte::risky_since;
use crate::device::dca2x16::wiring::BitOrder;
use crate::device::dca2x16::zones::Scan;
use crate::device::dca2x16::{Interpretation, ZoneQuiz, restyled};
use crate::font::segment_glyph;
use crate::frame::CellKind::*;
use crate::frame::Segments;
use crate::link::Noise;

impl Rig {
    fn wait_for_question(&mut self) -> bool {
        self.run_until(|rig| {
            !rig.unit.is_learning() || rig.unit.quiz().is_some_and(ZoneQuiz::is_lit)
        });
        self.unit.is_learning()
    }

    /// Answers as someone who looks at the display.
    fn answer(&mut self) {
        let quiz = self.unit.quiz().unwrap();
        let is_named = |zone: &PlacedZone| quiz.prompt().contains(&format!("“{}”", zone.name));
        let seen = self.seen(self.unit.plan.zones.iter().position(is_named).unwrap());
        let spots = quiz.bits().shape().spots().into_iter();
        let before = quiz.lit_at_base().map(<[Spot]>::to_vec);
        let was_lit = |spot| before.as_ref().is_some_and(|lit| lit.contains(&spot));
        let changed: Vec<Spot> = spots.filter(|&spot| seen.is_lit(spot) != was_lit(spot)).collect();
        let quiz = self.unit.quiz_mut().unwrap();
        if before.is_none() {
            quiz.say_lit(changed);
        } else {
            assert!(changed.len() <= 1, "{changed:?}");
            quiz.answer(changed.first().copied());
            assert_eq!(quiz.bits().refusal(), None);
        }
    }

    /// Gives the report, and how many questions there were.
    pub(super) fn learn(&mut self, asks_all: bool) -> (Report, usize) {
        self.unit.learn(asks_all);
        let mut questions = 0;
        while self.wait_for_question() {
            self.answer();
            questions += 1;
        }
        let report = self.finish(Task::Learning);
        self.settle();
        (report, questions)
    }
}

#[track_caller]
fn assert_same(learned: Option<&BitOrder>, real: &BitOrder, leds: usize) {
    let learned = learned.unwrap();
    assert_eq!(learned.bits, real.bits[..leds]);
    assert!((0..leds).all(|led| learned.is_lit(0, led) == real.is_lit(0, led)));
}

proptest! {
    #![proptest_config(crate::testing::seeded(200))]

    #[test]
    fn any_wiring_is_recovered(seed: u64, is_restyled: bool, has_points: bool, flips: [bool; 3]) {
        let wiring = Wiring::random(seed);
        let scan = if flips[0] { Scan::Rows } else { Scan::Columns };
        let mut setup = laid_out(&[
            (1, 0, Makeup::digits(3)),
            (1, 10, cells(Fourteen, 40)),
            (2, 20, cells(if has_points { Seventeen } else { Sixteen }, 50)),
            (1, 100, Makeup::Matrix { columns: 11, rows: 7, scan, upside_down: flips[1] }),
            (2, 0, Makeup::Bar { count: 12 }),
            (2, 2, Makeup::Lamps { count: 3 }),
        ]);
        setup.zones.iter_mut().for_each(|zone| zone.mirrored = flips[2]);
        let mut controller = Dca2x16Emulator::new(wiring.clone());
        if is_restyled {
            controller = controller.with_generator(wiring.generator(restyled(seed, segment_glyph)));
        }
        setup.zones[1..3].iter().for_each(|zone| controller.set_area(zone.line(), zone.area()));

        let mut rig = Rig::real(setup, controller);
        rig.learn(false).0.unwrap();
        let learned = &rig.setup().wiring.real;
        assert_same(learned.digits.as_ref(), &wiring.digits, 8);
        assert_same(learned.matrix.as_ref(), &wiring.matrix, if flips[0] { 8 } else { 7 });
        assert_same(learned.bars.as_ref(), &wiring.bars, 8);
        assert_same(learned.lamps.as_ref(), &wiring.lamps, 3);
        for kind in [Fourteen, Sixteen] {
            assert_eq!(learned.cells(kind), Some(wiring.cells(kind)));
            assert_eq!(learned.glyphs(kind), Some(wiring.glyphs(kind)));
        }
        assert_eq!(learned.points.is_some(), has_points);
        if let Some(points) = &learned.points {
            assert_eq!(points.packing, wiring.points.packing);
            assert_same(Some(&points.order), &wiring.points.order, points.packing.leds_per_byte(50));
        }
        assert_eq!(rig.controller().non_volatile_writes(), 0);
    }
}

#[test]
fn digits_need_no_question_and_then_show_any_shape() {
    for seed in 0..8 {
        let mut rig = Rig::real(Setup::default(), Dca2x16Emulator::new(Wiring::random(seed)));
        rig.show("{n 04} Hi°");
        assert_eq!(rig.learn(false).1, 0);
        rig.assert_exact();
        assert!(rig.seen(0).is_lit(Spot::Segment { cell: 0, segment: Segments::G }));
        assert_eq!(rig.notices(), "");
    }
}

#[test]
fn learned_cells_show_any_text_under_other_interpretations_of_the_document() {
    for (kind, most_questions) in [(Fourteen, 0), (Sixteen, 4), (Seventeen, 4)] {
        let interpretation = Interpretation::POINTER_FROM_ADDRESS | Interpretation::BARE_DOWNLOAD;
        let controller =
            with_area(Wiring::random(9), kind).with_interpretation(interpretation).with_baud(9600);
        let mut rig = Rig::real(Setup::default(), controller);
        rig.show("19.5° Щи");
        let (report, questions) = rig.learn(false);
        assert!(report.is_ok() && questions <= most_questions, "{report:?} after {questions}");
        rig.assert_exact();
    }
}

#[test]
fn the_preview_is_the_controllers_memory() {
    let mut rig = Rig::real(Setup::default(), Dca2x16Emulator::new(Wiring::random(3)));
    rig.learn(false).0.unwrap();
    rig.unit.driver_mut().pause(true);
    let write = crate::device::dca2x16::Command::WriteByte { address: 2, value: 0x5A };
    let ticket = rig.unit.driver_mut().request(Line::One.into(), vec![write]);
    rig.run_until(|rig| rig.unit.driver().outcome(ticket).is_some());
    assert_eq!(rig.controller().memory(Line::One)[2], 0x5A);
    assert_eq!(rig.unit.outputs()[0].frame, rig.seen(0));
}

#[test]
fn an_empty_font_tells_nothing_and_nothing_is_guessed() {
    let controller = with_area(Wiring::random(1), Fourteen).with_generator(vec![0xFF; 1022]);
    let mut rig = Rig::real(Setup::default(), controller);
    assert!(rig.learn(false).0.unwrap_err().contains("“Text” could not be told"));
    assert!(rig.setup().wiring.real.is_empty());
}

#[test]
fn a_font_unlike_any_is_settled_by_asking() {
    let wiring = Wiring::random(11);
    let scribble = |_, character: char| {
        let bits = fastrand::Rng::with_seed(character.into()).u32(..1 << 16);
        Some(Segments::from_bits_truncate(if character == ' ' { 0 } else { bits }))
    };
    let controller = with_area(wiring.clone(), Sixteen).with_generator(wiring.generator(scribble));
    let mut rig = Rig::real(Setup::default(), controller);
    assert_eq!(rig.learn(false).1, 16);
    assert_eq!(rig.setup().wiring.real.sixteen, Some(wiring.sixteen));
}

#[test]
fn a_font_of_capitals_only_misleads_nobody() {
    let fonts: [fn(CellKind, char) -> Option<Segments>; 2] = [
        |kind, character| segment_glyph(kind, character.to_ascii_uppercase()),
        |kind, character| segment_glyph(kind, character).filter(|_| character < 'a'),
    ];
    for (font, kind) in fonts.into_iter().flat_map(|font| [(font, Fourteen), (font, Sixteen)]) {
        let wiring = Wiring::random(13);
        let controller = with_area(wiring.clone(), kind).with_generator(wiring.generator(font));
        let mut rig = Rig::real(Setup::default(), controller);
        rig.learn(false).0.unwrap();
        assert_eq!(rig.setup().wiring.real.cells(kind), Some(wiring.cells(kind)));
    }
}

#[test]
fn an_led_that_never_lights_is_named_and_the_rest_is_kept() {
    let setup = laid_out(&[(1, 0, Makeup::digits(2)), (2, 0, Makeup::Lamps { count: 1 })]);
    let mut rig = Rig::real(setup, Dca2x16Emulator::new(Wiring::default()));
    rig.unit.learn(false);
    while rig.wait_for_question() {
        let quiz = rig.unit.quiz_mut().unwrap();
        quiz.say_lit(Vec::new());
        quiz.answer(None);
    }
    assert!(rig.finish(Task::Learning).unwrap_err().contains("no bit lit lamp 1"));
    let learned = &rig.setup().wiring.real;
    assert!(learned.digits.is_some() && learned.lamps.is_none());
}

#[test]
fn a_question_survives_a_restart_and_cancelling_restores_the_picture() {
    let mut rig = Rig::real(Setup::default(), with_area(Wiring::random(7), Fourteen));
    rig.show("BEFORE");
    rig.unit.learn(true);
    assert!(rig.wait_for_question());
    let question = *rig.controller().memory(Line::One);
    assert_eq!(rig.lit(0, &rig.unit.outputs()[0].frame), []);
    rig.wire.as_mut().unwrap().power_cycle(rig.now);
    rig.run_until(|rig| rig.controller().memory(Line::One) == &question);

    rig.unit.cancel();
    rig.run_until(|rig| rig.controller().text(Line::One).trim_end() == "BEFORE");
    assert!(rig.setup().wiring.real.is_empty());
}

#[test]
fn noise_never_teaches_a_wrong_wiring() {
    let mut learned = 0;
    for seed in 0..12 {
        let wiring = Wiring::random(seed);
        let mut rig = Rig::real(Setup::default(), Dca2x16Emulator::new(wiring.clone()));
        rig.wire.as_mut().unwrap().noise = Some(Noise::new(seed, 600));
        rig.unit.learn(false);
        if !rig.wait_for_question() && rig.finish(Task::Learning).is_ok() {
            assert_eq!(rig.setup().wiring.real.digits, Some(wiring.digits));
            learned += 1;
        }
    }
    assert!(learned >= 6, "{learned}");
}

#[test]
fn what_the_simulated_unit_taught_is_never_used_for_a_real_one() {
    let mut rig = Rig::simulated(Setup::default());
    rig.show("HELLO°");
    rig.learn(false).0.unwrap();
    assert!(rig.setup().wiring.simulated.fourteen.is_some());
    rig.connect(with_area(Wiring::random(8), Fourteen));
    assert_eq!(rig.controller().text(Line::One).trim_end(), "HELLO");
    assert!(rig.setup().wiring.real.is_empty() && rig.unit.fonts().is_empty());
    assert_eq!(rig.unit.generator(), None);
}

#[test]
fn learning_sends_nothing_that_one_lost_byte_would_make_a_lasting_write() {
    let setup = laid_out(&[
        (1, 0x3C, cells(Seventeen, 10)),
        (2, 0x3C, Makeup::digits(3)),
        (2, 0x41, Makeup::Bar { count: 8 }),
    ]);
    let area = CellRun { kind: Seventeen, start: 0x3C, cells: 10 };
    let unit = Dca2x16Emulator::new(Wiring::random(3))
        .with_interpretation(Interpretation::POINTER_FROM_ADDRESS);
    let mut rig = Rig::real(setup, unit.with_area(Line::One, area));
    rig.learn(false).0.unwrap();
    rig.show("1.2.3.4.5.6.7.");
    rig.assert_exact();
    assert_eq!(risky_since(rig.unit.driver(), 0), [""; 0]);
}

#[test]
fn a_question_is_a_notice_and_learned_is_not_said_of_a_forgotten_wiring() {
    let mut rig =
        Rig::real(laid_out(&[(1, 0, Makeup::digits(3))]), Dca2x16Emulator::new(Wiring::random(1)));
    rig.settle();
    rig.unit.learn(true);
    assert!(rig.wait_for_question() && rig.notices().contains("being learned"));
    rig.unit.cancel();
    rig.settle();
    assert!(rig.learn(false).0.is_ok() && !rig.notices().contains("being learned"));
    assert!(rig.unit.report(Task::Learning).is_some());
    rig.edit(|setup| setup.wiring = Default::default());
    assert_eq!(rig.unit.report(Task::Learning), None);
}
