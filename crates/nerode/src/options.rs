//! How a pattern or a file is read.

use nerode_automata::Nfa;
use nerode_budget::Stage;
use nerode_parser::{Reading, Tree};
use nerode_terms::Source;

#[cfg(feature = "formats")]
use crate::formats::jflap::Labels;
use crate::{Budget, CharSet, LimitReached, Syntax};

/// How to read a pattern or a file. The default is the `regex` syntax, over all of Unicode, as whole
/// matches.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) syntax: Syntax,
    pub(crate) alphabet: Option<CharSet>,
    /// The letters that a course uses, if known. Unlike the alphabet, they bound no language.
    pub(crate) letters: Option<CharSet>,
    pub(crate) has_definitions: bool,
    pub(crate) search: bool,
    pub(crate) literal: bool,
    #[cfg(feature = "formats")]
    pub(crate) labels: Labels,
}

/// Cutting an NFA down holds the old one, the new one and a builder of twice that size.
const COPIES_WHILE_RESTRICTING: usize = 4;

impl Options {
    /// Reads patterns in `syntax`.
    pub fn new(syntax: Syntax) -> Self {
        Self { syntax, ..Self::default() }
    }

    /// The same options, for patterns in `syntax`.
    #[must_use]
    pub fn with_syntax(self, syntax: Syntax) -> Self {
        Self { syntax, ..self }
    }

    /// Takes the members of `alphabet` to be the only characters there are.
    #[must_use]
    pub fn with_alphabet(self, alphabet: CharSet) -> Self {
        Self { letters: Some(alphabet.clone()), alphabet: Some(alphabet), ..self }
    }

    /// Reads `e`, `U` and the like as operators where `letters` lacks them, but bounds no language.
    #[must_use]
    pub fn with_letters(self, letters: CharSet) -> Self {
        Self { letters: Some(letters), ..self }
    }

    /// Takes a pattern as an unanchored search: its language is the texts it matches somewhere in.
    #[must_use]
    pub fn searching(self) -> Self {
        Self { search: true, ..self }
    }

    /// Takes a pattern as it stands in the source code of its syntax's language: `/a+/i`, `r"\d"`.
    #[must_use]
    pub fn literal(self) -> Self {
        Self { literal: true, ..self }
    }

    /// Says how to read a JFLAP edge's label of several characters.
    #[cfg(feature = "formats")]
    #[must_use]
    pub fn with_labels(self, labels: Labels) -> Self {
        Self { labels, ..self }
    }

    /// The syntax of patterns.
    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    /// The only characters there are, if not all of Unicode.
    pub fn alphabet(&self) -> Option<&CharSet> {
        self.alphabet.as_ref()
    }

    /// Whether a pattern is an unanchored search.
    pub fn is_search(&self) -> bool {
        self.search
    }

    pub(crate) fn reading(&self) -> Reading {
        let mut reading = Reading::from(self.syntax);
        (reading.is_literal, reading.has_definitions) = (self.literal, self.has_definitions);
        match (&self.letters, self.syntax) {
            (Some(letters), Syntax::Dragon | Syntax::Theory) => reading.over(letters),
            _ => reading,
        }
    }

    /// `tree`, as the `terms` stage is to take it.
    pub(crate) fn source<'a>(&'a self, tree: &'a Tree) -> Source<'a> {
        let mut source = Source::from(tree);
        (source.alphabet, source.is_search) = (self.alphabet.as_ref(), self.search);
        source
    }

    /// `nfa` without the edges that lie outside the alphabet.
    pub(crate) fn restrict(&self, nfa: Nfa, budget: Budget) -> Result<Nfa, LimitReached> {
        let Some(alphabet) = &self.alphabet else { return Ok(nfa) };
        budget.check(Stage::Nfa, COPIES_WHILE_RESTRICTING * nfa.bytes())?;
        Ok(nfa.restricted_to(alphabet))
    }

    /// A stated alphabet gets columns whether it is read or not, so that DFAs are complete over it.
    pub(crate) fn with_columns(&self, nfa: Nfa) -> Nfa {
        match &self.alphabet {
            Some(alphabet) => nfa.with_columns([alphabet.clone()]),
            None if self.syntax == Syntax::Judge => {
                nfa.with_columns(('a'..='d').map(CharSet::from))
            }
            None => nfa,
        }
    }
}
