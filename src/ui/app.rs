use std::cell::{Cell, OnceCell, Ref};
use std::rc::Rc;
use std::time::Duration;

use leptos::prelude::{ArcTrigger, Notify, Track, request_animation_frame, window};

use super::reactive::Watched;
use crate::browser::{self, Runtime};
use crate::device::{Device, DeviceSetup};
use crate::studio::Studio;

/// A hidden tab gets no animation frames, yet a screen reader or a script may still be reading.
const REFRESH_WITHOUT_FRAMES: Duration = Duration::from_millis(250);

thread_local! {
    static RUNTIME: OnceCell<&'static Runtime> = const { OnceCell::new() };
    static CHANGED: ArcTrigger = ArcTrigger::new();
}

/// Every component's way to the studio. It has no size, so that closures carry it for nothing.
#[derive(Clone, Copy)]
pub struct App;

impl App {
    pub fn start() {
        // The studio changes with every byte on the wire; the page follows once a frame.
        let frame_asked = Rc::new(Cell::new(None));
        let runtime = Runtime::start(&window(), move || match frame_asked.get() {
            None => {
                frame_asked.set(Some(browser::now()));
                let frame_asked = frame_asked.clone();
                request_animation_frame(move || {
                    frame_asked.set(None);
                    CHANGED.with(Notify::notify);
                });
            }
            Some(asked) if browser::now() - asked > REFRESH_WITHOUT_FRAMES => {
                frame_asked.set(Some(browser::now()));
                CHANGED.with(Notify::notify);
            }
            Some(_) => {}
        });
        RUNTIME.with(|cell| _ = cell.set(Box::leak(Box::new(runtime))));
    }

    pub fn get() -> Self {
        Self
    }

    #[inline(never)]
    pub fn runtime(self) -> &'static Runtime {
        RUNTIME.with(|cell| *cell.get().expect("the app starts before its components"))
    }

    #[inline(never)]
    fn tracked_studio(self) -> Ref<'static, Studio> {
        CHANGED.with(Track::track);
        self.runtime().studio()
    }

    /// Looks at the studio once.
    pub fn read<T>(self, look: impl FnOnce(&Studio) -> T) -> T {
        look(&self.runtime().studio())
    }

    /// Follows a part of the studio. `look` runs up to once a frame, so it should be cheap.
    pub fn watch<T: PartialEq + Send + Sync + 'static>(
        self,
        look: impl Fn(&Studio) -> T + Send + Sync + 'static,
    ) -> Watched<T> {
        Watched::new(move || look(&self.tracked_studio()))
    }

    /// Follows the selected display's device, for as long as that is a `U`.
    pub fn watch_unit<U: Device, T: Default + PartialEq + Send + Sync + 'static>(
        self,
        look: impl Fn(&U) -> T + Send + Sync + 'static,
    ) -> Watched<T> {
        self.watch(move |studio| studio.selected().unit().map(&look).unwrap_or_default())
    }

    /// Follows the selected display's setup, for as long as that is an `S`.
    pub fn watch_setup<S: DeviceSetup, T: Default + PartialEq + Send + Sync + 'static>(
        self,
        look: impl Fn(&S) -> T + Send + Sync + 'static,
    ) -> Watched<T> {
        self.watch(move |studio| studio.setup().map(&look).unwrap_or_default())
    }

    /// Changes the studio. `action` holds it meanwhile, and so must not read a [`Watched`].
    pub fn act(self, action: impl FnOnce(&mut Studio)) {
        self.runtime().act(action);
        CHANGED.with(Notify::notify);
    }

    /// Makes the next edit a step of its own for undo.
    pub fn end_gesture(self) {
        self.runtime().adjust(Studio::end_gesture);
    }

    /// Changes the selected display's device, if that is a `U`.
    pub fn act_unit<U: Device>(self, action: impl FnOnce(&mut U)) {
        self.act(|studio| studio.selected_mut().unit_mut().map_or((), action));
    }
}
