//! Doubts that arise only from a verdict on two languages.

use super::{Doubt, DoubtKind};
use crate::{Budget, Diagnostic, Findings, Judge, Language, Syntax};

/// A hint is not worth a long wait. This bounds its search, and unlike a clock it does so in the
/// same way on every run.
const MOST_MEMORY_FOR_A_HINT: usize = 4 << 20;

impl Language {
    /// Doubts about how the two were read, in the light of what a survey of them found.
    pub fn doubts_beside(&self, other: &Self, findings: &Findings, budget: Budget) -> Vec<Doubt> {
        let patterns = self.pattern().zip(other.pattern()).filter(|_| !findings.is_equal());
        let doubt =
            patterns.and_then(|(x, y)| on_unequal([x.text(), y.text()], x.syntax(), budget));
        doubt.into_iter().collect()
    }
}

/// For two patterns that were found to differ.
pub(crate) fn on_unequal(patterns: [&str; 2], syntax: Syntax, budget: Budget) -> Option<Doubt> {
    let has = |operator| patterns.iter().any(|pattern| pattern.contains(operator));
    let is_equal_as_theory = || {
        let budget = budget.with_memory(MOST_MEMORY_FOR_A_HINT);
        Judge::new(Syntax::Theory)
            .check(patterns[0], patterns[1], budget)
            .is_ok_and(|it| it.is_equal())
    };
    let message = "`+` was read as \"one or more\"; with --syntax theory it is union, and these two are equal";
    // `.` is an operator of that syntax too, but here it far more likely means any character.
    (syntax.is_regex() && has('+') && !has('|') && !has('.') && is_equal_as_theory())
        .then(|| Doubt::new(DoubtKind::PlusAsUnion, Diagnostic::new(message)))
}
