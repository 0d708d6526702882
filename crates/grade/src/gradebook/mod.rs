//! The points of a whole class, and the reports on them.

mod cell;
mod json;
mod page;
mod review;

use std::collections::BTreeSet;

use nerode::alphabet::visible;
use nerode::automata::Table;
use nerode::wording::{counted, shortened};
use nerode::{Budget, Diagnostic};

use self::cell::{Assessed, Cell, Doubt};
use crate::assignment::Points;
use crate::groups::{Groups, key};
use crate::handins::{Remark, Student};
use crate::roster::Entry;
use crate::{Assessment, Assignment, Handins, Task, Verdict, spreadsheet};

/// The marks of an [`Assignment`]. It takes an assessment for each of [`Handins::answers`], in order.
#[derive(Clone, Debug)]
pub struct Gradebook<'a> {
    assignment: &'a Assignment,
    handins: &'a Handins,
    /// The question of each answer.
    tasks: Vec<usize>,
    assessed: Vec<Assessed>,
    groups: Vec<Groups>,
}

struct Row<'a> {
    id: &'a str,
    cells: Vec<Cell<'a>>,
    remarks: &'a [Remark],
}

impl<'a> Gradebook<'a> {
    /// A gradebook with no marks yet. `budget` is the memory that it may keep for grouping.
    pub fn new(assignment: &'a Assignment, handins: &'a Handins, budget: Budget) -> Self {
        let groups =
            vec![Groups::new(budget.memory() / assignment.tasks.len()); assignment.tasks.len()];
        Self {
            assignment,
            handins,
            tasks: handins.answers().map(|it| it.0).collect(),
            assessed: Vec::new(),
            groups,
        }
    }

    /// Takes in the assessment of the next answer. An answer that gets none is left for the teacher.
    pub fn add(&mut self, mut assessment: Assessment) {
        if let Some(&task) = self.tasks.get(self.assessed.len()) {
            let group =
                assessment.mark.wrong_language.take().map(|it| self.groups[task].number(*it));
            self.assessed.push((assessment, group));
        }
    }

    /// What the teacher should know of the marks: answers that are left for them, files that gave way to
    /// others, and settings that the answers suggest.
    pub fn notes(&self) -> Vec<Diagnostic> {
        let mut notes = Vec::new();
        for row in self.rows() {
            notes.extend(row.cells.iter().flat_map(|cell| cell.notes.clone()));
            for Cell { task, .. } in row.cells.iter().filter(|it| it.verdict == Verdict::Limit) {
                let id = shortened(row.id, 60);
                let message =
                    format!("{} of {id} reached a limit, and is left unmarked", task.name);
                let help = "mark it by hand, or raise --timeout and --max-memory";
                notes.push(Diagnostic::new(message).help(help));
            }
        }
        let slips = self
            .tasks
            .iter()
            .zip(&self.assessed)
            .filter_map(|(&task, it)| Some((task, it.0.mark.slip?)));
        for (task, slip) in BTreeSet::from_iter(slips) {
            let mut hint = slip.hint(["syntax = \"theory\"", "`alphabet`"]);
            hint.message.insert_str(0, &format!("in {}, ", self.assignment.tasks[task].name));
            notes.push(hint);
        }
        notes
    }

