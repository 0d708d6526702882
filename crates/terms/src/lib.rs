//! Trees as shared, normalized terms.
//!
//! A [`Term`] is a number in a table, and the table has each term once. Terms are made only by rules
//! that rewrite them to a normal form: unions and intersections are sets, counts stay counts and merge,
//! and alternatives share their common starts. So many patterns with one language become one number,
//! and need no search at all. Different numbers prove nothing.
//!
//! ```
//! use nerode_budget::Budget;
//! use nerode_parser::{Syntax, parse};
//! use nerode_terms::Terms;
//!
//! let budget = Budget::default();
//! let left = parse(r"^\d\d?(\d{1,3}|x)$", Syntax::Regex, budget)?;
//! let right = parse("[0-9]{1,2}(x|[0-9][0-9]{0,2})", Syntax::Regex, budget)?;
//! let mut terms = Terms::default();
//! let [left, right] = terms.read([(&left).into(), (&right).into()], budget)?.unwrap();
//! assert_eq!(left, right);
//! assert_eq!(terms.show(left).to_string(), "[0-9]{1,2}([0-9]{1,3}|x)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod build;
mod cells;
mod facts;
mod rules;
mod show;
mod table;
mod unfold;

pub use build::Source;
pub use cells::{Cell, CellSet, Cells};
pub use facts::{ENDLESS, Facts};
pub use table::{Kind, Members};
pub use table::{Term, Terms};
