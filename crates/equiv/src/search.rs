//! What all methods share: the question, the answer, and the way back from one to the other.

use nerode_automata::{Alphabet, ClassId, Nfa};
use nerode_budget::{Budget, LimitReached, Meter};

use crate::{Side, Witness};

/// Which strings are sought.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[doc(hidden)]
pub enum Goal {
    /// Those that exactly one side accepts.
    #[default]
    Differ,
    /// Those that only this side accepts.
    Only(Side),
    /// Those that both accept.
    Both,
}

/// A goal, or any string of one side, which needs no look at the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Sought {
    Between(Goal),
    Any(Side),
}

/// How much a question is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Effort {
    /// Until there is an answer, with a witness made for people to read.
    Full,
    /// Until there is an answer. Nobody will read the witness, so it is left as it was found.
    VerdictOnly,
    /// Like `Full`, but given up once each method has done this much work. A unit of work is a few
    /// nanoseconds.
    AtMost(u64),
}

impl Effort {
    /// For an example that would be good to have: a fraction of a second.
    pub const BRIEF: Self = Self::AtMost(1 << 23);
    /// For a hint: a few milliseconds.
    pub const HINT: Self = Self::AtMost(1 << 18);
}

#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub(crate) nfas: [&'a Nfa; 2],
    pub(crate) alphabet: &'a Alphabet,
    pub(crate) goal: Goal,
}

/// A shortest string that meets the goal, or `None` if there is none.
pub(crate) type Answer = Option<Witness>;

/// Where a search stands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Progress {
    /// It has a shortest witness, or has shown that there is none.
    Done(Answer),
    /// Its allowance of work is used up.
    Unfinished,
}

/// A method that can be put down and taken up again.
pub(crate) trait Search {
    /// Goes on until there is an answer, or `meter` has counted about `allowance`.
    fn advance(
        &mut self,
        question: Question,
        meter: &mut Meter,
        allowance: u64,
    ) -> Result<Progress, LimitReached>;

    fn bytes(&self) -> usize;
}

/// A method that needs no automata, and takes its turns beside those that do.
#[doc(hidden)]
pub trait Rival {
    /// Goes on until there is an answer, or it has spent about `share` in all. One that runs out of
    /// memory gives it back, and stays unfinished.
    fn take_turn(&mut self, share: u64, budget: Budget) -> Result<Progress, LimitReached>;

    fn bytes(&self) -> usize;
}

impl Goal {
    #[inline]
    pub(crate) fn is_met(self, [left, right]: [bool; 2]) -> bool {
        match self {
            Self::Differ => left != right,
            Self::Only(Side::Left) => left && !right,
            Self::Only(Side::Right) => right && !left,
            Self::Both => left && right,
        }
    }
}

/// How a breadth-first search came to one of its nodes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trail {
    parent: u32,
    class: ClassId,
}

impl Trail {
    /// The trail of a node that the empty string leads to.
    pub(crate) fn root() -> Self {
        Self { parent: u32::MAX, class: ClassId::new(0) }
    }

    #[inline]
    pub(crate) fn new(parent: usize, class: ClassId) -> Self {
        Self { parent: parent as u32, class }
    }

    /// The classes read on the way here, given each node's own trail.
    pub(crate) fn classes(self, trail_of: impl Fn(usize) -> Self) -> Vec<ClassId> {
        let (mut classes, mut trail) = (Vec::new(), self);
        while trail.parent != u32::MAX {
            classes.push(trail.class);
            trail = trail_of(trail.parent as usize);
        }
        classes.reverse();
        classes
    }

    /// The string read on the way here.
    pub(crate) fn witness(
        self,
        trail_of: impl Fn(usize) -> Self,
        alphabet: &Alphabet,
        left_accepts: bool,
    ) -> Witness {
        let text =
            self.classes(trail_of).into_iter().map(|class| alphabet.example(class)).collect();
        Witness { text, accepted_by: if left_accepts { Side::Left } else { Side::Right } }
    }
}
