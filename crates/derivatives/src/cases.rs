//! A state as a union of simpler ones.
//!
//! A search for one string may follow each case of a union alone. That keeps an NFA's few states
//! where a DFA would have one for each set of them. Only what stands under `~` is determinized.

use nerode_terms::{Kind, Term};

use crate::Derivatives;

/// Multiplying an intersection of unions out is exponential. Past this many cases it is left as it is.
const MOST_CASES: usize = 24;

/// Each alternative that De Morgan's law is used on doubles the cases. With more than these, as the
/// choices of an atomic group give, the one determinized state is cheaper.
const MOST_NEGATED: usize = 2;

impl Derivatives {
    /// Adds to `cases` terms whose union is `term`, given that each must match all the rest of the text.
    pub(crate) fn split(&mut self, term: Term, cases: &mut Vec<Term>) {
        let (mut place, mut spare) = (cases.len(), MOST_CASES);
        cases.push(term);
        while let Some(&case) = cases.get(place) {
            let before = cases.len();
            if case == Term::EMPTY || self.push_alternatives(case, cases) {
                cases.swap_remove(place);
            } else if spare > 0 && self.multiply_out(case, cases) {
                spare = spare.saturating_sub(cases.len() - before);
                cases.swap_remove(place);
            } else {
                place += 1;
            }
        }
    }

    /// If `term` is a union, adds its alternatives and says so.
    #[inline]
    fn push_alternatives(&self, term: Term, cases: &mut Vec<Term>) -> bool {
        match self.terms.kind(term) {
            Kind::Union(members) => cases.extend_from_slice(self.terms.members(members)),
            Kind::Repeat(body, 0, 1) => cases.extend([Term::EPSILON, body]),
            _ => return false,
        }
        true
    }

    /// If one conjunct of `term` is a union, adds `term` with each alternative in its place and says so.
    fn multiply_out(&mut self, term: Term, cases: &mut Vec<Term>) -> bool {
        let Kind::And(members) = self.terms.kind(term) else {
            return self.push_lookahead(term, cases) || self.push_negations(term, cases);
        };
        let first = cases.len();
        let divided = members.places().find(|&place| {
            let member = self.terms.member(place);
            self.push_alternatives(member, cases)
                || self.push_lookahead(member, cases)
                || self.push_negations(member, cases)
        });
        for case in &mut cases[first..] {
            let from = self.terms.stack.len();
            for place in members.places() {
                self.terms.stack.push(if Some(place) == divided {
                    *case
                } else {
                    self.terms.member(place)
                });
            }
            *case = self.terms.and_from(from);
        }
        divided.is_some()
    }

    /// A lookahead at the start is an intersection, whose bound on length the search can use.
    fn push_lookahead(&mut self, term: Term, cases: &mut Vec<Term>) -> bool {
        let Some([rest, tail]) = self.as_lookahead(term) else { return false };
        cases.push(self.terms.and(rest, tail));
        true
    }

    #[inline]
    fn as_lookahead(&self, term: Term) -> Option<[Term; 2]> {
        let (head, tail) = self.terms[term].looks_ahead.then(|| self.terms.split(term))?;
        if let Kind::Ahead(rest) = self.terms.kind(head) { Some([rest, tail]) } else { None }
    }

    /// De Morgan's law, where it takes something out from under `~`: `~(x&y|z)` is `~x&~z|~y&~z`.
    fn push_negations(&mut self, term: Term, cases: &mut Vec<Term>) -> bool {
        let Kind::Not(operand) = self.terms.kind(term) else { return false };
        let is_boolean = |it: &Term| {
            matches!(self.terms.kind(*it), Kind::And(_) | Kind::Not(_))
                || self.as_lookahead(*it).is_some()
        };
        let members = match self.terms.kind(operand) {
            Kind::Union(members) => self.terms.members(members),
            _ => &[operand],
        };
        let mut booleans = members.iter().copied().filter(is_boolean);
        let Some(inner) = booleans.next().filter(|_| booleans.count() < MOST_NEGATED) else {
            return false;
        };
        let others: Vec<_> = members.iter().copied().filter(|&it| it != inner).collect();
        let from = self.terms.stack.len();
        self.terms.stack.extend(others);
        let others = self.terms.union_from(from);
        for conjunct in self.conjuncts(inner) {
            let negation = self.terms.not(conjunct);
            cases.push(self.terms.and_not(negation, others));
        }
        true
    }

    pub(crate) fn conjuncts(&self, term: Term) -> Vec<Term> {
        match self.terms.kind(term) {
            Kind::And(members) => self.terms.members(members).to_vec(),
            _ => self.as_lookahead(term).map_or(vec![term], Vec::from),
        }
    }
}
