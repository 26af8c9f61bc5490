//! What a request must show before anything is read or changed.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use hyper::HeaderMap;
use hyper::header::AUTHORIZATION;
use subtle::ConstantTimeEq;

use crate::cli::Failure;

pub const TOKEN_VARIABLE: &str = "GLOWLINE_TOKEN";
const LONGEST: usize = 256;

/// It has neither `Debug` nor `Display`, so that it cannot slip into a log.
#[derive(Clone)]
pub struct Token(pub(super) String);

impl Token {
    /// A random one, unless it is given.
    pub fn new(given: Option<String>) -> Result<Self, Failure> {
        let Some(token) = given else {
            let mut random = [0; 16];
            let lacking = |cause| {
                Failure::Usage(format!("Cannot make a token: {cause}. Set {TOKEN_VARIABLE}."))
            };
            getrandom::fill(&mut random).map_err(lacking)?;
            return Ok(Self(URL_SAFE_NO_PAD.encode(random)));
        };
        if (1..=LONGEST).contains(&token.len()) && token.bytes().all(|it| it.is_ascii_graphic()) {
            return Ok(Self(token));
        }
        Err(Failure::Usage(format!(
            "{TOKEN_VARIABLE} has 1 to {LONGEST} ASCII characters, and no spaces."
        )))
    }

    /// A browser never adds this header by itself, so another site's page gains nothing by
    /// sending a request here, or by pointing its own name at this computer.
    pub(super) fn is_in(&self, headers: &HeaderMap) -> bool {
        let header = headers.get(AUTHORIZATION).and_then(|it| it.to_str().ok()?.split_once(' '));
        header.is_some_and(|(scheme, token)| {
            scheme.eq_ignore_ascii_case("Bearer")
                && token.trim().as_bytes().ct_eq(self.0.as_bytes()).into()
        })
    }
}
