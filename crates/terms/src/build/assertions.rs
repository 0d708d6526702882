//! Anchors as assertions about the text before and after.

use nerode_budget::Stop;
use nerode_parser::{Anchor, Neighbours};

use super::Builder;
use crate::{Kind, Term};

impl Builder<'_> {
    pub(super) fn anchor(&mut self, anchor: Anchor) -> Term {
        let terms = &mut *self.terms;
        match anchor {
            Anchor::TextStart => return terms.behind(Term::EPSILON),
            Anchor::TextEnd => return terms.ahead(Term::EPSILON),
            _ => {}
        }
        let (watched, neighbours) = anchor.definition();
        let watched = terms.cells.set_of(&watched);
        let (watched, other) = (terms.set(watched), terms.set(!watched));
        // Where no watched character is the neighbour, there is another one or none.
        let mut side = |is_behind, is_watched| {
            let neighbour = if is_watched { watched } else { other };
            let [first, second] =
                if is_behind { [Term::ANYTHING, neighbour] } else { [neighbour, Term::ANYTHING] };
            let text = terms.concat(first, second);
            let text = terms.repeat(text, u32::from(is_watched), 1);
            if is_behind { terms.behind(text) } else { terms.ahead(text) }
        };
        match neighbours {
            Neighbours::NoneBefore => side(true, false),
            Neighbours::NoneAfter => side(false, false),
            Neighbours::Differ | Neighbours::Agree => {
                let agree = neighbours == Neighbours::Agree;
                let cases =
                    [true, false].map(|before| (side(true, before), side(false, before == agree)));
                let [first, second] = cases.map(|(before, after)| terms.concat(before, after));
                terms.union(first, second)
            }
        }
    }

    /// `term` at one end of a whole match, where the anchor for that end says nothing. People write
    /// `^(a$|b$)`, and a term without assertions has exact bounds, a fingerprint and a plain NFA.
    pub(super) fn without_anchor(&mut self, term: Term, anchor: Term) -> Result<Term, Stop> {
        let is_start = self.terms[anchor].looks_behind;
        let facts = self.terms[term];
        if term == anchor || !(if is_start { facts.looks_behind } else { facts.looks_ahead }) {
            return Ok(if term == anchor { Term::EPSILON } else { term });
        }
        self.settle()?;
        let (kind, from) = (self.terms.kind(term), self.terms.stack.len());
        if !matches!(kind, Kind::Union(_) | Kind::Repeat(_, 0, 1) | Kind::Concat(..)) {
            return Ok(term);
        }
        self.terms.push_operands(term);
        let mut places = from..self.terms.stack.len();
        while let Some(place) = if is_start { places.next() } else { places.next_back() } {
            self.terms.stack[place] = self.without_anchor(self.terms.stack[place], anchor)?;
            if matches!(kind, Kind::Concat(..)) && self.terms.stack[place] != Term::EPSILON {
                return Ok(self.terms.sequence_from(from, Term::EPSILON));
            }
        }
        Ok(self.terms.rebuilt(kind, from))
    }

    /// At the end of a whole match a lookbehind sees all the text, so it is an intersection. A search can
    /// then guess where it starts, and need not carry every possibility along.
    pub(super) fn without_last_lookbehinds(&mut self, term: Term) -> Term {
        let (terms, mut seen) = (&mut *self.terms, Term::ANYTHING);
        if !terms[term].looks_behind || !matches!(terms.kind(term), Kind::Concat(..)) {
            return term;
        }
        let from = terms.stack.len();
        terms.push_operands(term);
        while let Some(Kind::Behind(before)) = terms.stack[from..].last().map(|&it| terms.kind(it))
        {
            terms.stack.pop();
            seen = terms.and(seen, before);
        }
        let rest = terms.concat_from(from, Term::EPSILON);
        terms.and(rest, seen)
    }
}
