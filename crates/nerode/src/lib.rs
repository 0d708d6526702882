//! Whether two regular expressions describe the same language, and a shortest string that shows it.
//!
//! ```
//! let comparison = nerode::compare(r"\d{2,3}", r"[0-9][0-9]+")?;
//! assert_eq!(comparison.relation(), nerode::Relation::Subset);
//! assert_eq!(comparison.only_right.as_deref(), Some("0000"));
//! # Ok::<(), nerode::Error>(())
//! ```
//!
//! A [`Language`] is a pattern or a file, read once with some [`Options`]. It answers each question
//! by itself:
//!
//! ```
//! use nerode::{Budget, Language, Options, Syntax};
//!
//! let (options, budget) = (Options::new(Syntax::Theory), Budget::default());
//! let ends_in_01 = Language::from_pattern("(0+1)*01", &options, budget)?;
//! let ends_in_1 = Language::from_pattern("(0+1)*1", &options, budget)?;
//! assert!(ends_in_01.is_subset_of(&ends_in_1, budget)?);
//! assert_eq!(ends_in_1.shortest_not_in(&ends_in_01, budget)?.as_deref(), Some("1"));
//! assert_eq!(ends_in_01.minimal_dfa(budget)?.state_count(), 3);
//! # Ok::<(), nerode::Error>(())
//! ```
//!
//! A [`Judge`] is faster over many pairs:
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
//!
//! The Cargo features are all on by default. `diff` compares matches and groups, `draw` has the pictures,
//! `formats` reads and writes files, and `text`, which that includes, decodes them. Patterns need none.

mod diagnostic;
mod doubts;
mod error;
#[cfg(all(feature = "draw", feature = "formats"))]
#[doc(hidden)]
pub mod export;
mod fix;
mod judge;
mod language;
mod options;
mod stages;
#[cfg(feature = "text")]
pub mod text;
#[doc(hidden)]
pub mod wording;
mod wrapping;

pub use diagnostic::{Diagnostic, Place, Source};
pub use doubts::{Doubt, DoubtKind};
pub use error::Error;
pub use fix::Fix;
pub use judge::{Judge, Ruling, Wanted, compare};
pub use language::{
    Automaton, Construction, Inquiry, Language, MatchDifference, Matcher, Pattern, Search,
};
pub use nerode_alphabet::{self as alphabet, CharSet};
pub use nerode_auto as auto;
pub use nerode_automata as automata;
pub use nerode_budget::{self as budget, Budget, LimitReached};
pub use nerode_classroom as classroom;
pub use nerode_combine as combine;
pub use nerode_derivatives as derivatives;
#[cfg(feature = "diff")]
pub use nerode_diff as diff;
#[cfg(feature = "draw")]
pub use nerode_draw as draw;
pub use nerode_eliminate as eliminate;
pub use nerode_equiv::{
    self as equiv, Comparison, Engine, Findings, Region, Relation, Side, Verdict, Witness,
};
#[cfg(feature = "formats")]
pub use nerode_formats as formats;
pub use nerode_lexer::{self as lexer, Syntax, SyntaxError};
pub use nerode_lookaround as lookaround;
pub use nerode_minimize as minimize;
pub use nerode_parser as parser;
pub use nerode_positions as positions;
pub use nerode_priority as priority;
pub use nerode_strings as strings;
pub use nerode_subset as subset;
pub use nerode_terms as terms;
pub use nerode_thompson as thompson;
pub use options::Options;
