//! The expressions that wait for their operator.
//!
//! Each waits as a list of alternatives, and each of those as a list of factors. It becomes a term only
//! when an operator needs one. So a long concatenation or union is normalized once, whole.

use std::ops::Range;

use nerode_budget::Stop;

use super::trie::Alternative;
use super::{Builder, Stacks};
use crate::Term;

/// How an expression's start or end lies to that of the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Edge {
    /// Nothing is known.
    Inner,
    /// They are the same, so an anchor there says nothing.
    Flush,
    /// Any text may lie between.
    Open,
}

impl Builder<'_> {
    #[inline]
    pub(super) fn push(&mut self, term: Term) {
        let Stacks { factors, alternatives, expressions, .. } = self.stacks;
        expressions.push(alternatives.len());
        alternatives.push(factors.len());
        if term != Term::EPSILON {
            factors.push(term);
        }
    }

    /// Adds `term` to the last expression, if that is a single alternative.
    #[inline]
    pub(super) fn extend(&mut self, term: Term) -> bool {
        let Stacks { factors, alternatives, expressions, .. } = self.stacks;
        let is_single = expressions.last().is_some_and(|&first| first + 1 == alternatives.len());
        if is_single && term != Term::EPSILON {
            factors.push(term);
        }
        is_single
    }

    /// Joins the last two expressions. One that is a single alternative needs no term for that.
    #[inline]
    pub(super) fn concatenate(&mut self) -> Result<(), Stop> {
        let [.., left, right] = self.stacks.expressions[..] else { return Err(Stop::GaveUp) };
        if self.stacks.alternatives.len() > right + 1 {
            let term = self.pop()?;
            self.push(term);
        }
        if right > left + 1 {
            let term = self.trie(left..right)?;
            let Stacks { factors, alternatives, .. } = self.stacks;
            self.terms.unpaid += (factors.len() - alternatives[right]) / 8;
            factors.splice(alternatives[left]..alternatives[right], [term]);
        }
        self.stacks.alternatives.truncate(left + 1);
        self.stacks.expressions.pop();
        Ok(())
    }

    /// Takes the last expression off the stack, as a term.
    pub(super) fn pop(&mut self) -> Result<Term, Stop> {
        let first = self.stacks.expressions.pop().ok_or(Stop::GaveUp)?;
        let start = self.stacks.alternatives[first];
        let term = match self.stacks.factors[start..] {
            [only] if self.stacks.alternatives.len() == first + 1 => only,
            _ => self.trie(first..self.stacks.alternatives.len())?,
        };
        self.stacks.alternatives.truncate(first);
        self.stacks.factors.truncate(start);
        self.settle().map(|()| term)
    }

    /// Like [`pop`](Self::pop), for an expression whose edges are known.
    pub(super) fn close(&mut self, start: Edge, end: Edge) -> Result<Term, Stop> {
        let first = *self.stacks.expressions.last().ok_or(Stop::GaveUp)?;
        if (start == Edge::Open || end == Edge::Open) && self.stacks.alternatives.len() > first + 1
        {
            let term = self.pop()?;
            self.push(term);
        }
        let anchors = [self.terms.behind(Term::EPSILON), self.terms.ahead(Term::EPSILON)];
        let from = self.stacks.branches.len();
        let (mut before, mut after) = (Term::EPSILON, Term::EPSILON);
        for index in first..self.stacks.alternatives.len() {
            let mut span = self.span(index);
            let factors = &self.stacks.factors;
            if start != Edge::Inner && factors[span.clone()].first() == Some(&anchors[0]) {
                span.start += 1;
            } else if start == Edge::Open {
                before = Term::ANYTHING;
            }
            if end != Edge::Inner && factors[span.clone()].last() == Some(&anchors[1]) {
                span.end -= 1;
            } else if end == Edge::Open {
                after = Term::ANYTHING;
            }
            self.stacks.branches.push(Alternative::new(span));
        }
        let mut term = self.branch_out(from)?;
        self.stacks.expressions.pop();
        self.stacks.factors.truncate(self.stacks.alternatives[first]);
        self.stacks.alternatives.truncate(first);
        if (before, after) != (Term::EPSILON, Term::EPSILON) {
            self.terms.stack.extend([before, term, after]);
            term = self.terms.sequence_from(self.terms.stack.len() - 3, Term::EPSILON);
        }
        self.settle().map(|()| term)
    }

    /// The factors of the alternative at `index`.
    pub(super) fn span(&self, index: usize) -> Range<usize> {
        let Stacks { factors, alternatives, .. } = &*self.stacks;
        alternatives[index]..alternatives.get(index + 1).copied().unwrap_or(factors.len())
    }
}
