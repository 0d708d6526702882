//! What follows a backslash. One reader serves inside and outside brackets, so the two cannot drift.

use logos::Logos;
use nerode_alphabet::CharSet;

use crate::flags::Flags;
use crate::{Anchor, Error, ErrorKind, Feature, unicode};

pub(crate) enum Escaped {
    /// A code point. It may be a surrogate, which only the end of a range can be.
    Code(u32),
    /// A set, with the flags applied.
    Set(CharSet),
    Anchor(Anchor),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    InsideBrackets,
    Outside,
}

/// A form that is left unfinished falls back to `Single`, where its letter is an error.
#[derive(Logos)]
enum Raw {
    #[regex(r"\\x[0-9a-fA-F]{2}|\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}|\\[xu]\{[0-9a-fA-F]+\}")]
    Hex,
    #[regex(r"\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}")]
    SurrogatePair,
    #[regex(r"\\0[0-7]{0,2}|\\[1-3][0-7]{2}", priority = 10)]
    Octal,
    #[regex(r"\\[1-9][0-9]?", priority = 9)]
    Number,
    #[regex(r"\\c[a-zA-Z]")]
    Control,
    #[regex(r"\\[pP]([a-zA-Z]|\{[^{}]*\})")]
    Property,
    #[regex(r"\\(?s:.)", priority = 1)]
    Single,
}

/// Reads the escape at byte `start` of `text`, and says where it ends.
pub(crate) fn read(
    text: &str,
    start: usize,
    place: Place,
    flags: Flags,
) -> Result<(Escaped, usize), Error> {
    let mut lexer = Raw::lexer(&text[start..]);
    let Some(Ok(raw)) = lexer.next() else {
        return Err(ErrorKind::TrailingBackslash.at(start..start + 1));
    };
    let end = start + lexer.span().end;
    let escaped = meaning(&raw, &lexer.slice()[1..], place, flags);
    escaped.map(|escaped| (escaped, end)).map_err(|kind| kind.at(start..end))
}

fn meaning(raw: &Raw, body: &str, place: Place, flags: Flags) -> Result<Escaped, ErrorKind> {
    let number = |digits: &str, radix| {
        let code = u32::from_str_radix(digits, radix).ok();
        code.filter(|&code| code <= char::MAX.into()).ok_or(ErrorKind::NotACharacter)
    };
    let argument = || body[1..].trim_matches(['{', '}']);
    Ok(Escaped::Code(match raw {
        Raw::Hex => number(argument(), 16)?,
        Raw::SurrogatePair => {
            let (high, low) = (number(&body[1..5], 16)?, number(&body[7..], 16)?);
            0x10000 + ((high & 0x3ff) << 10 | low & 0x3ff)
        }
        Raw::Number if place == Place::Outside => {
            return Err(ErrorKind::Unsupported(Feature::BackReference));
        }
        Raw::Octal | Raw::Number => number(body, 8).or(Err(ErrorKind::BadEscape))?,
        Raw::Control => u32::from(body.as_bytes()[1] & 0x1f),
        Raw::Property => {
            let caret = argument().strip_prefix('^');
            let set =
                unicode::property(caret.unwrap_or(argument())).ok_or(ErrorKind::UnknownClass)?;
            return Ok(Escaped::Set(flags.apply(set, body.starts_with('P') != caret.is_some())));
        }
        Raw::Single => return single(body.chars().next().unwrap_or_default(), place, flags),
    }))
}

fn single(c: char, place: Place, flags: Flags) -> Result<Escaped, ErrorKind> {
    let outside = place == Place::Outside;
    Ok(match c {
        'a' => Escaped::Code(0x07),
        'b' if !outside => Escaped::Code(0x08),
        't' => Escaped::Code(0x09),
        'n' => Escaped::Code(0x0a),
        'v' => Escaped::Code(0x0b),
        'f' => Escaped::Code(0x0c),
        'r' => Escaped::Code(0x0d),
        'e' => Escaped::Code(0x1b),
        'd' | 's' | 'w' => Escaped::Set(unicode::shorthand(c, flags.unicode)),
        'D' | 'S' | 'W' => {
            Escaped::Set(unicode::shorthand(c.to_ascii_lowercase(), flags.unicode).complement())
        }
        'A' if outside => Escaped::Anchor(Anchor::TextStart),
        'z' | 'Z' if outside => Escaped::Anchor(Anchor::TextEnd),
        'b' => Escaped::Anchor(Anchor::WordBoundary(flags.word_chars())),
        'B' if outside => Escaped::Anchor(Anchor::NotWordBoundary(flags.word_chars())),
        'g' | 'k' if outside => return Err(ErrorKind::Unsupported(Feature::BackReference)),
        'C' | 'E' | 'G' | 'H' | 'K' | 'N' | 'Q' | 'R' | 'V' | 'X' | 'h' => {
            return Err(ErrorKind::Unsupported(Feature::Escape(c)));
        }
        _ if c.is_ascii_alphanumeric() => return Err(ErrorKind::BadEscape),
        _ => Escaped::Code(c.into()),
    })
}
