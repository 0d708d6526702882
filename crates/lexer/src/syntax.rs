//! The names of the syntaxes.

use std::fmt;
use std::str::FromStr;

/// How to read a pattern. The same symbol means different things in each, so it is never guessed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// The letters `a` to `d`, `e` for the empty string, and `| ( ) * + ?`.
    Judge,
    /// What Python, JavaScript, PCRE, RE2 and Rust share.
    #[default]
    Regex,
    /// `Regex` with `&` for intersection and `~` for complement.
    Extended,
    /// Compiler courses: any letter or digit, `| * + ?`, `ε`, `∅`, classes and escapes.
    Dragon,
    /// Theory courses: `+` is union, with `ε`, `∅`, `Σ`, `^+` and `^3`.
    Theory,
}

/// A name that is not one of the [`Syntax`] names.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the syntaxes are judge, regex, extended, dragon and theory")]
#[non_exhaustive]
pub struct UnknownSyntax;

impl Syntax {
    /// Every syntax.
    pub const ALL: &[Self] =
        &[Self::Judge, Self::Regex, Self::Extended, Self::Dragon, Self::Theory];

    /// The name used on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Judge => "judge",
            Self::Regex => "regex",
            Self::Extended => "extended",
            Self::Dragon => "dragon",
            Self::Theory => "theory",
        }
    }

    /// Whether this is `Regex` or `Extended`, where a space is a letter and `?` can mean lazy.
    pub fn is_regex(self) -> bool {
        matches!(self, Self::Regex | Self::Extended)
    }
}

impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Syntax {
    type Err = UnknownSyntax;

    fn from_str(name: &str) -> Result<Self, UnknownSyntax> {
        Self::ALL.iter().copied().find(|syntax| syntax.name() == name).ok_or(UnknownSyntax)
    }
}
