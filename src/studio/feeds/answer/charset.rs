//! The encoding that an answer declares.

/// Recodes a body as UTF-8 if its `Content-Type` or its XML declaration names another encoding.
///
/// `decode` takes a label of the WHATWG Encoding Standard. That is for the host to do, since a
/// browser has those tables already.
pub fn to_unicode(
    body: Vec<u8>,
    content_type: &str,
    decode: fn(&str, &[u8]) -> Option<String>,
) -> Vec<u8> {
    let start = body.trim_ascii_start();
    let is_marked =
        [&b"\xEF\xBB\xBF"[..], b"\xFF\xFE", b"\xFE\xFF"].iter().any(|it| body.starts_with(it));
    // JSON is UTF-8 by its standard, and many servers call everything Latin-1.
    let is_json =
        matches!(start, [b'{' | b'[' | b'"', 1..=0xFF, ..]) && str::from_utf8(start).is_ok();
    let head = String::from_utf8_lossy(&start[..start.len().min(200)]);
    let declaration = head.strip_prefix("<?xml").and_then(|it| it.split('>').next());
    // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    let declared = || parameter(declaration?, "encoding").filter(|it| !it.starts_with("utf-16"));
    let label = parameter(content_type, "charset").or_else(declared);
    // A stray byte in UTF-8 is better left to the studio, which can guess what it meant.
    let label = label.filter(|it| !is_marked && !is_json && !it.replace('-', "").ends_with("utf8"));
    label.and_then(|label| decode(&label, &body)).map_or(body, String::into_bytes)
}

fn parameter(text: &str, name: &str) -> Option<String> {
    let text = text.to_ascii_lowercase();
    let value = text.split_once(name)?.1.trim_start().strip_prefix('=')?;
    let mut words = value.split([' ', '"', '\'', ';', ',', '?']);
    words.find(|word| !word.is_empty()).map(Into::into)
}
