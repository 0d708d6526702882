//! What is found of each rule, and the reports.

use std::fmt::Display;

use nerode::automata::Table;
use nerode::formats::json::{each, spaced};
use nerode::wording::{example, listed, shortened};
use nerode::{Diagnostic, Doubt, Error};
use serde::Serialize;

/// What is found of one rule.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The line that it stands on, from 1.
    pub line: usize,
    /// Its pattern, as it is written.
    pub pattern: String,
    /// Whether it can win.
    pub verdict: Verdict,
    /// For a rule that is tried [at one position](crate::Rule::as_prefix): the text before its example.
    pub before: String,
    /// What may not have been meant as it was read.
    pub doubts: Vec<Doubt>,
}

/// Whether a rule can win.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It can.
    Reachable {
        /// A shortest string on which it does.
        example: String,
        /// The lexer's start condition in which it does, unless that is `INITIAL`.
        condition: Option<String>,
    },
    /// Earlier rules accept all that it does.
    Shadowed {
        /// The lines of a few that together do, in order.
        by: Vec<usize>,
    },
    /// It accepts no string.
    Empty,
    /// It cannot be read, or a limit was reached.
    Unknown(Error),
}

const LONGEST_CELL: usize = 60;

impl Verdict {
    /// The name that reports use.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Reachable { .. } => "reachable",
            Self::Shadowed { .. } => "shadowed",
            Self::Empty => "empty",
            Self::Unknown(Error::Limit(_)) => "limit",
            Self::Unknown(_) => "invalid",
        }
    }

    fn message(&self) -> Option<String> {
        match self {
            Self::Unknown(Error::Limit(limit)) => Some(Diagnostic::of_limit(*limit).message),
            Self::Unknown(other) => Some(Diagnostic::from(other.clone()).message),
            Self::Reachable { .. } | Self::Shadowed { .. } | Self::Empty => None,
        }
    }

    fn reason(&self) -> String {
        match self {
            Self::Reachable { example: text, condition } => {
                let condition =
                    condition.as_ref().map_or(String::new(), |it| format!(" in <{it}>"));
                shortened(&example(text), LONGEST_CELL) + &shortened(&condition, LONGEST_CELL)
            }
            Self::Shadowed { by } => {
                format!("by line{} {}", if by.len() > 1 { "s" } else { "" }, listed(by))
            }
            Self::Empty => "it accepts no string".into(),
            Self::Unknown(_) => shortened(&self.message().unwrap_or_default(), usize::MAX),
        }
    }
}

/// A row for each rule.
pub fn table(outcomes: &[Outcome]) -> Table<'_> {
    let headings = ["line", "pattern", "verdict", "example or reason"].map(String::from).to_vec();
    Table::new(String::new(), headings, outcomes.len(), |row, column, text| {
        let Outcome { line, pattern, verdict, before, .. } = &outcomes[row];
        *text += &match column {
            0 => line.to_string(),
            1 => shortened(pattern, LONGEST_CELL - 1),
            2 => verdict.name().into(),
            _ if before.is_empty() => verdict.reason(),
            _ => {
                format!("{} after {}", verdict.reason(), shortened(&example(before), LONGEST_CELL))
            }
        };
    })
}

#[derive(Serialize)]
struct Json<'a> {
    line: usize,
    pattern: &'a str,
    verdict: &'static str,
    example: Option<&'a str>,
    by: &'a [usize],
    #[serde(skip_serializing_if = "str::is_empty")]
    before: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    condition: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
}

/// A JSON list, with an object for each rule.
pub fn json(outcomes: &[Outcome]) -> impl Display {
    let objects = outcomes.iter().map(|Outcome { line, pattern, verdict, before, .. }| {
        let (example, condition, by) = match verdict {
            Verdict::Reachable { example, condition } => {
                (Some(&example[..]), condition.as_deref(), &[][..])
            }
            Verdict::Shadowed { by } => (None, None, &by[..]),
            Verdict::Empty | Verdict::Unknown(_) => (None, None, &[][..]),
        };
        Json {
            line: *line,
            pattern,
            verdict: verdict.name(),
            example,
            by,
            before,
            condition,
            message: verdict.message(),
        }
    });
    spaced(each(objects), &[""])
}
