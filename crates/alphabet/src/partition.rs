//! The coarsest partition that respects a group of sets.
//!
//! The ends of all ranges cut Unicode into intervals. Each set then splits the classes it
//! overlaps, at a cost of the intervals it covers.

use nerode_budget::{Budget, LimitReached, Stage};

use crate::CharSet;
use crate::char_set::{after, before};
use crate::readable::readability;

/// The number of a class in an [`Alphabet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClassId(u32);

/// Disjoint classes of characters: the columns of an automaton's table.
///
/// Classes are ordered by how readable their examples are, so a search that tries them in order
/// finds the most readable string first. A character in none of the sets has no class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    classes: Vec<(CharSet, char)>,
    /// The first character of each interval, with its class.
    intervals: Vec<(char, Option<ClassId>)>,
    ascii: Box<[Option<ClassId>; 128]>,
}

impl ClassId {
    /// The class at this position.
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The position in the alphabet.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Alphabet {
    /// The fewest classes such that each letter is a class and each set is a union of classes.
    pub fn partition<'a>(
        letters: impl IntoIterator<Item = char>,
        sets: impl IntoIterator<Item = &'a CharSet>,
        budget: Budget,
    ) -> Result<Self, LimitReached> {
        let mut meter = budget.meter(Stage::Alphabet);
        let letters = distinct(letters);
        let mut groups: Vec<&[(char, char)]> = letters.chunks(1).collect();
        for set in sets {
            groups.push(set.ranges());
        }
        meter.hold(groups.iter().map(|ranges| ranges.len() * 128).sum())?;

        let ends =
            groups.iter().copied().flatten().flat_map(|&(low, high)| [Some(low), after(high)]);
        let mut starts: Vec<char> = ends.flatten().chain(['\0']).collect();
        starts.sort_unstable();
        starts.dedup();

        let mut blocks = Blocks::new(starts.len());
        let mut covered = Vec::new();
        for ranges in groups {
            covered.clear();
            for &(low, high) in ranges {
                let first = starts.partition_point(|&start| start < low);
                covered.extend(first..starts.partition_point(|&start| start <= high));
            }
            meter.spend(covered.len())?;
            blocks.split(&covered);
        }
        Ok(Self::from_blocks(&starts, &blocks))
    }

    /// The number of classes.
    pub fn len(&self) -> usize {
        self.classes.len()
    }

    /// Whether there is no class.
    pub fn is_empty(&self) -> bool {
        self.classes.is_empty()
    }

    /// Every class, the most readable first.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = ClassId> + Clone + use<> {
        (0..self.classes.len() as u32).map(ClassId)
    }

    /// The members of a class.
    pub fn class(&self, id: ClassId) -> &CharSet {
        &self.classes[id.index()].0
    }

    /// The most readable member of a class.
    pub fn example(&self, id: ClassId) -> char {
        self.classes[id.index()].1
    }

    /// The class that holds `c`, if any does.
    #[inline]
    pub fn class_of(&self, c: char) -> Option<ClassId> {
        match self.ascii.get(c as usize) {
            Some(&class) => class,
            None => self.intervals[self.interval_of(c)].1,
        }
    }

    /// The classes that overlap `set`, in order.
    pub fn classes_in(&self, set: &CharSet) -> Vec<ClassId> {
        let span = |&(low, high)| &self.intervals[self.interval_of(low)..=self.interval_of(high)];
        let mut ids: Vec<_> = set.ranges().iter().flat_map(span).filter_map(|it| it.1).collect();
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    /// The members of all these classes.
    pub fn union_of(&self, ids: impl IntoIterator<Item = ClassId>) -> CharSet {
        CharSet::from_ranges(ids.into_iter().flat_map(|id| self.class(id).ranges()).copied())
    }

    fn interval_of(&self, c: char) -> usize {
        self.intervals.partition_point(|&(start, _)| start <= c) - 1
    }

    fn from_blocks(starts: &[char], blocks: &Blocks) -> Self {
        let mut members = vec![Vec::new(); blocks.sizes.len()];
        for (i, &block) in blocks.of.iter().enumerate().filter(|&(_, &block)| block != UNCOVERED) {
            let end = starts.get(i + 1).and_then(|&next| before(next)).unwrap_or(char::MAX);
            members[block].push((starts[i], end));
        }
        let sets = members.into_iter().map(CharSet::from_ranges);
        let mut classes: Vec<_> = sets.filter_map(|set| set.example().map(|c| (set, c))).collect();
        classes.sort_by_cached_key(|&(_, example)| (readability(example), example));

        let mut ids = vec![None; blocks.sizes.len()];
        for (i, &(_, example)) in classes.iter().enumerate() {
            let interval = starts.partition_point(|&start| start <= example) - 1;
            ids[blocks.of[interval]] = Some(ClassId::new(i));
        }
        let intervals = starts.iter().zip(&blocks.of).map(|(&c, &block)| (c, ids[block])).collect();
        let mut alphabet = Self { classes, intervals, ascii: Box::new([None; 128]) };
        for c in '\0'..='\x7f' {
            alphabet.ascii[c as usize] = alphabet.intervals[alphabet.interval_of(c)].1;
        }
        alphabet
    }
}

/// A long pattern repeats a few letters, mostly ASCII: those need no sorting.
fn distinct(letters: impl IntoIterator<Item = char>) -> Vec<(char, char)> {
    let mut seen = [false; 128];
    let is_new = |&c: &char| seen.get_mut(c as usize).is_none_or(|it| !std::mem::replace(it, true));
    let mut letters: Vec<_> = letters.into_iter().filter(is_new).map(|c| (c, c)).collect();
    letters.sort_unstable();
    letters.dedup();
    letters
}

/// The block of the intervals that no set has covered yet.
const UNCOVERED: usize = 0;

/// A partition of the intervals.
struct Blocks {
    of: Vec<usize>,
    sizes: Vec<usize>,
    /// For each block, how many of its intervals the current set covers, and where they go.
    hits: Vec<(usize, usize)>,
}

impl Blocks {
    fn new(intervals: usize) -> Self {
        // One phantom member, so that no set can cover the uncovered block whole and keep its number.
        Self { of: vec![UNCOVERED; intervals], sizes: vec![intervals + 1], hits: vec![(0, 0)] }
    }

    fn split(&mut self, covered: &[usize]) {
        for &i in covered {
            self.hits[self.of[i]].0 += 1;
        }
        for &i in covered {
            let block = self.of[i];
            let count = std::mem::take(&mut self.hits[block].0);
            if count == self.sizes[block] {
                self.hits[block].1 = block;
            } else if count > 0 {
                self.sizes[block] -= count;
                self.hits[block].1 = self.sizes.len();
                self.sizes.push(count);
                self.hits.push((0, 0));
            }
            self.of[i] = self.hits[block].1;
        }
    }
}
