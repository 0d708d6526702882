//! Two position automata walked in step, with a machine word for each state.
//!
//! Each letter of a pattern is a *position*, and a DFA state is the set of positions that may be read
//! next (McNaughton and Yamada, 1960). In `(a|b)*ab` the start is {1,2,3}, and `a` leads to {1,2,3,4}. With
//! at most 63 positions a step is a few instructions, and no NFA is built. The walk is breadth first,
//! with readable letters first, so its witness is the one that the stages give.
//!
//! It wins on short patterns of plain letters, as courses and contests have them.

use std::hash::BuildHasher;

use nerode_budget::{Budget, Meter, Stop, cost};
use nerode_positions::{Masks, Moves, Positions};
use rustc_hash::FxBuildHasher;

use super::{Method, Progress, Started};
use crate::question::Question;
use crate::{Example, Goal};

/// The walk's memory, which is kept from one question to the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tables {
    masks: Box<[Masks; 2]>,
    moves: Box<Moves>,
    /// Each pair of states, with the entry and the letter that led to it.
    queue: Vec<([Positions; 2], u16, u8)>,
    /// A hash table of the pairs: each slot has an entry's number, counted over all questions. So the slots
    /// of earlier questions are free without being cleared.
    seen: Vec<u64>,
    entries_before: u64,
}

struct Walk;

/// Some tens of microseconds, after which the other methods are worth starting.
const MOST_PAIRS: usize = 1000;
const SLOTS: usize = 2048;

pub(super) fn start(question: &mut Question, _: Budget) -> Started {
    let (goal, patterns) = (question.goal, question.patterns()?);
    if goal != Goal::Differ || !patterns.are_bare() {
        return Err(Stop::GaveUp);
    }
    let [left, right] = &mut *patterns.tables.positions.get_or_insert_default().masks;
    if left.read(patterns.sources[0].tree) && right.read(patterns.sources[1].tree) {
        return Ok(Box::new(Walk));
    }
    Err(Stop::GaveUp)
}

impl Method for Walk {
    fn advance(
        &mut self,
        question: &mut Question,
        meter: &mut Meter,
        _: u64,
    ) -> Result<Progress, Stop> {
        let wants_example = question.wants_example;
        let tables = question.patterns()?.tables.positions.get_or_insert_default();
        let differ = tables.walk();
        meter.spend(cost::LOOKUP * tables.queue.len())?;
        let example = || if wants_example { tables.example() } else { Example::default() };
        Ok(Progress::Done(differ.ok_or(Stop::GaveUp)?.then(example)))
    }
}

impl Tables {
    /// Whether the two differ, unless there are too many pairs.
    fn walk(&mut self) -> Option<bool> {
        let [left, right] = &*self.masks;
        let differ = |pair: [Positions; 2]| pair[0].accepts() != pair[1].accepts();
        let start = [left.start(), right.start()];
        self.seen.resize(SLOTS, 0);
        self.entries_before += self.queue.len() as u64 + 1;
        self.queue.clear();
        let (queue, seen, before) = (&mut self.queue, &mut self.seen[..SLOTS], self.entries_before);
        let mut visit = |queue: &mut Vec<(_, _, _)>, entry: ([Positions; 2], u16, u8)| {
            let mut slot = FxBuildHasher.hash_one(entry.0) as usize % SLOTS;
            while let Some(known) = seen[slot].checked_sub(before) {
                if queue[known as usize].0 == entry.0 {
                    return false;
                }
                slot = (slot + 1) % SLOTS;
            }
            seen[slot] = before + queue.len() as u64;
            queue.push(entry);
            differ(entry.0)
        };
        let (mut done, mut differs) = (0, visit(queue, (start, 0, 0)));
        while !differs && let Some(&(pair, ..)) = queue.get(done) {
            if queue.len() > MOST_PAIRS {
                return None;
            }
            let moves = self.moves.leaving([left, right], pair);
            differs = moves.any(|(letter, next)| visit(queue, (next, done as u16, letter)));
            done += 1;
        }
        Some(differs)
    }

    /// The string that leads to the pair queued last.
    fn example(&self) -> Example {
        let (mut letters, mut index) = (Vec::new(), self.queue.len() - 1);
        let is_in_left = self.queue[index].0[0].accepts();
        while index > 0 {
            let (_, parent, letter) = self.queue[index];
            letters.push(char::from(letter));
            index = parent.into();
        }
        Example { text: letters.into_iter().rev().collect(), is_in_left }
    }
}
