//! Numbers the distinct sets of a pattern, so that tokens, nodes and edges stay small and `Copy`.

use std::ops::Index;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::CharSet;

/// The number of a set in the [`SetTable`] that gave it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SetId(u32);

/// Distinct sets of characters, numbered in the order they came.
#[derive(Debug, Default)]
pub struct SetTable {
    sets: IndexSet<CharSet, FxBuildHasher>,
    bytes: usize,
}

impl SetId {
    /// The position in the table.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl SetTable {
    /// The number of `set`, which is added if it is new.
    pub fn intern(&mut self, set: &CharSet) -> SetId {
        let index = self.sets.get_index_of(set).unwrap_or_else(|| {
            self.bytes += size_of_val(set.ranges()) + 80;
            self.sets.insert_full(set.clone()).0
        });
        SetId(index as u32)
    }

    /// The sets, in the order of their numbers.
    pub fn iter(&self) -> impl Iterator<Item = &CharSet> + Clone {
        self.sets.iter()
    }

    /// The number of sets.
    pub fn len(&self) -> usize {
        self.sets.len()
    }

    /// Whether there is no set.
    pub fn is_empty(&self) -> bool {
        self.sets.is_empty()
    }

    /// Forgets every set.
    #[inline]
    #[doc(hidden)]
    pub fn clear(&mut self) {
        self.sets.clear();
        self.bytes = 0;
    }

    /// About how much memory the table holds.
    pub fn bytes(&self) -> usize {
        self.bytes
    }
}

impl Clone for SetTable {
    fn clone(&self) -> Self {
        Self { sets: self.sets.clone(), bytes: self.bytes }
    }

    /// The derived one would not reuse the memory.
    fn clone_from(&mut self, source: &Self) {
        self.sets.clone_from(&source.sets);
        self.bytes = source.bytes;
    }
}

impl Index<SetId> for SetTable {
    type Output = CharSet;

    fn index(&self, id: SetId) -> &CharSet {
        &self.sets[id.index()]
    }
}

/// Order counts: the same id must name the same set.
impl PartialEq for SetTable {
    fn eq(&self, other: &Self) -> bool {
        self.sets.as_slice() == other.sets.as_slice()
    }
}

impl Eq for SetTable {}
