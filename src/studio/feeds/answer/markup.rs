//! Text without the tags and entities of HTML.

use crate::text::{self, CodePage};

const LONGEST_ENTITY: usize = 32;
/// From U+00A0 on. Letters with an accent are left to [`ACCENTS`].
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg \
    macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest";
/// From Α on, and likewise in small letters.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron \
    pi rho sigmaf sigma tau upsilon phi chi psi omega";
/// Each is a character and then its name.
const OTHERS: &str = "&amp &AMP <lt >gt \"quot 'apos ‘lsquo ’rsquo ‚sbquo “ldquo ”rdquo „bdquo ‹lsaquo \
    ›rsaquo –ndash —mdash -dash -hyphen −minus …hellip •bull †dagger ‰permil ′prime ″Prime €euro ™trade \
    ×times ÷divide ßszlig ÆAElig æaelig ŒOElig œoelig ØOslash øoslash ÐETH ðeth ÞTHORN þthorn ŁLstrok \
    łlstrok ĐDstrok đdstrok ıimath ƒfnof ←larr ↑uarr →rarr ↓darr ≤le ≥ge ≠ne ≈asymp ∞infin ♥hearts \
    ★starf ✓check ⁄frasl \u{2002}ensp \u{2003}emsp \u{2009}thinsp \u{200C}zwnj \u{200D}zwj \u{200E}lrm \u{200F}rlm";
/// As in `eacute`: each is a combining mark, and then what follows the letter.
const ACCENTS: &str = "\u{300}grave \u{301}acute \u{302}circ \u{303}tilde \u{304}macr \u{306}breve \
    \u{307}dot \u{308}uml \u{30A}ring \u{30B}dblac \u{30C}caron \u{327}cedil \u{328}ogon";
/// They stand within a word or a line. Any other tag parts words.
const INLINE: &str = "a abbr b cite code em font i mark q s small span strong sub sup u";

/// `Q&amp;A` as `Q&A`. What is no entity stays as it is.
pub(super) fn without_entities(text: &str) -> String {
    let mut parts = text.split('&');
    let mut plain = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let end = part.bytes().take(LONGEST_ENTITY).position(|byte| byte == b';');
        match end.and_then(|end| Some((entity(&part[..end])?, &part[end + 1..]))) {
            Some((character, rest)) => plain.extend([character.encode_utf8(&mut [0; 4]), rest]),
            None => plain.extend(["&", part]),
        }
    }
    plain
}

/// A headline may well be about `<div>` or say `a <b`, so with `is_title` only inline tags go.
pub(super) fn without_tags(html: &str, is_title: bool) -> String {
    let (mut plain, mut is_hidden) = (String::new(), false);
    for (index, part) in html.split('<').enumerate() {
        let tag = part.split_once('>').filter(|_| index > 0).and_then(|(tag, rest)| {
            let name = tag
                .trim_start_matches('/')
                .split([' ', '\n', '\t', '/'])
                .next()?
                .to_ascii_lowercase();
            let is_inline = is_inline(&name);
            let is_tag = name.starts_with(|it: char| it.is_ascii_alphabetic() || it == '!');
            let counts = is_inline || ["br", "p", "img"].contains(&&*name) || is_tag && !is_title;
            let hides = ["script", "style"].contains(&&*name).then(|| !tag.starts_with('/'));
            counts.then_some((is_inline, hides, rest))
        });
        is_hidden = tag.and_then(|(_, hides, _)| hides).unwrap_or(is_hidden);
        match tag {
            _ if is_hidden => {}
            Some((is_inline, _, rest)) => plain.extend([if is_inline { "" } else { " " }, rest]),
            None => plain.extend([if index > 0 { "<" } else { "" }, part]),
        }
    }
    without_entities(&plain)
}

pub(super) fn is_inline(tag: &str) -> bool {
    INLINE.split(' ').any(|inline| inline == tag)
}

/// What stands between `&` and `;`.
fn entity(name: &str) -> Option<char> {
    if let Some(number) = name.strip_prefix('#') {
        let hex = number.strip_prefix(['x', 'X']);
        let code =
            u32::from_str_radix(hex.unwrap_or(number), if hex.is_some() { 16 } else { 10 }).ok()?;
        // Browsers take 128 to 159 as Windows does.
        let western = u8::try_from(code).ok().and_then(|byte| CodePage::Western.character(byte));
        return western.or(char::from_u32(code)).or(Some(char::REPLACEMENT_CHARACTER));
    }
    let counted = |names: &str, first: u32, name: &str| {
        char::from_u32(first + names.split(' ').position(|it| it == name)? as u32)
    };
    let named = |names: &str, name: &str| {
        let mut entries = names.split(' ').map(str::chars);
        entries.find_map(|mut entry| entry.next().filter(|_| entry.as_str() == name))
    };
    let (first, others) = (name.chars().next()?, name.get(1..)?);
    (named(OTHERS, name).or_else(|| counted(LATIN_1, 0xA0, name)))
        .or_else(|| text::compose(first, named(ACCENTS, others)?))
        .or_else(|| {
            counted(
                GREEK,
                if first.is_uppercase() { 0x391 } else { 0x3B1 },
                &name.to_ascii_lowercase(),
            )
        })
}
