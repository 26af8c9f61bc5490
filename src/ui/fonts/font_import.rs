//! Reading a font without holding up the page.

use std::sync::Arc;
use std::time::Duration;

use gloo_timers::future::TimeoutFuture;
use leptos::task::spawn_local;

use super::editor::Editor;
use super::font_choice::{FontChoice, Fonts};
use super::outline_review::OutlineReview;
use crate::browser::files::OpenedFile;
use crate::browser::now;
use crate::font::import::outline::is_outline_font;
use crate::font::{Import, ImportError};
use crate::ui::prelude::*;
use crate::ui::widgets::Progress;
use crate::ui::widgets::{Modal, failure};

pub const PASTE_BOX: &str = "pasted-font";
/// How long to read before the page, and any running sign, get a turn.
pub const BURST: Duration = Duration::from_millis(20);

#[derive(Clone)]
enum Step {
    Closed,
    Reading,
    /// With the name to give a font that has none.
    Review(Fonts, String),
    Outlines(Arc<[u8]>, String),
    Failed(String),
}

/// The import of a font, from a file to the user's word.
#[derive(Clone, Copy)]
pub struct FontImport {
    step: State<Step>,
    done: State<f64>,
    /// Counts steps, so that reading stops once the user has moved on.
    turn: StoredValue<u32>,
}

impl FontImport {
    pub fn new() -> Self {
        Self { step: State::new(Step::Closed), done: State::new(0.0), turn: StoredValue::new(0) }
    }

    pub fn read_file(self, file: OpenedFile) {
        let stem = file.name.rsplit_once('.').map_or(&*file.name, |(stem, _)| stem);
        if is_outline_font(&file.bytes) {
            self.go_to(Step::Outlines(file.bytes.into(), stem.into()));
        } else {
            self.read(file.text("windows-1252"), stem.into(), format!("“{}”", file.name));
        }
    }

    pub fn read_pasted(self, text: String) {
        let text = crate::text::decode(text.as_bytes(), |_| String::new());
        self.read(text, "pasted".into(), "The pasted text".into());
    }

    pub fn fail(self, cause: String) {
        self.go_to(Step::Failed(cause));
    }

    /// Gives the new turn, unless the tab has been left.
    fn go_to(self, step: Step) -> Option<u32> {
        self.step.set(step);
        self.turn.try_update_value(|turn| *turn += 1)?;
        self.turn.try_get_value()
    }

    fn read(self, text: String, name: String, what: String) {
        let Some(turn) = self.go_to(Step::Reading) else { return };
        self.done.set(0.0);
        spawn_local(async move {
            match self.read_in_bursts(text, turn).await {
                Ok(Some(fonts)) => _ = self.go_to(Step::Review(fonts, name)),
                Ok(None) => {}
                Err(error) => self.fail(format!("{what} was not imported: {error}")),
            }
        });
    }

    /// `None` if it is cancelled.
    async fn read_in_bursts(self, text: String, turn: u32) -> Result<Option<Fonts>, ImportError> {
        let mut import = Import::new(text)?;
        let mut has_more = true;
        loop {
            TimeoutFuture::new(0).await;
            if self.turn.try_get_value() != Some(turn) {
                return Ok(None);
            }
            if !has_more {
                let shared = |readings: Vec<_>| readings.into_iter().map(Arc::new).collect();
                return Ok(Some(Arc::new(import.readings()?.into_iter().map(shared).collect())));
            }
            let started = now();
            while has_more && now() - started < BURST {
                has_more = import.advance()?;
            }
            self.done.set(f64::from(import.percent()) / 100.0);
        }
    }
}

#[component]
pub fn FontImportDialog(editor: Editor, import: FontImport) -> impl IntoView {
    let on_close = Handler::from(move || _ = import.go_to(Step::Closed));
    let step = move || match import.step.get() {
        Step::Closed => None,
        Step::Reading => Some(
            view! { <Progress label="Reading" done=import.done on_cancel=on_close /> }.into_any(),
        ),
        Step::Review(fonts, name) => {
            Some(view! { <FontChoice editor fonts name on_close /> }.into_any())
        }
        Step::Outlines(file, name) => {
            let cause = format!("“{name}” was not imported: the browser finds it damaged.");
            let on_failure = Handler::from(move || import.fail(cause.clone()));
            Some(view! { <OutlineReview editor file name on_close on_failure /> }.into_any())
        }
        Step::Failed(cause) => Some(failure(cause, on_close)),
    };
    view! { <Modal title="Import a font" step on_close /> }
}
