//! The height and the characters in which a TrueType or OpenType font is imported.

use std::collections::BTreeSet;
use std::sync::Arc;

use gloo_timers::future::TimeoutFuture;
use leptos::task::spawn_local;

use super::editor::Editor;
use super::font_import::BURST;
use super::font_review::FontReview;
use crate::browser::now;
use crate::browser::outline_font::OutlineFont;
use crate::font::SourceFont;
use crate::font::import::outline::Rasteriser;
use crate::frame::Pixels;
use crate::studio::characters::needed_characters;
use crate::ui::prelude::*;
use crate::ui::widgets::{NumberField, Pace, Progress, TextField};

#[component]
pub fn OutlineReview(
    editor: Editor,
    file: Arc<[u8]>,
    name: String,
    on_close: Handler,
    /// The browser cannot read the file.
    on_failure: Handler,
) -> impl IntoView {
    let usual_height = editor.matrix_rows();
    // The height is `None` until the user has chosen one.
    let (height, more) = (State::new(None::<usize>), State::new(String::new()));
    let (source, done) = (State::new(None::<Arc<SourceFont>>), State::new(0.0));
    let (shown_height, turn) = (State::new(usual_height), StoredValue::new(0_u32));

    // It stops once the choices have changed again, or the dialog is closed.
    let rasterise = async move |file: &[u8], height, needed: BTreeSet<char>, own_turn| {
        let is_wanted = || turn.try_get_value() == Some(own_turn);
        let Some(outlines) = OutlineFont::load(file).await else {
            return is_wanted().then(|| on_failure.run());
        };
        let mut rasteriser = Rasteriser::new(&outlines, &needed, height, usual_height);
        let (all, mut started) = (rasteriser.advance(), now());
        while let left @ 1.. = rasteriser.advance() {
            if now() - started > BURST {
                TimeoutFuture::new(0).await;
                is_wanted().then(|| done.set(1.0 - left as f64 / all as f64))?;
                started = now();
            }
        }
        let font = is_wanted().then(|| rasteriser.finish())?;
        shown_height.set(font.rows());
        source.set(Some(font.into()));
        Some(())
    };
    effect(move || {
        let (file, height, mut needed) =
            (file.clone(), height.get(), editor.app.read(needed_characters));
        needed.extend(more.get().chars());
        turn.update_value(|turn| *turn += 1);
        source.set(None);
        let own_turn = turn.get_value();
        spawn_local(async move { _ = rasterise(&file, height, needed, own_turn).await });
    });
    let review = afresh(move || match source.get() {
        Some(source) => {
            view! { <FontReview editor source name=name.clone() on_close /> }.into_any()
        }
        None => view! { <Progress label="Drawing" done on_cancel=on_close /> }.into_any(),
    });

    view! {
        <div class="row">
            <NumberField
                label="Height"
                hint="In rows."
                value=move || height.get().unwrap_or(shown_height.get()) as f64
                min=4
                max={Pixels::MAX_HEIGHT as f64}
                on_change=move |rows: f64| height.set(Some(rows as usize))
            />
            <TextField
                label="More characters"
                hint="Those of your messages and values are taken anyway."
                pace=Pace::AfterPause
                value=more
                on_change=move |text| more.set(text)
            />
        </div>
        {review}
    }
    .into_any()
}
