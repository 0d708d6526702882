//! Concatenation. It is a list, so that what is left after a prefix is a term already.

use crate::rules::repeat::sum;
use crate::{ENDLESS, Kind, Term, Terms};

/// How many repetitions further right may still take in a copy of their body. More is seldom of use.
const MOST_WAITING: usize = 8;

#[doc(hidden)]
impl Terms {
    /// `first`, then `tail`. Counts are left apart, so that the tails of a pattern stay shared.
    #[inline]
    pub fn concat(&mut self, first: Term, tail: Term) -> Term {
        if tail == Term::EPSILON {
            first
        } else if let Kind::Concat(..) = self.kind(first) {
            self.append(first, tail)
        } else {
            self.cons(first, tail)
        }
    }

    /// Like [`concat`](Self::concat), and counts merge where the two meet.
    pub fn sequence(&mut self, first: Term, tail: Term) -> Term {
        self.stack.push(first);
        self.sequence_from(self.stack.len() - 1, tail)
    }

    /// The terms on the stack from `from`, which are taken off, and then `tail`.
    pub(crate) fn concat_from(&mut self, from: usize, mut tail: Term) -> Term {
        while let Some(factor) = self.pop_above(from) {
            tail = self.concat(factor, tail);
        }
        tail
    }

    /// Like [`concat_from`](Self::concat_from), and neighbours that repeat one body become one count:
    /// `aa{2,}` is `a{3,}`, and `ab(ab)*` is `(ab)+`.
    pub(crate) fn sequence_from(&mut self, from: usize, mut list: Term) -> Term {
        // The tails that start with a repetition of several factors, and the first of those factors.
        let (mut waiting, mut count) = ([(Term::EMPTY, Term::EMPTY); MOST_WAITING], 0);
        while let Some(factor) = self.pop_above(from) {
            match self.kind(factor) {
                Kind::Concat(..) => {
                    self.push_operands(factor);
                    continue;
                }
                // Most factors are letters or classes, with nothing to merge with.
                Kind::Set(_) if count == 0 && self.counted(self.split(list).0).0 != factor => {
                    list = self.link(factor, list);
                    continue;
                }
                _ => {}
            }
            list = self.join(factor, list);
            let head = self.split(list).0;
            for index in (0..count).rev() {
                if waiting[index].1 == head
                    && let Some(merged) = self.with_one_more(list, waiting[index].0)
                {
                    (list, count) = (merged, index);
                    break;
                }
            }
            if let Kind::Repeat(body, ..) = self.kind(self.split(list).0)
                && let Kind::Concat(first, _) = self.kind(body)
            {
                if count == MOST_WAITING {
                    waiting.rotate_left(1);
                    count -= 1;
                }
                waiting[count] = (list, first);
                count += 1;
            }
        }
        list
    }

    #[inline]
    pub(crate) fn pop_above(&mut self, from: usize) -> Option<Term> {
        if self.stack.len() > from { self.stack.pop() } else { None }
    }

    /// One factor before `tail`, merged with what follows if that repeats the same body.
    #[inline]
    fn join(&mut self, factor: Term, mut tail: Term) -> Term {
        // `[ab]*` takes in a neighbour that may be empty and has no other characters.
        let takes_in = |terms: &Self, star, other: Term| {
            terms[other].is_nullable
                && terms.starred_cells(star).is_some_and(|it| terms[other].keeps_to(it))
        };
        if self[factor].is_nullable {
            while tail != Term::EPSILON && takes_in(self, factor, self.split(tail).0) {
                tail = self.split(tail).1;
            }
            if takes_in(self, self.split(tail).0, factor) {
                return tail;
            }
        }
        let (body, min, max) = self.counted(factor);
        let (next, rest) = self.split(tail);
        let (next_body, next_min, next_max) = self.counted(next);
        let more = if next_body == body {
            Some((next_min, next_max, rest))
        } else if let Kind::Concat(..) = self.kind(body) {
            self.after(body, tail).map(|rest| (1, 1, rest))
        } else {
            None
        };
        match more.and_then(|(low, high, rest)| Some((sum((min, max), (low, high))?, rest))) {
            Some(((min, max), rest)) => {
                let merged = self.repeat(body, min, max);
                self.concat(merged, rest)
            }
            None => self.cons(factor, tail),
        }
    }

    /// If `list` is a body and then `tail`, which starts with its repetition: the two as one.
    fn with_one_more(&mut self, list: Term, tail: Term) -> Option<Term> {
        let (repetition, rest) = self.split(tail);
        let (body, min, max) = self.counted(repetition);
        self.after(body, list).filter(|&after| after == tail)?;
        let (min, max) = sum((min, max), (1, 1))?;
        let merged = self.repeat(body, min, max);
        Some(self.concat(merged, rest))
    }

    /// What is left of `list` after the factors of `prefix`, if it starts with them.
    fn after(&mut self, mut prefix: Term, mut list: Term) -> Option<Term> {
        while prefix != Term::EPSILON {
            let (wanted, found);
            ((wanted, prefix), (found, list)) = (self.split(prefix), self.split(list));
            self.unpaid += 1;
            if wanted != found {
                return None;
            }
        }
        Some(list)
    }

    /// Copies the list `first` in front of `tail`. Each of its own tails is remembered too, or the
    /// derivatives of a long list would copy it again at every step.
    fn append(&mut self, mut first: Term, tail: Term) -> Term {
        let from = self.stack.len();
        let mut list = loop {
            let Kind::Concat(_, rest) = self.kind(first) else { break self.cons(first, tail) };
            if let Some(&known) = self.appended.get(&(first, tail)) {
                break known;
            }
            self.stack.push(first);
            first = rest;
        };
        while let Some(part) = self.pop_above(from) {
            list = self.cons(self.split(part).0, list);
            self.appended.insert((part, tail), list);
        }
        self.unpaid += 4;
        list
    }

    #[inline]
    fn cons(&mut self, head: Term, tail: Term) -> Term {
        match (head, tail) {
            (Term::EMPTY, _) | (_, Term::EMPTY) => return Term::EMPTY,
            (Term::EPSILON, other) | (other, Term::EPSILON) => return other,
            // Whatever follows may as well be more of the same. Such counts then merge in a union.
            (_, Term::ANYTHING) => match self.kind(head) {
                _ if self[head].is_nullable => return tail,
                Kind::Repeat(body, min, max) if max != ENDLESS => {
                    let endless = self.repeat(body, min, ENDLESS);
                    return self.concat(endless, tail);
                }
                _ => {}
            },
            _ => {}
        }
        if let Kind::Ahead(first) = self.kind(head) {
            // Two assertions about the same rest are one.
            let (next, rest) = self.split(tail);
            if let Kind::Ahead(second) = self.kind(next) {
                let both = self.and(first, second);
                let assertion = self.ahead(both);
                return self.cons(assertion, rest);
            }
            // Nothing can be read after the end of the text.
            if first == Term::EPSILON && !self[tail].has_assertion() {
                return if self[tail].is_nullable { head } else { Term::EMPTY };
            }
        }
        self.link(head, tail)
    }

    /// Like [`cons`](Self::cons), for a head to which no rule applies.
    #[inline(always)]
    fn link(&mut self, head: Term, tail: Term) -> Term {
        match tail {
            Term::EMPTY => tail,
            Term::EPSILON => head,
            _ => self.intern(Kind::Concat(head, tail), |terms| terms[head].then(terms[tail])),
        }
    }
}
