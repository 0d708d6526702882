//! A question about two languages, and what the methods have made of them so far.

use std::borrow::Cow;

use nerode_automata::Nfa;
use nerode_budget::{Budget, LimitReached};

use crate::methods::Input;
use crate::nfas::Nfas;
#[cfg(feature = "patterns")]
use crate::patterns::{Patterns, Source};

/// Which strings are sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// Those that exactly one side accepts.
    Differ,
    /// Those that the left accepts and the right does not.
    OnlyLeft,
    /// Those that the right accepts and the left does not.
    OnlyRight,
    /// Those that both accept.
    Both,
    /// Those that the left accepts. The right is not looked at.
    Left,
    /// Those that the right accepts. The left is not looked at.
    Right,
}

/// A shortest string that meets a goal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// The string.
    pub text: String,
    /// For [`Goal::Differ`]: whether it is the left that accepts it.
    pub is_in_left: bool,
}

/// The two languages of a question.
pub trait Sides {
    /// The NFA of side 0, the left, or of side 1. It is asked for only when a method needs it.
    fn nfa(&self, side: usize, budget: Budget) -> Result<Cow<'_, Nfa>, LimitReached>;

    /// Their trees, if both are patterns.
    #[cfg(feature = "patterns")]
    fn patterns(&self) -> Option<[Source<'_>; 2]> {
        None
    }
}

impl Sides for [&Nfa; 2] {
    fn nfa(&self, side: usize, _: Budget) -> Result<Cow<'_, Nfa>, LimitReached> {
        Ok(Cow::Borrowed(self[side]))
    }
}

pub(crate) struct Question<'a> {
    pub(crate) sides: &'a dyn Sides,
    pub(crate) goal: Goal,
    /// If not, a method may answer with any example, so long as there is a true one.
    pub(crate) wants_example: bool,
    /// `None` for automata, and once the methods on terms have given up.
    #[cfg(feature = "patterns")]
    pub(crate) patterns: Option<Patterns<'a>>,
    /// `None` until they are built.
    pub(crate) nfas: Option<Nfas<'a>>,
}

impl Goal {
    /// Whether a string is sought, given whether each side accepts it.
    #[inline]
    pub fn is_met(self, [left, right]: [bool; 2]) -> bool {
        match self {
            Self::Differ => left != right,
            Self::OnlyLeft => left && !right,
            Self::OnlyRight => right && !left,
            Self::Both => left && right,
            Self::Left => left,
            Self::Right => right,
        }
    }

    /// The side, if it looks at only one.
    pub(crate) fn only_side(self) -> Option<usize> {
        [Self::Left, Self::Right].iter().position(|&it| it == self)
    }

    /// Whether equal languages have no such string.
    pub(crate) fn is_a_difference(self) -> bool {
        matches!(self, Self::Differ | Self::OnlyLeft | Self::OnlyRight)
    }
}

impl Question<'_> {
    /// The memory that a method on `input` must leave to the question. Those on patterns count the terms
    /// as their own.
    pub(crate) fn bytes_beside(&self, input: Input) -> usize {
        let terms = if input == Input::Patterns { 0 } else { self.term_bytes() };
        terms + self.nfas.as_ref().map_or(0, Nfas::bytes)
    }
}

/// `patterns.rs` has these for a question that may have patterns.
#[cfg(not(feature = "patterns"))]
impl Question<'_> {
    pub(crate) fn has_patterns(&self) -> bool {
        false
    }

    pub(crate) fn node_count(&self) -> usize {
        0
    }

    fn term_bytes(&self) -> usize {
        0
    }

    pub(crate) fn simplified(&self) -> Option<fn(usize, Budget) -> Result<Nfa, LimitReached>> {
        None
    }
}
