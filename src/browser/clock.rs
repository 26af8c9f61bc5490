//! The time, and an alarm that rings on time in a hidden tab.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use jiff::Timestamp;
use jiff::tz::Offset;
use js_sys::{Date, Function, JSON, Reflect};
use litemap::LiteMap;
use wasm_bindgen::prelude::*;
use web_sys::{Url, Worker};

use super::files::blob;
use super::language;
use crate::link::Instant;
use crate::show::{Language, TimeZones};

/// How many languages are remembered. One takes milliseconds to look up.
const MAX_LANGUAGES: usize = 256;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn performance_now() -> f64;

    // js-sys has this constructor too, but cannot catch the error for an unknown zone.
    #[wasm_bindgen(js_namespace = Intl)]
    type DateTimeFormat;
    #[wasm_bindgen(js_namespace = Intl, constructor, catch)]
    fn new(locale: &str, options: &JsValue) -> Result<DateTimeFormat, JsValue>;
    #[wasm_bindgen(method, getter)]
    fn format(this: &DateTimeFormat) -> Function;

    #[wasm_bindgen(js_namespace = Intl, js_name = supportedValuesOf, catch)]
    fn supported_values_of(key: &str) -> Result<Vec<String>, JsValue>;
}

/// A moment in Unix time, as this browser's user writes a date and a time.
pub fn date_in_words(milliseconds: i64) -> String {
    let date = js_sys::Date::new(&(milliseconds as f64).into());
    date.to_locale_string("default", &wasm_bindgen::JsValue::UNDEFINED).into()
}

/// The time zones that the browser knows.
pub fn zone_names() -> Vec<String> {
    supported_values_of("timeZone").unwrap_or_default()
}

pub fn now() -> Instant {
    Instant::ZERO + Duration::from_micros((performance_now() * 1000.0) as u64)
}

pub fn time_of_day() -> Timestamp {
    Timestamp::from_millisecond(Date::now() as i64).unwrap_or_default()
}

/// A hidden tab's own timers fire once a second. A worker's are not slowed.
pub struct Alarm {
    worker: Option<(Worker, [EventListener; 2])>,
    /// For where a worker is not allowed.
    page_timer: RefCell<Option<Timeout>>,
    worker_failed: Rc<Cell<bool>>,
    due: Rc<Cell<Option<Instant>>>,
    ring: Rc<dyn Fn()>,
}

impl Alarm {
    pub fn new(on_ring: impl Fn() + 'static) -> Self {
        let due = Rc::new(Cell::new(None));
        let worker_failed = Rc::new(Cell::new(false));
        let ring: Rc<dyn Fn()> = Rc::new({
            let due = due.clone();
            move || {
                due.set(None);
                on_ring();
            }
        });
        let worker = start_worker().map(|worker| {
            let (ring, retry, failed) = (ring.clone(), ring.clone(), worker_failed.clone());
            let on_message = EventListener::new(&worker, "message", move |_| ring());
            let on_error = EventListener::new(&worker, "error", move |_| {
                failed.set(true);
                retry();
            });
            (worker, [on_message, on_error])
        });
        Self { worker, page_timer: RefCell::default(), worker_failed, due, ring }
    }

    /// Rings at `due` at the latest. An earlier alarm stays: to ring early costs less than to
    /// message the worker for every byte that moves a deadline.
    pub fn ring_by(&self, due: Instant) {
        if self.due.get().is_some_and(|set| set <= due) {
            return;
        }
        self.due.set(Some(due));
        let delay = (due - now()).as_micros().div_ceil(1000).min(60_000) as u32;
        match &self.worker {
            Some((worker, _)) if !self.worker_failed.get() => {
                worker.post_message(&delay.into()).ok();
            }
            _ => {
                let ring = self.ring.clone();
                self.page_timer.replace(Some(Timeout::new(delay, move || ring())));
            }
        }
    }
}

impl Drop for Alarm {
    fn drop(&mut self) {
        if let Some((worker, _)) = &self.worker {
            worker.terminate();
        }
    }
}

