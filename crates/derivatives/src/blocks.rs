//! The characters that lead from one state to the same next one.
//!
//! Only the few sets that a term can start with matter for its next step. They divide the characters
//! into blocks, and one derivative serves for each block.

use nerode_budget::{Meter, Stop, cost};
use nerode_terms::{Cell, CellSet, Kind, Term};

use crate::Derivatives;

#[derive(Clone, Debug, Default)]
pub(crate) struct Blocks {
    sets: Vec<CellSet>,
    /// For each term, the last round in which it was reached at the start, and further on.
    seen: Vec<[u32; 2]>,
    round: u32,
    pending: Vec<(Term, Reach)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reach {
    /// It may read the next character.
    AtTheStart,
    /// It cannot, but a lookbehind within it sees that character too.
    FurtherOn,
}

/// Dividing a block by a set is a few operations on words.
const SETS_PER_WORK: usize = 2;

/// A block's most readable cell, after the rank by which such cells are sorted.
pub(crate) type Choice = (usize, Cell);

impl Blocks {
    pub(crate) fn clear(&mut self) {
        self.seen.clear();
        self.round = 0;
    }

    pub(crate) fn bytes(&self) -> usize {
        2 * size_of_val(&self.seen[..])
    }

    fn divide(&mut self, by: CellSet) {
        for index in 0..self.sets.len() {
            let (inside, outside) = (self.sets[index] & by, self.sets[index] & !by);
            if !inside.is_empty() && !outside.is_empty() {
                self.sets[index] = inside;
                self.sets.push(outside);
            }
        }
    }
}

impl Derivatives {
    /// The blocks of the last call to [`choices`](Self::choices).
    pub(crate) fn last_blocks(&self) -> &[CellSet] {
        &self.blocks.sets
    }

    /// Fills `choices` with a cell from each block that `term` may start with, the most readable first.
    pub(crate) fn choices(
        &mut self,
        term: Term,
        choices: &mut Vec<Choice>,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let (terms, blocks) = (&self.terms, &mut self.blocks);
        if blocks.round == u32::MAX {
            blocks.clear();
        }
        blocks.round += 1;
        blocks.seen.resize(terms.count(), [0; 2]);
        blocks.sets.clear();
        blocks.sets.push(CellSet::ALL);
        blocks.pending.clear();
        blocks.pending.push((term, Reach::AtTheStart));
        while let Some((term, reach)) = blocks.pending.pop() {
            let seen = &mut blocks.seen[term.index()][reach as usize];
            if std::mem::replace(seen, blocks.round) == blocks.round {
                continue;
            }
            meter.spend(cost::STEP)?;
            match terms.kind(term) {
                Kind::Empty | Kind::Epsilon => {}
                _ if reach == Reach::FurtherOn && !terms[term].looks_behind => {}
                Kind::Set(place) => {
                    meter.spend(blocks.sets.len() / SETS_PER_WORK)?;
                    blocks.divide(terms.set_at(place));
                }
                Kind::Concat(head, tail) => {
                    if terms[head].least == 0 {
                        blocks.pending.push((tail, reach));
                    } else if terms[tail].looks_behind {
                        blocks.pending.push((tail, Reach::FurtherOn));
                    }
                    blocks.pending.push((head, reach));
                }
                Kind::Behind(before) => blocks.pending.push((before, Reach::AtTheStart)),
                Kind::Repeat(operand, ..) | Kind::Not(operand) | Kind::Ahead(operand) => {
                    blocks.pending.push((operand, reach))
                }
                Kind::Union(members) | Kind::And(members) => {
                    blocks.pending.extend(terms.members(members).iter().map(|&it| (it, reach)));
                }
            }
        }
        choices.clear();
        let best = blocks.sets.iter().filter_map(|&set| terms.cells().most_readable(set));
        choices.extend(best.filter(|&(_, cell)| terms[term].may_start_with(cell)));
        choices.sort_unstable();
        Ok(())
    }
}
