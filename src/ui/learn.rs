//! The “click what lit” step.

use super::widgets::{Button, Note, Preview, Progress, SelectField, options};
use crate::device::learn::Quiz;
use crate::frame::{Frame, Spot};
use crate::preview::View;
use crate::studio::Tone;
use crate::ui::prelude::*;

/// Asks which LED the device has lit. It shows nothing while there is no quiz.
#[component]
pub fn ClickWhatLit(
    #[prop(into)] quiz: Prop<Option<Quiz>>,
    /// Where to look.
    #[prop(into)]
    prompt: Prop<String>,
    /// Gets the LED, or `None` if nothing lit.
    #[prop(into)]
    on_answer: HandlerOf<Option<Spot>>,
    #[prop(into)] on_back: Handler,
    #[prop(into)] on_cancel: Handler,
    /// The LEDs to draw lit.
    #[prop(into, optional)]
    lit: Prop<Vec<Spot>>,
) -> impl IntoView {
    let colour = App::get().watch(|studio| studio.display().colour);
    let shape = Watched::new(move || quiz.with(|quiz| quiz.as_ref().map(Quiz::shape)));
    let progress = Watched::new(move || quiz.with(|q| q.as_ref().map_or((0, 0), Quiz::progress)));
    let picture = move || {
        let Some(shape) = shape.get() else { return View::default() };
        let mut frame = Frame::blank(shape);
        lit.get().into_iter().for_each(|spot| frame.set(spot, true));
        View::of(shape, frame, colour.get())
    };
    let step = move || progress.with(|(done, all)| format!("Step {} of at most {all}", done + 1));
    let done = move || progress.with(|&(done, all)| done as f64 / all as f64);
    let refusal = move || {
        let refusal = quiz.with(|quiz| quiz.as_ref()?.refusal());
        refusal.map(|refusal| refusal.to_string()).unwrap_or_default()
    };
    let spots = move || shape.get().map(|shape| shape.spots()).unwrap_or_default();
    let listed = State::new(0);
    let chosen = move || listed.get().min(spots().len().saturating_sub(1));
    view! {
        <Show when=move || shape.get().is_some()>
            <div class="card stack quiz" role="group" aria-label="Click what lit">
                <p aria-live="polite">{move || prompt.get()}</p>
                <Preview
                    view=Prop::new(picture)
                    label="The LEDs to choose from"
                    on_pick=move |(_, spot)| on_answer.run(Some(spot))
                />
                <Note text=refusal tone=Tone::Bad />
                <div class="row">
                    <SelectField
                        label="LED"
                        options=move || options(spots())
                        selected=chosen
                        on_change=move |index| listed.set(index)
                    />
                    <Button label="This one" on_press=move || on_answer.run(spots().get(chosen()).copied()) />
                    <Button label="Nothing lit" repeats=true on_press=move || on_answer.run(None) />
                    <Button label="Back" repeats=true disabled=move || progress.get().0 == 0 on_press=on_back />
                </div>
                <Progress label=step done on_cancel />
            </div>
        </Show>
    }
}
