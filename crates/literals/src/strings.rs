//! String literals with their escapes, joined as their language joins them.

use crate::languages::{Escapes, Language, LineBreak, Lines, Numbers, Other, Quoting};
use crate::{Cursor, Error, ErrorKind, Feature, INTERPOLATION, Mapped};

impl Language {
    /// The kind of string that `rest` starts with, and the length of its opening.
    pub(crate) fn opening(&self, rest: &str) -> Option<(&'static Quoting, usize)> {
        self.strings.iter().find_map(|quoting| {
            let opens = |prefix: &&str| {
                rest.strip_prefix(prefix).is_some_and(|it| it.starts_with(quoting.open))
            };
            Some((quoting, quoting.prefixes.split(' ').find(opens)?.len() + quoting.open.len()))
        })
    }
}

/// Whether `rest` starts with one of `starts`. Where that ends in `…`, a name must follow.
pub(crate) fn interpolates(rest: &str, starts: &[&str]) -> bool {
    let is_name = |after: &str| after.starts_with(|c: char| c.is_alphabetic() || c == '_');
    starts.iter().any(|start| match start.strip_suffix('…') {
        Some(sign) => rest.strip_prefix(sign).is_some_and(is_name),
        None => rest.starts_with(start),
    })
}

impl Cursor<'_> {
    /// The text of the strings that come next, with any parentheses around them.
    pub(crate) fn strings(&mut self) -> Result<Mapped, Error> {
        let (mut value, mut depth, mut are_bytes) = (Mapped::default(), 0, None);
        loop {
            while self.take("(") {
                depth += 1;
            }
            let missing = ErrorKind::NotALiteral(self.mode.syntax()).at(self.next_span());
            let (quoting, len) = self.language.opening(self.rest()).ok_or(missing)?;
            if *are_bytes.get_or_insert(quoting.bytes.is_some()) != quoting.bytes.is_some() {
                return Err(ErrorKind::MixedStrings.at(self.at..self.at + len));
            }
            self.mode = quoting.bytes.unwrap_or(self.mode);
            let start = self.at;
            self.string(quoting, len, &mut value)?;
            let mut written = self.text[start..self.at].char_indices();
            if let Some((at, c)) = written.find(|it| quoting.bytes.is_some() && !it.1.is_ascii()) {
                return Err(ErrorKind::NotAByte.at(start + at..start + at + c.len_utf8()));
            }
            while depth > 0 && self.take(")") {
                depth -= 1;
            }
            self.skip();
            let (language, rest) = (self.language, self.rest());
            let joins = |joiner: &&&str| match **joiner {
                "" => language.opening(rest).is_some(),
                sign => rest.starts_with(sign),
            };
            let Some(joiner) = language.joiners.iter().find(joins) else { return Ok(value) };
            self.at += joiner.len();
        }
    }

    fn string(
        &mut self,
        quoting: &Quoting,
        opening_len: usize,
        value: &mut Mapped,
    ) -> Result<(), Error> {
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
                (Some('\\'), Some(escapes)) => self.escape(escapes, start, value)?,
                (Some(c), _) if c != '\n' || quoting.lines != Lines::One => {
                    value.push(c, start..self.at)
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
    fn escape(&mut self, escapes: &Escapes, start: usize, value: &mut Mapped) -> Result<(), Error> {
        match self.number(escapes) {
            Some(Code::Byte(byte)) => value.push_byte(byte, start..self.at),
            Some(Code::Point(code)) => {
                let text = self.character(code, escapes);
                let text = text.ok_or_else(|| ErrorKind::NotACharacter.at(start..self.at))?;
                text.chars().for_each(|c| value.push(c, start..self.at));
            }
            None => self.escaped_character(escapes, start, value)?,
        }
        Ok(())
    }

    fn escaped_character(
        &mut self,
        escapes: &Escapes,
        start: usize,
        value: &mut Mapped,
    ) -> Result<(), Error> {
        let Some(c) = self.next() else { return Ok(()) };
        let span = start..self.at;
        let control =
            "abefnrstv".chars().zip("\x07\x08\x1b\x0c\n\r \t\x0b".chars()).find(|it| it.0 == c);
        let starts_number = escapes.numbers.iter().any(|number| number.0.starts_with(c));
        match control.filter(|_| escapes.letters.contains(c)) {
            Some((_, control)) => value.push(control, span),
            None if escapes.refused.contains(c) => return Err(Feature::Escape(c).at(span)),
            None if c == '\n' && escapes.line_break == LineBreak::Joins => {}
            None if c == '\n' && escapes.line_break == LineBreak::JoinsAndTrims => {
                self.at = self.text.len() - self.rest().trim_start().len()
            }
            None if starts_number && !escapes.keeps_unfinished => {
                return Err(ErrorKind::BadStringEscape.at(span));
            }
            None if escapes.plain.contains(c) || escapes.other == Other::Dropped => {
                value.push(c, span)
            }
            None if escapes.other == Other::Error => {
                return Err(ErrorKind::BadStringEscape.at(span));
            }
            None => {
                value.push('\\', start..start + 1);
                value.push(c, start + 1..self.at);
            }
        }
        Ok(())
    }

    /// Takes a number if one comes next. It is a byte if its language has those and it looks like one.
    fn number(&mut self, escapes: &Escapes) -> Option<Code> {
        let (code, len) = escapes.numbers.iter().find_map(|&(start, radix, fewest, most)| {
            let rest = self.rest().strip_prefix(start)?;
            // Where three octal digits would pass a byte, JavaScript and Java take two.
            let is_short = radix == 8
                && escapes.numbers_are == Numbers::Units
                && rest.starts_with(['4', '5', '6', '7']);
            let count = rest
                .chars()
                .take(most - usize::from(is_short && most > 0))
                .take_while(|c| c.is_digit(radix))
                .count();
            let closing = usize::from(start.ends_with('{'));
            let is_whole = count >= fewest && (closing == 0 || rest[count..].starts_with('}'));
            let value = u32::from_str_radix(&rest[..count], radix).unwrap_or(0);
            let code = if escapes.numbers_are == Numbers::Bytes && most <= 3 {
                Code::Byte(value as u8)
            } else {
                Code::Point(value)
            };
            is_whole.then_some((code, start.len() + count + closing))
        })?;
        self.at += len;
        Some(code)
    }

    /// The character with this number, which may be the first of a pair of surrogates.
    fn character(&mut self, code: u32, escapes: &Escapes) -> Option<String> {
        if !(0xd800..=0xdfff).contains(&code) {
            return char::from_u32(code).map(String::from);
        }
        // Python keeps the two apart. A lone one is passed on as the pattern's own escape.
        let mut ahead = self.clone();
        if escapes.numbers_are != Numbers::CodePoints
            && ahead.next() == Some('\\')
            && let Some(Code::Point(low @ 0xdc00..=0xdfff)) = ahead.number(escapes)
            && let Ok(pair) = String::from_utf16(&[code as u16, low as u16])
        {
            *self = ahead;
            return Some(pair);
        }
        Some(format!("\\u{code:04x}"))
    }
}

#[derive(Clone, Copy)]
enum Code {
    Point(u32),
    Byte(u8),
}
