//! Signs that the ids which were taken from paths join two students, or split one.

use std::collections::{HashMap, HashSet};

use indexmap::IndexSet;
use nerode::Diagnostic;
use nerode::wording::shortened;

use super::names::{Site, SiteName, folder};
use crate::Assignment;

/// A file that answers a question, and the id that it was given without any setting.
pub(super) struct Guess<'a> {
    pub(super) id: &'a str,
    pub(super) path: &'a str,
    pub(super) site: Option<SiteName<'a>>,
}

/// The first case of each kind.
pub(super) fn doubts(assignment: &Assignment, guesses: &[Guess]) -> Vec<Diagnostic> {
    let found = [one_name_twice(guesses), two_folders(assignment, guesses), longer_id(guesses)];
    let help = "if that is wrong, set `student` to a pattern whose group 1 is the id in a path";
    found.into_iter().flatten().map(|it| Diagnostic::new(it).help(help)).collect()
}

/// `cs_301_1001_q1.txt` and `cs_301_1002_q1.txt` have the shape of two uploads to Canvas by one student.
fn one_name_twice(guesses: &[Guess]) -> Option<String> {
    let on_canvas = || {
        guesses.iter().filter_map(|it| {
            Some((it, it.site.filter(|name| name.site == Site::Canvas && name.upload > 0)?))
        })
    };
    let people: HashSet<_> = on_canvas().map(|it| it.1.person).collect();
    let mut seen = HashMap::new();
    let mut repeats =
        on_canvas().filter_map(|(it, site)| Some((seen.insert((site.id, site.own), it)?, it)));
    repeats.next().filter(|_| people.len() == 1).map(joined)
}

/// In `sectionA/ann/q1.txt` and `sectionA/bob/q2.txt`, the first folder is no student's.
fn two_folders(assignment: &Assignment, guesses: &[Guess]) -> Option<String> {
    let mut seen = HashMap::new();
    guesses.iter().filter(|it| it.site.is_none()).find_map(|it| {
        let folders =
            folder(it.path).split('/').filter(|name| assignment.task_named(name).is_none());
        let below =
            folders.skip_while(|name| *name != it.id).nth(1).filter(|name| !name.is_empty())?;
        let &mut (first, other) = seen.entry(it.id).or_insert((it, below));
        (other != below).then(|| joined((first, it)))
    })
}

/// `ann_q1_v2.txt` gives another id than `ann_q2.txt`.
fn longer_id(guesses: &[Guess]) -> Option<String> {
    let by_name = guesses.iter().filter(|it| it.site.is_none() && !folder(it.path).contains(it.id));
    let ids: IndexSet<_> = by_name.map(|it| it.id).collect();
    ids.iter().find_map(|id| {
        let mut starts = id.match_indices(['_', '-', ' ']).map(|(at, _)| &id[..at]);
        let start = starts.find(|it| ids.contains(it))?;
        Some(format!(
            "`{}` and `{}` are taken for two students",
            shortened(start, 60),
            shortened(id, 60)
        ))
    })
}

fn joined((first, second): (&Guess, &Guess)) -> String {
    let [first, second, id] = [first.path, second.path, first.id].map(|it| shortened(it, 120));
    format!("{first} and {second} are both taken for the student `{id}`")
}
