//! Makes one term more like another, by proving their parts equal one pair at a time.
//!
//! The parts of the right term are visited from the leaves up. One that has the fingerprint of a part of
//! the left term is compared with it, and gives way to it if the two are equal.

use nerode_budget::{Meter, Stage, Stop, cost};
use nerode_terms::{Kind, Term};
use rustc_hash::FxHashMap;

use crate::fingerprint::Fingerprints;
use crate::search::{BestFirst, Sought};
use crate::{Derivatives, Found};

/// Of the parts with one fingerprint, those nearest in size are tried: two, and more in a long sweep.
const FEWEST_TRIES: usize = 2;
const WORK_PER_FURTHER_TRY: u64 = 1 << 16;
const MOST_LOOKED_AT: usize = 64;

/// The parts of the work that one proof may take, and all that fail around one place.
const PART_FOR_A_PROOF: u64 = 12;
const PART_FOR_A_PLACE: u64 = 4;

const WORK_PER_FINGERPRINT: usize = 16;

/// A term's entries in the tables below, and its fingerprint.
const BYTES_PER_TERM: usize = 160;

struct Sweep<'a> {
    derivatives: &'a mut Derivatives,
    fingerprints: Fingerprints,
    /// The parts of the left term that the right lacks, by their fingerprints.
    unmatched: FxHashMap<u64, Vec<Term>>,
    /// For each part without a twin, the work that was spent in vain on it and on its own parts.
    wasted: FxHashMap<Term, u64>,
    search: BestFirst,

    meter: Meter,
    allowance: u64,
    was_cut_short: bool,
}

impl Derivatives {
    /// Puts parts of the left term in the place of the right's own, which keeps its language. Proofs stop
    /// at about `allowance`. It says whether more work might prove more.
    #[doc(hidden)]
    pub fn sweep(
        &mut self,
        sides: &mut [Term; 2],
        allowance: u64,
        outer: &mut Meter,
    ) -> Result<bool, Stop> {
        let ([left, right], budget) = (*sides, outer.budget());
        // Going through the parts comes before any proof, and must be paid for too.
        if allowance < (WORK_PER_FINGERPRINT * left.max(right).index()) as u64 {
            return Ok(true);
        }
        let bytes = BYTES_PER_TERM * self.terms.count();
        budget.check(Stage::Terms, self.bytes() + bytes)?;
        let mut meter = budget.holding(bytes).meter(Stage::Terms);
        let owners = self.terms.owners(*sides);
        meter.spend(2 * cost::ACCESS * owners.len())?;
        let only = |side: [bool; 2]| owners.iter().filter(move |it| it.1 == side).map(|it| it.0);
        let is_left = |part: Term| owners.get(part.index()).is_some_and(|it| it.1[0]);
        // A longer part can be no twin.
        let longest = only([false, true]).map(|it| self.terms[it].least).max().unwrap_or(0);
        let mut sweep = Sweep {
            derivatives: self,
            fingerprints: Fingerprints::default(),
            unmatched: FxHashMap::default(),
            wasted: FxHashMap::default(),
            search: BestFirst::default(),
            meter,
            allowance,
            was_cut_short: false,
        };
        for part in only([true, false]) {
            let terms = &sweep.derivatives.terms;
            if terms[part].least <= longest
                && let Some(print) = sweep.fingerprints.of(part, terms)
            {
                sweep.meter.spend(WORK_PER_FINGERPRINT)?;
                sweep.unmatched.entry(print.key).or_default().push(part);
            }
        }
        let mut replaced = FxHashMap::default();
        for part in only([false, true]) {
            let rebuilt = sweep.rebuilt(part, &replaced)?;
            let twin = if is_left(rebuilt) { rebuilt } else { sweep.twin(rebuilt)? };
            replaced.insert(part, twin);
        }
        sides[1] = *replaced.get(&right).unwrap_or(&right);
        outer.spend(sweep.meter.work() as usize)?;
        Ok(sweep.was_cut_short)
    }
}

impl Sweep<'_> {
    /// `term` over its operands' replacements.
    fn rebuilt(&mut self, term: Term, replaced: &FxHashMap<Term, Term>) -> Result<Term, Stop> {
        self.derivatives.settle(&mut self.meter)?;
        let new = |operand| *replaced.get(&operand).unwrap_or(&operand);
        Ok(match self.derivatives.terms.kind(term) {
            Kind::Concat(head, tail) if [head, tail].map(new) == [head, tail] => term,
            Kind::Concat(head, tail) => self.derivatives.terms.sequence(new(head), new(tail)),
            kind => {
                let from =
                    self.derivatives.push_changed(term, &mut self.meter, |_, it, _| Ok(new(it)))?;
                self.derivatives.terms.rebuilt(kind, from)
            }
        })
    }

    /// A part of the left term with the same language, or else `term` itself.
    fn twin(&mut self, term: Term) -> Result<Term, Stop> {
        // Where the two really differ, each part around that place would be tried in vain too.
        let terms = &self.derivatives.terms;
        let below = match terms.kind(term) {
            Kind::Concat(head, tail) => {
                [head, tail].iter().filter_map(|it| self.wasted.get(it)).max()
            }
            _ => terms.operands(term).filter_map(|it| self.wasted.get(&it)).max(),
        };
        let (below, before) = (below.copied().unwrap_or(0), self.meter.work());
        let until =
            self.allowance.min(before + (self.allowance / PART_FOR_A_PLACE).saturating_sub(below));
        for candidate in self.candidates(term, until)? {
            if self.meter.work() < until && self.are_equal(candidate, term, until)? {
                return Ok(candidate);
            }
        }
        self.was_cut_short |= self.meter.work() >= until;
        self.wasted.insert(term, below + self.meter.work() - before);
        Ok(term)
    }

    /// The parts of the left term that have the fingerprint of `term`, the nearest in size first.
    fn candidates(&mut self, term: Term, until: u64) -> Result<Vec<Term>, Stop> {
        let terms = &self.derivatives.terms;
        let print = (self.meter.work() < until).then(|| self.fingerprints.of(term, terms));
        let Some(print) = print.flatten() else { return Ok(Vec::new()) };
        let same = self.unmatched.get(&print.key).into_iter().flatten().take(MOST_LOOKED_AT);
        let distance = |&it| Some((self.fingerprints.of(it, terms)?.size.abs_diff(print.size), it));
        let mut candidates: Vec<_> = same.filter_map(distance).collect();
        self.meter.spend(WORK_PER_FINGERPRINT + cost::STEP * candidates.len())?;
        candidates.sort_unstable();
        let tries = FEWEST_TRIES
            + (self.allowance / WORK_PER_FURTHER_TRY).min(MOST_LOOKED_AT as u64) as usize;
        self.was_cut_short |= candidates.len() > tries;
        Ok(candidates.into_iter().take(tries).map(|it| it.1).collect())
    }

    fn are_equal(&mut self, left: Term, right: Term, until: u64) -> Result<bool, Stop> {
        let abstractions = self.derivatives.abstractions([left, right], &mut self.meter)?;
        for pair in abstractions.into_iter().chain([[left, right]]) {
            let until = until.min(self.meter.work() + self.allowance / PART_FOR_A_PROOF);
            let obligation = self.derivatives.proof_obligation(pair, &mut self.meter)?;
            self.search.restart(obligation, Sought::Any, self.derivatives);
            let found = self.search.advance(self.derivatives, &mut self.meter, until)?;
            self.search.release(self.derivatives);
            if found == Found::Nothing {
                return Ok(true);
            }
            self.was_cut_short |= found == Found::NotYet;
        }
        Ok(false)
    }
}
