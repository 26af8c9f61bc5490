//! The host's side. While the sign holds the playlist, only its strings are kept up to date. Anything
//! else shows through the priority file, which erases nothing.

mod changes;
mod saving;

use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

pub use self::changes::SUSTAINED_SECONDS;
use self::changes::TEXTS;
use self::saving::Saving;
use super::memory::Memory;
use super::plan::{MARK, Plan};
use super::protocol::{
    AFTER_CLEAR, AFTER_LAYOUT, ASK_ABOUT, About, BETWEEN_PACKETS, CLEAR, RELEASE, ReplyReader,
    changes_playlist, describe, is_layout, packet, payloads_in,
};
use crate::link::{
    Allowance, Direction, Driver, Instant, LinkState, TrafficLog, earliest, queue_raw, read_hex,
    wire_time,
};

/// For an adapter that holds one packet back, and not the next.
const MARGIN: Duration = Duration::from_millis(50);
const PATIENCE: Duration = Duration::from_millis(1200);
/// Reading blanks the display for a moment, so a silent sign is not asked again and again.
const TRIES: u8 = 2;

#[derive(Debug)]
enum Step {
    Write(Vec<u8>),
    SetClock,
    /// With the number of tries so far.
    Ask(Question, u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Question {
    About,
    Mark,
}

/// What is known of the sign on the port that is open.
#[derive(Debug, Default)]
struct Sign {
    steps: VecDeque<Step>,
    /// The question that is out, and until when it is waited for.
    awaited: Option<(Question, u8, Instant)>,
    is_silent: bool,
    /// It has said what it holds, or has let its chance pass.
    is_settled: bool,
    about: Option<(Instant, About)>,
    /// The fingerprint that it has told of.
    mark: Option<u32>,
    /// Until its priority file has been written or released, that may hold anything.
    knows_priority: bool,
    /// The plan whose strings are as `memory` has them.
    followed: Option<u32>,
    saving: Option<Saving>,
    reader: ReplyReader,
    raw: Vec<u8>,
}

#[derive(Debug)]
pub struct AlphaDriver {
    pub baud: u32,
    /// What should show unless the plan does.
    pub text: Vec<u8>,
    pub plan: Rc<Plan>,
    /// The text is to show even if the sign holds the plan.
    pub is_interrupted: bool,
    /// The fingerprint of what was last saved, for a sign that cannot tell.
    pub remembered: Option<u32>,
    /// The local time, in seconds since midnight, at some moment.
    pub clock: (Instant, u64),
    /// What has been written, as far as it matters to the picture.
    pub memory: Memory,
    pub failure: Option<String>,
    sign: Option<Sign>,
    /// These outlast a port, as the sign's deafness and its wear do.
    quiet_until: Instant,
    next_text: Instant,
    next_strings: Instant,
    texts: Allowance,
    log: TrafficLog,
}

impl AlphaDriver {
    pub fn new(baud: u32) -> Self {
        let (text, plan, is_interrupted, remembered, clock, memory, failure, sign, log) =
            Default::default();
        let [quiet_until, next_text, next_strings] = [Instant::ZERO; 3];
        Self {
            baud,
            text,
            plan,
            is_interrupted,
            remembered,
            clock,
            memory,
            failure,
            sign,
            quiet_until,
            next_text,
            next_strings,
            texts: TEXTS,
            log,
        }
    }

    pub fn about(&self) -> Option<&About> {
        Some(&self.sign.as_ref()?.about.as_ref()?.1)
    }

    /// Whether it is known by now what the sign holds.
    pub fn is_settled(&self) -> bool {
        self.sign.as_ref().is_some_and(|sign| sign.is_settled)
    }

    pub fn holds_plan(&self) -> bool {
        let held = |sign: &Sign| if sign.about.is_some() { sign.mark } else { self.remembered };
        let sign = self.sign.as_ref().filter(|sign| sign.saving.is_none());
        sign.and_then(held) == Some(self.plan.fingerprint)
    }

    pub fn plays_plan(&self) -> bool {
        self.holds_plan() && !self.is_interrupted
    }

    /// How many minutes the sign's clock is out, either way.
    pub fn clock_error(&self) -> Option<i64> {
        let (told_at, about) = self.sign.as_ref()?.about.as_ref()?;
        let (at, seconds) = self.clock;
        let then =
            seconds as i64 + (*told_at - at).as_secs() as i64 - (at - *told_at).as_secs() as i64;
        let ahead = (about.minutes - then.div_euclid(60)).rem_euclid(24 * 60);
        Some(ahead.min(24 * 60 - ahead))
    }

    pub fn queue_raw(&mut self, bytes: &[u8]) -> Result<(), String> {
        match &mut self.sign {
            Some(sign) => queue_raw(&mut sign.raw, bytes, true),
            None => queue_raw(&mut Vec::new(), bytes, false),
        }
    }

    fn handle_reply(&mut self, now: Instant, payload: &[u8]) -> Option<String> {
        let sign = self.sign.as_mut()?;
        let (question, meaning) = match payload {
            [b'E', b'"', data @ ..] => {
                let about = About::decode(data)?;
                let meaning = format!("Firmware {}, with {} bytes", about.firmware, about.pool);
                let is_first = sign.about.replace((now, about)).is_none();
                if is_first || sign.awaited.is_some_and(|it| it.0 == Question::About) {
                    sign.steps.push_back(Step::Ask(Question::Mark, 0));
                }
                (Question::About, meaning)
            }
            [b'G', MARK, data @ ..] => {
                sign.mark = read_hex(data).filter(|_| data.len() == 8).map(|it| it as u32);
                (Question::Mark, "Which playlist it holds".into())
            }
            _ => return Some("Another answer".into()),
        };
        sign.awaited.take_if(|awaited| awaited.0 == question);
        sign.is_silent = false;
        self.quiet_until = self.quiet_until.max(now + BETWEEN_PACKETS + MARGIN);
        Some(meaning)
    }

    fn take_step(&mut self, now: Instant) -> Option<Vec<u8>> {
        let sign = self.sign.as_mut()?;
        let payload = match sign.steps.pop_front()? {
            Step::Write(payload) => payload,
            Step::SetClock => {
                // The sign takes no seconds, so the nearest minute is the best.
                let minutes = (self.clock.1 + (now - self.clock.0).as_secs() + 30) / 60;
                format!("E {:02}{:02}", minutes / 60 % 24, minutes % 60).into()
            }
            Step::Ask(question, tries) => {
                sign.awaited =
                    Some((question, tries + 1, now + PATIENCE + wire_time(80, self.baud)));
                if question == Question::About { ASK_ABOUT.into() } else { vec![b'H', MARK] }
            }
        };
        sign.knows_priority |= payload.starts_with(RELEASE);
        if payload == CLEAR {
            (sign.mark, self.remembered) = (None, None);
        }
        self.memory.obey(&payload, usize::MAX);
        Some(payload)
    }
}

/// From the start of a packet until the sign can take the next.
fn time_for(payload: &[u8], baud: u32) -> Duration {
    let pause = match payload {
        CLEAR => AFTER_CLEAR,
        _ if is_layout(payload) => AFTER_LAYOUT,
        _ => BETWEEN_PACKETS,
    };
    wire_time(packet(payload).len(), baud) + pause + MARGIN
}

/// The same for the console's bytes, after whose erasing no layout may follow.
fn time_for_raw(bytes: &[u8], baud: u32) -> Duration {
    let erases = payloads_in(bytes).any(|payload| payload.starts_with(CLEAR));
    time_for(bytes, baud) + if erases { AFTER_CLEAR + AFTER_LAYOUT } else { Duration::ZERO }
}

impl Driver for AlphaDriver {
    fn baud(&self) -> u32 {
        self.baud
    }

    fn handle_open(&mut self, now: Instant) {
        self.handle_close(now);
        self.sign = Some(Sign { steps: [Step::Ask(Question::About, 0)].into(), ..Sign::default() });
    }

    fn handle_close(&mut self, _now: Instant) {
        self.stop_saving("The port was closed while saving.");
        (self.sign, self.memory) = Default::default();
    }

    fn handle_bytes(&mut self, now: Instant, bytes: &[u8]) {
        for &byte in bytes {
            let Some((reply, payload)) = self.sign.as_mut().and_then(|it| it.reader.push(byte))
            else {
                continue;
            };
            let meaning = payload.and_then(|payload| self.handle_reply(now, &payload));
            self.log.record(
                now,
                Direction::Received,
                &reply,
                meaning.unwrap_or("Not understood".into()),
            );
        }
        self.finish_steps();
    }

    fn handle_line_error(&mut self, _now: Instant) {
        self.sign.iter_mut().for_each(|sign| sign.reader = ReplyReader::default());
    }

    fn handle_timeout(&mut self, now: Instant) {
        let Some(sign) = &mut self.sign else { return };
        if let Some((question, tries, _)) = sign.awaited.take_if(|awaited| awaited.2 <= now) {
            sign.is_silent = sign.about.is_none();
            sign.is_settled |= sign.is_silent;
            if sign.is_silent && tries == 1 {
                // The text does not wait for the second try.
                self.plan_change(now);
            }
            let again = (tries < TRIES).then_some(Step::Ask(question, tries));
            self.sign.iter_mut().zip(again).for_each(|(sign, step)| sign.steps.push_back(step));
        }
        self.finish_steps();
    }

    fn poll_transmit(&mut self, now: Instant) -> Option<Vec<u8>> {
        let sign =
            self.sign.as_mut().filter(|it| it.awaited.is_none() && self.quiet_until <= now)?;
        let (bytes, meaning, takes) = if sign.steps.is_empty() && !sign.raw.is_empty() {
            let raw = std::mem::take(&mut sign.raw);
            if payloads_in(&raw).any(changes_playlist) {
                (sign.mark, self.remembered) = (None, None);
            }
            let takes = time_for_raw(&raw, self.baud);
            (raw, "Typed in the console".into(), takes)
        } else {
            if sign.steps.is_empty() {
                self.plan_change(now)?;
            }
            let payload = self.take_step(now)?;
            (packet(&payload), describe(&payload), time_for(&payload, self.baud))
        };
        self.quiet_until = now + takes;
        self.log.record(now, Direction::Sent, &bytes, meaning);
        Some(bytes)
    }

    fn poll_timeout(&self) -> Option<Instant> {
        let sign = self.sign.as_ref()?;
        if let Some((.., deadline)) = sign.awaited {
            return Some(deadline);
        }
        let is_busy = !sign.steps.is_empty() || !sign.raw.is_empty() || sign.saving.is_some();
        let due =
            earliest([is_busy.then_some(Instant::ZERO), self.next_change(sign).map(|it| it.0)]);
        due.map(|due| due.max(self.quiet_until))
    }

    fn state(&self) -> LinkState {
        match (&self.sign, self.about()) {
            (None, _) => LinkState::Closed,
            (_, Some(about)) => LinkState::Connected(format!(
                "an Alpha sign with firmware {}, at {} baud",
                about.firmware, self.baud
            )),
            (_, None) => LinkState::Searching("Asking the sign what it is…".into()),
        }
    }

    fn can_answer(&self) -> bool {
        !self.sign.as_ref().is_some_and(|sign| sign.is_silent)
    }

    /// The sign goes back to what it holds. The zeros fill the pause that it needs after a packet.
    fn parting_bytes(&self) -> Vec<u8> {
        let zeros = (BETWEEN_PACKETS + MARGIN).div_duration_f32(wire_time(1, self.baud)) as usize;
        let release = |_| [vec![0; zeros], packet(RELEASE)].concat();
        self.memory.priority.as_ref().map(release).unwrap_or_default()
    }

    fn log(&self) -> &TrafficLog {
        &self.log
    }
}
