//! The nondeterministic automaton.

use std::borrow::Cow;
use std::collections::BTreeMap;

use nerode_alphabet::{Alphabet, CharSet, SetId, SetTable};
use nerode_budget::{Budget, LimitReached};

use crate::{Grouped, NfaBuilder, NfaState};

/// A nondeterministic automaton with ε-edges, made by an [`NfaBuilder`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    pub(crate) start: NfaState,
    /// Sorted, without repeats.
    pub(crate) accepting: Vec<NfaState>,
    pub(crate) epsilons: Grouped<EpsilonEdge>,
    pub(crate) edges: Grouped<Edge>,
    pub(crate) sets: SetTable,
    /// May be shorter than the list of states. A state without a name goes by its number.
    pub(crate) names: Vec<Option<String>>,
}

/// An edge that reads one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// Where it starts.
    pub from: NfaState,
    /// What it reads.
    pub label: Label,
    /// Where it ends.
    pub to: NfaState,
}

/// An edge that reads nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EpsilonEdge {
    /// Where it starts.
    pub from: NfaState,
    /// Where it ends.
    pub to: NfaState,
}

/// What an [`Edge`] reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Label {
    /// This character.
    Char(char),
    /// Any character of a set in [`Nfa::sets`]. It has at least two.
    Set(SetId),
}

impl Nfa {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.edges.lists()
    }

    /// Every state, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = NfaState> + Clone + use<> {
        (0..self.state_count()).map(NfaState::new)
    }

    /// The start state.
    pub fn start(&self) -> NfaState {
        self.start
    }

    /// The accepting states, in order.
    pub fn accepting(&self) -> &[NfaState] {
        &self.accepting
    }

    /// Whether `state` accepts.
    #[inline]
    pub fn is_accepting(&self, state: NfaState) -> bool {
        self.accepting.binary_search(&state).is_ok()
    }

    /// The edges that read a character, ordered by the state they leave.
    pub fn edges(&self) -> &[Edge] {
        self.edges.all()
    }

    /// The ε-edges, ordered by the state they leave.
    pub fn epsilons(&self) -> &[EpsilonEdge] {
        self.epsilons.all()
    }

    /// The edges that leave `state` and read a character.
    #[inline]
    pub fn edges_from(&self, state: NfaState) -> &[Edge] {
        &self.edges[state.index()]
    }

    /// The ε-edges that leave `state`.
    #[inline]
    pub fn epsilons_from(&self, state: NfaState) -> &[EpsilonEdge] {
        &self.epsilons[state.index()]
    }

    /// The sets that labels refer to, and those added by [`with_columns`](Self::with_columns).
    pub fn sets(&self) -> &SetTable {
        &self.sets
    }

    /// The characters that `label` reads.
    pub fn chars(&self, label: Label) -> Cow<'_, CharSet> {
        match label {
            Label::Char(c) => Cow::Owned(c.into()),
            Label::Set(id) => Cow::Borrowed(&self.sets[id]),
        }
    }

    /// Whether `label` reads `c`.
    #[inline]
    pub fn reads(&self, label: Label, c: char) -> bool {
        match label {
            Label::Char(letter) => letter == c,
            Label::Set(id) => self.sets[id].contains(c),
        }
    }

    /// Each state that `state` has edges to, in order, with all the characters that lead there.
    pub fn merged_edges_from(&self, state: NfaState) -> Vec<(CharSet, NfaState)> {
        let mut ranges: BTreeMap<NfaState, Vec<_>> = BTreeMap::new();
        for edge in self.edges_from(state) {
            ranges.entry(edge.to).or_default().extend_from_slice(self.chars(edge.label).ranges());
        }
        ranges.into_iter().map(|(to, ranges)| (CharSet::from_ranges(ranges), to)).collect()
    }

    /// Whether it is a DFA: no ε-edge, and from each state at most one edge on each character.
    pub fn is_deterministic(&self) -> bool {
        self.epsilons().is_empty() && self.states().all(|state| self.choice_at(state).is_none())
    }

    /// A character on which `state` has edges to two states.
    pub fn choice_at(&self, state: NfaState) -> Option<char> {
        let edges = self.merged_edges_from(state);
        let mut ranges: Vec<_> = edges.iter().flat_map(|(set, _)| set.ranges()).collect();
        ranges.sort_unstable();
        let overlap = ranges.windows(2).find(|pair| pair[1].0 <= pair[0].1)?;
        CharSet::from(overlap[1].0..=overlap[0].1.min(overlap[1].1)).example()
    }

    /// The name given to `state`, or else its number.
    pub fn name(&self, state: NfaState) -> Cow<'_, str> {
        match self.names.get(state.index()) {
            Some(Some(name)) => name.into(),
            _ => state.index().to_string().into(),
        }
    }

    /// The classes of characters that this automaton reads and tells apart.
    pub fn alphabet(&self, budget: Budget) -> Result<Alphabet, LimitReached> {
        Self::shared_alphabet(&[self], budget)
    }

    /// The classes of characters that any of `nfas` reads, as finely as any of them needs.
    pub fn shared_alphabet(nfas: &[&Self], budget: Budget) -> Result<Alphabet, LimitReached> {
        let letters = nfas.iter().flat_map(|nfa| nfa.edges()).filter_map(|edge| match edge.label {
            Label::Char(c) => Some(c),
            Label::Set(_) => None,
        });
        Alphabet::partition(letters, nfas.iter().flat_map(|nfa| nfa.sets.iter()), budget)
    }

    /// About how much memory the automaton holds.
    pub fn bytes(&self) -> usize {
        self.edges.bytes() + self.epsilons.bytes() + self.sets.bytes() + 64 * self.names.len()
    }
}

/// One state that accepts nothing.
impl Default for Nfa {
    fn default() -> Self {
        NfaBuilder::default().build(NfaState::new(0))
    }
}
