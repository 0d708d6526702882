//! A search that leaves the conjuncts of a term out, and puts back each one that a string breaks.

use nerode_budget::{Meter, Stop};
use nerode_terms::{Cell, Kind, Term};

use super::Found;
use super::best_first::{BestFirst, Sought};
use crate::Derivatives;

#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Relaxed {
    cases: Vec<Case>,
    search: BestFirst,
}

/// One intersection of the union that the term is.
#[derive(Clone, Debug)]
struct Case {
    kept: Term,
    left_out: Vec<Term>,
}

/// Each conjunct can cost a new search, so `~(x|y|…)` with more alternatives stays one conjunct.
const MOST_EXCLUSIONS: usize = 8;

impl Relaxed {
    /// `None` if `term` has too few constraints for this to differ from a plain search.
    pub fn new(term: Term, derivatives: &mut Derivatives) -> Option<Self> {
        let mut terms = Vec::new();
        derivatives.split(term, &mut terms);
        let case = |term| Case { kept: Term::ANYTHING, left_out: constraints(term, derivatives) };
        let cases: Vec<_> = terms.into_iter().map(case).collect();
        cases.iter().any(|case| case.left_out.len() > 2).then(|| {
            let mut search = BestFirst::default();
            search.restart(Term::ANYTHING, Sought::Shortest, derivatives);
            Self { cases, search }
        })
    }

    /// Whether every conjunct is back, so that this only repeats the plain search.
    pub fn is_spent(&self) -> bool {
        self.cases.iter().all(|case| case.left_out.is_empty())
    }

    pub fn advance(
        &mut self,
        derivatives: &mut Derivatives,
        meter: &mut Meter,
        until: u64,
    ) -> Result<Found, Stop> {
        loop {
            let found = self.search.advance(derivatives, meter, until)?;
            let Found::Shortest(text) = &found else { return Ok(found) };
            for case in &mut self.cases {
                if derivatives.accepts(case.kept, text, meter)?
                    && !case.rule_out(text, derivatives, meter)?
                {
                    return Ok(found);
                }
            }
            let from = derivatives.terms.stack.len();
            derivatives.terms.stack.extend(self.cases.iter().map(|case| case.kept));
            let term = derivatives.terms.union_from(from);
            self.search.restart(term, Sought::Shortest, derivatives);
        }
    }
}

impl Case {
    /// Puts back the first conjunct that `text` breaks, and says whether there was one.
    fn rule_out(
        &mut self,
        text: &[Cell],
        derivatives: &mut Derivatives,
        meter: &mut Meter,
    ) -> Result<bool, Stop> {
        for (index, &conjunct) in self.left_out.iter().enumerate() {
            if !derivatives.accepts(conjunct, text, meter)? {
                self.kept = derivatives.terms.and(self.kept, self.left_out.remove(index));
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The conjuncts of `term`. Those that allow only short strings come first, and complements last.
fn constraints(term: Term, derivatives: &mut Derivatives) -> Vec<Term> {
    let conjuncts = derivatives.conjuncts(term);
    let (terms, mut constraints) = (&mut derivatives.terms, Vec::new());
    for conjunct in conjuncts {
        if let Kind::Not(operand) = terms.kind(conjunct)
            && let Kind::Union(members) = terms.kind(operand)
            && members.places().len() <= MOST_EXCLUSIONS
        {
            constraints.extend(members.places().map(|place| terms.not(terms.member(place))));
        } else {
            constraints.push(conjunct);
        }
    }
    constraints.sort_by_key(|&it| (matches!(terms.kind(it), Kind::Not(_)), terms[it].most));
    constraints
}
