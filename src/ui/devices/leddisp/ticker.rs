use super::edit;
use crate::device::leddisp::{Setup, Unit};
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Checkbox, Form, TextField};

/// The ticker's line or, outside ticker mode, the children.
#[component]
pub fn TickerOr(children: ChildrenFn) -> impl IntoView {
    let app = App::get();
    let is_ticker = app.watch_setup(|setup: &Setup| setup.ticker);
    let switch = move |ticker| edit(app, "switching the ticker", &|setup| setup.ticker = ticker);
    let waiting = app.watch_unit(Unit::waiting_lines);
    view! {
        <Show when=is_ticker fallback=move || children()><Ticker /></Show>
        <div class="row">
            <Checkbox label="Ticker: send each line once" checked=is_ticker on_change=switch />
            <div class="row tight ticker-queue" hidden=move || !is_ticker.get() || waiting.with(Vec::is_empty)>
                <span class="muted">
                    {move || waiting.with(|lines| format!("To send ({}): {}", lines.len(), lines.join(" · ")))}
                </span>
                <Button label="Drop them" on_press=move || app.act_unit(Unit::clear_lines) />
            </div>
        </div>
    }
}

#[component]
fn Ticker() -> impl IntoView {
    let app = App::get();
    let (line, error) = (State::new(String::new()), State::new(String::new()));
    let send = move || {
        let (typed, mut outcome) = (line.get(), Ok(()));
        app.act_unit(|unit: &mut Unit| outcome = unit.enter_line(&typed));
        if outcome.is_ok() {
            line.set(String::new());
        }
        error.set(outcome.err().unwrap_or_default());
    };
    view! {
        <Form class="row" on_submit=send>
            <TextField
                label="Message"
                class="wide"
                placeholder="Type a line and press Enter"
                value=line
                error
                on_change=move |text| line.set(text)
            />
            <button type="submit">"Send"</button>
        </Form>
    }
}
