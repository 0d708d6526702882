//! The TOML file of an assignment. Every mistake in it is an error with its place.

use std::fmt::Display;
use std::ops::Range;

use nerode::budget::Stage;
use nerode::formats::jflap::Labels;
use nerode::lexer::latex_command;
use nerode::wording::joined;
use nerode::{Budget, Diagnostic, Error, Fix, Language, Options, Source};
use regex::Regex;
use serde::Deserialize;
use toml::Spanned;

use super::{Assignment, Counted, Points, Task};
use crate::sheet::Column;
use crate::{Question, Requirement};

type Value<T> = Option<Spanned<T>>;

/// The keys at the top of the file, or under one question.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keys {
    // In either place.
    syntax: Value<String>,
    alphabet: Value<String>,
    labels: Value<String>,
    student: Value<String>,
    attempts: Value<Counted>,
    points: Value<f64>,
    partial: Value<bool>,
    require: Value<String>,
    max_states: Value<usize>,
    // Only under a question.
    name: Value<String>,
    reference: Value<String>,
    reference_file: Value<String>,
    files: Value<String>,
    column: Value<Column>,
    // Only at the top.
    id_column: Value<Column>,
    #[serde(default)]
    question: Vec<Spanned<Keys>>,
}

fn as_key(fix: Fix) -> Option<String> {
    Some(match fix {
        Fix::Syntax(any) => format!("use the syntax {}", joined(any, "or")),
        Fix::Alphabet => "name the letters with `alphabet`".into(),
        Fix::Lists => "set labels = \"lists\"".into(),
        _ => return fix.as_flag(),
    })
}

const MOST_POINTS: f64 = 1e6;

/// The gradebook's own columns.
const RESERVED: [&str; 3] = ["id", "total", "feedback"];

/// The parser's tree takes this much for a file of short keys.
const BYTES_PER_BYTE: usize = 128;

impl Assignment {
    /// Reads the text of the TOML file `name`, and each reference. What it does not state is as in
    /// `defaults`. `load` gives the text of a `reference_file`.
    pub fn read(
        name: &str,
        text: &str,
        defaults: &Options,
        mut load: impl FnMut(&str) -> Result<String, Error>,
        budget: Budget,
    ) -> Result<Self, Error> {
        budget.check(Stage::Parse, BYTES_PER_BYTE * text.len())?;
        let source = Source::alone(name, text);
        let top: Keys = toml::from_str(text).map_err(|error| malformed(source, &error))?;
        let own = [&top.name, &top.reference, &top.reference_file, &top.files].map(span);
        if let Some(span) = own.into_iter().chain([span(&top.column)]).flatten().next() {
            return Err(fault(source, span, "this belongs under a line `[[question]]`"));
        }
        if top.question.is_empty() {
            let message = "there is no question; each starts with a line `[[question]]`";
            return Err(fault(source, 0..0, message));
        }
        let (mut tasks, mut doubts, mut budget) = (Vec::<Task>::new(), Vec::new(), budget);
        for table in &top.question {
            let reader =
                Reader { source, top: &top, keys: table.get_ref(), span: table.span(), budget };
            let task = reader.task(defaults, &mut load, &mut doubts)?;
            let is_same = |name: &str| name.to_lowercase() == task.name.to_lowercase();
            if RESERVED.into_iter().chain(tasks.iter().map(Task::name)).any(is_same) {
                let place = span(&reader.keys.name).unwrap_or(table.span());
                return Err(fault(source, place, "another column of the gradebook has this name"));
            }
            budget = budget.holding(task.question.reference.bytes());
            tasks.push(task);
        }
        let numbers = crate::typed::numbers(&Vec::from_iter(tasks.iter().map(Task::name)));
        tasks.iter_mut().zip(numbers).for_each(|(task, number)| task.question.number = number);
        let id_column = top.id_column.map_or(Column::Named("id".into()), Spanned::into_inner);
        Ok(Self { tasks, id_column, doubts })
    }
}

type Load<'a> = &'a mut dyn FnMut(&str) -> Result<String, Error>;

/// Reads one question, whose `keys` stand at `span`.
struct Reader<'a> {
    source: Source<'a>,
    top: &'a Keys,
    keys: &'a Keys,
    span: Range<usize>,
    budget: Budget,
}

