//! The marks that may be our reading, and not the student's mistake.

use nerode::alphabet::visible;
use nerode::wording::{counted, shortened};
use serde::Serialize;

use super::Row;
use super::cell::Doubt;
use crate::Verdict;

/// One thing for the teacher to look at.
#[derive(Serialize)]
pub(super) struct Item<'a> {
    pub(super) id: &'a str,
    /// `None` for a file that fits no question, or several.
    pub(super) question: Option<&'a str>,
    pub(super) reason: String,
    pub(super) answer: Option<String>,
    pub(super) file: Option<String>,
}

impl<'a> Row<'a> {
    pub(super) fn review(&self) -> Vec<Item<'a>> {
        let item = |question, Doubt { reason, answer, file }| Item {
            id: self.id,
            question,
            reason,
            answer: Some(answer).filter(|it| !it.is_empty()),
            file,
        };
        let cells = self
            .cells
            .iter()
            .filter_map(|it| Some(item(Some(&it.task.name[..]), it.doubt.clone()?)));
        // With all answers right, another file can change nothing.
        let has_lost = self.cells.iter().any(|cell| cell.verdict != Verdict::Correct);
        let files =
            self.remarks.iter().filter(|it| has_lost && it.may_answer.is_some()).map(|it| {
                item(
                    None,
                    Doubt {
                        reason: it.sentence.clone(),
                        answer: String::new(),
                        file: it.may_answer.clone(),
                    },
                )
            });
        cells.chain(files).collect()
    }
}

/// The list as it starts the summary. It is empty if there is nothing to review.
pub(super) fn text(items: &[Item]) -> String {
    let lines = items.iter().map(|Item { id, question, reason, answer, file }| {
        let place = [Some(*id), *question].into_iter().flatten().map(|it| shortened(it, 60));
        let typed = answer.iter().flat_map(|it| it.lines()).filter(|it| !it.trim().is_empty());
        let file = file
            .iter()
            .filter(|_| answer.is_none())
            .map(|it| format!("      in {}\n", shortened(it, 160)));
        let typed =
            typed.take(MOST_LINES_SHOWN).map(|line| format!("      > {}\n", shortened(line, 160)));
        format!(
            "  {}: {}\n{}",
            Vec::from_iter(place).join(", "),
            visible(reason),
            String::from_iter(file.chain(typed))
        )
    });
    match items.len() {
        0 => String::new(),
        count => format!("{} to review:\n{}\n", counted(count, "answer"), String::from_iter(lines)),
    }
}

const MOST_LINES_SHOWN: usize = 6;
