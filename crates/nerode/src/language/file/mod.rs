//! A file to a language.

mod kind;

use nerode_formats::{
    self as formats, Loaded, Remark, Setting, dot, edges, grammar, jflap, json, mermaid, table,
    tikz, transitions,
};

use self::kind::Kind;
use super::{Automaton, Form, Language};
use crate::{Budget, Diagnostic, Doubt, DoubtKind, Error, Fix, Options, Place, Source};

impl Language {
    /// Reads the text of a file: a pattern, regular definitions or a regular grammar; or an automaton as JFLAP,
    /// JSON, DOT, TikZ, Mermaid, or a table or list of transitions. The text itself tells which, helped by the ending of
    /// `name`. [`text::decode`](crate::text::decode) gives the text of a file's bytes.
    pub fn from_file(
        name: &str,
        text: &str,
        options: &Options,
        budget: Budget,
    ) -> Result<Self, Error> {
        let text = text.trim_start_matches('\u{feff}');
        let (budget, letters) = (budget.holding(text.len()), options.letters.as_ref());
        let mut kind = Kind::of(name, text, options)?;
        if let Kind::Definitions = kind {
            let own = Options { has_definitions: true, ..options.clone() };
            match Self::from_source(Source::line(name, 1, text), &own, budget) {
                Err(Error::Invalid(_)) if grammar::is_likely(text) => kind = Kind::Grammar,
                other => return Ok(Self { options: options.clone(), ..other? }),
            }
        }
        let loaded = match kind {
            Kind::Pattern(source) => return Self::from_source(source, options, budget),
            Kind::Definitions | Kind::Grammar => grammar::read(text, letters, budget),
            Kind::Tikz => tikz::read(text, letters, budget),
            Kind::Mermaid => mermaid::read(text, letters, budget),
            // A table of two letters has three words on each line too, and no list is a table by chance.
            Kind::Transitions => table::read(text, letters, budget)
                .or_else(|_| transitions::read(text, letters, budget)),
            Kind::Jflap => return Self::from_jflap(name, text, options, budget),
            Kind::Json => json::load_over(text, letters, budget),
            Kind::Edges => edges::read(text, budget),
            Kind::Dot => dot::read(text, letters, budget),
            Kind::Table => table::read(text, letters, budget).map_err(|mut error| {
                if let formats::Error::Invalid(remark) = &mut error {
                    remark.message.insert_str(0, "in this transition table, ");
                }
                error
            }),
        };
        let Loaded { nfa, starts, warnings, .. } =
            loaded.map_err(|error| file_error(error, name))?;
        let drawn_states = nfa.state_count() - usize::from(starts > 1);
        let is_grammar = matches!(kind, Kind::Grammar);
        let automaton = Automaton { nfa, drawn_states, drawn_starts: starts, is_grammar };
        Ok(Self::of(name, Form::Automaton(automaton), options).warning(&warnings, name))
    }

    fn warning(mut self, warnings: &[Remark], name: &str) -> Self {
        self.doubts
            .extend(warnings.iter().map(|it| Doubt::new(DoubtKind::InFile, diagnostic(it, name))));
        self
    }

    fn from_jflap(
        name: &str,
        text: &str,
        options: &Options,
        budget: Budget,
    ) -> Result<Self, Error> {
        let document =
            jflap::read(text, options.labels, budget).map_err(|error| file_error(error, name))?;
        let language = match document.content {
            jflap::Content::Automaton { nfa, drawn_states } => Self::of(
                name,
                Form::Automaton(Automaton {
                    nfa: *nfa,
                    drawn_states,
                    drawn_starts: 1,
                    is_grammar: false,
                }),
                options,
            ),

            jflap::Content::Expression(text, syntax) => {
                let name = format!("the expression in {name}");
                let own = Options { syntax, literal: false, letters: None, ..options.clone() };
                let language = Self::from_source(Source::alone(&name, &text), &own, budget)?;
                Self { options: options.clone(), ..language }
            }
        };
        Ok(language.warning(&document.warnings, name))
    }
}

fn file_error(error: formats::Error, name: &str) -> Error {
    match error {
        formats::Error::Invalid(remark) => diagnostic(&remark, name).into(),
        other => other.into(),
    }
}

fn diagnostic(remark: &Remark, name: &str) -> Diagnostic {
    let diagnostic = Diagnostic::new(remark)
        .at(Place::new(name, remark.position.map(|it| (it.line, it.column))));
    match remark.may_need {
        Some(Setting::Alphabet) => diagnostic.fix("to bound it,", Fix::Alphabet),
        Some(Setting::Lists) => {
            diagnostic.fix("to read commas as alternatives, and λ or ε as empty,", Fix::Lists)
        }
        None => diagnostic,
    }
}

impl From<formats::Error> for Error {
    fn from(error: formats::Error) -> Self {
        match error {
            formats::Error::Limit(limit) => limit.into(),
            formats::Error::Unwritable(_) => {
                Diagnostic::new(error).fix("", Fix::Alphabet).fix("or", Fix::Format("json")).into()
            }
            _ => Diagnostic::new(error).into(),
        }
    }
}
