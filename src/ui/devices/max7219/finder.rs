use crate::device::max7219::{Question, Run, Unit};
use crate::ui::devices::drawings::DrawingChoice;
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, focus_soon};

/// Shows a test picture on a zone, and drawings of how that may look.
#[component]
pub fn Finder(run: Watched<Run>, #[prop(into)] on_choose: HandlerOf<Run>) -> impl IntoView {
    let app = App::get();
    let asked = app.watch_unit(Unit::question);
    let question = move || asked.get().filter(|(zone, _)| *zone == run.get().id).map(|(_, it)| it);
    let ask = move |question: Option<Question>| {
        let zone = run.get().id;
        app.act_unit(|unit: &mut Unit| unit.ask(question.map(|question| (zone, question))));
        focus_soon(format!("#finder-{} button", zone.0));
    };
    let step = move || {
        let Some(question) = question() else {
            return view! {
                <div class="row">
                    <Button label="Find my type" on_press=move || ask(Some(Question::ModuleType)) />
                    <span class="muted">"For text that is mirrored, turned or out of order."</span>
                </div>
            }
            .into_any();
        };
        let words = match question {
            Question::ModuleType => "Which drawing looks like each of your lit modules?",
            Question::Chaining => "Where is the F now, and which way up?",
            Question::Direction => "Which one of your modules is lit?",
        };
        let choices = question.choices(run.get());
        let drawings =
            Vec::from_iter(choices.iter().map(|it| (it.look, it.drawn.shape(), it.frame.clone())));
        let choose = move |place: usize| {
            on_choose.run(choices[place].run);
            ask(question.next(choices[place].run));
        };
        view! { <DrawingChoice question=words drawings on_choose=choose on_cancel=move || ask(None) /> }
        .into_any()
    };
    view! { <div class="stack" id=move || format!("finder-{}", run.get().id.0)>{afresh(step)}</div> }
}
