//! Proves parts of the two terms equal, one small pair at a time, and then shares them.
//!
//! A rewritten pattern differs from the original in a few places, and each of those is far easier alone
//! than the whole is. In `x(ab)*ay` against `xa(ba)*y`, with large `x` and `y`, only the middles need a
//! proof. Circuit checkers call this sweeping (Kuehlmann and Krohm, 1997). If the terms do not become
//! one, the other methods go on from terms that are more alike.
//!
//! It wins on long patterns that differ in a few places.

use nerode_budget::{Budget, Meter, Stop};

use super::{Method, Progress, Started};
use crate::question::Question;

/// The share at which the terms are next swept.
struct Sweep(u64);

/// A sweep cannot be put down halfway, so it gets several shares at once. It makes the search through
/// derivatives start anew, so the next one waits until the share has grown by a larger factor.
const SHARES_AT_ONCE: u64 = 3;
const BETWEEN_SWEEPS: u64 = 16;

pub(super) fn start(question: &mut Question, _: Budget) -> Started {
    if question.goal.is_a_difference() { Ok(Box::new(Sweep(0))) } else { Err(Stop::GaveUp) }
}

impl Method for Sweep {
    fn advance(
        &mut self,
        question: &mut Question,
        meter: &mut Meter,
        share: u64,
    ) -> Result<Progress, Stop> {
        if share < self.0 {
            return Ok(Progress::Unfinished);
        }
        self.0 = share.saturating_mul(BETWEEN_SWEEPS);
        let patterns = question.patterns()?;
        let allowance = share.saturating_mul(SHARES_AT_ONCE);
        let terms = patterns.terms.as_mut().ok_or(Stop::GaveUp)?;
        let was_cut_short = patterns.tables.derivatives.sweep(terms, allowance, meter)?;
        match was_cut_short {
            _ if terms[0] == terms[1] => Ok(Progress::Done(None)),
            true => Ok(Progress::Unfinished),
            false => Err(Stop::GaveUp),
        }
    }
}
