use super::arduino::{InstallButton, Installation, SaveToSign};
use crate::device::{Kind, Zone};
use crate::frame::Shape;
use crate::project::DisplayId;
use crate::studio::{Runner, mirroring, sign};
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Checkbox, Section, Wiring};

/// Puts the unit's picture on hardware that Glowline can drive.
#[component]
pub fn RealLeds(about: &'static str) -> impl IntoView {
    let app = App::get();
    let hosts = app.watch(|studio| {
        let displays = studio.project().displays.iter();
        displays
            .filter(|display| display.device.capabilities().mirroring)
            .map(|display| (display.id, display.name.clone()))
            .collect::<Vec<_>>()
    });
    let kinds = Kind::ALL.iter().filter(|kind| kind.description().capabilities.mirroring);
    let adder = move |&kind: &Kind| {
        let add = move || app.act(|studio| mirroring::add_mirror(studio, kind));
        view! { <Button label=format!("Add {}", kind.description().noun) on_press=add /> }
    };
    let host = |(display, name)| view! { <Host display name /> };
    view! {
        <Section title="On real LEDs" about>
            {live(move || hosts.get().into_iter().map(host).collect_views())}
            <div class="row">{kinds.map(adder).collect_views()}</div>
        </Section>
    }
}

/// One display that could show the picture: its matrix zones, its connection and its build.
#[component]
fn Host(display: DisplayId, name: String) -> impl IntoView {
    let app = App::get();
    let label = app.read(|studio| studio.display().id);
    let matrices = app.watch(move |studio| {
        let zones = studio.displays.get(display).into_iter().flat_map(Runner::zones);
        zones.filter(|zone| matches!(zone.shape, Shape::Matrix { .. })).cloned().collect::<Vec<_>>()
    });
    let choice = move |Zone { id, name, .. }| {
        let checked = app.watch(move |studio| {
            studio.project().display(display).is_some_and(|it| it.mirrors.get(&id) == Some(&label))
        });
        let on_change = move |shows: bool| {
            app.act(|studio| {
                studio.edit("choosing a zone's picture", |project| {
                    if let Some(display) = project.display_mut(display) {
                        display.mirrors.remove(&id);
                        display.mirrors.extend(shows.then_some((id, label)));
                    }
                });
            });
        };
        view! { <Checkbox label=format!("Show on {name}") checked on_change /> }
    };
    let status = app
        .watch(move |studio| studio.displays.get(display).map(Runner::status).unwrap_or_default());
    let attached =
        app.watch(move |studio| studio.displays.get(display).is_some_and(Runner::wants_port));
    let connect_or_leave = move || match attached.get() {
        true => app.act(|studio| studio.displays.disconnect(studio.moment().now, display)),
        false => app.runtime().connect_display(display),
    };
    let is_built = app.watch(move |studio| {
        let mirrors = studio
            .project()
            .display(display)
            .is_some_and(|it| it.mirrors.values().any(|&of| of == label));
        mirrors && sign::arduino(studio, display).is_some()
    });
    view! {
        <div class="stack card" role="group" aria-label=name.clone()>
            <div class="row host">
                <b>{name.clone()}</b>
                {live(move || matrices.get().into_iter().map(choice).collect_views())}
                <Show when=move || matrices.with(Vec::is_empty)>
                    <Button label="Lay it out as a matrix" on_press=move || app.act(|studio| mirroring::make_mirror(studio, display)) />
                </Show>
                <Button label=move || if attached.get() { "Disconnect" } else { "Connect" } on_press=connect_or_leave />
                <Show when=is_built><InstallButton display /></Show>
                <p role="status">
                    <i class=move || format!("light {}", status.get().tone.name()) />
                    {move || status.get().text}
                </p>
            </div>
            <Show when=is_built>
                <SaveToSign display />
                <Installation display />
                <details>
                    <summary>"Parts and wiring"</summary>
                    <Wiring display />
                </details>
            </Show>
        </div>
    }
}
