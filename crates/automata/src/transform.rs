//! One NFA from another, in linear time.

use nerode_alphabet::CharSet;

use crate::{Grouped, Label, Nfa, NfaBuilder, NfaState};

impl Nfa {
    /// The automaton of the same strings read backward. States keep their numbers, and a new start
    /// state comes last.
    #[must_use]
    pub fn reversed(&self) -> Self {
        let mut builder = NfaBuilder::default();
        let start = NfaState::new(self.state_count());
        self.accepting.iter().for_each(|&state| builder.epsilon(start, state));
        self.epsilons().iter().for_each(|edge| builder.epsilon(edge.to, edge.from));
        self.edges()
            .iter()
            .for_each(|edge| builder.edge_like(edge.to, self, edge.label, edge.from));
        builder.accept(self.start);
        builder.build(start)
    }

    /// The automaton of those accepted strings that use only characters of `universe`.
    #[must_use]
    pub fn restricted_to(&self, universe: &CharSet) -> Self {
        let sets: Vec<_> = self.sets.iter().map(|set| set.intersection(universe)).collect();
        let mut builder = NfaBuilder::default();
        for _ in self.states() {
            builder.state();
        }
        self.accepting.iter().for_each(|&state| builder.accept(state));
        self.epsilons().iter().for_each(|edge| builder.epsilon(edge.from, edge.to));
        for edge in self.edges() {
            match edge.label {
                Label::Char(c) if universe.contains(c) => builder.edge(edge.from, c, edge.to),
                Label::Char(_) => {}
                Label::Set(id) => builder.class_edge(edge.from, &sets[id.index()], edge.to),
            }
        }
        Self { names: self.names.clone(), ..builder.build(self.start) }
    }

    /// The automaton of the texts that have an accepted string somewhere in them.
    #[must_use]
    pub fn searching(&self) -> Self {
        let mut builder = NfaBuilder::default();
        let [before, after] = [0, 1].map(|i| NfaState::new(self.state_count() + i));
        self.epsilons().iter().for_each(|edge| builder.epsilon(edge.from, edge.to));
        self.edges()
            .iter()
            .for_each(|edge| builder.edge_like(edge.from, self, edge.label, edge.to));
        builder.class_edge(before, &CharSet::all(), before);
        builder.epsilon(before, self.start);
        self.accepting.iter().for_each(|&state| builder.epsilon(state, after));
        builder.class_edge(after, &CharSet::all(), after);
        builder.accept(after);
        Self { names: self.names.clone(), ..builder.build(before) }
    }

    /// The same automaton, whose tables and DFAs also have columns for `sets`, read or not.
    #[must_use]
    pub fn with_columns(mut self, sets: impl IntoIterator<Item = CharSet>) -> Self {
        for set in sets {
            self.sets.intern(&set);
        }
        self
    }

    /// Only the start state and the states on a path from it to acceptance, in the same order.
    #[must_use]
    pub fn trimmed(&self) -> Self {
        let epsilons = self.epsilons().iter().map(|edge| (edge.to.index(), edge.from));
        let edges = self.edges().iter().map(|edge| (edge.to.index(), edge.from));
        let sources = Grouped::new(self.state_count(), epsilons.chain(edges));
        let useful = self.spread(&self.accepting, |state| sources[state.index()].iter().copied());
        let reached = self.reached();

        let mut builder = NfaBuilder::default();
        let renumber = |state: NfaState| {
            let is_kept = reached[state.index()] && useful[state.index()];
            is_kept.then(|| match self.names.get(state.index()) {
                Some(Some(name)) => builder.named_state(name),
                _ => builder.state(),
            })
        };
        let kept: Vec<_> = self.states().map(renumber).collect();
        let both = |from: NfaState, to: NfaState| kept[from.index()].zip(kept[to.index()]);
        for (from, to) in self.epsilons().iter().filter_map(|edge| both(edge.from, edge.to)) {
            builder.epsilon(from, to);
        }
        for edge in self.edges() {
            if let Some((from, to)) = both(edge.from, edge.to) {
                builder.edge_like(from, self, edge.label, to);
            }
        }
        self.accepting.iter().filter_map(|it| kept[it.index()]).for_each(|it| builder.accept(it));
        builder.build(kept[self.start.index()].unwrap_or_default())
    }

    /// Whether it accepts no string.
    pub fn is_empty(&self) -> bool {
        let reached = self.reached();
        !self.accepting.iter().any(|state| reached[state.index()])
    }

    /// For each state, whether a path leads to it from the start.
    fn reached(&self) -> Vec<bool> {
        self.spread(&[self.start], |state| {
            let epsilons = self.epsilons_from(state).iter().map(|edge| edge.to);
            epsilons.chain(self.edges_from(state).iter().map(|edge| edge.to))
        })
    }

    /// For each state, whether steps by `next` lead to it from one of `seeds`.
    fn spread<I>(&self, seeds: &[NfaState], next: impl Fn(NfaState) -> I) -> Vec<bool>
    where
        I: Iterator<Item = NfaState>,
    {
        let (mut seen, mut stack) = (vec![false; self.state_count()], seeds.to_vec());
        while let Some(state) = stack.pop() {
            if !std::mem::replace(&mut seen[state.index()], true) {
                stack.extend(next(state));
            }
        }
        seen
    }
}
