//! The order in which an engine tries the ways to match, as an automaton.
//!
//! A language has no order, but an atomic group and the first match of a search do: each keeps only
//! the way that an engine finds first. This stage turns a pattern into [`Choices`], an automaton in
//! which a state either matches one leaf of the pattern or chooses between two states, in order.
//!
//! A path is the first one exactly if, wherever it takes a second choice, no path from the first
//! choice reaches the end. That is a negative lookahead, so the `lookaround` stage can take it from
//! here, and the result is regular.
//!
//! ```
//! use nerode_parser::{Budget, Order, Syntax, parse};
//!
//! let tree = parse("a|ab", Syntax::Regex, Budget::default())?;
//! let choices = nerode_priority::build(&tree, Order::Pcre, Budget::default())?;
//! let table = "\
//! state  first  else
//! 0      1      2
//! 1      a → 3
//! 2      a → 4
//! 3      end
//! 4      b → 3
//! ";
//! assert_eq!(choices.to_string(), table);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod choices;
mod program;

pub use choices::Choices;
pub use choices::State;
use nerode_budget::{Budget, LimitReached, Stage};
use nerode_parser::{Node, Order, Tree};

/// How much of the text a leaf reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Width {
    Something,
    Nothing,
    Either,
}

/// The choices of `tree`, as an engine with this `order` makes them.
///
/// A lookaround, an atomic group within, `&` and `~` are leaves. With [`Order::Longest`] the choices
/// are those of PCRE, since that order is not one of choices.
pub fn build(tree: &Tree, order: Order, budget: Budget) -> Result<Choices<'_>, LimitReached> {
    let width = |node| match node {
        Node::Char(_) | Node::Set(_) => Width::Something,
        Node::Anchor(_) | Node::Look(_) | Node::Capture(_) => Width::Nothing,
        _ => Width::Either,
    };
    build_with(tree, order, &width, budget)
}

/// Like [`build`], for a tree whose letters stand for other things.
#[doc(hidden)]
pub fn build_with<'a>(
    tree: &'a Tree,
    order: Order,
    width: &dyn Fn(Node) -> Width,
    budget: Budget,
) -> Result<Choices<'a>, LimitReached> {
    let mut meter = budget.meter(Stage::Priority);
    let program = program::compile(tree, order, width, &mut meter)?;
    Choices::of(tree, &program, &mut meter)
}
