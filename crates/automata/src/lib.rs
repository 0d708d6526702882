//! The [`Nfa`] and [`Dfa`] types, and their tables as text.
//!
//! Both are immutable, and each has its own type of state id. An NFA's edges carry characters or
//! sets of them, so it needs no alphabet until it is determinized.
//!
//! ```
//! use nerode_automata::NfaBuilder;
//!
//! let mut builder = NfaBuilder::default();
//! let [start, end] = builder.states();
//! builder.edge(start, 'a', start);
//! builder.epsilon(start, end);
//! builder.accept(end);
//! let nfa = builder.build(start);
//!
//! let table = "\
//! NFA: 2 states, start 0, accepting {1}
//!    state  a    ε
//! →  0      {0}  {1}
//! *  1      -    -
//! ";
//! assert_eq!(nfa.to_string(), table);
//! ```

mod builder;
mod dfa;
mod edge_list;
mod grouped;
mod ids;
mod names;
mod nfa;
mod table;
mod text;
mod transform;

pub use builder::NfaBuilder;
pub use dfa::{Dead, Dfa};
pub use grouped::Grouped;
pub use ids::{DfaState, NfaState};
pub use nerode_alphabet::{Alphabet, CharSet, ClassId};
pub use nerode_budget::{Budget, LimitReached};
pub use nfa::{Edge, EpsilonEdge, Label, Nfa};
pub use table::{Table, braced};
