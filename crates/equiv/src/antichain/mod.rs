//! Inclusion by antichains, up to simulation (Abdulla, Chen, Holík, Mayr and Vojnar, 2010).
//!
//! Only one side is determinized. A claim says that one state's strings are all accepted by a set
//! of states of the other side, and a claim about a smaller set makes the one about a larger set
//! needless. Simulation settles most claims at sight when one pattern is a rewriting of the other,
//! however large their DFAs are in both directions.

mod claims;
mod cores;
mod sets;
mod simulation;

use nerode_budget::{Budget, LimitReached, Meter};

use self::claims::{Claim, Claims, Proved, Refuted};
use self::cores::Cores;
use self::sets::Sets;
use self::simulation::Simulation;
use crate::Side;
use crate::joint::Joint;
use crate::search::{Goal, Progress, Question, Search};

pub(crate) struct Antichains {
    simulation: Option<Simulation>,
    inclusion: Option<Inclusion>,
}

struct Inclusion {
    sets: Sets,
    claims: Claims,
    proved: Proved,
    cores: Cores,
}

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
        let mut refuted = None;
        if let Some(simulation) = self.simulation.take_if(|_| is_settled) {
            let inclusion = self.inclusion.insert(Inclusion::new(Sets::new(simulation, meter)?));
            refuted = inclusion.begin(question.goal, meter)?;
        }
        let Some(inclusion) = &mut self.inclusion else { return Ok(Progress::Unfinished) };
        while refuted.is_none() {
            if meter.work() >= allowance {
                return Ok(Progress::Unfinished);
            }
            let Some(claim) = inclusion.claims.next_open() else { return Ok(Progress::Done(None)) };
            refuted = inclusion.settle(claim, meter)?;
        }
        Ok(Progress::Done(refuted.map(|it| inclusion.claims.witness(it, question.alphabet))))
    }

    fn bytes(&self) -> usize {
        self.simulation.as_ref().map_or(0, Simulation::bytes)
            + self.inclusion.as_ref().map_or(0, Inclusion::bytes)
    }
}

impl Inclusion {
    fn new(sets: Sets) -> Self {
        Self { sets, claims: Claims::default(), proved: Proved::default(), cores: Cores::default() }
    }

    /// Both inclusions share one search, so the first refutation of either is a shortest witness.
    fn begin(&mut self, goal: Goal, meter: &mut Meter) -> Result<Option<Refuted>, LimitReached> {
        let [left, right] = self.sets.starts();
        for (side, state, other) in [(Side::Left, left, right), (Side::Right, right, left)] {
            if goal == Goal::Differ || goal == Goal::Only(side) {
                let claim = Claim { state, set: self.sets.singleton(other, meter)? };
                if let Some(refuted) =
                    self.claims.assume(claim, side, &self.sets, &self.proved, meter)?
                {
                    return Ok(Some(refuted));
                }
            }
        }
        Ok(None)
    }

    /// Proves `claim` outright, or replaces it by the claims that it rests on.
    fn settle(&mut self, claim: Claim, meter: &mut Meter) -> Result<Option<Refuted>, LimitReached> {
        meter.hold(self.bytes())?;
        self.cores.try_to_prove(
            claim,
            self.claims.rivals(claim),
            &mut self.sets,
            &mut self.proved,
            meter,
        )?;
        let before = meter.work();
        let refuted = self.claims.expand_next(&mut self.sets, &self.proved, meter);
        self.cores.earn(meter.work() - before);
        refuted
    }

    fn bytes(&self) -> usize {
        self.sets.bytes() + self.claims.bytes() + self.proved.bytes()
    }
}
