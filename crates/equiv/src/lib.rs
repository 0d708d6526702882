//! Whether two automata accept the same language, and shortest strings that show how they differ.
//!
//! Start with [`check_dfas`], in `product.rs`: it walks two DFAs in step, and is the whole stage.
//! `engine.rs` only offers the same for NFAs, by way of the earlier stages or of the `auto` crate.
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

mod engine;
mod findings;
mod product;
mod verdict;

pub use engine::{Checker, Engine, check, compare};
pub use findings::{Findings, Region};
pub use nerode_automata as automata;
pub use product::{StatePair, check_dfas, matching_states};
pub use verdict::{Comparison, Relation, Side, Verdict, Witness};
