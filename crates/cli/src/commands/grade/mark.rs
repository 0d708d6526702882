//! One answer against the reference, and a sentence that its author can act on.

use std::path::Path;

use nerode::alphabet::quoted;
use nerode::automata::Nfa;
use nerode::{Budget, Engine};

use super::form::{self, Requirement};
use super::groups::Language;
use super::submissions::Answer;
use crate::construct::Construction;
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::hints;
use crate::input::{self, Decoding};
use crate::load::{Operand, Pattern};
use crate::message::{Message, shortened};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Correct,
    Wrong,
    Invalid,
    Blank,
    Limit,
}

pub(super) struct Mark {
    pub(super) verdict: Verdict,
    pub(super) wrongly_accepted: Option<String>,
    pub(super) wrongly_rejected: Option<String>,
    pub(super) message: String,
    /// Whether the teacher may have forgotten `--syntax theory`.
    pub(super) is_right_as_theory: bool,
}

pub(super) struct Marker<'a> {
    pub(super) reference: &'a Nfa,
    /// The reference, if it is a pattern.
    pub(super) written: Option<&'a Pattern>,
    pub(super) require: Option<Requirement>,
    pub(super) context: &'a Context,
}

impl Verdict {
    pub(super) const ALL: [Self; 5] =
        [Self::Correct, Self::Wrong, Self::Invalid, Self::Blank, Self::Limit];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::Invalid => "invalid",
            Self::Blank => "blank",
            Self::Limit => "limit",
        }
    }
}

impl Mark {
    pub(super) fn failed(failure: &Failure) -> Self {
        match failure {
            Failure::Limit(..) => {
                Self::plain(Verdict::Limit, format!("Not marked: {}.", failure.message().title))
            }
            _ => Self::plain(Verdict::Invalid, sentence(&failure.message())),
        }
    }

    fn plain(verdict: Verdict, message: impl Into<String>) -> Self {
        Self {
            verdict,
            wrongly_accepted: None,
            wrongly_rejected: None,
            message: message.into(),
            is_right_as_theory: false,
        }
    }
}

impl Marker<'_> {
    /// The mark, and the answer's language if that is wrong.
    pub(super) fn mark(&self, answer: &Answer, budget: Budget) -> Result<(Mark, Option<Language>)> {
        let context = self.context;
        let operand = match answer {
            Answer::Broken(message) => return Err(Failure::Invalid(message.clone())),
            Answer::Text(text) => {
                Operand::from_text(text, Path::new(""), "answer", context, budget)?
            }
            Answer::File(path) => {
                let text = input::read_whole(path, Decoding::UnlessUtf8(context.encoding), budget)?;
                Operand::from_text(&text, path, "the file", context, budget)?
            }
        };
        let Some(operand) = operand else {
            return Ok((Mark::plain(Verdict::Blank, "No answer was given."), None));
        };
        let budget = budget.holding(operand.bytes());
        let nfa = operand.nfa(Construction::Thompson, context, budget)?;
        let comparison = nerode::equiv::compare(&nfa, self.reference, Engine::Auto, budget)?;
        let (accepted, rejected) = (comparison.only_left, comparison.only_right);

        let mut sentences = Vec::new();
        sentences.extend(
            accepted
                .as_deref()
                .map(|it| format!("It accepts {}, which it should reject.", named(it))),
        );
        sentences.extend(
            rejected
                .as_deref()
                .map(|it| format!("It rejects {}, which it should accept.", named(it))),
        );
        let is_right = sentences.is_empty();
        if let Some(flaw) =
            self.require.map(|it| form::flaw(&operand, it, is_right, budget)).transpose()?.flatten()
        {
            sentences.push(format!(
                "{}{flaw}.",
                if is_right { "The language is right, but " } else { "Also, " }
            ));
        }
        let verdict = if sentences.is_empty() { Verdict::Correct } else { Verdict::Wrong };
        if sentences.is_empty() {
            sentences.push("It accepts exactly the right strings.".into());
        }
        sentences.extend(operand.doubts.first().map(|(_, doubt)| sentence(doubt)));
        let patterns = self.written.zip(operand.pattern()).filter(|_| !is_right);
        let hint =
            patterns.and_then(|(x, y)| hints::on_unequal([&x.text, &y.text], y.syntax, budget));
        let mark = Mark {
            verdict,
            wrongly_accepted: accepted,
            wrongly_rejected: rejected,
            message: sentences.join(" "),
            is_right_as_theory: hint.is_some(),
        };
        Ok((mark, (!is_right).then(|| Language::of(nfa, budget))))
    }
}

fn named(text: &str) -> String {
    if text.is_empty() {
        "the empty string".into()
    } else {
        shortened(&quoted(text).to_string(), 200)
    }
}

/// A message on one line.
fn sentence(message: &Message) -> String {
    let place = match message.place.as_ref().and_then(|place| place.position) {
        Some((1, column)) => format!("At character {column}: "),
        Some((line, column)) => format!("At line {line}, column {column}: "),
        None => String::new(),
    };
    let help = message.help.as_ref().map_or(String::new(), |help| format!("; {help}"));
    let mut text = shortened(&format!("{place}{}{help}.", message.title), 600);
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}
