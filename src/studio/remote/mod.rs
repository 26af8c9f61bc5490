//! Running the sign from elsewhere: what a phone or a home system is told, and what it may ask.
//!
//! The project's broker is served here. The command's web server uses the same reports.

mod connection;
mod discovery;
mod inbox;
mod publisher;
pub mod reports;

use std::time::Duration;

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

#[allow(unused_imports, reason = "only the command uses them")]
pub use self::inbox::{MOST_BYTES, parse_actions};

use self::connection::{Connection, Rank};
use super::{FeedEvent, FeedId, Login, Runner, Status, Studio, Tone};
use crate::link::Allowance;
use crate::link::Instant;
use crate::project::{Broker, Source};

/// Beyond this, a web request is refused. A broker's actions are still carried out, but not each
/// is shown at once or answered.
pub const ACTIONS: Allowance = Allowance::new(200, Duration::from_millis(10));

#[derive(Default)]
pub struct Remote {
    /// A display window leaves the broker to the window that it follows.
    pub(super) stays_away: bool,
    /// Whether the command's web server runs.
    pub is_served: bool,
    connection: Option<Connection>,
    /// Why the last action that nobody waited for an answer to was refused.
    pub refusal: Option<String>,
}

impl Remote {
    /// Whether sensors are to be read even if no message shows them.
    pub(super) fn reports_sensors(&self) -> bool {
        self.is_served || self.connection.as_ref().is_some_and(Connection::is_in_charge)
    }

    pub(super) fn poll_timeout(&self) -> Option<Instant> {
        self.connection.as_ref()?.poll_timeout()
    }

    pub(super) fn owns(&self, id: FeedId) -> bool {
        self.connection.as_ref().is_some_and(|connection| connection.id() == Some(id))
    }
}

/// `None` without a broker.
pub fn status(studio: &Studio) -> Option<Status> {
    let url = &studio.project().broker.as_ref()?.url;
    let unapproved = || Status {
        tone: Tone::Plain,
        text: format!(
            "This project wants to contact {url}, and to obey whoever can publish there."
        ),
    };
    Some(studio.remote.connection.as_ref().map_or_else(unapproved, Connection::status))
}

pub fn awaits_approval(studio: &Studio) -> bool {
    studio.project().broker.is_some() && studio.remote.connection.is_none()
}

pub fn approve(studio: &mut Studio) {
    let address = studio.project().broker.as_ref().map(Broker::address);
    studio.change_settings(&|settings| settings.approved.extend(address.clone()));
}

/// What the form starts with. Two projects of one name must not obey each other's actions.
pub fn suggested_broker(studio: &Studio) -> Broker {
    let project = studio.project();
    let suffix = studio.moment.time.as_millisecond() & 0xFFFF;
    let mut broker = Broker {
        sign_id: format!("{}-{suffix:04x}", project.usual_sign_id()),
        ..Broker::default()
    };
    for value in project.values.iter().rev() {
        if let Source::Mqtt(feed) = &value.source {
            (broker.url, broker.username) = (feed.url.clone(), feed.username.clone());
        }
    }
    broker
}

/// To set a broker up is to approve it.
pub fn define(studio: &mut Studio, broker: Broker, password: String) -> Result<(), String> {
    let (source, secrets) = (broker.as_source(), [password]);
    source.check_secrets(&secrets)?;
    studio.end_gesture();
    studio.try_edit("setting up the broker", |project| project.broker = Some(broker))?;
    studio.change_settings(&|settings| settings.keep_secrets(&source, &secrets));
    approve(studio);
    studio.remote.connection.iter_mut().for_each(|it| it.retry(studio.moment.now));
    Ok(())
}

pub fn remove(studio: &mut Studio) {
    studio.end_gesture();
    studio.edit("removing the broker", |project| project.broker = None);
}

/// The phone's page under the app's address, with all that it needs but the password.
pub fn phone_address(broker: &Broker, app: &str) -> String {
    const ESCAPED: &percent_encoding::AsciiSet =
        &NON_ALPHANUMERIC.remove(b':').remove(b'/').remove(b'.').remove(b'-').remove(b'_');
    let [url, user] = [&broker.url, &broker.username].map(|it| utf8_percent_encode(it, ESCAPED));
    let folder = app.rsplit_once('/').map_or(app, |(folder, _)| folder);
    format!("{folder}/remote.html#broker={url}&sign={}&user={user}", broker.sign_id)
}

/// Connects and hangs up to match the project and what the user has approved.
pub(super) fn follow(studio: &mut Studio) {
    let (settings, now) = (studio.persistence.settings(), studio.moment.now);
    let saved = studio.history.project().broker.as_ref();
    let wanted =
        saved.filter(|it| !studio.remote.stays_away && settings.approved.contains(&it.address()));
    let wanted = wanted.map(|broker| {
        let password = settings.secrets(&broker.as_source()).concat();
        (broker, Login { url: broker.url.clone(), username: broker.username.clone(), password })
    });
    let connection = &mut studio.remote.connection;
    if let Some(old) = connection.take_if(|it| {
        Some((&it.broker, &it.login)) != wanted.as_ref().map(|(broker, login)| (*broker, login))
    }) {
        let is_same_sign = |new: &Broker| {
            (&new.sign_id, &new.discovery_prefix)
                == (&old.broker.sign_id, &old.broker.discovery_prefix)
        };
        let is_for_good = old.opened == studio.opened && !saved.is_some_and(is_same_sign);
        old.end(is_for_good, &mut studio.feeds.outbox);
        studio.remote.refusal = None;
    }
    if let Some((broker, login)) = wanted {
        connection.get_or_insert_with(|| Connection::new(now, broker.clone(), login)).opened =
            studio.opened;
    }
}

/// Comes after the displays are settled, since it tells what they show.
pub(super) fn settle(studio: &mut Studio) {
    let rank = match studio.displays.any_wants_port() {
        true if studio.displays.all().iter().any(Runner::is_connected) => Rank::DrivesDevice,
        true => Rank::WaitsForDevice,
        false => Rank::Simulated,
    };
    with_connection(studio, |connection, studio| connection.settle(studio, rank));
}

/// Says whether to settle now.
pub(super) fn handle_event(studio: &mut Studio, event: FeedEvent) -> bool {
    with_connection(studio, |connection, studio| connection.handle_event(studio, event))
        == Some(true)
}

fn with_connection<T>(
    studio: &mut Studio,
    work: impl FnOnce(&mut Connection, &mut Studio) -> T,
) -> Option<T> {
    let mut connection = studio.remote.connection.take()?;
    let result = work(&mut connection, studio);
    studio.remote.connection = Some(connection);
    Some(result)
}
