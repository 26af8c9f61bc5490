//! Where the server listens, and how a phone learns of that.

use std::net::{IpAddr, Ipv4Addr, SocketAddr, ToSocketAddrs};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use qrcodegen::{QrCode, QrCodeEcc};

use super::{TOKEN_VARIABLE, Token};
use crate::cli::terminal::half_block;

/// In modules. The standard asks for 4, but a terminal is short of rows and scanners manage.
const QUIET_ZONE: i32 = 2;
/// Whatever the terminal's own colours are.
const BLACK_ON_WHITE: &str = "\x1b[30;107m";
const PLAIN: &str = "\x1b[0m";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');

/// A bare port is on loopback.
pub fn parse_address(text: &str) -> Result<SocketAddr, String> {
    if let Ok(port) = text.parse() {
        return Ok((Ipv4Addr::LOCALHOST, port).into());
    }
    let found = text.to_socket_addrs().into_iter().flatten().min_by_key(SocketAddr::is_ipv6);
    found.ok_or_else(|| {
        "give a port such as 8080, or an address and a port such as 0.0.0.0:8080".into()
    })
}

pub struct Invitation {
    /// For any log.
    pub line: String,
    /// For a terminal only, since it holds the token.
    pub with_token: Vec<String>,
}

impl Invitation {
    pub fn new(bound: SocketAddr, token: &Token, is_token_given: bool) -> Self {
        let addresses =
            reachable(bound.ip()).into_iter().map(|ip| SocketAddr::new(ip, bound.port()));
        let pages = Vec::from_iter(addresses.map(|address| format!("http://{address}/")));
        let mut line = format!("Serving the remote at {}", pages.join(" and "));
        if bound.ip().is_loopback() {
            line += &format!(
                " to this computer only. For a phone, give --serve 0.0.0.0:{}",
                bound.port()
            );
        }
        if !is_token_given {
            line += &format!(
                " (its token is shown only on a terminal, and changes at each start unless {TOKEN_VARIABLE} is set)"
            );
        }
        let token = utf8_percent_encode(&token.0, ESCAPED).to_string();
        let address = format!("{}#token={token}", pages[0]);
        Self { line, with_token: [qr_code(&address), vec![address]].concat() }
    }
}

/// Never empty. A home network's address comes before those of containers and tunnels.
fn reachable(bound: IpAddr) -> Vec<IpAddr> {
    if !bound.is_unspecified() {
        return vec![bound];
    }
    let interfaces = if_addrs::get_if_addrs().unwrap_or_default();
    let mut own = Vec::from_iter(interfaces.iter().filter_map(|it| match it.ip() {
        IpAddr::V4(ip) if !ip.is_loopback() && !ip.is_link_local() => Some(ip),
        _ => None,
    }));
    own.sort_by_key(|ip| [192, 10].iter().position(|&it| it == ip.octets()[0]).unwrap_or(2));
    own.extend(own.is_empty().then_some(Ipv4Addr::LOCALHOST));
    own.into_iter().map(IpAddr::from).collect()
}

fn qr_code(text: &str) -> Vec<String> {
    let Ok(code) = QrCode::encode_text(text, QrCodeEcc::Low) else { return Vec::new() };
    let side = -QUIET_ZONE..code.size() + QUIET_ZONE;
    let row = |y: i32| {
        let blocks = side.clone().map(|x| half_block([y, y + 1].map(|y| code.get_module(x, y))));
        format!("{BLACK_ON_WHITE}{}{PLAIN}", String::from_iter(blocks))
    };
    side.clone().step_by(2).map(row).collect()
}
