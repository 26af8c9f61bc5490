use super::uncut::Uncut;
use crate::font::{Library, MatrixFont, Picture};
use crate::frame::{Frame, Pixels, Rgb, Segments, Shape};
use crate::preview::{LedColour, View};
use crate::project::Project;
use crate::show::Named;
use crate::ui::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Page {
    Fonts,
    Pictures,
    Segments,
}

/// What is being worked on. It is not saved, but it outlasts a visit to another tab.
pub struct Choice {
    /// `None` until the user has chosen one.
    pub page: Option<Page>,
    pub font: String,
    pub character: char,
    pub sample: String,
    pub picture: String,
    pub frame: usize,
    /// What a picture is drawn in.
    pub pen: Option<Rgb>,
    pub copied: Option<Pixels>,
    pub copied_segments: Option<Segments>,
    pub uncut_font: Uncut<MatrixFont>,
    pub uncut_glyph: Uncut<(char, Pixels)>,
    pub uncut_picture: Uncut<Picture>,
}

thread_local! {
    static CHOICE: ArcRwSignal<Choice> = ArcRwSignal::new(Choice {
        page: None,
        font: String::new(),
        character: 'A',
        sample: "ABC abc 123".into(),
        picture: String::new(),
        frame: 0,
        pen: None,
        copied: None,
        copied_segments: None,
        uncut_font: Uncut::default(),
        uncut_glyph: Uncut::default(),
        uncut_picture: Uncut::default(),
    });
}

impl Choice {
    /// An undo may have taken the chosen font away.
    pub fn font_in<'a>(&self, library: &'a Library) -> &'a MatrixFont {
        library.font(&self.font).unwrap_or(library.default_font())
    }

    pub fn picture_in<'a>(&self, library: &'a Library) -> &'a Picture {
        library.picture(&self.picture).unwrap_or_else(|| library.pictures()[0])
    }
}

/// The editors' handle on the project's library and on the user's choices.
#[derive(Clone, Copy)]
pub struct Editor {
    pub app: App,
    pub library: Watched<Library>,
    colour: Watched<LedColour>,
    choice: RwSignal<Choice>,
}

impl Editor {
    pub fn open() -> Self {
        let app = App::get();
        Self {
            app,
            library: app.watch(|studio| studio.project().fonts.clone()),
            colour: app.watch(|studio| studio.display().colour),
            choice: CHOICE.with(|choice| choice.clone().into()),
        }
    }

    pub fn chosen<T: PartialEq + Send + Sync + 'static>(
        self,
        look: fn(&Choice) -> T,
    ) -> Watched<T> {
        Watched::new(move || look(&self.choice.read()))
    }

    pub fn watch<T: PartialEq + Send + Sync + 'static>(
        self,
        look: fn(&Choice, &Library) -> T,
    ) -> Watched<T> {
        Watched::new(move || self.library.with(|library| look(&self.choice.read(), library)))
    }

    pub fn choose<T>(self, change: &dyn Fn(&mut Choice) -> T) -> T {
        change(&mut self.choice.write())
    }

    /// Changes the library, or says why not.
    pub fn try_edit(self, label: &str, change: &dyn Fn(&mut Library)) -> Result<(), String> {
        self.try_edit_project(label, &|project| change(&mut project.fonts))
    }

    /// Says whether the change was made, and warns the user if not.
    pub fn edit(self, label: &str, change: &dyn Fn(&mut Library)) -> bool {
        self.edit_project(label, &|project| change(&mut project.fonts))
    }

    /// Renames a font or a picture by `change`, and rewrites what uses it. Says whether that worked.
    pub fn rename(
        self,
        label: &str,
        old: Named<'_>,
        new: &str,
        change: &dyn Fn(&mut Library),
    ) -> bool {
        self.edit_project(label, &|project| {
            change(&mut project.fonts);
            project.rename_uses(old, new);
        })
    }

    fn edit_project(self, label: &str, change: &dyn Fn(&mut Project)) -> bool {
        let outcome = self.try_edit_project(label, change);
        outcome.map_err(|cause| self.app.act(|studio| studio.refuse(cause))).is_ok()
    }

    fn try_edit_project(self, label: &str, change: &dyn Fn(&mut Project)) -> Result<(), String> {
        let mut outcome = Ok(());
        self.app.act(|studio| outcome = studio.try_edit(label, change));
        outcome
    }

    /// Adds or replaces a picture, and turns to its last frame.
    pub fn import_picture(self, picture: &Picture) {
        self.start_step();
        if self.edit("importing an image", &|library| library.set_picture(picture.clone())) {
            self.choose(&|choice| {
                (choice.page, choice.picture) = (Some(Page::Pictures), picture.name().into());
                choice.frame = picture.frames().len() - 1;
            });
        }
    }

    /// Makes the next edit a step of its own for undo.
    pub fn start_step(self) {
        self.app.end_gesture();
    }

    pub fn view(self, shape: Shape, frame: Frame) -> View {
        View::of(shape, frame, self.colour.get())
    }

    pub fn matrix_view(self, pixels: Pixels) -> View {
        let shape = Shape::Matrix { columns: pixels.width(), rows: pixels.rows() };
        self.view(shape, Frame::Matrix(pixels))
    }

    /// The sample line in a font, with room to spare if it is short.
    pub fn sample_view(self, font: &MatrixFont, sample: &str) -> View {
        let start: String = sample.chars().take(80).collect();
        let line = font.render(&start);
        self.matrix_view(line.resized(line.width().clamp(40, 240), font.rows()))
    }

    /// The chosen page, or else the one whose glyphs the selected zone shows.
    pub fn page(self) -> Watched<Page> {
        let shape = self.app.read(|studio| studio.selected().selected_zone().map(|it| it.shape));
        let fitting =
            if let Some(Shape::Cells { .. }) = shape { Page::Segments } else { Page::Fonts };
        Watched::new(move || self.choice.read().page.unwrap_or(fitting))
    }

    /// The height of the selected display's matrix or else of any in the project.
    pub fn matrix_rows(self) -> usize {
        self.app.read(|studio| {
            let runners = [studio.selected()].into_iter().chain(studio.displays.all());
            let rows =
                runners.flat_map(|runner| runner.zones()).find_map(|zone| match zone.shape {
                    Shape::Matrix { rows, .. } => Some(rows),
                    _ => None,
                });
            rows.unwrap_or(Pixels::MAX_ROWS)
        })
    }
}
