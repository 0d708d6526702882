//! Operators that are spelled with letters, for lack of the symbol on a keyboard.
//!
//! `e` may be the empty string or a letter, and only the alphabet can tell. So a spelling counts as an
//! operator only where one of its letters is known to be outside the alphabet.

use nerode_alphabet::CharSet;

use crate::TokenKind::{self, Empty, Epsilon, Union};

/// A word comes before those that it starts with.
const WORDS: [(&str, TokenKind); 14] = [
    ("epsilon", Epsilon),
    ("eps", Epsilon),
    ("e", Epsilon),
    ("lambda", Epsilon),
    ("ɛ", Epsilon),
    ("Є", Epsilon),
    ("Λ", Epsilon),
    ("U", Union),
    ("phi", Empty),
    ("Φ", Empty),
    ("φ", Empty),
    ("ϕ", Empty),
    ("ø", Empty),
    ("Ø", Empty),
];

/// A bit for each of [`WORDS`] that is an operator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Spellings(u16);

impl Spellings {
    pub(crate) fn outside(alphabet: &CharSet) -> Self {
        let is_operator = |word: &str| word.chars().any(|c| !alphabet.contains(c));
        Self((0..).zip(WORDS).map(|(bit, (word, _))| u16::from(is_operator(word)) << bit).sum())
    }

    /// The length of the operator that `text` starts with, and its meaning.
    pub(super) fn at(self, text: &str) -> Option<(usize, TokenKind)> {
        let operators = (0..).zip(WORDS).filter(|(bit, _)| self.0 >> bit & 1 == 1).map(|it| it.1);
        operators.filter(|it| text.starts_with(it.0)).map(|(word, kind)| (word.len(), kind)).next()
    }
}
