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
//! Simulation settles most product states at sight. So this wins when one side is a rewriting of the other,
//! however large their DFAs are in both directions: `[ab]*a[ab]{40}c[ab]{40}a[ab]*` against the same
//! with `(a*b*)*` for its loops.

mod cores;
mod cost;
mod exploration;
mod macrostates;
mod simulation;
#[cfg(test)]
mod simulation_tests;

use nerode_budget::{Budget, LimitReached, Meter, Stop};

use self::cores::Cores;
use self::exploration::{Exploration, Order, ProductState, Proved};
use self::macrostates::Macrostates;
use self::simulation::Simulation;
use super::{Method, Progress, Started};
use crate::Goal;
use crate::nfas::{Automata, Direction, Joint};
use crate::question::Question;

struct Antichains {
    direction: Direction,
    /// The first phase. Once the preorder is final, it moves into `inclusion`.
    simulation: Option<Simulation>,
    inclusion: Option<Inclusion>,
}

struct Inclusion {
    macrostates: Macrostates,
    proved: Proved,
    cores: Cores,
    exploration: Exploration,
}

pub(super) fn start(question: &mut Question, direction: Direction, budget: Budget) -> Started {
    if !question.goal.is_a_difference() {
        return Err(Stop::GaveUp);
    }
    let simulation =
        Simulation::new(Joint::new(question.automata(direction, budget)?, budget)?, budget)?;
    Ok(Box::new(Antichains { direction, simulation: Some(simulation), inclusion: None }))
}

impl Method for Antichains {
    fn advance(
        &mut self,
        question: &mut Question,
        meter: &mut Meter,
        allowance: u64,
    ) -> Result<Progress, Stop> {
        let automata = question.automata(self.direction, meter.budget())?;
        let is_settled =
            self.simulation.as_mut().map_or(Ok(false), |it| it.refine(meter, allowance))?;
        let mut progress = Progress::Unfinished;
        if let Some(simulation) = self.simulation.take_if(|_| is_settled) {
            let inclusion =
                self.inclusion.insert(Inclusion::new(Macrostates::new(simulation, meter)?));
            progress = inclusion.begin(automata, meter)?;
        }
        let Some(inclusion) = &mut self.inclusion else { return Ok(progress) };
        while matches!(progress, Progress::Unfinished) && meter.work() < allowance {
            meter.hold(inclusion.bytes())?;
            progress = inclusion.step(automata, meter)?;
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
        let exploration = Exploration::new(Order::ShallowestFirst);
        Self { macrostates, proved: Proved::default(), cores: Cores::default(), exploration }
    }

    /// Both inclusions share one search, so the first refutation of either is a shortest witness.
    fn begin(&mut self, automata: Automata, meter: &mut Meter) -> Result<Progress, LimitReached> {
        let [left, right] = self.macrostates.starts();
        let inclusions =
            [(Goal::OnlyLeft, left, right), (Goal::OnlyRight, right, left)].into_iter();
        for (goal, state, other) in
            inclusions.filter(|it| [Goal::Differ, it.0].contains(&automata.goal))
        {
            let product =
                ProductState { state, macrostate: self.macrostates.singleton(other, meter)? };
            let is_left = goal == Goal::OnlyLeft;
            if let Some(refuted) =
                self.exploration.assume(product, is_left, &self.macrostates, &self.proved, meter)?
            {
                return Ok(Progress::Done(Some(self.exploration.example(refuted, automata))));
            }
        }
        Ok(Progress::Unfinished)
    }

    /// Proves one product state outright, or replaces it by its successors.
    fn step(&mut self, automata: Automata, meter: &mut Meter) -> Result<Progress, LimitReached> {
        let Self { macrostates, proved, cores, exploration } = self;
        let Some(product) = exploration.next_open() else { return Ok(Progress::Done(None)) };
        cores.try_to_prove(
            product,
            exploration.antichain_len(product),
            macrostates,
            proved,
            meter,
        )?;

        let before = meter.work();
        let refuted = exploration.expand_next(macrostates, proved, meter)?;
        cores.earn(meter.work() - before);
        Ok(refuted.map_or(Progress::Unfinished, |it| {
            Progress::Done(Some(exploration.example(it, automata)))
        }))
    }

    fn bytes(&self) -> usize {
        self.macrostates.bytes() + self.proved.bytes() + self.exploration.bytes()
    }
}
