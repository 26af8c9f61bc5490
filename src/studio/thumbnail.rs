//! A picture of a project that is not running.

use std::time::Duration;

use super::{Locale, Studio, values};
use crate::device::Zone;
use crate::preview::{View, ZoneView};
use crate::project::{Display, Project};
use crate::show::Content;

/// By now an entry effect is over, and the first page has not yet left.
const SETTLED: Duration = Duration::from_millis(1900);

/// What the project's first display shows soon after its start.
pub fn thumbnail(studio: &Studio, project: &Project) -> View {
    let Some(display) = project.displays.first() else { return View::default() };
    let values = values::of_project(studio, project);
    let locale = Locale { host: studio.time_zones(), project };
    let surroundings = locale.surroundings(studio.moment.time, &values);
    let zone_view = |zone: Zone| {
        let Zone { shape, missing_points, row, .. } = zone;
        let mut player = zone.player();
        player.set_content(&content_of(display, &zone));
        let frame = player.render(SETTLED, &surroundings).frame;
        ZoneView { shape, missing_points, frame, row, label: None }
    };
    let zones =
        display.device.start(studio.moment.now).zones().into_iter().map(zone_view).collect();
    View { zones, colour: display.colour, ..View::default() }
}

fn content_of(display: &Display, zone: &Zone) -> Content {
    let saved = || display.contents.get(&zone.id).map(|content| Content::clone(content));
    display.device.own_content().or_else(saved).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use jiff::Timestamp;
    use jiff::tz::Offset;

    use super::*;
    use crate::device::{Example, Kind, Setup};
    use crate::frame::Frame;
    use crate::link::Instant;
    use crate::project::{Origin, Store};
    use crate::show::{Message, TimeZones};
    use crate::studio::{Launch, Moment, projects};

    /// A world where every clock shows UTC.
    struct Greenwich;

    impl TimeZones for Greenwich {
        fn offset(&self, _: Option<&str>, _: Timestamp) -> Option<Offset> {
            Some(Offset::UTC)
        }
    }

    fn moment(elapsed: Duration) -> Moment {
        Moment { now: Instant::ZERO + elapsed, time: Timestamp::UNIX_EPOCH + elapsed }
    }

    fn is_lit(view: &View) -> bool {
        view.zones.iter().any(|zone| zone.frame != Frame::blank(zone.shape))
    }

    #[test]
    fn every_device_has_an_example_and_each_is_valid_and_free_of_mistakes() {
        assert!(Kind::ALL.iter().all(|&kind| Example::all().any(|it| it.kind == kind)));
        for example in Example::all() {
            let project = example.project();
            assert_eq!(Project::from_json(&project.to_json()).as_ref(), Ok(&project));
            let display = &project.displays[0];
            assert_eq!(display.device.kind(), example.kind);
            let entries = display.contents.values().flat_map(|content| &content.entries);
            let mut messages: Vec<_> = entries.map(|entry| &entry.message).collect();
            if let Setup::LedLabel(setup) = &display.device {
                messages.extend(setup.slots.iter().map(|slot| &slot.text));
            }
            assert!(!messages.is_empty());
            messages.iter().for_each(|it| assert_eq!(Message::parse(it).mistakes(), [], "{it}"));
        }
    }

    #[test]
    fn every_example_lights_its_simulated_unit_with_nothing_to_complain_of() {
        for example in Example::all() {
            let store = Store::nowhere();
            let mut studio =
                Studio::new(moment(Duration::ZERO), Box::new(Greenwich), store, &Launch::default());
            assert!(is_lit(&thumbnail(&studio, &example.project())), "{}", example.name);
            projects::open_as_new(&mut studio, example.project(), Origin::Example);
            let mut has_lit_late = false;
            while studio.moment().now < Instant::ZERO + Duration::from_secs(15) {
                studio.settle();
                while studio.displays.poll_port_request(studio.moment().now).is_some() {}
                // Only a real unit can tell how its matrix is wired.
                let mut notices = studio.selected().notices();
                notices.retain(|notice| !notice.contains("assumed wiring"));
                assert_eq!(notices, [""; 0], "{}", example.name);
                let elapsed = studio.moment().now - Instant::ZERO;
                has_lit_late |= elapsed.as_secs() >= 5 && is_lit(&studio.selected().view());
                let next = studio.poll_timeout().map_or(Duration::MAX, |due| due - Instant::ZERO);
                let [soonest, latest] = [1, 500].map(|ms| elapsed + Duration::from_millis(ms));
                studio.set_clock(moment(next.clamp(soonest, latest)));
            }
            assert!(has_lit_late, "{}", example.name);
        }
    }
}
