//! The `auto` engine: a cheap search first, then every method in turn until one has the answer.
//!
//! Each method is exponential on some family that another finds easy, and nothing in a pair tells
//! which it is. Equal shares cost a small factor over the best choice. Shares are counted in work,
//! never in time, so the same method wins on every run, with the same witness.

use nerode_automata::Nfa;
use nerode_budget::{Budget, LimitReached, Meter, Resource, Stage};

use crate::antichain::Antichains;
use crate::polish::polish;
use crate::product::Product;
use crate::search::{Effort, Goal, Progress, Question, Rival, Search};
use crate::walk::Walk;

/// What the first walk may spend alone: enough for a short pair, or for a DFA no larger than its NFA.
const HEAD_START: u64 = 2_000;
const HEAD_START_PER_STATE: u64 = 40;

/// After a rival the first turns are this many head starts, enough for the simulation of small NFAs.
const SHARES_AFTER_A_RIVAL: u64 = 4;
const SHORT_WALK: u64 = 1 << 17;

/// Turns grow to this, a few milliseconds, and no further: the last turn of each loser is wasted.
const LONGEST_TURN: u64 = 1 << 20;

/// About how much memory setting up fills for each unit of work.
const BYTES_PER_WORK: u64 = 8;
/// The room for the first attempt. Smaller ones would mostly fail, and their work be lost.
const LEAST_ROOM: u64 = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Walk,
    Antichains,
    Product,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    /// On the reversed automata: `(a|b)*a(a|b){n}` then has a DFA of n states, not 2ⁿ.
    Backward,
}

/// The methods that can reach `goal`, in the order of their turns.
pub(crate) fn methods(goal: Goal) -> &'static [(Method, Direction)] {
    use Direction::{Backward, Forward};
    match goal {
        Goal::Both => {
            &[(Method::Walk, Backward), (Method::Product, Forward), (Method::Walk, Forward)]
        }
        _ => &[
            (Method::Walk, Backward),
            (Method::Antichains, Forward),
            (Method::Antichains, Backward),
            (Method::Walk, Forward),
        ],
    }
}

pub(crate) fn run(
    question: Question,
    effort: Effort,
    walk: &mut Walk,
    rival: Option<&mut dyn Rival>,
    whole: Budget,
) -> Result<Progress, LimitReached> {
    let budget = whole.holding(rival.as_ref().map_or(0, |rival| rival.bytes()));
    let states = (question.nfas[0].state_count() + question.nfas[1].state_count()) as u64;
    let head_start = HEAD_START + HEAD_START_PER_STATE * states;
    // What a short walk would settle, a rival has settled already.
    let is_short = rival.is_some() && head_start < SHORT_WALK;
    let (alone, share) =
        if is_short { (0, SHARES_AFTER_A_RIVAL * head_start) } else { (head_start, head_start) };
    let mut meter = budget.meter(Stage::Equivalence);
    let first =
        walk.reset(question, budget).and_then(|()| walk.advance(question, &mut meter, alone));
    let unfinished_walk = match budget.unless_memory(first)? {
        Some(done @ Progress::Done(_)) => return Ok(done),
        Some(Progress::Unfinished) => Some(std::mem::take(walk)),
        // It is out of memory, which the other methods now need.
        None => {
            *walk = Walk::default();
            None
        }
    };

    // A pattern against a copy of itself, or one that differs only in its parentheses.
    if question.goal != Goal::Both && question.nfas[0] == question.nfas[1] {
        return Ok(Progress::Done(None));
    }

    let mut runners: Vec<_> = methods(question.goal).iter().map(|&it| Runner::new(it)).collect();
    // The forward walk is last in turn, and goes on from where it stopped.
    if let Some((last, walk)) = runners.pop().zip(unfinished_walk) {
        runners.push(Runner { search: Some(Box::new(walk)), spent: meter.work(), ..last });
    }
    take_turns(question, runners, rival, share, effort, whole)
}

