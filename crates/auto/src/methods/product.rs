//! A common string, by breadth-first search of the product automaton, whose states are pairs of
//! NFA states.
//!
//! This is Rabin and Scott's construction for intersection (1959). It needs no determinization, so it is
//! quadratic, and wins where both walks are exponential: `[ab]*a[ab]{40}c[ab]{40}a[ab]*` against the same
//! with `b` and 41.

use indexmap::IndexMap;
use nerode_automata::NfaState;
use nerode_budget::{Budget, Meter, Stop};
use rustc_hash::FxBuildHasher;

use super::{Method, Progress, Started};
use crate::nfas::Direction::Forward;
use crate::nfas::{Joint, Trail};
use crate::question::Question;

/// Hashing a pair and looking it up: as much as a look-up of a small subset.
const PAIR_WORK: usize = 12;

/// For an edge of the left state, the binary search for the right state's edges of its class.
const EDGE_WORK: usize = 4;

/// An entry of `pairs`: 24 bytes with its hash, and its share of an index that may be doubling.
const PAIR_BYTES: usize = 56;

struct Product {
    joint: Joint,
    /// The pairs that were reached. Those from `done` on are the queue.
    pairs: IndexMap<[NfaState; 2], Trail, FxBuildHasher>,
    done: usize,
    /// How many edges of the current pair's left state have been followed. One pair can have
    /// millions of successors, so a turn must be able to end inside it.
    edges_done: usize,
}

pub(super) fn start(question: &mut Question, budget: Budget) -> Started {
    if question.goal.is_a_difference() {
        return Err(Stop::GaveUp);
    }
    let joint = Joint::new(question.automata(Forward, budget)?, budget)?;
    let pairs = [(joint.starts, Trail::root())].into_iter().collect();
    Ok(Box::new(Product { joint, pairs, done: 0, edges_done: 0 }))
}

impl Method for Product {
    fn advance(
        &mut self,
        question: &mut Question,
        meter: &mut Meter,
        share: u64,
    ) -> Result<Progress, Stop> {
        let automata = question.automata(Forward, meter.budget())?;
        while let Some((&[left, right], &trail)) = self.pairs.get_index(self.done) {
            if self.joint.accepting.contains(left) && self.joint.accepting.contains(right) {
                return Ok(Progress::Done(Some(trail.example(
                    |node| self.pairs[node],
                    automata,
                    true,
                ))));
            }
            let right_edges = self.joint.edges_from(right);
            for &(class, left_to) in &self.joint.edges_from(left)[self.edges_done..] {
                if meter.work() >= share {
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
