//! `--save`: each sign that stores pages, and has a port, is given its playlist once.

use std::time::Duration;

use super::Failure;
use crate::device::JobState;
use crate::device::paged::PagedSign;
use crate::link::Instant;
use crate::studio::{FeedStatus, Runner, Studio, Tone};

/// From the command's start.
const WAIT_FOR_FEEDS: Duration = Duration::from_secs(15);
const NO_SIGN: &str =
    "--save needs a port with a sign that stores pages. An Arduino is saved to in the app.";

fn signs(studio: &Studio) -> impl Iterator<Item = (&Runner, &dyn PagedSign)> {
    let with_ports = studio.displays.all().iter().filter(|runner| runner.wants_port());
    with_ports.filter_map(|runner| Some((runner, runner.device().paged()?)))
}

fn tell_signs(studio: &mut Studio, action: fn(&mut dyn PagedSign)) {
    for id in Vec::from_iter(signs(studio).map(|(runner, _)| runner.id())) {
        let sign = studio.displays.get_mut(id).and_then(|it| it.device_mut().paged_mut());
        sign.into_iter().for_each(action);
    }
}

/// Says whether it has begun. It waits for the feeds, or dashes would be stored for their values.
pub fn begin(studio: &mut Studio) -> Result<bool, Failure> {
    let refuse = |why: &str| Err(Failure::Usage(format!("Nothing is saved. {why}")));
    let now = studio.moment().now;
    for name in signs(studio).flat_map(|(runner, _)| runner.value_names()) {
        match studio.feeds.status(now, &name) {
            None | Some(FeedStatus::Live | FeedStatus::NoReading(_)) => {}
            Some(FeedStatus::Unapproved) => {
                return refuse(&format!("{{{name}}} needs --allow-network."));
            }
            Some(_) if now < Instant::ZERO + WAIT_FOR_FEEDS => return Ok(false),
            Some(_) => return refuse(&format!("{{{name}}} has no value.")),
        }
    }
    if signs(studio).next().is_none() {
        return Err(Failure::Usage(NO_SIGN.into()));
    }
    if let Some(obstacle) = signs(studio).find_map(|(_, sign)| sign.standing().obstacle) {
        return refuse(&obstacle);
    }
    tell_signs(studio, |sign| sign.save());
    Ok(true)
}

/// Those of the signs that are ready.
fn jobs(studio: &Studio) -> impl Iterator<Item = JobState> {
    let ready = signs(studio).filter(|(runner, _)| runner.status().tone == Tone::Good);
    ready.map(|(_, sign)| sign.standing().job)
}

pub fn is_running(studio: &Studio) -> bool {
    jobs(studio).any(|job| matches!(job, JobState::Running { .. }))
}

/// Cuts short what still runs, which counts as a failure.
pub fn end(studio: &mut Studio) -> Result<(), Failure> {
    tell_signs(studio, |sign| sign.cancel());
    jobs(studio).try_for_each(|job| match job {
        JobState::Failed(cause) => Err(Failure::Port(cause)),
        _ => Ok(()),
    })
}
