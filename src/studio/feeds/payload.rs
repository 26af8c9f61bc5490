//! From what a server sent to a value.

use serde_json::Value as Json;

use crate::project::MqttFeed;
use crate::show::Value;

const MAX_TEXT_CHARS: usize = 1000;

pub fn from_json(body: &[u8], pointer: &str) -> Result<Value, String> {
    let document: Json = serde_json::from_str(&text_of(body))
        .map_err(|error| format!("The answer is not JSON: {error}."))?;
    let place = if pointer.is_empty() { "The answer".into() } else { format!("“{pointer}”") };
    match document.pointer(pointer) {
        Some(Json::Number(number)) => Ok(Value::Number(number.as_f64().unwrap_or(f64::NAN))),
        Some(Json::String(text)) => text_value(text),
        Some(Json::Bool(flag)) => text_value(&flag.to_string()),
        Some(Json::Null) => Err(format!("{place} is null.")),
        Some(Json::Array(_)) => Err(format!("{place} is a list. Try the pointer “{pointer}/0”.")),
        Some(Json::Object(members)) => {
            let first = members.keys().next().map_or("", String::as_str);
            let first: String =
                first.replace('~', "~0").replace('/', "~1").chars().take(80).collect();
            Err(format!("{place} is an object. Try a pointer such as “{pointer}/{first}”."))
        }
        None => Err(format!("The answer has nothing at “{pointer}”.")),
    }
}

/// Without a pointer, an MQTT message is the value as it stands.
pub fn from_message(body: &[u8], pointer: &str) -> Result<Value, String> {
    if body.len() > MqttFeed::MAX_PAYLOAD_BYTES {
        return Err(format!(
            "A message was larger than {} KB.",
            MqttFeed::MAX_PAYLOAD_BYTES / 1024
        ));
    }
    if pointer.is_empty() { text_value(text_of(body).trim()) } else { from_json(body, pointer) }
}

fn text_value(text: &str) -> Result<Value, String> {
    match text.chars().nth(MAX_TEXT_CHARS) {
        Some(_) => Err(format!("The value is longer than {MAX_TEXT_CHARS} characters.")),
        None => Ok(Value::Text(text.into())),
    }
}

/// Small devices that do not send UTF-8 send Latin-1.
fn text_of(body: &[u8]) -> String {
    crate::text::decode(body, |bytes| bytes.iter().copied().map(char::from).collect())
}
