//! A pattern, cut into tokens with spans.
//!
//! Every syntax gives the same kinds of token, and all that depends on spelling ends here: `+` has
//! become a union or a repetition, flags have been applied to the letters they govern, and an
//! engine's own forms have been replaced by their definitions.
//!
//! ```
//! use nerode_lexer::{Budget, Syntax, TokenKind, tokenize};
//!
//! let second = |syntax| tokenize("a+b", syntax, Budget::default()).map(|it| it.as_slice()[1].kind);
//! assert_eq!(second(Syntax::Regex)?, TokenKind::Plus);
//! assert_eq!(second(Syntax::Theory)?, TokenKind::Union);
//! # Ok::<(), nerode_lexer::Error>(())
//! ```

mod class;
mod course;
mod dialect;
mod error;
mod escape;
mod flags;
mod fold;
mod judge;
mod literal;
mod mapped;
mod mode;
mod property;
mod regex;
mod syntax;
mod token;
mod tokens;
mod unicode;
mod units;

pub use course::{defined_name, latex_command};
pub use error::{Error, ErrorKind, Feature, SyntaxError};
pub use nerode_budget::Budget;
pub use syntax::{Order, Reading, Syntax, UnknownSyntax};
pub use token::{Anchor, Count, Look, Neighbours, Span, Token, TokenKind, WordChars};
pub use tokens::{MAX_PATTERN_BYTES, Tokens, tokenize};
pub use units::{Sequence, Units};
