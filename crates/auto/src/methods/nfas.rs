//! Builds the two NFAs, for the methods on NFAs. If they come out the same, that is the answer.
//!
//! Counts and lookaround can make an NFA exponentially larger than its pattern, and building cannot be put
//! down halfway. So while the methods on terms are at work, it gets memory in step with its share, and
//! tries again later if that is too little. It starts from the terms where it can: the NFA of `[ab]{1,3}`
//! is half the size of that of `(a|b)(a|b)?(a|b)?`.

use std::borrow::Cow;

use nerode_budget::{Budget, Meter, Stop};

use super::{Method, Progress, Started};
use crate::nfas::Nfas;
use crate::question::Question;

struct Builder;

/// The memory that building fills for a unit of work. Thompson's construction only writes. The
/// `lookaround` stage searches, at about a unit for each byte, and its failed attempts double that.
const PLAIN_BYTES_PER_WORK: f64 = 32.0;
const BYTES_PER_WORK: f64 = 0.5;

pub(super) fn start(_: &mut Question, _: Budget) -> Started {
    Ok(Box::new(Builder))
}

impl Method for Builder {
    fn advance(
        &mut self,
        question: &mut Question,
        meter: &mut Meter,
        share: u64,
    ) -> Result<Progress, Stop> {
        let (budget, sides) = (meter.budget(), question.sides);
        let simplified = question.simplified();
        let rate = if simplified.is_some() { PLAIN_BYTES_PER_WORK } else { BYTES_PER_WORK };
        let room = if question.has_patterns() {
            budget.at_most((share as f64 * rate) as usize)
        } else {
            budget
        };
        let nfa = |side, room| match &simplified {
            Some(build) => build(side, room).map(Cow::Owned),
            None => sides.nfa(side, room),
        };
        let nfas = Nfas::new(nfa, question.goal, room);
        let Some(nfas) = (if room == budget { Some(nfas?) } else { room.attempt(nfas)? }) else {
            meter.spend(usize::try_from(share).unwrap_or(usize::MAX))?;
            return Ok(Progress::Unfinished);
        };
        meter.spend((nfas.bytes() as f64 / PLAIN_BYTES_PER_WORK) as usize)?;
        // A pattern against a copy of itself, or one that differs only in its parentheses.
        if question.goal.is_a_difference() && nfas.are_the_same() {
            return Ok(Progress::Done(None));
        }
        question.nfas = Some(nfas);
        Err(Stop::GaveUp)
    }
}
