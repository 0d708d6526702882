//! Evidence that something was not meant as it was read. A doubt changes no result.

mod course;
mod engines;
mod faults;
mod notations;
mod pair;
mod tokens;

pub(crate) use self::notations::GLOB;
pub(crate) use self::pair::on_unequal;
pub(crate) use self::tokens::on_tokens;
use crate::{Diagnostic, Place};

/// Something that may not have been meant as it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Doubt {
    /// What kind of thing it is.
    pub kind: DoubtKind,
    /// What to tell the user, and where.
    pub diagnostic: Diagnostic,
}

/// The kinds of [`Doubt`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DoubtKind {
    /// A letter that another syntax or course has as an operator, or that only looks like a plain one.
    Lookalike,
    /// A form that some engines give another meaning.
    ForeignForm,
    /// Delimiters or escapes of source code, which were read as part of the pattern.
    SourceCode,
    /// A letter outside the alphabet, or `Σ` without one.
    Alphabet,
    /// A space at either end of a line, which is a letter.
    EdgeSpace,
    /// Something in an automaton's file, such as a label of several characters.
    InFile,
    /// A `+` that was likely meant as union.
    PlusAsUnion,
    /// A form on which the engine has a known fault, which is not copied.
    EngineFault,
    /// A side accepts no string.
    EmptyLanguage,
    /// A real engine would give the two patterns another relation.
    EnginesDisagree,
    /// Two patterns are equal, but a search finds different first matches with them.
    FirstMatchesDiffer,
    /// A word that looks like the name of a definition, and is read letter by letter.
    UndefinedName,
    /// Two patterns have groups, which the question left out.
    GroupsNotCompared,
}

impl Doubt {
    pub(crate) fn new(kind: DoubtKind, diagnostic: Diagnostic) -> Self {
        Self { kind, diagnostic }
    }

    /// Whether it is nearly always a mistake. The others are hints.
    pub fn is_warning(&self) -> bool {
        matches!(self.kind, DoubtKind::EdgeSpace | DoubtKind::InFile | DoubtKind::EmptyLanguage)
    }

    /// For the letters of an alphabet as they were typed: the doubt that `a-z` or `0,1` is meant as a list.
    #[doc(hidden)]
    pub fn on_alphabet(letters: &str) -> Option<Self> {
        let letters: Vec<char> = letters.chars().collect();
        let joins = |it: &[char]| {
            matches!(it[1], '-' | ',') && it[0].is_alphanumeric() && it[2].is_alphanumeric()
        };
        let separator = letters.windows(3).find(|it| joins(it))?[1];
        let message = format!(
            "an alphabet takes each character as itself, so `{separator}` is one of the letters"
        );
        Some(Self::new(DoubtKind::Alphabet, Diagnostic::new(message)))
    }

    pub(crate) fn at(self, place: Place) -> Self {
        Self { diagnostic: self.diagnostic.at(place), ..self }
    }
}
