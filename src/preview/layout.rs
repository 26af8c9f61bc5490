use super::led::Point;
use super::{Tile, View, ZoneView};
use crate::frame::{Brightness, Frame, Rgb, Spot};

const MARGIN: usize = 1;
const ZONE_GAP: usize = 2;
const LINE_GAP: usize = 1;
const MOST_LABEL_ROWS: usize = 6;
const MOST_LABEL_LETTERS: usize = 12;

/// The space that a preview may take, in device pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Room {
    pub width: usize,
    pub height: usize,
    /// Below this dot pitch, long rows wrap rather than shrink.
    pub legible_pitch: usize,
    /// Of the letters of a zone's label.
    pub label_height: usize,
}

/// A zone's label, and the box over the zone that it is centred in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub text: String,
    pub x: usize,
    pub width: usize,
    pub height: usize,
    pub bottom: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlacedTile {
    pub tile: Tile,
    pub zone: usize,
    /// Its place within the zone.
    pub index: usize,
    pub x: usize,
    pub y: usize,
}

impl PlacedTile {
    /// A bit for each of its LEDs that shines.
    pub fn lit(&self, view: &View) -> u64 {
        let zone = view.zones.get(self.zone).filter(|_| view.brightness != Brightness::OFF);
        let shines = |spot| zone.is_some_and(|zone| zone.frame.is_lit(spot));
        let leds = self.tile.spots(self.index).enumerate();
        leds.fold(0, |lit, (led, spot)| lit | u64::from(shines(spot)) << led)
    }

    /// The colour of one of its LEDs, if that has one of its own.
    pub fn colour(&self, view: &View, led: usize) -> Option<Rgb> {
        let Frame::Matrix(pixels) = &view.zones.get(self.zone)?.frame else { return None };
        pixels.colour(self.index, led)
    }
}

/// Where every tile stands. All positions are whole device pixels, which keeps the picture sharp.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    pub tiles: Vec<PlacedTile>,
    pub labels: Vec<Label>,
    pub width: usize,
    pub height: usize,
    /// Device pixels in one dot pitch.
    pub pitch: usize,
}

impl Layout {
    /// The largest layout that fits, wrapped only as far as it takes to be legible.
    pub fn fit(zones: &[ZoneView], room: Room) -> Self {
        if zones.iter().all(|zone| zone.label.is_none()) {
            return Self::fit_with(zones, room, 0);
        }
        // Labels keep their size, so the smaller the dots are, the more of them a label takes.
        let mut layouts =
            (2..=MOST_LABEL_ROWS).map(|rows| (rows, Self::fit_with(zones, room, rows)));
        let fits = |(rows, it): &(usize, Self)| {
            rows * it.pitch >= room.label_height || *rows == MOST_LABEL_ROWS
        };
        layouts.find(fits).map(|(_, layout)| layout).unwrap_or_default()
    }

    fn fit_with(zones: &[ZoneView], room: Room, label_rows: usize) -> Self {
        let scaled = |mut layout: Self| {
            layout.pitch = (room.width / layout.width).min(room.height / layout.height);
            layout
        };
        let mut best = scaled(Self::wrapped(zones, usize::MAX, label_rows));
        let whole_width = best.width;
        for lines in 2..=16 {
            if best.pitch >= room.legible_pitch {
                break;
            }
            // The slack is for the tile that would otherwise spill onto one more line.
            let wrapped = scaled(Self::wrapped(zones, whole_width.div_ceil(lines) + 2, label_rows));
            if wrapped.pitch > best.pitch {
                best = wrapped;
            }
        }
        best.pitch = best.pitch.max(1);
        best
    }

