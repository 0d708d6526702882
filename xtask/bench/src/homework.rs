//! `grade --assignment` on a class's zip file, beside a script that does the same with automata-lib.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::Command;

use super::measure::{Outcome, measure};
use super::{Bench, python, ratio};
use xtask::Result;
use xtask::succeed;

pub const NAME: &str = "homework";

const STUDENTS: usize = 1000;

pub(super) fn print_table(bench: &Bench) -> Result {
    println!("| students | nerode | `--jobs 2` | automata-lib | lead |");
    println!("|{}", "---|".repeat(5));
    let python = python::interpreter()?;
    for students in [STUDENTS, 10 * STUDENTS] {
        let class = Class::at(bench.folder.join(format!("{NAME}-{students}")));
        let mut make = Command::new(&python);
        succeed(
            make.arg(python::file("make_class.py")).args([&class.folder, &students.to_string()]),
        )?;
        let (ours, parallel) = (class.grade(bench, "1")?, class.grade(bench, "2")?);
        if points(&ours).len() != students || ours.printed() != parallel.printed() {
            return Err("the gradebook lacks students, or depends on --jobs".into());
        }
        let mut peer = "- | -".to_owned();
        if students == STUDENTS {
            let script = python::file("grade_class.py").display().to_string();
            let theirs = measure(&python, &[&script, &class.folder], &class.assignment)?;
            if theirs.seconds().is_some() && !agree(&ours, &theirs) {
                return Err("automata-lib gives other points".into());
            }
            peer = format!("{theirs} | {}", ratio(theirs.seconds(), ours.seconds()));
        }
        println!("| {students} | {ours} | {parallel} | {peer} |");
    }
    Ok(())
}

struct Class {
    folder: String,
    assignment: PathBuf,
}

impl Class {
    fn at(folder: PathBuf) -> Self {
        Self { folder: folder.display().to_string(), assignment: folder.join("homework.toml") }
    }

    fn grade(&self, bench: &Bench, jobs: &str) -> Result<Outcome> {
        let (assignment, zip) =
            (self.assignment.display().to_string(), format!("{}/class.zip", self.folder));
        let args = ["grade", "--assignment", &assignment, &zip, "--format", "csv", "--jobs", jobs];
        measure(&bench.nerode, &args, &self.assignment)
    }
}

/// Each student's points for each question, from the rows of a gradebook.
fn points(gradebook: &Outcome) -> BTreeMap<&str, Vec<f64>> {
    let rows = gradebook.printed().lines().skip(1).filter_map(|row| row.split_once(','));
    rows.map(|(id, rest)| (id, rest.split(',').map_while(|it| it.parse().ok()).collect())).collect()
}

/// Within a hundredth, since the two may round a tie differently. Only ours has totals.
fn agree(ours: &Outcome, theirs: &Outcome) -> bool {
    let (ours, theirs) = (points(ours), points(theirs));
    let are_close = |(x, y): (&Vec<f64>, &Vec<f64>)| {
        x.len() == y.len() + 1 && x.iter().zip(y).all(|(x, y)| (x - y).abs() < 0.011)
    };
    ours.keys().eq(theirs.keys()) && ours.values().zip(theirs.values()).all(are_close)
}
