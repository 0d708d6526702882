//! Whether one expression's language lies within another's, as far as their form shows.
//!
//! A yes is certain. A no may only mean that the few steps allowed did not show it, which costs
//! the output some characters and nothing else.

use crate::expr::{Expr, Exprs, Id};

/// Also bounds the depth of the recursion.
const STEPS: u32 = 48;

impl Exprs {
    pub(crate) fn is_within(&mut self, inner: Id, outer: Id) -> bool {
        self.ask(|proof| proof.within(inner, outer))
    }

    /// Whether `inner` lies within `body*`.
    pub(crate) fn is_within_star(&mut self, inner: Id, body: Id) -> bool {
        self.ask(|proof| proof.within_star(inner, body))
    }

    fn ask(&mut self, question: impl FnOnce(&mut Proof) -> bool) -> bool {
        let mut proof = Proof { exprs: self, steps: STEPS };
        let answer = question(&mut proof);
        self.work += u64::from(2 * (STEPS - proof.steps));
        answer
    }
}

struct Proof<'a> {
    exprs: &'a Exprs,
    steps: u32,
}

impl Proof<'_> {
    fn within(&mut self, inner: Id, outer: Id) -> bool {
        let exprs = self.exprs;
        if inner == outer {
            return true;
        }
        if !self.step() || (exprs.facts(inner).nullable && !exprs.facts(outer).nullable) {
            return false;
        }
        match (exprs.get(inner), exprs.get(outer)) {
            (Expr::Epsilon, _) => true,
            (&Expr::Set(x), &Expr::Set(y)) => {
                exprs.sets[x].intersection(&exprs.sets[y]) == exprs.sets[x]
            }
            // The empty string has been seen to above, so `+` is as good as `*`.
            (_, &(Expr::Star(body) | Expr::Plus(body))) => self.within_star(inner, body),
            (&Expr::Optional(x), _) => self.within(x, outer),
            (Expr::Union(parts), _) => parts.iter().all(|&part| self.within(part, outer)),
            (_, &Expr::Optional(y)) => self.within(inner, y),
            (_, Expr::Union(parts)) => {
                parts.iter().take(STEPS as usize).any(|&part| self.within(inner, part))
            }
            (_, Expr::Concat(parts)) => self.lines_up(exprs.factors(&inner), parts),
            _ => false,
        }
    }

    fn within_star(&mut self, inner: Id, body: Id) -> bool {
        self.within(inner, body)
            || self.step()
                && match self.exprs.get(inner) {
                    Expr::Epsilon => true,
                    Expr::Set(_) => false,
                    Expr::Concat(parts) | Expr::Union(parts) => {
                        parts.iter().all(|&it| self.within_star(it, body))
                    }
                    &(Expr::Star(x) | Expr::Plus(x) | Expr::Optional(x)) => {
                        self.within_star(x, body)
                    }
                }
    }

    /// Whether each inner factor is within an outer one, in order, and the other outer ones can be empty.
    fn lines_up(&mut self, mut inner: &[Id], outer: &[Id]) -> bool {
        for &factor in outer {
            match inner.split_first() {
                Some((&first, rest)) if self.within(first, factor) => inner = rest,
                _ if self.exprs.facts(factor).nullable => {}
                _ => return false,
            }
        }
        inner.is_empty()
    }

    fn step(&mut self) -> bool {
        self.steps.checked_sub(1).inspect(|&left| self.steps = left).is_some()
    }
}
