use super::edit;
use crate::device::adalight::{Grid, MOST_COLUMNS, Question, Receiver, Setup, Unit, Wiring};
use crate::frame::Pixels;
use crate::ui::devices::drawings::DrawingChoice;
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, NumberField, Section, SelectField, focus_soon, options};

#[component]
pub fn Layout(setup: Watched<Setup>) -> impl IntoView {
    let is_wleds = Watched::new(move || matches!(setup.get().receiver, Receiver::WledMatrix(_)));
    let wiring = Watched::new(move || setup.get().wiring);
    let has_several = move || wiring.get().panels.count() > 1;

    view! {
        <Section title="Layout">
            <Show when=is_wleds>
                <p>
                    {live(move || format!("WLED has a {}, and lays the picture out itself. ", setup.get().shape()))}
                    "If that looks wrong, change the 2D Configuration on WLED’s own page, and connect again."
                </p>
            </Show>
            <Show when=move || !is_wleds.get()>
                <div class="row">
                    <Size wiring part=|it| &mut it.leds labels=["Columns of a panel", "Rows of a panel"] />
                    <Size wiring part=|it| &mut it.panels labels=["Panels across", "Panels down"] />
                </div>
                <Finder setup />
                <Chain wiring part=|it| &mut it.leds labels=["First LED", "LEDs run", "Lines of LEDs"] />
                <Show when=has_several>
                    <Chain wiring part=|it| &mut it.panels labels=["First panel", "Panels follow", "Lines of panels"] />
                </Show>
            </Show>
        </Section>
    }
    .into_any()
}

type Part = fn(&mut Wiring) -> &mut Grid;

/// One grid of the wiring, and the way to change it.
fn grid_of(wiring: Watched<Wiring>, part: Part) -> (Watched<Grid>, impl Fn(Grid) + Copy) {
    let app = App::get();
    let set =
        move |grid| edit(app, "changing the layout", &|setup| *part(&mut setup.wiring) = grid);
    (Watched::new(move || *part(&mut wiring.get())), set)
}

#[component]
fn Size(wiring: Watched<Wiring>, part: Part, labels: [&'static str; 2]) -> impl IntoView {
    let (grid, set) = grid_of(wiring, part);
    view! {
        <NumberField
            label=labels[0]
            min=1
            max={MOST_COLUMNS as f64}
            value=move || grid.get().across as f64
            on_change=move |across: f64| set(Grid { across: across as usize, ..grid.get() })
        />
        <NumberField
            label=labels[1]
            min=1
            max={Pixels::MAX_HEIGHT as f64}
            value=move || grid.get().down as f64
            on_change=move |down: f64| set(Grid { down: down as usize, ..grid.get() })
        />
    }
    .into_any()
}

#[component]
fn Chain(wiring: Watched<Wiring>, part: Part, labels: [&'static str; 3]) -> impl IntoView {
    let (grid, set) = grid_of(wiring, part);
    view! {
        <div class="row">
            <SelectField
                label=labels[0]
                options=options(Grid::CORNERS)
                selected=move || grid.get().corner()
                on_change=move |corner: usize| set(grid.get().starting_at(corner))
            />
            <SelectField
                label=labels[1]
                options=options(Grid::WAYS)
                selected=move || usize::from(grid.get().by_columns)
                on_change=move |place: usize| set(Grid { by_columns: place == 1, ..grid.get() })
            />
            <SelectField
                label=labels[2]
                options=options(Grid::TURNS)
                selected=move || usize::from(grid.get().zigzags)
                on_change=move |place: usize| set(Grid { zigzags: place == 1, ..grid.get() })
            />
        </div>
    }
    .into_any()
}

#[component]
fn Finder(setup: Watched<Setup>) -> impl IntoView {
    let app = App::get();
    let asked = app.watch_unit(|unit: &Unit| unit.question);
    let ask = move |question: Option<Question>| {
        app.act_unit(|unit: &mut Unit| unit.question = question);
        focus_soon("#finder button");
    };
    let step = move || {
        let Some(question) = asked.get() else {
            return view! {
                <div class="row">
                    <Button label="Find my layout" on_press=move || ask(Question::after(None, setup.get().wiring)) />
                    <span class="muted">"For a picture that is mirrored or scrambled. Set the size first."</span>
                </div>
            }
            .into_any();
        };
        let (choices, shape) = setup.with(|it| (question.choices(it.wiring), it.shape()));
        let drawings = Vec::from_iter(choices.iter().map(|it| (it.look, shape, it.frame.clone())));
        let choose = move |place: usize| {
            let wiring = choices[place].wiring;
            edit(app, "changing the layout", &|setup| setup.wiring = wiring);
            ask(Question::after(Some(question), wiring));
        };
        view! { <DrawingChoice question=question.words() drawings on_choose=choose on_cancel=move || ask(None) /> }.into_any()
    };

    view! { <div class="stack" id="finder">{afresh(step)}</div> }.into_any()
}
