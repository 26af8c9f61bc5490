use crate::project::Broker;
use crate::studio::remote;
use crate::ui::prelude::*;
use crate::ui::values::Secrets;
use crate::ui::widgets::{Form, SaveOrCancel, TextField, focus_soon, trimmed};

/// Nothing changes, and nothing is contacted, before Save.
#[component]
pub fn BrokerForm(#[prop(into)] on_close: Handler) -> impl IntoView {
    let app = App::get();
    let saved =
        app.read(|it| it.project().broker.clone().unwrap_or_else(|| remote::suggested_broker(it)));
    let (broker, problem) = (State::new(saved), State::new(String::new()));
    let password = Secrets::of(Watched::new(move || broker.read().as_source()));
    focus_soon(".broker-form input");

    let text = move |label: &'static str,
                     hint: &'static str,
                     field: fn(&mut Broker) -> &mut String| {
        let value = move || field(&mut broker.get()).clone();
        view! { <TextField label hint read=trimmed value on_change=move |text| *field(&mut broker.write()) = text /> }
    };
    let save = move || {
        let (broker, password, mut result) = (broker.get(), password.get(0), Ok(()));
        app.act(|studio| result = remote::define(studio, broker, password));
        result.map_or_else(|cause| problem.set(cause), |()| on_close.run());
    };
    view! {
        <Form class="broker-form card stack" label="Broker’s settings" on_submit=save>
            <div class="row">
                <TextField
                    label="Address"
                    class="wide"
                    input_mode="url"
                    read=trimmed
                    placeholder="ws://192.168.1.20:9001"
                    hint="Of the broker’s WebSocket listener"
                    value=move || broker.get().url
                    on_change=move |url| broker.write().url = url
                />
                {text("User name", "", |broker| &mut broker.username)}
                <TextField
                    label="Password"
                    kind="password"
                    hint="Stays in this browser"
                    value=move || password.get(0)
                    on_change=move |typed| password.set(0, typed)
                />
            </div>
            <div class="row">
                {text("Sign’s ID", "No other sign may have it", |broker| &mut broker.sign_id)}
                {text("Discovery prefix", "Empty keeps it out of Home Assistant", |broker| &mut broker.discovery_prefix)}
            </div>
            <SaveOrCancel problem on_cancel=on_close />
        </Form>
    }
    .into_any()
}
