//! Why a command, or one item of it, gave no result.

use std::fmt::Display;

use nerode::budget::Resource;
use nerode::{Diagnostic, Error, LimitReached, Place};

pub(crate) type Result<T> = std::result::Result<T, Failure>;

#[derive(Clone, Debug)]
pub(crate) enum Failure {
    /// Bad input or usage, or a file that cannot be read or written.
    Invalid(Box<Diagnostic>),
    /// A limit, and the pair that reached it.
    Limit(LimitReached, Option<Box<Place>>),
    /// The reader of our output has had enough, which is no error.
    PipeClosed,
}

impl Failure {
    pub(crate) fn invalid(text: impl Display) -> Self {
        Diagnostic::new(text).into()
    }

    pub(crate) fn lacked_memory(&self) -> bool {
        matches!(self, Self::Limit(limit, _) if limit.resource == Resource::Memory)
    }

    pub(crate) fn diagnostic(&self) -> Diagnostic {
        match self {
            Self::Invalid(diagnostic) => Diagnostic::clone(diagnostic),
            Self::Limit(limit, None) => Diagnostic::of_limit(*limit),
            Self::Limit(limit, Some(place)) => Diagnostic::of_limit(*limit).at(Place::clone(place)),
            Self::PipeClosed => Diagnostic::new("the output was closed"),
        }
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Invalid(Box::new(diagnostic))
    }
}

impl From<LimitReached> for Failure {
    fn from(limit: LimitReached) -> Self {
        Self::Limit(limit, None)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Limit(limit) => limit.into(),
            other => Diagnostic::from(other).into(),
        }
    }
}
