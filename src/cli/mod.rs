//! The `glowline` command: a second host for the studio, with the computer's ports, network and files.

mod arguments;
#[cfg(unix)]
mod background;
mod check;
mod event;
mod failure;
mod feeds;
mod host;
mod input;
mod locale;
mod log;
mod mqtt;
mod output;
mod port_worker;
mod ports;
mod project_file;
mod saving;
mod secrets;
mod serve;
mod service;
mod state_file;
mod terminal;
#[cfg(all(test, unix))]
mod tests;
mod tls;
mod worker;

use std::io::{Write, stdout};
use std::process::ExitCode;

use clap::Parser;

use self::arguments::{Arguments, Command, RunOptions};
use self::failure::Failure;
use self::host::Host;
use self::project_file::ProjectFile;
use crate::device::Kind;
use crate::link::Instant;
use crate::project::Project;
use crate::show::{Content, Message};

/// Runs the command, as its arguments say.
pub fn main() -> ExitCode {
    #[cfg(unix)]
    background::block_signals();
    let Err(failure) = carry_out(Arguments::parse().command) else { return ExitCode::SUCCESS };
    output::tell(&format!("error: {failure}"));
    ExitCode::from(failure.exit_code())
}

fn carry_out(command: Command) -> Result<(), Failure> {
    match command {
        Command::Run { options, playing } => {
            let mut file = ProjectFile::new(options.project.clone(), options.allow_code_page);
            let mut host = Host::new(file.read()?, Some(file), options)?;
            host.wants_to_save = playing.save;
            host.run(playing.seconds)
        }
        Command::Show { device, port, brightness, message, playing } => {
            let mut project = project_showing(device, &message)?;
            project.displays[0].brightness = brightness.into();
            let mut host = Host::new(
                project,
                None,
                RunOptions { ports: vec![port], ..RunOptions::default() },
            )?;
            host.wants_to_save = playing.save || host.shows_only_saved();
            host.run(playing.seconds)
        }
        Command::Service(options) => service::unit(&options).map(|lines| print(&lines)),
        Command::Ports => ports::list().map(|lines| print(&lines)),
        Command::Check { project } => {
            let (lines, outcome) = check::report(ProjectFile::new(project, false).read()?);
            print(&lines);
            outcome
        }
    }
}

fn project_showing(kind: Kind, message: &str) -> Result<Project, Failure> {
    if let Some(mistake) = Message::parse(message).mistakes().first() {
        return Err(Failure::Usage(format!(
            "The message has a mistake. {}",
            mistake.explain(message)
        )));
    }
    let mut project = Project::new(kind);
    let display = &mut project.displays[0];
    let first = display.device.start(Instant::ZERO).zones().first().map(|zone| zone.id);
    display.contents.extend(first.map(|zone| (zone, Content::message(message).into())));
    project.check().map_err(Failure::Usage)?;
    Ok(project)
}

/// A reader that has gone, as `head` does, is no failure.
fn print(lines: &[String]) {
    lines.iter().for_each(|line| _ = writeln!(stdout(), "{}", output::printable(line)));
}
