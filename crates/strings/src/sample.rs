//! Draws strings so that each is as likely as any other.
//!
//! A random walk would favour the branches with few strings. Instead a number is drawn below the count
//! of all strings, and the counts of each branch say which string has that number.

use std::ops::RangeInclusive;

use fastrand::Rng;
use nerode_automata::Dfa;
use nerode_budget::Budget;
use num_bigint::BigUint;

use crate::Error;
use crate::count::{Counts, Paths, bytes};

/// Of an infinite language, this many of its shortest lengths are drawn from unless others are named.
const USUAL_LENGTHS: usize = 10;

/// Strings drawn at random, without end and with repeats. It is empty if there is none to draw.
#[derive(Clone, Debug)]
pub struct Sample {
    dfa: Dfa,
    /// By length.
    counts: Vec<Counts>,
    shortest: usize,
    total: BigUint,
    rng: Rng,
}

impl Sample {
    /// Draws from the strings with one of `lengths`. Without those it draws from all strings of a finite
    /// language, and from those of the ten shortest lengths that an infinite one has.
    ///
    /// The same seed gives the same strings. Every state of `dfa` must be reachable.
    pub fn of(
        dfa: Dfa,
        lengths: Option<RangeInclusive<usize>>,
        seed: u64,
        budget: Budget,
    ) -> Result<Self, Error> {
        let mut paths = Paths::of(&dfa, budget)?;
        let (mut counts, mut held, mut found) = (vec![paths.of_length_zero()], 0, Vec::new());
        while let Some(last) = counts.last().filter(|it| it.iter().any(|it| *it != BigUint::ZERO)) {
            let length = counts.len() - 1;
            found.extend((last[dfa.start().index()] != BigUint::ZERO).then_some(length));
            match &lengths {
                Some(lengths) if length >= *lengths.end() => break,
                // A path with a character for each state has a loop in it, so the language is infinite.
                None if found.len() >= USUAL_LENGTHS && length >= dfa.state_count() => {
                    counts.truncate(found[USUAL_LENGTHS - 1] + 1);
                    break;
                }
                _ => {}
            }
            held += bytes(last);
            counts.push(paths.one_longer(last, held)?);
        }
        let shortest = lengths.map_or(0, |it| *it.start());
        let total = counts.iter().skip(shortest).map(|it| &it[dfa.start().index()]).sum();
        Ok(Self { dfa, counts, shortest, total, rng: Rng::with_seed(seed) })
    }

    /// A number below the total. One with as many bits is too large at most half the time.
    fn number(&mut self) -> BigUint {
        let bits = self.total.bits();
        loop {
            let digits = (0..bits.div_ceil(32)).map(|_| self.rng.u32(..)).collect();
            let number = BigUint::new(digits) >> (bits.next_multiple_of(32) - bits);
            if number < self.total {
                return number;
            }
        }
    }

    /// The string that has `number` others before it.
    fn numbered(&self, mut number: BigUint) -> Option<String> {
        let (dfa, mut state, mut text) = (&self.dfa, self.dfa.start(), String::new());
        let lengths = self.shortest..self.counts.len();
        let length = share_of(&mut number, lengths, |&it| self.counts[it][state.index()].clone())?;
        for rest in self.counts[..length].iter().rev() {
            let moves = dfa.alphabet().ids().map(|id| dfa.alphabet().class(id)).zip(dfa.row(state));
            let (class, &to) = share_of(&mut number, moves, |it| &rest[it.1.index()] * it.0.len())?;
            // Each character of the class has as many strings after it.
            let mut position = &number / &rest[to.index()];
            number %= &rest[to.index()];
            let ranges = class.ranges().iter().map(|&(low, high)| low..=high);
            let mut range = share_of(&mut position, ranges, |it| it.size_hint().0.into())?;
            text.extend(range.nth(position.try_into().ok()?));
            state = to;
        }
        Some(text)
    }
}

/// The item in whose share `number` falls. It becomes the position within that share.
fn share_of<T>(
    number: &mut BigUint,
    mut items: impl Iterator<Item = T>,
    size: impl Fn(&T) -> BigUint,
) -> Option<T> {
    items.find(|item| match size(item) {
        size if *number < size => true,
        size => {
            *number -= size;
            false
        }
    })
}

impl Iterator for Sample {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        let number = (self.total != BigUint::ZERO).then(|| self.number())?;
        self.numbered(number)
    }
}
