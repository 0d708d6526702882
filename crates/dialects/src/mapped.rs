//! Text that was made from other text, and remembers where each byte came from.

use std::ops::Range;

use crate::{Error, ErrorKind, Span, SyntaxError};

/// Bytes, each with its origin in the text that it was made from. A string's escapes can make bytes that are
/// not UTF-8.
#[derive(Default)]
pub struct Mapped {
    bytes: Vec<u8>,
    origins: Vec<Span>,
}

impl Mapped {
    /// A byte with its origin, in buffers that may have just doubled.
    pub const BYTES_PER_BYTE: usize = 2 * (1 + size_of::<Span>());

    /// What it holds.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// What it holds as text, or an error at the origin of the first byte that is no part of a character.
    pub(crate) fn text(&self) -> Result<&str, Error> {
        std::str::from_utf8(&self.bytes)
            .map_err(|error| ErrorKind::NotACharacter.at(self.origins[error.valid_up_to()].range()))
    }

    /// Adds a character that was made from the bytes `origin`.
    pub fn push(&mut self, c: char, origin: Range<usize>) {
        c.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| self.push_byte(byte, origin.clone()));
    }

    /// The same, for a byte.
    pub fn push_byte(&mut self, byte: u8, origin: Range<usize>) {
        self.bytes.push(byte);
        self.origins.push(Span::new(origin));
    }

    /// Only these of its bytes.
    pub fn slice(&self, range: Range<usize>) -> Self {
        Self { bytes: self.bytes[range.clone()].into(), origins: self.origins[range].into() }
    }

    /// The bytes that `range` was made from.
    pub(crate) fn origin(&self, range: Range<usize>) -> Span {
        let end = self.origins.last().map_or(0, |span| span.range().end);
        let start = self.origins.get(range.start).map_or(end, |span| span.range().start);
        let last = self.origins[range.start.min(range.end)..range.end].last();
        Span::new(start..last.map_or(start, |span| span.range().end))
    }

    /// For text that was made from that of `outer`: the same, with origins in what that was made from.
    pub(crate) fn within(mut self, outer: Option<&Self>) -> Self {
        if let Some(outer) = outer {
            self.origins.iter_mut().for_each(|span| *span = outer.origin(span.range()));
        }
        self
    }

    /// An error in this text, at its place in the original.
    pub fn locate(&self, error: Error) -> Error {
        match error {
            Error::Syntax(it) => SyntaxError::new(it.kind, self.origin(it.span.range())).into(),
            limit @ Error::Limit(_) => limit,
        }
    }
}
