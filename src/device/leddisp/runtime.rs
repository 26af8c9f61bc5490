//! A LedDisp in the studio: chooses the text to send, and knows what the sign shows.

use std::collections::VecDeque;
use std::time::Duration;

use super::follower::Follower;
use super::urgent::Urgent;
use super::{GAP, LedDispDriver, LedDispEmulator, SHAPE, Setup};
use crate::device::sequencer::Sequencer;
use crate::device::{self, Device, DeviceSetup, Scene, Zone, ZoneId, ZoneOutput};
use crate::font::Library;
use crate::frame::{Brightness, Frame};
use crate::link::{Connection, Instant, Link, earliest};
use crate::show::{Content, Surroundings};

/// An edited message starts again after this pause in the typing, rather than at every key.
const TYPING_PAUSE: Duration = Duration::from_millis(400);
const ONLY_TEXT: &str = "This sign scrolls plain text by itself, so it cannot show the message's \
                         effects, speed, fonts or pictures.";
const MAX_LINES: usize = 100;
const MAX_LINE_CHARACTERS: usize = 1000;

pub struct Unit {
    link: Link<LedDispDriver, LedDispEmulator>,
    setup: Setup,
    /// The fonts that the simulated sign's memory was made from. `None` once the setup changes.
    fonts: Option<Library>,
    memory_notices: Vec<String>,
    sequencer: Sequencer,
    urgent: Urgent,
    restart_at: Option<Instant>,
    /// The ticker's lines that wait for their turn.
    lines: VecDeque<String>,
    /// The last round or line, unless the message has been edited since.
    text: Option<String>,
    text_notice: Option<String>,
    /// Of the letters in `text` that the simulated sign's font lacks.
    font_notice: Option<String>,
    /// A scheduled or chosen brightness of zero. The sign cannot dim, but it can be left dark.
    is_off: bool,
    follower: Follower,
}

impl Unit {
    pub fn new(now: Instant, setup: &Setup) -> Self {
        let mut driver = LedDispDriver::new();
        driver.set_code_page(setup.allowed_page());
        driver.expect_buffer(setup.buffer);
        let emulator = LedDispEmulator::new().with_buffer(setup.buffer).with_speed(setup.speed);
        Self {
            link: Link::new(now, driver, emulator).waking_seldom(),
            setup: setup.clone(),
            fonts: None,
            memory_notices: Vec::new(),
            sequencer: Sequencer::new(SHAPE),
            urgent: Urgent::default(),
            restart_at: None,
            lines: VecDeque::new(),
            text: None,
            text_notice: None,
            font_notice: None,
            is_off: false,
            follower: Follower::default(),
        }
    }

    fn cut_short(&mut self) {
        let driver = self.link.driver_mut();
        if driver.waiting() > GAP.len() {
            driver.cancel();
            driver.send_text(GAP);
        }
    }

    fn load_memory(&mut self, fonts: &Library) {
        if self.fonts.as_ref() != Some(fonts) {
            let (memory, notices) = self.setup.memory(fonts);
            self.link.emulator_mut().set_memory(memory);
            self.memory_notices = notices;
            self.check_letters(fonts);
        }
        // Even an equal library is taken over, because shared fonts are quick to compare.
        self.fonts = Some(fonts.clone());
    }

    fn feed(&mut self, now: Instant, around: &Surroundings<'_>) {
        let is_heard = self.link.driver().buffer_size().is_some();
        if !self.setup.ticker {
            if !is_heard {
                // Its fields would be old by the time that the sign is back.
                self.link.driver_mut().cancel();
                self.sequencer.rewind();
            }
            if self.restart_at.take_if(|at| *at <= now).is_some() || self.is_off {
                self.cut_short();
            }
        }
        if !is_heard || self.is_off {
            self.urgent.drop_waiting();
        }
        if !is_heard || self.is_off || self.link.driver().waiting() > 0 {
            return;
        }
        let text = if let Some(urgent) = self.urgent.next() {
            Some(urgent)
        } else if self.setup.ticker {
            let Some(line) = self.lines.pop_front() else { return };
            Some(line)
        } else {
            self.restart_at = None;
            self.sequencer.next_round(now, around).map(|text| text.to_string())
        };
        let driver = self.link.driver_mut();
        self.text_notice = text.as_ref().and_then(|text| driver.send_text(&[text, GAP].concat()));
        self.text = text;
        self.check_letters(around.fonts);
    }

    fn check_letters(&mut self, fonts: &Library) {
        self.font_notice = self.text.as_ref().and_then(|it| self.setup.lacking_letters(it, fonts));
    }

    fn follow_real_sign(&mut self, now: Instant) {
        while let Some(code) = self.link.driver_mut().poll_taken() {
            self.follower.handle_taken(now, self.link.emulator().memory().columns(code));
        }
        self.follower.advance(now, self.link.driver().is_sign_busy());
    }

