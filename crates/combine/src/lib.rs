//! The constructions that show regular languages to be closed under each operation.
//!
//! Union, intersection, difference and symmetric difference are one [`product`] of two DFAs. The
//! [`complement`] swaps a DFA's accepting states for the others. [`concat()`], [`star`] and [`reverse`]
//! join NFAs by ε-edges. States keep their names, so the result can be held beside the operands.
//!
//! ```
//! use nerode_automata::{Alphabet, Budget, Dfa, DfaState};
//! use nerode_combine::{Rule, product};
//!
//! let budget = Budget::default();
//! let counter = |modulus: usize| {
//!     let next = (1..=modulus).map(|it| DfaState::new(it % modulus)).collect();
//!     let accepting = (0..modulus).map(|it| it == 0).collect();
//!     Dfa::new(Alphabet::partition(['a'], [], budget).unwrap(), next, accepting).unwrap()
//! };
//! let both = product(&counter(2), &counter(3), Rule::Both, budget)?;
//! assert!(both.accepts("aaaaaa") && !both.accepts("aaaa"));
//! assert_eq!(both.name(both.start()).to_string(), "(D0,D0)");
//! # Ok::<(), nerode_automata::LimitReached>(())
//! ```

mod joined;
mod product;

pub use joined::{concat, reverse, star};
pub use product::{Rule, complement, product};