    fn wrapped(zones: &[ZoneView], widest: usize, label_rows: usize) -> Self {
        // Labelled zones stand further apart, and a small one takes the room that its label needs.
        let slack = |zone: &ZoneView, width: usize| {
            let letters =
                zone.label.as_ref().map_or(0, |it| it.chars().count().min(MOST_LABEL_LETTERS));
            (letters * label_rows).div_ceil(2).saturating_sub(width).div_ceil(2).max(letters.min(1))
        };
        let mut order: Vec<usize> = (0..zones.len()).collect();
        order.sort_by_key(|&zone| zones[zone].row);

        // Lines of tiles with their widths; a tile's `y` is settled once its line is full.
        let mut lines: Vec<(Vec<PlacedTile>, usize)> = Vec::new();
        let mut last_row = None;
        for zone in order {
            let tiles = Tile::all_of(zones[zone].shape, zones[zone].missing_points);
            let zone_width: usize = tiles.iter().map(|tile| tile.size()[0]).sum();
            let (slack, count) = (slack(&zones[zone], zone_width), tiles.len());
            let same_row = last_row.replace(zones[zone].row) == Some(zones[zone].row);
            match lines.last_mut() {
                Some((_, used))
                    if same_row && *used + ZONE_GAP + zone_width + 2 * slack <= widest =>
                {
                    *used += ZONE_GAP;
                }
                _ => lines.push((Vec::new(), 0)),
            }
            for (index, tile) in tiles.into_iter().enumerate() {
                if lines.last().is_some_and(|(_, used)| *used > 0 && used + tile.size()[0] > widest)
                {
                    lines.push((Vec::new(), 0));
                }
                if let Some((line, used)) = lines.last_mut() {
                    *used += if index == 0 { slack } else { 0 };
                    line.push(PlacedTile { tile, zone, index, x: *used, y: 0 });
                    *used += tile.size()[0] + if index + 1 == count { slack } else { 0 };
                }
            }
        }

        let width = lines.iter().map(|&(_, used)| used).max().unwrap_or(0);
        let (mut tiles, mut labels) = (Vec::new(), Vec::new());
        let mut top = MARGIN;
        for (line, used) in lines {
            let height = line.iter().map(|placed| placed.tile.size()[1]).max().unwrap_or(0);
            let continued = line.first().is_some_and(|placed| placed.index > 0);
            let indent = if continued { 0 } else { (width - used) / 2 };
            if line.iter().any(|placed| placed.index == 0) {
                top += label_rows;
            }
            for run in line.chunk_by(|a, b| a.zone == b.zone).filter(|run| run[0].index == 0) {
                let width = run.iter().map(|placed| placed.tile.size()[0]).sum();
                let (zone, x) = (&zones[run[0].zone], MARGIN + indent + run[0].x);
                let around = slack(zone, width) + ZONE_GAP / 2;
                labels.extend(zone.label.clone().map(|text| Label {
                    text,
                    x: x.saturating_sub(around),
                    width: width + 2 * around,
                    height: label_rows,
                    bottom: top,
                }));
            }
            tiles.extend(line.into_iter().map(|placed| PlacedTile {
                x: MARGIN + indent + placed.x,
                y: top + (height - placed.tile.size()[1]) / 2,
                ..placed
            }));
            top += height + LINE_GAP;
        }
        Self { tiles, labels, width: width + 2 * MARGIN, height: top - LINE_GAP + MARGIN, pitch: 1 }
    }

    /// The zone and LED nearest to a point, in dot pitches. A near miss counts, for fingers.
    pub fn spot_at(&self, [x, y]: Point) -> Option<(usize, Spot)> {
        let placed = self.tiles.iter().find(|placed| {
            let [width, height] = placed.tile.size();
            (placed.x as f64..(placed.x + width) as f64).contains(&x)
                && (placed.y as f64..(placed.y + height) as f64).contains(&y)
        })?;
        let point = [x - placed.x as f64, y - placed.y as f64];
        let distance = |&spot: &Spot| {
            let outlines = placed.tile.outlines(spot);
            outlines.iter().map(|led| led.distance_to(point)).fold(f64::INFINITY, f64::min)
        };
        let spots = placed.tile.spots(placed.index);
        let nearest = spots.min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        Some((placed.zone, nearest))
    }

