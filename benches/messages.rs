//! The cost of one frame, for messages of 250 and of 2,500 characters.

#[cfg(not(target_arch = "wasm32"))]
mod native {
    use std::time::Duration;

    use criterion::{BenchmarkId, Criterion};
    use glowline::font::Library;
    use glowline::frame::{CellKind, Shape};
    use glowline::show::{Content, Player, Surroundings, Value, Values};
    use jiff::Timestamp;
    use jiff::tz::Offset;

    const ZONES: [(&str, Shape); 2] = [
        ("16 cells", Shape::cells(CellKind::Fourteen, 16)),
        ("40x7", Shape::Matrix { columns: 40, rows: 7 }),
    ];

    /// Each is 50 characters long, and is repeated to make a message.
    const PHRASES: [(&str, &str); 3] = [
        ("text", "Fresh bread, rolls and coffee from 7.30 every day "),
        ("fields", "It is {time hh:mm:ss} and {outside .1} C outside. "),
        ("restless field", "The leader has been running for {stopwatch ss.ff} "),
    ];

    /// Plays a message at twenty frames a second, so that its fields change as they would in use.
    pub fn frames(criterion: &mut Criterion) {
        let fonts = &Library::default();
        let values = &Values::from([("outside".into(), Value::Number(19.46))]);
        for (zone, shape) in ZONES {
            for (name, phrase) in PHRASES {
                let mut group = criterion.benchmark_group(format!("frame/{zone}/{name}"));
                for length in [250, 2500] {
                    let mut player = Player::new(shape);
                    player.set_content(&Content::message(&phrase.repeat(length / phrase.len())));
                    let mut elapsed = Duration::ZERO;
                    group.bench_function(BenchmarkId::from_parameter(length), |bencher| {
                        bencher.iter(|| {
                            elapsed += Duration::from_millis(50);
                            let (time, time_zones) =
                                (Timestamp::UNIX_EPOCH + elapsed, &Offset::UTC);
                            player
                                .render(elapsed, &Surroundings { time, time_zones, values, fonts })
                        });
                    });
                }
            }
        }
    }
}

fn main() {
    #[cfg(not(target_arch = "wasm32"))]
    {
        use std::time::Duration;

        let mut criterion = criterion::Criterion::default()
            .warm_up_time(Duration::from_millis(300))
            .measurement_time(Duration::from_secs(1))
            .configure_from_args();
        native::frames(&mut criterion);
        criterion.final_summary();
    }
}
