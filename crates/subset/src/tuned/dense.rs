//! Subsets of a small NFA, each in a few machine words.
//!
//! Bit 0 says that the subset accepts. Then comes a bit for each edge that reads a character, set
//! if the subset can take it, and a bit for each marked state. Closures are computed once, so a
//! move is an AND with the class's edges and an OR for each bit that is left.

use std::hash::{Hash, Hasher};

use bitvec::array::BitArray;
use indexmap::IndexSet;
use nerode_automata::{Alphabet, ClassId, DfaState, EpsilonEdge, Label, Nfa, NfaState};
use nerode_budget::{Budget, LimitReached, Meter, Stage};
use rustc_hash::FxBuildHasher;

use crate::LazyDfa;
use crate::state_set::{WORD, ones};

/// Closures by sweeps are quadratic at worst, which up to here is still only milliseconds.
const MOST_STATES_AND_EPSILONS: usize = 4096;

/// Hashing a key and looking it up, counted as a dozen ORs of short keys.
const LOOKUP_WORK: usize = 12;

/// An OR of two keys is one unit of work, and one more for each so many words.
const WORDS_PER_WORK: usize = 4;

/// Besides the key: its hash, and its share of an index that may be in the midst of doubling.
const ENTRY_BYTES: usize = 40;

/// The bits that a subset of `nfa` takes, unless the NFA is too large for this form.
pub(crate) fn bits_needed(nfa: &Nfa, marked: &[NfaState]) -> Option<usize> {
    let is_small = nfa.state_count() + nfa.epsilons().len() <= MOST_STATES_AND_EPSILONS;
    is_small.then_some(1 + nfa.edges().len() + marked.len())
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Dense<const N: usize> {
    /// The position in the table is the state's id.
    subsets: IndexSet<Bits<N>, FxBuildHasher>,
    /// For each class, the edges that read it.
    reading: Vec<Bits<N>>,
    /// For each edge's bit, the closure of the state it leads to.
    after: Vec<Bits<N>>,
}

impl<const N: usize> Dense<N> {
    pub(crate) fn new(
        nfa: &Nfa,
        alphabet: &Alphabet,
        marked: &[NfaState],
        budget: Budget,
    ) -> Result<Self, LimitReached> {
        budget.check(Stage::Subset, (alphabet.len() + nfa.state_count()) * size_of::<Bits<N>>())?;
        let mut reading = vec![Bits::NONE; alphabet.len()];
        // For each NFA state, its closure.
        let mut closures = vec![Bits::NONE; nfa.state_count()];
        for (edge, bit) in nfa.edges().iter().zip(1..) {
            closures[edge.from.index()].set(bit);
            let read = |class: ClassId| reading[class.index()].set(bit);
            match edge.label {
                Label::Char(c) => alphabet.class_of(c).into_iter().for_each(read),
                Label::Set(id) => alphabet.classes_in(&nfa.sets()[id]).into_iter().for_each(read),
            }
        }
        nfa.accepting().iter().for_each(|state| closures[state.index()].set(0));
        for (state, bit) in marked.iter().zip(1 + nfa.edges().len()..) {
            closures[state.index()].set(bit);
        }
        close(&mut closures, nfa);
        let mut after = vec![Bits::NONE];
        after.extend(nfa.edges().iter().map(|edge| closures[edge.to.index()]));
        let subsets = IndexSet::from_iter([Bits::NONE, closures[nfa.start().index()]]);
        Ok(Self { subsets, reading, after })
    }

    #[inline]
    pub(crate) fn expand(
        &mut self,
        state: DfaState,
        row: &mut [DfaState],
        meter: &mut Meter,
    ) -> Result<(), LimitReached> {
        let (subset, mut work) = (self.subsets[state.index()], row.len());
        for (slot, reading) in row.iter_mut().zip(&self.reading) {
            let mut next = Bits::NONE;
            for i in 0..N {
                let mut taken = subset.0.data[i] & reading.0.data[i];
                while taken != 0 {
                    // Follow the edge of the lowest bit, then clear that bit.
                    next.add(self.after[i * WORD + taken.trailing_zeros() as usize]);
                    taken &= taken - 1;
                    work += 1 + N / WORDS_PER_WORK;
                }
            }
            *slot = if next == Bits::NONE {
                LazyDfa::DEAD
            } else {
                work += LOOKUP_WORK;
                DfaState::new(self.subsets.insert_full(next).0)
            };
        }
        meter.spend(work)
    }

    #[inline]
    pub(crate) fn is_accepting(&self, state: DfaState) -> bool {
        self.subsets[state.index()].0.data[0] & 1 == 1
    }

    pub(crate) fn len(&self) -> usize {
        self.subsets.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.len() * (size_of::<Bits<N>>() + ENTRY_BYTES)
    }

    pub(crate) fn members(&self, state: DfaState, nfa: &Nfa, marked: &[NfaState]) -> Vec<NfaState> {
        let bits = ones(self.subsets[state.index()].0.data.into_iter());
        bits.filter_map(|bit| bit.checked_sub(1 + nfa.edges().len())).map(|i| marked[i]).collect()
    }
}

/// Lets each state's bits flow back along the ε-edges until nothing changes.
///
/// A few sweeps without a branch beat one depth-first search full of them. They alternate, because
/// in a pattern's NFA the edges into a part lead to lower numbers and those out of it to higher.
fn close<const N: usize>(closures: &mut [Bits<N>], nfa: &Nfa) {
    let mut pull = |gained: usize, edge: &EpsilonEdge| {
        let (there, here) = (closures[edge.to.index()], &mut closures[edge.from.index()]);
        let new = there
            .0
            .data
            .iter()
            .zip(here.0.data)
            .fold(0, |new, (there, here)| new | (there & !here));
        here.add(there);
        gained | new
    };
    let edges = nfa.epsilons();
    edges.iter().fold(0, &mut pull);
    while edges.iter().rev().fold(0, &mut pull) != 0 && edges.iter().fold(0, &mut pull) != 0 {}
}

/// Compared and hashed by the word, which bitvec itself does not do.
#[derive(Clone, Copy, Debug, Eq)]
struct Bits<const N: usize>(BitArray<[usize; N]>);

impl<const N: usize> Bits<N> {
    const NONE: Self = Self(BitArray::ZERO);

    #[inline]
    fn set(&mut self, bit: usize) {
        self.0.data[bit / WORD % N] |= 1 << (bit % WORD);
    }

    #[inline]
    fn add(&mut self, other: Self) {
        self.0.data.iter_mut().zip(other.0.data).for_each(|(word, other)| *word |= other);
    }
}

impl<const N: usize> PartialEq for Bits<N> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0.data.iter().zip(other.0.data).fold(0, |differ, (x, y)| differ | (x ^ y)) == 0
    }
}

impl<const N: usize> Hash for Bits<N> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.data.iter().for_each(|&word| state.write_usize(word));
    }
}
