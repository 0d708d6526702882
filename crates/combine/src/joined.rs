//! NFAs joined by ε-edges.

use std::collections::HashSet;

use nerode_automata::{Nfa, NfaBuilder, NfaState};
use nerode_budget::{Budget, LimitReached, Stage};

/// A string of `left`, and then one of `right`. A name that both have gets a prime on the right.
pub fn concat(left: &Nfa, right: &Nfa, budget: Budget) -> Result<Nfa, LimitReached> {
    let mut joined = Joined::within(&[left, right], budget)?;
    let (first, second) = (joined.copy(left, false), joined.copy(right, false));
    for &end in left.accepting() {
        joined.builder.epsilon(first(end), second(right.start()));
    }
    right.accepting().iter().for_each(|&end| joined.builder.accept(second(end)));
    Ok(joined.builder.build(first(left.start())))
}

/// Any number of strings of `nfa` in a row.
///
/// The empty string is accepted by a new start state. The old one must not do that, since other
/// strings may lead back to it.
pub fn star(nfa: &Nfa, budget: Budget) -> Result<Nfa, LimitReached> {
    let mut joined = Joined::within(&[nfa], budget)?;
    let copy = joined.copy(nfa, false);
    let start = joined.state("start");
    for state in nfa.accepting().iter().map(|&end| copy(end)).chain([start]) {
        joined.builder.epsilon(state, copy(nfa.start()));
        joined.builder.accept(state);
    }
    Ok(joined.builder.build(start))
}

/// The strings of `nfa` read backward. A new start state is added unless just one state accepts.
pub fn reverse(nfa: &Nfa, budget: Budget) -> Result<Nfa, LimitReached> {
    let mut joined = Joined::within(&[nfa], budget)?;
    let copy = joined.copy(nfa, true);
    joined.builder.accept(copy(nfa.start()));
    if let [only] = *nfa.accepting() {
        return Ok(joined.builder.build(copy(only)));
    }
    let start = joined.state("start");
    nfa.accepting().iter().for_each(|&end| joined.builder.epsilon(start, copy(end)));
    Ok(joined.builder.build(start))
}

#[derive(Default)]
struct Joined {
    builder: NfaBuilder,
    names: HashSet<String>,
}

impl Joined {
    fn within(operands: &[&Nfa], budget: Budget) -> Result<Self, LimitReached> {
        // The operand, a builder of twice its size, the result, and each name twice.
        let bytes = operands.iter().map(|it| 4 * it.bytes() + 160 * it.state_count());
        budget.check(Stage::Combine, bytes.sum()).map(|()| Self::default())
    }

    fn state(&mut self, name: &str) -> NfaState {
        let mut name = name.to_owned();
        while !self.names.insert(name.clone()) {
            name.push('\'');
        }
        self.builder.named_state(name)
    }

    /// Adds the states and edges of `nfa`, and gives the new number of each old state.
    fn copy(&mut self, nfa: &Nfa, is_reversed: bool) -> impl Fn(NfaState) -> NfaState + use<> {
        let offset = self.names.len();
        let new = move |state: NfaState| NfaState::new(offset + state.index());
        let ends = |from, to| if is_reversed { (new(to), new(from)) } else { (new(from), new(to)) };
        for name in nfa.distinct_names() {
            self.state(&name);
        }
        for (from, to) in nfa.epsilons().iter().map(|edge| ends(edge.from, edge.to)) {
            self.builder.epsilon(from, to);
        }
        for edge in nfa.edges() {
            let (from, to) = ends(edge.from, edge.to);
            self.builder.edge_like(from, nfa, edge.label, to);
        }
        new
    }
}
