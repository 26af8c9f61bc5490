use super::module_choice::ModuleChoice;
use crate::device::ht16k33::{Address, RAM_BYTES, Unit};
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Form, Section, SelectField, TextField, options};

#[component]
pub fn RawWords() -> impl IntoView {
    let app = App::get();
    let (module, pointer) = (ModuleChoice::new(app), State::new(0));
    let (typed, error) = (State::new(String::new()), State::new(String::new()));
    let write = move || {
        let (address, start, typed) = (module.address(), pointer.get() as u8, typed.get());
        app.act_unit::<Unit>(|unit| {
            error.set(unit.write_words(address, start, &typed).err().unwrap_or_default());
        });
    };
    let holds_raw_data = app.watch_unit(Unit::holds_raw_data);
    let rams = app.watch_unit(|unit: &Unit| Address::ALL.map(|address| unit.ram(address)));
    let word = move |start: usize| {
        let digits = move || match rams.get()[module.address().index()] {
            Some(ram) => format!("{:02X}{:02X}", ram[start + 1], ram[start]),
            None => "????".into(),
        };
        view! { <li><span class="muted">{format!("{start:02X} ")}</span> <b>{live(digits)}</b></li> }
    };
    view! {
        <Section
            title="Raw words"
            about="Four hex digits to a word, most significant byte first. Without words, only the pointer is set."
        >
            <Form class="row" on_submit=write>
                {module.field()}
                <SelectField
                    label="RAM pointer"
                    hint="Hex"
                    options=options((0..RAM_BYTES).map(|start| format!("{start:02X}")))
                    selected=pointer
                    on_change=move |start| pointer.set(start)
                />
                <TextField
                    label="Hex words"
                    class="wide mono"
                    placeholder="8000400020001000"
                    value=typed
                    error
                    on_change=move |text| typed.set(text)
                />
                <button type="submit">"Write"</button>
                <Button
                    label="Back to the message"
                    disabled=move || !holds_raw_data.get()
                    on_press=move || app.act_unit(Unit::drop_raw_data)
                />
            </Form>
            <h3>"The module’s RAM"</h3>
            <ul class="addresses mono" aria-label="RAM">{(0..RAM_BYTES).step_by(2).map(word).collect_views()}</ul>
        </Section>
    }
}
