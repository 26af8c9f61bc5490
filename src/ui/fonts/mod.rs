//! The Fonts tab: matrix fonts, pictures and segment glyphs.

mod animation;
mod dots;
mod editor;
mod fields;
mod font_choice;
mod font_import;
mod font_page;
mod font_review;
mod gallery;
mod glyph_editor;
mod image_import;
mod imports;
mod outline_review;
mod pen_choice;
mod picture_page;
mod pixel_grid;
mod segment_page;
mod sketchpad;
mod uncut;

pub(super) use self::gallery::{Drawing, Exhibits, Gallery};
pub(super) use self::glyph_editor::GlyphEditor;

use self::editor::{Editor, Page};
use self::font_import::FontImportDialog;
use self::font_page::FontPage;
use self::image_import::ImageImportDialog;
use self::imports::Imports;
use self::picture_page::PicturePage;
use self::segment_page::SegmentPage;
use super::widgets::Chip;
use crate::ui::prelude::*;
use crate::ui::tab::{Group, Tab};

pub(super) const TAB: Tab =
    Group::Content.tab("Fonts", "fonts", || view! { <FontsTab /> }.into_any());

#[component]
fn FontsTab() -> impl IntoView {
    let editor = Editor::open();
    let imports @ Imports { fonts, images } = Imports::start();

    let page = editor.page();
    let chip = move |(name, target): (&'static str, Page)| {
        let turn_to = move || editor.choose(&|choice| choice.page = Some(target));
        view! { <Chip label=name pressed=move || page.get() == target on_press=turn_to /> }
    };
    let chips = [
        ("Matrix fonts", Page::Fonts),
        ("Pictures", Page::Pictures),
        ("Segment glyphs", Page::Segments),
    ];
    view! {
        <div class="row tight" role="group" aria-label="What to draw">{Vec::from(chips.map(chip))}</div>
        <Show when=move || page.get() == Page::Fonts><FontPage editor imports /></Show>
        <Show when=move || page.get() == Page::Pictures><PicturePage editor import=images /></Show>
        <Show when=move || page.get() == Page::Segments><SegmentPage editor /></Show>
        <FontImportDialog editor import=fonts />
        <ImageImportDialog editor import=images />
    }
}
