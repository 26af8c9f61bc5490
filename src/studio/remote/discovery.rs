//! The sign as one device of Home Assistant, in the short keys of its MQTT discovery.

use serde_json::{Map, Value};

use super::connection::AVAILABILITY;
use super::inbox::{ACTIONS, NOTIFY, SET};
use super::publisher::STATE;
use super::reports::{lines, object, readings};
use crate::project::{Broker, Control, NamedValue, Source};
use crate::studio::Studio;
use crate::text::json;

/// Beyond this many keys, those of entities that are gone are forgotten.
const MOST_KEYS: usize = 1024;
/// Home Assistant's limit on any state.
const LONGEST_TEXT: u8 = 255;

/// Leaving an entity out does not remove it: its key must be announced with only its platform.
#[derive(Default)]
pub(super) struct Announcement {
    /// All that Home Assistant may know, each with just its platform.
    known: Map<String, Value>,
}

impl Announcement {
    /// Takes what the broker has retained, which may be of an older version of the project.
    pub fn note_earlier(&mut self, payload: &[u8]) {
        let earlier = json::parse(&String::from_utf8_lossy(payload)).unwrap_or_default();
        let entities = earlier["cmps"].as_object().into_iter().flatten();
        self.note(&mut entities.filter(|(_, entity)| entity["uniq_id"].is_string()));
    }

    pub fn write(&mut self, studio: &Studio, broker: &Broker) -> String {
        let entities = Entities::of(studio, broker);
        self.note(&mut entities.iter());
        let mut all = self.known.clone();
        all.extend(entities);
        let (project, version) = (studio.project(), env!("CARGO_PKG_VERSION"));
        let models = Vec::from_iter(project.displays.iter().map(|it| it.device.kind().name()));
        let name = if project.name.trim().is_empty() { &broker.sign_id } else { &project.name };
        let ids = format!("glowline-{}", broker.sign_id);
        let device =
            texts(&[("ids", &ids), ("name", name), ("mdl", &models.join(", ")), ("sw", version)]);
        let origin = texts(&[("name", "Glowline"), ("sw", version)]);
        let availability = broker.topic(AVAILABILITY).into();
        object(
            [("dev", device), ("o", origin), ("avty_t", availability), ("cmps", all.into())].into(),
        )
        .to_string()
    }

    fn note(&mut self, entities: &mut dyn Iterator<Item = (&String, &Value)>) {
        if self.known.len() > MOST_KEYS {
            self.known.clear();
        }
        for (key, entity) in entities {
            self.known.insert(key.clone(), object(vec![("p", entity["p"].clone())]));
        }
    }
}

struct Entities<'a> {
    broker: &'a Broker,
    by_key: Map<String, Value>,
}

impl<'a> Entities<'a> {
    fn of(studio: &Studio, broker: &'a Broker) -> Map<String, Value> {
        let (mut all, project) = (Self { broker, by_key: Map::new() }, studio.project());
        all.add("notify", "sign", "Notification", &[("cmd_t", &broker.topic(NOTIFY))]);
        all.add_light();
        all.add_button("dismiss", "Dismiss the notification", "/dismiss");
        all.add_button("auto", "Usual brightness", "/brightness auto");
        for control in project.all_controls() {
            match control.value.as_deref().and_then(|name| project.value(name)) {
                Some(value) => all.add_value(value, &control),
                None => all.add_own_button(&control),
            }
        }
        for (name, _, unit) in readings(studio) {
            let template = format!("{{{{ value_json.sensors.get('{name}') }}}}");
            let fields = [("val_tpl", &*template), ("stat_cla", "measurement")];
            let sensor = all.add("sensor", &format!("reading_{name}"), &name, &fields);
            if !unit.is_empty() {
                sensor["unit_of_meas"] = unit.into();
            }
        }
        for (index, display) in project.displays.iter().enumerate() {
            if display.device.kind().has_port() {
                let template = format!(
                    "{{{{ 'ON' if value_json.displays[{index}:] | map(attribute='connected') | first else 'OFF' }}}}"
                );
                let fields = [
                    ("val_tpl", &*template),
                    ("dev_cla", "connectivity"),
                    ("ent_cat", "diagnostic"),
                ];
                all.add("binary_sensor", &display.id.0.to_string(), &display.name, &fields);
            }
        }
        all.by_key
    }

