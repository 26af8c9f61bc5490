//! When an entry of a playlist plays, beyond its hours.

use crate::show::{Comparison, Condition, Days, Message, Rule, Test, local_time};
use crate::studio::{playlist, values};
use crate::ui::prelude::*;
use crate::ui::widgets::{Checkbox, Pace, SelectField, TextField, options, place_of};

/// One sort of rule in one entry.
#[derive(Clone, Copy)]
struct Setting {
    entry: usize,
    is_of_sort: fn(&Rule) -> bool,
    rule: Watched<Option<Rule>>,
}

impl Setting {
    fn set(self, rule: Option<Rule>) {
        App::get().act(|studio| playlist::set_rule(studio, self.entry, self.is_of_sort, rule));
    }
}

/// The checkboxes, and the fields of those that are ticked.
pub fn rule_controls(entry: usize, message: Watched<String>) -> (AnyView, AnyView) {
    let app = App::get();
    let rules = Watched::new(move || Message::rules(&message.read()));
    let setting = |is_of_sort: fn(&Rule) -> bool| {
        let rule = Watched::new(move || rules.get().into_iter().find(is_of_sort));
        Setting { entry, is_of_sort, rule }
    };
    let off = setting(|rule| *rule == Rule::Never);
    let dates = setting(|rule| matches!(rule, Rule::If(Condition::Date(_))));
    let condition = setting(|rule| matches!(rule, Rule::If(Condition::Value { .. })));
    let trigger = setting(|rule| matches!(rule, Rule::OnChange { .. }));

    // A value that the message shows is the likeliest to be meant.
    let (known, shown) = (
        app.watch(values::names),
        Watched::new(move || Message::parse(&message.read()).value_names()),
    );
    let usual_name = move || shown.read().iter().chain(&*known.read()).next().cloned();
    let checkbox = |label: &'static str, setting: Setting, first: Prop<Option<Rule>>| {
        let checked = move || setting.rule.with(Option::is_some);
        let on_change = move |is_set: bool| {
            app.end_gesture();
            setting.set(is_set.then(|| first.get()).flatten());
        };
        view! { <Checkbox label checked on_change disabled=move || !checked() && first.get().is_none() /> }
    };
    let from_today =
        move || Days::parse(&today().to_string()).ok().map(|it| Rule::If(Condition::Date(it)));
    let while_on =
        move || Some(Rule::If(Condition::Value { name: usual_name()?, test: Test::IsOn(true) }));
    let on_change = move || Some(Rule::OnChange { name: usual_name()?, takes_turns: true });
    let checkboxes = view! {
        {checkbox("Only between dates", dates, Prop::new(from_today))}
        {checkbox("Only on a condition", condition, Prop::new(while_on))}
        {checkbox("Interrupts on a change", trigger, Prop::new(on_change))}
        {checkbox("Switched off", off, Prop::fixed(Some(Rule::Never)))}
    };
    let is_set = |setting: Setting| move || setting.rule.with(Option::is_some);
    let fields = view! {
        <Show when=is_set(dates)>{date_fields(dates)}</Show>
        <Show when=is_set(condition)>{condition_fields(condition)}</Show>
        <Show when=is_set(trigger)>{trigger_fields(trigger)}</Show>
    };
    (checkboxes.into_any(), fields.into_any())
}

fn today() -> jiff::civil::Date {
    App::get().read(|studio| local_time(studio.time_zones(), studio.moment().time).date())
}

