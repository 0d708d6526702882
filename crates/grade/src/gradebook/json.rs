//! The gradebook as JSON: our own, and the `results.json` of Gradescope and of PrairieLearn.

use nerode::formats::json::{each, spaced};
use nerode::wording::counted;
use nerode::{Diagnostic, Error};
use serde::ser::Error as _;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::review::Item;
use super::{Cell, Gradebook, Row};
use crate::Verdict;
use crate::assignment::Points;

#[derive(Serialize)]
struct Class<'a, Students> {
    review: Vec<Item<'a>>,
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
    /// The list for review, every student's verdicts, points and feedback, and the notes. What is left unmarked is `null`.
    pub fn json(&self) -> String {
        let student = |row: Row<'a>| Student {
            id: row.id,
            total: row.total(),
            questions: row.cells.into_iter().map(Marked::of).collect(),
        };
        let notes =
            self.handins.notes.iter().chain(&self.notes()).map(ToString::to_string).collect();
        let review = self.rows().flat_map(|row| row.review()).collect();
        let class = Class { review, students: each(self.rows().map(student)), notes };
        format!("{}\n", spaced(class, &["", "review", "students", "questions", "notes"]))
    }

    /// Gradescope's `results.json`, if there is exactly one student. A test that is left unmarked has no
    /// `score`, and adds nothing to the whole.
    pub fn gradescope(&self) -> Result<String, Error> {
        let row = self.only_row()?;
        let output = row.sentences(|cell| cell.points.is_none()).join("\n");
        let score = row.cells.iter().filter_map(|cell| cell.points).sum();
        let test = |Cell { task, points, feedback, .. }: Cell<'a>| Test::Gradescope {
            name: &task.name,
            score: points,
            max_score: task.points,
            output: feedback,
        };
        let tests = row.cells.into_iter().map(test).collect();
        Ok(Results::Gradescope { score, output, tests }.text())
    }

    /// PrairieLearn's `results.json`, if there is exactly one student. With an answer that cannot be read or
    /// is left unmarked it is not `gradable`, which costs the student no attempt.
    pub fn prairielearn(&self) -> Result<String, Error> {
        let (mut row, most) = (self.only_row()?, self.assignment.most_points());
        let is_unread = |cell: &Cell| cell.verdict == Verdict::Invalid;
        let message =
            row.sentences(|it| it.points.is_none() || it.verdict == Verdict::Invalid).join("\n");
        let mut total = row.total();
        if row.cells.iter().any(is_unread) {
            // Or a slip on purpose would buy the other questions' feedback for nothing.
            row.cells.retain(is_unread);
            total = None;
        }
        let test = |Cell { task, points, feedback: message, .. }: Cell<'a>| Test::PrairieLearn {
            name: &task.name,
            points,
            max_points: task.points,
            message,
        };
        let tests = row.cells.into_iter().map(test).collect();
        let results = match total.map(|total| total.0 as f64 / most.0.max(1) as f64) {
            Some(score) => Results::PrairieLearn { gradable: true, score, message, tests },
            None => {
                let format_errors = message.clone();
                Results::Ungradable { gradable: false, format_errors, message, tests }
            }
        };
        Ok(results.text())
    }

    fn only_row(&self) -> Result<Row<'a>, Error> {
        let count = self.handins.student_count();
        let message = || {
            format!("a results.json is for one student, and here are {}", counted(count, "student"))
        };
        self.rows().next().filter(|_| count == 1).ok_or_else(|| Diagnostic::new(message()).into())
    }
}

impl<'a> Marked<'a> {
    fn of(Cell { task, verdict, points, feedback, .. }: Cell<'a>) -> Self {
        Self {
            name: &task.name,
            verdict: verdict.name(),
            points,
            max_points: task.points,
            feedback,
        }
    }
}

impl Results<'_> {
    fn text(&self) -> String {
        format!("{}\n", spaced(self, &["", "tests"]))
    }
}
