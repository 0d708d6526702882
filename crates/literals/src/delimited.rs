//! `/pattern/flags`, and the same with other delimiters.

use std::ops::Range;

use nerode_dialects::{Flags, Mode};

use crate::languages::{Delimited, Modifier};
use crate::strings::interpolates;
use crate::{Cursor, Error, ErrorKind, INTERPOLATION, Mapped};

impl Cursor<'_> {
    /// Reads one that stands in the source code itself.
    pub(crate) fn delimited(&mut self, rules: Delimited) -> Result<Mapped, Error> {
        let (range, mut pattern) = (self.between_delimiters(rules)?, Mapped::default());
        let spanned =
            |(at, c): (usize, char)| (c, range.start + at..range.start + at + c.len_utf8());
        let mut chars = self.text[range.clone()].char_indices().map(spanned).peekable();
        while let Some((c, span)) = chars.next() {
            let escaped = chars.next_if(|_| c == '\\');
            if !rules.joins_lines || escaped.as_ref().is_none_or(|it| it.0 != '\n') {
                [(c, span)].into_iter().chain(escaped).for_each(|(c, span)| pattern.push(c, span));
            }
        }
        Ok(pattern)
    }

    /// Reads the one that `string` holds. Errors point into that.
    pub(crate) fn delimited_within(
        &mut self,
        string: &Mapped,
        rules: Delimited,
    ) -> Result<Mapped, Error> {
        // Its bytes may not be UTF-8, and only those of ASCII matter here.
        let ascii = |&byte: &u8| if byte.is_ascii() { char::from(byte) } else { '\0' };
        let text = String::from_iter(string.bytes().iter().map(ascii));
        let mut inner = Cursor { text: &text, at: text.len() - text.trim_start().len(), ..*self };
        let range = inner.between_delimiters(rules)?;
        self.mode = inner.mode;
        match inner.rest().trim() {
            "" => Ok(string.slice(range)),
            _ => Err(ErrorKind::AfterLiteral.at(inner.next_span())),
        }
    }

    /// Takes the delimiters and the flags, and says where the pattern is.
    fn between_delimiters(&mut self, rules: Delimited) -> Result<Range<usize>, Error> {
        let opening = self.next_span();
        let Some(open) = self.next().filter(|&c| c.is_ascii_punctuation() && c != '\\') else {
            return Err(ErrorKind::NotALiteral(self.mode.syntax()).at(opening));
        };
        let mut pairs = "([{<".chars().zip(")]}>".chars());
        let close = pairs.find(|pair| pair.0 == open).map_or(open, |pair| pair.1);
        let (mut depth, mut in_class) = (0_usize, false);
        loop {
            if interpolates(self.rest(), rules.interpolation) {
                return Err(INTERPOLATION.at(self.next_span()));
            }
            match self.next().ok_or_else(|| ErrorKind::UnclosedQuote.at(opening.clone()))? {
                '\\' => _ = self.next(),
                c @ ('[' | ']') if rules.sees_classes && open == '/' => in_class = c == '[',
                c if c == close && depth == 0 && !in_class => break,
                c if c == close && open != close => depth -= 1,
                c if c == open && open != close => depth += 1,
                _ => {}
            }
        }
        let (end, rest) = (self.at, self.rest());
        let letters = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
        self.at += letters.len();
        self.mode = rules
            .with_flags(letters.as_bytes(), self.mode)
            .map_err(|(at, kind)| kind.at(end + at..end + at + 1))?;
        Ok(opening.end..end - 1)
    }
}

impl Delimited {
    /// The mode that these `letters` ask for, or the place of one that is wrong.
    pub(crate) fn with_flags(self, letters: &[u8], mode: Mode) -> Result<Mode, (usize, ErrorKind)> {
        let (mut flags, mut picked) = (Flags::empty(), None);
        for (at, &letter) in letters.iter().enumerate() {
            let is_again = |has_one: bool| {
                self.has_distinct_flags && (has_one || letters[..at].contains(&letter))
            };
            match self.flags.iter().find(|flag| flag.0 == letter.into()).map(|flag| flag.1) {
                Some(Modifier::Sets(more)) if !is_again(false) => flags |= more,
                Some(Modifier::Picks(other)) if !is_again(picked.is_some()) => picked = Some(other),
                Some(_) => return Err((at, ErrorKind::BadFlags)),
                None => return Err((at, ErrorKind::ForeignFlag(letter.into(), mode.syntax()))),
            }
        }
        Ok(picked.or(self.mode).unwrap_or(mode).with(flags))
    }
}
