//! The subset construction as a textbook states it (Rabin and Scott, 1959).
//!
//! After reading a string, an NFA can be in any of a set of states. Each such set is one state of
//! the DFA. Only the sets that some string leads to are made, which is mostly far fewer than 2ⁿ.

use indexmap::IndexSet;
use nerode_automata::{Dfa, DfaState, Nfa};
use nerode_budget::{Budget, LimitReached, Stage};

use crate::StateSet;

/// The complete DFA of `nfa`, and the subset that each of its states stands for.
///
/// This is the form to read. [`determinize`](crate::determinize) is the one to use: it finds the
/// same states in the same order, except that it puts the empty subset last.
pub fn textbook_determinize(
    nfa: &Nfa,
    budget: Budget,
) -> Result<(Dfa, Vec<StateSet>), LimitReached> {
    let alphabet = nfa.alphabet(budget)?;
    let start = epsilon_closure(nfa, &StateSet::of(nfa.state_count(), [nfa.start()]));
    // A subset's position is its number as a DFA state. Those without a row yet are the worklist.
    let mut subsets = IndexSet::from([start]);
    let (mut next, mut accepting) = (Vec::new(), Vec::new());
    while let Some(subset) = subsets.get_index(accepting.len()).cloned() {
        accepting.push(subset.iter().any(|state| nfa.is_accepting(state)));
        for class in alphabet.ids() {
            // The NFA treats all characters of a class alike, so one of them stands for all.
            let moved = move_on(nfa, &subset, alphabet.example(class));
            let (number, _) = subsets.insert_full(epsilon_closure(nfa, &moved));
            next.push(DfaState::new(number));
            budget.check(Stage::Subset, subsets.len() * subset.bytes() + size_of_val(&next[..]))?;
        }
    }
    let dfa = Dfa::new(alphabet, next, accepting).expect("every subset has a row");
    Ok((dfa, subsets.into_iter().collect()))
}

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
