//! Tells what a file holds, and reads it.

use std::path::Path;

use nerode_formats::{self as formats, Remark, jflap, json};

use super::{Automaton, Form, Language};
use crate::{Budget, Diagnostic, Doubt, DoubtKind, Error, Options, Place, Source};

impl Language {
    /// Reads the text of a file: JFLAP, an automaton in JSON, or a pattern. The ending of `name`
    /// tells which, or else the text itself does. [`text::decode`](crate::text::decode) gives the
    /// text of a file's bytes.
    pub fn from_file(
        name: &str,
        text: &str,
        options: &Options,
        budget: Budget,
    ) -> Result<Self, Error> {
        let ending = Path::new(name).extension();
        let ends_in = |wanted| ending.is_some_and(|it| it.eq_ignore_ascii_case(wanted));
        let text = text.trim_start_matches('\u{feff}');
        let looks_like = |first, key| text.trim_start().starts_with(first) && text.contains(key);
        let budget = budget.holding(text.len());
        if text.trim().is_empty() {
            Err(Error::Blank)
        } else if looks_like('{', "\"transitions\"")
            || (ends_in("json") && !looks_like('<', "<structure"))
        {
            let nfa = json::read(text, budget).map_err(|error| file_error(error, name))?;
            Ok(Self { name: name.into(), ..Self::from_nfa(nfa, options) })
        } else if ends_in("jff") || looks_like('<', "<structure") {
            Self::from_jflap(name, text, options, budget)
        } else {
            Self::from_source(only_pattern(text, name, options)?, options, budget)
        }
    }

    fn from_jflap(
        name: &str,
        text: &str,
        options: &Options,
        budget: Budget,
    ) -> Result<Self, Error> {
        let document =
            jflap::read(text, options.labels, budget).map_err(|error| file_error(error, name))?;
        let mut language = match document.content {
            jflap::Content::Automaton { nfa, drawn_states } => {
                Self::of(name, Form::Automaton(Automaton { nfa: *nfa, drawn_states }), options)
            }
            jflap::Content::Expression(text, _) if text.is_empty() => return Err(Error::Blank),
            jflap::Content::Expression(text, syntax) => {
                let name = format!("the expression in {name}");
                let own = Options { syntax, literal: false, ..options.clone() };
                let language = Self::from_source(Source::alone(&name, &text), &own, budget)?;
                Self { options: options.clone(), ..language }
            }
        };
        let doubt = |it| Doubt::new(DoubtKind::InFile, diagnostic(it, name));
        language.doubts.extend(document.warnings.iter().map(doubt));
        Ok(language)
    }
}

/// The one line that is not blank. Only as a literal or under `(?x)` does a pattern go on over several.
fn only_pattern<'a>(text: &'a str, name: &'a str, options: &Options) -> Result<Source<'a>, Error> {
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let (line, first) = lines.next().unwrap_or((1, ""));
    let flags = first
        .strip_prefix("(?")
        .and_then(|rest| rest.split([')', '-', ':']).next())
        .unwrap_or_default();
    let is_verbose = flags.contains('x') && flags.chars().all(|c| c.is_ascii_alphabetic());
    if options.literal || (is_verbose && !options.syntax.is_textbook()) {
        return Ok(Source::line(name, line, text.trim_start().trim_end_matches('\n')));
    }
    match lines.next() {
        None => Ok(Source::line(name, line, first)),
        Some((line, text)) => {
            let place = Source::line(name, line, text).place(0..text.len());
            let message = "there is a second line here, and a pattern has only one";
            Err(Diagnostic::new(message).at(place).into())
        }
    }
}

fn file_error(error: formats::Error, name: &str) -> Error {
    match error {
        formats::Error::Invalid(remark) => diagnostic(&remark, name).into(),
        other => other.into(),
    }
}

fn diagnostic(remark: &Remark, name: &str) -> Diagnostic {
    Diagnostic::new(remark).at(Place::new(name, remark.position.map(|it| (it.line, it.column))))
}

impl From<formats::Error> for Error {
    fn from(error: formats::Error) -> Self {
        match error {
            formats::Error::Limit(limit) => limit.into(),
            formats::Error::Unwritable(_) => Diagnostic::new(error)
                .help("name the letters with --alphabet, or use --format json")
                .into(),
            _ => Diagnostic::new(error).into(),
        }
    }
}
