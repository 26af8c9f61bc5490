use std::net::SocketAddr;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, value_parser};
use percent_encoding::percent_decode_str;

use super::serve::parse_address;
use crate::device::Kind;
use crate::project::{Broker, Project};

const EXIT_CODES: &str = "Exit codes: 2 for bad usage, 3 for a bad file, 4 for a port.";
const VALUES: &str =
    "Each line on standard input is an action, such as name=value, /add home 1 or /notify Hello.";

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
    /// Show one message, on a device as a new display in the app has it. A sign that shows only what
    /// it stores is written once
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
    /// Print a systemd unit that does what `run` would with the same options
    Service(RunOptions),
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
    /// Contact the project's feeds and its broker, which `glowline check` lists
    #[arg(long)]
    pub allow_network: bool,
    /// Send a text sign the bytes beyond ASCII that the project allows. Some may be its commands
    #[arg(long)]
    pub allow_code_page: bool,
    /// A file of NAME=SECRET lines, which stand in for environment variables
    #[arg(long, value_name = "FILE")]
    pub secrets: Option<PathBuf>,
    /// Where counts, texts and times are kept for the next start [default: beside the project]
    #[arg(long, value_name = "FILE")]
    pub state: Option<PathBuf>,
    /// Serve the controls for a phone, and take actions over HTTP. A bare port is for this computer
    /// only, and 0.0.0.0:PORT for its networks. The token is GLOWLINE_TOKEN, or a random one
    #[arg(long, value_name = "[ADDRESS:]PORT", value_parser = parse_address)]
    pub serve: Option<SocketAddr>,
    /// Take actions through this broker, in place of the project's, and appear in Home Assistant.
    /// The password is GLOWLINE_BROKER_PASSWORD
    #[arg(long, value_name = "mqtt://[USER@]HOST", requires = "allow_network")]
    pub broker: Option<String>,
    /// What the sign is called in the broker's topics [default: as in the project, or its name]
    #[arg(long, value_name = "ID", requires = "allow_network")]
    pub sign_id: Option<String>,
}

impl RunOptions {
    /// Lets `--broker` and `--sign-id` overrule the project.
    pub fn apply_to(&self, project: &mut Project) -> Result<(), String> {
        if let Some(url) = &self.broker {
            let (scheme, rest) = url.split_once("://").unwrap_or(("mqtt", url));
            let (user, host) = rest.rsplit_once('@').unzip();
            let sign_id = project.usual_sign_id();
            let broker =
                project.broker.get_or_insert_with(|| Broker { sign_id, ..Broker::default() });
            broker.url = format!("{scheme}://{}", host.unwrap_or(rest));
            if let Some(user) = user {
                if user.contains(':') {
                    return Err("Take the password out of --broker, where other users can see it, and set GLOWLINE_BROKER_PASSWORD.".into());
                }
                broker.username = percent_decode_str(user).decode_utf8_lossy().into();
            }
        }
        if let Some(id) = &self.sign_id {
            let broker = project
                .broker
                .as_mut()
                .ok_or("--sign-id needs a broker, in the project or as --broker.")?;
            broker.sign_id.clone_from(id);
        }
        project.broker.iter().try_for_each(Broker::check)
    }
}

#[derive(Args)]
pub struct Playing {
    /// Stop after this long
    #[arg(long = "for", value_name = "SECONDS")]
    pub seconds: Option<u32>,
    /// Store the messages, once, on a sign that plays them by itself. Its old ones are erased
    #[arg(long)]
    pub save: bool,
}

fn devices() -> impl TypedValueParser<Value = Kind> {
    let with_ports = Kind::ALL.iter().filter(|kind| kind.has_port());
    PossibleValuesParser::new(with_ports.map(|kind| kind.slug()))
        .try_map(|slug| Kind::from_slug(&slug).ok_or("no such device"))
}
