//! An error or a doubt as data: what was found, where, and what to do about it.

use std::fmt::{self, Display};
use std::ops::Range;

use nerode_alphabet::visible;
use nerode_budget::Resource;
use nerode_lexer::{ErrorKind, latex_command};

use crate::wording::shortened;
use crate::{Error, Fix, LimitReached, Syntax, SyntaxError, fix};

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
    /// What to do about it, with its fixes in the words of the command.
    pub help: Option<String>,
    /// The part of that which is the same in every front.
    advice: Option<String>,
    /// Each with the words that lead up to it.
    fixes: Vec<(&'static str, Fix)>,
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
#[non_exhaustive]
pub struct Source<'a> {
    /// The file's name, or what the pattern is called.
    pub name: &'a str,
    /// The number of the line on which it starts.
    pub line: usize,
    /// The pattern.
    pub text: &'a str,
    /// Whether it is a whole line of a file, where a space at either end is easily overlooked.
    pub(crate) is_line: bool,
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

    /// The place of these bytes of the pattern.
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

    /// What to tell the user of an error in the pattern.
    pub fn error(self, error: &SyntaxError) -> Diagnostic {
        let diagnostic = Diagnostic::new(error.kind).at(self.place(error.span.range()));
        let rest = self.text.get(error.span.range().start..);
        if error.kind == ErrorKind::BadEscape && rest.and_then(latex_command).is_some() {
            return diagnostic.fix("for LaTeX", Fix::Syntax(&[Syntax::Theory]));
        }
        let is_first_star = error.span.range().start == 0 && self.text.starts_with('*');
        if error.kind == ErrorKind::NothingToRepeat
            && is_first_star
            && self.text.contains(['.', '/'])
        {
            return diagnostic.help(crate::doubts::GLOB);
        }
        fix::of_syntax_error(
            error.kind,
            error.kind.help().into_iter().fold(diagnostic, Diagnostic::help),
        )
    }
}

impl Place {
    /// A point in the file `name`, or the whole of it.
    pub fn new(name: &str, position: Option<(usize, usize)>) -> Self {
        Self { name: name.into(), position, length: 0, excerpt: None }
    }
}

impl Diagnostic {
    /// A message without a place or help.
    pub fn new(message: impl Display) -> Self {
        Self {
            message: message.to_string(),
            place: None,
            help: None,
            advice: None,
            fixes: Vec::new(),
        }
    }

    /// The same, at `place`.
    #[must_use]
    pub fn at(self, place: Place) -> Self {
        Self { place: Some(place), ..self }
    }

    /// The same, with advice that names no control of any front.
    #[must_use]
    pub fn help(self, advice: impl Display) -> Self {
        Self { advice: Some(advice.to_string()), ..self }.worded(Fix::as_flag)
    }

    /// The same, with one more fix. `lead` comes before its words, as in "for LaTeX".
    #[must_use]
    pub fn fix(mut self, lead: &'static str, fix: Fix) -> Self {
        self.fixes.push((lead, fix));
        self.worded(Fix::as_flag)
    }

    /// What the user can change to mend it.
    pub fn fixes(&self) -> impl Iterator<Item = Fix> {
        self.fixes.iter().map(|it| it.1)
    }

    /// The same, with its help in another front's words. A fix that has none there is left out.
    #[must_use]
    pub fn worded(self, words: impl Fn(Fix) -> Option<String>) -> Self {
        let fixes = self
            .fixes
            .iter()
            .filter_map(|&(lead, fix)| Some(format!("{lead} {}", words(fix)?).trim_start().into()));
        let help =
            self.advice.clone().into_iter().chain(fixes).reduce(|all, next| all + "; " + &next);
        Self { help, ..self }
    }

    /// The limit, and the flag that raises it.
    pub fn of_limit(limit: LimitReached) -> Self {
        let flag = match limit.resource {
            Resource::Time => "--timeout",
            Resource::Depth => return Self::new(limit),
            _ => "--max-memory",
        };
        Self::new(format_args!("{limit}; raise it with {flag}"))
    }
}

impl From<Error> for Diagnostic {
    fn from(error: Error) -> Self {
        match error {
            Error::Invalid(diagnostic) => *diagnostic,
            other => Self::new(other),
        }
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
