//! The lists of Python, JavaScript and Rust, which are read by writing them as C.

/// Whether a source has a list or a dictionary where C would have an array.
pub(super) fn are_in(source: &str) -> bool {
    let code =
        source.lines().take(2000).map(str::trim).filter(|line| !line.starts_with(['#', '/', '*']));
    let mut code = code.filter(|line| !line.is_empty()).peekable();
    let is_bare = code.peek().is_some_and(|line| line.starts_with('[') && !line.contains('='));
    let is_list = |line: &str| {
        let assigned = line.split_once('=').map_or("", |(_, it)| it.trim_start_matches([' ', '&']));
        let assigned = assigned.trim_start_matches("bytearray(").trim_start_matches("bytes(");
        let is_tuple = assigned.starts_with('(')
            && !line.contains(';')
            && assigned.split('#').next().is_some_and(|it| it.trim() == "(" || it.contains(','));
        assigned.starts_with('[')
            || is_tuple
            || key_of(line).is_some_and(|(_, rest)| rest.trim_start().starts_with(['[', '(']))
    };
    is_bare
        || code.take_while(|line| !line.contains("] = {") && !line.contains("PROGMEM")).any(is_list)
}

pub(super) fn as_c(line: &str) -> String {
    let (mut c, rest) = match key_of(line) {
        Some((key, rest)) => (format!("[{key}] = "), rest),
        None => (String::new(), line),
    };
    let (mut quote, rest) = (None, rest.replace("bytearray(", "(").replace("bytes(", "("));
    for (at, character) in rest.char_indices() {
        match (quote, character) {
            (None, '#') => return c + "//" + &rest[at + 1..],
            (None, '/') if rest[at..].starts_with("//") => return c + &rest[at..],
            (None, '[' | '(') => c.push('{'),
            (None, ']' | ')') => c.push('}'),
            (None, '&') => {}
            (None, '\'' | '"') => quote = Some(character),
            (Some(open), _) if open == character => quote = None,
            (Some(_), _) => {}
            (None, _) => c.push(character),
        }
    }
    c
}

/// The `'A':` or `65:` of a dictionary, as C would write it, and what follows.
fn key_of(line: &str) -> Option<(String, &str)> {
    let Some(quote) = line.chars().next().filter(|first| ['\'', '"'].contains(first)) else {
        let (key, rest) = line.split_once(':')?;
        return super::preprocessor::number(key.trim()).map(|code| (code.to_string(), rest));
    };
    let mut inside = line[1..].strip_prefix('\\').unwrap_or(&line[1..]).chars();
    let code = u32::from(inside.next()?);
    Some((code.to_string(), inside.as_str().strip_prefix(quote)?.trim_start().strip_prefix(':')?))
}
