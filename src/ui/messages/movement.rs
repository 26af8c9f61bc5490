use crate::show::Message;
use crate::studio::playlist;
use crate::ui::prelude::*;
use crate::ui::widgets::{Section, SelectField, options};

/// A command's word, and what the menu calls it. The default comes first.
type Choices = &'static [(&'static str, &'static str)];

const SPEEDS: Choices = &[("normal", "Normal"), ("slow", "Slow"), ("fast", "Fast")];
const ALIGNMENTS: Choices = &[("left", "Left"), ("center", "Centre"), ("right", "Right")];
const SCROLLING: Choices = &[
    ("auto", "If it does not fit"),
    ("loop", "Always, in a loop"),
    ("through", "In and out again"),
    ("bounce", "To and fro"),
];
/// On a sign that moves text by itself.
const OWN_SCROLLING: Choices = &[SCROLLING[0], SCROLLING[2]];

#[component]
pub fn Movement() -> impl IntoView {
    let repertoire = App::get().read(|studio| studio.selected().repertoire());
    let aligns = repertoire.is_none_or(|it| it.places_and_pauses);
    view! {
        <Section title="Place and movement" about="Each choice is written into the message.">
            <div class="row">
                {aligns.then(|| command_field("Alignment", "align", ALIGNMENTS))}
                {command_field("Scrolling", "scroll", if repertoire.is_some() { OWN_SCROLLING } else { SCROLLING })}
                {command_field("Speed", "speed", SPEEDS)}
            </div>
        </Section>
    }
}

fn command_field(label: &'static str, keyword: &'static str, choices: Choices) -> AnyView {
    let app = App::get();
    let written = app.watch(move |studio| {
        Message::setting(&studio.selected().entry(studio.displays.chosen_entry()).message, keyword)
    });
    let selected = move || match written.get() {
        Some(word) => choices.iter().position(|it| it.0 == word).unwrap_or(choices.len()),
        None => 0,
    };
    // A word that was typed, such as a number, is one more choice for as long as it stands.
    let options = move || {
        let mut names = options(choices.iter().map(|it| it.1));
        names.extend(written.get().filter(|_| selected() == choices.len()));
        names
    };
    let on_change = move |place: usize| {
        let Some(&(word, _)) = choices.get(place) else { return };
        app.act(|studio| {
            playlist::edit_entry(
                studio,
                studio.displays.chosen_entry(),
                "changing the movement",
                &|entry| {
                    entry.message =
                        Message::with_setting(&entry.message, keyword, (place > 0).then_some(word));
                },
            );
        });
    };
    view! { <SelectField label options selected on_change /> }.into_any()
}
