//! The table in which each term stands once. This is called hash-consing.

use std::hash::BuildHasher;
use std::ops::{Index, Range};

use hashbrown::HashTable;
use nerode_budget::{Meter, Stop};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::{CellSet, Cells, ENDLESS, Facts};

/// The number of a term in the [`Terms`] that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(pub(crate) u32);

/// What a term is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub enum Kind {
    Empty,
    Epsilon,
    /// One character, from the set at this place.
    Set(u32),
    /// A head, which is no concatenation itself, and the rest.
    Concat(Term, Term),
    /// A body, and its least and greatest count.
    Repeat(Term, u32, u32),
    Union(Members),
    And(Members),
    Not(Term),
    /// The empty string, where the term matches from here to the very end of the text.
    Ahead(Term),
    /// The empty string, where the term matches from the very start of the text to here.
    Behind(Term),
}

/// Two or more terms, sorted. It borrows nothing, so terms can be made while it is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub struct Members {
    start: u32,
    end: u32,
}

/// A table of terms.
#[derive(Clone, Debug)]
pub struct Terms {
    entries: Vec<Entry>,
    /// Each with half of its hash, so that neither a miss nor growing has to fetch an entry.
    index: HashTable<(Term, u32)>,
    members: Vec<Term>,
    sets: Vec<CellSet>,
    pub(crate) cells: Cells,
    /// The concatenations of two lists that have been worked out.
    pub(crate) appended: FxHashMap<(Term, Term), Term>,
    /// Operands that are being gathered. A rule leaves it as it found it.
    #[doc(hidden)]
    pub stack: Vec<Term>,
    pub(crate) scratch: crate::rules::Scratch,
    pub(crate) builder: crate::build::Stacks,
    /// Work that no meter has been told of yet.
    pub(crate) unpaid: usize,
    is_too_deep: bool,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    kind: Kind,
    facts: Facts,
}

/// The passes over terms recurse, and this keeps them well within a thread's stack.
const MOST_DEPTH: u16 = 200;

/// In a meter's units of a few nanoseconds: hashing a term, and filing it if it is new.
const WORK_PER_TERM: usize = 12;
/// Adding up the memory at every step would take a tenth of the time.
const MOST_UNPAID: usize = 128;

/// The constants, and then a term for each ASCII character. These are found without hashing.
const FIRST_LETTER: u32 = 4;
const BUILT_IN: usize = FIRST_LETTER as usize + 128;

impl Term {
    /// The term without any string.
    pub const EMPTY: Self = Self(0);
    /// The term of the empty string.
    pub const EPSILON: Self = Self(1);
    /// The term of any one character.
    pub(crate) const ANY: Self = Self(2);
    /// The term of all strings.
    pub const ANYTHING: Self = Self(3);

    /// Its position in the table.
    #[inline]
    #[doc(hidden)]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub(crate) fn letter(ascii: u8) -> Self {
        Self(FIRST_LETTER + u32::from(ascii))
    }
}

