//! A number that depends only on a term's language.
//!
//! Take any small NFA. A language relates the states that one of its strings leads between, and that
//! relation follows from those of its operands: union, composition and closure. Equal languages get the
//! same relation. Others may too, so a fingerprint only says which proofs are worth trying.

use std::array::from_fn;
use std::hash::BuildHasher;
use std::sync::LazyLock;

use nerode_terms::{CellSet, ENDLESS, Kind, Term, Terms};
use rustc_hash::FxBuildHasher;

/// A relation on eight states: a byte for each, with a bit for each state that it leads to.
type Relation = u64;

const IDENTITY: Relation = 0x8040_2010_0804_0201;

/// The NFAs that are used. More tell more languages apart.
const AUTOMATA: usize = 3;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Fingerprint {
    pub(crate) key: u64,
    /// The term's nodes, if its shared parts were written out.
    pub(crate) size: u32,
    relations: [Relation; AUTOMATA],
}

/// The fingerprints so far, by term.
#[derive(Default)]
pub(crate) struct Fingerprints(Vec<Option<Fingerprint>>);

impl Fingerprints {
    /// `None` for a term with an assertion, `&` or `~`, which relations cannot follow.
    pub(crate) fn of(&mut self, term: Term, terms: &Terms) -> Option<Fingerprint> {
        self.0.resize(terms.count(), None);
        if !terms[term].is_plain {
            return None;
        }
        // A list is long, so its tails are done from the end, and not by recursion.
        let (mut pending, mut last) = (Vec::new(), term);
        while let (None, Kind::Concat(_, tail)) = (self.0[last.index()], terms.kind(last)) {
            pending.push(std::mem::replace(&mut last, tail));
        }
        for part in [last].into_iter().chain(pending.into_iter().rev()) {
            if self.0[part.index()].is_none() {
                self.0[part.index()] = self.made(part, terms);
            }
        }
        self.0[term.index()]
    }

    fn made(&mut self, term: Term, terms: &Terms) -> Option<Fingerprint> {
        let (relations, size): ([Relation; AUTOMATA], u32) = match terms.kind(term) {
            Kind::Epsilon => ([IDENTITY; AUTOMATA], 0),
            Kind::Set(place) => (of_set(terms.set_at(place)), 0),
            Kind::Concat(head, tail) => {
                let (head, tail) = (self.of(head, terms)?, self.of(tail, terms)?);
                let relations = from_fn(|it| compose(head.relations[it], tail.relations[it]));
                (relations, head.size.saturating_add(tail.size))
            }
            Kind::Repeat(body, min, max) => {
                let body = self.of(body, terms)?;
                (body.relations.map(|it| repeat(it, min, max)), body.size)
            }
            Kind::Union(_) => {
                terms.operands(term).try_fold(([0; AUTOMATA], 0_u32), |(all, size), member| {
                    let member = self.of(member, terms)?;
                    let relations = from_fn(|it| all[it] | member.relations[it]);
                    Some((relations, size.saturating_add(member.size)))
                })?
            }
            Kind::Empty | Kind::And(_) | Kind::Not(_) | Kind::Ahead(_) | Kind::Behind(_) => {
                return None;
            }
        };
        // The bounds of a plain term are exact, so they depend only on its language too.
        let key = FxBuildHasher.hash_one((relations, terms[term].least, terms[term].most));
        Some(Fingerprint { key, size: size.saturating_add(1), relations })
    }
}

/// Each cell has an arbitrary, fixed permutation of the states. Unlike an arbitrary relation, that
/// neither dies out nor fills up along a long string. A few edges are missing, so that order matters more.
fn of_cell(cell: u8, automaton: usize) -> Relation {
    let mut bits = FxBuildHasher.hash_one((FxBuildHasher.hash_one((cell, automaton)), cell));
    let mut targets = IDENTITY.to_le_bytes();
    for state in 1..8 {
        targets.swap(state, bits as usize % (state + 1));
        bits /= state as u64 + 1;
    }
    targets[..2 * automaton].fill(0);
    Relation::from_le_bytes(targets)
}

fn of_set(cells: CellSet) -> [Relation; AUTOMATA] {
    static OF_CELL: LazyLock<[[Relation; AUTOMATA]; 256]> =
        LazyLock::new(|| from_fn(|cell| from_fn(|automaton| of_cell(cell as u8, automaton))));
    let relations = cells.cells().map(|cell| OF_CELL[usize::from(cell)]);
    relations.fold([0; AUTOMATA], |all, one| from_fn(|it| all[it] | one[it]))
}

fn compose(first: Relation, second: Relation) -> Relation {
    const LOW_BITS: u64 = 0x0101_0101_0101_0101;
    // The rows of `first` that lead to `middle` each get its row of `second`.
    (0..8).fold(0, |all, middle| {
        all | ((first >> middle & LOW_BITS) * (second >> (8 * middle) & 0xff))
    })
}

fn repeat(body: Relation, min: u32, max: u32) -> Relation {
    // A path through eight states needs no more than eight steps.
    let optional = if max == ENDLESS { 8 } else { (max - min).min(8) };
    compose(power(body, min), power(body | IDENTITY, optional))
}

fn power(mut base: Relation, mut exponent: u32) -> Relation {
    let mut result = IDENTITY;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = compose(result, base);
        }
        (base, exponent) = (compose(base, base), exponent / 2);
    }
    result
}
