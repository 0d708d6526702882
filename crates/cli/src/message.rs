//! Errors, warnings and hints, drawn in this one place, with users' text made harmless.

use std::collections::HashSet;
use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Renderer, Snippet};
use nerode::alphabet::visible;
use nerode::{Diagnostic, Doubt, LimitReached, Place};

use crate::progress;

#[derive(Clone, Copy)]
pub(crate) enum Level {
    Error,
    Warning,
    Hint,
    Why,
}

/// To standard error. If that is closed there is nobody left to tell.
pub(crate) fn print(diagnostic: &Diagnostic, level: Level) {
    let text = render(diagnostic, level);
    progress::suspend(|| drop(writeln!(anstream::stderr().lock(), "{text}")));
}

pub(crate) fn print_doubts<'a>(doubts: impl IntoIterator<Item = &'a Doubt>) {
    for doubt in doubts {
        print(&doubt.diagnostic, if doubt.is_warning() { Level::Warning } else { Level::Hint });
    }
}

/// Prints one hint of a kind, which is enough for a file, but every warning: each must be found.
#[derive(Default)]
pub(crate) struct Sparing(HashSet<String>);

impl Sparing {
    pub(crate) fn is_worth_printing(&mut self, doubt: &Doubt) -> bool {
        doubt.is_warning() || self.is_new(&doubt.diagnostic)
    }

    pub(crate) fn is_new(&mut self, hint: &Diagnostic) -> bool {
        self.0.insert(hint.message.clone())
    }
}

/// For a limit that was reached after the verdict.
pub(crate) fn warn_of_unknown_region(limit: LimitReached) {
    let cause = Diagnostic::of_limit(limit);
    print(&Diagnostic::new(format_args!("a region is left unknown: {cause}")), Level::Warning);
}

fn render(diagnostic: &Diagnostic, level: Level) -> String {
    let level = match level {
        Level::Error => annotate_snippets::Level::ERROR,
        Level::Warning => annotate_snippets::Level::WARNING,
        Level::Hint => annotate_snippets::Level::HELP.with_name("hint"),
        Level::Why => annotate_snippets::Level::NOTE.with_name("why"),
    };
    let mut group = Group::with_title(level.primary_title(diagnostic.to_string()));
    if let Some(Place { position: Some((line, _)), excerpt: Some((text, underline)), .. }) =
        &diagnostic.place
    {
        let annotation = AnnotationKind::Primary.span(underline.clone());
        group = group.element(Snippet::source(text).line_start(*line).annotation(annotation));
    }
    if let Some(help) = &diagnostic.help {
        group = group.element(annotate_snippets::Level::HELP.message(visible(help).to_string()));
    }
    Renderer::styled().term_width(1000).render(&[group])
}
