//! The subset construction, one state at a time.
//!
//! A subset is known by a key that is much smaller than its ε-closure: the edges it can read next,
//! and whether it accepts. Small NFAs keep keys in machine words, large ones as lists.

use nerode_automata::{Alphabet, DfaState, Nfa, NfaState};
use nerode_budget::{Budget, LimitReached, Meter};

use super::dense::{self, Dense};
use super::sparse::Sparse;
use crate::state_set::WORD;

/// A DFA whose states are made when they are first reached, and numbered in that order.
///
/// The alphabet must be at least as fine as the NFA's own, as [`Nfa::shared_alphabet`] gives.
#[derive(Clone, Debug, Default)]
pub struct LazyDfa {
    keys: Keys,
    start: DfaState,
}

#[derive(Clone, Debug)]
enum Keys {
    OneWord(Dense<1>),
    TwoWords(Dense<2>),
    FourWords(Dense<4>),
    EightWords(Dense<8>),
    Lists(Box<Sparse>),
}

/// Runs the same code on whichever form the keys have.
macro_rules! on_keys {
    ($keys:expr, $it:ident => $body:expr) => {
        match $keys {
            Keys::OneWord($it) => $body,
            Keys::TwoWords($it) => $body,
            Keys::FourWords($it) => $body,
            Keys::EightWords($it) => $body,
            Keys::Lists($it) => $body,
        }
    };
}

impl LazyDfa {
    /// The state of the empty subset.
    pub const DEAD: DfaState = DfaState::new(0);

    /// A DFA for `nfa` that has only its start and dead states so far.
    pub fn new(nfa: &Nfa, alphabet: &Alphabet, budget: Budget) -> Result<Self, LimitReached> {
        Self::with_marked(nfa, alphabet, &[], budget)
    }

    /// The start state.
    pub fn start(&self) -> DfaState {
        self.start
    }

    /// The number of states made so far.
    #[inline]
    pub fn state_count(&self) -> usize {
        on_keys!(&self.keys, keys => keys.len())
    }

    /// Whether `state` accepts.
    #[inline]
    pub fn is_accepting(&self, state: DfaState) -> bool {
        on_keys!(&self.keys, keys => keys.is_accepting(state))
    }

    /// Fills `row`, which has a place for each class, with the states that follow `state`.
    #[inline]
    pub fn expand(
        &mut self,
        state: DfaState,
        row: &mut [DfaState],
        meter: &mut Meter,
    ) -> Result<(), LimitReached> {
        on_keys!(&mut self.keys, keys => keys.expand(state, row, meter))
    }

    /// About how much memory the states hold.
    #[inline]
    pub fn bytes(&self) -> usize {
        on_keys!(&self.keys, keys => keys.bytes())
    }

    /// Subsets that differ in one of the `marked` states are kept apart.
    pub(crate) fn with_marked(
        nfa: &Nfa,
        alphabet: &Alphabet,
        marked: &[NfaState],
        budget: Budget,
    ) -> Result<Self, LimitReached> {
        let keys = match dense::bits_needed(nfa, marked).map(|bits| bits.div_ceil(WORD)) {
            Some(1) => Keys::OneWord(Dense::new(nfa, alphabet, marked, budget)?),
            Some(2) => Keys::TwoWords(Dense::new(nfa, alphabet, marked, budget)?),
            Some(3..=4) => Keys::FourWords(Dense::new(nfa, alphabet, marked, budget)?),
            Some(5..=8) => Keys::EightWords(Dense::new(nfa, alphabet, marked, budget)?),
            _ => Keys::Lists(Box::new(Sparse::new(nfa, alphabet, marked, budget)?)),
        };
        // The start follows the dead state, unless it is that state.
        let start = DfaState::new(on_keys!(&keys, keys => keys.len()) - 1);
        Ok(Self { keys, start })
    }

    /// Some NFA states of a subset, among them all its marked ones.
    pub(crate) fn members(&self, state: DfaState, nfa: &Nfa, marked: &[NfaState]) -> Vec<NfaState> {
        on_keys!(&self.keys, keys => keys.members(state, nfa, marked))
    }
}

impl Default for Keys {
    fn default() -> Self {
        Self::OneWord(Dense::default())
    }
}
