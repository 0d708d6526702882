//! Both NFAs determinized on demand and walked in step, breadth first.
//!
//! This is the cheapest method for each step, and the best whenever the DFAs are small. For
//! equivalence it skips a pair that follows from earlier ones by transitivity (Hopcroft and Karp,
//! 1971). The witness stays shortest: a string that tells such a pair apart also tells apart one of
//! the earlier pairs, and those are no deeper.

use nerode_automata::{Alphabet, DfaState};
use nerode_budget::{Budget, LimitReached, Meter};
use nerode_subset::LazyDfa;
use rustc_hash::FxHashSet;

use crate::search::{Goal, Progress, Question, Search, Trail};
use crate::union_find::UnionFind;
use crate::{Side, Witness};

type Pair = [DfaState; 2];

#[derive(Clone, Debug, Default)]
pub(crate) struct Walk {
    dfas: [LazyDfa; 2],
    rows: [Vec<DfaState>; 2],
    queue: Vec<(Pair, Trail)>,
    done: usize,
    /// For equivalence. The left's states are the even numbers, the right's the odd.
    assumed_equal: UnionFind,
    /// For the other goals, which are not symmetric or not transitive.
    seen: FxHashSet<Pair>,
}

impl Walk {
    pub(crate) fn new(question: Question, budget: Budget) -> Result<Self, LimitReached> {
        let mut walk = Self::default();
        walk.reset(question, budget)?;
        Ok(walk)
    }

    pub(crate) fn reset(&mut self, question: Question, budget: Budget) -> Result<(), LimitReached> {
        let [left, right] = &mut self.dfas;
        left.reset(question.nfas[0], question.alphabet, budget)?;
        right.reset(question.nfas[1], question.alphabet, budget.holding(left.bytes()))?;
        self.rows.iter_mut().for_each(|row| row.resize(question.alphabet.len(), LazyDfa::DEAD));
        self.queue.clear();
        self.done = 0;
        self.assumed_equal.clear();
        self.seen.clear();
        Ok(())
    }

    /// Queues `pair` if it is new and could lead to the goal. Says whether it meets the goal itself.
    #[inline]
    fn visit(&mut self, pair: Pair, trail: Trail, goal: Goal) -> bool {
        let [left_lives, right_lives] = pair.map(|state| state != LazyDfa::DEAD);
        let is_new = match goal {
            Goal::Differ => {
                (left_lives | right_lives)
                    && self.assumed_equal.union(2 * pair[0].index(), 2 * pair[1].index() + 1)
            }
            Goal::Only(Side::Left) => left_lives && self.seen.insert(pair),
            Goal::Only(Side::Right) => right_lives && self.seen.insert(pair),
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
    fn witness(&self, alphabet: &Alphabet) -> Witness {
        let (pair, trail) = self.queue[self.queue.len() - 1];
        trail.witness(|node| self.queue[node].1, alphabet, self.dfas[0].is_accepting(pair[0]))
    }
}

impl Search for Walk {
    fn advance(
        &mut self,
        question: Question,
        meter: &mut Meter,
        allowance: u64,
    ) -> Result<Progress, LimitReached> {
        let Question { alphabet, goal, .. } = question;
        if self.queue.is_empty() {
            self.make_room();
            if self.visit([self.dfas[0].start(), self.dfas[1].start()], Trail::root(), goal) {
                return Ok(Progress::Done(Some(self.witness(alphabet))));
            }
        }
        while let Some(&(pair, _)) = self.queue.get(self.done) {
            if meter.work() >= allowance {
                return Ok(Progress::Unfinished);
            }
            if self.done % 64 == 63 {
                meter.hold(self.bytes())?;
            }
            self.dfas[0].expand(pair[0], &mut self.rows[0], meter)?;
            self.dfas[1].expand(pair[1], &mut self.rows[1], meter)?;
            self.make_room();
            for class in alphabet.ids() {
                let next = [self.rows[0][class.index()], self.rows[1][class.index()]];
                if self.visit(next, Trail::new(self.done, class), goal) {
                    return Ok(Progress::Done(Some(self.witness(alphabet))));
                }
            }
            self.done += 1;
        }
        Ok(Progress::Done(None))
    }

    fn bytes(&self) -> usize {
        let pairs =
            size_of_val(&self.queue[..]) + self.assumed_equal.bytes() + 32 * self.seen.len();
        self.dfas[0].bytes() + self.dfas[1].bytes() + pairs
    }
}
