//! A common string, by breadth-first search of the product automaton, whose states are pairs of
//! NFA states.
//!
//! This needs no determinization, so it is quadratic where both walks are exponential.

use indexmap::IndexMap;
use nerode_automata::NfaState;
use nerode_budget::{Budget, LimitReached, Meter};
use rustc_hash::FxBuildHasher;

use crate::joint::Joint;
use crate::search::{Progress, Question, Search, Trail};

// The weights of work are estimates, on the scale that the other methods use. No step was timed alone.

/// Hashing a pair and looking it up: as much as a look-up of a small subset.
const PAIR_WORK: usize = 12;

/// For an edge of the left state, the binary search for the right state's edges of its class.
const EDGE_WORK: usize = 4;

/// An entry of `pairs`: 24 bytes with its hash, and its share of an index that may be doubling.
const PAIR_BYTES: usize = 56;

pub(crate) struct Product {
    joint: Joint,
    /// The pairs that were reached. Those from `done` on are the queue.
    pairs: IndexMap<[NfaState; 2], Trail, FxBuildHasher>,
    done: usize,
    /// How many edges of the current pair's left state have been followed. One pair can have
    /// millions of successors, so a turn must be able to end inside it.
    edges_done: usize,
}

impl Product {
    pub(crate) fn new(question: Question, budget: Budget) -> Result<Self, LimitReached> {
        let joint = Joint::new(question, budget)?;
        let pairs = [(joint.starts, Trail::root())].into_iter().collect();
        Ok(Self { joint, pairs, done: 0, edges_done: 0 })
    }
}

impl Search for Product {
    fn advance(
        &mut self,
        question: Question,
        meter: &mut Meter,
        allowance: u64,
    ) -> Result<Progress, LimitReached> {
        while let Some((&[left, right], &trail)) = self.pairs.get_index(self.done) {
            if self.joint.accepting.contains(left) && self.joint.accepting.contains(right) {
                let witness = trail.witness(|node| self.pairs[node], question.alphabet, true);
                return Ok(Progress::Done(Some(witness)));
            }
            let right_edges = self.joint.edges_from(right);
            for &(class, left_to) in &self.joint.edges_from(left)[self.edges_done..] {
                if meter.work() >= allowance {
                    return Ok(Progress::Unfinished);
                }
                let first = right_edges.partition_point(|edge| edge.0 < class);
                for &(_, right_to) in right_edges[first..].iter().take_while(|edge| edge.0 == class)
                {
                    self.pairs.entry([left_to, right_to]).or_insert(Trail::new(self.done, class));
                    meter.spend(PAIR_WORK)?;
                }
                meter.spend(EDGE_WORK)?;
                meter.hold(self.bytes())?;
                self.edges_done += 1;
            }
            (self.done, self.edges_done) = (self.done + 1, 0);
        }
        Ok(Progress::Done(None))
    }

    fn bytes(&self) -> usize {
        self.joint.bytes() + PAIR_BYTES * self.pairs.len()
    }
}
