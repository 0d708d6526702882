//! The strings of a language: the first ones, how many there are, and a uniform sample.
//!
//! [`Strings`] lists them from an NFA. Counting needs a DFA, where each string has exactly one path.
//!
//! ```
//! use nerode_automata::{Alphabet, Budget, Dead, Dfa, DfaState};
//!
//! // Strings over a and b that end in b.
//! let budget = Budget::default();
//! let alphabet = Alphabet::partition(['a', 'b'], [], budget)?;
//! let dfa = Dfa::new(alphabet, [0, 1, 0, 1].map(DfaState::new).to_vec(), vec![false, true]).unwrap();
//!
//! let nfa = dfa.to_nfa(Dead::Hidden, budget)?;
//! let first: Result<Vec<_>, _> = nerode_strings::Strings::of(&nfa, budget)?.take(4).collect();
//! assert_eq!(first?, ["b", "ab", "bb", "aab"]);
//! assert_eq!(nerode_strings::count(&dfa, 65, budget)?.to_string(), "18446744073709551616");
//! # Ok::<(), nerode_strings::Error>(())
//! ```

mod count;
mod finite;
mod list;
mod sample;

pub use count::{count, counts};
pub use finite::is_finite;
pub use list::Strings;
use nerode_budget::LimitReached;
pub use num_bigint::BigUint;
pub use sample::Sample;

/// Why there is no count or sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// One multiplication of such numbers would outlast any deadline.
    #[error("counting needs numbers of over a million digits")]
    TooManyDigits,
    /// The budget ran out.
    #[error(transparent)]
    Limit(#[from] LimitReached),
}
