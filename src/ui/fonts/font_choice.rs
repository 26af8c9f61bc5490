//! The choice among a file's arrays, and among the readings that fit one.

use std::sync::Arc;

use super::editor::Editor;
use super::font_review::{FontReview, sample_of};
use super::gallery::{Exhibits, Gallery};
use crate::font::SourceFont;
use crate::frame::Pixels;
use crate::ui::prelude::*;
use crate::ui::widgets::SelectField;

/// Each font of a file, with its readings.
pub type Fonts = Arc<Vec<Vec<Arc<SourceFont>>>>;

#[component]
pub fn FontChoice(editor: Editor, fonts: Fonts, name: String, on_close: Handler) -> impl IntoView {
    let (array, reading) = (State::new(0_usize), State::new(0_usize));
    let arrays = (fonts.len() > 1).then(|| {
        let caption =
            |font: &SourceFont| format!("{} ({})", font.name().unwrap_or("?"), font.len());
        let options: Vec<String> = fonts.iter().map(|readings| caption(&readings[0])).collect();
        let on_change = move |at: usize| {
            reading.set(0);
            array.set(at);
        };
        view! { <SelectField label="Array" options selected=array on_change /> }.into_any()
    });
    let all = fonts.clone();
    let exhibits = Watched::new(move || {
        let readings = Some(&all[array.get()][..]).filter(|readings| readings.len() > 1);
        let drawings = readings.unwrap_or_default().iter().map(|source| exhibit(source)).collect();
        Exhibits { drawings, chosen: Some(reading.get()) }
    });
    let review = afresh(move || {
        let source = fonts[array.get()].get(reading.get())?.clone();
        Some(view! { <FontReview editor source name=name.clone() on_close /> }.into_any())
    });
    view! {
        {arrays}
        <div class="readings" hidden=move || exhibits.with(|it| it.drawings.is_empty())>
            <p>"This table can be read in several ways. Choose the one that looks right."</p>
            <Gallery label="Readings" exhibits on_choose=move |at| reading.set(at) />
        </div>
        {review}
    }
    .into_any()
}

fn exhibit(source: &SourceFont) -> (String, Pixels) {
    let font = source.fit(&source.best_fit(Pixels::MAX_HEIGHT)).font;
    let start: String = sample_of(&font).chars().take(4).collect();
    (source.layout().into(), font.render(&start))
}