    /// Queues a line for the ticker, or says why not.
    pub fn enter_line(&mut self, line: &str) -> Result<(), String> {
        if line.chars().nth(MAX_LINE_CHARACTERS).is_some() {
            return Err(format!("A line has at most {MAX_LINE_CHARACTERS} characters."));
        }
        if self.lines.len() == MAX_LINES {
            return Err(format!("{MAX_LINES} lines are waiting. Let the sign catch up."));
        }
        if !line.trim().is_empty() {
            self.lines.push_back(line.into());
        }
        Ok(())
    }

    /// The ticker's lines that have not been sent in full, the oldest first.
    pub fn waiting_lines(&self) -> Vec<String> {
        let current = self.text.iter().filter(|_| self.link.driver().waiting() > GAP.len());
        current.chain(&self.lines).cloned().collect()
    }

    /// Drops all that has not been sent.
    pub fn clear_lines(&mut self) {
        self.lines.clear();
        self.cut_short();
    }
}

impl Device for Unit {
    fn connection(&self) -> Option<&dyn Connection> {
        Some(&self.link)
    }

    fn connection_mut(&mut self) -> Option<&mut dyn Connection> {
        Some(&mut self.link)
    }

    fn zones(&self) -> Vec<Zone> {
        vec![Zone::new(ZoneId::default(), "Sign".into(), SHAPE, 0)]
    }

    fn follow_content(&mut self, now: Instant, _zone: ZoneId, content: &Content) {
        if self.sequencer.set_content(now, content) && !self.setup.ticker {
            (self.restart_at, self.text) = (Some(now + TYPING_PAUSE), None);
        }
    }

    fn update(&mut self, now: Instant, scene: &Scene<'_>) {
        self.is_off = scene.brightness == Brightness::OFF;
        self.load_memory(scene.surroundings.fonts);
        let is_cut = scene.zones.first().is_some_and(|zone| self.urgent.follow(zone));
        // A ticker's line comes only once, so it is left whole.
        if is_cut && !self.setup.ticker && self.link.driver().waiting() > GAP.len() {
            self.cut_short();
            self.sequencer.repeat_round();
        }
        self.feed(now, &scene.surroundings);
        self.follow_real_sign(now);
    }

    fn poll_timeout(&self) -> Option<Instant> {
        let next_column = match self.link.is_simulated() {
            true => self.link.emulator().next_column(),
            false => self.link.driver().buffer_size().map(|_| self.follower.next_column()),
        };
        earliest([self.restart_at.filter(|_| !self.setup.ticker), next_column])
    }

    fn facts(&self) -> Vec<String> {
        let size = self.link.driver().buffer_size();
        Vec::from_iter(size.map(|size| format!("The sign has told of up to {size} free bytes")))
    }

    fn notices(&self) -> Vec<String> {
        let of_font = self.font_notice.iter().filter(|_| self.text.is_some());
        let simulated =
            self.memory_notices.iter().chain(of_font).filter(|_| self.link.is_simulated());
        let mut notices: Vec<String> = self.text_notice.iter().chain(simulated).cloned().collect();
        if !self.setup.ticker && !self.sequencer.is_plain() {
            notices.push(ONLY_TEXT.into());
        }
        if self.setup.awaits_consent {
            let page = self.setup.code_page.name();
            notices.push(format!("Only ASCII is sent until you allow {page} on the Sign tab."));
        }
        if self.is_off {
            notices.push("The brightness is off, so no text is sent.".into());
        }
        notices.dedup();
        notices
    }

    fn configure(&mut self, setup: &device::Setup) {
        let Some(setup) = Setup::of(setup) else { return };
        let old = std::mem::replace(&mut self.setup, setup.clone());
        self.fonts = None;
        self.link.driver_mut().set_code_page(setup.allowed_page());
        self.link.emulator_mut().set_speed(setup.speed);
        self.link.emulator_mut().set_buffer(setup.buffer);
        if old.buffer != setup.buffer && self.link.is_simulated() {
            self.link.power_cycle_simulation();
            self.link.driver_mut().expect_buffer(setup.buffer);
        }
        // Bytes of a code page that is no longer allowed must not go out.
        if (old.ticker, old.allowed_page()) != (setup.ticker, setup.allowed_page()) {
            self.link.driver_mut().cancel();
            self.link.driver_mut().send_text(GAP);
            self.sequencer.rewind();
            (self.text, self.text_notice) = (None, None);
        }
    }

    fn outputs(&self) -> Vec<ZoneOutput> {
        let (sign, is_simulated) = (self.link.emulator(), self.link.is_simulated());
        let pixels = if is_simulated { sign.picture() } else { self.follower.picture() };
        let text = if is_simulated && sign.shows_static_text() {
            Some(self.setup.static_text.clone())
        } else {
            self.text.clone().or(self.setup.ticker.then(String::new))
        };
        vec![ZoneOutput { frame: Frame::Matrix(pixels), text }]
    }

    fn send_raw(&mut self, bytes: &[u8]) -> Result<(), String> {
        if self.link.driver().buffer_size().is_none() {
            return Err("The sign does not answer, so nothing was sent.".into());
        }
        self.link.driver_mut().send_first(bytes)
    }
}
