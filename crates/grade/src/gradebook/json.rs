//! The gradebook as JSON: our own, and the `results.json` of Gradescope and of PrairieLearn.

use nerode::alphabet::quoted;
use nerode::wording::{counted, json_array};
use nerode::{Diagnostic, Error};

use super::{Gradebook, Row};
use crate::assignment::Points;

impl<'a> Gradebook<'a> {
    /// Every student's verdicts, points and feedback, and the notes. What is left unmarked is `null`.
    pub fn json(&self) -> String {
        let number = |points: Option<Points>| points.map_or("null".into(), |it| it.to_string());
        let student = |row: Row| {
            let marks = self.assignment.tasks.iter().zip(&row.cells).map(|(task, cell)| {
                let (name, verdict, feedback) = (quoted(&task.name), cell.verdict.name(), quoted(&cell.feedback));
                let (points, most) = (number(cell.points), task.points);
                format!(r#"{{"name": {name}, "verdict": "{verdict}", "points": {points}, "max_points": {most}, "feedback": {feedback}}}"#)
            });
            let (id, total) = (quoted(row.id), number(row.total()));
            format!(
                r#"{{"id": {id}, "total": {total}, "questions": {}}}"#,
                json_array(marks, "    ")
            )
        };
        let notes = [self.handins.notes.clone(), self.notes()].concat();
        let notes = notes.iter().map(|note| quoted(&note.to_string()).to_string());
        let students = json_array(self.rows().map(student), "  ");
        format!("{{\n  \"students\": {students},\n  \"notes\": {}\n}}\n", json_array(notes, "  "))
    }

    /// Gradescope's `results.json`, if there is exactly one student. A test that is left unmarked has no
    /// `score`, and adds nothing to the whole.
    pub fn gradescope(&self) -> Result<String, Error> {
        let row = self.only_row()?;
        let score: Points = row.cells.iter().filter_map(|cell| cell.points).sum();
        let (output, tests) =
            (self.remarks(&row), self.tests(&row, ["score", "max_score", "output"]));
        Ok(format!(
            "{{\n  \"score\": {score},\n  \"output\": {},\n  \"tests\": {tests}\n}}\n",
            quoted(&output)
        ))
    }

    /// PrairieLearn's `results.json`, if there is exactly one student. With an answer left unmarked it is
    /// not `gradable`, which costs the student no attempt.
    pub fn prairielearn(&self) -> Result<String, Error> {
        let row = self.only_row()?;
        let most: Points = self.assignment.tasks.iter().map(|task| task.points).sum();
        let remarks = self.remarks(&row);
        let outcome = match row.total() {
            Some(total) => {
                format!("true,\n  \"score\": {:?}", total.0 as f64 / most.0.max(1) as f64)
            }
            None => format!("false,\n  \"format_errors\": {}", quoted(&remarks)),
        };
        let (message, tests) =
            (quoted(&remarks), self.tests(&row, ["points", "max_points", "message"]));
        Ok(format!(
            "{{\n  \"gradable\": {outcome},\n  \"message\": {message},\n  \"tests\": {tests}\n}}\n"
        ))
    }

    fn only_row(&self) -> Result<Row<'a>, Error> {
        let count = self.handins.student_count();
        let message = || {
            format!("a results.json is for one student, and here are {}", counted(count, "student"))
        };
        self.rows().next().filter(|_| count == 1).ok_or_else(|| Diagnostic::new(message()).into())
    }

    fn remarks(&self, row: &Row) -> String {
        let unmarked =
            self.assignment.tasks.iter().zip(&row.cells).filter(|it| it.1.points.is_none());
        let unmarked = unmarked.map(|(task, cell)| format!("{}: {}", task.name, cell.feedback));
        Vec::from_iter(unmarked.chain(row.remarks.iter().cloned())).join("\n")
    }

    /// The two products differ only in their keys.
    fn tests(&self, row: &Row, [earned, most, said]: [&str; 3]) -> String {
        let tests = self.assignment.tasks.iter().zip(&row.cells).map(|(task, cell)| {
            let points = cell.points.map_or(String::new(), |it| format!(r#""{earned}": {it}, "#));
            let (name, feedback) = (quoted(&task.name), quoted(&cell.feedback));
            format!(
                r#"{{"name": {name}, {points}"{most}": {}, "{said}": {feedback}}}"#,
                task.points
            )
        });
        json_array(tests, "  ").to_string()
    }
}
