//! The subset construction: ε-closure, move, and determinization, whole or on demand.
//!
//! ```
//! use nerode_automata::{Budget, NfaBuilder};
//!
//! // Strings over a and b that end in a.
//! let mut builder = NfaBuilder::default();
//! let [any, end] = builder.states();
//! builder.edge(any, 'a', any);
//! builder.edge(any, 'b', any);
//! builder.edge(any, 'a', end);
//! builder.accept(end);
//! let nfa = builder.build(any);
//!
//! let subsets = nerode_subset::determinize(&nfa, Budget::default())?;
//! let dfa = subsets.dfa();
//! assert!(dfa.accepts("ba") && !dfa.accepts("ab"));
//! let after_a = dfa.step(dfa.start(), 'a').unwrap();
//! assert_eq!(nfa.braced(subsets.nfa_states(after_a).iter()), "{0,1}");
//! # Ok::<(), nerode_automata::LimitReached>(())
//! ```

mod closure;
mod dense;
mod determinize;
mod epsilon_free;
mod graph;
mod lazy;
mod matcher;
mod sparse;
mod state_set;
mod steps;

pub use closure::{epsilon_closure, move_on};
pub use determinize::{Subsets, determinize};
pub use epsilon_free::remove_epsilons;
pub use lazy::LazyDfa;
pub use matcher::Matcher;
pub use nerode_automata as automata;
pub use state_set::StateSet;
