//! The rules that zones must keep, together and with the controller.

use std::ops::Range;

use super::{LINE_BYTES, Makeup, PlacedZone, span};
use crate::device::ZoneId;
use crate::device::dca2x16::wiring::{BLOCK, CellRun};

pub(crate) const MOST_ZONES: usize = 32;

/// Why each zone cannot be sent, if it cannot. Of two that clash, the earlier is still sent.
pub(crate) fn problems(zones: &[PlacedZone]) -> Vec<Option<String>> {
    let mut sound: Vec<&PlacedZone> = Vec::new();
    let mut problems = Vec::new();
    for zone in zones {
        let problem = misfit(zone).or_else(|| sound.iter().find_map(|other| clash(zone, other)));
        if problem.is_none() {
            sound.push(zone);
        }
        problems.push(problem);
    }
    problems
}

fn misfit(zone: &PlacedZone) -> Option<String> {
    let PlacedZone { name, makeup, .. } = zone;
    let Range { start, end } = zone.addresses();
    let bytes = makeup.bytes();
    if bytes > LINE_BYTES {
        let fits =
            (1..makeup.width()).rfind(|&width| makeup.with_width(width).bytes() <= LINE_BYTES);
        Some(format!(
            "“{name}” needs {bytes} bytes, and a line has {LINE_BYTES}. It can be {} wide at most.",
            fits.unwrap_or(1)
        ))
    } else if end > LINE_BYTES {
        Some(format!(
            "“{name}” runs past the end of the line: it needs {bytes} bytes, so it must start at \
             byte {last} or before.",
            last = LINE_BYTES - bytes
        ))
    } else if makeup.is_area() && start % BLOCK != 0 {
        let before = start - start % BLOCK;
        Some(format!(
            "“{name}” is a character area, which the controller can start only at every tenth \
             byte. Try byte {before}."
        ))
    } else {
        None
    }
}

fn clash(zone: &PlacedZone, other: &PlacedZone) -> Option<String> {
    let (name, other_name, line) = (&zone.name, &other.name, zone.line);
    let shared = overlap(&zone.addresses(), &other.addresses());
    if line != other.line {
        None
    } else if zone.makeup.is_area() && other.makeup.is_area() {
        Some(format!(
            "“{name}” would be a second character area on LINE{line}, after “{other_name}”. \
             The controller holds one on each line."
        ))
    } else if !shared.is_empty() {
        Some(format!(
            "“{name}” overlaps “{other_name}” at {} of LINE{line}. Move or shorten one of them.",
            span(&shared)
        ))
    } else {
        None
    }
}

fn overlap(one: &Range<usize>, other: &Range<usize>) -> Range<usize> {
    one.start.max(other.start)..one.end.min(other.end)
}

/// A zone to add to these, with a free place, id and name, or why there is no room for it.
pub(crate) fn new_zone(zones: &[PlacedZone], makeup: Makeup) -> Result<PlacedZone, &'static str> {
    let (line, start) = free_place(zones, makeup).ok_or(match makeup.is_area() {
        true => "No line has room for a character area, and each holds only one.",
        false => "Neither line has room for this zone. Shorten or remove another.",
    })?;
    let is_free = |id: &ZoneId| zones.iter().all(|zone| zone.id != *id);
    let id = (0..).map(ZoneId).find(is_free).unwrap_or_default();
    let (noun, _) = makeup.starter();
    let mut names = (1..).map(|n| if n == 1 { noun.to_owned() } else { format!("{noun} {n}") });
    let name = names.find(|name| zones.iter().all(|zone| zone.name != *name));
    Ok(PlacedZone::new(id, &name.unwrap_or_default(), line, start, makeup))
}

/// The first line and address at which `part` fits beside these zones.
fn free_place(zones: &[PlacedZone], makeup: Makeup) -> Option<(u8, u8)> {
    let mut places =
        [1, 2].into_iter().flat_map(|line| (0..LINE_BYTES as u8).map(move |at| (line, at)));
    places.find(|&(line, start)| {
        let zone = PlacedZone::new(Default::default(), "", line, start, makeup);
        misfit(&zone).is_none() && zones.iter().all(|other| clash(&zone, other).is_none())
    })
}

/// The character area that a line should have, given its sound zones and the area that it has.
/// An area that is in nobody's way is left alone, since a change wears non-volatile memory.
pub(crate) fn wanted_area<'a>(
    mut zones: impl Iterator<Item = &'a PlacedZone> + Clone,
    held: Option<CellRun>,
) -> Option<CellRun> {
    zones
        .clone()
        .find_map(PlacedZone::area)
        .or_else(|| held.filter(|&held| !zones.any(|zone| zone.is_blocked_by(Some(held)))))
}

