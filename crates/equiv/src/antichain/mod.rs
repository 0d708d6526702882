//! Inclusion by antichains, up to simulation (Abdulla, Chen, Holík, Mayr and Vojnar, 2010).
//!
//! To see whether one side's strings are all accepted by the other, only the other is determinized.
//! A set of its states is a *macrostate*. A *product state* pairs one state of the first side with a
//! macrostate, and holds if the macrostate accepts every string that the state does.
//!
//! Of two product states with the same state, the one with the smaller macrostate *subsumes* the
//! other: any string that refutes the larger refutes the smaller too. So only the minimal
//! macrostates are kept, and they form an *antichain*: none is within another.
//!
//! Simulation settles most product states at sight when one pattern is a rewriting of the other,
//! however large their DFAs are in both directions.

mod cores;
mod cost;
mod exploration;
mod macrostates;
mod simulation;
#[cfg(test)]
mod simulation_tests;

use nerode_automata::Alphabet;
use nerode_budget::{Budget, LimitReached, Meter};

use self::cores::Cores;
use self::exploration::{Exploration, Order, ProductState, Proved};
use self::macrostates::Macrostates;
use self::simulation::Simulation;
use crate::Side;
use crate::joint::Joint;
use crate::search::{Goal, Progress, Question, Search};

pub(crate) struct Antichains {
    /// The first phase. Once the preorder is final, it moves into `inclusion`.
    simulation: Option<Simulation>,
    inclusion: Option<Inclusion>,
}

/// Two searches over the same macrostates. Only the slower one finds shortest witnesses.
struct Inclusion {
    macrostates: Macrostates,
    proved: Proved,
    cores: Cores,
    /// Until it finds that there is nothing to prove.
    proving: Option<Exploration>,
    refuting: Exploration,
    /// The work of `proving`, less [`PROVING_SHARE`] times that of `refuting`.
    balance: i64,
}

/// How many times the work of `refuting` goes to `proving`. Short witnesses are mostly found by the
/// walks, so here a proof is the likelier outcome. The ratio itself is a guess.
const PROVING_SHARE: i64 = 4;

impl Antichains {
    pub(crate) fn new(question: Question, budget: Budget) -> Result<Self, LimitReached> {
        let simulation = Simulation::new(Joint::new(question, budget)?, budget)?;
        Ok(Self { simulation: Some(simulation), inclusion: None })
    }
}

impl Search for Antichains {
    fn advance(
        &mut self,
        question: Question,
        meter: &mut Meter,
        allowance: u64,
    ) -> Result<Progress, LimitReached> {
        let is_settled =
            self.simulation.as_mut().map_or(Ok(false), |it| it.refine(meter, allowance))?;
        let mut progress = Progress::Unfinished;
        if let Some(simulation) = self.simulation.take_if(|_| is_settled) {
            let inclusion =
                self.inclusion.insert(Inclusion::new(Macrostates::new(simulation, meter)?));
            progress = inclusion.begin(question, meter)?;
        }
        let Some(inclusion) = &mut self.inclusion else { return Ok(progress) };
        while matches!(progress, Progress::Unfinished) && meter.work() < allowance {
            meter.hold(inclusion.bytes())?;
            progress = inclusion.step(question.alphabet, meter)?;
        }
        Ok(progress)
    }

    fn bytes(&self) -> usize {
        self.simulation.as_ref().map_or(0, Simulation::bytes)
            + self.inclusion.as_ref().map_or(0, Inclusion::bytes)
    }
}

impl Inclusion {
    fn new(macrostates: Macrostates) -> Self {
        let (proving, refuting) = (
            Some(Exploration::new(Order::SmallestFirst)),
            Exploration::new(Order::ShallowestFirst),
        );
        Self {
            macrostates,
            proved: Proved::default(),
            cores: Cores::default(),
            proving,
            refuting,
            balance: 0,
        }
    }

    /// Both inclusions share one search, so the first refutation of either is a shortest witness.
    fn begin(&mut self, question: Question, meter: &mut Meter) -> Result<Progress, LimitReached> {
        let [left, right] = self.macrostates.starts();
        let inclusions = [(Side::Left, left, right), (Side::Right, right, left)].into_iter();
        for (side, state, other) in
            inclusions.filter(|it| [Goal::Differ, Goal::Only(it.0)].contains(&question.goal))
        {
            let product =
                ProductState { state, macrostate: self.macrostates.singleton(other, meter)? };
            for exploration in [&mut self.refuting].into_iter().chain(&mut self.proving) {
                if let Some(refuted) =
                    exploration.assume(product, side, &self.macrostates, &self.proved, meter)?
                {
                    return Ok(Progress::Done(Some(
                        exploration.witness(refuted, question.alphabet),
                    )));
                }
            }
        }
        Ok(Progress::Unfinished)
    }

    /// Proves one product state outright, or replaces it by its successors.
    fn step(&mut self, alphabet: &Alphabet, meter: &mut Meter) -> Result<Progress, LimitReached> {
        let proving = self.proving.as_mut().filter(|_| self.balance <= 0);
        let is_proving = proving.is_some();
        let exploration = proving.unwrap_or(&mut self.refuting);
        let Some(product) = exploration.next_open() else { return Ok(Progress::Done(None)) };
        self.cores.try_to_prove(
            product,
            exploration.antichain_len(product),
            &mut self.macrostates,
            &mut self.proved,
            meter,
        )?;

        let before = meter.work();
        let refuted = exploration.expand_next(&mut self.macrostates, &self.proved, meter)?;
        let work = meter.work() - before;
        self.cores.earn(work);
        self.balance += work as i64 * if is_proving { 1 } else { -PROVING_SHARE };
        match refuted {
            Some(_) if is_proving => self.proving = None,
            Some(refuted) => {
                return Ok(Progress::Done(Some(exploration.witness(refuted, alphabet))));
            }
            None => {}
        }
        Ok(Progress::Unfinished)
    }

    fn bytes(&self) -> usize {
        let searches = self.refuting.bytes() + self.proving.as_ref().map_or(0, Exploration::bytes);
        self.macrostates.bytes() + self.proved.bytes() + searches
    }
}
