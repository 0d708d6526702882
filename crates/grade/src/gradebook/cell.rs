//! What one student gets for one question, out of all their answers to it.

use nerode::wording::{listed, shortened};
use nerode::{Diagnostic, Error};

use crate::assignment::{Counted, Points};
use crate::handins::{Attempts, Upload};
use crate::place::in_file;
use crate::{Assessment, Task, Verdict};

#[derive(Clone)]
pub(super) struct Cell<'a> {
    pub(super) task: &'a Task,
    pub(super) verdict: Verdict,
    /// `None` if it is left for the teacher.
    pub(super) points: Option<Points>,
    pub(super) feedback: String,
    /// The number of its language, if that is wrong.
    pub(super) group: Option<usize>,
    /// For the teacher, on files that were not marked.
    pub(super) notes: Vec<Diagnostic>,
    /// Why a person should look at it.
    pub(super) doubt: Option<Doubt>,
}

#[derive(Clone, Default)]
pub(super) struct Doubt {
    pub(super) reason: String,
    /// As it was typed, or empty if there is no text to show.
    pub(super) answer: String,
    pub(super) file: Option<String>,
}

/// An assessment and, if its language is wrong, the number of that language among the question's.
pub(super) type Assessed = (Assessment, Option<usize>);

/// Of rivals, this many are named in a sentence.
const MOST_NAMED: usize = 4;

impl<'a> Cell<'a> {
    pub(super) fn of(task: &'a Task, attempts: &Attempts, assessed: &[Assessed]) -> Self {
        let found = attempts.candidates.iter().map(|it| assessed.get((*it)?));
        let mut cell = match attempts.are_rivals {
            true => {
                Self::of_rivals(task, &Vec::from_iter(attempts.uploads.iter().zip(found.clone())))
            }
            false => Self::of_attempts(task, attempts.made, found.clone()),
        };
        // Any answer that could have counted may be the one that we misread.
        let mut doubts = found.enumerate().filter_map(|(index, it)| {
            let (reason, answer) = (it?.0.doubt.clone()?, it?.0.typed.clone());
            Some(Doubt {
                reason,
                answer,
                file: attempts.uploads.get(index).map(|it| it.path.clone()),
            })
        });
        let unmarked = || Doubt { reason: cell.feedback.clone(), ..Doubt::default() };
        cell.doubt = match (cell.verdict, cell.points) {
            (Verdict::Correct, _) => None,
            (Verdict::Invalid, None) => Some(unmarked()),
            (_, None) => doubts.next().or_else(|| Some(unmarked())),
            _ => doubts.next(),
        };
        cell
    }

    fn of_attempts<'s>(
        task: &'a Task,
        made: usize,
        found: impl Iterator<Item = Option<&'s Assessed>>,
    ) -> Self {
        let best = found.map(|it| Self::of_one(task, it)).max_by_key(Self::merit);
        let mut cell =
            best.unwrap_or_else(|| Self::of_one(task, Some(&(Error::Blank.into(), None))));
        if made > 1 {
            let which = match task.counted {
                Counted::Last => "last",
                Counted::First => "first",
                Counted::Best => "best",
            };
            cell.feedback += &format!(" This is the {which} of {made} attempts.");
        }
        cell
    }

    /// A note or a damaged file gives way to an answer, and then any file to one with the question's name.
    /// Between answers that earn different points and have no order, only the teacher can choose.
    fn of_rivals(task: &'a Task, all: &[(&Upload, Option<&Assessed>)]) -> Self {
        let standing = |(upload, assessed): &(&Upload, Option<&Assessed>)| {
            (assessed.is_none_or(|it| it.0.is_an_answer()), upload.names_the_question)
        };
        let highest = all.iter().map(standing).max();
        let kept = all.iter().filter(|it| Some(standing(it)) == highest);
        let (uploads, cells): (Vec<_>, Vec<_>) =
            kept.map(|it| (it.0, Self::of_one(task, it.1))).unzip();
        let best = (0..cells.len()).max_by_key(|&it| cells[it].merit());
        let picked = match (task.counted, Upload::are_ordered(&uploads)) {
            (Counted::First, true) => Some(0),
            (Counted::Last, true) => cells.len().checked_sub(1),
            (Counted::Best, _) => best,
            _ => best.filter(|&best| cells.iter().all(|it| it.points == cells[best].points)),
        };
        let Some(picked) = picked else { return Self::undecided(task, &uploads) };

        let (mut cell, marked) = (cells[picked].clone(), uploads[picked]);
        cell.feedback +=
            &format!(" Of {} files, {} was marked.", all.len(), shortened(&marked.own, 60));
        let why = format!("not marked: {} answers {}", shortened(&marked.path, 120), task.name);
        let others = all.iter().filter(|it| it.0.path != marked.path);
        cell.notes = others.map(|it| in_file(&why, &it.0.path)).collect();
        cell
    }

    fn undecided(task: &'a Task, uploads: &[&Upload]) -> Self {
        let names = |name: fn(&Upload) -> &str| {
            let mut names =
                Vec::from_iter(uploads.iter().take(MOST_NAMED).map(|it| shortened(name(it), 120)));
            names.extend((uploads.len() > MOST_NAMED).then(|| "others".into()));
            listed(&names)
        };
        let message = format!(
            "{} answer {} differently, so it is left unmarked",
            names(|it| &it.path),
            task.name
        );
        let help = "if they are by several students, set `student`; else mark it by hand, or set attempts = \"best\"";
        let own = names(|it| &it.own);
        let feedback = format!("The files {own} differ, so the teacher must choose between them.");
        Self { notes: vec![Diagnostic::new(message).help(help)], ..Self::unmarked(task, &feedback) }
    }

    fn of_one(task: &'a Task, assessed: Option<&Assessed>) -> Self {
        let Some((it, group)) = assessed else {
            let feedback = "This could not be checked automatically, and is left for the teacher.";
            return Self::unmarked(task, feedback);
        };
        let points = it.share.map(|share| task.points.times(share));
        Self {
            verdict: it.mark.verdict,
            points,
            group: *group,
            ..Self::unmarked(task, &it.feedback)
        }
    }

    fn unmarked(task: &'a Task, feedback: &str) -> Self {
        let feedback = feedback.into();
        Self {
            task,
            verdict: Verdict::Invalid,
            points: None,
            feedback,
            group: None,
            notes: vec![],
            doubt: None,
        }
    }

    /// An attempt that is unmarked may be the best, unless another is correct.
    fn merit(&self) -> impl Ord + use<> {
        (
            self.verdict == Verdict::Correct,
            self.points.is_none(),
            self.points,
            self.verdict != Verdict::Blank,
        )
    }
}
