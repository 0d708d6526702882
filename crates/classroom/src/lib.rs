//! Four more ways from a pattern to an automaton, each numbered as its course does.
//!
//! ```
//! use nerode_parser::{Budget, Syntax, parse};
//!
//! let tree = parse("ab*", Syntax::Regex, Budget::default())?;
//! let nfa = nerode_classroom::compact(&tree, Budget::default())?;
//! assert_eq!(nfa.edge_list().to_string(), "X X-a->0\nY\n0 0-~->1\n1 1-~->Y 1-b->1\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod compact;
mod dragon;
mod position;
mod sedgewick;

pub use compact::compact;
pub use dragon::dragon;
pub use nerode_thompson::Error;
pub use position::{DirectDfa, Positions};
pub use sedgewick::sedgewick;
