//! Subsets of a large NFA, each as a list in one shared vector.
//!
//! A bit for every state would cost the NFA's size for each subset, however few its members. The
//! lists are not sorted: the hash ignores order, and equality is read off the closure's own marks.

use indexmap::IndexMap;
use indexmap::map::RawEntryApiV1;
use indexmap::map::raw_entry_v1::RawEntryMut;
use nerode_automata::{Alphabet, ClassId, DfaState, Grouped, Label, Nfa, NfaState};
use nerode_budget::{Budget, LimitReached, Meter, Stage};
use rustc_hash::FxBuildHasher;

use super::graph::{self, Graph, Place};
use crate::LazyDfa;

/// One target of a move: it is pushed on its class's list, and later taken off.
const TARGET_WORK: usize = 2;

/// Finding a key's state, apart from its closure. On a large NFA this mostly misses the cache.
const LOOKUP_WORK: usize = 16;

/// An entry of `subsets`: 24 bytes with its hash, and its share of an index that may be doubling.
const ENTRY_BYTES: usize = 56;

#[derive(Clone, Debug, Default)]
pub(crate) struct Sparse {
    /// Each edge carries the number of a list in `classes`.
    graph: Graph<u32>,
    classes: Grouped<ClassId>,
    class_count: usize,
    /// Each state's key, and whether it accepts.
    states: Vec<(Key, bool)>,
    /// The state for each key of one place, or `DEAD` if there is none yet. In a list of words nearly
    /// all keys are such, and this spares them the hash table.
    alone: Vec<DfaState>,
    /// The state for each other key.
    subsets: IndexMap<Key, DfaState, FxBuildHasher>,
    members: Vec<Place>,
    /// For each class, where the subset being expanded moves.
    moves: Vec<Vec<Place>>,
}

/// A range of `members`.
#[derive(Clone, Copy, Debug)]
struct Key {
    start: u32,
    len: u32,
}

impl Key {
    fn of(self, members: &[Place]) -> &[Place] {
        &members[self.start as usize..][..self.len as usize]
    }
}

impl Sparse {
    pub(crate) fn new(
        nfa: &Nfa,
        alphabet: &Alphabet,
        marked: &[NfaState],
        budget: Budget,
    ) -> Result<Self, LimitReached> {
        budget.check(Stage::Subset, graph::bytes_to_build(nfa))?;
        // First a list for each class alone, then an empty one, then one for each set.
        let mut classes = Grouped::default();
        alphabet.ids().for_each(|class| classes.push([class]));
        classes.push([]);
        for set in nfa.sets().iter() {
            classes.push(alphabet.classes_in(set));
            budget.check(Stage::Subset, classes.bytes())?;
        }
        let graph = Graph::new(nfa, marked, |label| match label {
            Label::Char(c) => alphabet.class_of(c).map_or(alphabet.len(), ClassId::index) as u32,
            Label::Set(id) => (alphabet.len() + 1 + id.index()) as u32,
        });
        let (alone, class_count) = (vec![LazyDfa::DEAD; graph.place_count()], alphabet.len());
        let mut sparse = Self { graph, classes, class_count, alone, ..Self::default() };
        sparse.intern(&mut Vec::new());
        sparse.intern(&mut vec![sparse.graph.start]);
        Ok(sparse)
    }

    pub(crate) fn expand(
        &mut self,
        state: DfaState,
        row: &mut [DfaState],
        meter: &mut Meter,
    ) -> Result<(), LimitReached> {
        // A limit drops the lists half filled, and the next call makes new ones.
        let mut moves = std::mem::take(&mut self.moves);
        moves.resize_with(self.class_count, Vec::new);
        let (held, members_before, mut pending) = (self.bytes(), self.members.len(), 0);
        for &place in self.key(state) {
            for &(label, to) in self.graph.edges_from(place) {
                let classes = &self.classes[label as usize];
                classes.iter().for_each(|class| moves[class.index()].push(to));
                pending += classes.len();
            }
            meter.hold(held + pending * size_of::<Place>())?;
        }
        meter.spend(row.len() + TARGET_WORK * pending)?;
        for (slot, targets) in row.iter_mut().zip(&mut moves) {
            *slot = LazyDfa::DEAD;
            if !targets.is_empty() {
                let (next, work) = self.intern(targets);
                *slot = next;
                meter.spend(work)?;
                meter.hold(held + size_of_val(&self.members[members_before..]))?;
            }
        }
        self.moves = moves;
        Ok(())
    }

    pub(crate) fn is_accepting(&self, state: DfaState) -> bool {
        self.states[state.index()].1
    }

    pub(crate) fn len(&self) -> usize {
        self.states.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        let keys = size_of_val(&self.members[..])
            + size_of_val(&self.alone[..])
            + size_of_val(&self.states[..])
            + ENTRY_BYTES * self.subsets.len();
        self.graph.bytes() + self.classes.bytes() + keys
    }

    pub(crate) fn members(&self, state: DfaState, _: &Nfa, _: &[NfaState]) -> Vec<NfaState> {
        self.key(state).iter().map(|&place| self.graph.state(place)).collect()
    }

    fn key(&self, state: DfaState) -> &[Place] {
        self.states[state.index()].0.of(&self.members)
    }

    /// The state for the closure of `targets`, which is emptied, and the work that took.
    fn intern(&mut self, targets: &mut Vec<Place>) -> (DfaState, usize) {
        let start = self.members.len();
        let work = LOOKUP_WORK + self.graph.close(targets, &mut self.members);
        let new = &self.members[start..];
        let (key, fresh) =
            (Key { start: start as u32, len: new.len() as u32 }, DfaState::new(self.len()));
        let state = if let [only] = *new {
            let known = &mut self.alone[only as usize];
            *known = if *known == LazyDfa::DEAD { fresh } else { *known };
            *known
        } else {
            let hash = new.iter().fold(0, |sum: u64, &place| sum.wrapping_add(scatter(place)));
            let is_same = |old: &Key| {
                old.len == key.len
                    && old.of(&self.members).iter().all(|&place| self.graph.just_reached(place))
            };
            match self.subsets.raw_entry_mut_v1().from_hash(hash, is_same) {
                RawEntryMut::Occupied(entry) => *entry.get(),
                RawEntryMut::Vacant(entry) => *entry.insert_hashed_nocheck(hash, key, fresh).1,
            }
        };
        if state == fresh {
            self.states.push((key, self.graph.any_accepts(new)));
        } else {
            self.members.truncate(start);
        }
        (state, work)
    }
}

/// Not linear in `place`, or all sets with the same sum would collide.
fn scatter(place: Place) -> u64 {
    // 2⁶⁴ divided by the golden ratio, the usual multiplier of Fibonacci hashing.
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed = (u64::from(place) + 1).wrapping_mul(ODD);
    (mixed ^ mixed >> 32).wrapping_mul(ODD)
}
