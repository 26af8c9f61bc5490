//! A display on one of this computer's serial ports. Needs the `serialport` feature.

mod error;
mod port;
#[cfg(all(test, unix))]
mod tests;
mod time_zones;

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Duration;

pub use error::Error;
use jiff::Timestamp;

pub(crate) use self::port::Port;
pub(crate) use self::time_zones::SystemTimeZones;
use crate::device::paged::Standing;
use crate::device::{Device, JobState, Kind, LedColour, Setup};
use crate::font::Library;
use crate::frame::Brightness;
use crate::link::{Connection, Instant, LinkState, PortEvent, PortRequest, earliest};
use crate::playback::Playback;
use crate::show::{Content, Message, Surroundings};

/// Every driver has found its device or given its advice well before this.
const LONGEST_SEARCH: Duration = Duration::from_secs(30);
const LONGEST_MEASUREMENT: Duration = Duration::from_secs(3);

/// A device on a serial port, and the message that it shows.
///
/// It has no thread: bytes move only while it is opened, run or asked for a sensor. It never erases
/// a device, and stores a message only on a sign that has no other way to [`show`](Self::show) it. The [crate's front page](crate) has an example.
pub struct SerialDisplay {
    device: Box<dyn Device>,
    port: Port,
    playback: Playback,
    /// Of the first zone. The others stay dark.
    content: Arc<Content>,
    brightness: Brightness,
    /// The readings that a message or a caller has asked for.
    wanted_values: BTreeSet<String>,
    opened: std::time::Instant,
}

impl SerialDisplay {
    /// Opens a port such as `/dev/ttyUSB0` or `COM3`, waits for the device to answer if it can, and
    /// clears it.
    ///
    /// `device` is its name in the app's `?device=` links. It is set up as a new display in the app is.
    pub fn open(device: &str, port: &str) -> Result<Self, Error> {
        let kind = Kind::from_slug(device).ok_or_else(|| Error::UnknownDevice(device.into()))?;
        Self::start(&kind.default_setup(), port)
    }

    /// Like [`open`](Self::open), for other modules or zones than a new display has.
    ///
    /// `setup` is the JSON of a display's `device` field in a project that the app has exported.
    pub fn open_with_setup(setup: &str, port: &str) -> Result<Self, Error> {
        let setup: Setup = serde_json::from_str(setup.trim_start_matches('\u{FEFF}'))
            .map_err(|error| Error::Setup(format!("{error}.")))?;
        setup.check().map_err(Error::Setup)?;
        Self::start(&setup, port)
    }

    /// Draws with a wiring that was learned in the app, from the bytes of its exported file.
    pub fn load_wiring(&mut self, file: &[u8]) -> Result<(), Error> {
        self.device.load_wiring(file).map_err(Error::Wiring)
    }

    /// Gives the first zone a message in the syntax of [`Message`], for [`run_for`](Self::run_for)
    /// to play. Text that does not fit scrolls. After an error the last message stays.
    ///
    /// A sign that shows only what it stores is written once for each new message, which takes about a
    /// second of running. Its memory may wear, so do not give it a stream of them.
    pub fn show(&mut self, message: &str) -> Result<(), Error> {
        if let Some(mistake) = Message::parse(message).mistakes().first() {
            return Err(Error::Message(mistake.clone()));
        }
        let before = std::mem::replace(&mut self.content, Content::message(message).into());
        if let Some(sign) = self.device.paged_mut().filter(|sign| sign.shows_only_saved())
            && (before != self.content || matches!(sign.standing().job, JobState::Failed(_)))
        {
            sign.save();
        }
        self.playback.render_again();
        Ok(())
    }

    /// Sets the brightness, which starts at 80%.
    pub fn set_brightness(&mut self, brightness: Brightness) {
        self.brightness = brightness;
    }

    /// Plays the message for this long. [`Duration::MAX`] is for ever.
    ///
    /// It ends early if the port is lost or the device stops answering. A later call tries again.
    pub fn run_for(&mut self, duration: Duration) -> Result<(), Error> {
        self.run_until(duration, |_| false).map(drop)
    }

    /// The latest reading of the sensor that a message would name as `{name}`. It plays on for up
    /// to three seconds while there is none, and then gives `None`.
    pub fn read_sensor(&mut self, name: &str) -> Result<Option<f64>, Error> {
        let name = name.to_lowercase();
        let reading = |display: &Self| display.device.readings().get(&name)?.number("");
        self.wanted_values.insert(name.clone());
        self.run_until(LONGEST_MEASUREMENT, |display| reading(display).is_some())?;
        Ok(reading(self))
    }

