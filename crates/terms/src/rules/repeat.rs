//! Repetition. A count stays a number, however large.

use crate::{CellSet, ENDLESS, Kind, Term, Terms};

/// The least and the greatest count.
type Counts = (u32, u32);

#[doc(hidden)]
impl Terms {
    /// `body` from `min` to `max` times.
    pub fn repeat(&mut self, body: Term, mut min: u32, max: u32) -> Term {
        let facts = self[body];
        // Empty iterations make up any number that is missing.
        if facts.is_nullable {
            min = 0;
        }
        match (body, min, max) {
            (Term::EPSILON, ..) | (_, _, 0) => return Term::EPSILON,
            (Term::ANY, 0, ENDLESS) => return Term::ANYTHING,
            (_, 1, 1) => return body,
            (_, 0, 1) if facts.is_nullable => return body,
            // What reads nothing holds twice if it holds once. This covers the empty language too.
            _ if facts.most == 0 => return if min == 0 { Term::EPSILON } else { body },
            _ => {}
        }
        if let Kind::Repeat(inner, low, high) = self.kind(body)
            && let Some((min, max)) = product((low, high), (min, max))
        {
            return self.repeat(inner, min, max);
        }
        if max == ENDLESS
            && min <= 1
            && let Some(simpler) = self.under_a_loop(body)
        {
            return self.repeat(simpler, min, max);
        }
        self.intern(Kind::Repeat(body, min, max), |_| facts.repeated(min, max))
    }

    /// The set, if `term` is all strings over one.
    #[inline]
    pub(crate) fn starred_cells(&self, term: Term) -> Option<CellSet> {
        if let Kind::Repeat(body, 0, ENDLESS) = self.kind(term) {
            self.cells_of(body)
        } else {
            None
        }
    }

    /// A simpler body for an endless loop, if there is one. The loop itself can do the repeating and
    /// the joining: `(a+|b)*` and `(a*b?)*` are both `(a|b)*`. This is the star normal form.
    fn under_a_loop(&mut self, body: Term) -> Option<Term> {
        let from = self.stack.len();
        match self.kind(body) {
            Kind::Union(_) => {}
            Kind::Concat(..) if self[body].is_nullable => {}
            _ => return None,
        }
        let mut is_simpler = matches!(self.kind(body), Kind::Concat(..));
        let mut place = from;
        self.push_operands(body);
        // An opened part can be a union again, and so goes back on the stack.
        while let Some(&part) = self.stack.get(place) {
            match self.kind(part) {
                Kind::Repeat(_, 0 | 1, _) => {}
                Kind::Concat(..) if self[part].is_nullable => {}
                _ => {
                    place += 1;
                    continue;
                }
            }
            self.stack.swap_remove(place);
            self.push_operands(part);
            is_simpler = true;
        }
        // The loop can spell anything from its single characters: `(a|b|ab*a)*` is `[ab]*`.
        if let Some(cells) = self.stack[from..].iter().find_map(|&part| self.cells_of(part)) {
            is_simpler |= self.drop_from(from, |terms, it| {
                terms.cells_of(it).is_none() && terms[it].least > 0 && terms[it].keeps_to(cells)
            });
        }
        if is_simpler {
            Some(self.union_from(from))
        } else {
            self.stack.truncate(from);
            None
        }
    }
}

/// The counts of `x{a}x{b}`, unless they overflow.
pub(super) fn sum(a: Counts, b: Counts) -> Option<Counts> {
    let add = |x: u32, y| x.checked_add(y).filter(|&sum| sum != ENDLESS);
    let max = if a.1 == ENDLESS || b.1 == ENDLESS { ENDLESS } else { add(a.1, b.1)? };
    Some((add(a.0, b.0)?, max))
}

/// The counts of `(x{inner}){outer}`, if they have no gap and do not overflow.
fn product(inner: Counts, outer: Counts) -> Option<Counts> {
    // Each further iteration widens the range, so a gap can only come after the fewest.
    let fewest = u64::from(outer.0);
    let is_joined = (inner.1 == ENDLESS && fewest > 0)
        || (fewest + 1) * u64::from(inner.0) <= fewest * u64::from(inner.1) + 1;
    let times = |x: u32, y| x.checked_mul(y).filter(|&product| product != ENDLESS);
    let max =
        if inner.1 == ENDLESS || outer.1 == ENDLESS { ENDLESS } else { times(inner.1, outer.1)? };
    (is_joined || outer.0 == outer.1).then_some((times(inner.0, outer.0)?, max))
}
