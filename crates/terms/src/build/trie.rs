//! Alternatives share their common starts, so that a list of words becomes a trie.

use std::ops::Range;

use nerode_budget::Stop;

use super::Builder;
use crate::Term;

/// The factors of an alternative that are still to be placed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Alternative {
    start: u32,
    end: u32,
    /// The first of them, or ε. Once a branch is built, its head and tail.
    head: Term,
    tail: Term,
}

/// Below this many forks the alternatives are left as they are, since each fork is a call.
const MOST_FORKS: usize = 48;

/// A longer list is built in pieces, so that the limits are looked at between them.
const FACTORS_AT_ONCE: usize = 1 << 14;

impl Alternative {
    pub(super) fn new(span: Range<usize>) -> Self {
        Self {
            start: span.start as u32,
            end: span.end as u32,
            head: Term::EPSILON,
            tail: Term::EPSILON,
        }
    }
}

impl Builder<'_> {
    /// The union of these alternatives of the stack.
    pub(super) fn trie(&mut self, alternatives: Range<usize>) -> Result<Term, Stop> {
        let from = self.stacks.branches.len();
        for index in alternatives {
            let span = self.span(index);
            self.stacks.branches.push(Alternative::new(span));
        }
        self.branch_out(from)
    }

    /// The union of the branches from `from`, which are taken off.
    pub(super) fn branch_out(&mut self, from: usize) -> Result<Term, Stop> {
        let term = self.node(from..self.stacks.branches.len(), 0);
        self.stacks.branches.truncate(from);
        term
    }

    /// The factors that all of `group` start with, and then a fork.
    fn node(&mut self, group: Range<usize>, forks: usize) -> Result<Term, Stop> {
        let (factors, branches) = (&self.stacks.factors, &mut self.stacks.branches[group.clone()]);
        let rest = |it: &Alternative| &factors[it.start as usize..it.end as usize];
        let mut common = rest(&branches[0]);
        for other in &branches[1..] {
            common = &common[..common.iter().zip(rest(other)).take_while(|(x, y)| x == y).count()];
            if common.is_empty() {
                break;
            }
        }
        let from = self.terms.stack.len();
        self.terms.stack.extend_from_slice(common);
        self.terms.unpaid += common.len() * branches.len();
        if branches.len() > 1 {
            for branch in branches {
                branch.start += common.len() as u32;
                branch.head = rest(branch).first().copied().unwrap_or(Term::EPSILON);
            }
            let fork = self.fork(group, forks + 1)?;
            self.terms.stack.push(fork);
        }
        let mut term = Term::EPSILON;
        while self.terms.stack.len() > from {
            let start = self.terms.stack.len().saturating_sub(FACTORS_AT_ONCE).max(from);
            term = self.terms.sequence_from(start, term);
            self.settle()?;
        }
        Ok(term)
    }

    /// A branch for each first factor. Sets with the same tail are one branch: `ax|bx` is `[ab]x`.
    fn fork(&mut self, group: Range<usize>, forks: usize) -> Result<Term, Stop> {
        self.stacks.branches[group.clone()].sort_unstable_by_key(|it| it.head);
        self.terms.unpaid += 4 * group.len();
        let (mut next, mut built) = (group.start, group.start);
        while next < group.end {
            let branches = &mut self.stacks.branches[next..group.end];
            let head = branches[0].head;
            let is_shared = |it: &&Alternative| it.head == head;
            let count = if forks < MOST_FORKS && head != Term::EPSILON {
                branches.iter().take_while(is_shared).count()
            } else {
                1
            };
            branches[..count].iter_mut().for_each(|it| it.start = it.end.min(it.start + 1));
            let tail = self.node(next..next + count, forks)?;
            // The branches before `next` are done with, so their places can hold the results.
            self.stacks.branches[built] = Alternative { head, tail, ..Alternative::new(0..0) };
            (next, built) = (next + count, built + 1);
        }

        let (terms, branches) = (&mut *self.terms, &mut self.stacks.branches[group.start..built]);
        branches.sort_unstable_by_key(|it| it.tail);
        let from = terms.stack.len();
        for same in branches.chunk_by(|x, y| x.tail == y.tail) {
            let sets = same.iter().filter_map(|it| terms.cells_of(it.head));
            let set = sets.reduce(|x, y| x | y).map(|cells| terms.set(cells));
            for branch in same {
                if terms.cells_of(branch.head).is_none() {
                    let term = terms.sequence(branch.head, branch.tail);
                    terms.stack.push(term);
                }
            }
            let term = set.map(|set| terms.sequence(set, same[0].tail));
            terms.stack.extend(term);
        }
        Ok(terms.union_from(from))
    }
}
