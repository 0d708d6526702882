//! The derivative of a claim: what it comes to once the next symbol is known, as a formula of claims about the
//! position after that. This is the alternating automaton's table, filled in on demand.

use indexmap::IndexSet;
use nerode_budget::{LimitReached, Meter, cost};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::formula::{self, Claim, Clause, Formula};
use crate::program::Program;
use crate::symbols::Symbol;
use crate::thread::{DEAD, End, Fact, Role, Step, Test, ThreadId, Threads};

/// The number of all that is known of a position: the next symbol, and the lookbehinds that hold.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Situation(u32);

pub(crate) struct Claims<'a> {
    pub(crate) threads: Threads<'a>,
    situations: IndexSet<(Symbol, Vec<ThreadId>), FxBuildHasher>,
    derivatives: FxHashMap<(Claim, Situation), Formula>,
    bytes: usize,
}

/// Why a derivative is not there yet.
enum Lack {
    /// It needs the derivative of this claim.
    Of(Claim),
    Limit(LimitReached),
}

/// An entry of a table that doubles as it grows.
const BYTES_PER_ENTRY: usize = 112;

impl<'a> Claims<'a> {
    pub(crate) fn new(program: &'a Program) -> Self {
        let (situations, derivatives) = Default::default();
        Self { threads: Threads::new(program), situations, derivatives, bytes: 0 }
    }

    pub(crate) fn situation(&mut self, symbol: Symbol, holding: &[ThreadId]) -> Situation {
        let (index, is_new) = self.situations.insert_full((symbol, holding.into()));
        self.bytes += usize::from(is_new) * (BYTES_PER_ENTRY + size_of_val(holding));
        Situation(index as u32)
    }

    /// The clauses of `given` together with the derivatives of all `claims`.
    pub(crate) fn all(
        &mut self,
        given: &[Claim],
        claims: &[Claim],
        situation: Situation,
        meter: &mut Meter,
    ) -> Result<Vec<Clause>, LimitReached> {
        let (mut common, mut forks) = (given.to_vec(), Vec::new());
        for &claim in claims {
            meter.spend(cost::STEP)?;
            let formula = self.derivative(claim, situation, meter)?;
            match formula.clauses() {
                [] => return Ok(Vec::new()),
                [only] => common.extend(only),
                _ => forks.push(formula),
            }
        }
        meter.spend(cost::LOOKUP + cost::STEP * common.len())?;
        let common = Vec::from_iter(formula::clause(common, &self.threads));
        forks
            .iter()
            .try_fold(common, |all, it| formula::product(&all, it.clauses(), &self.threads, meter))
    }

    /// A path may pass any number of states without reading, so this keeps its own stack.
    pub(crate) fn derivative(
        &mut self,
        claim: Claim,
        situation: Situation,
        meter: &mut Meter,
    ) -> Result<Formula, LimitReached> {
        if let Some(known) = self.derivatives.get(&(claim, situation)) {
            return Ok(known.clone());
        }
        let mut stack = vec![claim];
        while let Some(&top) = stack.last() {
            meter.spend(cost::LOOKUP)?;
            match self.derive(top, situation, meter) {
                Ok(formula) => {
                    self.bytes += BYTES_PER_ENTRY + formula.bytes();
                    meter.hold(self.bytes())?;
                    self.derivatives.insert((top, situation), formula);
                    stack.pop();
                }
                Err(Lack::Of(other)) => stack.push(other),
                Err(Lack::Limit(limit)) => return Err(limit),
            }
        }
        Ok(self.derivatives[&(claim, situation)].clone())
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes + self.threads.bytes()
    }

    fn derive(
        &mut self,
        claim: Claim,
        situation: Situation,
        meter: &mut Meter,
    ) -> Result<Formula, Lack> {
        let (id, kind): (_, fn(ThreadId) -> Claim) = match claim {
            Claim::Succeeds(id) => (id, Claim::Succeeds),
            Claim::Fails(id) => (id, Claim::Fails),
            Claim::Tracked(id) => (id, Claim::Tracked),
            _ => return Ok(Formula::True),
        };
        // What the claim comes to if the thread has no way on.
        let if_stuck = Formula::constant(claim != Claim::Succeeds(id));
        if id == DEAD {
            return Ok(if_stuck);
        }
        let (thread, program) = (self.threads.get(id), self.threads.program);
        let (symbol, units) =
            (self.situations[situation.0 as usize].0, program.units[thread.state]);
        if symbol.is_within_a_unit(units) {
            return Ok(Formula::of(claim));
        }
        let may_end =
            thread.end == End::Anywhere || (thread.end == End::OfText && symbol == Symbol::End);
        Ok(match self.threads.step(id) {
            Step::Read(set, next) => match symbol.letter(units) {
                Some(letter) if next != DEAD && program.sets[set].contains(letter) => {
                    Formula::of(kind(next))
                }
                _ => if_stuck,
            },
            Step::Accept if !may_end => if_stuck,
            Step::Accept | Step::Commit => match thread.role {
                Role::Leader { side, .. } => Formula::of(Claim::Ends(side)),
                Role::Tracker(start) => Formula::of(Claim::Holds(start)),
                Role::Plain => Formula::constant(claim == Claim::Succeeds(id)),
            },
            Step::Branch(branches) => {
                let mut whole = if_stuck;
                for (test, next) in branches.into_iter().flatten() {
                    let branch = self.branch(test, kind(next), situation, meter)?;
                    whole = match claim {
                        Claim::Succeeds(_) => whole.or(branch, meter)?,
                        _ => whole.and(branch, &self.threads, meter)?,
                    };
                }
                whole
            }
        })
    }

    /// The derivative of the claim `next`, for a thread that must pass `test` first.
    fn branch(
        &self,
        test: Option<Test>,
        next: Claim,
        situation: Situation,
        meter: &mut Meter,
    ) -> Result<Formula, Lack> {
        let known =
            |claim| self.derivatives.get(&(claim, situation)).cloned().ok_or(Lack::Of(claim));
        let Some(Test(fact, wanted)) = test else { return known(next) };
        let is = |value: bool| match fact {
            Fact::Ahead(thread) => {
                known(if value { Claim::Succeeds(thread) } else { Claim::Fails(thread) })
            }
            Fact::Behind(thread) => Ok(Formula::constant(
                self.situations[situation.0 as usize].1.contains(&thread) == value,
            )),
            Fact::Marked => Ok(Formula::of(Claim::Marked(value))),
        };
        let passing = |meter: &mut Meter| match is(wanted)? {
            Formula::False => Ok::<_, Lack>(Formula::False),
            passes => Ok(passes.and(known(next)?, &self.threads, meter)?),
        };
        Ok(match next {
            Claim::Succeeds(_) => passing(meter)?,
            Claim::Fails(_) => match is(!wanted)? {
                Formula::True => Formula::True,
                is_stopped => is_stopped.or(known(next)?, meter)?,
            },
            // A tracker must know which it is.
            _ => passing(meter)?.or(is(!wanted)?, meter)?,
        })
    }
}

impl From<LimitReached> for Lack {
    fn from(limit: LimitReached) -> Self {
        Self::Limit(limit)
    }
}
