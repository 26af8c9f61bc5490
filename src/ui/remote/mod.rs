//! The Remote tab, and what the operator's screen shows of the broker.

mod form;
mod phone;

use self::form::BrokerForm;
pub use self::phone::PhoneCode;
use super::controls::watch_project;
use super::widgets::{Button, ConfirmButton, Note, Section, focus_soon};
use crate::project::Broker;
use crate::studio::remote;
use crate::ui::prelude::*;
use crate::ui::tab::{Group, Tab};

pub(super) const TAB: Tab =
    Group::Project.tab("Remote", "remote", || view! { <RemoteTab /> }.into_any());

/// `None` while the project has no broker.
pub fn watch_broker() -> Watched<Option<Broker>> {
    watch_project(|studio| studio.project().broker.clone())
}

#[component]
pub fn BrokerStatus() -> impl IntoView {
    let app = App::get();
    let (status, awaits_approval) = (app.watch(remote::status), app.watch(remote::awaits_approval));
    let tone = move || status.get().map(|it| it.tone).unwrap_or_default().name();
    view! {
        <div class="row">
            <p role="status" aria-label="Broker" class="spacer">
                <i class=move || format!("light {}", tone()) />
                {move || status.get().map(|it| it.text).unwrap_or_default()}
            </p>
            <Show when=awaits_approval>
                <Button label="Allow" name="Allow the broker" on_press=move || app.act(remote::approve) />
            </Show>
        </div>
    }
    .into_any()
}

/// Asks about a received project's broker, on whichever tab is open.
#[component]
pub fn BrokerRequest() -> impl IntoView {
    view! { <Show when=App::get().watch(remote::awaits_approval)><BrokerStatus /></Show> }
}

#[component]
fn RemoteTab() -> impl IntoView {
    let (app, broker) = (App::get(), watch_broker());
    let awaits_approval = app.watch(remote::awaits_approval);
    let is_editing = State::new(false);
    let close = move || {
        is_editing.set(false);
        focus_soon(".edit-broker");
    };
    let remove = move || {
        app.act(remote::remove);
        focus_soon(".edit-broker");
    };
    let has_broker = Watched::new(move || broker.read().is_some());
    let refusal = app.watch(|studio| {
        let cause = studio.remote.refusal.as_ref();
        cause.map(|cause| format!("The last action that was refused: {cause}")).unwrap_or_default()
    });
    let command = watch_project(|studio| studio.project().command_line() + " --serve 0.0.0.0:8080");
    let topic = move || broker.get().map(|it| it.topic("actions")).unwrap_or_default();
    view! {
        <Section
            title="Broker"
            about="Through an MQTT broker, phones, scripts and Home Assistant run this sign, whether this tab drives it or the glowline command."
        >
            <Show when=move || has_broker.get() && !awaits_approval.get()><BrokerStatus /></Show>
            <Show when=is_editing><BrokerForm on_close=close /></Show>
            <div class="row" hidden=move || is_editing.get()>
                <Button label=move || if has_broker.get() { "Edit the broker" } else { "Add a broker" } class="edit-broker" on_press=move || is_editing.set(true) />
                <Show when=has_broker>
                    <ConfirmButton
                        label="Remove the broker"
                        class="quiet"
                        question="Phones can then no longer run this sign, and it leaves Home Assistant."
                        confirm="Remove it"
                        on_confirm=remove
                    />
                </Show>
            </div>
        </Section>
        <Show when=has_broker>
            <Section title="From a phone"><PhoneCode /></Section>
            <Section title="From a script" about="Publish lines of actions, such as /notify Hello, to this topic.">
                <input type="text" class="mono" readonly aria-label="Topic for actions" prop:value=topic />
                <Note text=refusal />
            </Section>
        </Show>
        <Section
            title="Without a broker"
            about="The glowline command serves the controls to phones by itself, and shows a QR code for them. Export the project on the Project tab first."
        >
            <input type="text" class="mono" readonly aria-label="Command that serves phones" prop:value=move || command.get() />
        </Section>
    }
}
