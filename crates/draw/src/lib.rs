//! Pictures of automata and trees: DOT for Graphviz, SVG that needs no other program, and TikZ.
//!
//! An automaton has one arrow for each pair of states, and [`Picture`] lays it out. A DFA is drawn
//! through [`Dfa::to_nfa`](nerode_automata::Dfa::to_nfa).
//!
//! ```
//! use nerode_automata::{Budget, NfaBuilder};
//! use nerode_draw::Picture;
//!
//! let mut builder = NfaBuilder::default();
//! let [p, q] = builder.states();
//! builder.edge(p, 'a', q);
//! builder.edge(p, 'b', q);
//! builder.accept(q);
//! let nfa = builder.build(p);
//!
//! assert!(nerode_draw::dot(&nfa).to_string().contains("0 -> 1 [label=\"a, b\"]"));
//! assert!(Picture::of(&nfa, Budget::default())?.svg().contains(">a, b</text>"));
//! # Ok::<(), nerode_draw::Error>(())
//! ```

mod arrows;
mod dot;
mod geometry;
mod latex;
mod layout;
mod markup;
mod picture;
mod shape;
mod svg;
mod tikz;
mod tree;

pub use dot::{dot, tree_dot};
pub use markup::escaped;
use nerode_budget::LimitReached;
pub use picture::Picture;
pub use tree::tree_svg;

/// Why there is no picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It would be too large to read.
    #[error("{count} {things} are too many for a drawing to help; the most is {most}")]
    #[non_exhaustive]
    TooLarge {
        /// What there is too much of: states, arrows or nodes.
        things: &'static str,
        /// How many there are.
        count: usize,
        /// How many are drawn.
        most: usize,
    },
    /// The layout library gave no result.
    #[error("no layout was found for this automaton")]
    NoLayout,
    /// The budget ran out.
    #[error(transparent)]
    Limit(#[from] LimitReached),
}

impl Error {
    fn unless_at_most(most: usize, count: usize, things: &'static str) -> Result<(), Self> {
        if count > most { Err(Self::TooLarge { things, count, most }) } else { Ok(()) }
    }
}