impl<'a> Reader<'a> {
    fn task(
        &self,
        defaults: &Options,
        load: Load,
        doubts: &mut Vec<Diagnostic>,
    ) -> Result<Task, Error> {
        let keys = self.keys;
        if let Some(span) = span(&keys.id_column).or(keys.question.first().map(Spanned::span)) {
            let message = "this belongs at the top, before the first `[[question]]`";
            return Err(fault(self.source, span, message));
        }
        let name = keys.name.as_ref().map(|it| it.get_ref().trim()).filter(|it| !it.is_empty());
        let name = name.ok_or_else(|| self.lacks("`name`"))?;
        let glob = |text: &String| {
            glob::Pattern::new(&text.to_lowercase())
                .map_err(|it| format!("this is no glob: {}", it.msg))
        };
        let (reference, place) = self.reference(&self.options(defaults)?, load, doubts)?;
        Ok(Task {
            name: name.into(),
            question: self.question(reference, place)?,
            points: self.setting(|it| &it.points, points)?.unwrap_or(Points(100)),
            counted: self.value(|it| &it.attempts).map_or(Counted::default(), |it| *it.get_ref()),
            files: self.setting(|it| &it.files, glob)?,
            column: keys.column.clone().map_or(Column::Named(name.into()), Spanned::into_inner),
            student: self.setting(|it| &it.student, |it| student(it))?,
        })
    }

    fn question(&self, reference: Language, place: Range<usize>) -> Result<Question, Error> {
        let source = self.source;
        let too_large = |error: Error| match error {
            Error::Limit(limit) => {
                fault(source, place.clone(), Diagnostic::of_limit(limit).message)
            }
            other => fault(source, place.clone(), other),
        };
        let mut question =
            Question::new(reference, self.budget).map_err(|it| too_large(it.into()))?;
        if self.value(|it| &it.partial).is_some_and(|it| *it.get_ref()) {
            question = question.with_partial_credit(self.budget).map_err(too_large)?;
        }
        if let Some(requirement) = self.setting(|it| &it.require, |it| it.parse())? {
            question = question.requiring(requirement);
        }
        let Some(most) = self.value(|it| &it.max_states) else { return Ok(question) };
        let fewest = fewest_states(&question, self.budget).map_err(too_large)?;
        let why = match question.form.requirement {
            // At the top it is for the questions that can have it.
            Some(Requirement::Pattern) if self.keys.max_states.is_none() => return Ok(question),
            Some(Requirement::Pattern) => "a pattern has no states".into(),
            _ if *most.get_ref() < fewest => {
                format!("no right answer has fewer states than {fewest}")
            }
            _ => return Ok(question.with_max_states(*most.get_ref())),
        };
        Err(fault(source, most.span(), why))
    }

    fn options(&self, defaults: &Options) -> Result<Options, Error> {
        let labels = |name: &String| match name.as_str() {
            "strings" => Ok(Labels::Strings),
            "lists" => Ok(Labels::Lists),
            _ => Err("labels are read as \"strings\" or as \"lists\""),
        };
        let letters = |text: &String| match text.chars().collect::<Vec<_>>()[..] {
            []
            | [_, ',', _]
            | [_, ',', _, ',', _, ..]
            | [_, ',', ' ', _, ..]
            | ['{', _, ',', ..] => {
                Err("an alphabet is its letters with nothing between them, as in \"01\"")
            }
            _ => Ok(text.chars().collect()),
        };
        let mut options = defaults.clone();
        if let Some(syntax) = self.setting(|it| &it.syntax, |it| it.parse())? {
            options = options.with_syntax(syntax);
        }
        if let Some(alphabet) = self.setting(|it| &it.alphabet, letters)? {
            options = options.with_alphabet(alphabet);
        }
        if let Some(labels) = self.setting(|it| &it.labels, labels)? {
            options = options.with_labels(labels);
        }
        Ok(options)
    }

    /// The right answer, and the place that gives it.
    fn reference(
        &self,
        options: &Options,
        load: Load,
        doubts: &mut Vec<Diagnostic>,
    ) -> Result<(Language, Range<usize>), Error> {
        let (source, keys) = (self.source, self.keys);
        let (written, language) = match (&keys.reference, &keys.reference_file) {
            (Some(_), Some(file)) => {
                return Err(fault(source, file.span(), "this question has a `reference` already"));
            }
            (None, None) => return Err(self.lacks("`reference` or `reference_file`")),
            (Some(text), None) if has_lost_backslash(&source.text[text.span()]) => {
                return Err(fault(source, text.span(), BACKSLASH));
            }
            (Some(text), None) => {
                (text, Language::from_file(source.name, text.get_ref(), options, self.budget))
            }
            (None, Some(file)) => {
                let text =
                    load(file.get_ref()).map_err(|error| fault(source, file.span(), error))?;
                (file, Language::from_file(file.get_ref(), &text, options, self.budget))
            }
        };
        let placed = |diagnostic: &Diagnostic| {
            let mut diagnostic = diagnostic.clone();
            if keys.reference.is_some() || diagnostic.place.is_none() {
                diagnostic.place = Some(source.place(within(source, written, &diagnostic)));
            }
            diagnostic.worded(as_key)
        };
        let language = language.map_err(|error| match error {
            Error::Invalid(diagnostic) => placed(&diagnostic).into(),
            Error::Blank => fault(source, written.span(), "the reference is empty"),
            limit => limit,
        })?;
        let own = language.doubts().iter().cloned().chain(language.if_plus_looks_like_union());
        doubts.extend(own.map(|doubt| placed(&doubt.diagnostic)));
        Ok((language, written.span()))
    }

