//! The derivative of a term by one character.
//!
//! Lookaround needs two more functions. An assertion about the rest of the text cannot be decided yet,
//! so what remains of it is carried along in front of the derivative. An assertion about the text before
//! is brought up to date at each step, so that the current position is always the start of the text.

use nerode_budget::{Budget, LimitReached, Meter, Stop, cost};
use nerode_terms::{Cell, ENDLESS, Kind, Source, Term, Terms};
use rustc_hash::FxHashMap;

use crate::blocks::Blocks;

/// Terms, and those of their derivatives that have been asked for.
#[derive(Clone, Debug, Default)]
pub struct Derivatives {
    pub(crate) terms: Terms,
    known: FxHashMap<(Term, Function), Term>,
    pub(crate) blocks: Blocks,
    /// The memory of the searches, which counts against the same limit.
    pub(crate) held: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Function {
    Derivative(Cell),
    Shifted(Cell),
    WhenEmpty,
}

/// In a meter's units: looking a result up, or visiting one node for it.
const WORK_PER_VISIT: usize = 6;
/// The same, once the tables have outgrown the processor's cache.
const WORK_PER_DISTANT_VISIT: usize = 24;
const TERMS_IN_CACHE: usize = 1 << 13;
/// An entry with its share of the empty slots, and of the old table while it grows.
const BYTES_PER_RESULT: usize = 48;

pub(crate) type Made = Result<Term, Stop>;

impl Derivatives {
    /// Forgets all terms, and gives those of `sources`, as [`Terms::read`] does.
    pub fn read<const N: usize>(
        &mut self,
        sources: [Source; N],
        budget: Budget,
    ) -> Result<Option<[Term; N]>, LimitReached> {
        self.known.clear();
        self.blocks.clear();
        self.held = 0;
        self.terms.read(sources, budget)
    }

    /// The terms so far.
    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// The terms, to make more of them.
    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.terms
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        self.terms.bytes() + self.own_bytes()
    }

    pub(crate) fn over(terms: Terms) -> Self {
        Self { terms, known: FxHashMap::default(), blocks: Blocks::default(), held: 0 }
    }

    #[inline]
    pub(crate) fn settle(&mut self, meter: &mut Meter) -> Result<(), Stop> {
        let is_large = self.terms.count() > TERMS_IN_CACHE;
        self.terms.owe(if is_large { WORK_PER_DISTANT_VISIT } else { WORK_PER_VISIT });
        self.terms.settle(meter, self.own_bytes())
    }

    #[inline]
    fn own_bytes(&self) -> usize {
        BYTES_PER_RESULT * self.known.len() + self.blocks.bytes() + self.held
    }

    /// What may follow `cell` in a match of `term`.
    #[inline]
    pub(crate) fn derivative(&mut self, term: Term, cell: Cell, meter: &mut Meter) -> Made {
        if !self.terms[term].may_start_with(cell) {
            return Ok(Term::EMPTY);
        }
        self.remembered(term, Function::Derivative(cell), meter, |this, meter| {
            this.derivative_once(term, cell, meter)
        })
    }

    /// The same, for a state that a search leaves only once, so that it is not worth remembering.
    pub(crate) fn derivative_once(&mut self, term: Term, cell: Cell, meter: &mut Meter) -> Made {
        let from = self.terms.stack.len();
        self.push_ways(term, cell, Term::EPSILON, meter)?;
        Ok(self.terms.union_from(from))
    }

    /// Puts on the stack each way in which `term` can go on after `cell`, with `rest` behind it. These
    /// are Antimirov's partial derivatives, and the derivative is their union.
    fn push_ways(
        &mut self,
        term: Term,
        cell: Cell,
        rest: Term,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        if !self.terms[term].may_start_with(cell) {
            return Ok(());
        }
        self.settle(meter)?;
        let way = match self.terms.kind(term) {
            Kind::Set(place) if self.terms.set_at(place).contains(cell) => Term::EPSILON,
            Kind::Empty | Kind::Epsilon | Kind::Set(_) | Kind::Ahead(_) | Kind::Behind(_) => {
                return Ok(());
            }
            Kind::Concat(..) => return self.push_ways_of_list(term, cell, rest, meter),
            Kind::Repeat(body, min, max) => {
                let (fewer, later) =
                    (if max == ENDLESS { max } else { max - 1 }, self.shifted(body, cell, meter)?);
                let is_same = (later, min, max) == (body, 0, ENDLESS);
                let more = if is_same {
                    term
                } else {
                    self.terms.repeat(later, min.saturating_sub(1), fewer)
                };
                let following = self.terms.concat(more, rest);
                self.push_ways(body, cell, following, meter)?;
                // Where the body may be empty, empty iterations can make up the least count.
                if min > 1 && self.terms[body].least == 0 {
                    let condition = self.condition(body, cell, meter)?;
                    let more = self.terms.repeat(later, 0, fewer);
                    let following = self.terms.concat(more, rest);
                    self.push_guarded_ways(condition, body, cell, following, meter)?;
                }
                return Ok(());
            }
            // A state's members come again in many other states, so their derivatives are remembered.
            Kind::Union(members) if rest == Term::EPSILON => {
                for place in members.places() {
                    let derivative = self.derivative(self.terms.member(place), cell, meter)?;
                    self.push_way(derivative, rest);
                }
                return Ok(());
            }
            Kind::Union(members) => {
                return members.places().try_for_each(|place| {
                    self.push_ways(self.terms.member(place), cell, rest, meter)
                });
            }
            Kind::And(members) => {
                let from = self.terms.stack.len();
                for place in members.places() {
                    let derivative = self.derivative(self.terms.member(place), cell, meter)?;
                    self.terms.stack.push(derivative);
                    if derivative == Term::EMPTY {
                        self.terms.stack.truncate(from);
                        return Ok(());
                    }
                }
                self.terms.and_from(from)
            }
            Kind::Not(operand) => {
                let derivative = self.derivative(operand, cell, meter)?;
                self.terms.not(derivative)
            }
        };
        self.push_way(way, rest);
        Ok(())
    }