fn date_fields(setting: Setting) -> AnyView {
    let days = Watched::new(move || match setting.rule.get() {
        Some(Rule::If(Condition::Date(days))) => Some(days),
        _ => None,
    });
    let is_yearly = move || matches!(days.get(), Some(Days::Yearly(_)));
    let dates =
        move || days.get().map(|days| days.with_years(today().year()).ends()).unwrap_or_default();
    let read = move |[first, last]: [String; 2], is_yearly: bool| {
        let ends = [&first, &last]
            .map(|date| date.get(if is_yearly { 5 } else { 0 }..).unwrap_or_default());
        Days::parse(&ends.join(".."))
    };
    let set = move |days: Result<Days, _>| {
        days.map_or((), |it| setting.set(Some(Rule::If(Condition::Date(it)))))
    };
    // Where the first day has last moved the last day to, and from. So a slip of a key moves it back.
    let moved = State::new(None::<[String; 2]>);
    let own_last_day = move || {
        let [_, last] = dates();
        moved.get_untracked().filter(|[to, _]| *to == last).map_or(last, |[_, from]| from)
    };
    let field = |label: &'static str, end: usize| {
        let with = move |date: String| {
            if date.starts_with('0') {
                return Err("Write the year in four digits.");
            }
            let mut ends = dates();
            // The last day moves along, or it would have to be typed first.
            if end == 0 && !is_yearly() {
                ends[1] = own_last_day().max(date.clone());
            }
            ends[end] = date;
            read(ends, is_yearly())
        };
        view! {
            <TextField
                label
                kind="date"
                pace=Pace::AfterPause
                value=move || dates()[end].clone()
                read=move |date: String| with(date.clone()).map(|_| date).map_err(String::from)
                on_change=move |date: String| {
                    let days = with(date.clone());
                    moved.set((end == 0).then(|| [date, own_last_day()]));
                    set(days);
                }
            />
        }
    };
    view! {
        <div class="row">
            {field("First day", 0)}
            {field("Last day", 1)}
            <Checkbox label="Every year" checked=is_yearly on_change=move |it| set(read(dates(), it)) />
        </div>
    }
    .into_any()
}

fn condition_fields(setting: Setting) -> AnyView {
    let parts = Watched::new(move || match setting.rule.get() {
        Some(Rule::If(Condition::Value { name, test })) => (name, test),
        _ => (String::new(), Test::IsOn(true)),
    });
    let set = move |name, test| setting.set(Some(Rule::If(Condition::Value { name, test })));
    let compared = Watched::new(move || match parts.get().1 {
        Test::Compare(comparison, other) => Some((comparison, other)),
        Test::IsOn(_) => None,
    });
    let tests = move || {
        let other = compared.get().map_or("0".into(), |(_, other)| other);
        let comparisons = Comparison::ALL.map(|it| Test::Compare(it, other.clone()));
        [&[Test::IsOn(true), Test::IsOn(false)][..], &comparisons].concat()
    };
    let words =
        options(["is on", "is off"].into_iter().chain(Comparison::ALL.map(Comparison::words)));
    let read = |text: String| match text.trim().trim_matches('"') {
        "" => Err("Give a number, a word or a value's name.".to_owned()),
        bare if bare.contains(['{', '}', '"']) => Err("Leave out braces and quotes.".into()),
        bare if text.contains('"') || bare.contains([' ', '=', '!', '<', '>']) => {
            Ok(format!("\"{bare}\""))
        }
        bare => Ok(bare.into()),
    };
    let compare_with =
        move |other| compared.get().map_or((), |it| set(parts.get().0, Test::Compare(it.0, other)));
    view! {
        <div class="row">
            {value_choice("While", Prop::new(move || parts.get().0), (move |name| set(name, parts.get().1)).into())}
            <SelectField
                label="Test"
                options=words
                selected=move || place_of(&parts.get().1, &tests())
                on_change=move |at| set(parts.get().0, tests().swap_remove(at))
            />
            <Show when=move || compared.with(Option::is_some)>
                <TextField
                    label="Compared with"
                    pace=Pace::AfterPause
                    value=move || compared.get().map(|it| it.1).unwrap_or_default()
                    read
                    on_change=compare_with
                />
            </Show>
        </div>
    }
    .into_any()
}

fn trigger_fields(setting: Setting) -> AnyView {
    let parts = Watched::new(move || match setting.rule.get() {
        Some(Rule::OnChange { name, takes_turns }) => (name, takes_turns),
        _ => Default::default(),
    });
    let set = move |name, takes_turns| setting.set(Some(Rule::OnChange { name, takes_turns }));
    view! {
        <div class="row">
            {value_choice("When this changes", Prop::new(move || parts.get().0), (move |name| set(name, parts.get().1)).into())}
            <Checkbox label="Also in its usual turn" checked=move || parts.get().1 on_change=move |it| set(parts.get().0, it) />
        </div>
    }
    .into_any()
}

fn value_choice(
    label: &'static str,
    chosen: Prop<String>,
    on_change: HandlerOf<String>,
) -> AnyView {
    let known = App::get().watch(values::names);
    let names = move || {
        let mut names = known.get();
        names.extend(Some(chosen.get()).filter(|it| !names.contains(it)));
        names
    };
    let selected = move || place_of(&chosen.get(), &names());
    view! { <SelectField label options=names selected on_change=move |at| on_change.run(names().swap_remove(at)) /> }.into_any()
}
