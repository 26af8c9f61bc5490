use crate::frame::{Frame, Shape};
use crate::preview::View;
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Preview};

/// Asks how a test picture looks on the real LEDs. Each drawing has its caption, and `on_choose`
/// gets the place of one.
#[component]
pub fn DrawingChoice(
    question: &'static str,
    drawings: Vec<(&'static str, Shape, Frame)>,
    #[prop(into)] on_choose: HandlerOf<usize>,
    #[prop(into)] on_cancel: Handler,
) -> impl IntoView {
    let colour = App::get().read(|studio| studio.display().colour);
    let tile = move |(place, (look, shape, frame)): (usize, (&'static str, Shape, Frame))| {
        let view = View::of(shape, frame, colour);
        view! {
            <button type="button" on:click=move |_| on_choose.run(place)>
                <div aria-hidden="true"><Preview view=move || view.clone() label=look /></div>
                {look}
            </button>
        }
    };

    view! {
        <p>{question}</p>
        <div class="effects looks" role="group" aria-label=question>
            {drawings.into_iter().enumerate().map(tile).collect_views()}
        </div>
        <div class="row"><Button label="Cancel" on_press=on_cancel /></div>
    }
    .into_any()
}
