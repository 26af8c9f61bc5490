use crate::frame::Brightness;
use crate::ui::connection::{ConnectionStatus, UsualBrightness};
use crate::ui::devices::arduino::{InstallButton, Installation, SaveToSign};
use crate::ui::devices::paged::SavePages;
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Slider};

#[component]
pub fn ConnectionBar() -> impl IntoView {
    let app = App::get();
    let display = app.read(|studio| studio.display().id);
    let has_port = app.read(|studio| studio.display().device.kind().has_port());
    let has_arduino = app.read(|studio| studio.selected().device().arduino().is_some());
    let is_paged = app.read(|studio| studio.selected().device().paged().is_some());
    let attached = app.watch(|studio| studio.selected().wants_port());
    let connect_or_leave = move || match attached.get() {
        true => {
            app.act(|studio| studio.displays.disconnect(studio.moment().now, studio.display().id))
        }
        false => app.runtime().connect(),
    };

    let brightness = app.watch(|studio| studio.selected().brightness());
    let reading = move || match brightness.get() {
        (Brightness::OFF, None) => "Off".into(),
        (level, None) => format!("{}%", level.percent()),
        (level, Some(source)) => format!("{}%, set by {source}", level.percent()),
    };
    let dim = move |percent: f64| {
        let level = Brightness::from(percent as u8);
        app.act(|studio| {
            studio.edit_display("changing the brightness", |display| display.brightness = level)
        });
    };
    view! {
        <div class="connection">
            {has_port.then(|| view! {
                <div class="row tight" class:attached=move || attached.get()>
                    <Button
                        label=move || if attached.get() { "Disconnect" } else { "Connect" }
                        class="primary"
                        on_press=connect_or_leave
                    />
                    <Button label="Choose port…" class="quiet" on_press=move || app.runtime().choose_port() />
                    {has_arduino.then(|| view! { <InstallButton display /> }.into_any())}
                </div>
            })}
            <ConnectionStatus />
            <Slider
                label="Brightness"
                min=0
                max=100
                value=move || f64::from(brightness.get().0.percent())
                disabled=move || brightness.get().1.is_some()
                reading
                on_change=dim
            />
            <UsualBrightness />
        </div>
        {has_arduino.then(|| view! { <SaveToSign display /> <Installation display /> }.into_any())}
        {is_paged.then(|| view! { <SavePages /> }.into_any())}
    }
}
