//! The public questions, put to either engine.

use std::collections::hash_map::Entry;

use nerode_automata::{Alphabet, CharSet, Label, Nfa, NfaBuilder};
use nerode_budget::{Budget, LimitReached, Resource, Stage};
use rustc_hash::FxHashMap;

use crate::search::{Answer, Effort, Goal, Progress, Question, Rival, Search, Sought};
use crate::walk::Walk;
use crate::{Comparison, Findings, Side, Verdict, pipeline, race};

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

/// Answers one question after another in the same memory. No answer depends on an earlier question.
#[derive(Clone, Debug, Default)]
pub struct Checker {
    engine: Engine,
    walk: Walk,
    /// Alphabets by the ASCII letters they were made for: making one costs more than a short pair.
    alphabets: FxHashMap<u128, Alphabet>,
}

const MOST_ALPHABETS_KEPT: usize = 64;

/// Larger buffers are given back, since the next question would not count them.
const MOST_BYTES_KEPT: usize = 8 << 20;

impl Checker {
    /// A checker that uses `engine`.
    pub fn new(engine: Engine) -> Self {
        Self { engine, ..Self::default() }
    }

    /// Like [`check`].
    pub fn check(
        &mut self,
        left: &Nfa,
        right: &Nfa,
        budget: Budget,
    ) -> Result<Verdict, LimitReached> {
        let answer = self.answer([left, right], Goal::Differ, Effort::Full, budget)?;
        Ok(answer.map_or(Verdict::Equal, Verdict::Different))
    }

    /// Like [`compare`].
    pub fn compare(
        &mut self,
        left: &Nfa,
        right: &Nfa,
        budget: Budget,
    ) -> Result<Comparison, LimitReached> {
        if self.engine == Engine::Pipeline {
            let dfas = pipeline::minimal_dfas([left, right], budget)?;
            let seek = |goal| pipeline::search(dfas.each_ref(), goal, budget);
            let text = |goal| seek(goal).map(|answer| answer.map(|witness| witness.text));
            return Ok(Comparison {
                only_left: text(Goal::Only(Side::Left))?,
                only_right: text(Goal::Only(Side::Right))?,
                both: text(Goal::Both)?,
            });
        }
        let mut findings = Findings::from(self.check(left, right, budget)?);
        findings.fill_in(|sought| {
            self.seek_beside(None, [left, right], sought, Effort::Full, budget)
        })?;
        Ok(findings.comparison().expect("a full effort ends in an answer or a limit"))
    }

    /// A shortest string that `nfa` accepts, if there is any.
    pub fn shortest_string(
        &mut self,
        nfa: &Nfa,
        budget: Budget,
    ) -> Result<Option<String>, LimitReached> {
        let answer = self.answer([nfa, &anything()], Goal::Both, Effort::Full, budget)?;
        Ok(answer.map(|witness| witness.text))
    }

    /// A shortest string that meets `goal`. `effort` must have no bound.
    #[doc(hidden)]
    #[inline]
    pub fn answer(
        &mut self,
        nfas: [&Nfa; 2],
        goal: Goal,
        effort: Effort,
        budget: Budget,
    ) -> Result<Answer, LimitReached> {
        match self.seek(nfas, goal, effort, budget)? {
            Progress::Done(answer) => Ok(answer),
            Progress::Unfinished => Err(LimitReached::new(Stage::Equivalence, Resource::Time)),
        }
    }

    /// Seeks a shortest string that meets `goal`. Only a bounded effort can end unfinished.
    #[doc(hidden)]
    pub fn seek(
        &mut self,
        nfas: [&Nfa; 2],
        goal: Goal,
        effort: Effort,
        budget: Budget,
    ) -> Result<Progress, LimitReached> {
        self.seek_beside(None, nfas, Sought::Between(goal), effort, budget)
    }

    /// Like [`seek`](Self::seek), and `rival` takes part in the race.
    #[doc(hidden)]
    pub fn seek_beside(
        &mut self,
        rival: Option<&mut dyn Rival>,
        [left, right]: [&Nfa; 2],
        sought: Sought,
        effort: Effort,
        budget: Budget,
    ) -> Result<Progress, LimitReached> {
        let (nfas, goal, budget) = match sought {
            Sought::Between(goal) => ([left, right], goal, budget),
            Sought::Any(Side::Left) => {
                ([left, &anything()], Goal::Both, budget.holding(right.bytes()))
            }
            Sought::Any(Side::Right) => {
                ([right, &anything()], Goal::Both, budget.holding(left.bytes()))
            }
        };
        if self.engine == Engine::Pipeline {
            let dfas = pipeline::minimal_dfas(nfas, budget)?;
            return pipeline::search(dfas.each_ref(), goal, budget).map(Progress::Done);
        }
        let budget = budget.holding(nfas[0].bytes() + nfas[1].bytes());
        let made;
        let alphabet = match ascii_letters(nfas) {
            None => {
                made = Nfa::shared_alphabet(&nfas, budget)?;
                &made
            }
            Some(letters) => {
                if self.alphabets.len() == MOST_ALPHABETS_KEPT {
                    self.alphabets.clear();
                }
                match self.alphabets.entry(letters) {
                    Entry::Occupied(entry) => entry.into_mut(),
                    Entry::Vacant(entry) => {
                        // Not on the caller's budget, or a limit would depend on what is kept here.
                        entry.insert(Nfa::shared_alphabet(&nfas, Budget::default())?)
                    }
                }
            }
        };
        let answer =
            race::run(Question { nfas, alphabet, goal }, effort, &mut self.walk, rival, budget);
        if self.walk.bytes() > MOST_BYTES_KEPT {
            self.walk = Walk::default();
        }
        answer
    }
}

/// A bit for each letter that the NFAs read, if all are ASCII and there is no class.
fn ascii_letters(nfas: [&Nfa; 2]) -> Option<u128> {
    let mut letters = 0;
    for nfa in nfas {
        if !nfa.sets().is_empty() {
            return None;
        }
        for edge in nfa.edges() {
            let Label::Char(c) = edge.label else { return None };
            letters |= 1_u128.checked_shl(c.into())?;
        }
    }
    Some(letters)
}

fn anything() -> Nfa {
    let mut builder = NfaBuilder::default();
    let state = builder.state();
    builder.class_edge(state, &CharSet::all(), state);
    builder.accept(state);
    builder.build(state)
}
