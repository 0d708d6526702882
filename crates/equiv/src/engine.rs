//! The same questions about NFAs: by their minimal DFAs, or handed to the shortcuts of the `auto` crate.

use nerode_auto::{Decider, Example, Goal, Sides};
use nerode_automata::{Dfa, Nfa};
use nerode_budget::{Budget, LimitReached};
use nerode_minimize::minimize;
use nerode_subset::determinize;

use crate::product::Product;
use crate::{Comparison, Findings, Region, Side, Verdict, Witness, check_dfas};

/// How to decide. The engines agree on every verdict, and on the length of every witness.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Builds no more than the answer needs, by whichever of several methods gets there first.
    #[default]
    Auto,
    /// Builds both minimal DFAs, and compares them.
    Pipeline,
}

/// Whether two NFAs accept the same language, and if not, a shortest string that shows it.
pub fn check(
    left: &Nfa,
    right: &Nfa,
    engine: Engine,
    budget: Budget,
) -> Result<Verdict, LimitReached> {
    Checker::new(engine).check(left, right, budget)
}

/// How the languages of two NFAs lie to each other.
pub fn compare(
    left: &Nfa,
    right: &Nfa,
    engine: Engine,
    budget: Budget,
) -> Result<Comparison, LimitReached> {
    Checker::new(engine).compare(left, right, budget)
}

/// Answers one question after another with one engine.
#[derive(Clone, Debug, Default)]
pub struct Checker {
    engine: Engine,
}

impl Checker {
    /// A checker that uses `engine`.
    pub fn new(engine: Engine) -> Self {
        Self { engine }
    }

    /// Like [`check`].
    pub fn check(
        &mut self,
        left: &Nfa,
        right: &Nfa,
        budget: Budget,
    ) -> Result<Verdict, LimitReached> {
        if self.engine == Engine::Pipeline {
            let [left, right] = minimal_dfas([left, right], budget)?;
            return check_dfas(&left, &right, budget);
        }
        Decider::default().shortest(&[left, right], Goal::Differ, budget).map(Verdict::of)
    }

    /// Like [`compare`].
    pub fn compare(
        &mut self,
        left: &Nfa,
        right: &Nfa,
        budget: Budget,
    ) -> Result<Comparison, LimitReached> {
        if self.engine == Engine::Auto {
            return Comparison::by(&mut Decider::default(), &[left, right], budget);
        }
        let dfas = minimal_dfas([left, right], budget)?;
        let shortest = |goal| shortest(dfas.each_ref(), goal, budget);
        Ok(Comparison {
            only_left: shortest(Goal::OnlyLeft)?,
            only_right: shortest(Goal::OnlyRight)?,
            both: shortest(Goal::Both)?,
        })
    }

    /// A shortest string that `nfa` accepts, if there is any.
    pub fn shortest_string(
        &mut self,
        nfa: &Nfa,
        budget: Budget,
    ) -> Result<Option<String>, LimitReached> {
        if self.engine == Engine::Pipeline {
            return shortest([&minimal_dfa(nfa, budget)?; 2], Goal::Left, budget);
        }
        Ok(Decider::default().shortest(&[nfa; 2], Goal::Left, budget)?.map(|it| it.text))
    }
}

fn minimal_dfa(nfa: &Nfa, budget: Budget) -> Result<Dfa, LimitReached> {
    let dfa = determinize(nfa, budget)?.into_dfa();
    Ok(minimize(&dfa, budget.holding(nfa.bytes()))?.into_dfa())
}

fn minimal_dfas([left, right]: [&Nfa; 2], budget: Budget) -> Result<[Dfa; 2], LimitReached> {
    let first = minimal_dfa(left, budget.holding(right.bytes()))?;
    let second = minimal_dfa(right, budget.holding(left.bytes() + first.bytes()))?;
    Ok([first, second])
}

fn shortest(dfas: [&Dfa; 2], goal: Goal, budget: Budget) -> Result<Option<String>, LimitReached> {
    Ok(Product::default().search(dfas, |it| goal.is_met(it), budget)?.map(|it| it.text))
}

impl Verdict {
    /// The verdict that `auto`'s answer to [`Goal::Differ`] is.
    pub fn of(example: Option<Example>) -> Self {
        example.map_or(Self::Equal, |Example { text, is_in_left, .. }| {
            Self::Different(Witness {
                text,
                accepted_by: if is_in_left { Side::Left } else { Side::Right },
            })
        })
    }
}

impl Comparison {
    /// Asks `decider` for a shortest string from each region.
    pub fn by(
        decider: &mut Decider,
        sides: &dyn Sides,
        budget: Budget,
    ) -> Result<Self, LimitReached> {
        let mut findings =
            Findings::from(Verdict::of(decider.shortest(sides, Goal::Differ, budget)?));
        findings.fill_in(|goal| decider.shortest(sides, goal, budget))?;
        Ok(findings.comparison().expect("a region stays unknown only after an error"))
    }
}

impl Findings {
    /// Has `shortest` search each region that is unknown. A limit in one region does not keep the others
    /// from being tried, and what was found is kept.
    pub fn fill_in(
        &mut self,
        mut shortest: impl FnMut(Goal) -> Result<Option<Example>, LimitReached>,
    ) -> Result<(), LimitReached> {
        let mut fill = |region: &mut Region, goal| match region {
            Region::Unknown => shortest(goal)
                .map(|it| *region = it.map_or(Region::Empty, |it| Region::Has(it.text))),
            _ => Ok(()),
        };
        let left = fill(&mut self.only_left, Goal::OnlyLeft);
        let right = fill(&mut self.only_right, Goal::OnlyRight);
        // If one language lies within the other, any string of it is common to both.
        let common = match (&self.only_left, &self.only_right) {
            (Region::Empty, _) => Goal::Left,
            (_, Region::Empty) => Goal::Right,
            _ => Goal::Both,
        };
        left.and(right).and(fill(&mut self.both, common))
    }
}
