//! The search for a shortest string of a term. Every question about two languages is one such search:
//! they differ if `x&~y|y&~x` has a string.

mod best_first;
mod readable;
mod relaxed;

use nerode_budget::{Budget, LimitReached, Meter, Resource, Stage, Stop};
use nerode_terms::{Cell, Term};

pub use self::best_first::{BestFirst, Sought};
pub use self::relaxed::Relaxed;
use crate::Derivatives;

/// Where a search stands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Found {
    Shortest(Vec<Cell>),
    /// There is a string, and no more was asked.
    Any,
    /// There is no string.
    Nothing,
    NotYet,
}

/// For a user of this stage alone, its two searches each get this much work in turn.
const TURN: u64 = 1 << 15;

/// A readable string is worth a few times the work of finding any, within these bounds.
const READABLE_WORK: [u64; 2] = [1 << 20, 1 << 23];
const READABLE_TIMES: u64 = 2;

impl Derivatives {
    /// A shortest string that `term` matches whole, if there is any.
    pub fn shortest_string(
        &mut self,
        term: Term,
        budget: Budget,
    ) -> Result<Option<String>, LimitReached> {
        let (mut search, mut meter) = (BestFirst::default(), budget.meter(Stage::Terms));
        search.restart(term, Sought::Shortest, self);
        let mut relaxed = Relaxed::new(term, self);
        let mut found = Found::NotYet;
        while found == Found::NotYet {
            let until = meter.work() + TURN;
            found = search.advance(self, &mut meter, until).map_err(as_a_limit)?;
            if let Some(relaxed) = relaxed.as_mut().filter(|_| found == Found::NotYet) {
                found = relaxed.advance(self, &mut meter, until + TURN).map_err(as_a_limit)?;
            }
        }
        self.held = 0;
        let Found::Shortest(cells) = found else { return Ok(None) };
        let cells = self.most_readable(term, cells, &meter)?;
        Ok(Some(self.terms.cells().spelled(&cells)))
    }

    /// The most readable string of `term` that is as short as `found`, or `found` if that is hard.
    /// `search` is the meter of the search that found it.
    #[doc(hidden)]
    pub fn most_readable(
        &mut self,
        term: Term,
        found: Vec<Cell>,
        search: &Meter,
    ) -> Result<Vec<Cell>, LimitReached> {
        // The work is bounded already, and a deadline must not take back an answer that is in hand.
        let budget = search.budget().without_deadline();
        let until = (READABLE_TIMES * search.work()).clamp(READABLE_WORK[0], READABLE_WORK[1]);
        let first =
            readable::first(term, found.len(), self, &mut budget.meter(Stage::Terms), until);
        Ok(budget.attempt(first)?.flatten().unwrap_or(found))
    }

    /// Whether `term` matches all of `text`.
    #[doc(hidden)]
    pub fn accepts(
        &mut self,
        mut term: Term,
        text: &[Cell],
        meter: &mut Meter,
    ) -> Result<bool, Stop> {
        for &cell in text {
            term = self.derivative(term, cell, meter)?;
        }
        Ok(self.terms[term].accepts_empty)
    }
}

/// For a caller that has no other method to go on with. Derivatives give up only on terms nested too deep.
pub(crate) fn as_a_limit(stop: Stop) -> LimitReached {
    match stop {
        Stop::GaveUp => LimitReached::new(Stage::Terms, Resource::Depth),
        Stop::Limit(limit) => limit,
    }
}
