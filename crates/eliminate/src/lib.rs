//! A short pattern for an automaton, by state elimination.
//!
//! Labels are simplified as they are joined, the order of elimination is searched for, and the
//! automaton is tried as given, minimized and reversed. The shortest result wins. Every choice goes
//! by counted work, so the pattern is the same on every run.
//!
//! ```
//! use nerode_automata::{Budget, NfaBuilder};
//! use nerode_parser::Syntax;
//!
//! // An even number of b.
//! let mut builder = NfaBuilder::default();
//! let [even, odd] = builder.states();
//! for (state, other) in [(even, odd), (odd, even)] {
//!     builder.edge(state, 'a', state);
//!     builder.edge(state, 'b', other);
//! }
//! builder.accept(even);
//!
//! let found = nerode_eliminate::to_regex(&builder.build(even), Syntax::Regex, Budget::default())?;
//! assert_eq!(found.pattern(), "(a|ba*b)*");
//! # Ok::<(), nerode_eliminate::PrintError>(())
//! ```

mod emit;
mod expr;
mod graph;
mod inclusion;
mod order;
mod rules;
mod shortest;
mod steps;

pub use nerode_parser::PrintError;
pub use shortest::{Shortest, simplify, to_regex};
