use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use leptos::prelude::*;

use super::watched::Watched;
use crate::browser::{self, Runtime};
use crate::device::{Device, DeviceSetup};
use crate::studio::Studio;

/// A hidden tab gets no animation frames, yet a screen reader or a script may still be reading.
const REFRESH_WITHOUT_FRAMES: Duration = Duration::from_millis(250);

/// Every component's handle on the studio.
#[derive(Clone, Copy)]
pub struct App {
    runtime: StoredValue<Rc<Runtime>, LocalStorage>,
    changed: Trigger,
}

impl App {
    pub fn start() -> Self {
        let changed = Trigger::new();
        // The studio changes with every byte on the wire; the page follows once a frame.
        let frame_asked = Rc::new(Cell::new(None));
        let runtime = Runtime::start(&window(), move || match frame_asked.get() {
            None => {
                frame_asked.set(Some(browser::now()));
                let frame_asked = frame_asked.clone();
                request_animation_frame(move || {
                    frame_asked.set(None);
                    changed.notify();
                });
            }
            Some(asked) if browser::now() - asked > REFRESH_WITHOUT_FRAMES => {
                frame_asked.set(Some(browser::now()));
                changed.notify();
            }
            Some(_) => {}
        });
        Self { runtime: StoredValue::new_local(runtime), changed }
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn runtime(self) -> Rc<Runtime> {
        self.runtime.get_value()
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
        Watched::new(move || {
            self.changed.track();
            self.read(&look)
        })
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
        let mut action = Some(action);
        self.runtime().act(&mut |studio| action.take().map_or((), |action| action(studio)));
        self.changed.notify();
    }

    /// Changes the selected display's device, if that is a `U`.
    pub fn act_unit<U: Device>(self, action: impl FnOnce(&mut U)) {
        self.act(|studio| studio.selected_mut().unit_mut().map_or((), action));
    }
}
