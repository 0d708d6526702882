//! The trait that the methods share, and the list of them.
//!
//! A new method is a file here and a row in [`METHODS`]. The tests then run it alone against the stages.

mod antichains;
#[cfg(feature = "patterns")]
mod derivatives;
mod nfas;
#[cfg(feature = "patterns")]
mod normal_forms;
#[cfg(feature = "patterns")]
pub(crate) mod positions;
mod product;
#[cfg(feature = "patterns")]
mod relaxation;
#[cfg(feature = "patterns")]
mod sweep;
#[cfg(test)]
mod tests;
mod union_find;
mod walk;
#[cfg(feature = "patterns")]
mod word_lists;

use nerode_budget::{Budget, Meter, Stage, Stop};

use self::Input::*;
use crate::Example;
use crate::nfas::Direction::{Backward, Forward};
use crate::question::Question;

/// A way to an answer that can be put down and taken up again.
pub(crate) trait Method {
    /// Goes on until there is an answer, or `meter` has counted about `share` since the question was put.
    /// It ends in [`Stop::GaveUp`] if it has nothing more to offer.
    fn advance(
        &mut self,
        question: &mut Question,
        meter: &mut Meter,
        share: u64,
    ) -> Result<Progress, Stop>;

    /// The memory that it holds besides the question's terms and NFAs.
    fn bytes(&self) -> usize {
        0
    }
}

pub(crate) enum Progress {
    /// It has a shortest example, or has shown that there is none.
    Done(Option<Example>),
    /// Its share is used up.
    Unfinished,
}

pub(crate) struct Entry {
    /// What `--why` calls it.
    pub(crate) name: &'static str,
    pub(crate) input: Input,
    /// How many of its turns it lets pass. Most pairs are settled early, and should not pay for starting it.
    pub(crate) delay: u8,
    /// It ends in [`Stop::GaveUp`] if the method does not suit the question.
    pub(crate) start: fn(&mut Question, Budget) -> Started,
}

type Started = Result<Box<dyn Method>, Stop>;

/// What a method works on. It gets no turn while the question lacks that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Input {
    /// The patterns' trees, and their terms once `normal_forms` has made those.
    Patterns,
    /// The languages in whatever form they were given.
    Sides,
    Nfas,
}

/// In the order of their turns.
#[rustfmt::skip]
pub(crate) const METHODS: &[Entry] = &[
    #[cfg(feature = "patterns")]
    Entry { name: "positions", input: Patterns, delay: 0, start: positions::start },
    #[cfg(feature = "patterns")]
    Entry { name: "word lists", input: Patterns, delay: 0, start: word_lists::start },
    #[cfg(feature = "patterns")]
    Entry { name: "normal forms", input: Patterns, delay: 0, start: normal_forms::start },
    Entry { name: "backward walk", input: Nfas, delay: 1, start: |it, room| walk::start(it, Backward, room) },
    Entry { name: "product", input: Nfas, delay: 1, start: product::start },
    Entry { name: "forward antichains", input: Nfas, delay: 1, start: |it, room| antichains::start(it, Forward, room) },
    Entry { name: "forward walk", input: Nfas, delay: 0, start: |it, room| walk::start(it, Forward, room) },
    Entry { name: "backward antichains", input: Nfas, delay: 2, start: |it, room| antichains::start(it, Backward, room) },
    #[cfg(feature = "patterns")]
    Entry { name: "sweep", input: Patterns, delay: 1, start: sweep::start },
    #[cfg(feature = "patterns")]
    Entry { name: "derivatives", input: Patterns, delay: 0, start: derivatives::start },
    #[cfg(feature = "patterns")]
    Entry { name: "relaxation", input: Patterns, delay: 3, start: relaxation::start },
    Entry { name: "NFAs", input: Sides, delay: 1, start: nfas::start },
];

impl Input {
    /// What a limit is said to have been reached in.
    pub(crate) fn stage(self) -> Stage {
        if self == Self::Patterns { Stage::Terms } else { Stage::Equivalence }
    }
}
