//! Whether two regular expressions describe the same language, and a shortest string that shows it.
//!
//! ```
//! let comparison = nerode::compare(r"\d{2,3}", r"[0-9][0-9]+")?;
//! assert_eq!(comparison.relation(), nerode::Relation::Subset);
//! assert_eq!(comparison.only_right.as_deref(), Some("0000"));
//! # Ok::<(), nerode::Error>(())
//! ```
//!
//! A [`Judge`] takes another syntax, alphabet or budget, and is faster over many pairs:
//!
//! ```
//! use nerode::{Budget, Judge, Syntax};
//!
//! let mut judge = Judge::new(Syntax::Theory).with_alphabet("01".chars().collect());
//! assert!(judge.check("(0+1)*", "Σ*", Budget::default())?.is_equal());
//! # Ok::<(), nerode::Error>(())
//! ```
//!
//! Each stage is a crate that can be used alone, and is re-exported here as a module.

mod error;
mod judge;

pub use error::Error;
pub use judge::{Judge, compare};
pub use nerode_alphabet::{self as alphabet, CharSet};
pub use nerode_automata as automata;
pub use nerode_budget::{self as budget, Budget, LimitReached};
pub use nerode_classroom as classroom;
pub use nerode_draw as draw;
pub use nerode_eliminate as eliminate;
pub use nerode_equiv::{self as equiv, Comparison, Engine, Relation, Side, Verdict, Witness};
pub use nerode_formats as formats;
pub use nerode_lexer::{self as lexer, Syntax, SyntaxError};
pub use nerode_lookaround as lookaround;
pub use nerode_minimize as minimize;
pub use nerode_parser as parser;
pub use nerode_subset as subset;
pub use nerode_thompson as thompson;

/// Runs the Rust examples of the manual as tests.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
