//! What `glowline check` says of a project. It opens no port and contacts nothing.

use std::time::Duration;

use super::Failure;
use super::host::new_studio;
use super::locale::SystemLocale;
use super::secrets::{Contact, contacts};
use crate::device::Zone;
use crate::device::paged::Standing;
use crate::project::{Display, Project};
use crate::show::{Content, Message};
use crate::studio::{Moment, Runner, projects};

/// By then a simulated unit has told its zones, and has been sent a picture.
const SIMULATED_STEPS: u32 = 30;
const STEP: Duration = Duration::from_millis(100);

pub fn report(project: Project) -> (Vec<String>, Result<(), Failure>) {
    let locale = SystemLocale::default();
    let (remarks, mut studio) = (locale.remarks(), new_studio(locale));
    projects::replace(&mut studio, project);
    for _ in 0..SIMULATED_STEPS {
        let Moment { now, time } = studio.moment();
        studio.set_clock(Moment { now: now + STEP, time: time + STEP });
        studio.settle();
    }

    let (mut lines, mut mistakes) = (Vec::new(), 0);
    for (display, runner) in studio.project().displays.iter().zip(studio.displays.all()) {
        lines.push(format!("{}: {}", display.name, display.device.kind().description().noun));
        let found = mistakes_of(display, runner);
        mistakes += found.len();
        lines.extend(found.iter().map(|mistake| format!("  {mistake}")));
        let mut notices = runner.notices();
        for zone in runner.zones().filter(|_| display.device.capabilities().frames) {
            let is_sound = |message: &&String| Message::parse(message).mistakes().is_empty();
            for message in messages_of(display, zone).iter().filter(is_sound) {
                let mut player = zone.player();
                player.set_content(&Content::message(message));
                notices.extend(studio.with_surroundings(display.id, |around| {
                    player.render(Duration::ZERO, around).notices
                }));
            }
        }
        if let Some(Standing { obstacle, losses, .. }) =
            runner.device().paged().map(|it| it.standing())
        {
            notices.extend(obstacle.into_iter().chain(losses));
        }
        notices.sort();
        notices.dedup();
        lines.extend(notices.iter().map(|notice| format!("  note: {notice}")));
    }
    lines.extend(remarks.take().iter().map(|remark| format!("note: {remark}")));

    let before = lines.len();
    for Contact { name, verb, address, variables, .. } in contacts(studio.project()) {
        lines.push(format!("{name} {verb} {address}"));
        lines.extend(variables.iter().map(|variable| format!("  needs {variable}")));
    }
    if lines.len() == before {
        lines.push("It contacts no address.".into());
    }
    let failure = || {
        Failure::File(
            "The project's messages have mistakes. Mend them in the app, and export it again."
                .into(),
        )
    };
    (lines, if mistakes == 0 { Ok(()) } else { Err(failure()) })
}

/// A line for each mistake in a display's messages.
pub fn mistakes_of(display: &Display, runner: &Runner) -> Vec<String> {
    let mut lines = Vec::new();
    for zone in runner.zones() {
        for (message, number) in messages_of(display, zone).iter().zip(1..) {
            lines.extend(Message::parse(message).mistakes().iter().map(|mistake| {
                format!("mistake in {}, message {number}: {}", zone.name, mistake.explain(message))
            }));
        }
    }
    lines
}

fn messages_of(display: &Display, zone: &Zone) -> Vec<String> {
    match display.contents.get(&zone.id) {
        Some(content) => content.entries.iter().map(|entry| entry.message.clone()).collect(),
        None => display.device.own_messages(),
    }
}
