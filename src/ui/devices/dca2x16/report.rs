use crate::device::dca2x16::panel::Report;
use crate::studio::Tone;
use crate::ui::prelude::*;

/// How the last command went, in words and then in hex.
#[component]
pub fn ReportView(report: Watched<Report>) -> impl IntoView {
    let note = move || {
        let (tone, text) = match report.get() {
            Report::Nothing => return None,
            Report::Working(text) | Report::Outdated(text) => (Tone::Busy, text.into()),
            Report::Done(text, _) => (Tone::Good, text),
            Report::Failed(text) => (Tone::Bad, text),
        };
        Some(view! { <p class=format!("note {}", tone.name())>{text}</p> })
    };
    let block = |(title, hex): (String, String)| {
        view! {
            <figure class="card dump">
                <figcaption>{title}</figcaption>
                <pre>{hex}</pre>
            </figure>
        }
    };
    let blocks = move || match report.get() {
        Report::Done(_, blocks) => Some(view! {
            <div class="columns">{blocks.into_iter().map(block).collect_views()}</div>
        }),
        _ => None,
    };
    view! {
        <div class="notes" aria-live="polite">{live(note)}</div>
        {live(blocks)}
    }
    .into_any()
}
