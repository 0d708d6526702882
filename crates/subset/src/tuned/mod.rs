//! The subset construction as the product runs it. Read `textbook.rs` first.
//!
//! The textbook stores each subset as a bit for every NFA state, and searches for an ε-closure
//! after every move. Here a subset is known by a much smaller key, and the DFA is the same.
//!
//! | File | Adds |
//! |---|---|
//! | `lazy.rs` | States that are made on demand, in one of the next two forms |
//! | `dense.rs` | For a small NFA: keys in a few machine words, and closures computed once |
//! | `sparse.rs` | For a large NFA: keys as lists |
//! | `graph.rs` | Closures that skip chains of ε-edges |
//! | `determinize.rs` | The whole DFA, by expanding every lazy state |
//! | `epsilon_free.rs` | An NFA without ε-edges, from the same closures |
//!
//! Constants that end in `_WORK` are estimates, as those of `nerode_budget::cost` are. Those that
//! end in `_BYTES` come from the sizes of the types, with an allowance for tables that double.

mod dense;
mod determinize;
mod epsilon_free;
mod graph;
mod lazy;
mod sparse;

pub use determinize::{Subsets, determinize};
pub use epsilon_free::remove_epsilons;
pub use lazy::LazyDfa;
