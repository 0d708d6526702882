//! Derivatives of terms, made only when a question needs them.
//!
//! The derivative of a language by a character is what may follow that character (Brzozowski, 1964).
//! It is a term again, so terms are the states of an automaton that is never built whole. Counts, `&`,
//! `~` and lookaround all have derivatives of their own, and nothing is written out beforehand.
//!
//! ```
//! use nerode_budget::Budget;
//! use nerode_derivatives::Derivatives;
//! use nerode_parser::{Syntax, parse};
//!
//! // Its DFA has 2⁴¹ states.
//! let budget = Budget::default();
//! let tree = parse("[ab]*a[ab]{40}&~(a.*)", Syntax::Extended, budget)?;
//! let mut derivatives = Derivatives::default();
//! let [term] = derivatives.read([(&tree).into()], budget)?.unwrap();
//! let shortest = derivatives.shortest_string(term, budget)?;
//! assert_eq!(shortest, Some(format!("b{}", "a".repeat(41))));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod blocks;
mod cases;
mod derive;
mod fingerprint;
mod matcher;
mod proof;
mod search;
mod sweep;
mod table;

pub use derive::Derivatives;
pub use matcher::Matcher;
pub use nerode_terms as terms;
pub use search::{BestFirst, Found, Relaxed, Sought};
