//! An NFA whose ε-edges may have a guard.

use crate::labels::LabelId;

/// "The assertion with this number holds here", or fails here.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Guard {
    pub(crate) assertion: usize,
    pub(crate) holds: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Step {
    Epsilon,
    Guard(Guard),
    Read(LabelId),
}

#[derive(Clone, Default)]
pub(crate) struct Guarded {
    pub(crate) start: usize,
    states: Vec<State>,
    edge_count: usize,
}

#[derive(Clone, Default)]
struct State {
    edges: Vec<(Step, usize)>,
    accepts: bool,
}

impl Guarded {
    pub(crate) fn state_count(&self) -> usize {
        self.states.len()
    }

    pub(crate) fn edges_from(&self, state: usize) -> &[(Step, usize)] {
        &self.states[state].edges
    }

    pub(crate) fn accepts(&self, state: usize) -> bool {
        self.states[state].accepts
    }

    pub(crate) fn guards(&self) -> impl Iterator<Item = Guard> {
        self.states.iter().flat_map(|state| &state.edges).filter_map(|edge| match edge.0 {
            Step::Guard(guard) => Some(guard),
            _ => None,
        })
    }

    pub(crate) fn add_state(&mut self, accepts: bool) -> usize {
        self.states.push(State { edges: Vec::new(), accepts });
        self.states.len() - 1
    }

    /// `to` may be a state that is still to be added.
    pub(crate) fn add_edge(&mut self, from: usize, step: Step, to: usize) {
        self.states[from].edges.push((step, to));
        self.edge_count += 1;
    }

    /// Puts a copy of `part` between two states.
    pub(crate) fn splice(&mut self, from: usize, part: &Self, to: usize) {
        let offset = self.state_count();
        self.add_edge(from, Step::Epsilon, offset + part.start);
        for state in &part.states {
            let copy = self.add_state(false);
            state.edges.iter().for_each(|&(step, next)| self.add_edge(copy, step, offset + next));
            if state.accepts {
                self.add_edge(copy, Step::Epsilon, to);
            }
        }
    }

    /// Like [`splice`](Self::splice), but a path that reads nothing leads to `if_empty`.
    pub(crate) fn splice_apart(&mut self, from: usize, part: &Self, to: usize, if_empty: usize) {
        if to == if_empty {
            return self.splice(from, part, to);
        }
        // Two copies. The first edge that reads leads from the first into the second.
        let offsets = [self.state_count(), self.state_count() + part.state_count()];
        self.add_edge(from, Step::Epsilon, offsets[0] + part.start);
        for (offset, exit) in offsets.into_iter().zip([if_empty, to]) {
            for state in &part.states {
                let copy = self.add_state(false);
                for &(step, next) in &state.edges {
                    let offset = if matches!(step, Step::Read(_)) { offsets[1] } else { offset };
                    self.add_edge(copy, step, offset + next);
                }
                if state.accepts {
                    self.add_edge(copy, Step::Epsilon, exit);
                }
            }
        }
    }

    /// Whether a path accepts without reading, if its guards let it.
    pub(crate) fn may_accept_at_once(&self) -> bool {
        let (mut seen, mut stack) = (vec![false; self.state_count()], vec![self.start]);
        while let Some(state) = stack.pop() {
            if self.accepts(state) {
                return true;
            }
            if !std::mem::replace(&mut seen[state], true) {
                let silent =
                    self.edges_from(state).iter().filter(|edge| !matches!(edge.0, Step::Read(_)));
                stack.extend(silent.map(|edge| edge.1));
            }
        }
        false
    }

    pub(crate) fn bytes(&self) -> usize {
        144 * self.states.len() + 24 * self.edge_count
    }
}

/// Finds ε-closures without clearing a table between them.
pub(crate) struct Closer<'a> {
    automaton: &'a Guarded,
    seen: Vec<usize>,
    search: usize,
}

impl<'a> Closer<'a> {
    pub(crate) fn new(automaton: &'a Guarded) -> Self {
        Self { automaton, seen: vec![0; automaton.state_count()], search: 0 }
    }

    /// Follows plain ε-edges and the `open` guards. Gives the sorted states reached that accept or
    /// have another kind of edge, and the work.
    pub(crate) fn close(&mut self, mut stack: Vec<usize>, open: &[Guard]) -> (Vec<usize>, usize) {
        self.search += 1;
        let (mut reached, mut work) = (Vec::new(), 16);
        while let Some(state) = stack.pop() {
            if std::mem::replace(&mut self.seen[state], self.search) == self.search {
                continue;
            }
            let edges = self.automaton.edges_from(state);
            work += 4 + edges.len();
            for &(step, to) in edges {
                if step == Step::Epsilon || matches!(step, Step::Guard(it) if open.contains(&it)) {
                    stack.push(to);
                }
            }
            if self.automaton.accepts(state) || edges.iter().any(|edge| edge.0 != Step::Epsilon) {
                reached.push(state);
            }
        }
        reached.sort_unstable();
        (reached, work)
    }
}
