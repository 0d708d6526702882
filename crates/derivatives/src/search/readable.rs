//! Among the shortest strings of a term, the one that a walk of its DFA would find: readable
//! characters first. So a witness does not depend on which method was quickest.

use nerode_budget::{Meter, Stop};
use nerode_terms::{Cell, Term};
use rustc_hash::FxHashMap;

use crate::Derivatives;

/// With its place in the table, and its choices that wait.
const BYTES_PER_STATE: usize = 96;

/// The first string of `term` that has the least `length`, unless `meter` counts `until` before.
pub(super) fn first(
    term: Term,
    length: usize,
    derivatives: &mut Derivatives,
    meter: &mut Meter,
    until: u64,
) -> Result<Option<Vec<Cell>>, Stop> {
    let (mut text, mut choices) = (Vec::new(), Vec::new());
    let mut reached = FxHashMap::<Term, usize>::default();
    // Depth first. Each entry is a state, the length of its path, and a cell to try from it.
    let (mut pending, mut state) = (Vec::new(), term);
    while meter.work() < until {
        let facts = derivatives.terms[state];
        if facts.accepts_empty {
            return Ok(Some(text));
        }
        let known = reached.entry(state).or_insert(usize::MAX);
        if text.len().saturating_add(facts.least.max(1) as usize) <= length && text.len() < *known {
            *known = text.len();
            derivatives.held += BYTES_PER_STATE;
            derivatives.choices(state, &mut choices, meter)?;
            pending.extend(choices.iter().rev().map(|&(_, cell)| (state, text.len(), cell)));
        }
        let Some((before, depth, cell)) = pending.pop() else { break };
        text.truncate(depth);
        text.push(cell);
        state = derivatives.derivative_once(before, cell, meter)?;
    }
    Ok(None)
}
