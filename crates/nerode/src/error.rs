//! Why there is no answer.

use crate::parser::PrintError;
use crate::{Diagnostic, Fix, LimitReached, Side, Source, SyntaxError, lexer};

/// Why a pattern or a file was not read, or a question about it not answered.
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
    /// A [`Language`](crate::Language) cannot be read, or cannot be written as was asked.
    #[error("{0}")]
    Invalid(Box<Diagnostic>),
    /// A file has nothing in it but white space.
    #[error("the file is empty")]
    Blank,
}

impl Error {
    pub(crate) fn invalid(message: impl std::fmt::Display) -> Self {
        Diagnostic::new(message).into()
    }

    pub(crate) fn on(side: Side, error: lexer::Error) -> Self {
        match error {
            lexer::Error::Syntax(error) => Self::Syntax { side, error },
            lexer::Error::Limit(limit) => Self::Limit(limit),
        }
    }

    pub(crate) fn within(source: Source, error: lexer::Error) -> Self {
        match error {
            lexer::Error::Syntax(error) => source.error(&error).into(),
            lexer::Error::Limit(limit) => Self::Limit(limit),
        }
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Invalid(Box::new(diagnostic))
    }
}

impl From<PrintError> for Error {
    fn from(error: PrintError) -> Self {
        match error {
            PrintError::Limit(limit) => limit.into(),
            _ => Diagnostic::new(error)
                .fix("for any language", Fix::ToRegex)
                .fix("to make a wide class small,", Fix::Alphabet)
                .into(),
        }
    }
}
