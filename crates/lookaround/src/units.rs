//! An automaton over code units to one over characters.
//!
//! Each path that reads a lead unit and then its trailing units becomes one edge. Paths that read
//! anything else are dropped, since no text has such units.

use std::collections::BTreeMap;
use std::rc::Rc;

use nerode_alphabet::CharSet;
use nerode_automata::{Label, Nfa, NfaBuilder, NfaState};
use nerode_budget::{Budget, LimitReached, Meter, Stage, cost};
use nerode_parser::Units;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::first_match::Marks;

/// Inclusive ranges of numbers.
type Ranges = Vec<(u32, u32)>;

/// For the rest of a character: the state that it leads to and the marks that were read within it,
/// each as the number of units left at the time; and the values of the units that do so.
type Tails = BTreeMap<(NfaState, Vec<u32>), Ranges>;

/// With `marks`, a mark that is read within a character is put before it, as one of the others.
pub(crate) fn decode(
    nfa: &Nfa,
    units: Units,
    marks: Option<Marks>,
    budget: Budget,
) -> Result<Nfa, LimitReached> {
    let meter = budget.holding(nfa.bytes()).meter(Stage::Lookaround);
    let mut decoder = Decoder { nfa, units, marks, known: FxHashMap::default(), bytes: 0, meter };
    let text = marks.map_or_else(CharSet::all, |it| it.set().complement());
    let (mut builder, narrow) = (NfaBuilder::default(), units.narrow().intersection(&text));
    for _ in nfa.states() {
        builder.state();
    }
    nfa.accepting().iter().for_each(|&state| builder.accept(state));
    nfa.epsilons().iter().for_each(|edge| builder.epsilon(edge.from, edge.to));
    for edge in nfa.edges() {
        if decoder.is_mark(edge.label) {
            builder.edge_like(edge.from, nfa, edge.label, edge.to);
            continue;
        }
        builder.class_edge(edge.from, &nfa.chars(edge.label).intersection(&narrow), edge.to);
        for sequence in units.sequences() {
            let leads = decoder.values(edge.label, sequence.leads.clone());
            let valid = text.intersection(&sequence.chars.clone().into());
            for ((to, within), values) in decoder.prefixed(&leads, edge.to, sequence.trailing)? {
                let chars = values.iter().filter_map(|&(low, high)| {
                    let (low, high) =
                        (sequence.offset + low, (sequence.offset + high).min(char::MAX.into()));
                    let chars = (
                        char::from_u32(low).unwrap_or('\u{e000}'),
                        char::from_u32(high).unwrap_or('\u{d7ff}'),
                    );
                    (low <= high).then_some(chars)
                });
                let mut from = edge.from;
                for mark in within
                    .iter()
                    .filter_map(|&left| Some(marks?.within(units, sequence.trailing + 1 - left)))
                {
                    let next = builder.state();
                    builder.edge(std::mem::replace(&mut from, next), mark, next);
                }
                builder.class_edge(from, &CharSet::from_ranges(chars).intersection(&valid), to);
            }
        }
        // Twice the builder, because trimming makes a second automaton.
        decoder.meter.hold(decoder.bytes + 2 * builder.bytes())?;
    }
    Ok(builder.build(nfa.start()).trimmed())
}

struct Decoder<'a> {
    nfa: &'a Nfa,
    units: Units,
    marks: Option<Marks>,
    known: FxHashMap<(NfaState, u32), Rc<Tails>>,
    bytes: usize,
    meter: Meter,
}

impl Decoder<'_> {
    /// The ways to read `left` trailing units from `state`. It recurses no deeper than that.
    fn tails(&mut self, state: NfaState, left: u32) -> Result<Rc<Tails>, LimitReached> {
        if left == 0 {
            return Ok(Rc::new([((state, Vec::new()), vec![(0, 0)])].into()));
        }
        if let Some(tails) = self.known.get(&(state, left)) {
            return Ok(tails.clone());
        }
        let (mut tails, mut seen) = (Tails::new(), FxHashSet::default());
        // A path has two marks in all, so this is finite.
        let mut stack = vec![(state, 0)];
        while let Some((here, marks)) = stack.pop() {
            self.meter.spend(cost::LOOKUP)?;
            if !seen.insert((here, marks)) {
                continue;
            }
            stack.extend(self.nfa.epsilons_from(here).iter().map(|edge| (edge.to, marks)));
            for edge in self.nfa.edges_from(here) {
                if self.is_mark(edge.label) {
                    stack.push((edge.to, marks + 1));
                }
                let values = self.values(edge.label, self.units.trailing());
                for ((to, later), ranges) in self.prefixed(&values, edge.to, left - 1)? {
                    tails
                        .entry((to, [vec![left; marks], later].concat()))
                        .or_default()
                        .extend(ranges);
                }
            }
        }
        tails.values_mut().for_each(merge);
        self.bytes +=
            tails.values().map(|ranges| BYTES_PER_ENTRY + size_of_val(&ranges[..])).sum::<usize>();
        self.meter.hold(self.bytes)?;
        Ok(self.known.entry((state, left)).or_insert(Rc::new(tails)).clone())
    }

    /// The tails from `state`, each after one more unit with one of these `values`.
    fn prefixed(
        &mut self,
        values: &Ranges,
        state: NfaState,
        left: u32,
    ) -> Result<Tails, LimitReached> {
        if values.is_empty() {
            return Ok(Tails::new());
        }
        let weight = (self.units.trailing().count() as u32).pow(left);
        let mut tails = Tails::clone(&*self.tails(state, left)?);
        for rest in tails.values_mut() {
            let shifted = |value: u32| {
                rest.iter().map(move |&(low, high)| (value * weight + low, value * weight + high))
            };
            *rest = if *rest == [(0, weight - 1)] {
                values.iter().map(|&(low, high)| (low * weight, (high + 1) * weight - 1)).collect()
            } else {
                values.iter().flat_map(|&(low, high)| low..=high).flat_map(shifted).collect()
            };
            self.meter.spend(cost::LOOKUP + rest.len())?;
        }
        Ok(tails)
    }

    /// Those of the units in `range` that `label` reads, counted from the first.
    fn values(&self, label: Label, range: std::ops::RangeInclusive<u32>) -> Ranges {
        let (first, last) = range.into_inner();
        let read = self.nfa.chars(label).intersection(&self.units.range(first, last));
        let value = |c| self.units.unit_of(c).map_or(0, |unit| unit - first);
        read.ranges().iter().map(|&(low, high)| (value(low), value(high))).collect()
    }

    fn is_mark(&self, label: Label) -> bool {
        self.marks.is_some_and(|marks| label == Label::Char(marks.between()))
    }
}

/// A key and an empty list in a map.
const BYTES_PER_ENTRY: usize = 96;

/// Sorts `ranges`, and joins those that touch.
fn merge(ranges: &mut Ranges) {
    ranges.sort_unstable();
    ranges.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1 + 1;
        if touches {
            kept.1 = kept.1.max(next.1);
        }
        touches
    });
}