    fn add_light(&mut self) {
        let (actions, state) = (self.broker.topic(ACTIONS), self.broker.topic(STATE));
        let fields = [
            ("cmd_t", &*actions),
            ("pl_on", "/on"),
            ("pl_off", "/off"),
            ("stat_t", &state),
            ("stat_val_tpl", "{{ '/on' if value_json.brightness else '/off' }}"),
            ("bri_cmd_t", &actions),
            ("bri_cmd_tpl", "/brightness {{ value }}"),
            ("bri_stat_t", &state),
            ("bri_val_tpl", "{{ value_json.brightness }}"),
        ];
        self.add("light", "sign", "Display", &fields)["bri_scl"] = 100.into();
    }

    fn add_value(
        &mut self,
        NamedValue { name, source }: &NamedValue,
        Control { label, .. }: &Control,
    ) {
        let (label, key) = (if label.is_empty() { name } else { label }, format!("value_{name}"));
        let value = format!("value_json['values'].get('{name}')");
        let template = format!("{{{{ ({value} | string)[:{LONGEST_TEXT}] }}}}");
        let set = self.broker.topic(&format!("{SET}/{name}"));
        let fields = [("val_tpl", &*template), ("cmd_t", &set)];
        match source {
            Source::Counter(counter) => {
                let number = self.add("number", &key, label, &fields);
                let (lowest, highest) = counter.limits();
                (number["min"], number["max"]) = (lowest.into(), highest.into());
                (number["step"], number["mode"]) =
                    (counter.step.abs().clamp(0.001, 1.0).into(), "box".into());
            }
            // Setting a feed would overrule it for good.
            Source::Json(_) | Source::Mqtt(_) => _ = self.add("sensor", &key, label, &fields[..1]),
            _ => _ = self.add("text", &key, label, &fields),
        }
        for verb in ["Start", "Stop", "Reset"].into_iter().filter(|_| source.is_clock()) {
            let action = format!("/{} {name}", verb.to_lowercase());
            self.add_button(
                &format!("{}_{name}", verb.to_lowercase()),
                &format!("{verb} {label}"),
                &action,
            );
        }
    }

    fn add_own_button(&mut self, Control { group, buttons, .. }: &Control) {
        for button in buttons {
            let name = format!("{group} {}", button.label);
            self.add_button(&format!("own_{}", name.trim()), name.trim(), &lines(&button.actions));
        }
    }

    fn add_button(&mut self, key: &str, name: &str, actions: &str) {
        self.add(
            "button",
            key,
            name,
            &[("cmd_t", &self.broker.topic(ACTIONS)), ("pl_prs", actions)],
        );
    }

    /// An entity with a `val_tpl` reads the sign's state.
    fn add(
        &mut self,
        platform: &str,
        key: &str,
        name: &str,
        fields: &[(&str, &str)],
    ) -> &mut Value {
        let key = format!("{platform}_{key}");
        let unique = format!("glowline.{}.{key}", self.broker.sign_id);
        let mut entity =
            texts(&[fields, &[("p", platform), ("uniq_id", &unique), ("name", name)]].concat());
        if entity.get("val_tpl").is_some() {
            entity["stat_t"] = self.broker.topic(STATE).into();
        }
        self.by_key.entry(key).or_insert(entity)
    }
}

fn texts(fields: &[(&str, &str)]) -> Value {
    object(fields.iter().map(|&(key, text)| (key, text.into())).collect())
}
