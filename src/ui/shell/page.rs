use super::connection_bar::ConnectionBar;
use super::failure_checklist::FailureChecklist;
use super::hardware_choice::HardwareChoice;
use super::header::Header;
use super::hero::Hero;
use super::message_area::MessageArea;
use super::other_hardware::OtherHardware;
use super::purpose_choice::PurposeChoice;
use super::tabs::Tabs;
use super::toasts::Toasts;
use super::{drops, presses, shortcuts};
use crate::project::Theme;
use crate::ui::controls::watch_notices;
use crate::ui::devices::Screens;
use crate::ui::examples;
use crate::ui::prelude::*;
use crate::ui::remote::BrokerRequest;
use crate::ui::report::ReportDialog;
use crate::ui::run::RunScreen;
use crate::ui::tab::Navigation;
use crate::ui::widgets::Notes;

#[component]
pub fn Page() -> impl IntoView {
    let app = App::get();
    Navigation::provide(app);
    let navigation = Navigation::get();
    shortcuts::listen(app, navigation);
    drops::listen(app, navigation);
    presses::listen(app);

    let theme = app.watch(|studio| studio.persistence.settings().theme);
    effect(move || {
        let name = match theme.get() {
            Theme::System => "system",
            Theme::Light => "light",
            Theme::Dark => "dark",
        };
        document().document_element().map(|root| root.set_attribute("data-theme", name));
    });

    view! {
        <Show when=move || navigation.is_running() fallback=|| view! { <Editor /> }.into_any()><RunScreen /></Show>
        <Toasts />
    }
}

#[component]
fn Editor() -> impl IntoView {
    let (app, navigation) = (App::get(), Navigation::get());
    let is_first_visit = app.read(|studio| studio.is_first_visit() && studio.opened() == 0);
    let asks_hardware = navigation.asks_hardware;
    let asks_purpose = move || {
        navigation.asks_purpose.get() && !asks_hardware.get() && !navigation.is_open(examples::TAB)
    };
    let notices = watch_notices();
    // Forms start afresh for another display, so that a draft cannot land on the wrong one.
    let display =
        app.watch(|studio| (studio.opened(), studio.display().id, studio.display().device.kind()));
    let controls = move || {
        let (_, _, kind) = display.get();
        let message = (Screens::of(kind).front)(|| view! { <MessageArea /> }.into_any());
        view! {
            <div class="controls">{message} <Notes texts=notices /> <BrokerRequest /> <ConnectionBar /> <FailureChecklist /></div>
            <Show when=asks_hardware><HardwareChoice /></Show>
            <Show when=asks_purpose><PurposeChoice /></Show>
            <Tabs kind />
        }
        .into_any()
    };
    view! {
        <Header />
        <main>
            <Hero />
            {is_first_visit.then(|| view! { <p class="tagline">"Set up and run your LED sign, right here."</p> })}
            {live(controls)}
        </main>
        <OtherHardware />
        <ReportDialog />
    }
}
