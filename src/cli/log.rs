//! Standard error: a line for each thing that changes, and none for what stays as it is.

use std::collections::{BTreeMap, VecDeque};
use std::io::Write;
use std::time::Duration;

use super::locale::Remarks;
use super::output::{printable, writer};
use super::worker::Worker;
use crate::device::JobState;
use crate::device::paged::Holds;
use crate::link::{Allowance, Instant};
use crate::studio::{FeedStatus, Studio, Tone, paged, remote};

const RECENT_LINES: usize = 4;
/// Lines that find this many unwritten are dropped.
const MOST_WAITING: usize = 256;
/// A notice may come back with each round of a playlist, so this many are remembered.
const MOST_NOTICES: usize = 256;
/// With more, all are forgotten.
const MOST_SUBJECTS: usize = 1024;
const LINES_OF_A_SUBJECT: Allowance = Allowance::new(8, Duration::from_secs(60));

pub struct Log {
    writer: Worker<String>,
    /// Since the last line that found room.
    dropped: u64,
    now: Instant,
    subjects: BTreeMap<String, Subject>,
    notices: VecDeque<String>,
    recent: VecDeque<String>,
    remarks: Remarks,
}

struct Subject {
    last_line: String,
    allowance: Allowance,
    /// The newest line that was over the allowance, which is said when that lets it.
    held: Option<String>,
}

impl Log {
    pub fn new(to: impl Write + Send + 'static, remarks: Remarks) -> Self {
        let (dropped, now, subjects, notices, recent) = Default::default();
        Self { writer: writer(to, MOST_WAITING), dropped, now, subjects, notices, recent, remarks }
    }

    pub fn say(&mut self, line: &str) {
        let apology = match self.dropped {
            0 => String::new(),
            count => format!("The log was not read, so {count} lines were dropped.\n"),
        };
        let has_room = self.writer.offer(apology + &printable(line) + "\n");
        self.dropped = if has_room { 0 } else { self.dropped + 1 };
        self.recent.push_front(line.into());
        self.recent.truncate(RECENT_LINES);
    }

    /// Unless it is what was last said of this subject, or too much has been.
    pub fn say_once(&mut self, subject: &str, line: &str) {
        if self.subjects.len() > MOST_SUBJECTS {
            self.subjects.clear();
        }
        let new =
            || Subject { last_line: String::new(), allowance: LINES_OF_A_SUBJECT, held: None };
        let subject = self.subjects.entry(subject.into()).or_insert_with(new);
        subject.held = (subject.last_line != line).then(|| line.into());
        subject.release(self.now).inspect(|line| self.say(line));
    }

    /// Lets the last line of a subject be said again.
    pub fn forget(&mut self, subject: &str) {
        if let Some(subject) = self.subjects.get_mut(subject) {
            (subject.last_line, subject.held) = Default::default();
        }
    }

    pub fn recent(&self) -> impl Iterator<Item = &String> {
        self.recent.iter().rev()
    }

