//! Partial credit, by the measure that PrairieLearn uses (after Alur and others, 2013).
//!
//! For each length up to twice the reference's number of states, the strings on which an answer is wrong
//! are counted against those of the reference. The share is one minus the mean of those ratios.

use nerode::automata::Dfa;
use nerode::combine::{Rule, product};
use nerode::strings::{BigUint, counts};
use nerode::{Budget, Error, Language};

#[derive(Clone, Debug)]
pub(crate) struct Credit {
    reference: Dfa,
    /// How many strings of each length the reference has, but at least 1.
    sizes: Vec<BigUint>,
}

/// A ratio is worked out in whole numbers, to this many binary places.
const PLACES: u32 = 48;

impl Credit {
    pub(crate) fn new(reference: &Language, budget: Budget) -> Result<Self, Error> {
        let reference = reference.minimal_dfa(budget)?;
        let sizes = counts(&reference, 2 * reference.state_count(), budget)?;
        Ok(Self { reference, sizes: sizes.into_iter().map(|it| it.max(1_u8.into())).collect() })
    }

    /// The share of a wrong answer. It is below 1 even if the mistakes are all longer than is counted.
    pub(crate) fn share(&self, answer: &Dfa, budget: Budget) -> Result<f64, Error> {
        // By the measure alone, `∅` would earn much wherever the reference has few strings.
        let common = product(answer, &self.reference, Rule::Both, budget)?;
        if !common.states().any(|state| common.is_accepting(state)) {
            return Ok(0.0);
        }
        let difference = product(answer, &self.reference, Rule::OnlyOne, budget)?;
        let mistakes = counts(&difference, self.sizes.len() - 1, budget.holding(answer.bytes()))?;
        let sum: BigUint =
            mistakes.into_iter().zip(&self.sizes).map(|(wrong, all)| (wrong << PLACES) / all).sum();
        let whole = 1_u64 << PLACES;
        let mean = u64::try_from(sum / self.sizes.len()).unwrap_or(whole).min(whole);
        Ok(((whole - mean) as f64 / whole as f64).min(1.0 - f64::EPSILON))
    }
}
