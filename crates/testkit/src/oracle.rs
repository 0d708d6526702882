//! Property tests whose oracle, the plain algorithm that gives the expected answer, can run out.

use std::cell::Cell;

use proptest::prelude::*;

use crate::seeded;

/// What became of one case that did not fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Case {
    /// The answer was compared with the oracle's.
    Checked,
    /// The oracle ran out of its budget, so there was nothing to compare with.
    Skipped,
}

const MOST_PERCENT_SKIPPED: u32 = 3;

/// Runs `check` on `cases` inputs, and fails if it skips more than a few per cent of them.
///
/// Without the count, a change that slowed the oracle would leave a test that passes and checks nothing.
#[track_caller]
pub fn against_oracle<S: Strategy>(cases: u32, inputs: S, check: impl Fn(S::Value) -> Case) {
    let (run, skipped) = (Cell::new(0_u32), Cell::new(0_u32));
    proptest!(seeded(cases), |(input in inputs)| {
        run.set(run.get() + 1);
        skipped.set(skipped.get() + u32::from(check(input) == Case::Skipped));
    });
    let (run, skipped) = (run.get(), skipped.get());
    assert!(
        100 * skipped <= MOST_PERCENT_SKIPPED * run,
        "the oracle ran out on {skipped} of {run} cases, which is over {MOST_PERCENT_SKIPPED}%"
    );
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "the oracle ran out")]
    fn many_skips_fail() {
        against_oracle(200, 0..4, |n| if n == 0 { Case::Skipped } else { Case::Checked });
    }
}
