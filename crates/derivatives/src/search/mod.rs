//! The search for a shortest string of a term. Every question about two languages is one such search:
//! they differ if `x&~y|y&~x` has a string.

mod best_first;
mod readable;
mod relaxed;

use nerode_budget::{Budget, LimitReached, Meter, Stage};
use nerode_terms::{Cell, Term};

pub(crate) use self::best_first::BestFirst;
pub(crate) use self::relaxed::Relaxed;
use crate::Derivatives;

/// Where a search stands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Outcome {
    /// This is a shortest string.
    Found(Vec<Cell>),
    /// There is no string.
    Empty,
    Unfinished,
}

/// A search that can be put down and taken up again. It keeps its memory for the next one.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Search {
    plain: BestFirst,
    relaxed: Option<Relaxed>,
    spent: u64,
}

/// What the plain search may spend before the relaxed one joins it, and then each in its turn.
const TURN: u64 = 1 << 15;

/// A readable string is worth this much work, and a few times that of finding any.
const WORK_FOR_LOOKS: u64 = 1 << 20;
const TIMES_FOR_LOOKS: u64 = 2;

impl Search {
    /// Starts anew.
    pub fn restart(&mut self, term: Term, derivatives: &mut Derivatives) {
        (self.relaxed, self.spent, derivatives.held) = (None, 0, 0);
        self.plain.restart(term, derivatives);
    }

    /// Goes on with `term` until there is an answer, or it has spent `share` in all.
    pub fn advance(
        &mut self,
        term: Term,
        derivatives: &mut Derivatives,
        share: u64,
        budget: Budget,
    ) -> Result<Outcome, LimitReached> {
        let (mut meter, before) = (budget.meter(Stage::Terms), self.spent);
        let mut outcome = Outcome::Unfinished;
        while outcome == Outcome::Unfinished && self.spent < share {
            let turn = self.spent / TURN;
            let until = share.min((turn + 1) * TURN) - before;
            outcome = match &mut self.relaxed {
                Some(relaxed) if turn % 2 == 1 => {
                    relaxed.advance(derivatives, &mut meter, until)?
                }
                _ => self.plain.advance(derivatives, &mut meter, until)?,
            };
            self.spent = before + meter.work();
            if turn == 0 && self.spent >= TURN {
                self.relaxed = Relaxed::new(term, derivatives);
            }
        }
        Ok(outcome)
    }

    /// The most readable string of `term` that is as short as `found`, or `found` if that is hard.
    pub fn most_readable(
        &self,
        term: Term,
        found: Vec<Cell>,
        derivatives: &mut Derivatives,
        budget: Budget,
    ) -> Result<Vec<Cell>, LimitReached> {
        // The work is bounded already, and a deadline must not take back an answer that is in hand.
        let budget = budget.without_deadline();
        let until = (TIMES_FOR_LOOKS * self.spent).clamp(WORK_FOR_LOOKS, 8 * WORK_FOR_LOOKS);
        let first =
            readable::first(term, found.len(), derivatives, &mut budget.meter(Stage::Terms), until);
        Ok(budget.unless_memory(first)?.flatten().unwrap_or(found))
    }
}

impl Derivatives {
    /// A shortest string that `term` matches whole, if there is any.
    pub fn shortest_string(
        &mut self,
        term: Term,
        budget: Budget,
    ) -> Result<Option<String>, LimitReached> {
        let mut search = Search::default();
        search.restart(term, self);
        let Outcome::Found(found) = search.advance(term, self, u64::MAX, budget)? else {
            return Ok(None);
        };
        let cells = search.most_readable(term, found, self, budget)?;
        Ok(Some(self.spelled(&cells)))
    }

    #[doc(hidden)]
    pub fn spelled(&self, text: &[Cell]) -> String {
        text.iter().map(|&cell| self.terms.cells().example(cell)).collect()
    }

    /// Whether `term` matches all of `text`.
    #[doc(hidden)]
    pub fn accepts(
        &mut self,
        mut term: Term,
        text: &[Cell],
        meter: &mut Meter,
    ) -> Result<bool, LimitReached> {
        for &cell in text {
            term = self.derivative(term, cell, meter)?;
        }
        Ok(self.terms[term].accepts_empty)
    }
}
