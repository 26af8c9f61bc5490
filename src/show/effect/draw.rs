//! What each effect looks like, as an entry.

use super::canvas::{Canvas, Led};
use super::{Kind, Way};

const SLAT: usize = 4;

pub fn draw(kind: Kind, way: Way, canvas: &mut Canvas<'_>, progress: f32) {
    let is_backwards = matches!(way, Way::Left | Way::Up | Way::In);
    let is_upright = matches!(way, Way::Up | Way::Down);
    let turned = |share: f32| if is_backwards { 1.0 - share } else { share };
    // Each LED appears at its own share of the time.
    let reveal = |canvas: &mut Canvas<'_>, moment: &dyn Fn(&Led) -> f32| {
        canvas.relight(&|led, lit| lit && turned(moment(led)) < progress);
    };
    // Each slice is some share of the height short of its place.
    let descend = |canvas: &mut Canvas<'_>, short: &dyn Fn(usize) -> f32| {
        canvas.lower(&|index| if is_backwards { short(index) } else { -short(index) });
    };
    let (start, end) = (canvas.span.start as f32, canvas.span.end as f32);
    let (middle, zone) = ((start + end - 1.0) / 2.0, canvas.window.slices.len() as f32);
    let remaining = 1.0 - progress;
    let from_side = |from_right: bool| if from_right { zone - start } else { -end };

    match kind {
        Kind::Wipe => reveal(canvas, &|led| if is_upright { led.y } else { led.x }),
        Kind::Diagonal => reveal(canvas, &|led| 0.75 * led.x + 0.25 * led.y),
        Kind::Curtain => reveal(canvas, &|led| off_centre(led.x)),
        Kind::Shutter => reveal(canvas, &|led| 0.1 + 0.9 * off_centre(led.y)),
        Kind::Iris => reveal(canvas, &|led| 0.7 * off_centre(led.x) + 0.3 * off_centre(led.y)),
        Kind::Dissolve => reveal(canvas, &|led| noise(led.number)),
        Kind::Sweep => reveal(canvas, &|led| clockwise(led.x - 0.5, 0.5 - led.y)),
        Kind::Blinds => reveal(canvas, &|led| slat(if is_upright { led.row } else { led.column })),
        Kind::Checker => reveal(canvas, &|led| {
            (((led.column / SLAT + led.row / SLAT) % 2) as f32 + slat(led.column)) / 2.0
        }),
        Kind::Scan => {
            let beam = (turned(progress) * (end - start)) as usize;
            canvas.relight(&|led, lit| led.column == beam || lit && turned(led.x) < progress);
        }
        Kind::Sparkle => {
            let flicker = (progress * 10.0) as u32;
            canvas.relight(&|led, lit| match noise(led.number) < progress * progress {
                true => lit,
                false => noise(led.number ^ (flicker + 1) << 16) < 0.3 * progress + 0.1,
            });
        }
        Kind::Flash => canvas.relight(&|_, lit| lit && ((progress * 6.0) as u32).is_multiple_of(2)),

        Kind::Scroll if is_upright => descend(canvas, &|_| remaining),
        Kind::Zip => descend(canvas, &|index| if index % 2 == 0 { remaining } else { -remaining }),
        Kind::Rain => {
            descend(canvas, &|index| (1.0 + 2.0 * noise(index as u32) - 3.0 * progress).max(0.0))
        }
        Kind::Bounce => descend(canvas, &|_| bounce(progress)),
        Kind::Wave => {
            descend(canvas, &|index| remaining * swing(index as f32 / 24.0 - 2.0 * progress))
        }
        Kind::Drop => {
            let (letters, count) = canvas.letters();
            descend(canvas, &|index| {
                (letters[index] as f32 + 1.0 - progress * count as f32).max(0.0)
            });
        }

        Kind::Scroll => {
            canvas.rearrange(&|index| Some(index as f32 + remaining * from_side(is_backwards)));
        }
        Kind::Split => {
            let distance = (middle + 1.0).max(zone - middle) * remaining;
            let side = |index: f32| if index > middle { 1.0 } else { -1.0 };
            canvas.rearrange(&|index| Some(index as f32 + distance * side(index as f32)));
        }
        Kind::Stretch => {
            let anchor = match way {
                Way::Left => end - 1.0,
                Way::Right => start,
                _ => middle,
            };
            canvas.rearrange(&|index| Some(anchor + (index as f32 - anchor) * progress));
        }
        Kind::Typewriter => {
            let (letters, count) = canvas.letters();
            let is_typed = |index: usize| (letters[index] as f32) < progress * count as f32;
            canvas.rearrange(&|index| is_typed(index).then_some(index as f32));
        }
        Kind::Stack => {
            let (letters, count) = canvas.letters();
            canvas.rearrange(&|index| {
                let before = if is_backwards { letters[index] } else { count - 1 - letters[index] };
                let short = (before as f32 + 1.0 - progress * count as f32).max(0.0);
                (short < 1.0).then(|| index as f32 + short * from_side(is_backwards))
            });
        }
        Kind::Unfold => unfold(canvas, progress),
        Kind::Weave => weave(canvas, (remaining * zone) as usize, is_backwards),
    }
}

/// Squeezes the rows towards the middle one.
fn unfold(canvas: &mut Canvas<'_>, progress: f32) {
    let middle = (canvas.rows() as f32 - 1.0) / 2.0;
    canvas.scatter(&|column, row| {
        [column, (middle + (row as f32 - middle) * progress).round() as usize]
    });
}

/// Slides every other row in from one side, and the rest from the other.
fn weave(canvas: &mut Canvas<'_>, distance: usize, is_backwards: bool) {
    canvas.scatter(&|column, row| match row.is_multiple_of(2) == is_backwards {
        true => [column + distance, row],
        false => [column.wrapping_sub(distance), row],
    });
}

/// From 0 in the middle to 1 at either end.
fn off_centre(share: f32) -> f32 {
    (2.0 * share - 1.0).abs()
}

fn slat(index: usize) -> f32 {
    ((index % SLAT) as f32 + 0.5) / SLAT as f32
}

/// Grows from 0 to 1 as a clock's hand goes round to this point.
fn clockwise(right: f32, up: f32) -> f32 {
    let descent = (1.0 - up / (right.abs() + up.abs() + f32::EPSILON)) / 4.0;
    if right >= 0.0 { descent } else { 1.0 - descent }
}

/// A smooth wave between -1 and 1 with a period of 1.
fn swing(phase: f32) -> f32 {
    let ramp = 2.0 * (phase - phase.floor()) - 1.0;
    4.0 * ramp * (1.0 - ramp.abs())
}

/// The height of a ball that is dropped and bounces twice.
fn bounce(time: f32) -> f32 {
    let (peak, half, height) = match time {
        ..0.35 => (0.0, 0.35, 1.0),
        ..0.75 => (0.55, 0.2, 0.45),
        _ => (0.875, 0.125, 0.18),
    };
    let from_peak = (time - peak) / half;
    height * (1.0 - from_peak * from_peak)
}

/// Looks random between 0 and 1, and is always the same for the same seed.
fn noise(seed: u32) -> f32 {
    fastrand::Rng::with_seed(seed.into()).f32()
}
