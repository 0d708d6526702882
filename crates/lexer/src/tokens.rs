//! The tokens of one pattern, and their table.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use nerode_alphabet::{CharSet, SetTable, visible};
use nerode_budget::{Budget, Meter, Stage};

use crate::{
    Error, ErrorKind, Reading, Span, Syntax, Token, TokenKind, Units, course, judge, regex,
};

/// The longest pattern that is read: 32 MiB.
pub const MAX_PATTERN_BYTES: usize = 32 << 20;

/// Cuts `text` into tokens.
pub fn tokenize(text: &str, syntax: Syntax, budget: Budget) -> Result<Tokens, Error> {
    Tokens::of(text, syntax.into(), budget)
}

/// The tokens of one pattern. They display as a table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tokens {
    pub(crate) units: Option<Units>,
    text: String,
    syntax: Syntax,
    tokens: Vec<Token>,
    sets: SetTable,
}

impl Tokens {
    /// Like [`tokenize`], for a text that is more than a bare pattern.
    pub fn of(text: &str, reading: Reading, budget: Budget) -> Result<Self, Error> {
        let mut tokens = Self::default();
        tokens.read(text, reading, budget)?;
        Ok(tokens)
    }

    /// Like [`of`](Self::of), but reuses this value's memory. After an error there are no tokens.
    #[doc(hidden)]
    pub fn read(&mut self, text: &str, reading: Reading, budget: Budget) -> Result<(), Error> {
        self.clear();
        if text.len() > MAX_PATTERN_BYTES {
            return Err(ErrorKind::TooLong.at(0..0));
        }
        let mut meter = budget.meter(Stage::Parse);
        meter.hold(text.len() * (1 + size_of::<Token>()))?;
        self.text.push_str(text);
        self.syntax = reading.syntax;
        let read = match reading.syntax.dialect() {
            Some(dialect) => regex::read_whole(text, reading, dialect, self, &mut meter),
            None if reading.is_literal => Err(ErrorKind::NotALiteral(reading.syntax).at(0..0)),
            None if reading.syntax == Syntax::Judge => judge::read(text, self, &mut meter),
            None => course::read(text, reading, self, &mut meter),
        };
        read.inspect_err(|_| self.clear())
    }

    /// What the letters and classes match one at a time, if that is not characters and it matters.
    pub fn units(&self) -> Option<Units> {
        self.units
    }

    /// What a letter or class matches.
    #[doc(hidden)]
    pub fn members(&self, kind: TokenKind) -> Option<Cow<'_, CharSet>> {
        match kind {
            TokenKind::Char(c) => Some(Cow::Owned(c.into())),
            TokenKind::Set(id) => Some(Cow::Borrowed(&self.sets[id])),
            _ => None,
        }
    }

    /// The tokens, in the order of the text.
    pub fn as_slice(&self) -> &[Token] {
        &self.tokens
    }

    /// The sets that [`TokenKind::Set`] refers to.
    pub fn sets(&self) -> &SetTable {
        &self.sets
    }

    /// The pattern that was read.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The syntax it was read in.
    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    /// About how much memory the tokens hold.
    pub fn bytes(&self) -> usize {
        self.text.len() + size_of_val(self.as_slice()) + self.sets.bytes()
    }

    /// What a letter, class, anchor or count stands for, in `regex` syntax.
    pub fn value(&self, token: Token) -> Option<String> {
        let shown = |set: &CharSet| {
            Some(self.units.map_or(set.to_string(), |it| it.shown(&set.to_string())))
        };
        match token.kind {
            TokenKind::Char(c) => shown(&c.into()),
            TokenKind::Set(id) => shown(&self.sets[id]),
            TokenKind::Anchor(anchor) => Some(anchor.to_string()),
            TokenKind::Repeat(count) => Some(count.to_string()),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, kind: TokenKind, range: Range<usize>) {
        self.tokens.push(Token { kind, span: Span::new(range) });
    }

    /// Adds tokens of one byte each, from byte `start` on.
    #[inline]
    pub(crate) fn push_bytes(&mut self, kinds: impl Iterator<Item = TokenKind>, start: usize) {
        let token = |(i, kind)| Token { kind, span: Span::new(start + i..start + i + 1) };
        self.tokens.extend(kinds.enumerate().map(token));
    }

    /// Puts in a token that has no text of its own.
    pub(crate) fn insert(&mut self, index: usize, kind: TokenKind) {
        let at = self.tokens.get(index).map_or(0, |token| token.span.range().start);
        self.tokens.insert(index, Token { kind, span: Span::new(at..at) });
    }

    pub(crate) fn list(&mut self) -> &mut Vec<Token> {
        &mut self.tokens
    }

    /// Makes the last token reach to `end`.
    pub(crate) fn extend_last(&mut self, end: usize) {
        if let Some(last) = self.tokens.last_mut() {
            last.span = Span::new(last.span.range().start..end);
        }
    }

    /// The kind of token that matches any member of `set`.
    pub(crate) fn one_of(&mut self, set: &CharSet, meter: &mut Meter) -> Result<TokenKind, Error> {
        meter.spend(16 * set.ranges().len())?;
        meter.hold(self.bytes())?;
        Ok(set.single().map_or_else(|| TokenKind::Set(self.sets.intern(set)), TokenKind::Char))
    }

    fn clear(&mut self) {
        self.text.clear();
        self.tokens.clear();
        self.sets.clear();
        self.units = None;
    }
}

impl fmt::Display for Tokens {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = (2 * self.text.len().to_string().len() + 2).max("bytes".len());
        writeln!(f, "{:width$}  {:10}  text", "bytes", "token")?;
        for &token in &self.tokens {
            let bytes = format!("{:?}", token.span.range());
            let text = visible(&self.text[token.span.range()]).to_string();
            write!(f, "{bytes:width$}  {:10}  {text}", token.kind.name())?;
            match self.value(token).filter(|value| *value != text) {
                Some(value) => writeln!(f, " = {value}")?,
                None => writeln!(f)?,
            }
        }
        Ok(())
    }
}
