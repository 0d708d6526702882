//! Both patterns rewritten to a normal form, in a table that has each term once.
//!
//! The laws are those of Owens, Reppy and Turon (2009), with more for counts and common starts. `\d\d?|x`
//! and `x|[0-9]{1,2}` become the same term, and need no search. Nor do terms that differ in their
//! lengths or letters, if no example is wanted. The other methods on patterns go on from these terms.
//!
//! It wins when one pattern is a plain rewriting of the other, as most real pairs are.

use nerode_budget::{Budget, Meter, Stop};

use super::{Method, Progress, Started};
use crate::question::Question;
use crate::{Example, Goal};

struct NormalForms;

/// Hashing a term and filing it.
const WORK_PER_TERM: usize = 12;

pub(super) fn start(_: &mut Question, _: Budget) -> Started {
    Ok(Box::new(NormalForms))
}

impl Method for NormalForms {
    fn advance(
        &mut self,
        question: &mut Question,
        meter: &mut Meter,
        _: u64,
    ) -> Result<Progress, Stop> {
        let (goal, wants_example, budget) = (question.goal, question.wants_example, meter.budget());
        let patterns = question.patterns()?;
        let (sources, derivatives) = (patterns.sources, &mut patterns.tables.derivatives);
        let terms = match goal.only_side() {
            _ if sources[0].tree.units() != sources[1].tree.units() => None,
            Some(_) => derivatives.read([sources[0]], budget)?.map(|[term]| [term; 2]),
            None => derivatives.read(sources, budget)?,
        };
        let Some(terms) = terms else {
            question.give_up_patterns();
            return Err(Stop::GaveUp);
        };
        patterns.terms = Some(terms);
        let table = patterns.tables.derivatives.terms();
        meter.spend(WORK_PER_TERM * table.made())?;

        if goal.is_a_difference() && terms[0] == terms[1] {
            return Ok(Progress::Done(None));
        }
        let [left, right] = terms.map(|it| &table[it]);
        let is_certain = match goal {
            Goal::Differ => left.exceeds(right) || right.exceeds(left),
            Goal::OnlyLeft => left.exceeds(right),
            Goal::OnlyRight => right.exceeds(left),
            Goal::Left | Goal::Right => table.is_inhabited(terms[0]),
            Goal::Both => false,
        };
        if is_certain && !wants_example && !patterns.has_units() {
            return Ok(Progress::Done(Some(Example::default())));
        }
        Err(Stop::GaveUp)
    }
}
