//! The questions that can be put to one language or two. Each does only the work that it needs.

use std::borrow::Cow;

use nerode_auto::{Decider, Example, Goal, Sides, Trace};
use nerode_automata::Nfa;
use nerode_budget::cost;
use nerode_terms::Source;

use super::Language;
use crate::{Budget, Comparison, Findings, LimitReached, Verdict};

/// Questions about two languages, with a record of how each was answered.
#[derive(Debug)]
pub struct Inquiry<'a> {
    pub(super) pair: Pair<'a>,
    pub(super) decider: Decider,
    pub(super) traces: Vec<(Goal, Trace)>,
}

#[derive(Debug)]
pub(super) struct Pair<'a>(pub(super) [&'a Language; 2]);

impl Language {
    /// Whether the language has no string at all.
    pub fn is_empty(&self, budget: Budget) -> Result<bool, LimitReached> {
        Ok(!self.exists(self, Goal::Left, budget)?)
    }

    /// A shortest string of the language, unless it is empty.
    pub fn shortest_string(&self, budget: Budget) -> Result<Option<String>, LimitReached> {
        self.shortest(self, Goal::Left, budget)
    }

    /// Whether the two have the same strings.
    pub fn equals(&self, other: &Self, budget: Budget) -> Result<bool, LimitReached> {
        Ok(!self.exists(other, Goal::Differ, budget)?)
    }

    /// Whether the two have the same strings, and if not, a shortest string that shows it.
    pub fn check(&self, other: &Self, budget: Budget) -> Result<Verdict, LimitReached> {
        Inquiry::new(self, other).shortest(Goal::Differ, budget).map(Verdict::of)
    }

    /// Whether `other` has every string of this language.
    pub fn is_subset_of(&self, other: &Self, budget: Budget) -> Result<bool, LimitReached> {
        Ok(!self.exists(other, Goal::OnlyLeft, budget)?)
    }

    /// A shortest string of this language that `other` lacks: the counterexample to inclusion.
    pub fn shortest_not_in(
        &self,
        other: &Self,
        budget: Budget,
    ) -> Result<Option<String>, LimitReached> {
        self.shortest(other, Goal::OnlyLeft, budget)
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
        self.shortest(other, Goal::Both, budget)
    }

    /// How the two lie to each other. To keep what was proved when a limit is reached, see
    /// [`survey`](Self::survey).
    pub fn compare(&self, other: &Self, budget: Budget) -> Result<Comparison, LimitReached> {
        let pair = Pair([self, other]);
        Comparison::by(&mut Decider::default(), &pair, pair.leaving(budget))
    }

    /// Decides whether the two are equal, and gives each region a brief search beyond that. A region
    /// that needs more is left unknown, for [`finish_survey`](Self::finish_survey).
    pub fn survey(&self, other: &Self, budget: Budget) -> Result<Findings, LimitReached> {
        Inquiry::new(self, other).survey(budget)
    }

    /// Searches the regions that a survey of the same two left unknown. If a limit is reached,
    /// `findings` still has all that was found.
    pub fn finish_survey(
        &self,
        other: &Self,
        findings: &mut Findings,
        budget: Budget,
    ) -> Result<(), LimitReached> {
        Inquiry::new(self, other).finish_survey(findings, budget)
    }

    fn exists(&self, other: &Self, goal: Goal, budget: Budget) -> Result<bool, LimitReached> {
        let pair = Pair([self, other]);
        Decider::default().exists(&pair, goal, pair.leaving(budget))
    }

    fn shortest(
        &self,
        other: &Self,
        goal: Goal,
        budget: Budget,
    ) -> Result<Option<String>, LimitReached> {
        Ok(Inquiry::new(self, other).shortest(goal, budget)?.map(|it| it.text))
    }
}

impl<'a> Inquiry<'a> {
    /// No question has been put yet.
    pub fn new(left: &'a Language, right: &'a Language) -> Self {
        Self { pair: Pair([left, right]), decider: Decider::default(), traces: Vec::new() }
    }

    /// A shortest string that meets `goal`, if there is any.
    pub fn shortest(
        &mut self,
        goal: Goal,
        budget: Budget,
    ) -> Result<Option<Example>, LimitReached> {
        let example = self.decider.shortest(&self.pair, goal, self.pair.leaving(budget));
        self.traces.push((goal, self.decider.trace().clone()));
        example
    }

    /// As [`Language::survey`].
    pub fn survey(&mut self, budget: Budget) -> Result<Findings, LimitReached> {
        let mut findings = Findings::from(Verdict::of(self.shortest(Goal::Differ, budget)?));
        // A limit here only leaves a region unknown.
        let _ = self.finish_survey(&mut findings, budget.with_work(cost::BRIEF_SEARCH));
        Ok(findings)
    }

    /// As [`Language::finish_survey`].
    pub fn finish_survey(
        &mut self,
        findings: &mut Findings,
        budget: Budget,
    ) -> Result<(), LimitReached> {
        findings.fill_in(|goal| self.shortest(goal, budget))
    }

    /// Takes the record of the questions since the last call, in order.
    pub fn take_traces(&mut self) -> Vec<(Goal, Trace)> {
        std::mem::take(&mut self.traces)
    }
}

impl Pair<'_> {
    /// What is left of `budget` beside the two as they were given.
    fn leaving(&self, budget: Budget) -> Budget {
        budget.holding(self.0[0].given_bytes() + self.0[1].given_bytes())
    }
}

impl Sides for Pair<'_> {
    fn nfa(&self, side: usize, budget: Budget) -> Result<Cow<'_, Nfa>, LimitReached> {
        self.0[side].nfa(budget).map(Cow::Borrowed)
    }

    fn patterns(&self) -> Option<[Source<'_>; 2]> {
        Some([self.0[0].source()?, self.0[1].source()?])
    }
}
