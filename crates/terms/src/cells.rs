//! Sets of characters as a few machine words.
//!
//! A *cell* is one ASCII character, or one class of the other characters that the patterns do not tell
//! apart. Most patterns treat all others alike, and then there is no partition to work out.

use std::ops::{BitAnd, BitOr, Not};

use nerode_alphabet::{Alphabet, CharSet, ClassId, is_visible};
use nerode_budget::{Budget, LimitReached, Stage};

/// Below 128, that ASCII character. From there on, a class of the others.
#[doc(hidden)]
pub type Cell = u8;

const ASCII: usize = 128;
const MOST_CLASSES: usize = 128;

/// A bit for each cell. Bits past the last class count as that class, so `!` is the complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub struct CellSet {
    ascii: u128,
    others: u128,
}

/// The cells of some patterns.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Cells {
    /// The classes beyond ASCII, unless there is only one.
    others: Option<Alphabet>,
    /// The cells by how readable they are, in the order of the `alphabet` stage.
    tiers: [CellSet; 9],
}

impl CellSet {
    pub const NONE: Self = Self { ascii: 0, others: 0 };
    pub const ALL: Self = Self { ascii: !0, others: !0 };

    pub(crate) const fn ascii(low: u8, high: u8) -> Self {
        Self { ascii: (!0 << low) & (!0 >> (127 - high)), others: 0 }
    }

    pub fn of(cell: Cell) -> Self {
        let bit = 1 << (cell & 127);
        if cell.is_ascii() {
            Self { ascii: bit, others: 0 }
        } else {
            Self { ascii: 0, others: bit }
        }
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    #[inline]
    pub fn contains(self, cell: Cell) -> bool {
        let half = if cell.is_ascii() { self.ascii } else { self.others };
        half >> (cell & 127) & 1 == 1
    }

    #[inline]
    pub fn first(self) -> Option<Cell> {
        let lowest = |half: u128| (half != 0).then(|| half.trailing_zeros() as Cell);
        lowest(self.ascii).or_else(|| Some(128 + lowest(self.others)?))
    }

    pub fn cells(self) -> impl Iterator<Item = Cell> {
        let without_first = |set: &Self| {
            let others =
                if set.ascii == 0 { set.others & set.others.wrapping_sub(1) } else { set.others };
            Some(Self { ascii: set.ascii & set.ascii.wrapping_sub(1), others })
        };
        std::iter::successors(Some(self), without_first).map_while(Self::first)
    }

    /// Its one member, if that is an ASCII character.
    #[inline]
    pub(crate) fn letter(self) -> Option<Cell> {
        self.first().filter(|_| self.others == 0 && self.ascii.is_power_of_two())
    }

    /// A bit for each ASCII character, where the last stands for all others too. One term has no other
    /// characters than a set has, if its over-approximation lies within the set's under-approximation.
    #[inline]
    pub(crate) fn over_approximation(self) -> [u64; 2] {
        let bits = self.ascii | u128::from(self.others != 0) << 127;
        [bits as u64, (bits >> 64) as u64]
    }

    /// The same, but the last bit is set only if all that it stands for are members.
    #[inline]
    pub(crate) fn under_approximation(self) -> [u64; 2] {
        let bits = self.ascii & !(u128::from(self.others != !0) << 127);
        [bits as u64, (bits >> 64) as u64]
    }

    /// A Bloom filter of one word. Sets whose words have no bit in common are disjoint.
    #[inline]
    pub(crate) fn modulo_64(self) -> u64 {
        let both = self.ascii | self.others;
        both as u64 | (both >> 64) as u64
    }
}

impl BitAnd for CellSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, others: self.others & other.others }
    }
}

impl BitOr for CellSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, others: self.others | other.others }
    }
}

impl Not for CellSet {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self { ascii: !self.ascii, others: !self.others }
    }
}

fn beyond_ascii() -> CharSet {
    ('\u{80}'..=char::MAX).into()
}

impl Cells {
    /// Whether `set` has some characters beyond ASCII and lacks others.
    pub(crate) fn splits_others(set: &CharSet) -> bool {
        set.ranges()
            .last()
            .is_some_and(|&(low, high)| !high.is_ascii() && (low > '\u{80}' || high != char::MAX))
    }

