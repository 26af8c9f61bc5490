//! The broker through which phones, scripts and Home Assistant run the sign.

use serde::{Deserialize, Serialize};

use super::{MqttFeed, Project, Source};

const MAX_ID_CHARS: usize = 40;
const MAX_PREFIX_BYTES: usize = 128;

/// Its password is kept apart, in the browser's settings.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Broker {
    pub url: String,
    pub username: String,
    /// What tells this sign's topics from those of others.
    pub sign_id: String,
    /// Where Home Assistant looks for devices. If it is empty, the sign does not announce itself.
    pub discovery_prefix: String,
}

impl Default for Broker {
    fn default() -> Self {
        let (url, username, sign_id) = Default::default();
        Self { url, username, sign_id, discovery_prefix: "homeassistant".into() }
    }
}

impl Broker {
    /// One of the sign's own topics.
    pub fn topic(&self, leaf: &str) -> String {
        format!("glowline/{}/{leaf}", self.sign_id)
    }

    /// What the user must have approved before it is contacted. No feed has an address like it.
    pub fn address(&self) -> String {
        let Self { url, sign_id, discovery_prefix, .. } = self;
        format!("{url} (actions for {sign_id}, announced under {discovery_prefix}/)")
    }

    /// A feed with the same login, and so with the same password.
    pub fn as_feed(&self) -> MqttFeed {
        let (url, username) = (self.url.clone(), self.username.clone());
        MqttFeed { url, username, topic: self.topic("#"), ..MqttFeed::default() }
    }

    pub fn as_source(&self) -> Source {
        Source::Mqtt(self.as_feed())
    }

    pub fn check(&self) -> Result<(), String> {
        let (id, prefix) = (&self.sign_id, &self.discovery_prefix);
        if !(1..=MAX_ID_CHARS).contains(&id.len()) || !id.chars().all(is_of_id) {
            return Err(format!(
                "The sign's ID has 1 to {MAX_ID_CHARS} letters from a to z, digits, hyphens or underscores."
            ));
        }
        let is_level = |level: &str| !level.is_empty() && level.chars().all(is_of_id);
        if prefix.len() > MAX_PREFIX_BYTES
            || !(prefix.is_empty() || prefix.split('/').all(is_level))
        {
            return Err("The discovery prefix is a topic such as homeassistant.".into());
        }
        self.as_source().check()
    }
}

impl Project {
    /// The project's name, as far as an ID can hold it, with room for a few more characters.
    pub fn usual_sign_id(&self) -> String {
        let name = self.name.to_lowercase();
        let words = name.split(|it| !is_of_id(it)).filter(|word| !word.is_empty());
        let mut id =
            String::from_iter(Vec::from_iter(words).join("-").chars().take(MAX_ID_CHARS - 12));
        // Names in other scripts would otherwise all be alike.
        if id.is_empty() || name.chars().any(|it| it.is_alphanumeric() && !it.is_ascii()) {
            let sum = name
                .bytes()
                .fold(0_u16, |sum, byte| sum.wrapping_mul(31).wrapping_add(byte.into()));
            id = format!("{}-{sum:04x}", if id.is_empty() { "sign" } else { &id });
        }
        id
    }
}

fn is_of_id(character: char) -> bool {
    character.is_ascii_alphanumeric() || "-_".contains(character)
}
