//! A pattern, cut into tokens with spans.
//!
//! Every syntax gives the same kinds of token, and all that depends on spelling ends here: `+` has
//! become a union or a repetition, flags have been applied to the letters they govern, and an
//! engine's own forms have been replaced by their definitions.
//!
//! Start with `judge.rs`, a logos lexer of a few lines. `course/` has the textbooks' syntaxes in the same
//! way. `tokens.rs` picks the reader: for those of programmers it is the `dialects` crate.
//!
//! ```
//! use nerode_lexer::{Budget, Syntax, TokenKind, tokenize};
//!
//! let second = |syntax| tokenize("a+b", syntax, Budget::default()).map(|it| it.as_slice()[1].kind);
//! assert_eq!(second(Syntax::Regex)?, TokenKind::Plus);
//! assert_eq!(second(Syntax::Theory)?, TokenKind::Union);
//! # Ok::<(), nerode_lexer::Error>(())
//! ```

mod course;
mod judge;
mod reading;
mod tokens;

pub use course::{defined_name, latex_command};
pub use nerode_budget::Budget;
pub use nerode_tokens::{
    Anchor, Capture, Count, Error, ErrorKind, Feature, Group, Look, MAX_PATTERN_BYTES, Neighbours,
    Order, Position, Sequence, Span, Syntax, SyntaxError, Token, TokenKind, Units, UnknownSyntax,
    WordChars,
};
pub use reading::Reading;
pub use tokens::{Tokens, tokenize};
