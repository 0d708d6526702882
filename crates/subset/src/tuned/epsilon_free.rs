//! An NFA without ε-edges.

use nerode_automata::{Nfa, NfaBuilder, NfaState};
use nerode_budget::{Budget, LimitReached, Stage};

use super::graph::{self, Graph};

/// An NFA with the same language and no ε-edges. State 0 is the start, and reaches all others.
///
/// It has at most one state for each edge of `nfa`, plus one, but can have quadratically many edges.
pub fn remove_epsilons(nfa: &Nfa, budget: Budget) -> Result<Nfa, LimitReached> {
    let mut meter = budget.meter(Stage::Subset);
    meter.hold(graph::bytes_to_build(nfa))?;
    let mut graph = Graph::new(nfa, &[], |label| label);
    let mut builder = NfaBuilder::default();
    let mut state_of = vec![None; graph.place_count()];
    state_of[graph.start as usize] = Some(builder.state());
    let (mut queue, mut done) = (vec![graph.start], 0);
    let (mut stack, mut closure, mut edges) = (Vec::new(), Vec::new(), Vec::new());
    while let Some(&place) = queue.get(done) {
        let from = NfaState::new(done);
        done += 1;
        stack.push(place);
        closure.clear();
        meter.spend(graph.close(&mut stack, &mut closure))?;
        if graph.any_accepts(&closure) {
            builder.accept(from);
        }
        edges.extend(closure.iter().flat_map(|&member| graph.edges_from(member)).copied());
        edges.sort_unstable();
        edges.dedup();
        for (label, target) in edges.drain(..) {
            let to = *state_of[target as usize].get_or_insert_with(|| {
                queue.push(target);
                builder.state()
            });
            builder.edge_like(from, nfa, label, to);
        }
        meter.hold(graph.bytes() + builder.bytes())?;
    }
    Ok(builder.build(NfaState::new(0)))
}
