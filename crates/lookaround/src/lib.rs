//! Anchors, lookaround, atomic groups, `&` and `~`, compiled exactly into a plain NFA.
//!
//! One mechanism serves for all. An *assertion* is a language of texts with a mark at the current
//! position, held as a minimal DFA: `(?=r)` is `Σ* mark r Σ*`, `(?<=r)` is `Σ* r mark Σ*`, and
//! anchors are lookarounds. A pattern is first built with *guards*, ε-edges that may be taken only
//! where an assertion holds, or fails. Intersection and complement work on such automata, and an
//! atomic group is its choices, from the `priority` stage, with a guard on each later one.
//!
//! Guards are then resolved. Each assertion's DFA is tracked along the text. Crossing a guard feeds
//! the mark to a copy of it, which is carried on as an obligation that the end of the text must
//! meet. A nested assertion is resolved the same way while the outer one's DFA is made.
//!
//! ```
//! use nerode_parser::{Budget, Syntax, parse};
//! use nerode_subset::Matcher;
//!
//! let budget = Budget::default();
//! let nfa = nerode_lookaround::build(&parse(r"(?!if$)\w+", Syntax::Regex, budget)?, budget)?;
//! let mut matcher = Matcher::new(&nfa);
//! assert!(matcher.accepts("iffy", budget)? && !matcher.accepts("if", budget)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod assertion;
#[cfg(test)]
mod assertion_tests;
mod boolean;
mod compile;
mod first_match;
mod guarded;
mod labels;
mod position;
mod resolve;
mod units;

pub use first_match::FirstMatches;
use nerode_automata::Nfa;
use nerode_budget::{Budget, LimitReached};
pub use nerode_parser::Position;
use nerode_parser::Tree;
pub use position::{at_a_position, split_position};

/// The NFA of any tree. For a classical one it is Thompson's, at no extra cost.
pub fn build(tree: &Tree, budget: Budget) -> Result<Nfa, LimitReached> {
    match nerode_thompson::build(tree, budget) {
        Ok(nfa) => Ok(nfa),
        Err(nerode_thompson::Error::Limit(limit)) => Err(limit),
        Err(_) => compile::compile(tree, budget.holding(tree.bytes())),
    }
}