    /// A row for each student, with `?` for what is left unmarked.
    pub fn table(&self) -> Table<'_> {
        let rows: Vec<_> = self.rows().map(|row| row.figures("?")).collect();
        Table::new(String::new(), self.headings(), rows.len(), move |row, column, text| {
            *text += &rows[row][column]
        })
    }

    /// The answers that need review. Then for each question, its mean and how many got each verdict.
    pub fn summary(&self) -> String {
        let rows: Vec<_> = self.rows().collect();
        let line = |(index, task): (usize, &Task)| {
            format!("{}: {}\n", visible(&task.name), self.statistics(&rows, index))
        };
        let lines: String = self.assignment.tasks.iter().enumerate().map(line).collect();
        let review = review::text(&Vec::from_iter(rows.iter().flat_map(Row::review)));
        format!("{review}{}\n{lines}", counted(rows.len(), "student"))
    }

    /// What a roster needs to know of each student, and the points that there are.
    pub(crate) fn entries(&self) -> (impl Iterator<Item = Entry<'a>>, Points) {
        let entry = |(row, student): (Row<'a>, &'a Student)| Entry {
            id: row.id,
            student,
            total: row.total().filter(|_| row.review().is_empty()),
            is_blank: row.remarks.is_empty()
                && row.cells.iter().all(|it| it.verdict == Verdict::Blank),
        };
        (self.rows().zip(self.handins.students.values()).map(entry), self.assignment.most_points())
    }

    /// A row for each student: `id`, the points for each question, `total` and `feedback`. What is left
    /// unmarked is empty, and so is that student's total.
    ///
    /// If any character is not ASCII it starts with a byte-order mark, without which Excel misreads it.
    pub fn csv(&self) -> String {
        let rows = self.rows().map(|row| [row.figures(""), vec![row.feedback()]].concat());
        let text = spreadsheet::csv(
            [[self.headings(), vec!["feedback".into()]].concat()].into_iter().chain(rows),
        );
        if text.is_ascii() { text } else { format!("\u{feff}{text}") }
    }

    fn headings(&self) -> Vec<String> {
        let names = self.assignment.tasks.iter().map(|task| visible(&task.name).to_string());
        ["id".into()].into_iter().chain(names).chain(["total".into()]).collect()
    }

    fn statistics(&self, rows: &[Row], task: usize) -> String {
        let marked: Vec<_> = rows.iter().filter_map(|row| row.cells[task].points).collect();
        let sum = marked.iter().copied().sum::<Points>().0;
        let mean = Points((sum as f64 / marked.len().max(1) as f64).round() as u64);
        let counts = tally(rows, task).map(|(name, count)| format!("{count} {name}"));
        format!("mean {mean} of {}; {}", self.assignment.tasks[task].points, counts.join(", "))
    }

    fn rows(&self) -> impl Iterator<Item = Row<'a>> + Clone {
        let strays = self.strays();
        self.handins.students.iter().map(move |(id, Student { attempts, remarks, .. })| {
            let tasks = self.assignment.tasks.iter().zip(attempts);
            let mut cells =
                Vec::from_iter(tasks.map(|(task, it)| Cell::of(task, it, &self.assessed)));
            for &(task, group, meant) in &strays {
                if cells[task].group == Some(group) && cells[meant].verdict != Verdict::Correct {
                    let reason =
                        format!("It is the right language for {}.", cells[meant].task.name);
                    cells[task].doubt.get_or_insert(Doubt { reason, ..Doubt::default() });
                }
            }
            Row { id, cells, remarks }
        })
    }

    /// Each question and group of its wrong answers whose language another question asks for, and that one.
    fn strays(&self) -> Vec<(usize, usize, usize)> {
        let mut strays = Vec::new();
        for (meant, task) in self.assignment.tasks.iter().enumerate() {
            let Ok(key) = key(&task.question.reference) else { continue };
            let groups = self.groups.iter().enumerate();
            strays.extend(groups.filter_map(|(task, it)| Some((task, it.with_key(&key)?, meant))));
        }
        strays
    }
}

impl Row<'_> {
    fn total(&self) -> Option<Points> {
        self.cells.iter().map(|cell| cell.points).sum()
    }

    /// All that is not simply right, on one line.
    fn feedback(&self) -> String {
        visible(&self.sentences(|cell| cell.verdict != Verdict::Correct).join(" ")).to_string()
    }

    /// The feedback of some cells, and then the remarks.
    fn sentences(&self, is_wanted: fn(&Cell) -> bool) -> Vec<String> {
        let cells = self.cells.iter().filter(|cell| is_wanted(cell));
        let sentences = cells.map(|cell| format!("{}: {}", cell.task.name, cell.feedback));
        sentences.chain(self.remarks.iter().map(|it| it.sentence.clone())).collect()
    }

    /// The id, each question's points and the total.
    fn figures(&self, unmarked: &str) -> Vec<String> {
        let points = self.cells.iter().map(|cell| cell.points).chain([self.total()]);
        let shown = points.map(|it| it.map_or(unmarked.into(), |it| it.to_string()));
        [visible(self.id).to_string()].into_iter().chain(shown).collect()
    }
}

fn tally(rows: &[Row], task: usize) -> [(&'static str, usize); 5] {
    Verdict::tally(rows.iter().map(|row| row.cells[task].verdict))
}
