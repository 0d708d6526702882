//! What a class handed in, sorted by student and by question.

mod attempts;
mod boxes;
mod doubts;
mod files;
mod names;

use indexmap::{IndexMap, IndexSet};
use nerode::wording::shortened;
use nerode::{Budget, Diagnostic, Error};

pub(crate) use self::attempts::{Attempts, Upload};
pub use self::names::site_ids;
use crate::assignment::Counted;
use crate::place::at_row;
use crate::{Assignment, Workbook};

/// The answers to an [`Assignment`] that need to be assessed, and whose they are.
#[derive(Clone, Debug, Default)]
pub struct Handins {
    pub(crate) students: IndexMap<String, Student>,
    answers: IndexSet<(usize, Answer)>,
    pub(crate) notes: Vec<Diagnostic>,
}

/// Where an answer is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Answer {
    /// In a cell of a sheet.
    Text(String),
    /// In the file at this position of the paths.
    File(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Student {
    /// For each question.
    pub(crate) attempts: Vec<Attempts>,
    /// Files of theirs that were not marked.
    pub(crate) remarks: Vec<Remark>,
    /// What else may say who they are: their paths, or other cells of their rows.
    pub(crate) aliases: Vec<String>,
    /// Whether a course site gave the id.
    pub(crate) is_id_certain: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Remark {
    pub(crate) sentence: String,
    /// Its path, unless it is a copy of a file that was marked.
    pub(crate) may_answer: Option<String>,
}

/// What sorts one student's files or rows together. An address is the same in any case.
struct Ids<T>(IndexMap<String, (String, Vec<T>)>);

impl<T> Ids<T> {
    fn push(&mut self, id: String, item: T) {
        let key = if id.contains('@') { id.to_lowercase() } else { id.clone() };
        let (shown, items) = self.0.entry(key.clone()).or_insert_with(|| (id.clone(), Vec::new()));
        if *shown != id {
            *shown = key;
        }
        items.push(item);
    }
}

/// A student's answers to one question, from the earliest.
#[derive(Clone, Default)]
struct Tried {
    answers: Vec<Option<Answer>>,
    /// Where each is from, if they are files.
    uploads: Vec<Upload>,
}

impl Handins {
    /// Sorts the rows of the sheet `name`.
    pub fn of_sheet(
        assignment: &Assignment,
        name: &str,
        book: Workbook,
        budget: Budget,
    ) -> Result<Self, Error> {
        let columns: Vec<_> = assignment.tasks.iter().map(|task| task.column.clone()).collect();
        let (rows, notes) = book.rows(name, &assignment.id_column, &columns, budget)?;
        let (mut handins, mut by_id) = (Self { notes, ..Self::default() }, Ids(IndexMap::new()));
        for mut row in rows {
            row.answers = row.answers.map(|cells| assignment.divide_cells(cells));
            if row.answers.is_err() {
                let why = "this row does not split into the header's cells, so it is left unmarked";
                handins.notes.push(at_row(why, name, row.line));
            }
            let id = Some(row.id.trim().to_owned()).filter(|id| !id.is_empty());
            by_id.push(id.unwrap_or_else(|| format!("line {}", row.line)), row);
        }
        for (id, mut rows) in by_id.0.into_values() {
            let aliases = rows.iter().flat_map(|row| row.aliases.clone()).collect();
            // An attempt that was opened and left does not take the place of an earlier one.
            rows.retain(|row| {
                !row.answers.as_ref().is_ok_and(|it| it.iter().all(|it| it.trim().is_empty()))
            });
            if rows.iter().any(|row| !row.is_unfinished) {
                rows.retain(|row| !row.is_unfinished);
            }
            let is_ordered = rows.iter().all(|row| row.order.is_some());
            if is_ordered {
                rows.sort_by_key(|row| row.order);
            }
            // Two students can have one name.
            if let Some(row) = rows.get(1).filter(|it| !is_ordered || it.is_id_a_name) {
                let order = if is_ordered {
                    ""
                } else {
                    ", from the top, since no number or time that can be read orders them"
                };
                let message = format!(
                    "the {} rows of {} are taken as one student's attempts{order}",
                    rows.len(),
                    shortened(&id, 60)
                );
                handins.notes.push(at_row(&message, name, row.line));
            }
            let answers = |task: usize| {
                let cells = rows.iter().map(|row| row.answers.as_ref().ok());
                let answers = cells.map(|it| it.map(|cells| Answer::Text(cells[task].clone())));
                Tried { answers: answers.collect(), uploads: Vec::new() }
            };
            let attempts = handins.attempts(assignment, (0..columns.len()).map(answers).collect());
            let student = Student { attempts, remarks: Vec::new(), aliases, is_id_certain: false };
            handins.students.insert(id, student);
        }
        Ok(handins)
    }

    /// Each distinct answer that can count, with the position of its question.
    pub fn answers(&self) -> impl ExactSizeIterator<Item = (usize, &Answer)> {
        self.answers.iter().map(|(task, answer)| (*task, answer))
    }

    /// How many students there are.
    pub fn student_count(&self) -> usize {
        self.students.len()
    }

    /// What the teacher should look at, such as a file that fits no question.
    pub fn notes(&self) -> &[Diagnostic] {
        &self.notes
    }

    /// Keeps the answers that can count.
    fn attempts(&mut self, assignment: &Assignment, tried: Vec<Tried>) -> Vec<Attempts> {
        let attempts = |(task, Tried { answers, mut uploads }): (usize, Tried)| {
            let (made, are_rivals) =
                (answers.len(), !Upload::are_attempts(&Vec::from_iter(&uploads)));
            let kept = match assignment.tasks[task].counted {
                Counted::First if !are_rivals => 0..made.min(1),
                Counted::Last if !are_rivals => made.saturating_sub(1)..made,
                _ => 0..made,
            };
            uploads = uploads.into_iter().take(kept.end).skip(kept.start).collect();
            let number =
                |answer: Option<_>| answer.map(|it| self.answers.insert_full((task, it)).0);
            let candidates =
                answers.into_iter().take(kept.end).skip(kept.start).map(number).collect();
            Attempts { made, candidates, uploads, are_rivals }
        };
        tried.into_iter().enumerate().map(attempts).collect()
    }
}
