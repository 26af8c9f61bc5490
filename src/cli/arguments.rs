use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, value_parser};

use crate::device::Kind;

const EXIT_CODES: &str = "Exit codes: 2 for bad usage, 3 for a bad file, 4 for a port.";
const VALUES: &str =
    "Lines of name=value on standard input set the values that messages show as {name}.";

/// Plays Glowline's projects on LED displays, without a browser.
#[derive(Parser)]
#[command(name = "glowline", version, after_help = EXIT_CODES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Play a project. With no port, draw its displays in the terminal
    #[command(after_help = VALUES)]
    Run {
        #[command(flatten)]
        options: RunOptions,
        #[command(flatten)]
        playing: Playing,
    },
    /// Show one message, on a device as a new display in the app has it
    #[command(after_help = VALUES)]
    Show {
        #[arg(long, value_name = "NAME", value_parser = devices(), ignore_case = true)]
        device: Kind,
        #[arg(long, value_name = "PATH")]
        port: String,
        #[arg(long, value_name = "PERCENT", default_value_t = 80, value_parser = value_parser!(u8).range(..=100))]
        brightness: u8,
        /// As in the app's Message box
        #[arg(allow_negative_numbers = true)]
        message: String,
        #[command(flatten)]
        playing: Playing,
    },
    /// List this computer's serial ports
    Ports,
    /// Name a project's mistakes, and the addresses that it would contact
    Check {
        /// An exported file, or a link in quotes
        project: String,
    },
}

#[derive(Args, Default)]
pub struct RunOptions {
    /// An exported file, which is read again when it changes, or a link in quotes
    pub project: String,
    /// A display's serial port. Name the display if the project has several
    #[arg(long = "port", value_name = "[DISPLAY=]PATH")]
    pub ports: Vec<String>,
    /// Contact the project's feeds, which `glowline check` lists
    #[arg(long)]
    pub allow_network: bool,
    /// Send a text sign the bytes beyond ASCII that the project allows. Some may be its commands
    #[arg(long)]
    pub allow_code_page: bool,
    /// A file of NAME=SECRET lines, which stand in for environment variables
    #[arg(long, value_name = "FILE", requires = "allow_network")]
    pub secrets: Option<PathBuf>,
    /// Where counts, texts and times are kept for the next start [default: beside the project]
    #[arg(long, value_name = "FILE")]
    pub state: Option<PathBuf>,
}

#[derive(Args)]
pub struct Playing {
    /// Stop after this long
    #[arg(long = "for", value_name = "SECONDS")]
    pub seconds: Option<u32>,
}

fn devices() -> impl TypedValueParser<Value = Kind> {
    let with_ports = Kind::ALL.iter().filter(|kind| kind.has_port());
    PossibleValuesParser::new(with_ports.map(|kind| kind.slug()))
        .try_map(|slug| Kind::from_slug(&slug).ok_or("no such device"))
}
