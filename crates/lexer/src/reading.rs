//! What the lexer must know besides the text.

use nerode_alphabet::CharSet;

use crate::Syntax;
use crate::course::Spellings;

/// A syntax, and how a text in it is to be taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// The syntax of the pattern.
    pub syntax: Syntax,
    /// Whether the text is a literal of that engine's language, such as `/a+/i` or `r"\d"`.
    pub is_literal: bool,
    /// Whether to keep all that decides the order of matches, even where the language does not depend
    /// on it.
    pub keeps_order: bool,
    /// Whether to keep the capturing groups too, as [`Capture`](crate::Capture) tokens. That keeps the order.
    pub keeps_groups: bool,
    /// Whether case is ignored from the start.
    pub ignores_case: bool,
    /// In `Dragon` and `Theory`: whether the text is regular definitions, of which the last is meant.
    pub has_definitions: bool,
    pub(crate) spellings: Spellings,
}

impl Reading {
    /// In `Dragon` and `Theory`: reads `e`, `eps`, `U` and the like as operators, wherever `alphabet`
    /// lacks one of their letters.
    #[must_use]
    pub fn over(self, alphabet: &CharSet) -> Self {
        Self { spellings: Spellings::outside(alphabet), ..self }
    }
}

impl From<Syntax> for Reading {
    fn from(syntax: Syntax) -> Self {
        Self { syntax, ..Self::default() }
    }
}
