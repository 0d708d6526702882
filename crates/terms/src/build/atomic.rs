//! Atomic groups, as lookaheads that no automaton has to be built for.
//!
//! As in the `priority` stage, a later choice is taken only where no earlier one can reach the group's
//! end. Each function here is given `rest`, the term of the texts in which what follows gets there.
//!
//! Engines differ only on iterations that may be empty. Such a group is left to that stage.

use nerode_budget::Stop;
use nerode_parser::{Node, Order};

use super::{Builder, counts};
use crate::{ENDLESS, Term};

/// Each level of nesting is a few calls.
const MOST_DEPTH: usize = 64;

impl Builder<'_> {
    /// The first match of the expression that ends at `position`.
    pub(super) fn atomic(&mut self, position: usize, order: Order) -> Result<Term, Stop> {
        if order == Order::Longest {
            return Err(Stop::GaveUp);
        }
        self.first_match(position, Term::ANYTHING)
    }

    fn first_match(&mut self, position: usize, rest: Term) -> Result<Term, Stop> {
        if self.depth == MOST_DEPTH {
            return Err(Stop::GaveUp);
        }
        self.depth += 1;
        let nodes = self.source.tree.nodes();
        let is_lazy = nodes[position] == Node::Lazy;
        let position = position - usize::from(is_lazy);
        let term = match (nodes[position], counts(nodes[position])) {
            (_, Some(counts)) => self.first_repetition(position - 1, counts, is_lazy, rest),
            (Node::Concat, _) => self.first_sequence(position, rest),
            (Node::Union, _) => self.first_alternative(position, rest),
            (Node::Repeat(_), None) => Err(Stop::GaveUp),
            _ => self.any_match(position),
        };
        self.depth -= 1;
        term
    }

    fn first_sequence(&mut self, position: usize, mut rest: Term) -> Result<Term, Stop> {
        let mut term = Term::EPSILON;
        for factor in self.chain(position) {
            let (first, any) = (self.first_match(factor, rest)?, self.any_match(factor)?);
            (term, rest) = (self.terms.concat(first, term), self.terms.concat(any, rest));
        }
        Ok(term)
    }

    fn first_alternative(&mut self, position: usize, rest: Term) -> Result<Term, Stop> {
        let (mut term, mut earlier) = (Term::EMPTY, Term::EMPTY);
        for alternative in self.chain(position).into_iter().rev() {
            let (first, any) = (self.first_match(alternative, rest)?, self.any_match(alternative)?);
            let reached = self.terms.concat(earlier, rest);
            let guarded = self.unless(reached, first);
            (term, earlier) = (self.terms.union(term, guarded), self.terms.union(earlier, any));
        }
        Ok(term)
    }

    fn first_repetition(
        &mut self,
        body: usize,
        (min, max): (u32, u32),
        is_lazy: bool,
        rest: Term,
    ) -> Result<Term, Stop> {
        let any = self.any_match(body)?;
        if self.terms[any].least == 0 {
            return Err(Stop::GaveUp);
        }
        // The texts in which so many more iterations and then the rest match.
        let after = |this: &mut Self, min, max| {
            let iterations = this.terms.repeat(any, min, max);
            this.terms.sequence(iterations, rest)
        };
        // An optional iteration, and the way out in its place. The later of the two has the guard.
        let choice = |this: &mut Self, left: u32| {
            let following = after(this, 0, left);
            let again = this.first_match(body, following)?;
            let reached = this.terms.concat(any, following);
            Ok::<_, Stop>(if is_lazy {
                (this.unless(rest, again), Term::EPSILON)
            } else {
                (again, this.unless(reached, Term::EPSILON))
            })
        };
        // It is built from the last iteration back.
        let mut term = Term::EPSILON;
        if max == ENDLESS {
            let (again, exit) = choice(self, ENDLESS)?;
            let iterations = self.terms.repeat(again, 0, ENDLESS);
            term = self.terms.concat(iterations, exit);
        } else {
            for left in 0..max - min {
                let (again, exit) = choice(self, left)?;
                let onward = self.terms.concat(again, term);
                term = self.terms.union(onward, exit);
            }
        }
        for left in 0..min {
            let following = after(self, left, if max == ENDLESS { max } else { max - min + left });
            let iteration = self.first_match(body, following)?;
            term = self.terms.concat(iteration, term);
        }
        Ok(term)
    }

    /// `term`, where the rest of the text is not in `reached`.
    fn unless(&mut self, reached: Term, term: Term) -> Term {
        let others = self.terms.not(reached);
        let guard = self.terms.ahead(others);
        self.terms.concat(guard, term)
    }

    /// The expression that ends at `position`, with all its matches.
    fn any_match(&mut self, position: usize) -> Result<Term, Stop> {
        let mut start = position;
        while let Some(first) = self.operands(start).next() {
            start = first;
        }
        self.meter.spend(position + 1 - start)?;
        self.push_nodes(start..position + 1)?;
        self.pop()
    }

    /// The operands of a run of one binary operator, last first.
    fn chain(&mut self, mut position: usize) -> Vec<usize> {
        let nodes = self.source.tree.nodes();
        let (operator, mut operands) = (nodes[position], Vec::new());
        while nodes[position] == operator {
            operands.push(position - 1);
            position = self.operands(position).next().unwrap_or_default();
        }
        operands.push(position);
        operands
    }

    fn operands(&mut self, position: usize) -> impl Iterator<Item = usize> + use<> {
        self.shape.get_or_insert_with(|| self.source.tree.shape()).operands(position)
    }
}
