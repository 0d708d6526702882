//! JFLAP's `.jff` files: finite automata (type `fa`) and regular expressions (type `re`).

mod label;
mod layout;
mod read;
mod write;

use nerode_automata::Nfa;
use nerode_lexer::Syntax;

pub use self::read::read;
pub use self::write::{Placement, write, write_placed};
use crate::Remark;

/// How to read an edge's label of more than one character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Labels {
    /// As JFLAP does: a string, read in sequence. `0,1` is three characters, and `λ` is a letter.
    #[default]
    Strings,
    /// As most people mean it: commas separate alternatives, and `λ` or `ε` is the empty string.
    Lists,
}

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    /// The automaton or expression.
    pub content: Content,
    /// What was read as JFLAP reads it, but was likely meant otherwise.
    pub warnings: Vec<Remark>,
}

/// The two types of file that describe a regular language.
#[derive(Clone, Debug)]
pub enum Content {
    /// A finite automaton.
    Automaton {
        /// The file's states in its order, and then those that longer labels need.
        nfa: Box<Nfa>,
        /// How many states the file itself has.
        drawn_states: usize,
    },
    /// A regular expression, and the syntax in which this text means what it does in JFLAP.
    Expression(String, Syntax),
}
