//! A pattern as it stands in source code: between slashes, or in one or more strings.
//!
//! Each language's literals are a row of data in `languages.rs`. The `lexer` stage calls this, and is the
//! crate to use.

mod languages;
mod strings;

use nerode_budget::{Meter, cost};
use nerode_dialects::{Flags, Mapped, Mode};
use nerode_tokens::{Error, ErrorKind, Feature, Syntax};

use self::languages::{Delimited, Modifier};

const INTERPOLATION: Feature = Feature::Named("a value that is put in at run time");

/// The pattern that the literal `text` stands for, and the mode that its flags ask for.
pub fn unwrap(text: &str, mode: Mode, meter: &mut Meter) -> Result<(Mapped, Mode), Error> {
    // The strings' text, and then the pattern within that.
    meter.hold(2 * text.len() * Mapped::BYTES_PER_BYTE)?;
    meter.spend(cost::LOOKUP * text.len())?;
    let language = languages::of(mode.syntax());
    let start = text.len() - text.trim_start().len();
    let rest = &text[start..];
    let is_string =
        strings::opening(rest.trim_start_matches(['(', ' ', '\t', '\n']), language).is_some();
    let takes_any_delimiter = |rules: Delimited| rules.is_in_string || mode.syntax().is_regex();
    match language.delimited {
        Some(rules) if is_string && rules.is_in_string => {
            let string = strings::joined(text, language, mode.syntax())?;
            let inner = string.text();
            let (pattern, mode) =
                delimited(inner, inner.len() - inner.trim_start().len(), rules, mode)
                    .map_err(|error| string.locate(error))?;
            Ok((pattern.within(&string), mode))
        }
        Some(rules) if rules.has_percent && rest.starts_with("%r") => {
            delimited(text, start + 2, rules, mode)
        }
        Some(rules) if rest.starts_with('/') || (!is_string && takes_any_delimiter(rules)) => {
            delimited(text, start, rules, mode)
        }
        _ => Ok((strings::joined(text, language, mode.syntax())?, mode)),
    }
}

/// Reads `/pattern/flags`, whose first delimiter is at byte `start`.
fn delimited(
    text: &str,
    start: usize,
    rules: Delimited,
    mut mode: Mode,
) -> Result<(Mapped, Mode), Error> {
    let syntax = mode.syntax();
    let mut chars =
        text[start..].char_indices().map(|(at, c)| (c, start + at..start + at + c.len_utf8()));
    let (open, opening) = chars.next().unwrap_or((' ', start..start));
    if !open.is_ascii_punctuation() || open == '\\' {
        return Err(ErrorKind::NotALiteral(syntax).at(opening));
    }
    let close =
        "([{<".chars().zip(")]}>".chars()).find(|pair| pair.0 == open).map_or(open, |pair| pair.1);
    let (mut pattern, mut depth, mut in_class) = (Mapped::default(), 0_usize, false);
    let mut next_char = || chars.next().ok_or_else(|| ErrorKind::UnclosedQuote.at(opening.clone()));
    let end = loop {
        let (c, span) = next_char()?;
        if strings::interpolates(&text[span.start..], rules.interpolation) {
            return Err(INTERPOLATION.at(span));
        }
        match c {
            '\\' => {
                let (escaped, next) = next_char()?;
                if escaped != '\n' || !rules.joins_lines {
                    pattern.push(c, span);
                    pattern.push(escaped, next);
                }
                continue;
            }
            '[' | ']' if rules.sees_classes && open == '/' => in_class = c == '[',
            _ if c == close && depth == 0 && !in_class => break span.end,
            _ if c == close && open != close => depth -= 1,
            _ if c == open && open != close => depth += 1,
            _ => {}
        }
        pattern.push(c, span);
    };

    let letters = text[end..].trim_end().trim_end_matches([';', ',']);
    let (mut flags, mut has_picked) = (Flags::empty(), false);
    for (at, letter) in letters.char_indices() {
        let span = end + at..end + at + letter.len_utf8();
        match rules.flags.iter().find(|flag| flag.0 == letter) {
            Some((_, Modifier::Sets(more))) => flags |= *more,
            Some((_, Modifier::Picks(_))) if has_picked => return Err(ErrorKind::BadFlags.at(span)),
            Some((_, Modifier::Picks(other))) => (mode, has_picked) = (*other, true),
            None if letter.is_ascii_alphabetic() => {
                return Err(ErrorKind::ForeignFlag(letter, syntax).at(span));
            }
            None => return Err(ErrorKind::AfterLiteral.at(span)),
        }
    }
    Ok((pattern, mode.with(flags)))
}
