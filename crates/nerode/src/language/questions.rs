//! The questions that can be put to one language or two. Each does only the work that it needs.

use nerode_automata::Nfa;
use nerode_equiv::{Effort, Goal, Progress, Sought};
use nerode_terms::Source;

use super::Language;
use crate::auto::{Automata, Decider, Finding, Sides};

use crate::{Budget, Comparison, Findings, LimitReached, Region, Side, Verdict};

impl Language {
    /// Whether the language has no string at all.
    pub fn is_empty(&self, budget: Budget) -> Result<bool, LimitReached> {
        Ok(!self.seek(self, Sought::Any(Side::Left), Effort::VerdictOnly, budget)?.settled()?.0)
    }

    /// A shortest string of the language, unless it is empty.
    pub fn shortest_string(&self, budget: Budget) -> Result<Option<String>, LimitReached> {
        self.shortest(self, Sought::Any(Side::Left), budget)
    }

    /// Whether the two have the same strings.
    pub fn equals(&self, other: &Self, budget: Budget) -> Result<bool, LimitReached> {
        Ok(!self.exists(other, Goal::Differ, budget)?)
    }

    /// Whether the two have the same strings, and if not, a shortest string that shows it.
    pub fn check(&self, other: &Self, budget: Budget) -> Result<Verdict, LimitReached> {
        let (_, witness) =
            self.seek(other, Sought::Between(Goal::Differ), Effort::Full, budget)?.settled()?;
        Ok(witness.map_or(Verdict::Equal, Verdict::Different))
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
        self.shortest(other, Sought::Between(Goal::Only(Side::Left)), budget)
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
        self.shortest(other, Sought::Between(Goal::Both), budget)
    }

    /// How the two lie to each other. To keep what was proved when a limit is reached, see
    /// [`survey`](Self::survey).
    pub fn compare(&self, other: &Self, budget: Budget) -> Result<Comparison, LimitReached> {
        Decider::default()
            .compare(&mut [self, other], budget.holding(self.given_bytes() + other.given_bytes()))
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
        let finding = self.seek(other, Sought::Between(goal), Effort::BRIEF, budget);
        Ok(budget.unless_memory(finding)?.map_or(Region::Unknown, |it| it.progress().into()))
    }

    /// A survey with so little work that even equality may stay unknown.
    pub(crate) fn survey_for_a_hint(&self, other: &Self, budget: Budget) -> Option<Findings> {
        let finding = self.seek(other, Sought::Between(Goal::Differ), Effort::HINT, budget).ok()?;
        let Progress::Done(witness) = finding.progress() else { return None };
        let mut findings = Findings::from(witness.map_or(Verdict::Equal, Verdict::Different));
        self.fill_in(other, &mut findings, Effort::HINT, budget).ok()?;
        Some(findings)
    }

    fn exists(&self, other: &Self, goal: Goal, budget: Budget) -> Result<bool, LimitReached> {
        Ok(self.seek(other, Sought::Between(goal), Effort::VerdictOnly, budget)?.settled()?.0)
    }

    fn shortest(
        &self,
        other: &Self,
        sought: Sought,
        budget: Budget,
    ) -> Result<Option<String>, LimitReached> {
        let (_, witness) = self.seek(other, sought, Effort::Full, budget)?.settled()?;
        Ok(witness.map(|it| it.text().into()))
    }

    fn fill_in(
        &self,
        other: &Self,
        findings: &mut Findings,
        effort: Effort,
        budget: Budget,
    ) -> Result<(), LimitReached> {
        findings.fill_in(|sought| self.seek(other, sought, effort, budget).map(Finding::progress))
    }

    fn seek(
        &self,
        other: &Self,
        sought: Sought,
        effort: Effort,
        budget: Budget,
    ) -> Result<Finding, LimitReached> {
        // A question about one side must not build the other.
        let mut sides = match sought {
            Sought::Any(Side::Left) => [self; 2],
            Sought::Any(Side::Right) => [other; 2],
            Sought::Between(_) => [self, other],
        };
        Decider::default().seek(
            &mut sides,
            sought,
            effort,
            budget.holding(self.given_bytes() + other.given_bytes()),
        )
    }
}

impl Sides for [&Language; 2] {
    fn sources(&self) -> Option<[Source<'_>; 2]> {
        Some([self[0].source()?, self[1].source()?])
    }
}

impl Automata for [&Language; 2] {
    fn nfas(&mut self, budget: Budget) -> Result<[&Nfa; 2], LimitReached> {
        let left = self[0].nfa(budget)?;
        Ok([left, self[1].nfa(budget.holding(left.bytes()))?])
    }
}
