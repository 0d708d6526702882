//! The names of the syntaxes.

use std::fmt;
use std::str::FromStr;

/// How to read a pattern. The same symbol means different things in each, so it is never guessed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// The letters `a` to `d`, `e` for the empty string, and `| ( ) * + ?`.
    Judge,
    /// Most of the forms that regex engines have, each with one plain meaning.
    #[default]
    Regex,
    /// `Regex` with `&` for intersection and `~` for complement.
    Extended,
    /// Compiler courses: `| * + ?`, `ε`, `∅`, classes and escapes. Other characters are letters.
    Dragon,
    /// Theory courses: `+` is union, with `ε`, `∅`, `Σ`, `^+`, `^3`, sets and LaTeX.
    Theory,
    /// Python's `re`, on `str`. A literal may be of `bytes`.
    Python,
    /// JavaScript's `RegExp`. Without the flag `u` or `v` it matches UTF-16 units.
    JavaScript,
    /// PCRE2 in UTF mode. A literal of PHP without the flag `u` matches bytes.
    Pcre,
    /// `java.util.regex`.
    Java,
    /// Onigmo in Ruby.
    Ruby,
    /// The `regex` crate.
    Rust,
    /// RE2, and Go's `regexp`.
    Re2,
    /// A rule of flex. It matches the bytes of UTF-8.
    Lex,
    /// GNU `grep -E`, POSIX's extended syntax. It matches within a line.
    Ere,
    /// GNU `grep -G`, POSIX's basic syntax. It matches within a line.
    Bre,
}

/// The order in which an engine tries the ways to match. It decides the first match of a search, and
/// what an atomic group keeps.
///
/// All but the last try alternatives from the left, and a greedy quantifier's body before what
/// follows. They differ in what an iteration does that matches the empty string.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// It ends an endless loop. A bounded one goes on.
    #[default]
    Pcre,
    /// It ends any loop that has its minimum count.
    Python,
    /// It ends any loop.
    Java,
    /// As in PCRE, wherever that does not depend on how Ruby compiles a count.
    Ruby,
    /// It fails, unless the minimum count needs it.
    JavaScript,
    /// As in RE2 and Rust, no path meets a choice twice without reading between.
    Automaton,
    /// The longest match wins, as in a lexer and in grep.
    Longest,
}

/// A name that is not one of the [`Syntax`] names.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the syntaxes are judge, regex, extended, dragon, theory, python, javascript, pcre, java, ruby, rust, re2, lex, ere and bre"
)]
#[non_exhaustive]
pub struct UnknownSyntax;

impl Syntax {
    /// Every syntax.
    pub const ALL: &[Self] = &[
        Self::Judge,
        Self::Regex,
        Self::Extended,
        Self::Dragon,
        Self::Theory,
        Self::Python,
        Self::JavaScript,
        Self::Pcre,
        Self::Java,
        Self::Ruby,
        Self::Rust,
        Self::Re2,
        Self::Lex,
        Self::Ere,
        Self::Bre,
    ];

    /// The name used on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Judge => "judge",
            Self::Regex => "regex",
            Self::Extended => "extended",
            Self::Dragon => "dragon",
            Self::Theory => "theory",
            Self::Python => "python",
            Self::JavaScript => "javascript",
            Self::Pcre => "pcre",
            Self::Java => "java",
            Self::Ruby => "ruby",
            Self::Rust => "rust",
            Self::Re2 => "re2",
            Self::Lex => "lex",
            Self::Ere => "ere",
            Self::Bre => "bre",
        }
    }

    /// Another name that the command line takes.
    pub fn alias(self) -> Option<&'static str> {
        let aliases =
            [(Self::JavaScript, "js"), (Self::Pcre, "php"), (Self::Re2, "go"), (Self::Lex, "flex")];
        aliases.into_iter().find(|it| it.0 == self).map(|it| it.1)
    }

    /// Whether this is the syntax of one regex engine.
    pub fn is_engine(self) -> bool {
        !self.is_textbook() && !self.is_regex()
    }

    /// Whether this is `Judge`, `Dragon` or `Theory`.
    pub fn is_textbook(self) -> bool {
        matches!(self, Self::Judge | Self::Dragon | Self::Theory)
    }

    /// Whether this is `Ere` or `Bre`, which match no line break.
    pub fn is_grep(self) -> bool {
        matches!(self, Self::Ere | Self::Bre)
    }

    /// The order in which a pattern tries its matches. `regex` and the textbook syntaxes follow PCRE.
    pub fn order(self) -> Order {
        match self {
            Self::Judge
            | Self::Regex
            | Self::Extended
            | Self::Dragon
            | Self::Theory
            | Self::Pcre => Order::Pcre,
            Self::Python => Order::Python,
            Self::JavaScript => Order::JavaScript,
            Self::Java => Order::Java,
            Self::Ruby => Order::Ruby,
            Self::Rust | Self::Re2 => Order::Automaton,
            Self::Lex | Self::Ere | Self::Bre => Order::Longest,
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
        let is_named = |syntax: &Self| syntax.name() == name || syntax.alias() == Some(name);
        Self::ALL.iter().copied().find(is_named).ok_or(UnknownSyntax)
    }
}
