//! One text box or file with the answers to several questions, each under its label.

use nerode::Budget;

use crate::{Assignment, typed};

/// A longer text is an automaton's file, or no answer at all.
const LONGEST_BOX: usize = 1 << 18;

impl Assignment {
    /// The answer to each question in `text`, if its labels divide it.
    ///
    /// In the box of one question, `own`, numbers may also count that question's steps or guesses. So there
    /// must be two labels, and the others must be of questions that the student left `unanswered`.
    pub(super) fn divide(
        &self,
        (name, text): (&str, &str),
        own: Option<usize>,
        unanswered: impl Fn(usize) -> bool,
    ) -> Option<Vec<Option<String>>> {
        if self.tasks.len() < 2 || text.len() > LONGEST_BOX {
            return None;
        }
        let text =
            self.tasks[own.unwrap_or(0)].question.shown(name, text, Budget::default()).ok()?;
        let names = self
            .tasks
            .iter()
            .map(|it| (&it.name[..], it.question.number.as_deref().unwrap_or_default()));
        let (preamble, mut answers) = typed::sections(&text, &Vec::from_iter(names))?;
        // The first answer often has no label. A name or a title there is left out.
        if preamble.contains(['*', '+', '|']) {
            answers[own.unwrap_or(0)].get_or_insert_default().insert_str(0, &preamble);
        }
        let labelled = Vec::from_iter((0..answers.len()).filter(|&it| answers[it].is_some()));
        let is_divided = own.is_none_or(|own| {
            labelled.len() > 1
                && labelled.iter().all(|&it| it == own || unanswered(it))
                && !typed::is_drawn(name, &preamble)
        });
        is_divided.then_some(answers)
    }

    /// A row's cells, with each labelled answer moved to its question.
    pub(super) fn divide_cells(&self, mut cells: Vec<String>) -> Vec<String> {
        let is_filled = Vec::from_iter(cells.iter().map(|it| !it.trim().is_empty()));
        for task in (0..cells.len()).filter(|&it| is_filled[it]) {
            let shares = |other: &usize| self.tasks[*other].column == self.tasks[task].column;
            let sharing = Vec::from_iter((0..cells.len()).filter(shares));
            if sharing[0] != task || (sharing.len() == 1 && !is_filled.contains(&false)) {
                continue;
            }
            let own = (sharing.len() == 1).then_some(task);
            let answers = self.divide(("answer", &cells[task]), own, |it| !is_filled[it]);
            for (other, answer) in answers.into_iter().flatten().enumerate() {
                if sharing.contains(&other) || (answer.is_some() && !is_filled[other]) {
                    cells[other] = answer.unwrap_or_default();
                }
            }
        }
        cells
    }
}

/// What the student typed, in the file that Blackboard writes for each attempt.
pub(super) fn in_receipt(receipt: &str) -> Option<&str> {
    let (_, rest) = receipt.split_once("\nSubmission Field:\n")?;
    let field = rest.rsplit_once("\nComments:\n").map_or(rest, |it| it.0).trim();
    Some(field).filter(|it| !it.starts_with("There is no student submission text data"))
}