/// Gives each of `runners`, and the rival, the same growing `share` of work, until one has the answer.
pub(crate) fn take_turns(
    question: Question,
    mut runners: Vec<Runner>,
    mut rival: Option<&mut dyn Rival>,
    mut share: u64,
    effort: Effort,
    budget: Budget,
) -> Result<Progress, LimitReached> {
    let bytes = question.nfas[0].bytes() + question.nfas[1].bytes();
    budget.check(Stage::Equivalence, 3 * bytes)?;
    let (reversed, whole) = (question.nfas.map(Nfa::reversed), budget.holding(bytes));
    let backward = Question { nfas: reversed.each_ref(), ..question };
    while !runners.is_empty() {
        let budget = whole.holding(rival.as_ref().map_or(0, |rival| rival.bytes()));
        budget.check(Stage::Equivalence, 0)?;
        let mut i = 0;
        while i < runners.len() {
            let others = runners.iter().map(Runner::bytes).sum::<usize>() - runners[i].bytes();
            let mut meter = budget.holding(others).meter(Stage::Equivalence);
            let is_backward = runners[i].direction == Direction::Backward;
            let turn = runners[i].take_turn(
                if is_backward { backward } else { question },
                share,
                &mut meter,
            );
            match budget.unless_memory(turn)? {
                Some(Progress::Done(None)) => return Ok(Progress::Done(None)),
                Some(Progress::Done(Some(mut witness))) => {
                    drop(runners);
                    if is_backward {
                        witness.text = witness.text.chars().rev().collect();
                    }
                    if effort != Effort::VerdictOnly {
                        witness = polish(witness, question, backward.nfas, budget)?;
                    }
                    return Ok(Progress::Done(Some(witness)));
                }
                Some(Progress::Unfinished) => i += 1,
                // It is out of memory, and leaves what it had to the others.
                None => drop(runners.remove(i)),
            }
        }
        if let Some(rival) = &mut rival {
            let others = runners.iter().map(Runner::bytes).sum();
            if let done @ Progress::Done(_) = rival.take_turn(share, whole.holding(others))? {
                return Ok(done);
            }
        }
        if matches!(effort, Effort::AtMost(most) if share >= most) {
            return Ok(Progress::Unfinished);
        }
        share += (share / 2).min(LONGEST_TURN);
    }
    Err(LimitReached::new(Stage::Equivalence, Resource::Memory))
}

pub(crate) struct Runner {
    method: Method,
    direction: Direction,
    search: Option<Box<dyn Search>>,
    spent: u64,
    /// The share at which setting up is next tried.
    next_try: u64,
}

impl Runner {
    pub(crate) fn new((method, direction): (Method, Direction)) -> Self {
        Self { method, direction, search: None, spent: 0, next_try: 0 }
    }

    /// Works until it has spent `share` in all.
    fn take_turn(
        &mut self,
        question: Question,
        share: u64,
        meter: &mut Meter,
    ) -> Result<Progress, LimitReached> {
        if self.search.is_none() && share >= self.next_try {
            let room = share.saturating_mul(BYTES_PER_WORK).max(LEAST_ROOM);
            self.search = self.set_up(question, room, meter.budget())?;
            // An attempt that fails has filled all its room, and the next must wait until that is paid for.
            self.next_try = 2 * room / BYTES_PER_WORK;
            self.spent +=
                self.search.as_ref().map_or(room, |it| it.bytes() as u64) / BYTES_PER_WORK;
        }
        let Some(search) = &mut self.search else { return Ok(Progress::Unfinished) };
        let progress = search.advance(question, meter, share.saturating_sub(self.spent));
        self.spent += meter.work();
        progress
    }

    /// Setting up can be quadratic and cannot be put down halfway. Its time goes with the memory it
    /// fills, so it gets memory in step with its share, and is put off while that is too little.
    fn set_up(
        &self,
        question: Question,
        room: u64,
        budget: Budget,
    ) -> Result<Option<Box<dyn Search>>, LimitReached> {
        fn boxed(search: impl Search + 'static) -> Box<dyn Search> {
            Box::new(search)
        }
        let room = budget.at_most(usize::try_from(room).unwrap_or(usize::MAX));
        let search = match self.method {
            Method::Walk => Walk::new(question, room).map(boxed),
            Method::Antichains => Antichains::new(question, room).map(boxed),
            Method::Product => Product::new(question, room).map(boxed),
        };
        if room == budget { search.map(Some) } else { room.unless_memory(search) }
    }

    fn bytes(&self) -> usize {
        self.search.as_ref().map_or(0, |search| search.bytes())
    }
}
