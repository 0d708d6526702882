//! Inclusions that show in the shape of two terms. A test that fails says nothing.

use crate::{Kind, Term, Terms};

/// A comparison part by part may visit each term about this many times, since unions make it quadratic.
const VISITS_PER_TERM: usize = 4;

#[doc(hidden)]
impl Terms {
    /// Like [`is_within`](Self::is_within), but it goes through both terms. Every operator but `~` keeps
    /// an inclusion, so a pattern lies within its copy with a wider class or count.
    pub(crate) fn is_narrower(&mut self, inner: Term, outer: Term) -> bool {
        self.is_narrower_within(inner, outer, &mut (VISITS_PER_TERM * self.count()))
    }

    fn is_narrower_within(&mut self, inner: Term, outer: Term, visits: &mut usize) -> bool {
        if self.is_within(inner, outer) {
            return true;
        }
        if *visits == 0 || (self[inner].is_plain && self[inner].least < self[outer].least) {
            return false;
        }
        (*visits, self.unpaid) = (*visits - 1, self.unpaid + 4);
        let mut narrower =
            |this: &mut Self, inner, outer| this.is_narrower_within(inner, outer, visits);
        match (self.kind(inner), self.kind(outer)) {
            (Kind::Union(all), _) => all.places().all(|it| narrower(self, self.member(it), outer)),
            (_, Kind::And(all)) => all.places().all(|it| narrower(self, inner, self.member(it))),
            (Kind::And(any), _) => any.places().any(|it| narrower(self, self.member(it), outer)),
            (_, Kind::Union(any)) => any.places().any(|it| narrower(self, inner, self.member(it))),
            (Kind::Not(x), Kind::Not(y)) => narrower(self, y, x),
            (Kind::Ahead(x), Kind::Ahead(y)) | (Kind::Behind(x), Kind::Behind(y)) => {
                narrower(self, x, y)
            }
            (_, Kind::Repeat(wider, min, max)) => {
                let (body, low, high) = self.counted(inner);
                min <= low && high <= max && narrower(self, body, wider)
            }
            // Factor by factor, and one of the outer list may be passed over if it can be empty.
            (_, Kind::Concat(..)) => {
                let (mut inner, mut outer) = (inner, outer);
                while inner != outer && inner != Term::EPSILON && outer != Term::EPSILON {
                    let ((head, tail), (wider, rest)) = (self.split(inner), self.split(outer));
                    if narrower(self, head, wider) {
                        inner = tail;
                    } else if !self[wider].is_nullable {
                        return false;
                    }
                    (outer, self.unpaid) = (rest, self.unpaid + 2);
                }
                self.is_within(inner, outer)
            }
            _ => false,
        }
    }

    /// True only if it shows at a glance that `outer` has every match of `inner`.
    pub fn is_within(&mut self, inner: Term, outer: Term) -> bool {
        let outer = match self.kind(outer) {
            _ if inner == outer || outer == Term::ANYTHING || inner == Term::EMPTY => return true,
            _ if inner == Term::EPSILON => return self[outer].is_nullable,
            Kind::Repeat(body, 0, 1) => body,
            _ => outer,
        };
        let Kind::Union(members) = self.kind(outer) else { return self.is_a_case_of(inner, outer) };
        self.unpaid += members.places().len();
        let (_, tail) = self.split(inner);
        let is_near = |member| [inner, tail, Term::EPSILON].contains(&self.split(member).1);
        self.members(members)
            .iter()
            .any(|&member| is_near(member) && self.is_a_case_of(inner, member))
    }

    /// Whether the two differ at most in their first factor, of which `outer` has the wider one.
    fn is_a_case_of(&self, inner: Term, outer: Term) -> bool {
        let [(inner_head, inner_tail), (outer_head, outer_tail)] =
            [inner, outer].map(|it| self.split(it));
        if (inner == outer_tail && self[outer_head].is_nullable)
            || self.starred_cells(outer).is_some_and(|cells| self[inner].keeps_to(cells))
        {
            return true;
        }
        let [(inner_body, low, high), (outer_body, min, max)] =
            [inner_head, outer_head].map(|it| self.counted(it));
        let has_body = || {
            let cells = self.cells_of(inner_body).zip(self.cells_of(outer_body));
            inner_body == outer_body
                || cells.is_some_and(|(inner, outer)| (inner & !outer).is_empty())
        };
        inner_tail == outer_tail && min <= low && high <= max && has_body()
    }
}
