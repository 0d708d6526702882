//! What sets one regex engine apart from another, as data. One reader serves every row.
//!
//! Where a form has a meaning of its own, the row gives it as a *definition*: a pattern in the
//! `regex` syntax with set operations. Python's `$` is `(?=\n?\z)`. The reader puts that pattern's
//! tokens in the form's place, so no later stage needs to know of any engine.
//!
//! `cargo xtask engines` holds each row to the real engine.

/// A [`Definition`]: `def![MULTI_LINE + DOT_ALL => "under both"; else "otherwise"]`.
macro_rules! def {
    ($($flag:ident $(+ $more:ident)* => $text:expr),+ ; else $last:expr) => {
        Definition(&[$((Flags::$flag$(.union(Flags::$more))*, $text),)+ (Flags::empty(), $last)])
    };
    ($only:expr) => {
        Definition(&[(Flags::empty(), $only)])
    };
}

/// The definition of `\b`, for words made of the class `$word`.
macro_rules! boundary {
    ($word:expr) => {
        concat!("(?<=", $word, ")(?!", $word, ")|(?<!", $word, ")(?=", $word, ")")
    };
}

/// The definition of `\B`.
macro_rules! no_boundary {
    ($word:expr) => {
        concat!("(?<=", $word, ")(?=", $word, ")|(?<!", $word, ")(?!", $word, ")")
    };
}

mod common;
mod grep;
mod java;
mod javascript;
mod lex;
mod pcre;
mod python;
mod re2;
mod regex;
mod ruby;
mod rules;
mod rust;
#[cfg(test)]
mod tests;

pub(crate) use self::javascript::{JAVASCRIPT_SETS, JAVASCRIPT_UNICODE};
pub(crate) use self::pcre::{PCRE, PCRE_BYTES};
pub(crate) use self::python::PYTHON_BYTES;
pub(crate) use self::regex::{DEFINING, REGEX};
pub(crate) use self::rules::*;
use crate::flags::Flags;
use crate::{Syntax, Units};

/// One engine's way of reading a pattern.
pub(crate) struct Dialect {
    pub(crate) syntax: Syntax,
    /// What it matches one at a time, if not characters.
    pub(crate) units: Option<Units>,
    pub(crate) flags: FlagRules,
    pub(crate) dot: Definition,
    pub(crate) caret: Definition,
    pub(crate) dollar: Definition,
    /// Characters that are an error where another engine would read them as letters.
    pub(crate) must_escape: &'static str,
    pub(crate) escapes: EscapeRules,
    pub(crate) groups: GroupRules,
    pub(crate) captures: CaptureRules,
    pub(crate) repetition: RepetitionRules,
    pub(crate) classes: ClassRules,
    /// The ways to name a class in `\p{…}`. The first that knows the name counts.
    pub(crate) properties: &'static [Naming],
    pub(crate) case: CaseRules,
    /// Whether it has the forms of a lexer's rules: `"text"`, `{NAME}`, and `/` before trailing
    /// context. `^` and `$` are then operators only at the ends of the rule, and govern all of it.
    pub(crate) has_rule_forms: bool,
    /// For grep: which of POSIX's syntaxes it has. It then matches within one line.
    pub(crate) posix: Option<Posix>,
    /// Whether `&` is intersection and `~` complement.
    pub(crate) has_boolean_operators: bool,
}

/// What a form stands for, under each combination of flags. The first whose flags are on counts.
#[derive(Clone, Copy)]
pub(crate) struct Definition(&'static [(Flags, &'static str)]);

impl Definition {
    pub(crate) fn under(self, flags: Flags) -> &'static str {
        self.0.iter().find(|(needed, _)| flags.contains(*needed)).map_or("", |(_, text)| text)
    }
}

impl Dialect {
    /// The row of a syntax that programmers write. The textbook syntaxes have none.
    pub(crate) fn of(syntax: Syntax) -> Option<&'static Self> {
        Some(match syntax {
            Syntax::Regex => &REGEX,
            Syntax::Extended => &Self { has_boolean_operators: true, ..REGEX },
            Syntax::Python => &python::PYTHON,
            Syntax::JavaScript => &javascript::JAVASCRIPT,
            Syntax::Pcre => &PCRE,
            Syntax::Java => &java::JAVA,
            Syntax::Ruby => &ruby::RUBY,
            Syntax::Rust => &rust::RUST,
            Syntax::Re2 => &re2::RE2,
            Syntax::Lex => &lex::LEX,
            Syntax::Ere => &grep::ERE,
            Syntax::Bre => &grep::BRE,
            _ => return None,
        })
    }
}

/// `starts_with`, for a search through a row's forms. They are so short that a call would cost more.
#[inline]
pub(crate) fn has_prefix(text: &str, form: &str) -> bool {
    match (text.as_bytes(), form.as_bytes()) {
        ([x, ..], [y, ..]) if x != y => false,
        (text, form) => text.len() >= form.len() && text.iter().zip(form).all(|(x, y)| x == y),
    }
}
