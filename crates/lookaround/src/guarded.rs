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

    /// Puts a copy of `part` between two states. A path that reads nothing leads to `if_empty`.
    pub(crate) fn splice(&mut self, from: usize, part: &Self, to: usize, if_empty: usize) {
        // A copy for each exit. The first edge that reads leads from the first into the last.
        let exits = if to == if_empty { &[to][..] } else { &[if_empty, to] };
        let last = self.state_count() + (exits.len() - 1) * part.state_count();
        self.add_edge(from, Step::Epsilon, self.state_count() + part.start);
        for &exit in exits {
            let own = self.state_count();
            for state in &part.states {
                let copy = self.add_state(false);
                for &(step, next) in &state.edges {
                    let offset = if matches!(step, Step::Read(_)) { last } else { own };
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
        let (reached, _) = Closer::new(self).close(vec![self.start], |_| true);
        reached.into_iter().any(|state| self.accepts(state))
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

    /// Follows plain ε-edges and the open guards. Gives the sorted states reached that accept or
    /// have another kind of edge, and the work.
    pub(crate) fn close(
        &mut self,
        mut stack: Vec<usize>,
        is_open: impl Fn(Guard) -> bool,
    ) -> (Vec<usize>, usize) {
        self.search += 1;
        let (mut reached, mut work) = (Vec::new(), 16);
        while let Some(state) = stack.pop() {
            if std::mem::replace(&mut self.seen[state], self.search) == self.search {
                continue;
            }
            let edges = self.automaton.edges_from(state);
            work += 4 + edges.len();
            for &(step, to) in edges {
                if step == Step::Epsilon || matches!(step, Step::Guard(it) if is_open(it)) {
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
