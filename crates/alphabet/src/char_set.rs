//! A set of characters as sorted ranges.

use std::ops::RangeInclusive;

use smallvec::SmallVec;

/// A set of characters. It displays as `regex` syntax: `a`, `[0-9a-f]`, `[^\n]`.
///
/// Ranges neither overlap nor touch, also across the surrogate gap, so equal sets compare equal.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CharSet {
    ranges: Ranges,
}

/// Most sets have few ranges, and then need no allocation. `\w` has four.
type Ranges = SmallVec<[(char, char); 4]>;

impl CharSet {
    /// No character.
    pub fn empty() -> Self {
        Self::default()
    }

    /// Every character.
    pub fn all() -> Self {
        Self::from('\0'..=char::MAX)
    }

    /// The union of inclusive ranges, given in any order. A backward range is empty.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let mut ranges: Ranges = ranges.into_iter().filter(|(low, high)| low <= high).collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = after(kept.1).is_none_or(|gap| next.0 <= gap);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self { ranges }
    }

    /// The inclusive ranges, in order.
    #[inline]
    pub fn ranges(&self) -> &[(char, char)] {
        &self.ranges
    }

    /// The members, in order.
    pub fn chars(&self) -> impl Iterator<Item = char> + '_ {
        self.ranges.iter().flat_map(|&(low, high)| low..=high)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.ranges.iter().map(|&(low, high)| (low..=high).size_hint().0).sum()
    }

    /// Whether there is no member.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether every character is a member.
    pub fn is_all(&self) -> bool {
        self.ranges[..] == [('\0', char::MAX)]
    }

    /// The member, if there is exactly one.
    #[inline]
    pub fn single(&self) -> Option<char> {
        match self.ranges[..] {
            [(low, high)] if low == high => Some(low),
            _ => None,
        }
    }

    /// Whether `c` is a member.
    pub fn contains(&self, c: char) -> bool {
        self.first_from(c) == Some(c)
    }

    /// The characters in either set.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        if self.is_empty() {
            return other.clone();
        }
        Self::from_ranges(self.ranges.iter().chain(&other.ranges).copied())
    }

    /// The characters in both sets.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        let (mut ranges, mut i, mut j) = (Ranges::new(), 0, 0);
        while let (Some(x), Some(y)) = (self.ranges.get(i), other.ranges.get(j)) {
            let (low, high) = (x.0.max(y.0), x.1.min(y.1));
            if low <= high {
                ranges.push((low, high));
            }
            if x.1 < y.1 { i += 1 } else { j += 1 }
        }
        Self { ranges }
    }

    /// The characters that are not members.
    #[must_use]
    pub fn complement(&self) -> Self {
        let (mut ranges, mut gap) = (Ranges::new(), Some('\0'));
        for &(low, high) in &self.ranges {
            ranges.extend(gap.zip(before(low)));
            gap = after(high);
        }
        ranges.extend(gap.map(|low| (low, char::MAX)));
        Self { ranges }
    }

    /// The least member that is not below `c`.
    pub(crate) fn first_from(&self, c: char) -> Option<char> {
        let range = self.ranges.get(self.ranges.partition_point(|range| range.1 < c))?;
        Some(range.0.max(c))
    }
}

impl From<char> for CharSet {
    fn from(c: char) -> Self {
        (c..=c).into()
    }
}

impl From<RangeInclusive<char>> for CharSet {
    #[inline]
    fn from(range: RangeInclusive<char>) -> Self {
        let (low, high) = range.into_inner();
        Self { ranges: Ranges::from_buf_and_len([(low, high); 4], usize::from(low <= high)) }
    }
}

impl FromIterator<char> for CharSet {
    fn from_iter<I: IntoIterator<Item = char>>(chars: I) -> Self {
        Self::from_ranges(chars.into_iter().map(|c| (c, c)))
    }
}

pub(crate) fn after(c: char) -> Option<char> {
    (c..=char::MAX).nth(1)
}

pub(crate) fn before(c: char) -> Option<char> {
    ('\0'..c).next_back()
}