    pub fn follow(&mut self, studio: &Studio) {
        self.set_clock(studio.moment().now);
        let mut notices = self.remarks.take();
        for (display, runner) in studio.project().displays.iter().zip(studio.displays.all()) {
            let (name, status) = (&display.name, runner.status());
            if runner.wants_port() && status.tone != Tone::Busy {
                self.say_once(
                    &format!("display {}", display.id.0),
                    &format!("{name}: {}", status.text),
                );
            }
            let mut own = runner.notices();
            if let Some(sign) = runner.device().paged().filter(|_| runner.wants_port()) {
                let (standing, state) = (sign.standing(), paged::state(runner));
                let line = match &standing.job {
                    JobState::Failed(cause) => Some(cause.as_str()),
                    JobState::Running { .. } => None,
                    _ => (state.1 == Tone::Good).then_some(state.0),
                };
                if let Some(line) = line {
                    self.say_once(&format!("sign {}", display.id.0), &format!("{name}: {line}"));
                }
                if standing.is_saving() || standing.holds == Holds::Playlist {
                    own.extend(standing.losses);
                }
            }
            notices.extend(own.iter().map(|notice| format!("{name}: {notice}")));
        }
        notices.into_iter().for_each(|notice| self.notice(notice));
        if remote::awaits_approval(studio) {
            self.say_once(
                "broker",
                "The broker is left alone, until it has --allow-network and any password.",
            );
        } else if let Some(status) = remote::status(studio).filter(|it| it.tone != Tone::Busy) {
            self.say_once("broker", &format!("Broker: {}", status.text));
        }
        for name in studio.project().values.iter().map(|value| &value.name) {
            let state = match studio.feeds.status(self.now, name) {
                None | Some(FeedStatus::Waiting) => continue,
                Some(FeedStatus::Unapproved) => {
                    "shows as dashes, until it has --allow-network and any secrets.".into()
                }
                Some(FeedStatus::Live) => "is live.".into(),
                Some(FeedStatus::Stale) => "is stale.".into(),
                Some(FeedStatus::NoReading(why) | FeedStatus::Failing(why)) => {
                    format!("has no value. {why}")
                }
            };
            self.say_once(&format!("value {name}"), &format!("{{{name}}} {state}"));
        }
    }

    pub fn finish(self, deadline: std::time::Instant) {
        self.writer.finish(deadline);
    }

    fn set_clock(&mut self, now: Instant) {
        self.now = now;
        let released = Vec::from_iter(self.subjects.values_mut().filter_map(|it| it.release(now)));
        released.iter().for_each(|line| self.say(line));
    }

    /// Those that differ only in what they quote or count are of one subject.
    fn notice(&mut self, notice: String) {
        if !self.notices.contains(&notice) {
            let unquoted = notice.split(['“', '”']).step_by(2).flat_map(str::chars);
            self.say_once(&String::from_iter(unquoted.filter(|it| it.is_alphabetic())), &notice);
            self.notices.push_front(notice);
            self.notices.truncate(MOST_NOTICES);
        }
    }
}

impl Subject {
    fn release(&mut self, now: Instant) -> Option<String> {
        self.last_line = self.held.take_if(|_| self.allowance.take(now))?;
        Some(self.last_line.clone())
    }
}

#[cfg(test)]
mod tests {
    use std::io::{self, Read};

    use super::*;

    /// What it has written, though nobody read while it ran.
    fn logged(run: impl FnOnce(&mut Log)) -> Vec<String> {
        let (mut reader, pipe) = io::pipe().unwrap();
        let (mut log, mut text) = (Log::new(pipe, Remarks::default()), String::new());
        run(&mut log);
        drop(log);
        reader.read_to_string(&mut text).unwrap();
        text.lines().map(Into::into).collect()
    }

    #[test]
    fn a_subject_that_keeps_changing_gets_a_line_a_minute_and_holds_up_no_other() {
        let lines = logged(|log| {
            for second in 0..100 {
                log.set_clock(Instant::ZERO + Duration::from_secs(second));
                log.say_once("input", ["Wrong.", "Worse."][second as usize % 2]);
                log.notice(format!("“{second} km” has {second} letters."));
            }
            log.notice("Another notice.".into());
            log.set_clock(Instant::ZERO + Duration::from_secs(120));
        });
        assert_eq!(lines.iter().filter(|line| line.starts_with('W')).count(), 10);
        assert_eq!(lines.iter().filter(|line| line.contains("km")).count(), 10);
        assert!(lines.contains(&"Another notice.".into()));
        assert!(lines.contains(&"“99 km” has 99 letters.".into()));
    }

    #[test]
    fn lines_are_dropped_while_nobody_reads() {
        let lines = logged(|log| (0..10_000).for_each(|_| log.say(&"x".repeat(1000))));
        assert!((MOST_WAITING..5000).contains(&lines.len()), "{}", lines.len());
    }
}
