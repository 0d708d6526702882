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

use nerode_automata::Alphabet;
use nerode_budget::{Budget, LimitReached, Meter};

use self::claims::{Claim, Claims, Order, Proved};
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

/// Two searches over the same sets. Only the slower one finds shortest witnesses.
struct Inclusion {
    sets: Sets,
    proved: Proved,
    cores: Cores,
    /// Until it finds that there is nothing to prove.
    proving: Option<Claims>,
    refuting: Claims,
    /// The work of `proving`, less [`PROVING_SHARE`] times that of `refuting`.
    balance: i64,
}

/// Short witnesses are mostly found by the walks, so here a proof is the likelier outcome.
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
            let inclusion = self.inclusion.insert(Inclusion::new(Sets::new(simulation, meter)?));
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
    fn new(sets: Sets) -> Self {
        let (proving, refuting) =
            (Some(Claims::new(Order::SmallestFirst)), Claims::new(Order::ShallowestFirst));
        Self {
            sets,
            proved: Proved::default(),
            cores: Cores::default(),
            proving,
            refuting,
            balance: 0,
        }
    }

    /// Both inclusions share one search, so the first refutation of either is a shortest witness.
    fn begin(&mut self, question: Question, meter: &mut Meter) -> Result<Progress, LimitReached> {
        let [left, right] = self.sets.starts();
        let inclusions = [(Side::Left, left, right), (Side::Right, right, left)].into_iter();
        for (side, state, other) in
            inclusions.filter(|it| [Goal::Differ, Goal::Only(it.0)].contains(&question.goal))
        {
            let claim = Claim { state, set: self.sets.singleton(other, meter)? };
            for claims in [&mut self.refuting].into_iter().chain(&mut self.proving) {
                if let Some(refuted) =
                    claims.assume(claim, side, &self.sets, &self.proved, meter)?
                {
                    return Ok(Progress::Done(Some(claims.witness(refuted, question.alphabet))));
                }
            }
        }
        Ok(Progress::Unfinished)
    }

    /// Proves one claim outright, or replaces it by the claims that it rests on.
    fn step(&mut self, alphabet: &Alphabet, meter: &mut Meter) -> Result<Progress, LimitReached> {
        let proving = self.proving.as_mut().filter(|_| self.balance <= 0);
        let is_proving = proving.is_some();
        let claims = proving.unwrap_or(&mut self.refuting);
        let Some(claim) = claims.next_open() else { return Ok(Progress::Done(None)) };
        self.cores.try_to_prove(
            claim,
            claims.rivals(claim),
            &mut self.sets,
            &mut self.proved,
            meter,
        )?;

        let before = meter.work();
        let refuted = claims.expand_next(&mut self.sets, &self.proved, meter)?;
        let work = meter.work() - before;
        self.cores.earn(work);
        self.balance += work as i64 * if is_proving { 1 } else { -PROVING_SHARE };
        match refuted {
            Some(_) if is_proving => self.proving = None,
            Some(refuted) => return Ok(Progress::Done(Some(claims.witness(refuted, alphabet)))),
            None => {}
        }
        Ok(Progress::Unfinished)
    }

    fn bytes(&self) -> usize {
        let claims = self.refuting.bytes() + self.proving.as_ref().map_or(0, Claims::bytes);
        self.sets.bytes() + self.proved.bytes() + claims
    }
}
