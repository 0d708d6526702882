//! An NFA without its corridors, for closures by depth-first search.
//!
//! A corridor is a state whose only business is one ε-edge. The exits of a union of 10,000 words
//! are a chain of 10,000 of them, which would make the closures of all its words quadratic.

use nerode_automata::{Grouped, Label, Nfa, NfaState};

/// The number of a state that is not a corridor.
pub(crate) type Place = u32;

#[derive(Clone, Debug, Default)]
pub(crate) struct Graph<L> {
    pub(crate) start: Place,
    pub(crate) places: Vec<PlaceInfo>,
    pub(crate) edges: Grouped<(L, Place)>,
    epsilons: Grouped<Place>,
    /// For each place, the number of the last search that saw it.
    seen: Vec<u64>,
    search: u64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PlaceInfo {
    pub(crate) state: NfaState,
    pub(crate) accepts: bool,
    /// It reads, accepts or is marked: it belongs in a subset's key.
    matters: bool,
}

const UNKNOWN: Place = Place::MAX;
const ON_THE_WAY: Place = Place::MAX - 1;

impl<L: Copy> Graph<L> {
    pub(crate) fn new(nfa: &Nfa, marked: &[NfaState], mut relabel: impl FnMut(Label) -> L) -> Self {
        let mut matters = vec![false; nfa.state_count()];
        let readers = nfa.edges().iter().map(|edge| &edge.from);
        readers
            .chain(nfa.accepting())
            .chain(marked)
            .for_each(|state| matters[state.index()] = true);

        let (mut places, mut place_of) = (Vec::new(), vec![UNKNOWN; nfa.state_count()]);
        let add = |places: &mut Vec<_>, state: NfaState| {
            places.push(PlaceInfo { state, accepts: false, matters: matters[state.index()] });
            places.len() as Place - 1
        };
        for state in
            nfa.states().filter(|&it| matters[it.index()] || nfa.epsilons_from(it).len() != 1)
        {
            place_of[state.index()] = add(&mut places, state);
        }
        let mut corridor = Vec::new();
        for mut state in nfa.states() {
            while place_of[state.index()] == UNKNOWN {
                place_of[state.index()] = ON_THE_WAY;
                corridor.push(state);
                state = nfa.epsilons_from(state)[0].to;
            }
            // A ring of corridors leads nowhere, and one of its states stands for it.
            let end = match place_of[state.index()] {
                ON_THE_WAY => add(&mut places, state),
                place => place,
            };
            corridor.drain(..).for_each(|state| place_of[state.index()] = end);
        }

        let place = |state: NfaState| place_of[state.index()];
        nfa.accepting().iter().for_each(|&state| places[place(state) as usize].accepts = true);
        let (mut edges, mut epsilons) = (Grouped::default(), Grouped::default());
        for &PlaceInfo { state, .. } in &places {
            edges.push(
                nfa.edges_from(state).iter().map(|edge| (relabel(edge.label), place(edge.to))),
            );
            epsilons.push(nfa.epsilons_from(state).iter().map(|edge| place(edge.to)));
        }
        let seen = vec![0; places.len()];
        Self { start: place(nfa.start()), places, edges, epsilons, seen, search: 0 }
    }

    /// Empties `stack`, and appends to `key` the places that matter in its closure. Returns the work.
    pub(crate) fn close(&mut self, stack: &mut Vec<Place>, key: &mut Vec<Place>) -> usize {
        self.search += 1;
        let mut work = 0;
        while let Some(place) = stack.pop() {
            work += 3;
            if std::mem::replace(&mut self.seen[place as usize], self.search) != self.search {
                if self.places[place as usize].matters {
                    key.push(place);
                }
                self.epsilons[place as usize].iter().rev().for_each(|&next| stack.push(next));
            }
        }
        work
    }

    /// Whether the last closure held `place`.
    pub(crate) fn just_reached(&self, place: Place) -> bool {
        self.seen[place as usize] == self.search
    }

    pub(crate) fn any_accepts(&self, places: &[Place]) -> bool {
        places.iter().any(|&place| self.places[place as usize].accepts)
    }

    pub(crate) fn bytes(&self) -> usize {
        16 * self.places.len() + self.edges.bytes() + self.epsilons.bytes()
    }
}

/// A bound on the memory that building the graph of `nfa` takes.
pub(crate) fn bytes_to_build(nfa: &Nfa) -> usize {
    nfa.bytes() + 16 * nfa.state_count()
}
