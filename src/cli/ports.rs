//! Which display has which port, and waiting for one that is absent.

use std::io::ErrorKind;
use std::path::Path;
use std::time::Instant;

use serialport::SerialPortType;

use super::Failure;
use super::event::Events;
use super::log::Log;
use super::port_worker::{PortNews, PortWorker};
use crate::link::{PortEvent, PortRequest};
use crate::project::{Display, DisplayId, Project};
use crate::serial::{Error, Port};
use crate::studio::{PortUpdate, Studio, Tone};

pub struct Ports {
    /// As they were given: `[DISPLAY=]PATH`.
    arguments: Vec<String>,
    claims: Vec<Claim>,
    openings: u64,
    events: Events,
}

struct Claim {
    display: DisplayId,
    path: String,
    worker: PortWorker,
    /// A number for the time from asking for the port until losing it, if it has been asked for.
    opening: Option<u64>,
    is_open: bool,
    /// After the first try, any failure may be that of an adapter which is just being plugged in.
    was_tried: bool,
}

impl Ports {
    pub fn new(arguments: Vec<String>, events: Events) -> Self {
        Self { arguments, claims: Vec::new(), openings: 0, events }
    }

    /// Matches the ports to a project's displays. One that keeps its display stays open.
    pub fn assign(&mut self, project: &Project, studio: &mut Studio) -> Result<(), String> {
        let wanted = resolve_all(&self.arguments, project)?;
        let was_tried = !self.claims.is_empty();
        for claim in self.claims.extract_if(.., |it| !wanted.contains(&(it.display, &it.path))) {
            studio.displays.disconnect(studio.moment().now, claim.display);
        }
        for (display, path) in wanted {
            if self.claims.iter().all(|claim| claim.display != display) {
                self.claims.push(Claim {
                    display,
                    path: path.into(),
                    worker: PortWorker::spawn(Port::new(path), self.events.clone()),
                    opening: None,
                    is_open: false,
                    was_tried,
                });
            }
        }
        Ok(())
    }

    /// Has each display that lacks its port ask for it.
    pub fn claim(&self, studio: &mut Studio) {
        for claim in &self.claims {
            if studio.displays.get(claim.display).is_some_and(|runner| !runner.wants_port()) {
                studio.handle_port_update(claim.display, PortUpdate::Chosen);
            } else if claim.opening.is_none() {
                studio.handle_port_update(claim.display, PortUpdate::Found);
            }
        }
    }

    pub fn carry_out(
        &mut self,
        display: DisplayId,
        request: PortRequest,
        studio: &mut Studio,
        log: &mut Log,
    ) {
        let Some(claim) = self.claims.iter_mut().find(|claim| claim.display == display) else {
            return;
        };
        if matches!(request, PortRequest::Open(..) | PortRequest::Reset(_)) {
            self.openings += 1;
            (claim.opening, claim.is_open) = (claim.opening.or(Some(self.openings)), false);
        }
        if claim.opening.is_some_and(|opening| !claim.worker.request(opening, request)) {
            claim.lose(&format!("{} takes no more bytes.", claim.path), studio, log);
        }
    }

    pub fn handle(
        &mut self,
        opening: u64,
        news: PortNews,
        studio: &mut Studio,
        log: &mut Log,
    ) -> Result<(), Failure> {
        let Some(claim) = self.claims.iter_mut().find(|it| it.opening == Some(opening)) else {
            return Ok(());
        };
        let mut pass_on =
            |event| studio.handle_port_update(claim.display, PortUpdate::Event(event));
        match (news, std::mem::replace(&mut claim.was_tried, true)) {
            (PortNews::Opened, _) => {
                claim.is_open = true;
                log.forget(&claim.path);
                pass_on(PortEvent::Opened);
            }
            (PortNews::Bytes(bytes), _) => pass_on(PortEvent::Bytes(bytes)),
            (PortNews::Failed(error), false) if !is_absence(&error) => {
                return Err(Failure::Port(error.to_string()));
            }
            (PortNews::Failed(error), _) => claim.lose(&error.to_string(), studio, log),
        }
        Ok(())
    }

    /// Whether each port has been tried once.
    pub fn are_tried(&self) -> bool {
        self.claims.iter().all(|claim| claim.was_tried)
    }

    pub fn check_all_answer(&self, studio: &Studio) -> Result<(), Failure> {
        self.claims.iter().try_for_each(|Claim { path, display, is_open, .. }| {
            let status = studio.displays.get(*display).map(|runner| runner.status());
            match status.filter(|status| status.tone != Tone::Good) {
                None => Ok(()),
                Some(_) if !is_open => Err(Failure::Port(format!(
                    "{path} is not open. `glowline ports` lists the ports."
                ))),
                Some(status) => {
                    Err(Failure::Port(format!("No device answers on {path} yet. {}", status.text)))
                }
            }
        })
    }

    pub fn finish(self, deadline: Instant) {
        self.claims.into_iter().for_each(|claim| claim.worker.finish(deadline));
    }
}

impl Claim {
    fn lose(&mut self, cause: &str, studio: &mut Studio, log: &mut Log) {
        self.opening.take().inspect(|&opening| self.worker.give_up(opening));
        self.is_open = false;
        studio.handle_port_update(self.display, PortUpdate::Lost);
        log.say_once(&self.path, &format!("{cause} Waiting for it."));
    }
}

fn is_absence(error: &Error) -> bool {
    matches!(error, Error::Open { cause, port } if cause.kind() == ErrorKind::NotFound && !Path::new(port).exists())
}

/// Each argument's display and path.
pub fn resolve_all<'a>(
    arguments: &'a [String],
    project: &'a Project,
) -> Result<Vec<(DisplayId, &'a str)>, String> {
    let mut resolved = Vec::new();
    for argument in arguments {
        let (display, path) = resolve(argument, project)?;
        if resolved.iter().any(|&(id, other)| id == display.id || other == path) {
            return Err(format!(
                "“{}” or {path} is named twice. Give each display one port of its own.",
                display.name
            ));
        }
        resolved.push((display.id, path));
    }
    Ok(resolved)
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
        super::output::tell("There are no serial ports. Check the cable and the adapter's driver.");
    }
    Ok(lines)
}
