//! In an ordered list of patterns, which can never win?
//!
//! A rule wins on a string that it accepts and no earlier rule does. That is how a lexer, a route
//! table and a filter list all choose.
//!
//! ```
//! use nerode::{Budget, Options};
//! use nerode_rules::{Review, Rule, Verdict};
//!
//! let mut review = Review::default();
//! let options = Options::default();
//! let rules = Rule::lines("tokens.txt", "[a-z]+\nif\n[a-z0-9]+", &options);
//! let verdicts: Vec<_> = rules.map(|rule| review.add(&rule, Budget::default()).verdict).collect();
//! assert_eq!(verdicts[1], Verdict::Shadowed { by: vec![1] });
//! assert_eq!(verdicts[2], Verdict::Reachable { example: "0".into(), condition: None });
//! ```

mod factors;
mod flex;
mod foreign;
mod outcome;
mod review;
mod rule;

pub use nerode;
pub use outcome::{Outcome, Verdict, json, table};
pub use review::Review;
pub use rule::Rule;
