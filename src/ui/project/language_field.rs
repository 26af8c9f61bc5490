use crate::show::Language;
use crate::studio::Studio;
use crate::ui::prelude::*;
use crate::ui::widgets::{Pace, TextField};

const UNKNOWN: &str = "This browser knows no such language. Write a code such as de or pt-BR.";

/// The language of fields that name none.
#[component]
pub fn LanguageField() -> impl IntoView {
    let app = App::get();
    let saved = app.watch(|studio| studio.project().language.clone().unwrap_or_default());
    let tag = |text: &str| Some(text.to_owned()).filter(|tag| !tag.is_empty());
    let read =
        move |text: String| match app.read(|studio| sample(studio, tag(text.trim()).as_deref())) {
            Some(_) => Ok(text.trim().into()),
            None => Err(UNKNOWN.into()),
        };
    let on_change = move |text: String| {
        app.act(|studio| studio.edit("changing the language", |it| it.language = tag(&text)));
    };
    let hint = app
        .watch(|studio| sample(studio, studio.project().language.as_deref()).unwrap_or_default());
    // A project may come from a browser that knows more languages.
    let error = move || if hint.with(String::is_empty) { UNKNOWN } else { "" };
    view! {
        <TextField
            label="Language of dates and numbers"
            placeholder="en, de, pt-BR…"
            pace=Pace::AfterPause
            value=saved
            hint
            error
            read
            on_change
        />
    }
}

/// A day, a month and a number, if the language is known.
fn sample(studio: &Studio, tag: Option<&str>) -> Option<String> {
    let language =
        studio.time_zones().language(tag).filter(|_| tag.is_none_or(Language::is_tag))?;
    let (day, month) = (language.days.long.first()?, language.months.long.first()?);
    let (group, point) = (language.group_separator, language.decimal_separator);
    Some(format!("12{group}345{point}6 · {day} · {month}"))
}
