use js_sys::Uint8Array;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    AbortSignal, ReadableStreamDefaultReader, ReadableStreamReadResult, ReferrerPolicy,
    RequestCache, RequestCredentials, RequestInit, RequestMode, Response,
};

use crate::studio::FeedFailure;

/// Fetches a document, and stops reading at `limit` bytes.
pub async fn get(url: &str, limit: usize, ended: &AbortSignal) -> Result<Vec<u8>, FeedFailure> {
    let Some(response) = fetch(url, RequestMode::Cors, ended).await else {
        // A page is not told why a fetch failed. But if one that may not be read gets through,
        // the server is there.
        let reached = fetch(url, RequestMode::NoCors, ended).await.is_some();
        return Err(if reached { FeedFailure::Cors } else { FeedFailure::Unreachable });
    };
    if !response.ok() {
        return Err(FeedFailure::Status(response.status()));
    }
    let mut body = Vec::new();
    let Some(stream) = response.body() else { return Ok(body) };
    let reader: ReadableStreamDefaultReader = stream.get_reader().unchecked_into();
    loop {
        let read = JsFuture::from(reader.read()).await.map_err(|_| FeedFailure::Unreachable)?;
        let read: ReadableStreamReadResult = read.unchecked_into();
        if read.get_done() == Some(true) {
            return Ok(body);
        }
        let chunk: Uint8Array = read.get_value().unchecked_into();
        if body.len() + chunk.length() as usize > limit {
            return Err(FeedFailure::TooLarge(limit / 1024));
        }
        body.extend(chunk.to_vec());
    }
}

async fn fetch(url: &str, mode: RequestMode, ended: &AbortSignal) -> Option<Response> {
    let options = RequestInit::new();
    options.set_mode(mode);
    options.set_cache(RequestCache::NoStore);
    options.set_credentials(RequestCredentials::Omit);
    options.set_referrer_policy(ReferrerPolicy::NoReferrer);
    options.set_signal(Some(ended));
    let response = JsFuture::from(web_sys::window()?.fetch_with_str_and_init(url, &options));
    Some(response.await.ok()?.unchecked_into())
}
