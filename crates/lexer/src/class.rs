//! Bracket classes, such as `[^a-z\d[:space:]]`.

use logos::Logos;
use nerode_alphabet::CharSet;
use nerode_budget::Meter;

use crate::escape::{self, Escaped, Place};
use crate::flags::Flags;
use crate::{Error, ErrorKind, unicode};

#[derive(Logos)]
enum Raw {
    #[token("\\")]
    Backslash,
    #[regex(r"\[:\^?[a-z]+:\]")]
    Posix,
    #[regex(r"(?s:.)", priority = 0)]
    Char,
}

/// Reads the class whose `[` is at byte `start` of `text`, and says where it ends.
pub(crate) fn read(
    text: &str,
    start: usize,
    flags: Flags,
    meter: &mut Meter,
) -> Result<(CharSet, usize), Error> {
    let negated = text[start..].starts_with("[^");
    let first = start + 1 + usize::from(negated);
    let mut reader = Reader { text, start, at: first, flags };
    // Named sets come with the flags applied, so only the written ranges are left to fold.
    let (mut written, mut named) = (Vec::new(), CharSet::empty());
    while reader.at == first || !reader.rest().starts_with(']') {
        let from = reader.at;
        meter.spend(8 + named.ranges().len())?;
        let low = match reader.member()? {
            Member::Code(low) => low,
            Member::Set(set) => {
                named = named.union(&set);
                continue;
            }
        };
        let high = reader.range_end()?.unwrap_or(low);
        if high < low {
            return Err(ErrorKind::BackwardRange.at(from..reader.at));
        }
        let range = without_surrogates(low, high);
        written.push(range.ok_or_else(|| ErrorKind::NotACharacter.at(from..reader.at))?);
    }
    let written = CharSet::from_ranges(written);
    meter.spend(if flags.ignore_case { written.len() } else { 0 })?;
    let set = flags.apply(written, false).union(&named);
    Ok((if negated { set.complement() } else { set }, reader.at + 1))
}

enum Member {
    Code(u32),
    Set(CharSet),
}

struct Reader<'a> {
    text: &'a str,
    start: usize,
    at: usize,
    flags: Flags,
}

impl Reader<'_> {
    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    fn member(&mut self) -> Result<Member, Error> {
        let from = self.at;
        let mut lexer = Raw::lexer(&self.text[from..]);
        let Some(Ok(raw)) = lexer.next() else {
            return Err(ErrorKind::UnclosedClass.at(self.start..self.start + 1));
        };
        self.at += lexer.span().end;
        match raw {
            Raw::Char => Ok(Member::Code(lexer.slice().chars().next().unwrap_or_default().into())),
            Raw::Posix => {
                let name = lexer.slice().trim_matches(['[', ':', '^', ']']);
                let set = unicode::posix(name).ok_or(ErrorKind::UnknownClass.at(from..self.at))?;
                Ok(Member::Set(self.flags.apply(set, lexer.slice().contains('^'))))
            }
            Raw::Backslash => {
                let (escaped, end) =
                    escape::read(self.text, from, Place::InsideBrackets, self.flags)?;
                self.at = end;
                match escaped {
                    Escaped::Code(code) => Ok(Member::Code(code)),
                    Escaped::Set(set) => Ok(Member::Set(set)),
                    Escaped::Anchor(_) => Err(ErrorKind::BadEscape.at(from..end)),
                }
            }
        }
    }

    /// Reads `-z` if it comes next. A dash before `]` or a named set is left to be a member.
    fn range_end(&mut self) -> Result<Option<u32>, Error> {
        let dash = self.at;
        if self.rest().starts_with('-') && !self.rest().starts_with("-]") {
            self.at += 1;
            if let Member::Code(high) = self.member()? {
                return Ok(Some(high));
            }
        }
        self.at = dash;
        Ok(None)
    }
}

/// The characters from `low` to `high`, unless all those code points are surrogates.
fn without_surrogates(low: u32, high: u32) -> Option<(char, char)> {
    let low = char::from_u32(low).unwrap_or('\u{e000}');
    let high = char::from_u32(high).unwrap_or('\u{d7ff}');
    (low <= high).then_some((low, high))
}
