//! Our firmware's images, which most visits never need and so are no part of the first load.

use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::Response;

use crate::device::arduino::image::{Image, OurImages};

pub async fn fetch_images() -> Option<OurImages> {
    let [general, label] = OurImages::FILES;
    Some(OurImages([fetch(general).await?, fetch(label).await?]))
}

async fn fetch(file: &str) -> Option<Image> {
    let response = JsFuture::from(web_sys::window()?.fetch_with_str(file)).await.ok()?;
    let text = JsFuture::from(response.unchecked_into::<Response>().text().ok()?).await.ok()?;
    Image::from_hex(&text.as_string()?).ok()
}