impl PlacedZone {
    /// The zone at the address nearest to `start` that its line can hold it at.
    pub fn moved_near(&self, start: usize) -> Self {
        let step = if self.makeup.is_area() { BLOCK } else { 1 };
        let start = (start + step / 2).min(LINE_BYTES.saturating_sub(self.makeup.bytes()));
        Self { start: (start - start % step) as u8, ..self.clone() }
    }

    /// Whether the zone has to wait until its line's character area is changed. Digit codes
    /// cannot enter an area, and characters cannot leave it.
    pub fn is_blocked_by(&self, held: Option<CellRun>) -> bool {
        match self.makeup {
            _ if self.makeup.is_area() => self.area() != held,
            Makeup::Cells { .. } => {
                held.is_some_and(|held| !overlap(&self.addresses(), &held.addresses()).is_empty())
            }
            _ => false,
        }
    }
}

impl CellRun {
    /// As in `10 × 14-segment at bytes 10–29`.
    pub(crate) fn describe(self) -> String {
        format!("{} at {}", self.makeup().shape(), span(&self.addresses()))
    }

    pub(crate) fn makeup(self) -> Makeup {
        Makeup::Cells { kind: self.kind, count: self.cells as u8 }
    }

    pub(crate) fn addresses(self) -> Range<usize> {
        self.start..self.start + self.makeup().bytes()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::frame::CellKind::{self, Fourteen, Seventeen};

    fn zone(name: &str, line: u8, start: u8, makeup: Makeup) -> PlacedZone {
        PlacedZone::new(ZoneId(0), name, line, start, makeup)
    }

    fn cells(kind: CellKind, count: u8) -> Makeup {
        Makeup::Cells { kind, count }
    }

    #[test]
    fn areas_have_the_sizes_of_the_makers_table() {
        let sizes = |kind| [10, 20, 70].map(|count| cells(kind, count).bytes());
        assert_eq!(sizes(Fourteen), [20, 40, 140]);
        assert_eq!(sizes(Seventeen), [30, 50, 150]);
        assert_eq!(span(&zone("", 1, 0x0A, cells(Fourteen, 8)).addresses()), "bytes 10–29");
    }

    #[test]
    fn each_problem_is_explained() {
        let first = zone("First", 1, 10, cells(Fourteen, 10));
        for (line, start, makeup, cause) in [
            (1, 28, Makeup::digits(4), "overlaps “First” at bytes 28–29 of LINE1"),
            (1, 40, cells(Fourteen, 10), "second character area"),
            (2, 13, cells(Fourteen, 10), "Try byte 10."),
            (2, 0, cells(Seventeen, 80), "70 wide at most"),
            (2, 157, Makeup::digits(4), "byte 156 or before"),
        ] {
            let found = problems(&[first.clone(), zone("Second", line, start, makeup)]);
            assert_eq!(found[0], None);
            assert!(found[1].as_ref().unwrap().contains(cause), "{found:?}");
        }
        assert_eq!(problems(&[first, zone("", 1, 30, Makeup::digits(130))]), [None, None]);
    }

    #[test]
    fn a_new_zone_has_its_own_id_and_name_and_a_third_area_is_refused() {
        let makeup = cells(Fourteen, 10);
        let first = new_zone(&[], makeup).unwrap();
        let second = new_zone(std::slice::from_ref(&first), makeup).unwrap();
        assert_eq!((second.id, &second.name), (ZoneId(1), &format!("{} 2", first.name)));
        assert!(new_zone(&[first, second], makeup).unwrap_err().contains("each holds only one"));
    }

    #[test]
    fn a_new_zone_takes_the_first_place_that_can_hold_it() {
        let zones = [zone("", 1, 0, Makeup::digits(4))];
        assert_eq!(free_place(&zones, Makeup::digits(4)), Some((1, 4)));
        assert_eq!(free_place(&zones, cells(Fourteen, 10)), Some((1, 10)));
        assert_eq!(free_place(&zones, Makeup::digits(160)), Some((2, 0)));
        assert_eq!(free_place(&zones, Makeup::digits(161)), None);
    }

    #[test]
    fn a_dragged_zone_stays_where_it_can_be() {
        let moved = |makeup, start| zone("", 1, 0, makeup).moved_near(start).start;
        assert_eq!([14, 15, 159].map(|start| moved(cells(Seventeen, 10), start)), [10, 20, 130]);
        assert_eq!([14, 159].map(|start| moved(Makeup::digits(4), start)), [14, 156]);
    }

    #[test]
    fn an_area_is_removed_only_if_it_is_in_the_way() {
        let held = Some(CellRun { kind: Fourteen, start: 10, cells: 10 });
        assert_eq!(wanted_area([zone("", 1, 0, Makeup::digits(10))].iter(), held), held);
        assert_eq!(wanted_area([zone("", 1, 0, Makeup::matrix(40, 7))].iter(), held), held);
        assert_eq!(wanted_area([zone("", 1, 0, Makeup::digits(11))].iter(), held), None);
    }
}
