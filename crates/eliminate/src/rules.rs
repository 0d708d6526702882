//! Concatenation, union and star, each applying the laws of Kleene algebra that shorten its result.

use crate::expr::{Expr, Exprs, Id};

/// Rules call each other on the parts they take apart, but only this deep.
const DEEPEST: u32 = 24;

/// Both sides of a concatenation are simplified already, so only factors this near the seam can merge.
const SEAM: usize = 6;

/// A new alternative is compared with this many others, which keeps a long union near linear.
const MOST_RIVALS: usize = 128;

impl Exprs {
    pub(crate) fn concat(&mut self, first: Id, second: Id) -> Id {
        self.concat_at(first, second, 0)
    }

    pub(crate) fn union(&mut self, first: Id, second: Id) -> Id {
        self.union_at(first, second, 0)
    }

    pub(crate) fn star(&mut self, body: Id) -> Id {
        self.star_at(body, 0)
    }

    pub(crate) fn plus(&mut self, body: Id) -> Id {
        match self.get(body) {
            _ if self.facts(body).nullable => self.star(body),
            Expr::Plus(_) => body,
            _ => self.intern(Expr::Plus(body)),
        }
    }

    fn concat_at(&mut self, first: Id, second: Id, depth: u32) -> Id {
        if first == Id::EPSILON || second == Id::EPSILON {
            return first.max(second);
        }
        let mut seam = self.factors(&first).len();
        let mut parts = [self.factors(&first), self.factors(&second)].concat();
        while let Some((range, merged)) = (seam.saturating_sub(SEAM)..parts.len().min(seam + SEAM))
            .find_map(|i| self.merge_at(&parts, i, depth))
        {
            seam = range.start;
            parts.splice(range, [merged]);
        }
        self.sequence(&parts)
    }

    /// Two or more factors around the repetition at `i` that one factor can replace.
    fn merge_at(
        &mut self,
        parts: &[Id],
        i: usize,
        depth: u32,
    ) -> Option<(std::ops::Range<usize>, Id)> {
        let (body, is_star) = match *self.get(parts[i]) {
            Expr::Star(body) => (body, true),
            Expr::Plus(body) => (body, false),
            _ => return None,
        };
        for j in [i.checked_sub(1), Some(i + 1)].into_iter().flatten().filter(|&j| j < parts.len())
        {
            let pair = i.min(j)..i.max(j) + 1;
            // x* y = x*, and x+ y = x+, if y is within x* and can be empty.
            if self.facts(parts[j]).nullable && self.is_within_star(parts[j], body) {
                return Some((pair, parts[i]));
            }
            // x* (y x*)* = (x|y)* = (x* y)* x*
            let factors = self.factors(&body);
            let rest = if j < i {
                factors.strip_suffix(&[parts[j]])
            } else {
                factors.strip_prefix(&[parts[j]])
            };
            if let (Some(rest), &Expr::Star(x), true) =
                (rest, self.get(parts[j]), is_star && depth < DEEPEST)
            {
                let y = self.sequence(&Vec::from(rest));
                let either = self.union_at(x, y, depth + 1);
                return Some((pair, self.star_at(either, depth + 1)));
            }
        }
        // x x* = x+ = x* x
        let factors = self.factors(&body);
        let range = match () {
            () if !is_star => return None,
            () if parts[..i].ends_with(factors) => i - factors.len()..i + 1,
            () if parts[i + 1..].starts_with(factors) => i..i + 1 + factors.len(),
            () => return None,
        };
        Some((range, self.intern(Expr::Plus(body))))
    }

    fn sequence(&mut self, parts: &[Id]) -> Id {
        match *parts {
            [] => Id::EPSILON,
            [only] => only,
            _ => self.intern(Expr::Concat(parts.to_vec())),
        }
    }

    fn union_at(&mut self, first: Id, second: Id, depth: u32) -> Id {
        let (mut terms, first_is_optional) = self.terms(first);
        let (others, second_is_optional) = self.terms(second);
        for term in others {
            self.add_term(&mut terms, term, depth);
        }
        if !(first_is_optional || second_is_optional)
            || terms.iter().any(|&it| self.facts(it).nullable)
        {
            return self.alternatives(terms);
        }
        // ε | x+ = x*
        for i in 0..terms.len() {
            if let Expr::Plus(body) = *self.get(terms[i]) {
                terms[i] = self.star_at(body, DEEPEST);
                return self.alternatives(terms);
            }
        }
        match self.alternatives(terms) {
            Id::EPSILON => Id::EPSILON,
            rest => self.intern(Expr::Optional(rest)),
        }
    }

