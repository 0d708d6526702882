//! The one loop: in each round, every method works until it has spent that round's *share* in all.
//!
//! Shares grow by half, so n methods do about n times the work of the best one alone. They count work and
//! never time, so the same method wins on every run, with the same witness. A method that gives up or
//! runs out of memory leaves its memory to the others. Only when none is left is that a limit.

use nerode_budget::{Budget, LimitReached, Meter, Resource, Stage, Stop};

use crate::methods::{Entry, Input, METHODS, Method, Progress};
#[cfg(feature = "patterns")]
use crate::patterns::{Patterns, Tables};
use crate::question::Question;
use crate::{Example, Goal, Sides, Trace};

/// Answers one question after another in the same memory. No answer depends on an earlier question.
#[derive(Clone, Debug, Default)]
pub struct Decider {
    #[cfg(feature = "patterns")]
    tables: Tables,
    trace: Trace,
}

/// The first round's share is enough to find a short witness, whatever the size of the input.
const FIRST_SHARE: u64 = 8_000;

/// A turn grows to this, a few milliseconds, and no further: the last turn of each loser is wasted.
const LONGEST_TURN: u64 = 1 << 20;

/// About how much memory a method fills for each unit of work while it starts.
const BYTES_PER_WORK: u64 = 8;
/// The room for a first start. Smaller ones would mostly fail, and their work be lost.
const LEAST_ROOM: u64 = 1 << 20;

impl Decider {
    /// A shortest string that meets `goal`, if there is any.
    pub fn shortest(
        &mut self,
        sides: &dyn Sides,
        goal: Goal,
        budget: Budget,
    ) -> Result<Option<Example>, LimitReached> {
        self.answer(sides, goal, true, budget)
    }

    /// Whether any string meets `goal`. That can be far easier than to name one.
    pub fn exists(
        &mut self,
        sides: &dyn Sides,
        goal: Goal,
        budget: Budget,
    ) -> Result<bool, LimitReached> {
        Ok(self.answer(sides, goal, false, budget)?.is_some())
    }

    /// How the last question went.
    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    fn answer(
        &mut self,
        sides: &dyn Sides,
        goal: Goal,
        wants_example: bool,
        budget: Budget,
    ) -> Result<Option<Example>, LimitReached> {
        let mut question = Question {
            sides,
            goal,
            wants_example,
            #[cfg(feature = "patterns")]
            patterns: Patterns::of(sides, goal, &mut self.tables),
            nfas: None,
        };
        self.trace = Trace::default();
        let example = take_turns(&mut question, &mut self.trace, budget)?;
        let is_from_nfas = self.trace.winner.is_some_and(|it| METHODS[it].input == Input::Nfas);
        match (example, &mut question.nfas) {
            (Some(example), Some(nfas)) if is_from_nfas && wants_example => {
                nfas.polished(example, budget).map(Some)
            }
            (example, _) => Ok(example),
        }
    }
}

/// Where one method stands.
enum Seat {
    /// It has not started, and lets so many more turns pass.
    Waiting(u8),
    Working(Box<dyn Method>),
    /// It lacked the memory that the terms hold, and starts again once those are gone.
    CrowdedOut,
    Left,
}

fn take_turns(
    question: &mut Question,
    trace: &mut Trace,
    budget: Budget,
) -> Result<Option<Example>, LimitReached> {
    let mut seats: [_; METHODS.len()] = std::array::from_fn(|it| Seat::Waiting(METHODS[it].delay));
    let (mut share, mut limit) =
        (FIRST_SHARE, LimitReached::new(Stage::Equivalence, Resource::Memory));
    let is_able = |(entry, seat): (&Entry, &Seat), question: &Question| match (entry.input, seat) {
        (_, Seat::Left) => false,
        (_, Seat::CrowdedOut) if question.has_patterns() => false,
        (Input::Patterns, _) => question.has_patterns(),
        (Input::Nfas, _) => question.nfas.is_some(),
        (Input::Sides, _) => true,
    };
    while METHODS.iter().zip(&seats).any(|it| is_able(it, question)) {
        let had_nfas = question.nfas.is_some();
        for (index, entry) in METHODS.iter().enumerate() {
            if !is_able((entry, &seats[index]), question) || trace.spent[index] >= share {
                continue;
            }
            let others = seats.iter().map(Seat::bytes).sum::<usize>() - seats[index].bytes();
            let mut meter = budget
                .holding(others + question.bytes_beside(entry.input))
                .meter(entry.input.stage());
            let turn =
                seats[index].take_turn(entry, question, &mut meter, trace.spent[index], share);
            trace.spent[index] = meter.work();
            match turn {
                Ok(Progress::Unfinished) => {}
                Ok(Progress::Done(example)) => {
                    trace.winner = Some(index);
                    return Ok(example);
                }
                Err(Stop::GaveUp) => seats[index] = Seat::Left,
                Err(Stop::Limit(reached)) => {
                    budget.attempt(Err::<(), _>(reached))?;
                    limit = reached;
                    seats[index] =
                        if question.has_patterns() { Seat::CrowdedOut } else { Seat::Left };
                }
            }
        }
        share = (share + (share / 2).min(LONGEST_TURN)).max(least_share(question, had_nfas));
    }
    Err(limit)
}

/// A share that is too small for the input is wasted on every method. It is enough to go through the
/// patterns; then through a DFA that is no larger than the NFAs; and then for a simulation of small NFAs.
fn least_share(question: &Question, has_walked: bool) -> u64 {
    const PER_NODE: u64 = 6;
    const PER_STATE: u64 = 40;
    const PAIRS_OF_STATES_PER_WORK: u64 = 8;
    const MOST_FOR_A_SIMULATION: u64 = 1 << 18;
    let states = question.nfas.as_ref().map_or(0, |it| it.state_count() as u64);
    let simulation = (states * states / PAIRS_OF_STATES_PER_WORK).min(MOST_FOR_A_SIMULATION);
    let for_patterns =
        2 * FIRST_SHARE + (PER_NODE * question.node_count() as u64).min(LONGEST_TURN);
    for_patterns.max(PER_STATE * states + if has_walked { simulation } else { 0 })
}

impl Seat {
    fn take_turn(
        &mut self,
        entry: &Entry,
        question: &mut Question,
        meter: &mut Meter,
        spent: u64,
        share: u64,
    ) -> Result<Progress, Stop> {
        meter.spend(usize::try_from(spent).unwrap_or(usize::MAX))?;
        if let Self::Waiting(turns @ 1..) = self {
            *turns -= 1;
        } else if !matches!(self, Self::Working(_)) {
            // Starting can be quadratic, and cannot be put down halfway. Its time goes with the memory
            // that it fills, so it gets room in step with its share, and pays for what it has filled.
            let (budget, bytes) =
                (meter.budget(), share.saturating_mul(BYTES_PER_WORK).max(LEAST_ROOM));
            let room = budget.at_most(usize::try_from(bytes).unwrap_or(usize::MAX));
            let filled = match (entry.start)(question, room) {
                Err(Stop::Limit(limit)) if limit.resource == Resource::Memory && room != budget => {
                    room.memory()
                }
                method => {
                    *self = Self::Working(method?);
                    self.bytes()
                }
            };
            meter.spend(filled / BYTES_PER_WORK as usize)?;
        }
        match self {
            Self::Working(method) => method.advance(question, meter, share),
            _ => Ok(Progress::Unfinished),
        }
    }

    fn bytes(&self) -> usize {
        if let Self::Working(method) = self { method.bytes() } else { 0 }
    }
}
