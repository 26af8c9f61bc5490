use crate::device::{Family, Kind, Zone};
use crate::frame::Shape;
use crate::project::DisplayId;
use crate::ui::prelude::*;
use crate::ui::widgets::{Section, SelectField};

fn is_matrix(zone: &Zone) -> bool {
    matches!(zone.shape, Shape::Matrix { .. })
}

/// Suggests the devices that draw their own pictures, and that one can build.
fn about() -> String {
    let devices = Kind::ALL.iter().map(|kind| kind.description());
    let signs: Vec<_> = devices
        .filter(|it| !it.capabilities.frames && it.family == Family::HomeBuilt)
        .map(|it| it.noun)
        .collect();
    format!("Add {} to the project, and a matrix zone here can be that sign.", signs.join(" or "))
}

/// Puts another display's picture on a matrix zone.
#[component]
pub fn Mirrors() -> impl IntoView {
    let app = App::get();
    let zones = app.watch(|studio| {
        studio.selected().zones().filter(|z| is_matrix(z)).cloned().collect::<Vec<_>>()
    });
    let sources = app.watch(|studio| {
        (studio.project().displays.iter().zip(studio.displays.all()))
            .filter(|(display, runner)| {
                display.id != studio.display().id && runner.zones().any(is_matrix)
            })
            .map(|(display, _)| (display.id, display.name.clone()))
            .collect::<Vec<(DisplayId, String)>>()
    });
    let options = move || {
        let pictures = sources.get().into_iter().map(|(_, name)| format!("The picture of {name}"));
        ["Its own text".to_owned()].into_iter().chain(pictures).collect::<Vec<_>>()
    };
    let choice = move |Zone { id, name, .. }| {
        let source = app.watch(move |studio| studio.display().mirrors.get(&id).copied());
        let selected = move || {
            sources
                .get()
                .iter()
                .position(|&(id, _)| Some(id) == source.get())
                .map_or(0, |at| at + 1)
        };
        let on_change = move |index: usize| {
            let source = index.checked_sub(1).and_then(|at| Some(sources.get().get(at)?.0));
            app.act(|studio| {
                studio.edit_display("choosing a zone's picture", |display| {
                    display.mirrors.remove(&id);
                    display.mirrors.extend(source.map(|source| (id, source)));
                });
            });
        };
        view! { <SelectField label=format!("{name} shows") options selected on_change /> }
    };
    view! {
        <Show when=move || !zones.with(Vec::is_empty)>
            <Section
                title="Another display's picture"
                about=about()
            >
                <div class="row">{live(move || zones.get().into_iter().map(choice).collect_views())}</div>
            </Section>
        </Show>
    }
}
