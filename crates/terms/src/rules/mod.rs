//! The rules that make terms. Each gives a term with the same matches, at every place in every text.

mod boolean;
mod concat;
mod inclusion;
mod repeat;
mod union;

pub(crate) use self::union::Scratch;
use crate::{Kind, Term, Terms};

#[doc(hidden)]
impl Terms {
    /// The assertion that `rest` matches from here to the end of the text.
    pub fn ahead(&mut self, rest: Term) -> Term {
        match rest {
            Term::EMPTY => Term::EMPTY,
            Term::ANYTHING => Term::EPSILON,
            _ => self.intern(Kind::Ahead(rest), |terms| terms[rest].asserted(false)),
        }
    }

    /// The assertion that `before` matches from the start of the text to here.
    pub fn behind(&mut self, before: Term) -> Term {
        match before {
            Term::EMPTY => Term::EMPTY,
            Term::ANYTHING => Term::EPSILON,
            _ => self.intern(Kind::Behind(before), |terms| terms[before].asserted(true)),
        }
    }

    /// Puts the operands of `term` on the stack. Those of a concatenation are all its factors.
    pub fn push_operands(&mut self, term: Term) {
        let mut stack = std::mem::take(&mut self.stack);
        let before = stack.len();
        stack.extend(self.operands(term));
        self.unpaid += stack.len() - before;
        self.stack = stack;
    }

    /// The operands of `term`. Those of a concatenation are all its factors.
    pub fn operands(&self, term: Term) -> impl Iterator<Item = Term> {
        let (one, list, members) = match self.kind(term) {
            Kind::Empty | Kind::Epsilon | Kind::Set(_) => (None, Term::EPSILON, &[][..]),
            Kind::Concat(..) => (None, term, &[][..]),
            Kind::Union(members) | Kind::And(members) => {
                (None, Term::EPSILON, self.members(members))
            }
            Kind::Repeat(operand, ..)
            | Kind::Not(operand)
            | Kind::Ahead(operand)
            | Kind::Behind(operand) => (Some(operand), Term::EPSILON, &[][..]),
        };
        one.into_iter().chain(self.factors(list)).chain(members.iter().copied())
    }

    /// Each term up to the later of `sides`, and whether each side has it as a part. The tails of a list are
    /// parts too. Operands come before their terms, so one pass from the end finds all.
    pub fn owners(&self, sides: [Term; 2]) -> Vec<(Term, [bool; 2])> {
        let terms = (0..=sides[0].max(sides[1]).0).map(Term);
        let mut owners = Vec::from_iter(terms.map(|term| (term, sides.map(|it| it == term))));
        for index in (0..owners.len()).rev() {
            let (term, [left, right]) = owners[index];
            let mut hand_on = |part: Term| {
                let own = &mut owners[part.index()].1;
                *own = [own[0] | left, own[1] | right];
            };
            match self.kind(term) {
                Kind::Concat(head, tail) => [head, tail].into_iter().for_each(hand_on),
                _ if left | right => self.operands(term).for_each(&mut hand_on),
                _ => {}
            }
        }
        owners
    }

    /// A term of this `kind` whose operands are on the stack from `from`. They are taken off.
    pub fn rebuilt(&mut self, kind: Kind, from: usize) -> Term {
        let operand = self.stack.get(from).copied().unwrap_or(Term::EMPTY);
        let term = match kind {
            Kind::Empty => Term::EMPTY,
            Kind::Epsilon => Term::EPSILON,
            Kind::Set(place) => self.set(self.set_at(place)),
            Kind::Concat(..) => self.concat_from(from, Term::EPSILON),
            Kind::Union(_) => self.union_from(from),
            Kind::And(_) => self.and_from(from),
            Kind::Repeat(_, min, max) => self.repeat(operand, min, max),
            Kind::Not(_) => self.not(operand),
            Kind::Ahead(_) => self.ahead(operand),
            Kind::Behind(_) => self.behind(operand),
        };
        self.stack.truncate(from);
        term
    }
}
