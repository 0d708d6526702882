//! Text that was made from other text, and remembers where each character came from.

use std::ops::Range;

use nerode_budget::{LimitReached, Meter, cost};

use crate::{Error, Span, SyntaxError};

/// A text, with the origin of each character in the text that it was made from.
#[derive(Default)]
pub struct Mapped {
    text: String,
    /// For each byte of `text`, the bytes that it was made from.
    origins: Vec<Span>,
}

impl Mapped {
    /// A byte of text with its origin, in buffers that may have just doubled.
    pub const BYTES_PER_BYTE: usize = 2 * (1 + size_of::<Span>());

    /// `text` with each character replaced by its `letters`.
    pub(crate) fn spelling(
        text: &str,
        letters: impl Fn(char) -> Vec<char>,
        meter: &mut Meter,
    ) -> Result<Self, LimitReached> {
        let mut mapped = Self::default();
        for (at, c) in text.char_indices() {
            letters(c).into_iter().for_each(|letter| mapped.push(letter, at..at + c.len_utf8()));
            meter.spend(cost::ALLOCATION)?;
            meter.hold(mapped.text.len() * Self::BYTES_PER_BYTE)?;
        }
        Ok(mapped)
    }

    /// The new text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Adds a character that was made from the bytes `origin`.
    pub fn push(&mut self, c: char, origin: Range<usize>) {
        self.text.push(c);
        self.origins.resize(self.text.len(), Span::new(origin));
    }

    /// The bytes that `range` was made from.
    pub(crate) fn origin(&self, range: Range<usize>) -> Span {
        let end = self.origins.last().map_or(0, |span| span.range().end);
        let start = self.origins.get(range.start).map_or(end, |span| span.range().start);
        let last = self.origins[range.start.min(range.end)..range.end].last();
        Span::new(start..last.map_or(start, |span| span.range().end))
    }

    /// For text that was made from that of `outer`: the same, with origins in what that was made from.
    pub fn within(mut self, outer: &Self) -> Self {
        self.origins.iter_mut().for_each(|span| *span = outer.origin(span.range()));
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
