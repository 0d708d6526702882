//! The path that a witness takes through an automaton.

use indexmap::IndexMap;
use nerode::automata::{Nfa, NfaState};
use nerode::budget::{Stage, cost};
use nerode::wording::{example, shortened};
use nerode::{Budget, LimitReached};

pub(crate) struct Run {
    pub(crate) path: Vec<NfaState>,
    /// How it ends.
    pub(crate) sentence: String,
}

impl Run {
    /// A path that accepts `text` if there is one, and else one that reads as much of it as any.
    pub(crate) fn of(nfa: &Nfa, text: &str, budget: Budget) -> Result<Self, LimitReached> {
        // Breadth first over pairs of a state and the bytes read, each with the pair that led to it.
        let mut found = IndexMap::from([((nfa.start(), 0), None)]);
        let (mut done, mut meter) = (0, budget.meter(Stage::Match));
        while let Some((&(state, read), _)) = found.get_index(done) {
            let silent = nfa.epsilons_from(state).iter().map(|edge| (edge.to, read));
            let reading = text[read..].chars().take(1).flat_map(|c| {
                let edges = nfa.edges_from(state).iter().filter(move |it| nfa.reads(it.label, c));
                edges.map(move |edge| (edge.to, read + c.len_utf8()))
            });
            for pair in silent.chain(reading) {
                found.entry(pair).or_insert(Some(done));
                meter.spend(cost::LOOKUP)?;
            }
            meter.hold(96 * found.len())?;
            done += 1;
        }
        let merit = |&index: &usize| {
            found.get_index(index).map(|(&(it, read), _)| (read, nfa.is_accepting(it)))
        };
        let best = (0..found.len()).rev().max_by_key(merit).unwrap_or(0);
        let steps =
            std::iter::successors(found.get_index(best), |step| found.get_index((*step.1)?));
        let mut path: Vec<_> = steps.map(|(&(state, _), _)| state).collect();
        path.reverse();

        let (read, accepts) = merit(&best).unwrap_or_default();
        let last = nfa.shown_name(path[path.len() - 1]);
        let rejected =
            if nfa.is_deterministic() { "rejected" } else { "rejected, as on every other path" };
        let end = match text[read..].chars().next() {
            Some(c) => format!(
                "stops in {last}, which has no edge for {}: {rejected}",
                example(&c.to_string())
            ),
            None if accepts => format!("ends in {last}: accepted"),
            None => format!("ends in {last}: {rejected}"),
        };
        Ok(Self {
            path,
            sentence: format!("The marked path of {} {end}.", shortened(&example(text), 2000)),
        })
    }
}
