//! The strings of a language: the first ones, their number, and a sample.

use std::ops::RangeInclusive;

use nerode_strings::{self as strings, BigUint, Sample, Strings};

use super::Language;
use crate::{Budget, Diagnostic, Error, LimitReached};

impl Language {
    /// The strings, shortest first, and those of one length by their code points. No DFA is built.
    pub fn strings(&self, budget: Budget) -> Result<Strings, LimitReached> {
        Strings::of(self.nfa(budget)?, budget.holding(self.bytes()))
    }

    /// Whether it has only so many strings. No DFA is built.
    pub fn is_finite(&self, budget: Budget) -> Result<bool, LimitReached> {
        strings::is_finite(self.nfa(budget)?, budget.holding(self.bytes()))
    }

    /// How many of the strings have `length` characters.
    pub fn count_strings(&self, length: u64, budget: Budget) -> Result<BigUint, Error> {
        let dfa = self.minimal_dfa(budget)?;
        Ok(strings::count(&dfa, length, budget.holding(self.bytes()))?)
    }

    /// Strings drawn at random, each as likely as any other. See [`Sample::of`] for the `lengths`.
    pub fn sample(
        &self,
        lengths: Option<RangeInclusive<usize>>,
        seed: u64,
        budget: Budget,
    ) -> Result<Sample, Error> {
        let dfa = self.minimal_dfa(budget)?;
        Ok(Sample::of(dfa, lengths, seed, budget.holding(self.bytes()))?)
    }
}

impl From<strings::Error> for Error {
    fn from(error: strings::Error) -> Self {
        match error {
            strings::Error::Limit(limit) => limit.into(),
            _ => Diagnostic::new(error).help("ask for a shorter length").into(),
        }
    }
}