    /// The cells that respect these letters and sets, unless they would be too many.
    pub(crate) fn of(
        letters: Vec<char>,
        sets: &[&CharSet],
        budget: Budget,
    ) -> Result<Option<Self>, LimitReached> {
        if letters.is_empty() && sets.is_empty() {
            return Ok(Some(Self::default()));
        }
        let whole = beyond_ascii();
        budget.check(Stage::Alphabet, sets.iter().map(|it| size_of_val(it.ranges())).sum())?;
        let parts: Vec<_> = sets.iter().map(|set| set.intersection(&whole)).collect();
        let others = Alphabet::partition(letters, parts.iter().chain([&whole]), budget)?;
        Ok((others.len() <= MOST_CLASSES).then(|| Self::new(Some(others))))
    }

    #[inline]
    pub fn cell_of(&self, c: char) -> Cell {
        let class = || self.others.as_ref().and_then(|others| others.class_of(c));
        if c.is_ascii() { c as Cell } else { (ASCII + class().map_or(0, ClassId::index)) as Cell }
    }

    pub(crate) fn set_of(&self, set: &CharSet) -> CellSet {
        let mut cells = CellSet::NONE;
        for &(low, high) in set.ranges().iter().take_while(|range| range.0.is_ascii()) {
            cells = cells | CellSet::ascii(low as u8, high.min('\x7f') as u8);
        }
        if set.ranges().last().is_some_and(|range| !range.1.is_ascii()) {
            cells.others = self.others.as_ref().map_or(!0, |others| {
                let bits = |class: ClassId| {
                    let is_last = class.index() + 1 == others.len();
                    (if is_last { !0 } else { 1 }) << class.index()
                };
                others.classes_in(set).into_iter().map(bits).fold(0, BitOr::bitor)
            });
        }
        cells
    }

    /// The cells past the last class, which no text needs.
    pub fn spare(&self) -> CellSet {
        let classes = self.others.as_ref().map_or(1, Alphabet::len);
        CellSet { ascii: 0, others: (!0_u128).checked_shl(classes as u32).unwrap_or(0) }
    }

    /// The characters of `cells`.
    pub fn chars(&self, cells: CellSet) -> CharSet {
        let has = |index: usize| cells.contains(index as Cell);
        let ascii: CharSet = ('\0'..='\x7f').filter(|&c| has(c as usize)).collect();
        ascii.union(&match &self.others {
            Some(others) => others.union_of(others.ids().filter(|it| has(ASCII + it.index()))),
            None if has(ASCII) => beyond_ascii(),
            None => CharSet::empty(),
        })
    }

    /// The most readable string of these cells.
    pub fn spelled(&self, text: &[Cell]) -> String {
        text.iter().map(|&cell| self.example(cell)).collect()
    }

    fn example(&self, cell: Cell) -> char {
        match (usize::from(cell).checked_sub(ASCII), &self.others) {
            (None, _) => cell.into(),
            (Some(class), Some(others)) => {
                others.example(ClassId::new(class.min(others.len() - 1)))
            }
            (Some(_), None) => beyond_ascii().example().unwrap_or(char::MAX),
        }
    }

    /// The member of `cells` that a person would rather read, after a rank by which it can be sorted.
    #[inline]
    pub fn most_readable(&self, cells: CellSet) -> Option<(usize, Cell)> {
        self.tiers
            .iter()
            .enumerate()
            .find_map(|(rank, &tier)| Some((rank, (cells & tier).first()?)))
    }

    fn new(others: Option<Alphabet>) -> Self {
        let classes = |is_wanted: fn(&CharSet, char) -> bool| {
            let ids = others.iter().flat_map(|others| {
                others.ids().filter(move |&id| is_wanted(others.class(id), others.example(id)))
            });
            CellSet { ascii: 0, others: ids.fold(0, |bits, id| bits | 1 << id.index()) }
        };
        let tiers = [
            CellSet::ascii(b'a', b'z'),
            CellSet::ascii(b'0', b'9'),
            CellSet::ascii(b'A', b'Z'),
            classes(|class, example| example.is_alphanumeric() && !class.contains(char::MAX)),
            CellSet::ascii(b'!', b'~'),
            CellSet::ascii(b' ', b' '),
            if others.is_some() {
                classes(|_, it| is_visible(it))
            } else {
                !CellSet::ascii(0, 127)
            },
            CellSet::ascii(b'\t', b'\n') | CellSet::ascii(b'\r', b'\r'),
            CellSet::ALL,
        ];
        Self { others, tiers }
    }
}

impl Default for Cells {
    fn default() -> Self {
        Self::new(None)
    }
}
