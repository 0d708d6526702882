//! The tokens of a pattern while it is being read.

use std::borrow::Cow;
use std::ops::Range;

use nerode_alphabet::{CharSet, SetTable};
use nerode_budget::{Meter, cost};

use crate::{Error, Group, Span, Token, TokenKind, Units};

/// What a reader of some syntax fills.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenList {
    /// In the order of the text.
    pub tokens: Vec<Token>,
    /// The sets that [`TokenKind::Set`] refers to.
    pub sets: SetTable,
    /// What the letters and classes match one at a time, if that is not characters and it matters.
    pub units: Option<Units>,
    /// The capturing groups from 1 on, where groups count.
    pub groups: Vec<Group>,
    /// Whether a [`TextStart`](crate::Anchor::TextStart) stands for where the search began, as `\G` does.
    pub asks_for_search_start: bool,
}

impl TokenList {
    /// What a letter or class matches.
    pub fn members(&self, kind: TokenKind) -> Option<Cow<'_, CharSet>> {
        match kind {
            TokenKind::Char(c) => Some(Cow::Owned(c.into())),
            TokenKind::Set(id) => Some(Cow::Borrowed(&self.sets[id])),
            _ => None,
        }
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.tokens[..]) + self.sets.bytes()
    }

    /// Adds a token for these bytes.
    #[inline]
    pub fn push(&mut self, kind: TokenKind, range: Range<usize>) {
        self.tokens.push(Token { kind, span: Span::new(range) });
    }

    /// Adds tokens of one byte each, from byte `start` on.
    #[inline]
    pub fn push_bytes(&mut self, kinds: impl Iterator<Item = TokenKind>, start: usize) {
        let token = |(i, kind)| Token { kind, span: Span::new(start + i..start + i + 1) };
        self.tokens.extend(kinds.enumerate().map(token));
    }

    /// Puts in a token that has no text of its own.
    pub fn insert(&mut self, index: usize, kind: TokenKind) {
        let at = self.tokens.get(index).map_or(0, |token| token.span.range().start);
        self.tokens.insert(index, Token { kind, span: Span::new(at..at) });
    }

    /// Makes the last token reach to `end`.
    pub fn extend_last(&mut self, end: usize) {
        if let Some(last) = self.tokens.last_mut() {
            last.span = Span::new(last.span.range().start..end);
        }
    }

    /// The kind of token that matches any member of `set`.
    pub fn one_of(&mut self, set: &CharSet, meter: &mut Meter) -> Result<TokenKind, Error> {
        meter.spend(cost::LOOKUP * set.ranges().len())?;
        meter.hold(self.bytes())?;
        Ok(set.single().map_or_else(|| TokenKind::Set(self.sets.intern(set)), TokenKind::Char))
    }

    /// Forgets everything, and keeps the memory.
    pub fn clear(&mut self) {
        self.tokens.clear();
        self.sets.clear();
        self.units = None;
        self.groups.clear();
        self.asks_for_search_start = false;
    }
}
