//! Long counts, such as `.{0,200}`, and for each a loop that takes any number of its characters.
//!
//! Two threads in long counts make a search as large as the product of the counts. A claim that the loop succeeds
//! asks less than one about the count, and has one state. What is proved impossible with it is impossible.

use rustc_hash::FxHashMap;

use super::{Action, Program, State, StateId};

/// Where a thread stands in a long count.
#[derive(Clone, Copy)]
pub(crate) struct InCount {
    /// How many more characters it may take.
    pub(crate) left: usize,
    /// The loop that can stand for it.
    pub(crate) endless: StateId,
}

const SHORTEST_LONG_COUNT: usize = 8;

impl Program {
    /// A count is a chain of choices between one more character and one common exit.
    pub(super) fn add_loops(&mut self) {
        let mut links = FxHashMap::default();
        let mut ends = Vec::new();
        for (state, &choice) in self.states.iter().enumerate() {
            let State::Choice(first, second) = choice else { continue };
            for (again, exit) in [(first, second), (second, first)] {
                let State::Do(Action::Read(set), next) = self.states[again] else { continue };
                if links.insert((set, exit, next), state).is_none() && next == exit {
                    ends.push((set, exit));
                }
            }
        }
        self.first_loop = self.states.len();
        for (set, exit) in ends {
            let before = |&next: &StateId| links.get(&(set, exit, next)).copied();
            let chain = Vec::from_iter(std::iter::successors(before(&exit), before));
            if chain.len() >= SHORTEST_LONG_COUNT {
                let endless = self.states.len();
                self.counts.extend(
                    chain.iter().zip(1..).map(|(&it, left)| (it, InCount { left, endless })),
                );
                self.add(
                    [State::Choice(endless + 1, exit), State::Do(Action::Read(set), endless)],
                    self.units[exit],
                );
            }
        }
    }
}
