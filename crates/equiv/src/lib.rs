//! Whether two automata accept the same language, and shortest strings that show how they differ.
//!
//! ```
//! use nerode_automata::{Budget, NfaBuilder};
//! use nerode_equiv::{Engine, Side, check};
//!
//! // Multiples of `n`, written in a's.
//! let multiples = |n: usize| {
//!     let mut builder = NfaBuilder::default();
//!     let ring: Vec<_> = (0..n).map(|_| builder.state()).collect();
//!     (0..n).for_each(|i| builder.edge(ring[i], 'a', ring[(i + 1) % n]));
//!     builder.accept(ring[0]);
//!     builder.build(ring[0])
//! };
//! let verdict = check(&multiples(4), &multiples(2), Engine::Auto, Budget::default())?;
//! let witness = verdict.witness().unwrap();
//! assert_eq!((witness.text(), witness.accepted_by()), ("aa", Side::Right));
//! # Ok::<(), nerode_automata::LimitReached>(())
//! ```

mod antichain;
mod checker;
mod findings;
mod joint;
#[cfg(test)]
mod method_tests;
mod pipeline;
mod polish;
mod product;
mod race;
mod search;
mod union_find;
mod verdict;
mod walk;

pub use checker::{Checker, Engine, check, compare};
pub use findings::{Findings, Region};
pub use nerode_automata as automata;
pub use pipeline::{StatePair, check_dfas, matching_states};
pub use search::{Effort, Goal, Progress, Rival, Sought};
pub use verdict::{Comparison, Relation, Side, Verdict, Witness};
