//! A LedDisp's static text, on the displays that mirror it.

use super::*;
use crate::device::leddisp;
use crate::font::MatrixFont;
use crate::frame::Frame;
use crate::studio::mirroring;
use crate::text::CodePage;

const STEP_MS: u64 = 20;

/// A LedDisp with no live text and every glyph its own, and the display that mirrors it.
fn mirrored_on(kind: Kind, text: &str) -> (Preview, Plan) {
    let mut preview = Preview::showing(&devices()[0], "");
    let studio = &mut preview.studio;
    let (mut font, mut random) = (MatrixFont::new("own", 7, 1), Rng::with_seed(1));
    for character in (0..=u8::MAX).filter_map(|code| CodePage::Cyrillic.character(code)) {
        font.set_glyph(character, &Vec::from_iter((0..random.u8(3..=5)).map(|_| random.u8(..128))));
    }
    font.set_glyph('~', &[]);
    studio.edit("adding a font", |project| project.fonts.set_font(font));
    studio.add_display(Kind::LedDisp);
    studio.edit_setup("setting up", |setup: &mut leddisp::Setup| {
        (setup.font, setup.static_text, setup.ticker) = ("own".into(), text.into(), true);
        (setup.code_page, setup.speed) = (CodePage::Cyrillic, (1000 / STEP_MS) as u8);
    });
    mirroring::add_mirror(studio, kind);
    studio.settle();
    let host = studio.displays.all().last().unwrap();
    let plan = crate::studio::sign::plan(studio, host.id(), None).unwrap();
    preview.panel = host.device().arduino().unwrap().panel().unwrap();
    (preview, plan)
}

fn longest_text() -> String {
    let codes = (b'!'..=b'~').chain(0xC0..=0xFF).cycle().take(768);
    codes.filter_map(|code| CodePage::Cyrillic.character(code)).collect()
}

/// The panel's memory at each step, from the one at which the preview's text has filled the sign.
fn previewed(preview: &mut Preview, steps: usize) -> Vec<Vec<u8>> {
    let Preview { studio, panel, .. } = preview;
    let (mut pictures, margin) = (Vec::new(), if panel.bus[0] == 3 { 0 } else { 3 });
    while pictures.len() < 150 + steps {
        let Moment { now, time } = studio.moment();
        studio.set_clock(Moment { now: now + ms(STEP_MS), time });
        studio.settle();
        let Frame::Matrix(pixels) = studio.selected().view().zones.remove(0).frame else {
            unreachable!()
        };
        let columns = [&vec![0; margin], pixels.columns()].concat();
        let frame = Frame::Matrix(crate::frame::Pixels::from_columns(columns, 7));
        let mut memory = vec![0; 128];
        let lit = panel.leds[0].iter().filter(|&&(_, spot)| frame.is_lit(spot));
        lit.for_each(|&(bit, _)| memory[bit / 8] |= 1 << (bit % 8));
        pictures.push(memory);
    }
    pictures
}

#[test]
fn the_static_text_comes_round_as_in_the_preview() {
    for (kind, text, steps) in
        [(Kind::RowScan, longest_text(), 4400), (Kind::Max7219, "A~ ".into(), 200)]
    {
        let (mut preview, plan) = mirrored_on(kind, &text);
        assert!(plan.fits() && plan.losses.is_empty(), "{:?}", plan.losses);
        let (pictures, mut sign) = (previewed(&mut preview, steps), Sign::new(&plan.records));
        let mut play = |ms| sign.play(ms, World::at(SAVED_AT));
        let first = play(0);
        let start = pictures.iter().position(|it| *it == first).unwrap();
        for (step, picture) in pictures.iter().enumerate().skip(start + 1) {
            assert_eq!(play(STEP_MS), *picture, "step {step} on {kind:?}");
        }
    }
}

#[test]
fn the_image_scans_the_longest_text_at_its_pace() {
    let (mut preview, plan) = mirrored_on(Kind::RowScan, &longest_text());
    let expected = previewed(&mut preview, 200);
    let mut case = image::case(&plan.records, 0, "ds3231", World::at(SAVED_AT), 3000);
    case["isScanned"] = true.into();
    let run = image::run_image(&case);
    assert!(run.untouched >= 100, "{} bytes of RAM are left", run.untouched);
    let step_of = |picture| expected.iter().position(|it| it == picture).unwrap() as f64;
    let steps =
        Vec::from_iter(run.pictures.iter().map(|(at, picture)| (*at as f64, step_of(picture))));
    let (first, last) = (steps[1], steps[steps.len() - 1]);
    let pace = (last.0 - first.0) / (last.1 - first.1) / STEP_MS as f64;
    println!(
        "{} pictures, at {pace} of the preview's time; {} bytes unused",
        steps.len(),
        run.untouched
    );
    assert!((pace - 1.0).abs() < 0.02 && steps.len() > 140);
}
