//! Whether one pattern can take the place of another: the same matches and the same groups, in every text.
//!
//! An engine tries the paths through a pattern in order, and takes the first that matches. So to say "this path is
//! the match" is to make *claims* about the rest of the text: that this path succeeds, and that each earlier one
//! fails. A lookahead and an atomic group make claims of the same two kinds. Reading a character turns a claim into a
//! formula of claims about the next position, which makes them the states of an alternating automaton (Chandra,
//! Kozen and Stockmeyer, 1981). Each [`Row`] is the question whether some text meets certain claims.
//!
//! The search builds only the sets of claims that it reaches, and passes over any that asks for more than one it
//! has seen (De Wulf, Doyen, Henzinger and Raskin, 2006). That is why `a.{0,16}b` is cheap here: a second `a` in the
//! text only adds claims. A list of all live threads, as an engine keeps it, would have 2¹⁶ values.
//!
//! Groups need no registers. Any position may be *marked* (`suspect.rs`). A group differs if one side has its boundary on a mark,
//! and the other has not.
//!
//! Read `program/`, `thread.rs`, `claims.rs`, `steps.rs` and `search.rs`, in that order.
//!
//! ```
//! use nerode_diff::{Pattern, Question, Row, diff};
//! use nerode_lexer::{Budget, Syntax};
//!
//! let budget = Budget::default();
//! let old = Pattern::new("([a-z]+)([a-z0-9]*)", Syntax::Python.into(), budget)?;
//! let new = Pattern::new("([a-z]+?)([a-z0-9]*)", Syntax::Python.into(), budget)?;
//! let report = diff(&old, &new, &Question::default(), budget)?;
//! let differing = Vec::from_iter(report.differences().map(|(row, it)| (row, it.text.as_str())));
//! assert_eq!(differing, [(Row::WholeGroups, "aa"), (Row::Groups, "aa")]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod behind;
mod claims;
mod formula;
mod groups;
mod loose;
mod matcher;
mod pattern;
mod program;
mod report;
mod row;
mod schedule;
mod search;
mod steps;
mod suspect;
mod symbols;
mod thread;
mod witness;

pub use groups::{GroupId, NoSuchGroup};
pub use matcher::{Match, Span};
pub use nerode_lexer::Position;
pub use pattern::Pattern;
pub use report::{Difference, Finding, Found, Report, Unknown};
pub use row::{Row, UnknownRow};
pub use schedule::{Question, diff};
