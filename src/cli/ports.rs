//! Which display has which port, and waiting for one that is absent.

use std::io::ErrorKind;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use serialport::SerialPortType;

use super::Failure;
use super::event::{Event, PortMessage};
use super::log::Log;
use crate::link::{PortEvent, PortRequest};
use crate::project::{Display, DisplayId, Project};
use crate::serial::{Error, Port};
use crate::studio::{PortUpdate, Studio, Tone};

/// How soon a reader sees that its port is to be closed.
const READ_WAIT: Duration = Duration::from_millis(100);
/// Lets a long reply gather, as a USB adapter would, so that the studio does not wake for each byte.
const PAUSE_AFTER_READ: Duration = Duration::from_millis(2);

pub struct Ports {
    /// As they were given: `[DISPLAY=]PATH`.
    arguments: Vec<String>,
    claims: Vec<Claim>,
    openings: u64,
    sender: Sender<Event>,
}

struct Claim {
    display: DisplayId,
    port: Port,
    reader: Option<Reader>,
    is_lost: bool,
    /// After the first try, any failure may be that of an adapter which is just being plugged in.
    was_tried: bool,
}

struct Reader {
    opening: u64,
    stops: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl Ports {
    pub fn new(arguments: Vec<String>, sender: Sender<Event>) -> Self {
        Self { arguments, claims: Vec::new(), openings: 0, sender }
    }

    /// Matches the ports to a project's displays. One that keeps its display stays open.
    pub fn assign(&mut self, project: &Project, studio: &mut Studio) -> Result<(), String> {
        let mut wanted: Vec<(DisplayId, &str)> = Vec::new();
        for argument in &self.arguments {
            let (display, path) = resolve(argument, project)?;
            if wanted.iter().any(|&(id, other)| id == display.id || other == path) {
                return Err(format!(
                    "“{}” or {path} is named twice. Give each display one port of its own.",
                    display.name
                ));
            }
            wanted.push((display.id, path));
        }
        let was_tried = !self.claims.is_empty();
        for claim in
            self.claims.extract_if(.., |it| !wanted.contains(&(it.display, it.port.name())))
        {
            studio.displays.disconnect(studio.moment().now, claim.display);
        }
        for (display, path) in wanted {
            if self.claims.iter().all(|claim| claim.display != display) {
                self.claims.push(Claim {
                    display,
                    port: Port::new(path),
                    reader: None,
                    is_lost: true,
                    was_tried,
                });
            }
        }
        Ok(())
    }

    /// Has each display that lacks its port ask for it.
    pub fn claim(&mut self, studio: &mut Studio) {
        for claim in &mut self.claims {
            let is_new =
                studio.displays.get(claim.display).is_some_and(|runner| !runner.wants_port());
            if std::mem::take(&mut claim.is_lost) || is_new {
                claim.reader = None;
                studio.handle_port_update(
                    claim.display,
                    if is_new { PortUpdate::Chosen } else { PortUpdate::Found },
                );
            }
        }
    }

    pub fn carry_out(
        &mut self,
        display: DisplayId,
        request: PortRequest,
        studio: &mut Studio,
        log: &mut Log,
    ) -> Result<(), Failure> {
        let Some(claim) = self.claims.iter_mut().find(|claim| claim.display == display) else {
            return Ok(());
        };
        let outcome = match request {
            PortRequest::Write(bytes) => claim.port.write(&bytes),
            PortRequest::Open(baud) | PortRequest::Reset(baud) => {
                self.openings += 1;
                claim.open(baud, self.openings, &self.sender).map(|()| {
                    log.forget(claim.port.name());
                    studio.handle_port_update(display, PortUpdate::Event(PortEvent::Opened));
                })
            }
        };
        match (outcome, std::mem::replace(&mut claim.was_tried, true)) {
            (Ok(()), _) => {}
            (Err(error), false) if !is_absence(&error) => {
                return Err(Failure::Port(error.to_string()));
            }
            (Err(error), _) => claim.lose(&error, studio, log),
        }
        Ok(())
    }

    pub fn handle(
        &mut self,
        PortMessage(opening, read): PortMessage,
        studio: &mut Studio,
        log: &mut Log,
    ) {
        let is_its =
            |claim: &&mut Claim| claim.reader.as_ref().is_some_and(|it| it.opening == opening);
        match (self.claims.iter_mut().find(is_its), read) {
            (Some(claim), Ok(bytes)) => {
                studio.handle_port_update(claim.display, PortUpdate::Event(PortEvent::Bytes(bytes)))
            }
            (Some(claim), Err(error)) => claim.lose(&error, studio, log),
            (None, _) => {}
        }
    }

    pub fn check_all_answer(&self, studio: &Studio) -> Result<(), Failure> {
        self.claims.iter().try_for_each(|claim| {
            let (path, status) =
                (claim.port.name(), studio.displays.get(claim.display).map(|it| it.status()));
            match status.filter(|status| status.tone != Tone::Good) {
                None => Ok(()),
                Some(_) if claim.reader.is_none() => Err(Failure::Port(format!(
                    "{path} is not open. `glowline ports` lists the ports."
                ))),
                Some(status) => {
                    Err(Failure::Port(format!("No device answers on {path} yet. {}", status.text)))
                }
            }
        })
    }
}

impl Claim {
    fn open(&mut self, baud: u32, opening: u64, sender: &Sender<Event>) -> Result<(), Error> {
        // The last reader holds the port until it has ended.
        self.reader = None;
        self.port.open(baud)?;
        let (mut port, sender, stops) =
            (self.port.try_clone()?, sender.clone(), Arc::new(AtomicBool::new(false)));
        let thread = thread::spawn({
            let stops = stops.clone();
            move || {
                while !stops.load(Ordering::Relaxed) {
                    let read = port.read(READ_WAIT);
                    stops.fetch_or(read.is_err(), Ordering::Relaxed);
                    if !read.as_ref().is_ok_and(Vec::is_empty) {
                        sender.send(Event::Port(PortMessage(opening, read))).ok();
                        thread::sleep(PAUSE_AFTER_READ);
                    }
                }
            }
        });
        self.reader = Some(Reader { opening, stops, thread: Some(thread) });
        Ok(())
    }

