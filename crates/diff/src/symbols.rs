//! What the search reads: a character from each class that the patterns tell apart.
//!
//! If an engine matches code units, a wide character is several *symbols*, one for each place in it where a unit
//! starts. A state for which no unit starts at such a place waits. So each side may have its own encoding.

use indexmap::IndexSet;
use nerode_alphabet::{Alphabet, CharSet};
use nerode_budget::{Budget, LimitReached, Stage};
use nerode_lexer::Units;
use rustc_hash::FxBuildHasher;

use crate::program::{OTHER_TESTS, Program, Tests, test};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    /// A character, from so many of its bytes on.
    Char(char, u8),
    End,
}

pub(crate) struct Symbols {
    /// A character of each class, the most readable first.
    pub(crate) examples: Vec<char>,
    /// For each of those, the tests that it passes. `None` if it is read in parts.
    passed: Vec<Option<Tests>>,
    encodings: Vec<Option<Units>>,
}

impl Symbol {
    /// What a state that reads `units` gets here, unless it waits or the text ends.
    pub(crate) fn letter(self, units: Option<Units>) -> Option<char> {
        match (self, units) {
            (Self::Char(c, 0), _) if units.is_none() || c.is_ascii() => Some(c),
            (Self::Char(c, bytes), Some(Units::Utf8)) => {
                Units::Utf8.letters(c).get(usize::from(bytes)).copied()
            }
            (Self::Char(c, bytes @ (0 | 2)), Some(units)) => {
                units.letters(c).get(usize::from(bytes / 2)).copied()
            }
            _ => None,
        }
    }

    pub(crate) fn is_within_a_unit(self, units: Option<Units>) -> bool {
        matches!(self, Self::Char(_, 1..)) && self.letter(units).is_none()
    }
}

impl Symbols {
    /// With an `alphabet`, the texts have only its characters.
    pub(crate) fn of(
        program: &Program,
        alphabet: Option<&CharSet>,
        budget: Budget,
    ) -> Result<Self, LimitReached> {
        let mut encodings = Vec::from_iter(program.starts.iter().map(|&it| program.units[it]));
        encodings.dedup();
        let (mut sets, mut meter) =
            (Vec::from_iter(alphabet.cloned()), budget.meter(Stage::Alphabet));
        for (set, &units) in
            program.sets.iter().flat_map(|set| encodings.iter().map(move |it| (set, it)))
        {
            for chars in units.map_or(vec![set.clone()], |units| by_place(set, units)) {
                meter.spend(chars.ranges().len())?;
                sets.push(chars);
            }
        }
        let classes = Alphabet::partition([], &sets, budget)?;
        let examples = classes.ids().map(|it| classes.example(it));
        let examples =
            Vec::from_iter(examples.filter(|&c| alphabet.is_none_or(|it| it.contains(c))));
        let passed = |&c: &char| {
            let sets = program
                .sets
                .iter()
                .take(Tests::BITS as usize)
                .enumerate()
                .filter(|it| it.1.contains(c));
            (c.is_ascii() || encodings == [None]).then(|| sets.map(|it| test(it.0)).sum())
        };
        Ok(Self { passed: examples.iter().map(passed).collect(), examples, encodings })
    }

    /// The end of the text, and a character for each outcome of `tests`. Those are few at any one position.
    pub(crate) fn told_apart_by(&self, tests: Tests) -> impl Iterator<Item = Symbol> {
        let mut outcomes = IndexSet::<_, FxBuildHasher>::default();
        let mut is_new = move |passed: Option<Tests>| {
            tests & OTHER_TESTS != 0 || passed.is_none_or(|it| outcomes.insert(it & tests))
        };
        let chars = self.examples.iter().zip(&self.passed).filter(move |it| is_new(*it.1));
        [Symbol::End].into_iter().chain(chars.map(|it| Symbol::Char(*it.0, 0)))
    }

    /// The symbol that must follow `symbol`, if its character goes on.
    pub(crate) fn after(&self, symbol: Symbol) -> Option<Symbol> {
        let Symbol::Char(c, bytes) = symbol else { return None };
        let mut later = (bytes + 1..c.len_utf8() as u8).map(|it| Symbol::Char(c, it));
        later.find(|it| self.encodings.iter().any(|&units| it.letter(units).is_some()))
    }
}

/// For each length of character and each place in it, the characters whose unit there is in `set`.
fn by_place(set: &CharSet, units: Units) -> Vec<CharSet> {
    let mut sets = vec![set.intersection(&units.narrow())];
    let base = units.trailing().count() as u32;
    for sequence in units.sequences() {
        let all = CharSet::from(sequence.chars.clone());
        for place in 0..=sequence.trailing {
            let (first, last) =
                if place == 0 { sequence.leads.clone() } else { units.trailing() }.into_inner();
            let (possible, weight) =
                (units.range(first, last), base.pow(sequence.trailing - place));
            let members = set.intersection(&possible);
            if members == possible {
                sets.push(all.clone());
                continue;
            }
            // The unit counts up in steps of `weight` code points, again and again.
            let value = |c| units.unit_of(c).map_or(0, |unit| unit - first);
            let periods = (sequence.offset..=(*sequence.chars.end()).into())
                .step_by((weight * (last - first + 1)) as usize);
            let ranges = members.ranges().iter().flat_map(|&(low, high)| {
                let (low, end) = (value(low) * weight, (value(high) + 1) * weight);
                periods
                    .clone()
                    .map(move |start| (start + low, (start + end - 1).min(char::MAX.into())))
            });
            let chars = ranges.filter(|(low, high)| low <= high).map(|(low, high)| {
                (
                    char::from_u32(low).unwrap_or('\u{e000}'),
                    char::from_u32(high).unwrap_or('\u{d7ff}'),
                )
            });
            sets.push(CharSet::from_ranges(chars).intersection(&all));
        }
    }
    sets
}
