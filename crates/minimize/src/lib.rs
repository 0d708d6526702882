//! A DFA to its minimal DFA, in O(n log n) for each class, with the blocks that were merged.
//!
//! The numbering is canonical: breadth first from the start, classes in order, the dead state last.
//! So two DFAs with the same alphabet and language have equal minimal DFAs, but for given names.
//!
//! Start with [`rounds`], in `rounds.rs`: Moore's algorithm, as it is worked by hand. [`minimize`]
//! reaches the same blocks sooner by Hopcroft's, in `hopcroft.rs`.
//!
//! ```
//! use nerode_automata::{Alphabet, Budget, Dfa, DfaState};
//!
//! // Counts a's modulo 4, and accepts the even counts.
//! let alphabet = Alphabet::partition(['a'], [], Budget::default())?;
//! let next = [1, 2, 3, 0].map(DfaState::new).to_vec();
//! let dfa = Dfa::new(alphabet, next, vec![true, false, true, false]).unwrap();
//!
//! let minimal = nerode_minimize::minimize(&dfa, Budget::default())?;
//! assert_eq!(minimal.dfa().state_count(), 2);
//! assert_eq!(minimal.block(minimal.dfa().start()), [0, 2].map(DfaState::new));
//! # Ok::<(), nerode_automata::LimitReached>(())
//! ```

mod hopcroft;
mod language;
mod minimal;
mod partition;
mod rounds;

pub use language::Language;
pub use minimal::{Minimal, minimize};
pub use nerode_automata as automata;
pub use rounds::{partitions, rounds};
