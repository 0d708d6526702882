//! Collects states and edges in any order, and sorts them into an [`Nfa`].

use nerode_alphabet::{CharSet, SetTable};

use crate::{Edge, EpsilonEdge, Grouped, Label, Nfa, NfaState};

/// Makes an [`Nfa`]. A state exists once it has been mentioned, and so do all with lower numbers.
#[derive(Clone, Debug, Default)]
pub struct NfaBuilder {
    states: usize,
    accepting: Vec<NfaState>,
    epsilons: Vec<EpsilonEdge>,
    edges: Vec<Edge>,
    sets: SetTable,
    names: Vec<Option<String>>,
}

impl NfaBuilder {
    /// Adds a state.
    #[inline]
    pub fn state(&mut self) -> NfaState {
        self.states += 1;
        NfaState::new(self.states - 1)
    }

    /// Adds several states: `let [p, q] = builder.states();`.
    #[inline]
    pub fn states<const N: usize>(&mut self) -> [NfaState; N] {
        std::array::from_fn(|_| self.state())
    }

    /// Adds a state that tables and pictures call `name`.
    pub fn named_state(&mut self, name: impl Into<String>) -> NfaState {
        self.names.resize(self.states, None);
        self.names.push(Some(name.into()));
        self.state()
    }

    /// Makes `state` accepting.
    pub fn accept(&mut self, state: NfaState) {
        self.mention(state, state);
        self.accepting.push(state);
    }

    /// Adds an edge that reads nothing.
    #[inline]
    pub fn epsilon(&mut self, from: NfaState, to: NfaState) {
        self.mention(from, to);
        self.epsilons.push(EpsilonEdge { from, to });
    }

    /// Adds an edge that reads `letter`.
    #[inline]
    pub fn edge(&mut self, from: NfaState, letter: char, to: NfaState) {
        self.mention(from, to);
        self.edges.push(Edge { from, label: Label::Char(letter), to });
    }

    /// Adds an edge that reads any character of `set`. An empty set adds no edge.
    pub fn class_edge(&mut self, from: NfaState, set: &CharSet, to: NfaState) {
        self.mention(from, to);
        if !set.is_empty() {
            let label = set.single().map_or_else(|| Label::Set(self.sets.intern(set)), Label::Char);
            self.edges.push(Edge { from, label, to });
        }
    }

    /// Adds an edge that reads what `label` reads in `source`.
    pub fn edge_like(&mut self, from: NfaState, source: &Nfa, label: Label, to: NfaState) {
        match label {
            Label::Char(letter) => self.edge(from, letter, to),
            Label::Set(id) => self.class_edge(from, &source.sets[id], to),
        }
    }

    /// About how much memory is held at the moment of building.
    #[inline]
    pub fn bytes(&self) -> usize {
        let edges = size_of_val(&self.edges[..]) + size_of_val(&self.epsilons[..]);
        2 * edges + 8 * self.states + self.sets.bytes() + 64 * self.names.len()
    }

    /// The automaton that starts at `start`.
    pub fn build(mut self, start: NfaState) -> Nfa {
        self.mention(start, start);
        self.accepting.sort_unstable();
        self.accepting.dedup();
        Nfa {
            start,
            accepting: self.accepting,
            epsilons: Grouped::new(
                self.states,
                self.epsilons.iter().map(|&it| (it.from.index(), it)),
            ),
            edges: Grouped::new(self.states, self.edges.iter().map(|&it| (it.from.index(), it))),
            sets: self.sets,
            names: self.names,
        }
    }

    #[inline]
    fn mention(&mut self, one: NfaState, other: NfaState) {
        self.states = self.states.max(one.max(other).index() + 1);
    }
}
