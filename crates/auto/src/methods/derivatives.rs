//! A best-first search through the derivatives of one term: `x&~y|y&~x`, if `x` and `y` are to differ.
//!
//! The derivative of a term by a letter is what may follow that letter (Brzozowski, 1964), and each case
//! of a union is followed alone (Antimirov, 1996). The search is A*, with the length of a term's shortest
//! string as its estimate. For `a{1000}b` against `a{1000}c` it goes straight down the count, which is
//! never written out.
//!
//! It wins when a witness is about as short as the terms allow, however large the counts or the DFAs.

use nerode_budget::{Budget, Meter, Stop};
use nerode_derivatives::Sought;
use nerode_derivatives::terms::Term;

use super::{Method, Progress, Started};
use crate::question::Question;

/// What the search was started for, and the term whose string it seeks.
struct Search(Option<(([Term; 2], Sought), Term)>);

/// A search for just any string is quicker as a rule, but can follow a long count past a short witness.
const LAST_SHARE_FOR_ANY: u64 = 1 << 16;

pub(super) fn start(_: &mut Question, _: Budget) -> Started {
    Ok(Box::new(Search(None)))
}

impl Method for Search {
    fn advance(
        &mut self,
        question: &mut Question,
        meter: &mut Meter,
        share: u64,
    ) -> Result<Progress, Stop> {
        let goal = question.goal;
        let takes_any = !question.wants_example && share <= LAST_SHARE_FOR_ANY;
        let sought = if takes_any { Sought::Any } else { Sought::Shortest };
        let patterns = question.patterns()?;
        let target = match self.0 {
            Some((task, target)) if task == (patterns.terms()?, sought) => target,
            _ => {
                let target = patterns.target(goal)?;
                patterns.tables.search.restart(target, sought, &mut patterns.tables.derivatives);
                self.0.insert(((patterns.terms()?, sought), target)).1
            }
        };
        let found = patterns.tables.search.advance(&mut patterns.tables.derivatives, meter, share);
        // What stops this search would stop the others in the same table.
        found
            .and_then(|it| question.progress(target, it, meter))
            .inspect_err(|_| question.give_up_patterns())
    }
}
