//! An NFA as a line for each state, with its edges.

use std::fmt::{self, Display};

use nerode_alphabet::spelled;

use crate::names::Names;
use crate::{Label, Nfa, NfaState, braced};

impl Nfa {
    /// A line for each state, with its edges, where `~` is ε: `3 3-~->0 3-a->3`.
    pub fn edge_list(&self) -> impl Display {
        EdgeList(self)
    }

    /// The line that follows an edge list to name its start and accepting states, unless they are
    /// [the ones that it implies](Self::implied_ends).
    #[doc(hidden)]
    pub fn edge_list_ends(&self) -> Option<String> {
        let is_implied = |(start, end)| self.start == start && self.accepting == [end];
        (!self.implied_ends().is_some_and(is_implied)).then(|| {
            let names = Names::of(self);
            let accepting = braced(self.accepting.iter().map(|&state| names.in_word(state)));
            format!("# start {}, accepting {accepting}\n", names.in_word(self.start))
        })
    }

    /// The start and the accepting state as the classroom constructions leave them to be understood:
    /// `X` and `Y`; or, of numbered states, the only one that no edge enters and the only one that
    /// none leaves.
    #[doc(hidden)]
    pub fn implied_ends(&self) -> Option<(NfaState, NfaState)> {
        let is_numbered = |state| self.name(state).bytes().all(|byte| byte.is_ascii_digit());
        let mut others = self.states().filter(|&state| !is_numbered(state));
        if let Some(first) = others.next() {
            let second = others.next().filter(|_| others.next().is_none())?;
            return (self.name(first) == "X" && self.name(second) == "Y")
                .then_some((first, second));
        }
        let mut is_entered = vec![false; self.state_count()];
        self.epsilons().iter().for_each(|edge| is_entered[edge.to.index()] = true);
        self.edges().iter().for_each(|edge| is_entered[edge.to.index()] = true);
        let only = |is_it: &dyn Fn(NfaState) -> bool| {
            let mut states = self.states().filter(|&state| is_it(state));
            states.next().filter(|_| states.next().is_none())
        };
        let start = only(&|state| !is_entered[state.index()])?;
        let end = only(&|it| self.edges_from(it).is_empty() && self.epsilons_from(it).is_empty())?;
        (start != end).then_some((start, end))
    }
}

struct EdgeList<'a>(&'a Nfa);

impl Display for EdgeList<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (nfa, names) = (self.0, Names::of(self.0));
        for state in nfa.states() {
            let name = names.in_word(state);
            f.write_str(&name)?;
            for edge in nfa.epsilons_from(state) {
                write!(f, " {name}-~->{}", names.in_word(edge.to))?;
            }
            for edge in nfa.edges_from(state) {
                // Spaces separate the edges, so none may stand in a label.
                let label = match edge.label {
                    Label::Char(c) => spelled(c, "~\\[ ").to_string(),
                    Label::Set(id) => nfa.sets[id].bracketed().replace(' ', r"\x20"),
                };
                write!(f, " {name}-{label}->{}", names.in_word(edge.to))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