impl Members {
    /// The places to ask [`Terms::member`] for.
    #[inline]
    pub fn places(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl Default for Terms {
    fn default() -> Self {
        let letters = (0..128).map(|letter| CellSet::ascii(letter, letter));
        let sets: Vec<_> = [CellSet::ALL].into_iter().chain(letters).collect();
        let set = |place: usize| (Kind::Set(place as u32), Facts::of_set(sets[place]));
        let anything = (Kind::Repeat(Term::ANY, 0, ENDLESS), set(0).1.repeated(0, ENDLESS));
        let constants =
            [(Kind::Empty, Facts::EMPTY), (Kind::Epsilon, Facts::EPSILON), set(0), anything];
        let entries = constants.into_iter().chain((1..sets.len()).map(set));
        Self {
            entries: entries.map(|(kind, facts)| Entry { kind, facts }).collect(),
            index: HashTable::new(),
            members: Vec::new(),
            sets,
            cells: Cells::default(),
            appended: FxHashMap::default(),
            stack: Vec::new(),
            scratch: Default::default(),
            builder: Default::default(),
            unpaid: 0,
            is_too_deep: false,
        }
    }
}

impl Index<Term> for Terms {
    type Output = Facts;

    #[inline]
    fn index(&self, term: Term) -> &Facts {
        &self.entries[term.index()].facts
    }
}

#[doc(hidden)]
impl Terms {
    /// A table with no terms yet, and the same cells.
    #[must_use]
    pub fn sibling(&self) -> Self {
        Self { cells: self.cells.clone(), ..Self::default() }
    }

    #[inline]
    pub fn kind(&self, term: Term) -> Kind {
        self.entries[term.index()].kind
    }

    #[inline]
    pub fn member(&self, place: usize) -> Term {
        self.members[place]
    }

    #[inline]
    pub fn members(&self, members: Members) -> &[Term] {
        &self.members[members.places()]
    }

    #[inline]
    pub fn set_at(&self, place: u32) -> CellSet {
        self.sets[place as usize]
    }

    pub fn cells(&self) -> &Cells {
        &self.cells
    }

    /// The first factor of `term` and the rest, which is ε if there is no other.
    #[inline]
    pub fn split(&self, term: Term) -> (Term, Term) {
        if let Kind::Concat(head, tail) = self.kind(term) {
            (head, tail)
        } else {
            (term, Term::EPSILON)
        }
    }

    /// The factors of `term`, of which ε has none.
    pub(crate) fn factors(&self, mut term: Term) -> impl Iterator<Item = Term> {
        std::iter::from_fn(move || {
            let (head, tail) = (term != Term::EPSILON).then(|| self.split(term))?;
            term = tail;
            Some(head)
        })
    }

    /// `term` as a body and its counts, which are 1 if it is no repetition.
    #[inline]
    pub(crate) fn counted(&self, term: Term) -> (Term, u32, u32) {
        if let Kind::Repeat(body, min, max) = self.kind(term) {
            (body, min, max)
        } else {
            (term, 1, 1)
        }
    }

    /// How many terms there are.
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// How many of them are not built in.
    pub fn made(&self) -> usize {
        self.entries.len() - BUILT_IN
    }

    /// About how much memory the terms hold. A table that grows is held twice for a moment.
    #[inline]
    pub fn bytes(&self) -> usize {
        const PER_TERM: usize = 2 * size_of::<Entry>() + 24;
        const PER_APPENDED: usize = 40;
        PER_TERM * self.made()
            + 2 * size_of::<Term>() * (self.members.len() + self.stack.len())
            + 2 * size_of_val(&self.sets[1 + 128..])
            + PER_APPENDED * self.appended.len()
    }

    /// Adds the caller's own `work` to what is to be [settled](Self::settle).
    #[inline]
    pub fn owe(&mut self, work: usize) {
        self.unpaid += work;
    }

    /// Now and then tells `meter` of the work done, and checks the limits. The rules cannot fail, so
    /// whoever applies them calls this between. `held` is that caller's own memory.
    #[inline]
    pub fn settle(&mut self, meter: &mut Meter, held: usize) -> Result<(), Stop> {
        if self.is_too_deep {
            return Err(Stop::GaveUp);
        }
        if self.unpaid > MOST_UNPAID {
            meter.spend(std::mem::take(&mut self.unpaid))?;
            meter.hold(self.bytes() + held)?;
        }
        Ok(())
    }

    /// Any one character of `cells`.
    pub fn set(&mut self, cells: CellSet) -> Term {
        match cells {
            CellSet::NONE => return Term::EMPTY,
            CellSet::ALL => return Term::ANY,
            _ if cells.letter().is_some() => {
                return cells.letter().map_or(Term::EMPTY, Term::letter);
            }
            _ => {}
        }
        let hash = FxBuildHasher.hash_one(cells);
        self.find(hash, |kind| matches!(kind, Kind::Set(place) if self.set_at(place) == cells))
            .unwrap_or_else(|| {
                self.sets.push(cells);
                self.add(Kind::Set(self.sets.len() as u32 - 1), Facts::of_set(cells), hash)
            })
    }
}

impl Terms {
    /// Forgets every term, and keeps the memory.
    pub(crate) fn clear(&mut self, cells: Cells) {
        self.entries.truncate(BUILT_IN);
        self.sets.truncate(1 + 128);
        self.index.clear();
        self.members.clear();
        self.appended.clear();
        self.stack.clear();
        (self.cells, self.unpaid, self.is_too_deep) = (cells, 0, false);
    }

    #[inline]
    pub(crate) fn cells_of(&self, term: Term) -> Option<CellSet> {
        if let Kind::Set(place) = self.kind(term) { Some(self.set_at(place)) } else { None }
    }

    /// The term of a `kind` that is in normal form already, and has no set or members.
    #[inline]
    pub(crate) fn intern(&mut self, kind: Kind, facts: impl FnOnce(&Self) -> Facts) -> Term {
        self.unpaid += WORK_PER_TERM;
        let hash = FxBuildHasher.hash_one(kind);
        self.find(hash, |known| known == kind).unwrap_or_else(|| self.add(kind, facts(self), hash))
    }

    /// The union or intersection of the sorted terms on the stack from `from`, which are taken off.
    pub(crate) fn intern_members(
        &mut self,
        from: usize,
        kind: fn(Members) -> Kind,
        facts: Facts,
    ) -> Term {
        let members = &self.stack[from..];
        self.unpaid += WORK_PER_TERM + members.len();
        let hash = FxBuildHasher.hash_one(members);
        let is_same = |known| match known {
            Kind::Union(own) | Kind::And(own) => known == kind(own) && self.members(own) == members,
            _ => false,
        };
        let term = self.find(hash, is_same).unwrap_or_else(|| {
            let start = self.members.len() as u32;
            self.members.extend_from_slice(&self.stack[from..]);
            self.add(kind(Members { start, end: self.members.len() as u32 }), facts.nested(), hash)
        });
        self.stack.truncate(from);
        term
    }

    #[inline]
    fn find(&self, hash: u64, is_same: impl Fn(Kind) -> bool) -> Option<Term> {
        let half = hash as u32;
        self.index.find(spread(half), |it| it.1 == half && is_same(self.kind(it.0))).map(|it| it.0)
    }

    #[inline]
    fn add(&mut self, kind: Kind, facts: Facts, hash: u64) -> Term {
        let term = Term(self.entries.len() as u32);
        self.is_too_deep |= facts.depth > MOST_DEPTH;
        self.entries.push(Entry { kind, facts });
        self.index.insert_unique(spread(hash as u32), (term, hash as u32), |it| spread(it.1));
        term
    }
}

/// The table takes bits from both ends of a hash.
#[inline]
fn spread(half: u32) -> u64 {
    u64::from(half) << 32 | u64::from(half)
}
