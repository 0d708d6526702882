//! What a search finds first. Equal languages need not agree on that: `a|ab` finds less in `ab` than
//! `ab|a` does.

use nerode_auto::Goal;
use nerode_lookaround::{FirstMatches, Position};
use nerode_parser::{Order, Tree};

use super::{Inquiry, Language};
use crate::{Budget, Error, LimitReached, Source};

/// A text in which two searches find different first matches.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatchDifference {
    /// A shortest such text.
    pub text: String,
    /// Where the left's first match starts and ends, if it has one.
    pub left: Option<[Position; 2]>,
    /// The same for the right.
    pub right: Option<[Position; 2]>,
}

/// A pattern that is ready to find its first match in any text, in time linear in the text.
#[derive(Clone, Debug)]
pub struct Search(FirstMatches);

impl Search {
    /// Where the first match in `text` starts and ends, if there is one.
    pub fn find(&self, text: &str, budget: Budget) -> Result<Option<[Position; 2]>, LimitReached> {
        self.0.find(0, text, budget)
    }
}

impl Language {
    /// The pattern as a search that tries its matches in its engine's order. An automaton has no
    /// order, so that is an error.
    pub fn search(&self, budget: Budget) -> Result<Search, Error> {
        let (tree, order) = self.ordered(budget)?;
        Ok(Search(FirstMatches::new(&[(&tree, order)], self.options.alphabet(), budget)?))
    }

    /// A shortest text in which a search for this pattern and one for `other` find different first
    /// matches, or only one of them finds any. What their groups capture is not compared.
    pub fn first_match_difference(
        &self,
        other: &Self,
        budget: Budget,
    ) -> Result<Option<MatchDifference>, Error> {
        Inquiry::new(self, other).first_match_difference(budget)
    }

    /// The tree again, with its lazy quantifiers.
    fn ordered(&self, budget: Budget) -> Result<(Tree, Order), Error> {
        let pattern = self.pattern_for("a first match")?;
        let mut reading = pattern.options.reading();
        reading.keeps_order = true;
        let tree = Tree::of(&pattern.text, reading, budget)
            .map_err(|error| Error::within(Source::alone(&self.name, &pattern.text), error))?;
        Ok((tree, pattern.syntax().order()))
    }
}

impl Inquiry<'_> {
    /// As [`Language::first_match_difference`].
    pub fn first_match_difference(
        &mut self,
        budget: Budget,
    ) -> Result<Option<MatchDifference>, Error> {
        let [first, second] = self.pair.0;
        let (left, right) = (first.ordered(budget)?, second.ordered(budget)?);
        if left == right {
            return Ok(None);
        }
        let searches = [(&left.0, left.1), (&right.0, right.1)];
        let budget = budget.holding(left.0.bytes() + right.0.bytes());
        let both = FirstMatches::new(&searches, first.options.alphabet(), budget)?;
        let witness =
            self.decider.shortest(&[&both.nfas()[0], &both.nfas()[1]], Goal::Differ, budget);
        self.traces.push((Goal::Differ, self.decider.trace().clone()));
        let Some(witness) = witness? else { return Ok(None) };
        let (text, budget) = (both.unmarked(&witness.text), budget.without_deadline());
        Ok(Some(MatchDifference {
            left: both.find(0, &text, budget)?,
            right: both.find(1, &text, budget)?,
            text,
        }))
    }
}
