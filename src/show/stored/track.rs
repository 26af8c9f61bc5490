//! A message's pages and their timing, for one place in a playlist.

use std::ops::Range;

use super::effect::Recording;
use super::fields::{Stored, StoredPage};
use super::{Chunk, ChunkLink, Loss, Recorder, flags};
use crate::firmware::sign::format::page;
use crate::show::layout::Geometry;
use crate::show::time::Alarm;
use crate::show::timeline::Timeline;
use crate::show::track::{Position, TimedPage, Track};
use crate::steps::end_step;

/// These two keep a sign's positions within 16 bits, and its playlists' rounds within 32.
const WIDEST: usize = 15_000;
const LONGEST_ROUND: i64 = i32::MAX as i64 / 2;

impl Recorder<'_> {
    /// `elapsed` is when its first turn begins, and is moved on to the end of that.
    pub(super) async fn track(
        &mut self,
        stored: &Stored,
        slot: Position,
        elapsed: &mut i64,
    ) -> ChunkLink {
        let Stored { message, geometry, pages } = stored;
        let track = self.lay_out(message.clone(), *geometry, slot);
        if track.strips().any(|strip| strip.width > WIDEST)
            || (track.cycle() * message.repeat.unwrap_or(1)).max(*elapsed + track.turn())
                > LONGEST_ROUND
        {
            self.lose(Loss::TooLong);
            return self.writer.add(&Chunk::of(&[0; 4]));
        }

        let mut links = Vec::new();
        for (TimedPage { lines, timeline, end }, stored) in track.pages.iter().zip(pages) {
            let line = stored.line.unwrap_or(0);
            let (course, align) = (timeline.lines[line].course, lines[line].text.settings.align);
            let ([entry, exit], length) = (timeline.effect_lengths(), timeline.length());
            let start = end - length;
            let leaves = start + entry.max(track.stretched_turn().unwrap_or(length) - exit);
            let mut effects = [ChunkLink::default(); 2];
            let passages = [
                (course.has_entry, start..start + entry),
                (course.has_exit, leaves..leaves + exit),
            ];
            for (link, (is_wanted, times)) in effects.iter_mut().zip(passages) {
                if is_wanted && !self.writer.is_full() {
                    *link = self.effect(&track, geometry, times, *elapsed).await;
                }
            }
            let flags = flags(&[
                (page::IS_RIGHTWARDS, course.is_rightwards),
                (page::STARTS_AT_THE_RIGHT, course.starts_at_the_right),
                (page::IS_ENDLESS, course.is_endless),
            ]);
            let mut chunk = Chunk::default();
            chunk.number(self.stored_length(stored, timeline, track.runs_freely()) as i32);
            chunk.bytes(&[course.scroll as u8, align as u8, flags, course.gap as u8]);
            chunk.number(course.step as i32).number(course.pause.unwrap_or(-1) as i32);
            links.push(self.writer.add(chunk.link(stored.text).link(effects[0]).link(effects[1])));
            end_step().await;
        }
        *elapsed += track.turn();

        let turn = if let Position::Timed(turn) = slot { turn } else { 0 };
        let mut chunk = Chunk::default();
        chunk.number(turn as i32).number(message.repeat.unwrap_or(0) as i32);
        self.writer.add(chunk.byte(track.stretched_turn().is_some().into()).links(&links))
    }

    /// Zero leaves it to the sign, which knows only the band's own line. Unless that is enough, all
    /// bands are given the same, and so stay in step.
    fn stored_length(&mut self, page: &StoredPage, timeline: &Timeline, runs_freely: bool) -> i64 {
        match (&page.are_live[..], page.line) {
            ([true], _) => 0,
            (are_live, Some(line)) if runs_freely && are_live[line] => 0,
            (_, Some(line)) if runs_freely => timeline.lines[line].motion.length(),
            (are_live, _) => {
                let mut lines = timeline.lines.iter().zip(are_live);
                if !runs_freely && lines.any(|(line, &is_live)| is_live && line.motion.moves()) {
                    self.lose(Loss::LiveLine);
                }
                timeline.length()
            }
        }
    }

    async fn effect(
        &mut self,
        track: &Track,
        geometry: &Geometry,
        times: Range<i64>,
        elapsed: i64,
    ) -> ChunkLink {
        let mut recording =
            Recording::new(times.end - times.start, geometry.width(), geometry.slice_bytes());
        let mut frames: Vec<(Vec<u32>, i64)> = Vec::new();
        let mut time = times.start;
        while time < times.end {
            let mut alarm = Alarm(Some(times.end - time));
            let window = track.paint(time, elapsed + time, self.around.fonts, &mut alarm);
            let cut = window.slices.iter().map(|it| self.band.cut(it.lit, geometry.shape));
            let (frame, wait) = (Vec::from_iter(cut), alarm.0.unwrap_or(1).max(1));
            match frames.last_mut() {
                Some((last, length)) if *last == frame => *length += wait,
                _ => frames.push((frame, wait)),
            }
            time += wait;
            end_step().await;
        }
        for (frame, length) in frames {
            if recording.size() > self.writer.room() {
                break;
            }
            recording.add(&frame, length);
            end_step().await;
        }
        self.writer.add(&recording.finish())
    }
}