    fn lose(&mut self, error: &Error, studio: &mut Studio, log: &mut Log) {
        (self.reader, self.is_lost) = (None, true);
        self.port.close();
        studio.handle_port_update(self.display, PortUpdate::Lost);
        log.say_once(self.port.name(), &format!("{error} Waiting for it."));
    }
}

impl Drop for Reader {
    fn drop(&mut self) {
        self.stops.store(true, Ordering::Relaxed);
        self.thread.take().map(JoinHandle::join);
    }
}

fn is_absence(error: &Error) -> bool {
    matches!(error, Error::Open { cause, port } if cause.kind() == ErrorKind::NotFound && !Path::new(port).exists())
}

fn resolve<'a>(argument: &'a str, project: &'a Project) -> Result<(&'a Display, &'a str), String> {
    let candidates = Vec::from_iter(project.with_ports());
    let names = || Vec::from_iter(candidates.iter().map(|it| format!("“{}”", it.name))).join(", ");
    match (argument.rsplit_once('='), &candidates[..]) {
        (_, []) => Err(
            "No display of this project has a port. In the app, add one that shows its picture."
                .into(),
        ),
        (Some((name, path)), _) => match Vec::from_iter(
            candidates.iter().filter(|it| it.name.to_lowercase() == name.to_lowercase()),
        )[..]
        {
            [display] => Ok((display, path)),
            [] => Err(format!("No display with a port is named “{name}”. There are {}.", names())),
            _ => Err(format!("Several displays are named “{name}”. Rename one in the app.")),
        },
        (None, [only]) => Ok((only, argument)),
        (None, _) => Err(format!(
            "Say which display is on {argument}, as in --port NAME={argument}. There are {}.",
            names()
        )),
    }
}

/// A line for each port, with the name that outlasts a replug where the system has one.
pub fn list() -> Result<Vec<String>, Failure> {
    let ports = serialport::available_ports()
        .map_err(|cause| Failure::Port(format!("Cannot list the ports: {cause}.")))?;
    let lasting = std::fs::read_dir("/dev/serial/by-id").into_iter().flatten().flatten();
    let lasting = Vec::from_iter(
        lasting.filter_map(|entry| Some((entry.path().canonicalize().ok()?, entry.path()))),
    );
    let lines = Vec::from_iter(ports.into_iter().map(|port| {
        let mut words = vec![port.port_name];
        let also = lasting.iter().find(|(target, _)| *target == Path::new(&words[0]));
        words.extend(also.map(|(_, path)| path.display().to_string()));
        if let SerialPortType::UsbPort(usb) = port.port_type {
            words.push(format!("{:04x}:{:04x}", usb.vid, usb.pid));
            words.extend(usb.manufacturer.into_iter().chain(usb.product));
        }
        words.join("  ")
    }));
    if lines.is_empty() {
        super::log::write("There are no serial ports. Check the cable and the adapter's driver.");
    }
    Ok(lines)
}
