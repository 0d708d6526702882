//! The syntaxes that programmers write: `regex`, and those of ten engines.
//!
//! Each is a row of data in `dialect/`, and one reader in `regex/` follows any row. `groups/` then writes
//! out back-references, conditionals and calls. The `lexer` stage calls this, and is the crate to use.

mod class;
mod dialect;
mod escape;
mod flags;
mod fold;
mod groups;
mod mapped;
mod mode;
mod property;
mod regex;

use nerode_alphabet::CharSet;
use nerode_budget::Meter;
use nerode_tokens::{
    Anchor, Capture, Count, Error, ErrorKind, Feature, Look, Order, Span, Syntax, SyntaxError,
    Token, TokenKind, TokenList, Units, unicode,
};

use self::escape::{Escaped, Place};
pub use self::flags::Flags;
pub use self::mapped::Mapped;
pub use self::mode::Mode;
pub use self::regex::{Keeps, count, read_whole as read};

/// What the class or escape at byte `start` of `text` matches in the `regex` syntax, and where it ends.
pub fn characters(text: &str, start: usize, meter: &mut Meter) -> Result<(CharSet, usize), Error> {
    if text[start..].starts_with('[') {
        return class::read(text, start, Mode::REGEX, meter)
            .map(|it| (it.set.clone(), start + it.length));
    }
    let (escaped, end) = escape::read(text, start, Place::Outside(0), Mode::REGEX)?;
    let set = match escaped {
        Escaped::Code(code) => {
            char::from_u32(code).ok_or(ErrorKind::NotACharacter.at(start..end))?.into()
        }
        Escaped::Shorthand(set) | Escaped::Property(set, _) => set,
        _ => return Err(ErrorKind::BadEscape.at(start..end)),
    };
    Ok((set, end))
}

/// The engine has `what`, and we do not.
fn unsupported(what: &'static str) -> ErrorKind {
    ErrorKind::Unsupported(Feature::Named(what))
}
