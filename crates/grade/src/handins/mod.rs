//! What a class handed in, sorted by student and by question.

mod attempts;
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
    /// Sentences about files of theirs that were not marked.
    pub(crate) remarks: Vec<String>,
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
        let (mut handins, mut by_id) =
            (Self { notes, ..Self::default() }, IndexMap::<_, Vec<_>>::new());
        for row in rows {
            if row.answers.is_err() {
                let why = "this row does not split into the header's cells, so it is left unmarked";
                handins.notes.push(at_row(why, name, row.line));
            }
            let id = Some(row.id.trim().to_owned()).filter(|id| !id.is_empty());
            by_id.entry(id.unwrap_or_else(|| format!("line {}", row.line))).or_default().push(row);
        }
        for (id, mut rows) in by_id {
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
            handins.add(assignment, id, (0..columns.len()).map(answers).collect(), Vec::new());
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

    fn add(
        &mut self,
        assignment: &Assignment,
        id: String,
        tried: Vec<Tried>,
        remarks: Vec<String>,
    ) {
        let attempts = |(task, Tried { mut answers, uploads }): (usize, Tried)| {
            let (made, are_rivals) =
                (answers.len(), !Upload::are_attempts(&Vec::from_iter(&uploads)));
            match assignment.tasks[task].counted {
                Counted::First if !are_rivals => answers.truncate(1),
                Counted::Last if !are_rivals => answers = answers.split_off(made.saturating_sub(1)),
                _ => {}
            }
            let number =
                |answer: Option<_>| answer.map(|it| self.answers.insert_full((task, it)).0);
            let rivals = if are_rivals { uploads } else { Vec::new() };
            Attempts { made, candidates: answers.into_iter().map(number).collect(), rivals }
        };
        let attempts = tried.into_iter().enumerate().map(attempts).collect();
        self.students.insert(id, Student { attempts, remarks });
    }
}
