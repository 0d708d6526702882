//! An operand, read into a tree or an automaton.

use std::path::Path;

use nerode::automata::Nfa;
use nerode::formats::{self, Remark, jflap, json};
use nerode::lexer::{self, Tokens};
use nerode::parser::{Node, Tree};
use nerode::{Budget, Syntax};

use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::hints;
use crate::input::{self, Decoding};
use crate::message::{Level, Message, Place, Source, counted, shortened};
use crate::operand::Given;

pub(crate) struct Operand {
    pub(crate) name: String,
    pub(crate) form: Form,
    /// What may not have been meant as it was read.
    pub(crate) doubts: Vec<(Level, Message)>,
}

pub(crate) enum Form {
    Pattern(Pattern),
    Automaton {
        nfa: Nfa,
        /// Fewer than the NFA's if a label of several characters needed more.
        drawn_states: usize,
    },
}

pub(crate) struct Pattern {
    pub(crate) text: String,
    pub(crate) syntax: Syntax,
    pub(crate) tree: Tree,
}

impl Operand {
    /// Reads an operand of the command line, and prints its doubts. A pattern goes by `role`.
    pub(crate) fn load(
        given: &Given,
        role: &str,
        context: &Context,
        budget: Budget,
    ) -> Result<Self> {
        Self::load_as(given, role, Decoding::Always(context.encoding), context, budget)
    }

    pub(crate) fn load_as(
        given: &Given,
        role: &str,
        decoding: Decoding,
        context: &Context,
        budget: Budget,
    ) -> Result<Self> {
        let mut operand = match given {
            Given::Word(text) => {
                let source = Source { name: role, line: 1, text };
                let mut operand = Self::from_pattern(source, context.syntax, context, budget)?;
                operand.doubts.extend(hints::on_file_name(text).map(|hint| (Level::Hint, hint)));
                operand
            }
            Given::File(path) => {
                let (name, text) = (input::name(path), input::read_whole(path, decoding, budget)?);
                let empty = || Message::new("the file is empty").at(Place::new(&name, None)).into();
                Self::from_text(&text, path, &name, context, budget)?
                    .ok_or_else::<Failure, _>(empty)?
            }
        };
        operand.doubts.drain(..).for_each(|(level, doubt)| doubt.print(level));
        Ok(operand)
    }

