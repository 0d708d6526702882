//! The subset construction: ε-closure, move, and determinization, whole or on demand.
//!
//! Start with [`textbook_determinize`], in `textbook.rs`: the construction as a course gives it,
//! from [`epsilon_closure`] and [`move_on`]. The rest of Nerode uses the faster forms in `tuned/`,
//! [`determinize`] and [`LazyDfa`], and the tests check those against the textbook's.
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

mod matcher;
mod state_set;
mod steps;
mod textbook;
mod tuned;

pub use matcher::Matcher;
pub use nerode_automata as automata;
pub use state_set::StateSet;
pub use textbook::{epsilon_closure, move_on, textbook_determinize};
pub use tuned::{LazyDfa, Subsets, determinize, remove_epsilons};
