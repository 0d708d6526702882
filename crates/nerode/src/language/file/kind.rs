//! Tells what a file holds. If it is nothing that is read, the error says what it seems to be.

use std::path::Path;

use nerode_formats::{dot, edges, grammar, mermaid, table, tikz, transitions};
use nerode_lexer::{Reading, Tokens, defined_name};

use crate::{Budget, Diagnostic, Error, Fix, Options, Source, Syntax};

#[derive(Clone, Copy)]
pub(super) enum Kind<'a> {
    Pattern(Source<'a>),
    Definitions,
    Jflap,
    Json,
    Table,
    Edges,
    Dot,
    Tikz,
    Mermaid,
    Transitions,
    Grammar,
}

/// Text by which other kinds of file are known, and what each is.
const FOREIGN: [(&[&str], &str); 5] = [
    (&[r"\begin{tabular}", r"\begin{array}"], "a LaTeX table"),
    (&["<svg"], "an SVG picture"),
    (&["<html", "<HTML", "<!DOCTYPE html"], "a web page"),
    (&["<?xml"], "XML, but no JFLAP file"),
    (&["initial_state", "import ", "def "], "a program"),
];

impl<'a> Kind<'a> {
    pub(super) fn of(name: &'a str, text: &'a str, options: &Options) -> Result<Self, Error> {
        let ending = Path::new(name).extension();
        let ends_in = |wanted| ending.is_some_and(|it| it.eq_ignore_ascii_case(wanted));
        let looks_like = |first, key| text.trim_start().starts_with(first) && text.contains(key);
        let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
        let ((number, first), second) = (lines.next().ok_or(Error::Blank)?, lines.next());
        let is_course = matches!(options.syntax, Syntax::Dragon | Syntax::Theory);
        // In `dragon`, one line such as `x=y` is three letters.
        let is_definition = |name: &str| {
            second.is_some()
                || options.syntax == Syntax::Theory
                || !first.trim_start()[name.len()..].starts_with(['=', ':'])
        };
        // In what we write, a state's name may have commands of TikZ in it.
        let is_ours = || {
            first.contains("FA: ") && first.contains(" state")
                || dot::is_likely(text)
                || edges::is_likely(text)
        };
        Ok(match second {
            _ if looks_like('{', "\"transitions\"") || looks_like('{', "\"links\"") => Self::Json,
            _ if looks_like('<', "<structure") => Self::Jflap,
            _ if ends_in("json") => Self::Json,
            _ if ends_in("jff") => Self::Jflap,
            _ if ends_in("mmd") || mermaid::is_likely(text) => Self::Mermaid,
            _ if (second.is_some() || first.contains(r"\begin{"))
                && tikz::is_likely(text)
                && !is_ours() =>
            {
                Self::Tikz
            }
            _ if ends_in("dot") || ends_in("gv") || dot::is_likely(text) => Self::Dot,
            // A call of automata-lib has a line that would pass for the start's.
            Some(_) if text.contains("FA(") && text.contains("initial_state") => {
                return foreign(text, first)
                    .map_or(Ok(Self::Table), |it| Err(at_line(it, name, (number, first))));
            }
            Some(_) if first.starts_with("sep=") => Self::Table,
            Some(_)
                if !options.literal && !edges::is_likely(text) && transitions::is_likely(text) =>
            {
                Self::Transitions
            }
            _ if is_course && defined_name(first).is_some_and(is_definition) => Self::Definitions,
            Some(_) if edges::is_likely(text) => Self::Edges,
            // Only as a literal or under `(?x)` does a pattern go on over several lines.
            _ if options.literal || (is_verbose(first) && !options.syntax.is_textbook()) => {
                Self::Pattern(Source::line(name, number, text.trim_start().trim_end_matches('\n')))
            }
            None => Self::Pattern(Source::line(name, number, first)),
            Some(second) => match foreign(text, first) {
                _ if grammar::is_likely(text) && !is_defined(text) => Self::Grammar,
                _ if table::is_marked(text) => Self::Table,
                // Its reader says what is wrong with the first line.
                _ if is_course && defined_name(second.1).is_some() => Self::Definitions,
                Some(diagnostic) => return Err(at_line(diagnostic, name, (number, first))),
                None if ends_in("csv") || ends_in("tsv") || table::is_grid(text) => Self::Table,
                None => {
                    let message = "there is a second line here, and a pattern has only one";
                    let help = "a transition table marks its start with `->`";
                    let diagnostic = Diagnostic::new(message)
                        .help(help)
                        .fix("for pairs of patterns", Fix::Judge);
                    return Err(at_line(diagnostic, name, second));
                }
            },
        })
    }
}

/// Whether `text` is regular definitions in some syntax of a course. Their names are matched as words.
fn is_defined(text: &str) -> bool {
    let mut reading = Reading::from(Syntax::Dragon);
    reading.has_definitions = true;
    Tokens::of(text, reading, Budget::default().with_memory(1 << 24)).is_ok()
}

fn is_verbose(first: &str) -> bool {
    let flags = first.strip_prefix("(?").and_then(|rest| rest.split([')', '-', ':']).next());
    flags.is_some_and(|it| it.contains('x') && it.chars().all(|c| c.is_ascii_alphabetic()))
}

fn foreign(text: &str, first: &str) -> Option<Diagnostic> {
    let seems = |what| Diagnostic::new(format_args!("this seems to be {what}"));
    let known = FOREIGN.iter().find(|(signs, _)| signs.iter().any(|sign| text.contains(sign)));
    let is_program = known.is_some_and(|it| it.1 == "a program");
    if defined_name(first).is_some() && !is_program {
        return Some(
            seems("regular definitions")
                .fix("to read them,", Fix::Syntax(&[Syntax::Dragon, Syntax::Theory])),
        );
    }
    let what =
        known.map(|it| it.1).or((first.trim() == "{").then_some("JSON without \"transitions\""))?;
    Some(seems(what).help("an automaton can be a table or list of transitions, a grammar, DOT, TikZ, Mermaid, JFLAP or JSON"))
}

fn at_line(diagnostic: Diagnostic, name: &str, (number, line): (usize, &str)) -> Error {
    diagnostic.at(Source::line(name, number, line).place(0..line.len())).into()
}
