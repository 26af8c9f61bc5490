use gloo_events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};

/// Reports an element's width and height, and the device pixels to one CSS pixel: at once, and
/// then whenever they may have changed, until it is dropped.
pub struct SizeWatch {
    observer: Option<ResizeObserver>,
    _on_resize: Closure<dyn Fn()>,
    _on_zoom: Option<EventListener>,
}

impl SizeWatch {
    pub fn new(element: &Element, report: impl Fn([f64; 3]) + Clone + 'static) -> Self {
        let measured = element.clone();
        let measure = move || {
            let ratio = web_sys::window().map_or(1.0, |window| window.device_pixel_ratio());
            report([measured.client_width().into(), measured.client_height().into(), ratio]);
        };
        measure();
        let on_resize = Closure::<dyn Fn()>::new(measure.clone());
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok();
        observer.iter().for_each(|observer| observer.observe(element));
        let on_zoom = web_sys::window()
            .map(|window| EventListener::new(&window, "resize", move |_| measure()));
        Self { observer, _on_resize: on_resize, _on_zoom: on_zoom }
    }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.iter().for_each(ResizeObserver::disconnect);
    }
}
