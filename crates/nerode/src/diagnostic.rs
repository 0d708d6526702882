//! An error or a doubt as data: what was found, where, and what to do about it.

use std::fmt::{self, Display};
use std::ops::Range;

use nerode_alphabet::visible;
use nerode_budget::Resource;
use nerode_lexer::{ErrorKind, latex_command};

use crate::wording::shortened;
use crate::{LimitReached, SyntaxError};

/// How many characters of a long line are shown on each side of the place.
const SURROUNDINGS: usize = 36;

/// Something to tell the user. It displays on one line, as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What was found.
    pub message: String,
    /// Where, if it has a place.
    pub place: Option<Place>,
    /// What to do about it.
    pub help: Option<String>,
}

/// A place in a pattern or a file. It displays as `file:line:column`, the form that editors jump to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Place {
    /// The file's name, or what the pattern is called.
    pub name: String,
    /// The line and the column in characters, both from 1.
    pub position: Option<(usize, usize)>,
    /// How many characters are meant, from the position on. It is 0 for a point, or if that is not known.
    pub length: usize,
    /// The line around the place, safe to print, and the bytes of that to underline.
    pub excerpt: Option<(String, Range<usize>)>,
}

/// A pattern, and where it came from.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Source<'a> {
    pub name: &'a str,
    /// The number of the line on which it starts.
    pub line: usize,
    pub text: &'a str,
    /// Whether it is a whole line of a file, where a space at either end is easily overlooked.
    pub is_line: bool,
}

impl<'a> Source<'a> {
    /// A pattern that was given by itself.
    pub fn alone(name: &'a str, text: &'a str) -> Self {
        Self { name, line: 1, text, is_line: false }
    }

    /// A pattern that is a line of a file.
    pub fn line(name: &'a str, line: usize, text: &'a str) -> Self {
        Self { name, line, text, is_line: true }
    }

    pub fn place(self, span: Range<usize>) -> Place {
        let (before, rest) = self.text.split_at(span.start);
        let line = self.line + before.matches('\n').count();
        let before = before.rsplit('\n').next().unwrap_or_default();
        let rest = rest.split('\n').next().unwrap_or_default();
        let (marked, after) = rest.split_at(span.len().min(rest.len()));

        let length = marked.chars().count();
        let cut = before.char_indices().rev().nth(SURROUNDINGS).map_or(0, |(at, _)| at);
        let head = format!("{}{}", if cut > 0 { "…" } else { "" }, visible(&before[cut..]));
        let marked = shortened(marked, SURROUNDINGS);
        let underline = head.len()..head.len() + marked.len();
        let excerpt = Some((head + &marked + &shortened(after, SURROUNDINGS), underline));
        Place {
            name: self.name.into(),
            position: Some((line, before.chars().count() + 1)),
            length,
            excerpt,
        }
    }

    pub fn error(self, error: &SyntaxError) -> Diagnostic {
        let diagnostic = Diagnostic::new(error.kind).at(self.place(error.span.range()));
        let is_latex = error.kind == ErrorKind::BadEscape
            && self.text.get(error.span.range().start..).and_then(latex_command).is_some();
        let help = if is_latex { Some("for LaTeX use --syntax theory") } else { error.kind.help() };
        Diagnostic { help: help.map(String::from), ..diagnostic }
    }
}

#[doc(hidden)]
impl Place {
    pub fn new(name: &str, position: Option<(usize, usize)>) -> Self {
        Self { name: name.into(), position, length: 0, excerpt: None }
    }
}

#[doc(hidden)]
impl Diagnostic {
    pub fn new(message: impl Display) -> Self {
        Self { message: message.to_string(), place: None, help: None }
    }

    #[must_use]
    pub fn at(self, place: Place) -> Self {
        Self { place: Some(place), ..self }
    }

    #[must_use]
    pub fn help(self, help: impl Display) -> Self {
        Self { help: Some(help.to_string()), ..self }
    }

    /// For a front without a command line: each of the flags is replaced by its own words for it.
    #[must_use]
    pub fn reworded(self, flags: &[(&str, &str)]) -> Self {
        let reword =
            |text: String| flags.iter().fold(text, |text, (flag, words)| text.replace(flag, words));
        Self { message: reword(self.message), help: self.help.map(reword), ..self }
    }

    /// The limit, and the flag that raises it.
    pub fn of_limit(limit: LimitReached) -> Self {
        let flag = if limit.resource == Resource::Time { "--timeout" } else { "--max-memory" };
        Self::new(format_args!("{limit}; raise it with {flag}"))
    }
}

impl Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(f, "{place}: ")?;
        }
        visible(&self.message).fmt(f)
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        visible(&self.name).fmt(f)?;
        self.position.map_or(Ok(()), |(line, column)| write!(f, ":{line}:{column}"))
    }
}
