//! Intersection and complement. An intersection is a set with at most one complement: `~x&~y` is `~(x|y)`.

use crate::{CellSet, ENDLESS, Kind, Term, Terms};

#[doc(hidden)]
impl Terms {
    pub fn not(&mut self, term: Term) -> Term {
        match (term, self.kind(term)) {
            (Term::EMPTY, _) => Term::ANYTHING,
            (Term::ANYTHING, _) => Term::EMPTY,
            (_, Kind::Not(operand)) => operand,
            (Term::EPSILON, _) => self.repeat(Term::ANY, 1, ENDLESS),
            _ => self.intern(Kind::Not(term), |terms| terms[term].negated()),
        }
    }

    pub fn and(&mut self, left: Term, right: Term) -> Term {
        self.stack.extend([left, right]);
        self.and_from(self.stack.len() - 2)
    }

    /// `left&~right`.
    pub fn and_not(&mut self, left: Term, right: Term) -> Term {
        if self.is_within(left, right) {
            return Term::EMPTY;
        }
        let others = self.not(right);
        self.and(left, others)
    }

    /// The same, after going through both terms to see whether that is nothing.
    pub fn difference(&mut self, left: Term, right: Term) -> Term {
        if self.is_narrower(left, right) { Term::EMPTY } else { self.and_not(left, right) }
    }

    /// True only if `term` has a string, which its facts show without a search.
    #[inline]
    pub fn is_inhabited(&self, term: Term) -> bool {
        let exceeds = |it: Term, not| match self.kind(not) {
            Kind::Not(other) => self[it].exceeds(&self[other]),
            _ => false,
        };
        let members = if let Kind::And(it) = self.kind(term) { self.members(it) } else { &[] };
        self[term].accepts_empty
            || match *members {
                [one, other] => exceeds(one, other) || exceeds(other, one),
                _ => self[term].exceeds(&self[Term::EMPTY]),
            }
    }

    /// What exactly one of the two matches.
    pub fn symmetric_difference(&mut self, left: Term, right: Term) -> Term {
        let (only_left, only_right) = (self.difference(left, right), self.difference(right, left));
        self.union(only_left, only_right)
    }

    /// The intersection of the terms on the stack from `from`, which are taken off.
    pub fn and_from(&mut self, from: usize) -> Term {
        let term = self.intersection(from);
        self.stack.truncate(from);
        term
    }

    fn intersection(&mut self, from: usize) -> Term {
        let (mut cells, mut excluded) = (None, Term::EMPTY);
        let mut place = from;
        while let Some(&member) = self.stack.get(place) {
            match self.kind(member) {
                _ if member == Term::ANYTHING => {}
                Kind::Empty => return member,
                Kind::Set(set) => cells = Some(cells.unwrap_or(CellSet::ALL) & self.set_at(set)),
                Kind::And(_) => self.push_operands(member),
                Kind::Not(operand) if excluded == Term::EMPTY => excluded = operand,
                Kind::Not(operand) => excluded = self.union(excluded, operand),
                _ => {
                    place += 1;
                    continue;
                }
            }
            self.stack.swap_remove(place);
        }
        if let Some(mut cells) = cells {
            if let Some(others) = self.cells_of(excluded) {
                (cells, excluded) = (cells & !others, Term::EMPTY);
            }
            let set = self.set(cells);
            self.stack.push(set);
        }

        let all = self[Term::ANYTHING];
        let mut facts = self.stack[from..].iter().fold(all, |all, &it| all.and(self[it]));
        if excluded != Term::EMPTY && self[excluded].and(facts).is_impossible() {
            excluded = Term::EMPTY;
        }
        if excluded != Term::EMPTY {
            if (from..self.stack.len()).any(|place| self.is_within(self.stack[place], excluded)) {
                return Term::EMPTY;
            }
            let complement = self.not(excluded);
            facts = facts.and(self[complement]);
            self.stack.push(complement);
        }
        if facts.is_impossible() {
            return Term::EMPTY;
        }
        if facts.most == 0 && facts.is_nullable {
            return Term::EPSILON;
        }
        self.sort_from(from);
        match self.stack[from..] {
            [] => Term::ANYTHING,
            [only] => only,
            _ => self.intern_members(from, Kind::And, facts),
        }
    }
}
