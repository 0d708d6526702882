//! What is known of a term without a search. Each fact follows from those of its operands.

use crate::{Cell, CellSet};

/// A count or a length without a bound.
#[doc(hidden)]
pub const ENDLESS: u32 = u32::MAX;

/// Facts about a term. Those that are bounds err on the safe side.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Facts {
    /// No match is shorter.
    pub least: u32,
    /// No match is longer.
    pub most: u32,
    /// The cells that a match can start with, modulo 64.
    pub(crate) first: u64,
    /// An over-approximation of the cells that a match can have.
    used: [u64; 2],
    /// How deeply it is nested. A concatenation is a list, and its length does not count.
    pub depth: u16,
    /// It matches the empty string wherever it stands.
    pub is_nullable: bool,
    /// It matches if the whole text is empty.
    pub accepts_empty: bool,
    pub looks_ahead: bool,
    pub looks_behind: bool,
    /// It has no assertion, `&` or `~`, so its bounds on length and letters are reached.
    pub is_plain: bool,
}

impl Facts {
    pub(crate) const EPSILON: Self = Self {
        least: 0,
        most: 0,
        first: 0,
        used: [0; 2],
        depth: 0,
        is_nullable: true,
        accepts_empty: true,
        looks_ahead: false,
        looks_behind: false,
        is_plain: true,
    };

    pub(crate) const EMPTY: Self =
        Self { least: ENDLESS, is_nullable: false, accepts_empty: false, ..Self::EPSILON };

    /// False only if no match starts with `cell`.
    #[inline]
    pub fn may_start_with(&self, cell: Cell) -> bool {
        self.first >> (cell % 64) & 1 == 1
    }

    #[inline]
    pub(crate) fn has_assertion(&self) -> bool {
        self.looks_ahead || self.looks_behind
    }

    /// True only if every character of every match is in `cells`.
    #[inline]
    pub(crate) fn keeps_to(&self, cells: CellSet) -> bool {
        let sure = cells.under_approximation();
        (self.used[0] & !sure[0]) | (self.used[1] & !sure[1]) == 0
    }

    pub(crate) fn of_set(cells: CellSet) -> Self {
        Self {
            least: 1,
            most: 1,
            first: cells.modulo_64(),
            used: cells.over_approximation(),
            ..Self::EMPTY
        }
    }

    #[inline]
    pub(crate) fn then(self, tail: Self) -> Self {
        Self {
            least: self.least.saturating_add(tail.least),
            most: self.most.saturating_add(tail.most),
            first: self.first | if self.least == 0 { tail.first } else { 0 },
            is_plain: self.is_plain && tail.is_plain,
            ..self.nested().and(tail)
        }
    }

    #[inline]
    pub(crate) fn repeated(self, min: u32, max: u32) -> Self {
        Self {
            least: self.least.saturating_mul(min),
            most: self.most.saturating_mul(max),
            is_nullable: self.is_nullable || min == 0,
            accepts_empty: self.accepts_empty || min == 0,
            ..self.nested()
        }
    }

    #[inline]
    pub(crate) fn or(self, other: Self) -> Self {
        Self {
            least: self.least.min(other.least),
            most: self.most.max(other.most),
            first: self.first | other.first,
            is_nullable: self.is_nullable || other.is_nullable,
            accepts_empty: self.accepts_empty || other.accepts_empty,
            is_plain: self.is_plain && other.is_plain,
            ..self.and(other)
        }
    }

    #[inline]
    pub(crate) fn and(self, other: Self) -> Self {
        Self {
            least: self.least.max(other.least),
            most: self.most.min(other.most),
            first: self.first & other.first,
            used: [0, 1].map(|word| self.used[word] | other.used[word]),
            depth: self.depth.max(other.depth),
            is_nullable: self.is_nullable && other.is_nullable,
            accepts_empty: self.accepts_empty && other.accepts_empty,
            looks_ahead: self.looks_ahead || other.looks_ahead,
            looks_behind: self.looks_behind || other.looks_behind,
            is_plain: false,
        }
    }

    pub(crate) fn negated(self) -> Self {
        Self {
            least: self.is_nullable.into(),
            most: ENDLESS,
            first: !0,
            used: [!0; 2],
            is_nullable: self.least > 0,
            accepts_empty: !self.accepts_empty,
            is_plain: false,
            ..self.nested()
        }
    }

    /// Those of an assertion about this term.
    pub(crate) fn asserted(self, is_behind: bool) -> Self {
        Self {
            least: 0,
            most: 0,
            first: 0,
            used: [0; 2],
            is_nullable: false,
            looks_ahead: self.looks_ahead || !is_behind,
            looks_behind: self.looks_behind || is_behind,
            is_plain: false,
            ..self.nested()
        }
    }

    /// True only if it has a string that `other` lacks: a shorter or a longer one, or one with another letter.
    #[inline]
    pub fn exceeds(&self, other: &Self) -> bool {
        let letters = (self.used[0] & !other.used[0]) | (self.used[1] & !other.used[1]);
        let other_letters = letters | (self.first & !other.first) != 0;
        self.is_plain && (self.least < other.least || self.most > other.most || other_letters)
    }

    /// Whether the bounds leave no string at all.
    pub(crate) fn is_impossible(&self) -> bool {
        self.least > self.most || (self.least > 0 && self.first == 0)
    }

    #[inline]
    pub(crate) fn nested(self) -> Self {
        Self { depth: self.depth.saturating_add(1), ..self }
    }
}
