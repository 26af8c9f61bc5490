//! Laying out the zones, together with what they show.

use crate::device::dca2x16::zones::{Makeup, PlacedZone, new_zone};
use crate::device::dca2x16::{ReadyLayout, Setup, Unit};
use crate::device::{DeviceSetup, ZoneId};
use crate::project::{Counter, Display, Source};
use crate::show::Content;
use crate::studio::Studio;

pub fn edit_zone(studio: &mut Studio, id: ZoneId, change: &dyn Fn(&mut PlacedZone)) {
    let mut zones = placed_zones(studio);
    zones.iter_mut().filter(|zone| zone.id == id).for_each(change);
    studio.edit_display("changing a zone", |display| set_zones(display, zones));
}

/// Adds a zone at the first free place, with something to show, and selects it.
pub fn add_zone(studio: &mut Studio, makeup: Makeup) {
    let mut zones = placed_zones(studio);
    let zone = match new_zone(&zones, makeup) {
        Ok(zone) => zone,
        Err(why) => return studio.warn(why),
    };
    let (id, (_, message)) = (zone.id, makeup.starter());
    zones.push(zone);
    studio.end_gesture();
    studio.edit_display("adding a zone", |display| {
        display.contents.insert(id, Content::message(message).into());
        set_zones(display, zones);
    });
    studio.select_zone(id);
}

pub fn remove_zone(studio: &mut Studio, id: ZoneId) {
    let mut zones = placed_zones(studio);
    zones.retain(|zone| zone.id != id);
    studio.end_gesture();
    studio.edit_display("removing a zone", |display| set_zones(display, zones));
}

/// Replaces the zones and their messages. Without a layout, the display follows its controller.
pub fn use_layout(studio: &mut Studio, layout: Option<&ReadyLayout>) {
    let id = studio.display().id;
    studio.end_gesture();
    studio.edit("choosing a layout", |project| {
        for &(name, count, step) in layout.map_or(&[][..], |layout| layout.counters) {
            project
                .source_mut(name, Source::Counter(Counter { count, step, ..Counter::default() }));
        }
        let Some(display) = project.display_mut(id) else { return };
        set_zones(display, Vec::new());
        let mut zones = Vec::new();
        for (zone, message) in layout.into_iter().flat_map(ReadyLayout::zones) {
            display.contents.insert(zone.id, Content::message(message).into());
            zones.push(zone);
        }
        set_zones(display, zones);
    });
    studio.select_zone(ZoneId(0));
}

/// The zones as they run, so that the first edit makes the automatic one a saved one.
fn placed_zones(studio: &Studio) -> Vec<PlacedZone> {
    studio.selected().unit::<Unit>().map(|unit| unit.plan().zones.clone()).unwrap_or_default()
}

/// A zone that goes takes its content with it.
fn set_zones(display: &mut Display, zones: Vec<PlacedZone>) {
    let Some(setup) = Setup::of_mut(&mut display.device) else { return };
    let stays = |id: &ZoneId| zones.iter().any(|zone| zone.id == *id);
    display.contents.retain(|id, _| stays(id));
    display.mirrors.retain(|id, _| stays(id));
    setup.zones = zones;
}
