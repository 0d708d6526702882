//! One token and its parts.

use std::fmt;
use std::ops::Range;

use nerode_alphabet::{CharSet, SetId};

use crate::{Capture, Order, unicode};

/// A token and where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// What it means.
    pub kind: TokenKind,
    /// The text it was read from.
    pub span: Span,
}

/// A range of bytes in a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    start: u32,
    end: u32,
}

/// What a token means, whatever its spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenKind {
    /// One character.
    Char(char),
    /// Any character of a set in `Tokens::sets`.
    Set(SetId),
    /// The empty string.
    Epsilon,
    /// The empty language.
    Empty,
    /// A test of the position.
    Anchor(Anchor),
    /// `|`.
    Union,
    /// A written operator for concatenation.
    Concat,
    /// `&`.
    And,
    /// `~`.
    Not,
    /// `*`.
    Star,
    /// `+`, one or more.
    Plus,
    /// `?`.
    Optional,
    /// `{m,n}` or `^n`.
    Repeat(Count),
    /// The start of a group of any sort but lookaround.
    Open,
    /// The start of a lookahead or lookbehind.
    OpenLook(Look),
    /// `)`.
    Close,
    /// The start of an atomic group.
    OpenAtomic(Order),
    /// The `+` of a possessive quantifier: what stands before it is atomic.
    Atomic(Order),
    /// The quantifier before it is lazy. It is a token only where the order of matches counts.
    Lazy,
    /// The start or end of a capturing group. It is a token only where groups count.
    Capture(Capture),
}

/// How often something is repeated. It displays as `{2}`, `{2,}` or `{2,5}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Count {
    min: u32,
    max: Option<u32>,
}

/// A test of the position that reads nothing. It displays in `regex` syntax.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Anchor {
    /// `^` or `\A`.
    TextStart,
    /// `$`, `\z` or `\Z`.
    TextEnd,
    /// `^` under the flag `m`.
    LineStart,
    /// `$` under the flag `m`.
    LineEnd,
    /// `\b`.
    WordBoundary(WordChars),
    /// `\B`.
    NotWordBoundary(WordChars),
}

/// Which characters make up words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WordChars {
    /// `[0-9A-Z_a-z]`.
    Ascii,
    /// `\w` under the flag `u`.
    Unicode,
}

/// The four sorts of lookaround. It displays as its opening, such as `(?<!`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Look {
    /// Whether it looks at the text before the position.
    pub behind: bool,
    /// Whether it holds when its pattern does not match.
    pub negated: bool,
}

impl Token {
    /// A token of `kind` that was read from `span`.
    pub fn new(kind: TokenKind, span: Span) -> Self {
        Self { kind, span }
    }
}

impl Span {
    /// These bytes. Patterns are far below 4 GiB, so offsets fit.
    #[inline]
    pub fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    /// From the start of this one to the end of `last`.
    #[must_use]
    pub fn to(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }

    /// The bytes, for slicing the pattern.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl Count {
    /// From `min` to `max` times, or without end. `None` if `max` is below `min`.
    pub fn new(min: u32, max: Option<u32>) -> Option<Self> {
        max.is_none_or(|max| min <= max).then_some(Self { min, max })
    }

    /// The fewest times.
    pub fn min(self) -> u32 {
        self.min
    }

    /// The most times, if there is a bound.
    pub fn max(self) -> Option<u32> {
        self.max
    }
}

/// What an [`Anchor`] asks of the characters on either side of the position.
///
/// Unlike `Anchor` this may be matched without a wildcard, so a new anchor cannot be built as
/// another by mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Neighbours {
    /// No watched character is before it.
    NoneBefore,
    /// No watched character is after it.
    NoneAfter,
    /// Exactly one of the two is watched.
    Differ,
    /// Both are watched, or neither is.
    Agree,
}

impl Anchor {
    /// Every anchor.
    pub const ALL: &[Self] = &[
        Self::TextStart,
        Self::TextEnd,
        Self::LineStart,
        Self::LineEnd,
        Self::WordBoundary(WordChars::Ascii),
        Self::WordBoundary(WordChars::Unicode),
        Self::NotWordBoundary(WordChars::Ascii),
        Self::NotWordBoundary(WordChars::Unicode),
    ];

    /// The anchor's definition: the characters that it watches, and what it asks of them.
    pub fn definition(self) -> (CharSet, Neighbours) {
        let within_a_line = || CharSet::from('\n').complement();
        match self {
            Self::TextStart => (CharSet::all(), Neighbours::NoneBefore),
            Self::TextEnd => (CharSet::all(), Neighbours::NoneAfter),
            Self::LineStart => (within_a_line(), Neighbours::NoneBefore),
            Self::LineEnd => (within_a_line(), Neighbours::NoneAfter),
            Self::WordBoundary(words) => (words.set(), Neighbours::Differ),
            Self::NotWordBoundary(words) => (words.set(), Neighbours::Agree),
        }
    }
}

impl WordChars {
    /// The characters themselves.
    pub fn set(self) -> CharSet {
        match self {
            Self::Ascii => CharSet::from_ranges([('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')]),
            Self::Unicode => unicode::WORD.clone(),
        }
    }
}

impl TokenKind {
    /// A word for this kind of token.
    pub fn name(self) -> &'static str {
        match self {
            Self::Char(_) => "letter",
            Self::Set(_) => "class",
            Self::Epsilon => "epsilon",
            Self::Empty => "empty",
            Self::Anchor(_) => "anchor",
            Self::Union => "union",
            Self::Concat => "concat",
            Self::And => "and",
            Self::Not => "not",
            Self::Star => "star",
            Self::Plus => "plus",
            Self::Optional => "optional",
            Self::Repeat(_) => "repeat",
            Self::Open => "open",
            Self::OpenLook(_) => "lookaround",
            Self::Close => "close",
            Self::OpenAtomic(_) => "atomic",
            Self::Atomic(_) => "possessive",
            Self::Lazy => "lazy",
            Self::Capture(_) => "capture",
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.max {
            None => write!(f, "{{{},}}", self.min),
            Some(max) if max == self.min => write!(f, "{{{max}}}"),
            Some(max) => write!(f, "{{{},{max}}}", self.min),
        }
    }
}

impl fmt::Display for Anchor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TextStart => "^",
            Self::TextEnd => "$",
            Self::LineStart => "(?m:^)",
            Self::LineEnd => "(?m:$)",
            Self::WordBoundary(WordChars::Ascii) => r"\b",
            Self::WordBoundary(WordChars::Unicode) => r"(?u:\b)",
            Self::NotWordBoundary(WordChars::Ascii) => r"\B",
            Self::NotWordBoundary(WordChars::Unicode) => r"(?u:\B)",
        })
    }
}

impl fmt::Display for Look {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let direction = if self.behind { "<" } else { "" };
        write!(f, "(?{direction}{}", if self.negated { '!' } else { '=' })
    }
}
