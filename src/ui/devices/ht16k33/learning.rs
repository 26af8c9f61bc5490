use super::module_choice::ModuleChoice;
use crate::device::ht16k33::{Form, Setup, Size, Unit};
use crate::device::learn::Quiz;
use crate::frame::CellKind;
use crate::studio::Tone;
use crate::ui::learn::ClickWhatLit;
use crate::ui::prelude::*;
use crate::ui::widgets::{self, Button, Note, NumberField, Section, SelectField, options};

const KINDS: [(&str, Form); 7] = [
    ("7-segment digits", Form::Cells { kind: CellKind::Seven, count: 4, colon: 0 }),
    ("14-segment digits", Form::Cells { kind: CellKind::Fourteen, count: 4, colon: 0 }),
    ("16-segment digits", Form::Cells { kind: CellKind::Sixteen, count: 4, colon: 0 }),
    (
        "16-segment digits with points",
        Form::Cells { kind: CellKind::Seventeen, count: 4, colon: 0 },
    ),
    ("A matrix", Form::Matrix { columns: 8, rows: 8 }),
    ("A bar", Form::Bar(10)),
    ("Single lamps", Form::Lamps(8)),
];

#[component]
pub fn Learning() -> impl IntoView {
    let has_quiz = App::get().watch_unit(|unit: &Unit| unit.quiz().is_some());
    view! {
        <Section
            title="Another board"
            about="Glowline can learn any board: it lights one bit at a time, and you click the LED that lit."
        >
            <Show when=has_quiz fallback=|| StartForm().into_any()>
                <QuizForm />
            </Show>
        </Section>
    }
}

#[component]
fn StartForm() -> impl IntoView {
    let app = App::get();
    let module = ModuleChoice::new(app);
    let (kind, form) = (State::new(0), State::new(KINDS[0].1));
    let choose_kind = move |index: usize| {
        form.set(KINDS[index].1);
        kind.set(index);
    };
    let size_field = move |(index, size): (usize, Size<'_>)| {
        let value =
            move || form.get().sizes().get(index).map_or(0.0, |size| f64::from(*size.value));
        let resize = move |value: f64| {
            form.update(|form| {
                form.sizes().get_mut(index).map_or((), |size| *size.value = value as u8)
            });
        };
        let (least, most) = size.range.into_inner();
        view! { <NumberField label=size.name min=least max=most value on_change=resize /> }
    };
    let size_fields = move || {
        let mut usual = KINDS[kind.get()].1;
        usual.sizes().into_iter().enumerate().map(size_field).collect_views()
    };
    let refusal = move || form.get().check().err().unwrap_or_default();
    let has_board = app.watch_unit(Unit::has_board);
    let start = move || {
        let (address, form) = (module.address(), form.get());
        app.act_unit::<Unit>(|unit| unit.start_quiz(address, form));
    };
    view! {
        <widgets::Form class="row" on_submit=start>
            {module.field()}
            <SelectField
                label="It has"
                options=options(KINDS.map(|(name, _)| name))
                selected=kind
                on_change=choose_kind
            />
            {live(size_fields)}
            <button type="submit" disabled=move || !(has_board.get() && refusal().is_empty())>"Start learning"</button>
        </widgets::Form>
        <Note text=refusal tone=Tone::Bad />
    }
}

#[component]
fn QuizForm() -> impl IntoView {
    let app = App::get();
    let running = app.watch_unit(|unit: &Unit| unit.quiz().map(|(at, quiz)| (at, quiz.clone())));
    let open_quiz = move || Some(running.get()?.1).filter(|quiz| quiz.asking().is_some());
    let simulated = app.watch_unit(Unit::is_simulated);
    let prompt = move || match running.get() {
        Some((address, _)) if !simulated.get() => format!("Which LED is lit on module {address}?"),
        _ => "Which LED is lit on the simulated unit, at the top of the page?".into(),
    };
    // A refusal stays in the quiz, which shows it.
    let answer = move |lit| app.act_unit::<Unit>(|unit| _ = unit.quiz_mut().map(|q| q.answer(lit)));
    let back = move || app.act_unit::<Unit>(|unit| _ = unit.quiz_mut().map(Quiz::undo));
    let cancel = move || app.act_unit::<Unit>(|unit| _ = unit.end_quiz());
    let keep = move || {
        app.act(|studio| {
            let learned = studio.selected_mut().unit_mut().and_then(Unit::end_quiz);
            let Some((address, model)) = learned else { return };
            studio.tell(format!("Module {address} now uses the learned board."));
            studio.edit_setup("learning a board", |setup: &mut Setup| {
                setup.change_modules(|setup| setup.set_model(address, &model));
            });
        });
    };
    let tally = move || {
        running.get().map_or((0, 0), |(_, quiz)| (quiz.found().count(), quiz.shape().spots().len()))
    };
    view! {
        <ClickWhatLit quiz=Prop::new(open_quiz) prompt on_answer=answer on_back=back on_cancel=cancel />
        <div class="row">
            <span role="status" aria-label="Found">
                {move || format!("{} of {} LEDs found.", tally().0, tally().1)}
            </span>
            <Button label="Use this board" class="primary" disabled=move || tally().0 == 0 on_press=keep />
            <Show when=move || open_quiz().is_none()>
                <Button label="Back" on_press=back />
                <Button label="Cancel" on_press=cancel />
            </Show>
        </div>
    }
}