    /// A union is taken apart first. Under a guard it would nest deeper at every step, without end.
    #[inline]
    fn push_way(&mut self, way: Term, rest: Term) {
        match self.terms.kind(way) {
            Kind::Empty => {}
            Kind::Union(members) => {
                members.places().for_each(|place| self.push_way(self.terms.member(place), rest))
            }
            Kind::Repeat(body, 0, 1) => {
                [Term::EPSILON, body].into_iter().for_each(|it| self.push_way(it, rest))
            }
            _ => {
                let way = self.terms.concat(way, rest);
                self.terms.stack.push(way);
            }
        }
    }

    /// Any factor may read the character, if all before it are empty.
    fn push_ways_of_list(
        &mut self,
        mut list: Term,
        cell: Cell,
        rest: Term,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let mut condition = Term::ANYTHING;
        while condition != Term::EMPTY && self.terms[list].may_start_with(cell) {
            let (head, tail) = self.terms.split(list);
            if self.terms[head].may_start_with(cell) {
                let later = self.shifted(tail, cell, meter)?;
                let following = self.terms.concat(later, rest);
                self.push_guarded_ways(condition, head, cell, following, meter)?;
            }
            if self.terms[head].least > 0 {
                break;
            }
            if !self.terms[head].is_nullable {
                let own = self.condition(head, cell, meter)?;
                condition = self.terms.and(condition, own);
            }
            meter.spend(cost::ACCESS)?;
            list = tail;
        }
        Ok(())
    }

    /// The ways of `term`, which hold only if the text after `cell` is in `condition`.
    #[inline]
    fn push_guarded_ways(
        &mut self,
        condition: Term,
        term: Term,
        cell: Cell,
        rest: Term,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let from = self.terms.stack.len();
        self.push_ways(term, cell, rest, meter)?;
        if condition != Term::ANYTHING {
            let guard = self.terms.ahead(condition);
            for place in from..self.terms.stack.len() {
                self.terms.stack[place] = self.terms.concat(guard, self.terms.stack[place]);
            }
        }
        Ok(())
    }

    /// What must follow `cell` for `term` to match the empty string just before it.
    fn condition(&mut self, term: Term, cell: Cell, meter: &mut Meter) -> Made {
        let texts = self.when_empty(term, meter)?;
        self.derivative(texts, cell, meter)
    }

    /// The texts at whose start `term` matches the empty string.
    fn when_empty(&mut self, term: Term, meter: &mut Meter) -> Made {
        match self.terms.kind(term) {
            _ if self.terms[term].is_nullable => Ok(Term::ANYTHING),
            _ if self.terms[term].least > 0 => Ok(Term::EMPTY),
            Kind::Ahead(rest) => Ok(rest),
            Kind::Behind(operand) | Kind::Repeat(operand, ..) => self.when_empty(operand, meter),
            kind => self.remembered(term, Function::WhenEmpty, meter, |this, meter| {
                let from = this.push_changed(term, meter, Self::when_empty)?;
                let is_list = matches!(kind, Kind::Concat(..));
                Ok(if is_list { this.terms.and_from(from) } else { this.terms.rebuilt(kind, from) })
            }),
        }
    }

    /// `term` as it must be read once `cell` has left the text: each lookbehind has seen that already.
    #[inline]
    fn shifted(&mut self, term: Term, cell: Cell, meter: &mut Meter) -> Made {
        if self.terms[term].looks_behind { self.shift(term, cell, meter) } else { Ok(term) }
    }

    fn shift(&mut self, term: Term, cell: Cell, meter: &mut Meter) -> Made {
        self.remembered(term, Function::Shifted(cell), meter, |this, meter| {
            match this.terms.kind(term) {
                Kind::Behind(before) => {
                    let derivative = this.derivative(before, cell, meter)?;
                    Ok(this.terms.behind(derivative))
                }
                kind => {
                    let from = this.push_changed(term, meter, |this, it, meter| {
                        this.shifted(it, cell, meter)
                    })?;
                    Ok(this.terms.rebuilt(kind, from))
                }
            }
        })
    }

    /// Puts on the stack what `change` makes of each operand of `term`, and says where they start.
    pub(crate) fn push_changed(
        &mut self,
        term: Term,
        meter: &mut Meter,
        change: impl Fn(&mut Self, Term, &mut Meter) -> Made,
    ) -> Result<usize, Stop> {
        let from = self.terms.stack.len();
        self.terms.push_operands(term);
        for place in from..self.terms.stack.len() {
            self.terms.stack[place] = change(self, self.terms.stack[place], meter)?;
        }
        Ok(from)
    }

    #[inline]
    fn remembered(
        &mut self,
        term: Term,
        function: Function,
        meter: &mut Meter,
        make: impl FnOnce(&mut Self, &mut Meter) -> Made,
    ) -> Made {
        self.settle(meter)?;
        if let Some(&result) = self.known.get(&(term, function)) {
            return Ok(result);
        }
        let result = make(self, meter)?;
        self.known.insert((term, function), result);
        Ok(result)
    }
}
