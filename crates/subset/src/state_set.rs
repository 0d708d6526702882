//! A set of NFA states, one bit each.
//!
//! Whole-set operations go over the words: bitvec's own hash, equality and OR go bit by bit, at 30
//! to 100 times the cost. That needs the bits past the end to be zero, and nothing here sets them.

use std::hash::{Hash, Hasher};

use bitvec::vec::BitVec;
use nerode_automata::NfaState;

pub(crate) const WORD: usize = usize::BITS as usize;

/// A set of the states of one NFA. Sets that meet in an operation must be made for the same size.
#[derive(Clone, Debug, Eq)]
pub struct StateSet(BitVec);

impl StateSet {
    /// The empty set, for an NFA of `state_count` states.
    pub fn new(state_count: usize) -> Self {
        Self(BitVec::repeat(false, state_count))
    }

    /// The set of `states`, for an NFA of `state_count` states.
    pub fn of(state_count: usize, states: impl IntoIterator<Item = NfaState>) -> Self {
        let mut set = Self::new(state_count);
        for state in states {
            set.insert(state);
        }
        set
    }

    /// Adds `state`, and says whether it was new.
    #[inline]
    pub fn insert(&mut self, state: NfaState) -> bool {
        let (word, bit) =
            (&mut self.words_mut()[state.index() / WORD], 1 << (state.index() % WORD));
        std::mem::replace(word, *word | bit) & bit == 0
    }

    /// Takes `state` out.
    #[inline]
    pub fn remove(&mut self, state: NfaState) {
        self.words_mut()[state.index() / WORD] &= !(1 << (state.index() % WORD));
    }

    /// Whether `state` is a member.
    #[inline]
    pub fn contains(&self, state: NfaState) -> bool {
        self.words()[state.index() / WORD] >> (state.index() % WORD) & 1 == 1
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.words().iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.words().iter().all(|&word| word == 0)
    }

    /// The members, in order.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = NfaState> + '_ {
        ones(self.words().iter().copied()).map(NfaState::new)
    }

    /// Takes every member out.
    #[inline]
    pub fn clear(&mut self) {
        self.words_mut().fill(0);
    }

    /// Adds the members of `other`.
    #[inline]
    pub fn union_with(&mut self, other: &Self) {
        self.words_mut().iter_mut().zip(other.words()).for_each(|(word, other)| *word |= other);
    }

    /// Keeps only the members of `other`, and says whether any was lost.
    #[inline]
    pub fn intersect_with(&mut self, other: &Self) -> bool {
        let mut lost = 0;
        for (word, other) in self.words_mut().iter_mut().zip(other.words()) {
            lost |= *word & !other;
            *word &= other;
        }
        lost != 0
    }

    /// The members of both sets, in order.
    #[inline]
    pub fn common(&self, other: &Self) -> impl Iterator<Item = NfaState> {
        ones(self.words().iter().zip(other.words()).map(|(word, other)| word & other))
            .map(NfaState::new)
    }

    /// The memory that the set holds, which does not depend on its members.
    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(self.words())
    }

    #[inline]
    fn words(&self) -> &[usize] {
        self.0.as_raw_slice()
    }

    #[inline]
    fn words_mut(&mut self) -> &mut [usize] {
        self.0.as_raw_mut_slice()
    }
}

impl PartialEq for StateSet {
    fn eq(&self, other: &Self) -> bool {
        self.words() == other.words()
    }
}

impl Hash for StateSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words().hash(state);
    }
}

/// The positions of the set bits.
#[inline]
pub(crate) fn ones(words: impl Iterator<Item = usize>) -> impl Iterator<Item = usize> {
    words.enumerate().flat_map(|(i, mut rest)| {
        std::iter::from_fn(move || {
            let bit = (rest != 0).then(|| i * WORD + rest.trailing_zeros() as usize);
            rest &= rest.wrapping_sub(1);
            bit
        })
    })
}
