//! The gradebook as JSON: our own, and the `results.json` of Gradescope and of PrairieLearn.

use nerode::formats::json::{each, spaced};
use nerode::wording::counted;
use nerode::{Diagnostic, Error};
use serde::ser::Error as _;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::{Gradebook, Row};
use crate::assignment::Points;

#[derive(Serialize)]
struct Class<Students> {
    students: Students,
    notes: Vec<String>,
}

#[derive(Serialize)]
struct Student<'a> {
    id: &'a str,
    total: Option<Points>,
    questions: Vec<Marked<'a>>,
}

#[derive(Serialize)]
struct Marked<'a> {
    name: &'a str,
    verdict: &'static str,
    points: Option<Points>,
    max_points: Points,
    feedback: String,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Results<'a> {
    Gradescope { score: Points, output: String, tests: Vec<Test<'a>> },
    PrairieLearn { gradable: bool, score: f64, message: String, tests: Vec<Test<'a>> },
    Ungradable { gradable: bool, format_errors: String, message: String, tests: Vec<Test<'a>> },
}

#[derive(Serialize)]
#[serde(untagged)]
enum Test<'a> {
    Gradescope {
        name: &'a str,
        #[serde(skip_serializing_if = "Option::is_none")]
        score: Option<Points>,
        max_score: Points,
        output: String,
    },
    PrairieLearn {
        name: &'a str,
        #[serde(skip_serializing_if = "Option::is_none")]
        points: Option<Points>,
        max_points: Points,
        message: String,
    },
}

/// With its two decimals.
impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.to_string()).map_err(S::Error::custom)?.serialize(serializer)
    }
}

impl<'a> Gradebook<'a> {
    /// Every student's verdicts, points and feedback, and the notes. What is left unmarked is `null`.
    pub fn json(&self) -> String {
        let student =
            |row: Row<'a>| Student { id: row.id, total: row.total(), questions: self.marked(&row) };
        let notes =
            self.handins.notes.iter().chain(&self.notes()).map(ToString::to_string).collect();
        let class = Class { students: each(self.rows().map(student)), notes };
        format!("{}\n", spaced(class, &["", "students", "questions", "notes"]))
    }

    /// Gradescope's `results.json`, if there is exactly one student. A test that is left unmarked has no
    /// `score`, and adds nothing to the whole.
    pub fn gradescope(&self) -> Result<String, Error> {
        let row = self.only_row()?;
        let test = |it: Marked<'a>| Test::Gradescope {
            name: it.name,
            score: it.points,
            max_score: it.max_points,
            output: it.feedback,
        };
        let (score, tests) = (
            row.cells.iter().filter_map(|cell| cell.points).sum(),
            self.marked(&row).into_iter().map(test).collect(),
        );
        Ok(format!(
            "{}\n",
            spaced(
                Results::Gradescope { score, output: self.remarks(&row), tests },
                &["", "tests"]
            )
        ))
    }

    /// PrairieLearn's `results.json`, if there is exactly one student. With an answer left unmarked it is
    /// not `gradable`, which costs the student no attempt.
    pub fn prairielearn(&self) -> Result<String, Error> {
        let row = self.only_row()?;
        let most: Points = self.assignment.tasks.iter().map(|task| task.points).sum();
        let test = |it: Marked<'a>| Test::PrairieLearn {
            name: it.name,
            points: it.points,
            max_points: it.max_points,
            message: it.feedback,
        };
        let (message, tests) =
            (self.remarks(&row), self.marked(&row).into_iter().map(test).collect());
        let results = match row.total().map(|total| total.0 as f64 / most.0.max(1) as f64) {
            Some(score) => Results::PrairieLearn { gradable: true, score, message, tests },
            None => Results::Ungradable {
                gradable: false,
                format_errors: message.clone(),
                message,
                tests,
            },
        };
        Ok(format!("{}\n", spaced(results, &["", "tests"])))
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

    fn marked(&self, row: &Row) -> Vec<Marked<'a>> {
        let marked = self.assignment.tasks.iter().zip(&row.cells).map(|(task, cell)| {
            let (verdict, feedback) = (cell.verdict.name(), cell.feedback.to_string());
            Marked {
                name: &task.name,
                verdict,
                points: cell.points,
                max_points: task.points,
                feedback,
            }
        });
        marked.collect()
    }
}