    /// Reads what a file holds, going by its ending or else by its start. `None` if it is blank.
    pub(crate) fn from_text(
        text: &str,
        path: &Path,
        name: &str,
        context: &Context,
        budget: Budget,
    ) -> Result<Option<Self>> {
        let ends_in = |ending| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(ending));
        let looks_like = |first, key| text.trim_start().starts_with(first) && text.contains(key);
        let budget = budget.holding(text.len());
        if text.trim().is_empty() {
            Ok(None)
        } else if looks_like('{', "\"transitions\"")
            || (ends_in("json") && !looks_like('<', "<structure"))
        {
            let nfa = json::read(text, budget).map_err(|error| format_failure(error, name))?;
            let form = Form::Automaton { drawn_states: nfa.state_count(), nfa };
            Ok(Some(Self { name: name.into(), form, doubts: Vec::new() }))
        } else if ends_in("jff") || looks_like('<', "<structure") {
            Self::from_jflap(text, name, context, budget)
        } else {
            let source = only_pattern(text, name, context.syntax)?;
            let mut operand = Self::from_pattern(source, context.syntax, context, budget)?;
            operand
                .doubts
                .extend(hints::on_line(source, context.syntax).map(|it| (Level::Warning, it)));
            Ok(Some(operand))
        }
    }

    pub(crate) fn pattern(&self) -> Option<&Pattern> {
        match &self.form {
            Form::Pattern(pattern) => Some(pattern),
            Form::Automaton { .. } => None,
        }
    }

    /// How it was read, in one line, and as what.
    pub(crate) fn reading(&self, most: usize) -> (String, String) {
        match &self.form {
            Form::Pattern(pattern) => {
                // Only the start is shown, which is not worth writing out a huge pattern for.
                let infix = (pattern.written_len() < 1 << 22).then(|| pattern.tree.infix("·"));
                (
                    shortened(infix.as_ref().unwrap_or(&pattern.text), most),
                    format!("{} syntax", pattern.syntax),
                )
            }
            Form::Automaton { drawn_states, .. } => (
                shortened(&self.name, most),
                format!("an automaton with {}", counted(*drawn_states, "state")),
            ),
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        match &self.form {
            Form::Pattern(pattern) => pattern.text.len() + pattern.tree.bytes(),
            Form::Automaton { nfa, .. } => nfa.bytes(),
        }
    }

    pub(crate) fn not_a_pattern(&self, what: &str) -> Failure {
        Failure::invalid(format_args!(
            "{what} needs a pattern, and {} holds an automaton",
            self.name
        ))
    }

    pub(crate) fn from_pattern(
        source: Source,
        syntax: Syntax,
        context: &Context,
        budget: Budget,
    ) -> Result<Self> {
        let tree = nerode::parser::parse(source.text, syntax, budget)
            .map_err(|it| syntax_failure(it, source))?;
        let hints = hints::on_pattern(
            source,
            syntax,
            context.alphabet.as_ref(),
            budget.holding(tree.bytes()),
        );
        let form = Form::Pattern(Pattern { text: source.text.into(), syntax, tree });
        Ok(Self {
            name: source.name.into(),
            form,
            doubts: hints.into_iter().map(|it| (Level::Hint, it)).collect(),
        })
    }

    fn from_jflap(
        text: &str,
        name: &str,
        context: &Context,
        budget: Budget,
    ) -> Result<Option<Self>> {
        let document = jflap::read(text, context.labels, budget)
            .map_err(|error| format_failure(error, name))?;
        let mut operand = match document.content {
            jflap::Content::Automaton { nfa, drawn_states } => Self {
                name: name.into(),
                form: Form::Automaton { nfa: *nfa, drawn_states },
                doubts: Vec::new(),
            },
            jflap::Content::Expression(text, _) if text.is_empty() => return Ok(None),
            jflap::Content::Expression(text, syntax) => {
                let source =
                    Source { name: &format!("the expression in {name}"), line: 1, text: &text };
                Self::from_pattern(source, syntax, context, budget)?
            }
        };
        operand
            .doubts
            .extend(document.warnings.iter().map(|it| (Level::Warning, remark(it, name))));
        Ok(Some(operand))
    }
}

impl Pattern {
    /// A bound on the bytes of its infix form, where each `\p{L}` takes thousands.
    pub(crate) fn written_len(&self) -> usize {
        let len = |node: &Node| {
            if let Node::Set(id) = *node { 8 + 21 * self.tree.sets()[id].ranges().len() } else { 8 }
        };
        self.tree.nodes().iter().map(len).sum()
    }

    pub(crate) fn tokens(&self, budget: Budget) -> Result<Tokens> {
        let source = Source { name: "pattern", line: 1, text: &self.text };
        lexer::tokenize(&self.text, self.syntax, budget)
            .map_err(|error| syntax_failure(error, source))
    }
}

/// The one line that is not blank. Only under `(?x)` does a pattern go on over several.
fn only_pattern<'a>(text: &'a str, name: &'a str, syntax: Syntax) -> Result<Source<'a>> {
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let (line, first) = lines.next().unwrap_or((1, ""));
    let flags =
        first.strip_prefix("(?").and_then(|rest| rest.split([')', '-']).next()).unwrap_or_default();
    if syntax.is_regex() && flags.contains('x') && flags.chars().all(|c| c.is_ascii_lowercase()) {
        return Ok(Source { name, line, text: text.trim_start().trim_end_matches('\n') });
    }
    match lines.next() {
        None => Ok(Source { name, line, text: first }),
        Some((line, text)) => {
            let message = Message::new("there is a second line here, and a pattern has only one");
            Err(message.at(Source { name, line, text }.place(0..text.len())).into())
        }
    }
}

fn syntax_failure(error: lexer::Error, source: Source) -> Failure {
    match error {
        lexer::Error::Syntax(error) => source.error(&error).into(),
        lexer::Error::Limit(limit) => limit.into(),
    }
}

pub(crate) fn format_failure(error: formats::Error, name: &str) -> Failure {
    match error {
        formats::Error::Invalid(it) => remark(&it, name).into(),
        formats::Error::Limit(limit) => limit.into(),
        _ => Message::new(error)
            .help("name the letters with --alphabet, or use --format json")
            .into(),
    }
}

fn remark(remark: &Remark, name: &str) -> Message {
    Message::new(remark).at(Place::new(name, remark.position.map(|it| (it.line, it.column))))
}
