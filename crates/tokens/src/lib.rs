//! What every syntax is read into: tokens with spans, or an error with a span.
//!
//! The `lexer` stage re-exports these, and is the crate to use. They stand apart so that its helpers,
//! `dialects` and `literals`, can make them too.

mod error;
mod group;
mod list;
mod syntax;
mod token;
#[doc(hidden)]
pub mod unicode;
mod units;

pub use error::{Error, ErrorKind, Feature, SyntaxError};
pub use group::{Capture, Group, Position};
pub use list::TokenList;
pub use syntax::{Order, Syntax, UnknownSyntax};
pub use token::{Anchor, Count, Look, Neighbours, Span, Token, TokenKind, WordChars};
pub use units::{Sequence, Units};

/// The longest pattern that is read: 32 MiB.
pub const MAX_PATTERN_BYTES: usize = 32 << 20;
