use proptest::prelude::*;

use super::super::levels::{Limiter, milliamps};
use super::*;
use crate::frame::Brightness;
use crate::link::Instant;

#[test]
fn gamma_darkens_the_middle_and_leaves_the_ends() {
    let levels = |has_gamma| {
        Limiter::default().levels(&[[255, 128, 0]], has_gamma, Brightness::MOST, None).leds
    };
    assert_eq!([levels(false), levels(true)], [[[255, 128, 0]], [[255, 54, 0]]]);
}

#[test]
fn the_least_brightness_is_still_lit_and_off_is_dark() {
    let levels = |it| Limiter::default().levels(&[[0, 40, 90], [0; 3]], true, it, Some(250)).leds;
    assert_eq!(levels(Brightness::LEAST), [[0, 0, 1], [0; 3]]);
    assert_eq!(levels(Brightness::OFF), [[0; 3]; 2]);
}

#[test]
fn text_keeps_its_level_while_fewer_leds_are_lit_and_brightens_slowly() {
    let mut limiter = Limiter::default();
    let level = |limiter: &mut Limiter, lit: usize| {
        let colours = Vec::from_iter((0..256).map(|at| [if at < lit { 255 } else { 0 }, 0, 0]));
        limiter.levels(&colours, true, Brightness::MOST, Some(250)).leds[0][0]
    };
    assert_eq!([100, 60, 20].map(|lit| level(&mut limiter, lit)), [29; 3]);
    limiter.fade(Instant::ZERO + ms(2000));
    assert_eq!(level(&mut limiter, 20), 30);
    limiter.fade(Instant::ZERO + ms(120_000));
    assert_eq!(level(&mut limiter, 20), 146);
}

proptest! {
    #![proptest_config(crate::testing::seeded(128))]

    #[test]
    fn no_picture_passes_the_limit(
        colours in prop::collection::vec(prop_oneof![any::<Rgb>(), Just([0; 3]), Just([255; 3]), Just([1, 0, 0])], 1..2048),
        (most, percent, has_gamma) in (50..2000_u32, 0..=100_u8, any::<bool>()),
    ) {
        let leds = Limiter::default().levels(&colours, has_gamma, percent.into(), Some(most)).leds;
        prop_assert!(milliamps(&leds) <= most);
    }
}
