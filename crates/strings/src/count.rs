//! Counts the strings of a length exactly, as the paths of a DFA.
//!
//! The paths of length n + 1 from a state are, for each character, the paths of length n from where it
//! leads. That is a product with a matrix, so a great length can also be reached by squaring.

use nerode_automata::{Dfa, DfaState};
use nerode_budget::{Budget, Meter, Stage, cost};
use num_bigint::BigUint;

use crate::Error;

/// A million decimal digits.
const MOST_BITS: u64 = 3_321_929;

/// How many strings of `length` characters `dfa` accepts.
pub fn count(dfa: &Dfa, length: u64, budget: Budget) -> Result<BigUint, Error> {
    let mut paths = Paths::of(dfa, budget)?;
    // Each squaring multiplies every row by every column, and doubles the length.
    let squaring = (dfa.state_count() as u64).saturating_pow(3).saturating_mul(64);
    let mut counts = paths.of_length_zero();
    if squaring < length {
        counts = paths.by_squaring(counts, length)?;
    } else {
        for _ in 0..length {
            counts = paths.one_longer(&counts, 0)?;
            if counts.iter().all(|count| *count == BigUint::ZERO) {
                break;
            }
        }
    }
    Ok(counts.swap_remove(dfa.start().index()))
}

/// The same for each length from 0 to `longest`, in no more time than the last alone would take.
pub fn counts(dfa: &Dfa, longest: usize, budget: Budget) -> Result<Vec<BigUint>, Error> {
    let mut paths = Paths::of(dfa, budget)?;
    let (mut current, mut all, mut held) = (paths.of_length_zero(), Vec::new(), 0);
    loop {
        all.push(current[dfa.start().index()].clone());
        if all.len() > longest {
            return Ok(all);
        }
        held += bytes(&all[all.len() - 1..]);
        current = paths.one_longer(&current, held)?;
    }
}

/// For each state, how many strings of some length lead from it to acceptance.
pub(crate) type Counts = Vec<BigUint>;

/// For each state, the states that it leads to, each with the number of ways.
type Matrix = Vec<Vec<(usize, BigUint)>>;

pub(crate) struct Paths<'a> {
    dfa: &'a Dfa,
    moves: Matrix,
    pub(crate) meter: Meter,
}

impl<'a> Paths<'a> {
    pub(crate) fn of(dfa: &'a Dfa, budget: Budget) -> Result<Self, Error> {
        // An entry of the matrix takes 64 bytes where the DFA's takes 4.
        let bytes = 17 * dfa.bytes();
        budget.check(Stage::Strings, bytes)?;
        let row = |state| {
            let moves = dfa.row(state).iter().zip(dfa.alphabet().ids());
            let live = moves.filter(|it| Some(*it.0) != dfa.dead());
            merged(
                live.map(|(to, id)| (to.index(), dfa.alphabet().class(id).len().into())).collect(),
            )
        };
        let meter = budget.holding(bytes).meter(Stage::Strings);
        Ok(Self { dfa, moves: dfa.states().map(row).collect(), meter })
    }

    pub(crate) fn of_length_zero(&self) -> Counts {
        self.dfa
            .states()
            .map(|state: DfaState| u8::from(self.dfa.is_accepting(state)).into())
            .collect()
    }

    /// The caller keeps `held` bytes besides.
    pub(crate) fn one_longer(&mut self, counts: &Counts, held: usize) -> Result<Counts, Error> {
        self.meter.hold(held + 2 * bytes(counts))?;
        apply(&self.moves, counts, &mut self.meter)
    }

    fn by_squaring(&mut self, mut counts: Counts, mut length: u64) -> Result<Counts, Error> {
        loop {
            if length % 2 == 1 {
                counts = apply(&self.moves, &counts, &mut self.meter)?;
            }
            length /= 2;
            if length == 0 {
                return Ok(counts);
            }
            let (mut squared, mut held) = (Vec::new(), 0);
            for row in &self.moves {
                let mut ways = Vec::new();
                for (via, first) in row {
                    for (to, second) in &self.moves[*via] {
                        ways.push((*to, product(first, second, &mut self.meter)?));
                    }
                    ways = merged(ways);
                }
                held += ways.iter().map(|it| bytes(std::slice::from_ref(&it.1))).sum::<usize>();
                self.meter.hold(3 * held)?;
                squared.push(ways);
            }
            self.moves = squared;
        }
    }
}

fn apply(matrix: &Matrix, counts: &Counts, meter: &mut Meter) -> Result<Counts, Error> {
    let sum = |row: &Vec<(usize, BigUint)>| {
        row.iter().map(|(to, ways)| product(ways, &counts[*to], meter)).sum()
    };
    matrix.iter().map(sum).collect()
}

fn product(x: &BigUint, y: &BigUint, meter: &mut Meter) -> Result<BigUint, Error> {
    if x.bits() + y.bits() > MOST_BITS {
        return Err(Error::TooManyDigits);
    }
    meter.spend(cost::LOOKUP + cost::bits((x.bits() + y.bits()) as usize))?;
    Ok(x * y)
}

/// With one entry for each state.
fn merged(mut ways: Vec<(usize, BigUint)>) -> Vec<(usize, BigUint)> {
    ways.sort_by_key(|way| way.0);
    ways.chunk_by(|x, y| x.0 == y.0)
        .map(|run| (run[0].0, run.iter().map(|it| &it.1).sum()))
        .collect()
}

pub(crate) fn bytes(counts: &[BigUint]) -> usize {
    counts.iter().map(|count| 48 + count.bits() as usize / 8).sum()
}
