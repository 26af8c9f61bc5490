use qrcodegen::{QrCode, QrCodeEcc};

use super::watch_broker;
use crate::studio::remote;
use crate::ui::prelude::*;
use crate::ui::widgets::Note;

/// In modules, as the standard asks.
const QUIET_ZONE: i32 = 4;

/// The way to the phone's page, as a QR code and as a link.
#[component]
pub fn PhoneCode() -> impl IntoView {
    let (broker, page) = (watch_broker(), window().location());
    let app = [page.origin(), page.pathname()].map(Result::unwrap_or_default).concat();
    let address = Watched::new({
        let app = app.clone();
        move || broker.get().map(|it| remote::phone_address(&it, &app)).unwrap_or_default()
    });
    let obstacle = move || broker.get().and_then(|it| obstacle(&app, &it.url)).unwrap_or_default();
    let picture = Watched::new(move || drawing(&address.get()).unwrap_or_default());
    view! {
        <div class="phone-code">
            <svg role="img" aria-label="QR code for a phone" viewBox=move || picture.get().0>
                <path d=move || picture.get().1 />
            </svg>
            <div class="stack">
                <p>"Scan this with a phone. It asks once for the broker’s password, which is not in the code."</p>
                <a target="_blank" href=move || address.get()>"Open the phone’s page here"</a>
                <Note text=obstacle />
            </div>
        </div>
    }
    .into_any()
}

/// What will keep a phone from the broker.
fn obstacle(app: &str, broker: &str) -> Option<&'static str> {
    let is_here =
        |url: &str| ["://localhost", "://127.", "://[::1]"].iter().any(|it| url.contains(it));
    if !broker.starts_with("ws") {
        Some("A phone needs the broker’s ws:// or wss:// address.")
    } else if is_here(broker) {
        Some(
            "A phone cannot reach this broker by the name that it has on this computer. Enter its address on your network.",
        )
    } else if is_here(app) {
        Some(
            "A phone cannot load the page from this address. Open Glowline from one that the phone can reach, or use the glowline command with --serve.",
        )
    } else {
        (app.starts_with("https") && !broker.starts_with("wss"))
            .then_some("Most phones refuse a ws:// broker on an https:// page. Use wss://, or the glowline command with --serve.")
    }
}

/// An SVG's view box and path.
fn drawing(text: &str) -> Option<(String, String)> {
    let code = QrCode::encode_binary(text.as_bytes(), QrCodeEcc::Low).ok()?;
    let mut path = String::new();
    for y in 0..code.size() {
        path.extend(
            (0..code.size())
                .filter(|&x| code.get_module(x, y))
                .map(|x| format!("M{x} {y}h1v1h-1z")),
        );
    }
    let side = code.size() + 2 * QUIET_ZONE;
    Some((format!("-{QUIET_ZONE} -{QUIET_ZONE} {side} {side}"), path))
}
