//! Both NFAs determinized on demand and walked in step, breadth first.
//!
//! For equivalence it skips a pair that follows from earlier ones by transitivity (Hopcroft and Karp,
//! 1971). The witness stays shortest: a string that tells such a pair apart also tells apart one of
//! the earlier pairs, and those are no deeper.
//!
//! This is the cheapest method for each step, and wins whenever the DFAs are small in its direction.
//! `(a|b)*a(a|b){40}` has 2⁴¹ states forward, and 43 backward.

use nerode_automata::DfaState;
use nerode_budget::{Budget, Meter, Stop};
use nerode_subset::LazyDfa;
use rustc_hash::FxHashSet;

use super::union_find::UnionFind;
use super::{Method, Progress, Started};
use crate::Goal;
use crate::nfas::{Automata, Direction, Trail};
use crate::question::Question;

type Pair = [DfaState; 2];

struct Walk {
    direction: Direction,
    dfas: [LazyDfa; 2],
    rows: [Vec<DfaState>; 2],
    queue: Vec<(Pair, Trail)>,
    done: usize,
    /// For equivalence. The left's states are the even numbers, the right's the odd.
    assumed_equal: UnionFind,
    /// For the other goals, which are not symmetric or not transitive.
    seen: FxHashSet<Pair>,
}

/// An entry of `seen`, with its share of the empty slots.
const SEEN_BYTES: usize = 32;
const PAIRS_BETWEEN_CHECKS: usize = 64;

pub(super) fn start(question: &mut Question, direction: Direction, budget: Budget) -> Started {
    let Automata { nfas, alphabet, .. } = question.automata(direction, budget)?;
    let left = LazyDfa::new(nfas[0], alphabet, budget)?;
    let right = LazyDfa::new(nfas[1], alphabet, budget.holding(left.bytes()))?;
    Ok(Box::new(Walk {
        direction,
        dfas: [left, right],
        rows: [0, 1].map(|_| vec![LazyDfa::DEAD; alphabet.len()]),
        queue: Vec::new(),
        done: 0,
        assumed_equal: UnionFind::default(),
        seen: FxHashSet::default(),
    }))
}

impl Walk {
    /// Queues `pair` if it is new and could lead to the goal. Says whether it meets the goal itself.
    #[inline]
    fn visit(&mut self, pair: Pair, trail: Trail, goal: Goal) -> bool {
        let [left_lives, right_lives] = pair.map(|state| state != LazyDfa::DEAD);
        let is_new = match goal {
            Goal::Differ => {
                (left_lives | right_lives)
                    && self.assumed_equal.union(2 * pair[0].index(), 2 * pair[1].index() + 1)
            }
            Goal::OnlyLeft | Goal::Left => left_lives && self.seen.insert(pair),
            Goal::OnlyRight | Goal::Right => right_lives && self.seen.insert(pair),
            Goal::Both => left_lives && right_lives && self.seen.insert(pair),
        };
        if is_new {
            self.queue.push((pair, trail));
        }
        is_new && goal.is_met([0, 1].map(|side| self.dfas[side].is_accepting(pair[side])))
    }

    #[inline]
    fn make_room(&mut self) {
        self.assumed_equal.grow(2 * self.dfas[0].state_count().max(self.dfas[1].state_count()));
    }

    /// The string that leads to the pair queued last.
    fn found(&self, automata: Automata) -> Progress {
        let (pair, trail) = self.queue[self.queue.len() - 1];
        let is_in_left = self.dfas[0].is_accepting(pair[0]);
        Progress::Done(Some(trail.example(|node| self.queue[node].1, automata, is_in_left)))
    }
}

impl Method for Walk {
    fn advance(
        &mut self,
        question: &mut Question,
        meter: &mut Meter,
        share: u64,
    ) -> Result<Progress, Stop> {
        let automata = question.automata(self.direction, meter.budget())?;
        let Automata { alphabet, goal, .. } = automata;
        if self.queue.is_empty() {
            self.make_room();
            if self.visit([self.dfas[0].start(), self.dfas[1].start()], Trail::root(), goal) {
                return Ok(self.found(automata));
            }
        }
        while let Some(&(pair, _)) = self.queue.get(self.done) {
            if meter.work() >= share {
                return Ok(Progress::Unfinished);
            }
            if self.done.is_multiple_of(PAIRS_BETWEEN_CHECKS) {
                meter.hold(self.bytes())?;
            }
            self.dfas[0].expand(pair[0], &mut self.rows[0], meter)?;
            self.dfas[1].expand(pair[1], &mut self.rows[1], meter)?;
            self.make_room();
            for class in alphabet.ids() {
                let next = [self.rows[0][class.index()], self.rows[1][class.index()]];
                if self.visit(next, Trail::new(self.done, class), goal) {
                    return Ok(self.found(automata));
                }
            }
            self.done += 1;
        }
        Ok(Progress::Done(None))
    }

    fn bytes(&self) -> usize {
        let pairs = size_of_val(&self.queue[..])
            + self.assumed_equal.bytes()
            + SEEN_BYTES * self.seen.len();
        self.dfas[0].bytes() + self.dfas[1].bytes() + pairs
    }
}
