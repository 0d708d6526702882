//! What can be wrong with a file.

use nerode_budget::LimitReached;

/// Why an automaton was not read or written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file is malformed, or holds something other than a finite automaton.
    #[error(transparent)]
    Invalid(Remark),
    /// The format has no way to write a label, given here in `regex` syntax.
    #[error("a JFLAP file has no way to write the label {0}")]
    Unwritable(String),
    /// The budget ran out.
    #[error(transparent)]
    Limit(#[from] LimitReached),
}

/// An error or a warning about a file. Text taken from the file has its invisible characters escaped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Remark {
    /// What was found.
    pub message: String,
    /// Where, unless the message names the place itself.
    pub position: Option<Position>,
    /// What the caller could state, if the file was not meant as it was read.
    pub may_need: Option<Setting>,
}

/// A setting that changes how a file is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// The alphabet.
    Alphabet,
    /// [`Labels::Lists`](crate::jflap::Labels::Lists).
    Lists,
}

/// A place in a file. Both numbers start at 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Position {
    /// The place of `part`, which is a slice of `text`. It costs by the length of the text before it.
    pub(crate) fn of(part: &str, text: &str) -> Option<Self> {
        let before = text.get(..part.as_ptr().addr().checked_sub(text.as_ptr().addr())?)?;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        Some(Self { line: before.matches('\n').count() + 1, column })
    }
}

impl Remark {
    pub(crate) fn new(message: &str, position: Option<Position>) -> Self {
        const LONGEST: usize = 400;
        let kept = String::from_iter(message.chars().take(LONGEST));
        let cut = if kept.len() < message.len() { "…" } else { "" };
        let message = format!("{}{cut}", nerode_alphabet::visible(&kept));
        Self { message, position, may_need: None }
    }
}

impl Error {
    /// An error whose message names the place itself, if it has one.
    pub(crate) fn unplaced(message: impl AsRef<str>) -> Self {
        Self::invalid(message.as_ref(), None)
    }

    pub(crate) fn invalid(message: &str, position: Option<Position>) -> Self {
        Self::Invalid(Remark::new(message, position))
    }
}
