//! The textbook's two operations, as it states them. The fast paths are tested against these.

use nerode_automata::Nfa;

use crate::StateSet;

/// `states`, and every state that ε-edges lead to from them.
pub fn epsilon_closure(nfa: &Nfa, states: &StateSet) -> StateSet {
    let (mut closure, mut stack) = (states.clone(), states.iter().collect::<Vec<_>>());
    while let Some(state) = stack.pop() {
        let targets = nfa.epsilons_from(state).iter().map(|edge| edge.to);
        stack.extend(targets.filter(|&to| closure.insert(to)));
    }
    closure
}

/// The states that an edge reading `c` leads to from `states`.
pub fn move_on(nfa: &Nfa, states: &StateSet, c: char) -> StateSet {
    let edges = states.iter().flat_map(|state| nfa.edges_from(state));
    StateSet::of(
        nfa.state_count(),
        edges.filter(|edge| nfa.reads(edge.label, c)).map(|edge| edge.to),
    )
}
