//! The questions that can be put to one language or two. Each does only the work that it needs.

use nerode_automata::Nfa;
use nerode_equiv::{Checker, Effort, Goal, Progress};
use nerode_subset::Matcher;

use super::Language;
use crate::{Budget, Comparison, Findings, LimitReached, Region, Side, Verdict};

impl Language {
    /// Whether `text` is in the language.
    pub fn accepts(&self, text: &str, budget: Budget) -> Result<bool, LimitReached> {
        Matcher::new(self.nfa(budget)?).accepts(text, budget)
    }

    /// Whether the language has no string at all.
    pub fn is_empty(&self, budget: Budget) -> Result<bool, LimitReached> {
        Ok(!self.nfa(budget)?.accepts_anything())
    }

    /// A shortest string of the language, unless it is empty.
    pub fn shortest_string(&self, budget: Budget) -> Result<Option<String>, LimitReached> {
        Checker::default().shortest_string(self.nfa(budget)?, budget.holding(self.given_bytes()))
    }

    /// Whether the two have the same strings.
    pub fn equals(&self, other: &Self, budget: Budget) -> Result<bool, LimitReached> {
        Ok(!self.exists(other, Goal::Differ, budget)?)
    }

    /// Whether the two have the same strings, and if not, a shortest string that shows it.
    pub fn check(&self, other: &Self, budget: Budget) -> Result<Verdict, LimitReached> {
        let ([left, right], budget) = self.nfas(other, budget)?;
        Checker::default().check(left, right, budget)
    }

    /// Whether `other` has every string of this language.
    pub fn is_subset_of(&self, other: &Self, budget: Budget) -> Result<bool, LimitReached> {
        Ok(!self.exists(other, Goal::Only(Side::Left), budget)?)
    }

    /// A shortest string of this language that `other` lacks: the counterexample to inclusion.
    pub fn shortest_not_in(
        &self,
        other: &Self,
        budget: Budget,
    ) -> Result<Option<String>, LimitReached> {
        self.shortest(other, Goal::Only(Side::Left), Effort::Full, budget)
    }

    /// Whether the two have a string in common.
    pub fn overlaps(&self, other: &Self, budget: Budget) -> Result<bool, LimitReached> {
        self.exists(other, Goal::Both, budget)
    }

    /// A shortest string that the two have in common.
    pub fn shortest_common(
        &self,
        other: &Self,
        budget: Budget,
    ) -> Result<Option<String>, LimitReached> {
        self.shortest(other, Goal::Both, Effort::Full, budget)
    }

    /// How the two lie to each other. To keep what was proved when a limit is reached, see
    /// [`survey`](Self::survey).
    pub fn compare(&self, other: &Self, budget: Budget) -> Result<Comparison, LimitReached> {
        let ([left, right], budget) = self.nfas(other, budget)?;
        Checker::default().compare(left, right, budget)
    }

    /// Decides whether the two are equal, and gives each region a brief search beyond that. A region
    /// that needs more is left unknown, for [`finish_survey`](Self::finish_survey).
    pub fn survey(&self, other: &Self, budget: Budget) -> Result<Findings, LimitReached> {
        let mut findings = Findings::from(self.check(other, budget)?);
        // A limit here only leaves a region unknown.
        let _ = self.fill_in(other, &mut findings, Effort::BRIEF, budget);
        Ok(findings)
    }

    /// Searches the regions that a survey of the same two left unknown. If a limit is reached,
    /// `findings` still has all that was found.
    pub fn finish_survey(
        &self,
        other: &Self,
        findings: &mut Findings,
        budget: Budget,
    ) -> Result<(), LimitReached> {
        self.fill_in(other, findings, Effort::Full, budget)
    }

    /// What a brief search shows of the strings that meet `goal`. The work is counted, so the answer
    /// is the same on every run. Only a lack of memory within a thread's share is an error.
    #[doc(hidden)]
    pub fn glance(&self, other: &Self, goal: Goal, budget: Budget) -> Result<Region, LimitReached> {
        let budget = budget.without_deadline();
        let progress = self
            .nfas(other, budget)
            .and_then(|(nfas, budget)| Checker::default().seek(nfas, goal, Effort::BRIEF, budget));
        Ok(budget.unless_memory(progress)?.map_or(Region::Unknown, Region::from))
    }

    /// A survey with so little work that even equality may stay unknown.
    pub(crate) fn survey_for_a_hint(&self, other: &Self, budget: Budget) -> Option<Findings> {
        let (nfas, left) = self.nfas(other, budget).ok()?;
        let Ok(Progress::Done(witness)) =
            Checker::default().seek(nfas, Goal::Differ, Effort::HINT, left)
        else {
            return None;
        };
        let mut findings = Findings::from(witness.map_or(Verdict::Equal, Verdict::Different));
        self.fill_in(other, &mut findings, Effort::HINT, budget).ok()?;
        Some(findings)
    }

    fn exists(&self, other: &Self, goal: Goal, budget: Budget) -> Result<bool, LimitReached> {
        Ok(self.shortest(other, goal, Effort::VerdictOnly, budget)?.is_some())
    }

    fn shortest(
        &self,
        other: &Self,
        goal: Goal,
        effort: Effort,
        budget: Budget,
    ) -> Result<Option<String>, LimitReached> {
        let (nfas, budget) = self.nfas(other, budget)?;
        let witness = Checker::default().answer(nfas, goal, effort, budget)?;
        Ok(witness.map(|it| it.text().into()))
    }

    fn fill_in(
        &self,
        other: &Self,
        findings: &mut Findings,
        effort: Effort,
        budget: Budget,
    ) -> Result<(), LimitReached> {
        let (nfas, budget) = self.nfas(other, budget)?;
        Checker::default().fill_in(findings, nfas, effort, budget)
    }

    /// Both NFAs, and what is left of the budget for a stage that counts them itself.
    fn nfas<'a>(
        &'a self,
        other: &'a Self,
        budget: Budget,
    ) -> Result<([&'a Nfa; 2], Budget), LimitReached> {
        let budget = budget.holding(self.given_bytes() + other.given_bytes());
        let left = self.nfa(budget)?;
        Ok(([left, other.nfa(budget.holding(left.bytes()))?], budget))
    }
}
