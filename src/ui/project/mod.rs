//! The Project tab: files, share URLs, the other projects, and this browser's settings.

mod browser_settings;
mod language_field;
mod stored_projects;

use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;

use self::browser_settings::BrowserSettings;
use self::language_field::LanguageField;
use self::stored_projects::StoredProjects;
use super::widgets::{Button, FileButton, Section, TextField};
use crate::browser::files::{OpenedFile, download};
use crate::project::MAX_FILE_BYTES;
use crate::studio::{Studio, projects};
use crate::ui::prelude::*;
use crate::ui::tab::{Group, Tab};

pub(super) const TAB: Tab =
    Group::Project.tab("Project", "projects", || view! { <ProjectTab /> }.into_any());

pub(super) fn import(app: App, file: &OpenedFile) {
    let (text, is_guessed) = (file.text("windows-1252"), !file.is_unicode());
    app.act(|studio| projects::open_file(studio, &file.name, &text, is_guessed));
}

pub(super) fn export(app: App) {
    let (name, json) =
        app.read(|studio| (studio.project().file_name(), studio.project().to_json()));
    download(&name, "application/json", json.as_bytes());
    app.act(|studio| studio.persistence.mark_exported());
}

#[component]
fn ProjectTab() -> impl IntoView {
    let app = App::get();
    let name = app.watch(|studio| studio.project().name.clone());
    let rename = move |name| {
        app.act(|studio| studio.edit("renaming the project", |project| project.name = name))
    };
    let command = app.watch(|studio| studio.project().command_line());
    let share_url = State::new(String::new());
    // A link holds the project as it was.
    let revision = app.watch(Studio::revision);
    effect(move || revision.with(|_| share_url.set(String::new())));
    let share = move || match app.read(|studio| studio.project().to_fragment()) {
        Ok(fragment) => {
            let page = window().location();
            let address =
                [page.origin().unwrap_or_default(), page.pathname().unwrap_or_default(), fragment]
                    .concat();
            share_url.set(address.clone());
            // A page on plain HTTP has no clipboard; the URL is in its box all the same.
            if window().is_secure_context() {
                spawn_local(async move {
                    if JsFuture::from(window().navigator().clipboard().write_text(&address))
                        .await
                        .is_ok()
                    {
                        app.act(|studio| studio.tell("The link is copied."));
                    }
                });
            }
        }
        Err(cause) => app.act(|studio| studio.warn(cause)),
    };
    view! {
        <Section title="This project" about="It saves by itself in this browser. Passwords stay out of files and links.">
            <div class="row">
                <TextField label="Project name" value=name on_change=rename />
                <Button label="Export" on_press=move || export(app) />
                <FileButton label="Import…" accept=".json" limit=MAX_FILE_BYTES on_open=move |file| import(app, &file) />
                <Button label="Copy a link" on_press=share />
            </div>
            <Show when=move || !share_url.read().is_empty()>
                <input type="text" class="mono" readonly aria-label="Link" prop:value=move || share_url.get() />
            </Show>
            <div class="row">
                <LanguageField />
            </div>
        </Section>
        <Section
            title="Without a browser"
            about="The glowline command plays an exported project for months, on a computer as small as a Raspberry Pi. Put in your own ports, which “glowline ports” lists."
        >
            <input type="text" class="mono" readonly aria-label="Command" prop:value=move || command.get() />
        </Section>
        <StoredProjects />
        <BrowserSettings />
    }
}