    /// The alternatives of `id` other than ε, and whether ε is one.
    fn terms(&self, id: Id) -> (Vec<Id>, bool) {
        let (id, is_optional) =
            if let Expr::Optional(inner) = *self.get(id) { (inner, true) } else { (id, false) };
        match self.get(id) {
            Expr::Epsilon => (Vec::new(), true),
            Expr::Union(terms) => (terms.clone(), is_optional),
            _ => (vec![id], is_optional),
        }
    }

    /// Adds `term`, joined first with each alternative where joining costs no length.
    fn add_term(&mut self, terms: &mut Vec<Id>, mut term: Id, depth: u32) {
        loop {
            // Alternatives are ordered by their first character, so those nearby are the likely ones.
            let place =
                terms.partition_point(|&it| self.facts(it).initial < self.facts(term).initial);
            let first =
                place.saturating_sub(MOST_RIVALS / 4).min(terms.len().saturating_sub(MOST_RIVALS));
            let mut best: Option<(u64, usize, Id)> = None;
            for (i, &other) in terms.iter().enumerate().skip(first).take(MOST_RIVALS) {
                let Some(joined) = self.join(other, term, depth) else { continue };
                let gain = (self.len(other) + 1 + self.len(term)).checked_sub(self.len(joined));
                if gain > best.map(|it| it.0) {
                    best = gain.map(|gain| (gain, i, joined));
                }
            }
            let Some((_, i, joined)) = best else { return terms.push(term) };
            terms.remove(i);
            term = joined;
        }
    }

    /// One term for two: the wider, or one class, or with their common start and end drawn out.
    fn join(&mut self, first: Id, second: Id, depth: u32) -> Option<Id> {
        if let (&Expr::Set(x), &Expr::Set(y)) = (self.get(first), self.get(second)) {
            return Some(self.set(&self.sets[x].union(&self.sets[y])));
        }
        if self.is_within(second, first) {
            return Some(first);
        }
        if self.is_within(first, second) {
            return Some(second);
        }
        let (x, y) = (self.factors(&first), self.factors(&second));
        let head = x.iter().zip(y).take_while(|(x, y)| x == y).count();
        let tail =
            x[head..].iter().rev().zip(y[head..].iter().rev()).take_while(|(x, y)| x == y).count();
        if head + tail == 0 || depth >= DEEPEST {
            return None;
        }
        let pieces =
            [&x[..head], &x[head..x.len() - tail], &y[head..y.len() - tail], &x[x.len() - tail..]];
        let [start, x, y, end] = pieces.map(Vec::from).map(|piece| self.sequence(&piece));
        let middle = self.union_at(x, y, depth + 1);
        let front = self.concat_at(start, middle, depth + 1);
        Some(self.concat_at(front, end, depth + 1))
    }

    fn alternatives(&mut self, mut terms: Vec<Id>) -> Id {
        terms.sort_by_key(|&term| (self.facts(term).initial, self.len(term), term));
        terms.dedup();
        match terms[..] {
            [] => Id::EPSILON,
            [only] => only,
            _ => self.intern(Expr::Union(terms)),
        }
    }

    fn star_at(&mut self, body: Id, depth: u32) -> Id {
        // Under a star, operators add nothing, and factors that can all be empty act as alternatives.
        let (mut stack, mut terms) = (vec![body], Vec::new());
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(id) = stack.pop() {
            match self.get(id) {
                _ if !seen.insert(id) => {}
                Expr::Epsilon => {}
                &(Expr::Star(inner) | Expr::Plus(inner) | Expr::Optional(inner)) => {
                    stack.push(inner)
                }
                Expr::Union(parts) => stack.extend(parts),
                Expr::Concat(parts) if self.facts(id).nullable => stack.extend(parts),
                _ => self.add_term(&mut terms, id, depth + 1),
            }
        }
        // (x | y)* = x*, if y is within x*.
        for i in (0..terms.len().min(SEAM)).rev() {
            if (0..terms.len()).any(|j| j != i && self.is_within_star(terms[i], terms[j])) {
                terms.remove(i);
            }
        }
        let body = self.alternatives(terms);
        match *self.get(body) {
            Expr::Epsilon | Expr::Star(_) => body,
            Expr::Plus(inner) => self.intern(Expr::Star(inner)),
            _ => self.intern(Expr::Star(body)),
        }
    }
}