fn start_worker() -> Option<Worker> {
    let script = blob(include_bytes!("alarm_worker.js"), "text/javascript")?;
    Worker::new(&Url::create_object_url_with_blob(&script).ok()?).ok()
}

/// The browser's time-zone rules and languages.
#[derive(Default)]
pub struct BrowserZones {
    /// A formatter takes far longer to make than to use.
    formatters: RefCell<LiteMap<String, Option<Function>>>,
    languages: RefCell<Vec<(String, Option<Arc<Language>>)>>,
}

impl TimeZones for BrowserZones {
    fn offset(&self, zone: Option<&str>, at: Timestamp) -> Option<Offset> {
        let date = Date::new(&(at.as_millisecond() as f64).into());
        let Some(zone) = zone else {
            return Offset::from_seconds((date.get_timezone_offset() * -60.0) as i32).ok();
        };
        let mut formatters = self.formatters.borrow_mut();
        if formatters.len() > 64 {
            formatters.clear();
        }
        let format = formatters.entry(zone.to_owned()).or_insert_with(|| offset_formatter(zone));
        parse_offset(&format.as_ref()?.call1(&JsValue::NULL, &date).ok()?.as_string()?)
    }

    fn language(&self, tag: Option<&str>) -> Option<Arc<Language>> {
        let Some(tag) = tag else { return Some(Language::english()) };
        let mut languages = self.languages.borrow_mut();
        if let Some((_, known)) = languages.iter().find(|(known, _)| known == tag) {
            return known.clone();
        }
        let language = language::look_up(tag).map(Arc::new);
        languages.truncate(MAX_LANGUAGES - 1);
        languages.insert(0, (tag.into(), language.clone()));
        language
    }
}

fn offset_formatter(zone: &str) -> Option<Function> {
    let options = JSON::parse(r#"{"timeZoneName": "longOffset"}"#).ok()?;
    Reflect::set(&options, &"timeZone".into(), &zone.into()).ok()?;
    Some(DateTimeFormat::new("en-US", &options).ok()?.format())
}

/// Reads the end of `1/2/2026, GMT+05:30`.
fn parse_offset(formatted: &str) -> Option<Offset> {
    let offset = formatted.rsplit_once("GMT")?.1;
    let sign = if offset.starts_with(['-', '−']) { -1 } else { 1 };
    let parts =
        offset.split(|c: char| !c.is_ascii_digit()).filter_map(|part| part.parse::<i32>().ok());
    Offset::from_seconds(sign * parts.zip([3600, 60, 1]).map(|(n, unit)| n * unit).sum::<i32>())
        .ok()
}

#[cfg(test)]
mod tests {
    use futures_util::StreamExt;
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    #[wasm_bindgen_test]
    fn named_zones_follow_daylight_saving() {
        let zones = BrowserZones::default();
        let hours = |zone, at: &str| {
            Some(f64::from(zones.offset(Some(zone), at.parse().unwrap())?.seconds()) / 3600.0)
        };
        assert_eq!(hours("America/New_York", "2026-03-08T06:59:59Z"), Some(-5.0));
        assert_eq!(hours("America/New_York", "2026-03-08T07:00:00Z"), Some(-4.0));
        assert_eq!(hours("Asia/Kathmandu", "2026-01-01T00:00:00Z"), Some(5.75));
        assert_eq!(hours("UTC", "2026-01-01T00:00:00Z"), Some(0.0));
        assert_eq!(hours("Mars/Olympus", "2026-01-01T00:00:00Z"), None);
    }

    #[wasm_bindgen_test]
    async fn the_earlier_of_two_alarms_rings_from_the_worker() {
        let (rang, mut rings) = futures_channel::mpsc::unbounded();
        let alarm = Alarm::new(move || rang.unbounded_send(()).unwrap());
        alarm.ring_by(now() + Duration::from_secs(3600));
        alarm.ring_by(now() + Duration::from_millis(5));
        alarm.ring_by(now() + Duration::from_secs(3600));
        assert_eq!(rings.next().await, Some(()));
        assert!(alarm.page_timer.borrow().is_none());
    }
}
