//! Matching by derivatives: one step for each character, and only the states that the text reaches.

use nerode_budget::{Budget, LimitReached, Meter, Stage};
use nerode_parser::Units;
use nerode_terms::{Kind, Source, Term, Terms};
use rustc_hash::FxHashMap;

use crate::Derivatives;
use crate::search::as_a_limit;

/// Runs one pattern on one text after another, in time linear in the text.
#[derive(Clone, Debug)]
pub struct Matcher {
    derivatives: Derivatives,
    start: Term,
    units: Option<Units>,
    /// The memory in use just after the old states were last forgotten.
    kept: usize,
}

/// Old states are forgotten once they take this much, or a part of the budget if that is less.
const MOST_CACHE: usize = 16 << 20;
const PART_FOR_CACHE: usize = 4;

impl Matcher {
    /// A matcher for `source`, unless that [has no term](Terms::read).
    pub fn new(source: Source, budget: Budget) -> Result<Option<Self>, LimitReached> {
        let mut derivatives = Derivatives::default();
        let Some([start]) = derivatives.read([source], budget)? else { return Ok(None) };
        let (units, kept) = (source.tree.units(), derivatives.bytes());
        Ok(Some(Self { derivatives, start, units, kept }))
    }

    /// The longest prefix of `text` that is in the language, if any is.
    pub fn longest_prefix<'t>(
        &mut self,
        text: &'t str,
        budget: Budget,
    ) -> Result<Option<&'t str>, LimitReached> {
        let (mut meter, cache) =
            (budget.meter(Stage::Match), MOST_CACHE.min(budget.memory() / PART_FOR_CACHE));
        let (mut state, mut longest) = (self.start, None);
        // An earlier text may have ended at a limit, in the middle of a step.
        self.derivatives.terms.stack.clear();
        for (at, c) in text.char_indices() {
            if state == Term::EMPTY {
                break;
            }
            if self.derivatives.terms[state].accepts_empty {
                longest = Some(&text[..at]);
            }
            if self.derivatives.bytes() > 2 * self.kept + cache {
                state = self.forget_all_but(state);
            }
            state = match self.units {
                Some(units) if !c.is_ascii() => units
                    .letters(c)
                    .into_iter()
                    .try_fold(state, |state, unit| self.step(state, unit, &mut meter))?,
                _ => self.step(state, c, &mut meter)?,
            };
        }
        Ok(if self.derivatives.terms[state].accepts_empty { Some(text) } else { longest })
    }

    fn step(&mut self, state: Term, c: char, meter: &mut Meter) -> Result<Term, LimitReached> {
        self.derivatives
            .derivative(state, self.derivatives.terms.cells().cell_of(c), meter)
            .map_err(as_a_limit)
    }

    /// Moves the start and `state` to a new table, and gives the number that `state` has there.
    fn forget_all_but(&mut self, state: Term) -> Term {
        let old = &self.derivatives.terms;
        let (mut new, mut copies) = (old.sibling(), FxHashMap::default());
        let [start, state] = [self.start, state].map(|term| copy(term, old, &mut new, &mut copies));
        self.derivatives = Derivatives::over(new);
        (self.start, self.kept) = (start, self.derivatives.bytes());
        state
    }
}

fn copy(term: Term, old: &Terms, new: &mut Terms, copies: &mut FxHashMap<Term, Term>) -> Term {
    // A list is copied from its first tail that is known, so that shared tails are copied once.
    let (mut lists, mut last) = (Vec::new(), term);
    while let (Kind::Concat(head, tail), false) = (old.kind(last), copies.contains_key(&last)) {
        lists.push((last, head));
        last = tail;
    }
    let mut copied = match (copies.get(&last), old.kind(last)) {
        (Some(&known), _) => known,
        (None, Kind::Set(place)) => new.set(old.set_at(place)),
        (None, kind) => {
            let from = new.stack.len();
            for operand in old.operands(last) {
                let operand = copy(operand, old, new, copies);
                new.stack.push(operand);
            }
            new.rebuilt(kind, from)
        }
    };
    copies.insert(last, copied);
    for (list, head) in lists.into_iter().rev() {
        let head = copy(head, old, new, copies);
        copied = new.concat(head, copied);
        copies.insert(list, copied);
    }
    copied
}
