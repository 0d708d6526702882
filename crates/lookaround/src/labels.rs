//! Edge labels as numbered lists of classes.

use indexmap::IndexSet;
use nerode_alphabet::{Alphabet, CharSet, ClassId};
use nerode_budget::{LimitReached, Resource, Stage};
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct LabelId(u32);

pub(crate) struct Labels {
    /// Its classes cover every character, as a complement needs.
    pub(crate) alphabet: Alphabet,
    lists: IndexSet<Vec<ClassId>, FxBuildHasher>,
    bytes: usize,
}

impl Labels {
    pub(crate) fn new(alphabet: Alphabet) -> Self {
        Self { alphabet, lists: IndexSet::default(), bytes: 0 }
    }

    /// The mark is one more class, after those of real characters.
    pub(crate) fn mark(&self) -> ClassId {
        ClassId::new(self.alphabet.len())
    }

    /// `classes` must be sorted.
    pub(crate) fn intern(&mut self, classes: Vec<ClassId>) -> LabelId {
        let bytes = 64 + size_of_val(&classes[..]);
        let (index, is_new) = self.lists.insert_full(classes);
        self.bytes += if is_new { bytes } else { 0 };
        LabelId(index as u32)
    }

    pub(crate) fn of_set(&mut self, set: &CharSet) -> LabelId {
        self.intern(self.alphabet.classes_in(set))
    }

    pub(crate) fn classes(&self, label: LabelId) -> &[ClassId] {
        &self.lists[label.0 as usize]
    }

    /// One label for each distinct target, holding the classes that lead to it.
    pub(crate) fn by_target(&mut self, mut moves: Vec<(usize, ClassId)>) -> Vec<(LabelId, usize)> {
        moves.sort_unstable();
        let runs = moves.chunk_by(|x, y| x.0 == y.0);
        runs.map(|run| (self.intern(run.iter().map(|it| it.1).collect()), run[0].0)).collect()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }
}

/// A letter that stands in for the number `index`, so that the plain stages can work on things that
/// are not characters. There are over a million.
pub(crate) fn stand_in(index: usize) -> Result<char, LimitReached> {
    ('\0'..=char::MAX).nth(index).ok_or(LimitReached::new(Stage::Lookaround, Resource::Memory))
}

/// The number that [`stand_in`] gave `letter` for.
pub(crate) fn stood_for(letter: char) -> usize {
    ('\0'..letter).size_hint().0
}
