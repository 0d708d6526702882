//! The subset construction as it is worked by hand.

use std::fmt::{self, Display};

use crate::{Subsets, move_on};

impl Subsets<'_> {
    /// Each move and ε-closure, in the order in which the states were found.
    pub fn steps(&self) -> impl Display {
        Steps(self)
    }
}

struct Steps<'a>(&'a Subsets<'a>);

impl Display for Steps<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (subsets, nfa, dfa) = (self.0, self.0.nfa, self.0.dfa());
        let members = |state| nfa.braced(subsets.nfa_states(state).iter());
        let mut known = vec![false; dfa.state_count()];
        known[dfa.start().index()] = true;
        let start = nfa.braced([nfa.start()]);
        // A state that is named by its subset needs it said only once.
        let equation = |left: String, right: String| {
            if left == right { left } else { format!("{left} = {right}") }
        };
        let found = |state| equation(members(state), dfa.name(state).to_string());
        writeln!(f, "ε-closure({start}) = {}", found(dfa.start()))?;
        for state in dfa.states() {
            let (name, subset) = (dfa.name(state), subsets.nfa_states(state));
            let accepts = if dfa.is_accepting(state) { ", accepting" } else { "" };
            writeln!(f, "\n{}{accepts}", equation(name.to_string(), members(state)))?;
            for (class, &to) in dfa.alphabet().ids().zip(dfa.row(state)) {
                let label = dfa.alphabet().class(class).label();
                let moved = nfa.braced(move_on(nfa, &subset, dfa.alphabet().example(class)).iter());
                let news =
                    if std::mem::replace(&mut known[to.index()], true) { "" } else { " (new)" };
                writeln!(f, "  move({name}, {label}) = {moved}; ε-closure = {}{news}", found(to))?;
            }
        }
        Ok(())
    }
}
