//! Short proofs that two plain terms are equal. They give no witness, and may fail on equal terms.

use std::collections::BinaryHeap;

use nerode_budget::{Meter, Stop, cost};
use nerode_terms::{CellSet, ENDLESS, Kind, Term};
use rustc_hash::FxHashMap;

use crate::Derivatives;
use crate::derive::Made;

impl Derivatives {
    /// The two with a new letter for each large part that they share. A law such as `x* = (xx)*x?` holds
    /// of any `x` if it holds of a letter, and for a letter the search is tiny.
    pub(crate) fn abstractions(
        &mut self,
        pair: [Term; 2],
        meter: &mut Meter,
    ) -> Result<Option<[Term; 2]>, Stop> {
        let spare = self.terms.cells().spare();
        let (mut letters, mut abstractions, mut opened) =
            (spare.cells(), FxHashMap::default(), Vec::new());
        // A term is later in the table than its parts, so by its turn it is known which sides have it.
        let mut pending = BinaryHeap::from([(pair[0], false), (pair[1], true)]);
        while let Some((term, side)) = pending.pop() {
            let mut is_shared = false;
            while let Some(&(_, other)) = pending.peek().filter(|it| it.0 == term) {
                is_shared |= other != side;
                pending.pop();
            }
            meter.spend(2 * cost::STEP)?;
            let abstraction = match self.terms.kind(term) {
                Kind::Set(place) => self.terms.set(self.terms.set_at(place) & !spare),
                Kind::Union(_) | Kind::Repeat(..) if is_shared && self.terms[term].depth > 1 => {
                    let Some(cell) = letters.next() else { return Ok(None) };
                    let letter = self.terms.set(CellSet::of(cell));
                    self.terms.repeat(letter, u32::from(!self.terms[term].is_nullable), 1)
                }
                _ => {
                    for part in self.terms.operands(term) {
                        pending.push((part, side));
                        pending.extend(is_shared.then_some((part, !side)));
                    }
                    opened.push(term);
                    continue;
                }
            };
            abstractions.insert(term, abstraction);
        }
        if letters.next() == spare.first() {
            return Ok(None);
        }
        for term in opened.into_iter().rev() {
            let from = self.push_changed(term, meter, |_, part, _| Ok(abstractions[&part]))?;
            abstractions.insert(term, self.terms.rebuilt(self.terms.kind(term), from));
            self.settle(meter)?;
        }
        Ok(Some(pair.map(|term| abstractions[&term])))
    }

    /// A term that is empty only if the two are equal.
    pub(crate) fn proof_obligation(&mut self, [left, right]: [Term; 2], meter: &mut Meter) -> Made {
        let (only_left, only_right) =
            (self.outside(left, right, meter)?, self.outside(right, left, meter)?);
        Ok(self.terms.union(only_left, only_right))
    }

    /// A term that is empty only if `outer` has all of `inner`. A loop has every repetition of what it
    /// has, so there the bodies are enough.
    fn outside(&mut self, inner: Term, outer: Term, meter: &mut Meter) -> Made {
        self.settle(meter)?;
        let Kind::Repeat(body, 0 | 1, ENDLESS) = self.terms.kind(outer) else {
            return Ok(self.terms.difference(inner, outer));
        };
        match self.terms.kind(inner) {
            _ if self.terms.is_within(inner, body) => Ok(Term::EMPTY),
            Kind::Repeat(part, min, _) if min > 0 || self.terms[outer].is_nullable => {
                self.outside(part, outer, meter)
            }
            Kind::Union(_) => {
                let from = self
                    .push_changed(inner, meter, |this, it, meter| this.outside(it, outer, meter))?;
                Ok(self.terms.union_from(from))
            }
            _ => Ok(self.terms.and_not(inner, outer)),
        }
    }
}
