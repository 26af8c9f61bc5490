//! The host's side: keeps a controller showing the newest picture, whatever happens to the link.

mod areas;
mod audit;
mod background;
mod channel;
mod events;
mod facts;
mod generator;
mod notices;
mod optional;
mod overrun;
mod requests;
mod save;
mod scheduler;
mod search;
mod sensors;
mod survey;
mod timing;

use std::collections::VecDeque;
use std::time::Duration;

use self::areas::AreaQueries;
use self::audit::Audit;
use self::channel::{Channel, Manner};
use self::generator::GeneratorCheck;
use self::optional::{Optional, Reliability};
use self::overrun::Overrun;
pub(super) use self::requests::Request;
use self::requests::Requests;
pub use self::requests::{Failure, Ticket};
use self::search::Search;
use self::sensors::{Sample, Sensors};
use self::survey::Survey;
use super::planner::{Effect, Shadow};
use super::protocol::{
    Command, LINE_LENGTH, Line, Lines, MOST_PWM, Status, count_down_to, is_hazard, safe_pwm,
};
use super::target::Target;
use crate::device::dca2x16::CellRun;
use crate::frame::Brightness;
use crate::link::{Driver, Instant, LinkState, TrafficLog, earliest};

/// After this many failures of a command that text needs, the user is told.
const FAILURES_TO_TELL: u8 = 4;
/// A command that failed may never be needed again, so its failures lapse.
const FAILURES_LAPSE: Duration = Duration::from_secs(15);
/// How often the progress of an upload, which is one long write, is brought up to date.
const PROGRESS_STEP: Duration = Duration::from_millis(100);

/// Drives a DCA2X16. It has no IO and no clock: see [`Driver`] for how to run it.
///
/// ```
/// use std::time::Duration;
/// use glowline::device::dca2x16::{Dca2x16Driver, Dca2x16Emulator, Digit, Line, Target, Wiring};
/// use glowline::link::Pair;
///
/// let unit = Dca2x16Emulator::new(Wiring::random(3)).with_baud(9600);
/// let mut pair = Pair::new(Dca2x16Driver::new(None), unit);
///
/// let digits: Vec<Digit> = "2024".chars().filter_map(Digit::from_char).collect();
/// let mut target = Target::default();
/// target.set_digits(Line::One, 0, &digits);
/// pair.driver.show(target);
///
/// pair.run_until(Duration::from_secs(10), |pair| pair.driver.is_settled());
/// assert_eq!(pair.wire.emulator.digits(Line::One, 0..4), "2024");
/// ```
#[derive(Debug)]
pub struct Dca2x16Driver {
    now: Instant,
    /// The rate that the port is open at.
    port: Option<u32>,
    channel: Channel,
    search: Search,
    contact: Contact,
    /// What the command in flight is for.
    purpose: Purpose,
    /// Commands that have been decided on.
    queue: VecDeque<(Purpose, Command)>,
    wake: Option<Instant>,
    /// The command that failed last, and how often it has since it last worked.
    failing: Option<(Command, u8)>,
    failed_at: Instant,
    disturbances: u64,
    answered_at: Instant,
    /// When the controller last came back from a restart or a replug.
    restarted_at: Instant,

    /// STATUS as it was found, or as the user has set it since.
    own_status: Option<Status>,
    /// The PWM level and STATUS that this unit was last told to save.
    last_saved: Option<(Option<u8>, Option<Status>)>,
    /// The owner's selection and direction, once they are told from the driver's.
    own_selection: Option<Status>,
    chosen_pwm: Option<u8>,
    found_pwm: Option<u8>,
    surveys: [Survey; 2],
    area_queries: AreaQueries,
    reliability: Reliability,
    overrun: Overrun,
    shadow: Shadow,
    output: Output,
    held: bool,
    paused: bool,
    dwell_until: Instant,

