//! Choosing a display's hardware, and how far that has come to work.

use super::{Runner, Studio, Tone};
use crate::device::{DeviceSetup, Hookup, JobState, Kind, Pin, PinFault};
use crate::link::LinkState;
use crate::project::{Display, DisplayId, Project};

/// One line of the checklist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub name: &'static str,
    /// What to do while this is the first that is not done.
    pub advice: &'static str,
    pub is_done: bool,
}

/// Turns to a display of this kind. It replaces one that has not been set up, and takes over its message.
pub fn choose(studio: &mut Studio, kind: Kind) {
    let Display { device, contents, .. } = studio.display();
    let is_untouched = studio.project().displays.len() == 1
        && device.kind() != kind
        && *device == device.kind().default_setup()
        && !studio.selected().wants_port();
    let mut new = Project::new(kind).displays.remove(0);
    let entries = contents.values().flat_map(|content| &content.entries);
    let messages = Vec::from_iter(entries.map(|entry| entry.message.as_str()));
    let plays_content = new.device.capabilities().plays_content;
    if !is_untouched || !(plays_content || new.device.take_messages(&messages)) {
        return super::projects::show_device(studio, kind);
    }
    studio.end_gesture();
    studio.edit_display("choosing the hardware", |display| {
        if display.name == display.device.kind().name() {
            display.name.clone_from(&new.name);
        }
        display.device = new.device;
        display.contents.retain(|_, _| plays_content);
    });
}

pub fn hookup(studio: &Studio, display: DisplayId) -> Hookup {
    let project = studio.project();
    project.display(display).map(|it| project.hookup(it)).unwrap_or_default()
}

/// Says so if this change to the selected display's setup would put an output on a wrong pin.
pub fn check_setup<S: DeviceSetup>(studio: &Studio, change: &dyn Fn(&mut S)) -> Result<(), String> {
    let mut display = studio.display().clone();
    S::of_mut(&mut display.device).into_iter().for_each(change);
    let fault = studio.project().hookup(&display).faults().into_iter().find(PinFault::may_do_harm);
    fault.map_or(Ok(()), |fault| Err(fault.to_string()))
}

/// The analog channels that a new sensor of the selected display can have.
pub fn fitting_channels(studio: &Studio) -> Vec<u8> {
    let runner = studio.selected();
    let Some(arduino) = runner.device().arduino() else { return Vec::new() };
    let mut channels = arduino.session().pins.usable_channels();
    if !runner.has_told_pins() {
        let hookup = studio.display().device.hookup(studio.display().board.as_deref());
        channels.retain(|&channel| hookup.has_free(Pin::Analog(channel)));
    }
    channels
}

/// Whether a port may be asked for. If not, the user is told why.
pub fn may_connect(studio: &mut Studio, display: DisplayId) -> bool {
    let mut faults = studio.displays.get(display).into_iter().flat_map(|it| &it.pin_faults);
    let Some(fault) = faults.find(|fault| fault.may_do_harm()) else { return true };
    studio.warn(format!("Nothing is connected. {fault}"));
    false
}

/// Whether connecting, installing or saving has gone wrong.
pub fn has_failed(runner: &Runner) -> bool {
    let device = runner.device();
    let installing = device.arduino().map(|arduino| arduino.installer().state());
    let job = installing.or_else(|| Some(device.paged()?.standing().job));
    runner.status().tone == Tone::Bad || matches!(job, Some(JobState::Failed(_)))
}

/// What can be told from the wire, in the order in which it comes right.
pub fn checklist(runner: &Runner) -> Vec<Step> {
    let device = runner.device();
    let Some(link) = device.connection() else { return Vec::new() };
    let is_open = runner.wants_port() && link.state() != LinkState::Closed;
    let step = |name, advice, is_done| Step { name, advice, is_done: is_open && is_done };
    let port = |advice| step("Port", advice, true);
    let Some(arduino) = device.arduino() else {
        let advice = "It may be another sort of sign. If not, check its power, and that transmit and receive are crossed.";
        let answer = link.can_answer().then(|| step("Answer", advice, link.is_ready()));
        let port = port("Wire it as drawn, plug in the adapter, and press Connect.");
        return [port].into_iter().chain(answer).collect();
    };
    let has_firmware = arduino.session().identity().is_some() && !arduino.needs_firmware();
    let firmware_advice = match arduino.installer().is_running() {
        true => "Leave the board plugged in until the writing has ended.",
        false => "If no firmware answers within a few seconds, press Install firmware.",
    };
    let mut steps = vec![
        port(
            "Wire it as drawn, and plug in the board. Press Install firmware for a new Uno or Nano, and otherwise Connect.",
        ),
        step("Firmware", firmware_advice, has_firmware),
    ];
    steps.extend(arduino.modules_answer().map(|all_answer| {
        let advice = "Check the modules’ wires, and what is set under Modules.";
        step("Modules found", advice, has_firmware && all_answer)
    }));
    steps
}
