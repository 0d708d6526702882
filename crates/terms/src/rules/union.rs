//! Union. It is a set, so order and copies do not count, and with ε it is the count `{0,1}`.

use crate::{CellSet, Facts, Kind, Term, Terms};

/// A member as `body{min,max}` and a tail. They sort so that those which can merge are neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Counted {
    tail: Term,
    body: Term,
    min: u32,
    max: u32,
    /// The member itself, or the empty language once it has taken another in.
    term: Term,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Scratch(Vec<Counted>);

#[doc(hidden)]
impl Terms {
    pub fn union(&mut self, left: Term, right: Term) -> Term {
        self.stack.extend([left, right]);
        self.union_from(self.stack.len() - 2)
    }

    /// The union of the terms on the stack from `from`, which are taken off.
    #[inline]
    pub fn union_from(&mut self, from: usize) -> Term {
        if self.stack.len() > from + 1 {
            self.union_of_several(from)
        } else {
            self.pop_above(from).unwrap_or(Term::EMPTY)
        }
    }

    fn union_of_several(&mut self, from: usize) -> Term {
        let (mut cells, mut has_epsilon, mut has_count) = (CellSet::NONE, false, false);
        let (mut place, mut starred) = (from, None);
        while let Some(&member) = self.stack.get(place) {
            match self.kind(member) {
                _ if member == Term::ANYTHING => {
                    self.stack.truncate(from);
                    return member;
                }
                Kind::Empty => {}
                Kind::Epsilon => has_epsilon = true,
                Kind::Set(set) => cells = cells | self.set_at(set),
                Kind::Union(_) => self.push_operands(member),
                Kind::Repeat(body, 0, 1) => {
                    has_epsilon = true;
                    self.stack.push(body);
                }
                _ => {
                    starred = starred.or_else(|| Some((member, self.starred_cells(member)?)));
                    has_count |= matches!(self.kind(self.split(member).0), Kind::Repeat(..));
                    place += 1;
                    continue;
                }
            }
            self.stack.swap_remove(place);
        }
        if !cells.is_empty() {
            let set = self.set(cells);
            self.stack.push(set);
        }
        // `[ab]*|ab+` is `[ab]*`.
        if let Some((star, cells)) = starred {
            self.drop_from(from, |terms, it| it != star && terms[it].keeps_to(cells));
        }
        if has_count {
            self.merge_counts(from);
        }
        self.sort_from(from);
        let term = if self.stack.len() > from + 1 {
            let facts = self.stack[from..].iter().fold(Facts::EMPTY, |all, &it| all.or(self[it]));
            self.intern_members(from, Kind::Union, facts)
        } else {
            self.pop_above(from).unwrap_or(Term::EMPTY)
        };
        if has_epsilon { self.repeat(term, 0, 1) } else { term }
    }

    /// `a{1,3}x|a{4}x` is `a{1,4}x`.
    fn merge_counts(&mut self, from: usize) {
        let mut members = std::mem::take(&mut self.scratch.0);
        members.extend(self.stack[from..].iter().map(|&term| {
            let (head, tail) = self.split(term);
            let (body, min, max) = self.counted(head);
            Counted { tail, body, min, max, term }
        }));
        self.stack.truncate(from);
        self.unpaid += 4 * members.len();
        members.sort_unstable();
        members.dedup_by(|next, kept| {
            let joins = (next.tail, next.body) == (kept.tail, kept.body)
                && next.min <= kept.max.saturating_add(1);
            if joins && next.max > kept.max {
                kept.max = next.max;
                kept.term = if next.min == kept.min { next.term } else { Term::EMPTY };
            }
            joins
        });
        for Counted { tail, body, min, max, mut term } in members.drain(..) {
            if term == Term::EMPTY {
                let head = self.repeat(body, min, max);
                term = self.concat(head, tail);
            }
            self.stack.push(term);
        }
        self.scratch.0 = members;
    }

    /// Takes the needless terms from the stack above `from`, and says whether there were any.
    pub(super) fn drop_from(
        &mut self,
        from: usize,
        is_needless: impl Fn(&Self, Term) -> bool,
    ) -> bool {
        let before = self.stack.len();
        for place in (from..before).rev() {
            if is_needless(self, self.stack[place]) {
                self.stack.swap_remove(place);
            }
        }
        self.stack.len() < before
    }

    /// Sorts the stack from `from`, and leaves one of each.
    pub(super) fn sort_from(&mut self, from: usize) {
        self.unpaid += 2 * (self.stack.len() - from);
        self.stack[from..].sort_unstable();
        let mut kept = from;
        for place in from..self.stack.len() {
            if kept == from || self.stack[kept - 1] != self.stack[place] {
                self.stack[kept] = self.stack[place];
                kept += 1;
            }
        }
        self.stack.truncate(kept);
    }
}