    audit: Audit,
    generator: GeneratorCheck,
    requests: Requests,
    sensors: Sensors,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Contact {
    Lost,
    /// It answered until just now, and must pass a test before anything else is sent.
    OutOfStep,
    InStep,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Purpose {
    Probe,
    Setting,
    Survey(Line),
    /// Trying a block that overruns the line.
    Trial,
    /// Restarting, to read the STATUS that the unit starts with.
    SavedStatus,
    Draw(Option<Effect>),
    /// Reading what a fault or a request has left in memory.
    Recovery,
    Check,
    Measure,
    Request(Ticket),
}

/// The newest picture, and how far it has got.
#[derive(Debug, Default)]
struct Output {
    newest: Option<Target>,
    /// Whether the newest needs planning, because it or the shadow has changed.
    is_due: bool,
    being_drawn: Option<Target>,
    shown: Target,
    just_drawn: bool,
    changed_at: Instant,
    text_changed_at: [Instant; 2],
    next_change: Option<Instant>,
    /// The selection that the last frame ended with, and that the next will likely need.
    drawn_on: Option<Lines>,
    /// Set by damage, which a wrong spelling would cause again.
    avoids_spellings: bool,
}

impl Dca2x16Driver {
    /// A driver that tries the `remembered` baud rate first. It leaves the picture and the
    /// brightness alone until it is given some.
    pub fn new(remembered: Option<u32>) -> Self {
        let search = Search::new(remembered);
        Self {
            now: Instant::ZERO,
            port: None,
            channel: Channel::new(search.baud()),
            search,
            contact: Contact::Lost,
            purpose: Purpose::Probe,
            queue: VecDeque::new(),
            wake: None,
            failing: None,
            failed_at: Instant::ZERO,
            disturbances: 0,
            answered_at: Instant::ZERO,
            restarted_at: Instant::ZERO,
            own_status: None,
            last_saved: None,
            own_selection: None,
            chosen_pwm: None,
            found_pwm: None,
            surveys: Default::default(),
            area_queries: AreaQueries::default(),
            reliability: Reliability::default(),
            overrun: Overrun::default(),
            shadow: Shadow::default(),
            output: Output::default(),
            held: false,
            paused: false,
            dwell_until: Instant::ZERO,
            audit: Audit::default(),
            generator: GeneratorCheck::default(),
            requests: Requests::default(),
            sensors: Sensors::default(),
        }
    }

    /// Makes this the picture to show. One that has not been started on yet is dropped.
    pub fn show(&mut self, target: Target) {
        let picture = &mut self.output;
        if picture.newest.as_ref() != Some(&target) {
            picture.newest = Some(target);
            (picture.is_due, picture.avoids_spellings) = (true, false);
            self.audit.picture_changed();
        }
    }

    /// Says when the picture will next change, so that slow work can go into the gaps.
    pub fn expect_change(&mut self, at: Option<Instant>) {
        self.output.next_change = at;
    }

    /// Sets the brightness of both lines. It is restored after a restart, and not saved.
    pub fn set_brightness(&mut self, brightness: Brightness) {
        self.chosen_pwm = Some(brightness.level(1, MOST_PWM).map_or(0, safe_pwm));
    }

    /// While held, the memory is left to [requests](Self::request). On release the picture is
    /// restored.
    pub fn hold(&mut self, held: bool) {
        self.held = held;
    }

    /// Whether the controller answers and its settings have been read, as far as it tells them.
    pub fn is_ready(&self) -> bool {
        self.contact != Contact::Lost
            && self.own_status.is_some()
            && Line::BOTH.into_iter().all(|line| self.question(line).is_none())
    }

    /// Whether the newest picture and brightness have been sent in full.
    pub fn is_settled(&self) -> bool {
        let Output { newest, is_due, being_drawn, .. } = &self.output;
        let is_drawn = newest.is_none() || !is_due && being_drawn.is_none();
        self.is_ready() && is_drawn && !self.lacks_pwm() && self.unsent_pwm().is_none()
    }

    /// A line's character area, once it has been read.
    pub fn area(&self, line: Line) -> Option<CellRun> {
        self.shadow.lines[line.index()].area.as_ref().map(|area| area.run)
    }

    /// The command that points at a cell of the line's area, as this unit counts them.
    pub fn character_pointer(&self, line: Line, cell: usize) -> Option<Command> {
        let area = self.shadow.lines[line.index()].area.as_ref()?;
        let first = area.first_pointer.filter(|_| cell < area.run.cells)?;
        Some(Command::SetCharacterPointer(first + cell as u8))
    }

    /// What a line is believed to hold. Bytes under new text are unknown until read back.
    pub fn memory(&self, line: Line) -> &[Option<u8>; LINE_LENGTH] {
        &self.shadow.lines[line.index()].bytes
    }

    /// The time that each command takes on top of its bytes, as measured.
    pub fn turn_around(&self) -> Option<Duration> {
        self.channel.timing.turn_around()
    }

    /// The PWM level that the controller is kept at.
    pub(crate) fn pwm(&self) -> Option<u8> {
        self.chosen_pwm.or(self.found_pwm)
    }

    /// The same or, while that is left to the user, the level that it is known to have.
    pub(crate) fn present_pwm(&self) -> Option<u8> {
        if self.paused { self.shadow.pwm } else { self.pwm() }
    }

    /// Each query takes half a second, so a PWM level that will be replaced is not asked for.
    fn lacks_pwm(&self) -> bool {
        self.pwm().is_none() && self.reliability.allows(Optional::QueryPwm)
    }

    fn is_port_ready(&self) -> bool {
        self.port == Some(self.baud())
    }

    /// The last picture that was sent in full.
    pub(crate) fn shown(&self) -> &Target {
        &self.output.shown
    }

    /// The next port leads to another unit. After a mere replug the driver draws with the areas
    /// that it knew, and reads them again afterwards; after this, it reads them first.
    pub(crate) fn forget_unit(&mut self, remembered: Option<u32>) {
        self.lose_unit();
        self.search = Search::new(remembered);
        (self.surveys, self.area_queries, self.reliability) = Default::default();
        self.shadow = Shadow::default();
        self.sensors.forget_history();
    }

    /// Like [`character_pointer`](Self::character_pointer), but safe from a lost byte. The cell
    /// after this one may be blanked.
    pub(crate) fn point_at(&self, line: Line, cell: usize) -> Option<Vec<Command>> {
        Some(match self.character_pointer(line, cell)? {
            Command::SetCharacterPointer(position) if is_hazard(position) => {
                let status = self.own_status?.selecting(line.into());
                let blank = Command::Text(vec![b' ']);
                count_down_to(position, Command::SetCharacterPointer, blank, status).into()
            }
            command => vec![command],
        })
    }

    /// Grows whenever a fault, a restart or a replug may have changed the memory.
    pub(crate) fn disturbances(&self) -> u64 {
        self.disturbances
    }

    /// STATUS as it was found, or as the user has set it since. The driver changes only the
    /// selection and the direction, as it goes.
    pub(crate) fn own_status(&self) -> Option<Status> {
        self.own_status
    }

    /// Leaves memory, brightness and STATUS to the user's own commands.
    pub(crate) fn pause(&mut self, paused: bool) {
        self.paused = paused;
    }

    pub(crate) fn is_paused(&self) -> bool {
        self.paused
    }
}

impl Driver for Dca2x16Driver {
    fn baud(&self) -> u32 {
        self.search.baud()
    }

    fn handle_open(&mut self, now: Instant) {
        self.now = now;
        if self.contact != Contact::Lost {
            self.lose_unit();
        }
        self.port = Some(self.baud());
        self.channel.reset(self.baud());
    }

    fn handle_close(&mut self, now: Instant) {
        (self.now, self.port) = (now, None);
        self.lose_unit();
        self.search.start_over();
        self.channel.reset(self.baud());
    }

    fn handle_bytes(&mut self, now: Instant, bytes: &[u8]) {
        self.now = now;
        for &byte in bytes {
            if self.is_port_ready()
                && let Some(event) = self.channel.handle_byte(now, byte)
            {
                self.handle_event(event);
            }
        }
    }

    fn handle_line_error(&mut self, now: Instant) {
        self.now = now;
        if self.is_port_ready()
            && let Some(event) = self.channel.handle_line_error(now)
        {
            self.handle_event(event);
        }
    }

    fn handle_timeout(&mut self, now: Instant) {
        self.now = now;
        if let Some(event) = self.channel.handle_timeout(now) {
            self.handle_event(event);
        }
    }

    fn poll_transmit(&mut self, now: Instant) -> Option<Vec<u8>> {
        (self.now, self.wake) = (now, None);
        if !self.is_port_ready() || self.channel.deadline().is_some() {
            return None;
        }
        if self.contact == Contact::InStep && self.reliability.awaits_test() {
            self.queue.push_front((Purpose::Check, Command::Test));
        } else if self.queue.is_empty() {
            self.decide();
        }
        let (purpose, command) = self.queue.pop_front()?;
        let manner = match purpose {
            Purpose::Probe => Manner::Probing,
            Purpose::Check => Manner::Routine,
            Purpose::Request(_) | Purpose::Measure | Purpose::SavedStatus => Manner::Careful,
            _ if command.is_query() => Manner::Careful,
            _ => Manner::Brisk,
        };
        let expect = command.expect(self.shadow.status.map_or(Some(Lines::One), Status::lines));
        self.purpose = purpose;
        self.generator.handle_sent(now, &command);
        Some(self.channel.send(now, command, expect, manner))
    }

    fn poll_timeout(&self) -> Option<Instant> {
        let is_uploading = matches!(self.channel.in_flight(), Some(Command::UploadGenerator(_)));
        let progress = is_uploading.then(|| self.now + PROGRESS_STEP);
        earliest([self.channel.deadline().or(self.wake), progress]).filter(|_| self.is_port_ready())
    }

    fn state(&self) -> LinkState {
        let baud = self.baud();
        match &self.failing {
            _ if self.port.is_none() => LinkState::Closed,
            _ if self.search.is_exhausted() => LinkState::Trouble(
                "No DCA2X16 answers at 9600, 19200, 38400 or 57600 baud. It may be another \
                 make of controller. If not, check its power and the cable, and that this is the \
                 right port."
                    .into(),
            ),
            _ if self.contact == Contact::Lost => {
                LinkState::Searching(format!("Looking for a DCA2X16 at {baud} baud"))
            }
            Some((command, FAILURES_TO_TELL..)) => LinkState::Trouble(format!(
                "The controller passes the communication test, but “{command}” keeps failing. \
                 Check the cable, and look at the console."
            )),
            _ if self.is_ready() => LinkState::Connected(format!("DCA2X16 at {baud} baud")),
            _ => LinkState::Searching("Reading the controller's settings".into()),
        }
    }

    fn log(&self) -> &TrafficLog {
        &self.channel.log
    }
}
