use js_sys::Uint8Array;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    AbortSignal, Headers, ReadableStreamDefaultReader, ReadableStreamReadResult, ReferrerPolicy,
    RequestCache, RequestCredentials, RequestInit, RequestMode, RequestRedirect, Response,
};

use crate::browser::files::decode_as;
use crate::studio::{FeedFailure, to_unicode};

/// Fetches a document, and stops reading at `limit` bytes.
pub async fn get(
    url: &str,
    headers: &[(String, String)],
    limit: usize,
    ended: &AbortSignal,
) -> Result<Vec<u8>, FeedFailure> {
    let Some(response) = fetch(url, headers, RequestMode::Cors, ended).await else {
        // A page is not told why a fetch failed. But if one that may not be read gets through,
        // the server is there.
        let names: Vec<&str> = headers.iter().map(|(name, _)| name.as_str()).collect();
        return Err(match fetch(url, &[], RequestMode::NoCors, ended).await {
            None => FeedFailure::Unreachable,
            Some(_) if names.is_empty() => FeedFailure::Cors,
            Some(_) => FeedFailure::Preflight(names.join(", ")),
        });
    };
    // Only a redirect that was not followed has no status.
    if response.status() == 0 {
        return Err(FeedFailure::Redirected);
    }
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
            let content_type = response.headers().get("content-type").ok().flatten();
            return Ok(to_unicode(body, &content_type.unwrap_or_default(), decode_as));
        }
        let chunk: Uint8Array = read.get_value().unchecked_into();
        if body.len() + chunk.length() as usize > limit {
            return Err(FeedFailure::TooLarge(limit / 1024));
        }
        body.extend(chunk.to_vec());
    }
}

async fn fetch(
    url: &str,
    headers: &[(String, String)],
    mode: RequestMode,
    ended: &AbortSignal,
) -> Option<Response> {
    let options = RequestInit::new();
    if !headers.is_empty() {
        let list = Headers::new().ok()?;
        headers.iter().try_for_each(|(name, value)| list.set(name, value)).ok()?;
        options.set_headers(&list);
        // A browser would take all but `Authorization` along, and does not tell a page where to.
        options.set_redirect(RequestRedirect::Manual);
    }
    options.set_mode(mode);
    options.set_cache(RequestCache::NoStore);
    options.set_credentials(RequestCredentials::Omit);
    options.set_referrer_policy(ReferrerPolicy::NoReferrer);
    options.set_signal(Some(ended));
    let response = JsFuture::from(web_sys::window()?.fetch_with_str_and_init(url, &options));
    Some(response.await.ok()?.unchecked_into())
}
