//! A shortest string of a term, by A*.
//!
//! A state waits with the length of its path plus the least length that its term can still match. That
//! sum is never too high, so the first accepting state to be taken ends a shortest string. Among equal
//! sums the longest path goes first, which leads straight down a long count.
//!
//! If any string will do, the path's length is left out of the sum, and no state is visited twice.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use nerode_budget::{Meter, Stop};
use nerode_terms::{Cell, Term};
use rustc_hash::FxHashMap;

use super::Found;
use crate::Derivatives;
use crate::blocks::Choice;

/// A search that can be put down and taken up again. It keeps its memory for the next one.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct BestFirst {
    sought: Sought,
    /// Any string will do, and a state is known to have one.
    is_certain: bool,
    states: Vec<State>,
    /// The sum, the path's length, and the state.
    queue: BinaryHeap<(Reverse<u64>, u32, Reverse<u32>)>,
    /// The length of the shortest known path to each term.
    reached: FxHashMap<Term, u32>,
    choices: Vec<Choice>,
    cases: Vec<Term>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[doc(hidden)]
pub enum Sought {
    #[default]
    Shortest,
    /// Only whether there is a string.
    Any,
}

#[derive(Clone, Copy, Debug)]
struct State {
    term: Term,
    parent: u32,
    cell: Cell,
}

/// With its places in the queue and the table, and room for them to grow.
const BYTES_PER_STATE: usize = 88;
/// In a meter's units: going through the table and the queue.
const WORK_PER_STATE: usize = 12;

impl BestFirst {
    /// Starts anew, for a term that is matched whole.
    pub fn restart(&mut self, term: Term, sought: Sought, derivatives: &mut Derivatives) {
        self.release(derivatives);
        (self.sought, self.is_certain) = (sought, false);
        self.add(State { term, parent: 0, cell: 0 }, 0, derivatives);
    }

    /// Forgets its states, and no longer counts them as held.
    pub(crate) fn release(&mut self, derivatives: &mut Derivatives) {
        derivatives.held = derivatives.held.saturating_sub(BYTES_PER_STATE * self.states.len());
        self.states.clear();
        self.queue.clear();
        self.reached.clear();
    }

    /// Goes on until there is an answer, or `meter` has counted `until`.
    pub fn advance(
        &mut self,
        derivatives: &mut Derivatives,
        meter: &mut Meter,
        until: u64,
    ) -> Result<Found, Stop> {
        while meter.work() < until {
            if self.is_certain {
                return Ok(Found::Any);
            }
            let Some((_, length, Reverse(parent))) = self.queue.pop() else {
                return Ok(Found::Nothing);
            };
            let term = self.states[parent as usize].term;
            if derivatives.terms[term].accepts_empty {
                return Ok(Found::Shortest(self.path(parent, length)));
            }
            // It has a string, and none is shorter. There is no use in starting on one that will not fit.
            if derivatives.terms[term].is_plain {
                meter
                    .hold(BYTES_PER_STATE.saturating_mul(derivatives.terms[term].least as usize))?;
            }
            meter.spend(WORK_PER_STATE)?;
            if self.sought == Sought::Shortest && self.reached[&term] < length {
                continue;
            }
            derivatives.choices(term, &mut self.choices, meter)?;
            for index in 0..self.choices.len() {
                let cell = self.choices[index].1;
                let term = derivatives.derivative_once(term, cell, meter)?;
                self.add(State { term, parent, cell }, length + 1, derivatives);
            }
        }
        Ok(Found::NotYet)
    }

    /// Queues each case of the state's term to which this is the shortest path so far.
    fn add(&mut self, state: State, length: u32, derivatives: &mut Derivatives) {
        let is_any = self.sought == Sought::Any;
        let counted = if is_any { 0 } else { length };
        derivatives.split(state.term, &mut self.cases);
        for term in self.cases.drain(..) {
            let known = self.reached.entry(term).or_insert(u32::MAX);
            if counted < *known {
                *known = counted;
                self.is_certain |= is_any && derivatives.terms.is_inhabited(term);
                let sum = u64::from(counted) + u64::from(derivatives.terms[term].least);
                self.queue.push((Reverse(sum), length, Reverse(self.states.len() as u32)));
                self.states.push(State { term, ..state });
                derivatives.held += BYTES_PER_STATE;
            }
        }
    }

    fn path(&self, last: u32, length: u32) -> Vec<Cell> {
        let state = |index: u32| self.states[index as usize];
        let back = std::iter::successors(Some(state(last)), |it| Some(state(it.parent)));
        let mut cells: Vec<_> = back.take(length as usize).map(|it| it.cell).collect();
        cells.reverse();
        cells
    }
}
