//! A student's several answers to one question.
//!
//! `q1.jff` and `q1-1.jff` are attempts, and the assignment's rule picks one. `q1.jff` and `q1_notes.txt`
//! are rivals: their names do not say which is the answer, so all are assessed before one is picked.

use std::collections::HashSet;

use super::names::stem_and_ending;

/// The answers of one student to one question.
#[derive(Clone, Debug, Default)]
pub(crate) struct Attempts {
    /// How many there were.
    pub(crate) made: usize,
    /// Those that can count, each as its position in the answers, unless its row cannot be trusted.
    pub(crate) candidates: Vec<Option<usize>>,
    /// The file of each, unless they are rows.
    pub(crate) uploads: Vec<Upload>,
    pub(crate) are_rivals: bool,
}

/// What a file's path says of its place among a student's others.
#[derive(Clone, Debug)]
pub(crate) struct Upload {
    pub(crate) path: String,
    /// The name as the student gave it.
    pub(crate) own: String,
    /// Else it fits only because the homework has one question.
    pub(crate) names_the_question: bool,
    /// Its folder and its name, without the number of a later upload and without the ending.
    pub(super) series: (String, String),
    /// The site's number or time of the upload, or 0.
    pub(super) by_site: u64,
    /// The number in a name such as `q1-1.jff`.
    pub(super) by_name: Option<u32>,
}

impl Upload {
    /// Whether all are uploads of one file. `q1.txt` beside `q1.jff` may only be a note on it.
    pub(super) fn are_attempts(all: &[&Self]) -> bool {
        let ending = |it: &Self| stem_and_ending(&it.own).1.to_lowercase();
        Self::are_a_series(all) && all.iter().all(|it| ending(it) == ending(all[0]))
    }

    /// Whether it is known which came after which.
    pub(crate) fn are_ordered(all: &[&Self]) -> bool {
        Self::are_a_series(all) || all.iter().all(|it| it.by_site > 0 && it.names_the_question)
    }

    fn are_a_series(all: &[&Self]) -> bool {
        let numbers: HashSet<_> = all.iter().map(|it| (it.by_site, it.by_name)).collect();
        numbers.len() == all.len() && all.iter().all(|it| it.series == all[0].series)
    }
}
