//! Why there is no answer.

use crate::{LimitReached, Side, SyntaxError, lexer};

/// Why two patterns were not compared.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// One of the patterns is malformed, or uses something unsupported.
    #[error("in the {} pattern: {error}", if *side == Side::Left { "left" } else { "right" })]
    #[non_exhaustive]
    Syntax {
        /// Which one. If both are, the left.
        side: Side,
        /// What is wrong, and where.
        error: SyntaxError,
    },
    /// The budget ran out. This says nothing about the answer.
    #[error(transparent)]
    Limit(#[from] LimitReached),
}

impl Error {
    pub(crate) fn on(side: Side, error: lexer::Error) -> Self {
        match error {
            lexer::Error::Syntax(error) => Self::Syntax { side, error },
            lexer::Error::Limit(limit) => Self::Limit(limit),
        }
    }
}
