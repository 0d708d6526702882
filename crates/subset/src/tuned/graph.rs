//! An NFA without its corridors, for closures by depth-first search.
//!
//! A corridor is a state that has one ε-edge and no other, and that neither accepts nor is marked.
//! Every other state is a place, and an edge into a corridor goes straight to the place after it.
//! The exits of a union of 10,000 words are a chain of 10,000 corridors, which would make the
//! closures of all its words quadratic.

use nerode_automata::{Label, Nfa, NfaState};

/// The number of a state that is not a corridor.
pub(crate) type Place = u32;

#[derive(Clone, Debug, Default)]
pub(crate) struct Graph<L> {
    pub(crate) start: Place,
    places: Vec<PlaceInfo>,
    edges: Vec<(L, Place)>,
    epsilons: Vec<Place>,
    search: u32,
}

/// All in one record, because on a large NFA each look-up misses the cache.
#[derive(Clone, Copy, Debug, Default)]
struct PlaceInfo {
    /// Where its edges start. They end where the next place's start.
    edges: u32,
    epsilons: u32,
    /// The number of the last search that saw it.
    seen: u32,
    state: NfaState,
    accepts: bool,
    /// It reads, accepts or is marked: it belongs in a subset's key.
    matters: bool,
}

/// One place in a search: a pop, a test of its mark, and the pushes of its ε-edges.
const VISIT_WORK: usize = 3;

/// For each state: a `PlaceInfo` of 20 bytes, and its entries in the lists of `find_places`.
const STATE_BYTES: usize = 32;

// What `find_places` holds for a corridor until its end is found.
const UNKNOWN: Place = Place::MAX;
const ON_THE_WAY: Place = Place::MAX - 1;

impl<L: Copy> Graph<L> {
    pub(crate) fn new(nfa: &Nfa, marked: &[NfaState], mut relabel: impl FnMut(Label) -> L) -> Self {
        let (mut places, place_of) = find_places(nfa, marked);
        let place = |state: NfaState| place_of[state.index()];
        nfa.accepting().iter().for_each(|&state| places[place(state) as usize].accepts = true);
        let (mut edges, mut epsilons) = (Vec::with_capacity(nfa.edges().len()), Vec::new());
        for info in &mut places {
            (info.edges, info.epsilons) = (edges.len() as u32, epsilons.len() as u32);
            for edge in nfa.edges_from(info.state) {
                edges.push((relabel(edge.label), place(edge.to)));
            }
            nfa.epsilons_from(info.state).iter().for_each(|edge| epsilons.push(place(edge.to)));
        }
        places.push(PlaceInfo {
            edges: edges.len() as u32,
            epsilons: epsilons.len() as u32,
            ..PlaceInfo::default()
        });
        Self { start: place(nfa.start()), places, edges, epsilons, search: 0 }
    }

    pub(crate) fn place_count(&self) -> usize {
        self.places.len() - 1
    }

    pub(crate) fn state(&self, place: Place) -> NfaState {
        self.places[place as usize].state
    }

    #[inline]
    pub(crate) fn edges_from(&self, place: Place) -> &[(L, Place)] {
        let place = place as usize;
        &self.edges[self.places[place].edges as usize..self.places[place + 1].edges as usize]
    }

    /// Empties `stack`, and appends to `key` the places that matter in its closure. Returns the work.
    #[inline]
    pub(crate) fn close(&mut self, stack: &mut Vec<Place>, key: &mut Vec<Place>) -> usize {
        if self.search == u32::MAX {
            self.places.iter_mut().for_each(|info| info.seen = 0);
            self.search = 0;
        }
        self.search += 1;
        let mut work = 0;
        while let Some(place) = stack.pop() {
            work += VISIT_WORK;
            let (end, info) =
                (self.places[place as usize + 1].epsilons, &mut self.places[place as usize]);
            if std::mem::replace(&mut info.seen, self.search) != self.search {
                if info.matters {
                    key.push(place);
                }
                self.epsilons[info.epsilons as usize..end as usize]
                    .iter()
                    .rev()
                    .for_each(|&next| stack.push(next));
            }
        }
        work
    }

    /// Whether the last closure held `place`.
    pub(crate) fn just_reached(&self, place: Place) -> bool {
        self.places[place as usize].seen == self.search
    }

    pub(crate) fn any_accepts(&self, places: &[Place]) -> bool {
        places.iter().any(|&place| self.places[place as usize].accepts)
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.places[..])
            + size_of_val(&self.edges[..])
            + size_of_val(&self.epsilons[..])
    }
}

/// The places, and for each state the place that it is or leads to.
fn find_places(nfa: &Nfa, marked: &[NfaState]) -> (Vec<PlaceInfo>, Vec<Place>) {
    let mut matters = vec![false; nfa.state_count()];
    let readers = nfa.edges().iter().map(|edge| &edge.from);
    readers.chain(nfa.accepting()).chain(marked).for_each(|state| matters[state.index()] = true);

    let mut places = Vec::with_capacity(nfa.state_count() + 1);
    let mut add = |state: NfaState| {
        places.push(PlaceInfo { state, matters: matters[state.index()], ..PlaceInfo::default() });
        places.len() as Place - 1
    };
    let is_place = |state: NfaState| matters[state.index()] || nfa.epsilons_from(state).len() != 1;
    let mut place_of = Vec::from_iter(
        nfa.states().map(|state| if is_place(state) { add(state) } else { UNKNOWN }),
    );
    let mut corridor = Vec::new();
    // Backward, because a pattern's corridors mostly lead to later states, which are then known.
    for mut state in (0..nfa.state_count()).rev().map(NfaState::new) {
        while place_of[state.index()] == UNKNOWN {
            place_of[state.index()] = ON_THE_WAY;
            corridor.push(state);
            state = nfa.epsilons_from(state)[0].to;
        }
        // A ring of corridors leads nowhere, and one of its states stands for it.
        let end = match place_of[state.index()] {
            ON_THE_WAY => add(state),
            place => place,
        };
        while let Some(state) = corridor.pop() {
            place_of[state.index()] = end;
        }
    }
    (places, place_of)
}

/// A bound on the memory that building the graph of `nfa` takes.
pub(crate) fn bytes_to_build(nfa: &Nfa) -> usize {
    nfa.bytes() + STATE_BYTES * nfa.state_count()
}
