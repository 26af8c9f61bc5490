//! Which request headers a feed may have.

pub(super) const MAX_HEADERS: usize = 8;
const MAX_NAME_BYTES: usize = 128;
const MAX_VALUE_BYTES: usize = 8192;

/// A browser drops these without a word: the Fetch standard's, and Chrome's `User-Agent`.
const RESERVED: &str = "accept-charset accept-encoding access-control-request-headers \
    access-control-request-method connection content-length cookie cookie2 date dnt expect host \
    keep-alive origin referer set-cookie te trailer transfer-encoding upgrade user-agent via";

pub(super) fn check_names(names: &[String]) -> Result<(), String> {
    if names.len() > MAX_HEADERS {
        return Err(format!("A request can have at most {MAX_HEADERS} headers."));
    }
    for (at, name) in names.iter().enumerate() {
        let is_token =
            |byte: u8| byte.is_ascii_alphanumeric() || b"!#$%&'*+-.^_`|~".contains(&byte);
        if !(1..=MAX_NAME_BYTES).contains(&name.len()) || !name.bytes().all(is_token) {
            return Err(format!(
                "Header {} needs a name such as X-API-Key, with no colon or space.",
                at + 1
            ));
        }
        let lower = name.to_ascii_lowercase();
        let has_reserved_prefix = lower.starts_with("sec-") || lower.starts_with("proxy-");
        if has_reserved_prefix || RESERVED.split(' ').any(|reserved| reserved == lower) {
            return Err(format!("A browser does not let a page set the header {name}."));
        }
        if names[..at].iter().any(|earlier| earlier.eq_ignore_ascii_case(name)) {
            return Err(format!("The header {name} is there twice."));
        }
    }
    Ok(())
}

pub(super) fn check_value(name: &str, value: &str) -> Result<(), String> {
    if value.len() > MAX_VALUE_BYTES {
        Err(format!("The value of {name} can have at most {MAX_VALUE_BYTES} bytes."))
    } else if !value.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        Err(format!("The value of {name} has a character that is not plain ASCII. Copy it again."))
    } else {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_header_that_would_not_be_sent_as_it_is_written_is_refused() {
        let check = |names: &str| check_names(&Vec::from_iter(names.split(',').map(String::from)));
        assert_eq!(check("Authorization,X-API-Key,api_key"), Ok(()));
        for (names, why) in [
            ("a,", "Header 2 needs a name"),
            ("Key: 1", "no colon"),
            ("Cookie", "does not let"),
            ("Sec-Token", "does not let"),
            ("key,KEY", "twice"),
            ("a,b,c,d,e,f,g,h,i", "at most 8"),
        ] {
            assert!(check(names).unwrap_err().contains(why), "{names}");
        }
        assert_eq!(check_value("Key", "Bearer a.b-c="), Ok(()));
        for value in ["a\r\nHost: b", "a\u{200B}", &"a".repeat(8193)] {
            assert!(check_value("Key", value).is_err());
        }
    }
}
