//! What a user can change to mend an error or a doubt, as data. Each front words it for its own controls.

use crate::lexer::{ErrorKind, Feature};
use crate::wording::joined;
use crate::{Diagnostic, Syntax};

/// A change in how a question is put.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fix {
    /// Read the pattern in one of these syntaxes.
    Syntax(&'static [Syntax]),
    /// Name the engine or language that the pattern is for.
    Engine,
    /// Read it as a literal of source code.
    Literal,
    /// Do not read it so.
    NoLiteral,
    /// State the alphabet.
    Alphabet,
    /// Read a JFLAP edge's label as a list.
    Lists,
    /// State the file's encoding.
    Encoding,
    /// Compare the patterns as searches.
    Search,
    /// Compare their first matches.
    FirstMatches,
    /// Give the file to the command that judges pairs.
    Judge,
    /// Write the automaton in this format.
    Format(&'static str),
    /// Write the pattern in the `regex` syntax.
    ToRegex,
    /// Compare all their matches and groups.
    Diff,
    /// Compare their languages.
    Compare,
    /// Skip the lines of a list that start with `#`.
    Comments,
    /// Write a pattern that a search finds in the same texts.
    ForSearch,
}

impl Fix {
    /// The words of the `nerode` command, which [`Diagnostic::help`] has to begin with.
    pub fn as_flag(self) -> Option<String> {
        Some(match self {
            Self::Syntax(any) => format!("use --syntax {}", joined(any, "or")),
            Self::Engine => "name your engine with --syntax".into(),
            Self::Literal => "pass --literal".into(),
            Self::NoLiteral => "leave out --literal".into(),
            Self::Alphabet => "name the letters with --alphabet".into(),
            Self::Lists => "use --labels lists".into(),
            Self::Encoding => {
                "name the file's encoding with --encoding, such as gbk, windows-1252 or utf-16le"
                    .into()
            }
            Self::Search => "use compare --search".into(),
            Self::FirstMatches => "see compare --matches".into(),
            Self::Judge => "see `nerode judge`".into(),
            Self::Format(name) => format!("use --format {name}"),
            Self::ToRegex => "use --to regex".into(),
            Self::Diff => "use `nerode diff`".into(),
            Self::Compare => "use `nerode compare`".into(),
            Self::Comments => "pass --comments".into(),
            Self::ForSearch => "use to-regex --search".into(),
        })
    }
}

/// `diagnostic`, with the fixes for a syntax error of this kind.
pub(crate) fn of_syntax_error(kind: ErrorKind, diagnostic: Diagnostic) -> Diagnostic {
    use Syntax::{Dragon, JavaScript, Judge, Regex, Theory};
    match kind {
        ErrorKind::Stray(_, Judge) => {
            diagnostic.fix("for others", Fix::Syntax(&[Regex, Dragon, Theory]))
        }
        ErrorKind::Stray(_, Dragon) => diagnostic.fix("or", Fix::Syntax(&[Regex])),
        ErrorKind::Stray('?' | '？', Theory) => diagnostic,
        ErrorKind::Stray(..) => diagnostic.fix("for others", Fix::Syntax(&[Dragon, Regex])),
        ErrorKind::DanglingPlus => diagnostic.fix("or", Fix::Syntax(&[Dragon, Regex])),
        ErrorKind::Lacks(JavaScript, Feature::Named("a flag within the pattern")) => {
            diagnostic.fix("for that", Fix::Literal)
        }
        ErrorKind::NotALiteral(syntax) if syntax.is_textbook() => {
            diagnostic.fix("for source code", Fix::Engine)
        }
        ErrorKind::NotALiteral(_) => diagnostic.fix("or", Fix::NoLiteral),
        ErrorKind::UnknownCall(syntax) if syntax.is_regex() => diagnostic.fix("or", Fix::Engine),
        ErrorKind::LooksLikeLiteral => {
            diagnostic.fix("or if it is source code,", Fix::Literal).fix("then also", Fix::Engine)
        }
        _ => diagnostic,
    }
}
