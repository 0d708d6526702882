//! String literals with their escapes, joined as their language joins them.

use std::ops::Range;

use super::languages::{Escapes, Language, LineBreak, Lines, Numbers, Other, Quoting};
use crate::{Error, ErrorKind, Feature, INTERPOLATION, Mapped, Syntax};

/// The kind of string that `rest` starts with, and the length of its opening.
pub(super) fn opening(rest: &str, language: &Language) -> Option<(&'static Quoting, usize)> {
    language.strings.iter().find_map(|quoting| {
        let opens = |prefix: &&str| {
            rest.strip_prefix(prefix).is_some_and(|it| it.starts_with(quoting.open))
        };
        Some((quoting, quoting.prefixes.split(' ').find(opens)?.len() + quoting.open.len()))
    })
}

/// Whether `rest` starts with one of `starts`. A `$` or `@` counts only before a name.
pub(super) fn interpolates(rest: &str, starts: &[&str]) -> bool {
    starts.iter().any(|start| {
        let needs_name = start.ends_with(['$', '@']) && !start.starts_with('{');
        let is_name = |after: &str| after.starts_with(|c: char| c.is_alphabetic() || c == '_');
        rest.strip_prefix(start).is_some_and(|after| !needs_name || is_name(after))
    })
}

/// The text of all the strings that `text` is made of.
pub(super) fn joined(text: &str, language: &Language, syntax: Syntax) -> Result<Mapped, Error> {
    let mut reader = Reader { text, at: 0, value: Mapped::default() };
    reader.skip(language, "(");
    loop {
        let (quoting, len) = opening(reader.rest(), language)
            .ok_or_else(|| ErrorKind::NotALiteral(syntax).at(reader.next_span()))?;
        reader.string(quoting, len)?;
        reader.skip(language, ")");
        if reader.rest().trim_end().trim_end_matches([';', ',']).is_empty() {
            return Ok(reader.value);
        }
        let rest = reader.rest();
        let joins = |joiner: &&str| match *joiner {
            "" => opening(rest, language).is_some(),
            sign => rest.starts_with(sign),
        };
        let joiner = language.joiners.iter().copied().find(joins);
        reader.at += joiner.ok_or_else(|| ErrorKind::AfterLiteral.at(reader.next_span()))?.len();
        reader.skip(language, "(");
    }
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    value: Mapped,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn next_span(&self) -> Range<usize> {
        self.at..self.at + self.rest().chars().next().map_or(0, char::len_utf8)
    }

    fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.at += c.len_utf8())
    }

    /// Passes over white space, comments, a backslash that joins lines, and `parenthesis`.
    fn skip(&mut self, language: &Language, parenthesis: &str) {
        loop {
            let rest = self.rest().trim_start();
            let after = match rest.strip_prefix(parenthesis).or(rest.strip_prefix("\\\n")) {
                Some(after) => after,
                None if rest.starts_with(language.comment) => {
                    rest.split_once('\n').unwrap_or_default().1
                }
                None => rest
                    .strip_prefix("/*")
                    .and_then(|it| it.split_once("*/"))
                    .map_or(rest, |it| it.1),
            };
            self.at = self.text.len() - after.len();
            if after.len() == rest.len() {
                return;
            }
        }
    }

    fn string(&mut self, quoting: &Quoting, opening_len: usize) -> Result<(), Error> {
        let opening = self.at..self.at + opening_len;
        self.at = opening.end;
        let indent = (quoting.lines == Lines::Indented).then(|| self.text_block(quoting.close));
        loop {
            // A text block's lines lose their common indentation, and the spaces at their ends.
            if let Some(indent) = indent {
                let (rest, is_line_start) = (self.rest(), self.text[..self.at].ends_with('\n'));
                let is_run_start = is_line_start || !self.text[..self.at].ends_with([' ', '\t']);
                let after = if is_run_start { rest.trim_start_matches([' ', '\t']) } else { rest };
                let spaces = rest.len() - after.len();
                let is_trailing = after.starts_with('\n') || after.starts_with(quoting.close);
                self.at += if is_trailing {
                    spaces
                } else if is_line_start {
                    spaces.min(indent)
                } else {
                    0
                };
            }
            if interpolates(self.rest(), quoting.interpolation) {
                return Err(INTERPOLATION.at(self.next_span()));
            }
            if self.rest().starts_with(quoting.close) {
                self.at += quoting.close.len();
                return Ok(());
            }
            let start = self.at;
            match (self.next(), quoting.escapes) {
                (Some('\\'), Some(escapes)) => self.escape(escapes, start)?,
                (Some(c), _) if c != '\n' || quoting.lines != Lines::One => {
                    self.value.push(c, start..self.at)
                }
                _ => return Err(ErrorKind::UnclosedQuote.at(opening)),
            }
        }
    }

    /// Passes over the rest of a text block's first line, and gives its common indentation.
    fn text_block(&mut self, close: &str) -> usize {
        let body = self.rest().trim_start_matches([' ', '\t']);
        let body = body.strip_prefix('\n').unwrap_or(body);
        self.at = self.text.len() - body.len();
        let lines = &body[..body.find(close).map_or(body.len(), |end| end + close.len())];
        let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        lines.lines().filter(|line| !line.trim().is_empty()).map(indent).min().unwrap_or(0)
    }

    /// Reads what follows the backslash at byte `start`.
    fn escape(&mut self, escapes: &Escapes, start: usize) -> Result<(), Error> {
        if let Some(code) = self.number(escapes) {
            return self.push_code(code, escapes, start);
        }
        let Some(c) = self.next() else { return Ok(()) };
        let span = start..self.at;
        let control =
            "abefnrstv".chars().zip("\x07\x08\x1b\x0c\n\r \t\x0b".chars()).find(|it| it.0 == c);
        let starts_number = escapes.numbers.iter().any(|number| number.0.starts_with(c));
        match control.filter(|_| escapes.letters.contains(c)) {
            Some((_, control)) => self.value.push(control, span),
            None if escapes.refused.contains(c) => return Err(Feature::Escape(c).at(span)),
            None if c == '\n' && escapes.line_break == LineBreak::Joins => {}
            None if c == '\n' && escapes.line_break == LineBreak::JoinsAndTrims => {
                self.at = self.text.len() - self.rest().trim_start().len()
            }

            None if starts_number && !escapes.keeps_unfinished => {
                return Err(ErrorKind::BadStringEscape.at(span));
            }
            None if escapes.plain.contains(c) || escapes.other == Other::Dropped => {
                self.value.push(c, span)
            }
            None if escapes.other == Other::Error => {
                return Err(ErrorKind::BadStringEscape.at(span));
            }
            None => {
                self.value.push('\\', start..start + 1);
                self.value.push(c, start + 1..self.at);
            }
        }
        Ok(())
    }

    /// Takes a number if one comes next. It is a byte if its language has those and it looks like one.
    fn number(&mut self, escapes: &Escapes) -> Option<Code> {
        let (code, len) = escapes.numbers.iter().find_map(|&(start, radix, fewest, most)| {
            let rest = self.rest().strip_prefix(start)?;
            // Where three octal digits would pass a byte, most languages take two.
            let is_short = radix == 8
                && escapes.numbers_are != Numbers::CodePoints
                && rest.starts_with(['4', '5', '6', '7']);
            let count = rest
                .chars()
                .take(most - usize::from(is_short && most > 0))
                .take_while(|c| c.is_digit(radix))
                .count();
            let closing = usize::from(start.ends_with('{'));
            let is_whole = count >= fewest && (closing == 0 || rest[count..].starts_with('}'));
            let value = u32::from_str_radix(&rest[..count], radix).unwrap_or(0);
            let code = if escapes.numbers_are == Numbers::Bytes && most <= 3 && value > 0x7f {
                Code::Byte(value as u8)
            } else {
                Code::Point(value)
            };
            is_whole.then_some((code, start.len() + count + closing))
        })?;
        self.at += len;
        Some(code)
    }

    /// Adds a character. It may take several escapes: bytes of UTF-8, or a pair of surrogates.
    fn push_code(&mut self, first: Code, escapes: &Escapes, start: usize) -> Result<(), Error> {
        let mut following = |wanted: fn(Code) -> Option<u32>| {
            let before = self.at;
            let next = (self.next() == Some('\\'))
                .then(|| self.number(escapes))
                .flatten()
                .and_then(wanted);
            self.at = if next.is_some() { self.at } else { before };
            next
        };
        let text = match first {
            Code::Byte(lead) => {
                let byte =
                    |code| if let Code::Byte(byte) = code { Some(byte.into()) } else { None };
                let others = (1..lead.leading_ones().min(4)).map_while(|_| following(byte));
                String::from_utf8([lead].into_iter().chain(others.map(|it| it as u8)).collect())
                    .ok()
            }
            Code::Point(unit @ 0xd800..=0xdfff) => {
                let low = |code| {
                    if let Code::Point(it @ 0xdc00..=0xdfff) = code { Some(it) } else { None }
                };
                // Python keeps the two apart. A lone one is passed on as the pattern's own escape.
                let low = (unit < 0xdc00 && escapes.numbers_are != Numbers::CodePoints)
                    .then(|| following(low))
                    .flatten();
                let pair = low.and_then(|low| String::from_utf16(&[unit as u16, low as u16]).ok());
                pair.or(Some(format!("\\u{unit:04x}")))
            }
            Code::Point(code) => char::from_u32(code).map(String::from),
        };
        let text = text.ok_or_else(|| ErrorKind::NotACharacter.at(start..self.at))?;
        text.chars().for_each(|c| self.value.push(c, start..self.at));
        Ok(())
    }
}

#[derive(Clone, Copy)]
enum Code {
    Point(u32),
    Byte(u8),
}
