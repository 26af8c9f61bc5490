//! A project in a share URL's fragment, which the browser never sends to the host.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::percent_decode_str;

use super::{OpenError, Project};

/// The number is the version of the packing; the project inside has its own.
const PREFIX: &str = "#project1=";
const MAX_UNPACKED_BYTES: usize = 1024 * 1024;

impl Project {
    /// The fragment, with its `#`.
    pub fn to_fragment(&self) -> Result<String, String> {
        let json = self.to_json();
        if json.len() > MAX_UNPACKED_BYTES {
            return Err(format!(
                "This project has {} KB, and a link holds {} KB. Export it as a file instead.",
                json.len().div_ceil(1024),
                MAX_UNPACKED_BYTES / 1024
            ));
        }
        Ok(format!("{PREFIX}{}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(json.as_bytes(), 9))))
    }

    /// `None` if the fragment is not meant as a project.
    pub fn from_fragment(fragment: &str) -> Option<Result<Self, OpenError>> {
        // Mail programs and messengers encode signs that need no encoding.
        let fragment = percent_decode_str(fragment).decode_utf8_lossy();
        let (version, packed) = fragment.strip_prefix("#project")?.split_once('=')?;
        Some(match version.parse().ok()? {
            1 => unpack(packed).and_then(|json| Self::from_json(&json)),
            0 => return None,
            newer => Err(OpenError::Newer(newer)),
        })
    }
}

fn unpack(packed: &str) -> Result<String, OpenError> {
    let too_large = OpenError::TooLarge(MAX_UNPACKED_BYTES / 1024);
    let damaged = || OpenError::Damaged("the link was cut short or changed on its way".into());
    if packed.len() > 2 * MAX_UNPACKED_BYTES {
        return Err(too_large);
    }
    let packed = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
    match decompress_to_vec_zlib_with_limit(&packed, MAX_UNPACKED_BYTES) {
        Ok(json) => String::from_utf8(json).map_err(|_| damaged()),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(too_large),
        Err(_) => Err(damaged()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::Kind;

    #[test]
    fn a_share_url_carries_a_project_and_a_cut_one_is_refused() {
        let project = Project::new(Kind::Ht16k33);
        let fragment = project.to_fragment().unwrap();
        assert_eq!(Project::from_fragment(&fragment), Some(Ok(project.clone())));
        let encoded = fragment.replace('=', "%3D").replace('-', "%2d").replace('_', "%5F");
        assert_eq!(Project::from_fragment(&encoded), Some(Ok(project)));
        for length in PREFIX.len()..fragment.len() {
            let opened = Project::from_fragment(&fragment[..length]);
            assert!(matches!(opened, Some(Err(OpenError::Damaged(_)))), "cut at {length}");
        }
        assert_eq!(Project::from_fragment("#help"), None);
        assert_eq!(Project::from_fragment("#project2=AA"), Some(Err(OpenError::Newer(2))));
    }

    #[test]
    fn a_small_share_url_that_unpacks_too_far_is_refused() {
        let packed = compress_to_vec_zlib(&vec![b' '; MAX_UNPACKED_BYTES + 1], 1);
        let fragment = format!("{PREFIX}{}", URL_SAFE_NO_PAD.encode(packed));
        assert_eq!(Project::from_fragment(&fragment), Some(Err(OpenError::TooLarge(1024))));
    }
}