    /// What the app would say about the picture so far, such as a character that cannot be shown.
    pub fn notices(&self) -> Vec<String> {
        let mut notices = self.playback.notices(&*self.device);
        if let Some(sign) = self.device.paged().filter(|sign| sign.shows_only_saved()) {
            let Standing { job, losses, .. } = sign.standing();
            notices.extend(if let JobState::Failed(cause) = job { vec![cause] } else { losses });
        }
        notices
    }

    fn start(setup: &Setup, port: &str) -> Result<Self, Error> {
        let mut device = setup.start(Instant::ZERO);
        let connection = device.connection_mut();
        connection.ok_or_else(|| Error::NoPort(setup.kind().name()))?.use_port(Instant::ZERO);
        let mut display = Self {
            device,
            port: Port::new(port),
            playback: Playback::new(Instant::ZERO),
            content: Arc::default(),
            brightness: Brightness::from(80),
            wanted_values: BTreeSet::new(),
            opened: std::time::Instant::now(),
        };
        let is_ready = |it: &Self| it.device.connection().is_some_and(Connection::is_ready);
        if !display.run_until(LONGEST_SEARCH, is_ready)? {
            let advice =
                "It may be another device. If not, check its power, the cable and the port.";
            return Err(display.no_answer(advice.into()));
        }
        Ok(display)
    }

    /// Says whether `done` came to hold within the limit.
    fn run_until(&mut self, limit: Duration, done: impl Fn(&Self) -> bool) -> Result<bool, Error> {
        let end = self.now() + limit;
        // What came in since the last call is read before anything is sent.
        let mut wait = Duration::ZERO;
        loop {
            if let Err(error) = self.exchange(wait) {
                self.port.close();
                self.with_connection(|connection, now| connection.use_port(now));
                return Err(error);
            }
            if let LinkState::Trouble(advice) = self.state() {
                return Err(self.no_answer(advice));
            }
            let (is_done, now) = (done(self), self.now());
            if is_done || now >= end {
                return Ok(is_done);
            }
            let link = self.device.connection().and_then(Connection::poll_timeout);
            let next = earliest([link, self.device.poll_timeout(), self.playback.poll_timeout()]);
            wait = next.map_or(end, |next| next.min(end)) - now;
        }
    }

    /// Waits for bytes, brings the device up to date, and sends what its driver has queued.
    fn exchange(&mut self, wait: Duration) -> Result<(), Error> {
        let bytes = self.port.read(wait)?;
        if !bytes.is_empty() {
            self.report(PortEvent::Bytes(bytes));
        }
        self.with_connection(|connection, now| connection.handle_timeout(now));
        self.play();
        while let Some(request) = self.poll_request() {
            match request {
                PortRequest::Open(baud, framing) => {
                    self.port.open(baud, framing)?;
                    self.report(PortEvent::Opened);
                }
                PortRequest::Reset(_) => unreachable!("only the app installs firmware"),
                PortRequest::WriteAtClose(bytes) => self.port.write_at_close(bytes),
                PortRequest::Write(bytes) => self.port.write(&bytes)?,
            }
        }
        Ok(())
    }

    fn play(&mut self) {
        let (now, values, device) = (self.now(), self.device.readings(), &mut *self.device);
        let surroundings = Surroundings {
            time: Timestamp::now(),
            time_zones: &SystemTimeZones,
            values: &values,
            fonts: &Library::default(),
        };
        self.playback.render(now, device, surroundings, &|index, _| match index {
            0 => Arc::clone(&self.content),
            _ => Arc::default(),
        });
        self.wanted_values.extend(self.playback.value_names());
        let light = (self.brightness, LedColour::default());
        self.playback.show(now, device, surroundings, light, &self.wanted_values);
    }

    fn poll_request(&mut self) -> Option<PortRequest> {
        let now = self.now();
        self.device.connection_mut()?.poll_request(now)
    }

    fn report(&mut self, event: PortEvent) {
        self.with_connection(|connection, now| connection.handle_port_event(now, event));
    }

    fn with_connection(&mut self, act: impl FnOnce(&mut dyn Connection, Instant)) {
        let now = self.now();
        if let Some(connection) = self.device.connection_mut() {
            act(connection, now);
        }
    }

    fn state(&self) -> LinkState {
        self.device.connection().map_or(LinkState::Closed, Connection::state)
    }

    fn no_answer(&self, advice: String) -> Error {
        Error::NoAnswer { port: self.port.name().into(), advice }
    }

    fn now(&self) -> Instant {
        Instant::ZERO + self.opened.elapsed()
    }
}

impl std::fmt::Debug for SerialDisplay {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (f.debug_struct("SerialDisplay"))
            .field("port", &self.port.name())
            .field("state", &self.state())
            .finish_non_exhaustive()
    }
}
