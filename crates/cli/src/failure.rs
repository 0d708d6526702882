//! Why a command, or one item of it, gave no result.

use std::fmt::Display;

use nerode::LimitReached;
use nerode::budget::Resource;
use nerode::parser::PrintError;

use crate::message::{Message, Place};

pub(crate) type Result<T> = std::result::Result<T, Failure>;

#[derive(Clone, Debug)]
pub(crate) enum Failure {
    /// Bad input or usage, or a file that cannot be read or written.
    Invalid(Box<Message>),
    /// A limit, and the pair that reached it.
    Limit(LimitReached, Option<Box<Place>>),
    /// The reader of our output has had enough, which is no error.
    PipeClosed,
}

impl Failure {
    pub(crate) fn invalid(title: impl Display) -> Self {
        Message::new(title).into()
    }

    pub(crate) fn lacked_memory(&self) -> bool {
        matches!(self, Self::Limit(limit, _) if limit.resource == Resource::Memory)
    }

    pub(crate) fn message(&self) -> Message {
        match self {
            Self::Invalid(message) => Message::clone(message),
            Self::Limit(limit, place) => {
                let flag =
                    if limit.resource == Resource::Time { "--timeout" } else { "--max-memory" };
                let message = Message::new(format_args!("{limit}; raise it with {flag}"));
                Message { place: place.as_deref().cloned(), ..message }
            }
            Self::PipeClosed => Message::new("the output was closed"),
        }
    }
}

impl From<Message> for Failure {
    fn from(message: Message) -> Self {
        Self::Invalid(Box::new(message))
    }
}

impl From<LimitReached> for Failure {
    fn from(limit: LimitReached) -> Self {
        Self::Limit(limit, None)
    }
}

impl From<PrintError> for Failure {
    fn from(error: PrintError) -> Self {
        match error {
            PrintError::Limit(limit) => limit.into(),
            _ => Message::new(error)
                .help(
                    "--to regex can write every language, and --alphabet makes a wide class small",
                )
                .into(),
        }
    }
}
