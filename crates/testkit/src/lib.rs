//! What the tests of all stages share: the fixtures, random patterns and automata, and a naive
//! matcher that shares no code with the product.

mod fixtures;
mod oracle;
mod pattern;
mod random;

pub use fixtures::{Fixture, Homework, errors, for_each_pattern, homework, patterns};
pub use oracle::{Case, against_oracle};
pub use pattern::{Pattern, small_patterns, strings};
pub use random::{classical, edited, extended, nfas, seeded, with_classes, with_groups};
