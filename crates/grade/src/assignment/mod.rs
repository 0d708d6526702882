//! A homework: its questions with their points, and where each one's answers are found.

mod file;

use nerode::Diagnostic;
use regex::Regex;

use crate::Question;
use crate::sheet::Column;

/// The questions of a homework, as its TOML file has them.
#[derive(Clone, Debug)]
pub struct Assignment {
    pub(crate) tasks: Vec<Task>,
    pub(crate) id_column: Column,
    doubts: Vec<Diagnostic>,
}

/// One question of an [`Assignment`].
#[derive(Clone, Debug)]
pub struct Task {
    pub(crate) name: String,
    pub(crate) question: Question,
    pub(crate) points: Points,
    pub(crate) counted: Counted,
    /// In small letters. Without it, a file must have the question's name in its own.
    pub(crate) files: Option<glob::Pattern>,
    pub(crate) column: Column,
    /// Its group 1 is the id in a file's path.
    pub(crate) student: Option<Regex>,
}

/// Which of a student's attempts counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Counted {
    #[default]
    Last,
    First,
    Best,
}

/// Hundredths of a point, so that a total is the sum of what is printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Points(pub(crate) u64);

impl Assignment {
    /// Takes a sheet's ids from this column: a heading, its start, or a number from 1.
    #[must_use]
    pub fn with_id_column(self, column: &str) -> Self {
        Self { id_column: Column::Named(column.into()), ..self }
    }

    /// The questions, in order.
    pub fn tasks(&self) -> &[Task] {
        &self.tasks
    }

    /// What may not have been meant as it was read, in the references.
    pub fn doubts(&self) -> &[Diagnostic] {
        &self.doubts
    }

    pub(crate) fn most_points(&self) -> Points {
        self.tasks.iter().map(|task| task.points).sum()
    }
}

impl Task {
    /// What the reports call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What assesses its answers.
    pub fn question(&self) -> &Question {
        &self.question
    }
}

impl Points {
    /// To the nearest hundredth, but all of them only for the whole share.
    pub(crate) fn times(self, share: f64) -> Self {
        let most = if share < 1.0 { self.0.saturating_sub(1) } else { self.0 };
        Self(((self.0 as f64 * share).round() as u64).min(most))
    }
}

impl std::iter::Sum for Points {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        Self(all.map(|it| it.0).sum())
    }
}

impl std::fmt::Display for Points {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}.{:02}", self.0 / 100, self.0 % 100)
    }
}
