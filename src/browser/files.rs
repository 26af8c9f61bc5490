//! Files in and out.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, File, HtmlAnchorElement, TextDecoder, Url};

/// A file that the user chose or dropped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OpenedFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl OpenedFile {
    /// Reads a file, unless it is larger than `limit` bytes.
    pub async fn read(file: &File, limit: usize) -> Result<Self, String> {
        let (name, size) = (file.name(), file.size() as u64);
        if size > limit as u64 {
            return Err(format!("“{name}” has {size} bytes, and the limit here is {limit}."));
        }
        match JsFuture::from(file.array_buffer()).await {
            Ok(buffer) => Ok(Self { name, bytes: Uint8Array::new(&buffer).to_vec() }),
            Err(_) => Err(format!("“{name}” could not be read. Is it a folder, or has it moved?")),
        }
    }

    pub fn is_unicode(&self) -> bool {
        let mut is_unicode = true;
        crate::text::decode(&self.bytes, |_| {
            is_unicode = false;
            String::new()
        });
        is_unicode
    }

    /// The file as text. One that is not Unicode is read in `code_page`, such as `windows-1252`.
    pub fn text(&self, code_page: &str) -> String {
        crate::text::decode(&self.bytes, |bytes| {
            decode_as(code_page, bytes)
                .unwrap_or_else(|| String::from_utf8_lossy(bytes).into_owned())
        })
    }
}

/// `None` if the label is of no encoding.
pub fn decode_as(label: &str, bytes: &[u8]) -> Option<String> {
    TextDecoder::new_with_label(label).ok()?.decode_with_u8_array(bytes).ok()
}

pub fn blob(bytes: &[u8], media_type: &str) -> Option<Blob> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_u8_array_sequence_and_options(&Array::of1(&Uint8Array::from(bytes)), &options)
        .ok()
}

/// Hands the user a file to save.
pub fn download(name: &str, media_type: &str, bytes: &[u8]) {
    let url = blob(bytes, media_type).and_then(|blob| Url::create_object_url_with_blob(&blob).ok());
    if let Some(url) = url {
        download_url(name, &url);
        // The browser reads the URL some time after the click.
        Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
    }
}

pub fn download_url(name: &str, url: &str) {
    let document = web_sys::window().and_then(|window| window.document());
    if let Some(anchor) = document.and_then(|document| document.create_element("a").ok()) {
        let anchor: HtmlAnchorElement = anchor.unchecked_into();
        anchor.set_href(url);
        anchor.set_download(name);
        anchor.click();
    }
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;

    #[wasm_bindgen_test]
    async fn a_legacy_file_is_decoded_and_a_large_one_refused() {
        let bytes = Uint8Array::from(&b"\xCF\xF0\xE8\xE2\xE5\xF2\r\n"[..]);
        let file = File::new_with_u8_array_sequence(&Array::of1(&bytes), "a.msg").unwrap();
        assert_eq!(OpenedFile::read(&file, 8).await.unwrap().text("windows-1251"), "Привет\n");
        assert_eq!(
            OpenedFile::read(&file, 7).await,
            Err("“a.msg” has 8 bytes, and the limit here is 7.".into())
        );
    }
}