    fn lacks(&self, key: &str) -> Error {
        fault(self.source, self.span.clone(), format_args!("this question has no {key}"))
    }

    /// The question's own value, or else that at the top.
    fn value<T>(&self, key: fn(&Keys) -> &Value<T>) -> Option<&'a Spanned<T>> {
        key(self.keys).as_ref().or(key(self.top).as_ref())
    }

    fn setting<T: 'a, U, E: Display>(
        &self,
        key: fn(&Keys) -> &Value<T>,
        parse: impl Fn(&T) -> Result<U, E>,
    ) -> Result<Option<U>, Error> {
        let parsed =
            |it: &Spanned<T>| parse(it.get_ref()).map_err(|why| fault(self.source, it.span(), why));
        self.value(key).map(parsed).transpose()
    }
}

const BACKSLASH: &str =
    "in double quotes TOML takes a backslash for its own; put this in single quotes";

/// The parser's message, in a teacher's words where it has none.
fn malformed(source: Source, error: &toml::de::Error) -> Error {
    let message = match error.message() {
        it if it.starts_with("missing escaped value") => BACKSLASH.into(),
        "invalid type: map, expected a sequence" => {
            "a question starts with `[[question]]`, in double brackets".into()
        }
        it => it
            .replace("expected f64", "expected a number")
            .replace("expected usize", "expected a whole number"),
    };
    fault(source, error.span().unwrap_or(0..0), message)
}

/// Whether a string as written has `\b` or `\texttt`, which TOML reads as a backspace and a tab.
fn has_lost_backslash(written: &str) -> bool {
    let written = written.replace(r"\\", "");
    let is_meant_for_us =
        |(at, _)| written[at..].starts_with(r"\b") || latex_command(&written[at..]).is_some();
    written.starts_with('"') && written.match_indices('\\').any(is_meant_for_us)
}

/// The place of a diagnostic about the string `written`. With an escape in the string, it is all of it.
fn within(source: Source, written: &Spanned<String>, diagnostic: &Diagnostic) -> Range<usize> {
    let exactly = || {
        let (line, column) = diagnostic.place.as_ref()?.position?;
        let start = written.span().start
            + source.text.get(written.span())?.find(written.get_ref().as_str())?;
        let above: usize =
            written.get_ref().split_inclusive('\n').take(line - 1).map(str::len).sum();
        let (before, c) = written.get_ref()[above..].char_indices().nth(column - 1)?;
        Some(start + above + before..start + above + before + c.len_utf8())
    };
    exactly().unwrap_or(written.span())
}

/// The fewest states that an answer of the question's form can have, as far as that is cheap to know.
fn fewest_states(question: &Question, budget: Budget) -> Result<usize, Error> {
    if !question.form.is_dfa() {
        return Ok(1);
    }
    let minimal = question.reference.minimal_dfa(budget)?;
    let may_omit_dead = question.form.requirement != Some(Requirement::CompleteDfa);
    Ok((minimal.state_count() - usize::from(may_omit_dead && minimal.dead().is_some())).max(1))
}

fn points(&points: &f64) -> Result<Points, &'static str> {
    let hundredths = (points * 100.0).round();
    if (0.0..=MOST_POINTS).contains(&points) && (hundredths - points * 100.0).abs() < 1e-6 {
        return Ok(Points(hundredths as u64));
    }
    Err("points are a number from 0 to a million, with at most two decimals")
}

fn student(pattern: &str) -> Result<Regex, String> {
    match Regex::new(pattern) {
        Ok(regex) if regex.captures_len() > 1 => Ok(regex),
        Ok(_) => Err("this needs parentheses around the id".into()),
        Err(error) => Err(format!(
            "this is no regular expression: {}",
            error.to_string().rsplit("error: ").next().unwrap_or_default()
        )),
    }
}

fn span<T>(value: &Value<T>) -> Option<Range<usize>> {
    value.as_ref().map(Spanned::span)
}

fn fault(source: Source, span: Range<usize>, message: impl Display) -> Error {
    let span = Some(span).filter(|it| source.text.get(it.clone()).is_some()).unwrap_or(0..0);
    Diagnostic::new(message).at(source.place(span)).into()
}
