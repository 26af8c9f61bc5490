use super::answer_tree::AnswerTree;
use super::secrets::Secrets;
use crate::project::Source;
use crate::studio::{FeedStatus, Tone, values};
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Note, focus_soon};

/// What the form's address last sent, and a button that asks it before the value is saved.
#[component]
pub fn LastAnswer(
    source: Watched<Source>,
    secrets: Secrets,
    /// Takes a JSON Pointer.
    #[prop(into)]
    on_choose: HandlerOf<String>,
) -> impl IntoView {
    let app = App::get();
    let refusal = State::new(String::new());
    let answer = app.watch(move |studio| source.with(|source| studio.feeds.last_answer(source)));
    let status = app.watch(|studio| studio.feeds.trial_status());

    let address = Watched::new(move || source.with(Source::address));
    effect(move || {
        address.get();
        refusal.set(String::new());
        app.act(values::end_trial);
    });
    on_cleanup(move || app.act(values::end_trial));
    let try_it = move || {
        let (source, secrets) = secrets.with_source();
        let mut result = Ok(());
        app.act(|studio| result = values::start_trial(studio, source, secrets));
        refusal.set(result.err().unwrap_or_default());
    };

    let problem = move || match (refusal.get(), status.get()) {
        (refusal, Some(FeedStatus::Failing(why))) if refusal.is_empty() => why,
        (refusal, _) => refusal,
    };
    let advice = move || match status.get() {
        Some(FeedStatus::Waiting) => "Waiting for an answer…",
        _ if answer.with(Option::is_some) => "Choose the value in the last answer.",
        _ => "Shows what the address sends, to choose the value from.",
    };
    let pointer = Watched::new(move || match source.get() {
        Source::Json(feed) => feed.pointer,
        Source::Mqtt(feed) => feed.pointer,
        _ => String::new(),
    });
    let found = move || {
        let is_message = source.with(|source| matches!(source, Source::Mqtt(_)));
        match answer.get().map(|answer| answer.preview(&pointer.get(), is_message)) {
            Some(Ok(text)) => format!("The value is now “{text}”."),
            Some(Err(why)) => why,
            None => String::new(),
        }
    };
    let alternatives = move || {
        let offer = |(label, pointer): (String, String)| {
            let choose = move || {
                on_choose.run(pointer.clone());
                focus_soon(".answer-tree > [tabindex='0']");
            };
            view! { <Button label on_press=choose /> }
        };
        let all = answer.get().map(|answer| answer.alternatives(&pointer.get()));
        all.into_iter().flatten().map(offer).collect_views()
    };
    view! {
        <div class="row">
            <Button label="Try it" needs_form=true on_press=try_it />
            <small class="muted" aria-live="polite">{live(advice)}</small>
        </div>
        <Note text=problem tone=Tone::Bad />
        <AnswerTree answer pointer on_choose />
        <p class="muted" aria-live="polite" hidden=move || answer.read().is_none()>{live(found)}</p>
        <div class="row tight" role="group" aria-label="Choose instead">{live(alternatives)}</div>
    }
    .into_any()
}
