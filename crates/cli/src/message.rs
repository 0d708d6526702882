//! Errors, warnings and hints: data, drawn in this one place, with users' text made harmless.

use std::fmt::{self, Display};
use std::io::Write;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Renderer, Snippet};
use nerode::SyntaxError;
use nerode::alphabet::visible;

use crate::progress;

/// How many characters of a long line are shown on each side of the place.
const SURROUNDINGS: usize = 36;

#[derive(Clone, Copy)]
pub(crate) enum Level {
    Error,
    Warning,
    Hint,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Message {
    pub(crate) title: String,
    pub(crate) place: Option<Place>,
    pub(crate) help: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub(crate) name: String,
    /// The line and column, from 1.
    pub(crate) position: Option<(usize, usize)>,
    /// The line around the place, and the bytes of it to underline.
    excerpt: Option<(String, Range<usize>)>,
}

/// A pattern, and where it came from.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub(crate) name: &'a str,
    pub(crate) line: usize,
    pub(crate) text: &'a str,
}

impl Source<'_> {
    pub(crate) fn place(self, span: Range<usize>) -> Place {
        let (before, rest) = self.text.split_at(span.start);
        let line = self.line + before.matches('\n').count();
        let before = before.rsplit('\n').next().unwrap_or_default();
        let rest = rest.split('\n').next().unwrap_or_default();
        let (marked, after) = rest.split_at(span.len().min(rest.len()));

        let cut = before.char_indices().rev().nth(SURROUNDINGS).map_or(0, |(at, _)| at);
        let head = format!("{}{}", if cut > 0 { "…" } else { "" }, visible(&before[cut..]));
        let marked = shortened(marked, SURROUNDINGS);
        let underline = head.len()..head.len() + marked.len();
        let excerpt = Some((head + &marked + &shortened(after, SURROUNDINGS), underline));
        Place {
            name: self.name.into(),
            position: Some((line, before.chars().count() + 1)),
            excerpt,
        }
    }

    pub(crate) fn error(self, error: &SyntaxError) -> Message {
        let message = Message::new(error.kind).at(self.place(error.span.range()));
        Message { help: error.kind.help().map(String::from), ..message }
    }
}

impl Place {
    pub(crate) fn new(name: &str, position: Option<(usize, usize)>) -> Self {
        Self { name: name.into(), position, excerpt: None }
    }
}

impl Message {
    pub(crate) fn new(title: impl Display) -> Self {
        Self { title: title.to_string(), place: None, help: None }
    }

    pub(crate) fn at(self, place: Place) -> Self {
        Self { place: Some(place), ..self }
    }

    pub(crate) fn help(self, help: impl Display) -> Self {
        Self { help: Some(help.to_string()), ..self }
    }

    /// To standard error. If that is closed there is nobody left to tell.
    pub(crate) fn print(&self, level: Level) {
        let text = self.render(level);
        progress::suspend(|| drop(writeln!(anstream::stderr().lock(), "{text}")));
    }

    /// The place leads the title as `file:line:column:`, the form that editors jump to.
    fn render(&self, level: Level) -> String {
        let level = match level {
            Level::Error => annotate_snippets::Level::ERROR,
            Level::Warning => annotate_snippets::Level::WARNING,
            Level::Hint => annotate_snippets::Level::HELP.with_name("hint"),
        };
        let title = self
            .place
            .as_ref()
            .map_or_else(|| self.title.clone(), |it| format!("{it}: {}", self.title));
        let mut group = Group::with_title(level.primary_title(visible(&title).to_string()));
        if let Some(Place { position: Some((line, _)), excerpt: Some((text, underline)), .. }) =
            &self.place
        {
            let annotation = AnnotationKind::Primary.span(underline.clone());
            group = group.element(Snippet::source(text).line_start(*line).annotation(annotation));
        }
        if let Some(help) = &self.help {
            group =
                group.element(annotate_snippets::Level::HELP.message(visible(help).to_string()));
        }
        Renderer::styled().term_width(1000).render(&[group])
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        self.position.map_or(Ok(()), |(line, column)| write!(f, ":{line}:{column}"))
    }
}

/// The first `most` characters of `text`, safe to print, and `…` if there were more.
pub(crate) fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", visible(&text[..end])),
        None => visible(text).to_string(),
    }
}

/// `1 state`, `2 states`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// An example string for a person to read. The empty one is named, so that it is not overlooked.
pub(crate) fn example(text: &str) -> String {
    let note = if text.is_empty() { " (the empty string)" } else { "" };
    format!("{}{note}", nerode::alphabet::quoted(text))
}
