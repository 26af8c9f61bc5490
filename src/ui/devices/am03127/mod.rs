//! The AM03127's tab.

use super::Screens;
use crate::device::am03127::{COLUMNS, Setup};
use crate::ui::prelude::*;
use crate::ui::tab::Group;
use crate::ui::widgets::{NumberField, Section};

pub(super) const SCREENS: Screens =
    Screens { tabs: &[Group::Hardware.tab("Sign", "#settings", sign)], ..Screens::NONE };

fn sign() -> AnyView {
    let app = App::get();
    let setup = app.watch_setup(Setup::clone);
    let edit = move |change: &dyn Fn(&mut Setup)| {
        app.act(|studio| studio.edit_setup("changing the sign", change))
    };
    view! {
        <Section title="Your sign" about="Most have 80 columns and the ID 1. Nobody knows whether its memory wears, so it is written only when you press Save to the sign.">
            <div class="row">
                <NumberField
                    label="Columns"
                    min=*COLUMNS.start()
                    max=*COLUMNS.end()
                    value=move || f64::from(setup.get().columns)
                    on_change=move |columns: f64| edit(&|it| it.columns = columns as u8)
                />
                <NumberField
                    label="ID"
                    min=1
                    max=u8::MAX
                    value=move || f64::from(setup.get().id)
                    on_change=move |id: f64| edit(&|it| it.id = id as u8)
                />
            </div>
        </Section>
    }
    .into_any()
}
