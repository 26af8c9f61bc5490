use crate::device::led_label::{FIELDS, Slot};
use crate::show::Message;
use crate::ui::messages::MessageBox;
use crate::ui::prelude::*;

/// A text box for one slot's message, with its counter and the unit's own fields.
#[component]
pub fn SlotBox(
    label: &'static str,
    #[prop(into)] text: Prop<String>,
    #[prop(into)] on_change: HandlerOf<String>,
    /// Whether a text that is too long for a slot is refused.
    #[prop(optional)]
    is_strict: bool,
) -> impl IntoView {
    let remark = |text: String| {
        let count = format!("{} of {}", Message::parse(&text).length(), Slot::MAX_LENGTH);
        match Slot::check(&text) {
            Ok(()) => Ok(count),
            Err(_) => Err(format!("{count}. It is too long to be stored in a slot.")),
        }
    };
    view! { <MessageBox label value=text remark is_strict extra=&FIELDS on_change /> }
}