    /// A keyboard cursor, which counts tiles and then LEDs within one, after a step.
    pub fn moved(&self, [tile, led]: [usize; 2], [across, down]: [isize; 2]) -> [usize; 2] {
        let around = |at: usize, step: isize, count: usize| {
            let count = count.max(1);
            (at.min(count - 1) as isize + step).rem_euclid(count as isize) as usize
        };
        let tile = around(tile, across, self.tiles.len());
        let leds = self.tiles.get(tile).map_or(0, |placed| placed.tile.spots(0).count());
        [tile, around(led, down, leds)]
    }

    /// The zone and LED under a keyboard cursor.
    pub fn spot_of(&self, tile: usize, led: usize) -> Option<(usize, Spot)> {
        let placed = self.tiles.get(tile)?;
        Some((placed.zone, placed.tile.spots(placed.index).take(led + 1).last()?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::frame::{CellKind, Frame, MissingPoints, Segments, Shape};

    fn zone(shape: Shape, row: u8) -> ZoneView {
        ZoneView {
            shape,
            missing_points: MissingPoints::NONE,
            frame: Frame::blank(shape),
            row,
            label: None,
        }
    }

    fn room(width: usize) -> Room {
        Room { width, height: 300, legible_pitch: 4, label_height: 12 }
    }

    #[test]
    fn a_row_wraps_only_when_it_would_be_too_small_to_read() {
        let zones = [zone(Shape::cells(CellKind::Fourteen, 40), 0)];
        let wide = Layout::fit(&zones, room(1010));
        assert_eq!((wide.width, wide.height, wide.pitch), (202, 9, 5));
        let narrow = Layout::fit(&zones, room(330));
        assert_eq!((narrow.width, narrow.height, narrow.pitch), (72, 25, 4));
    }

    #[test]
    fn a_click_finds_the_segment_or_pixel_under_it() {
        let matrix = zone(Shape::Matrix { columns: 10, rows: 7 }, 1);
        let layout =
            Layout::fit(&[matrix, zone(Shape::cells(CellKind::Seventeen, 2), 0)], room(900));
        let segment = |cell, segment| Some((1, Spot::Segment { cell, segment }));
        assert_eq!(layout.spot_at([2.8, 1.8]), segment(0, Segments::A1));
        assert_eq!(layout.spot_at([9.0, 5.9]), segment(1, Segments::L));
        assert_eq!(layout.spot_at([10.4, 7.2]), segment(1, Segments::DP));
        assert_eq!(layout.spot_at([4.5, 11.1]), Some((0, Spot::Pixel { column: 3, row: 2 })));
        assert_eq!(layout.spot_at([0.2, 0.2]), None);
    }

    #[test]
    fn a_point_that_the_board_lacks_is_not_among_the_leds() {
        let whole = zone(Shape::cells(CellKind::Seven, 2), 0);
        let zone = ZoneView { missing_points: MissingPoints::from_iter([0]), ..whole };
        let has_point = |placed: &PlacedTile| {
            placed
                .tile
                .spots(0)
                .any(|spot| spot == Spot::Segment { cell: 0, segment: Segments::DP })
        };
        assert!(Layout::fit(&[zone], room(900)).tiles.iter().map(has_point).eq([false, true]));
    }

    #[test]
    fn labels_have_room_over_their_zones_and_beside_each_other() {
        let labelled = |text: &str| ZoneView {
            label: Some(text.into()),
            ..zone(Shape::cells(CellKind::Seven, 1), 0)
        };
        let layout = Layout::fit(&[labelled("Home fouls"), labelled("Period")], room(200));
        let [first, second] = &layout.labels[..] else { panic!("{:?}", layout.labels) };
        assert!(first.x + first.width <= second.x && first.width * layout.pitch >= 60);
        assert!(first.bottom * layout.pitch >= 12 && first.bottom == layout.tiles[0].y);
    }

    #[test]
    fn no_zones_and_no_room_still_give_a_layout() {
        assert_eq!(Layout::fit(&[], Room::default()).pitch, 1);
    }
}
