//! An assertion: the minimal DFA of the marked texts in which it holds.

use nerode_alphabet::ClassId;
use nerode_automata::{DfaState, Nfa};
use nerode_budget::{Budget, LimitReached};
use nerode_minimize::minimize;
use nerode_subset::determinize;

use crate::labels::stand_in;

#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Assertion {
    /// A row for each state, with the mark's column last.
    next: Vec<DfaState>,
    accepting: Vec<bool>,
    /// Whether no character changes the state.
    settled: Vec<bool>,
    mark: ClassId,
}

impl Assertion {
    pub(crate) const START: DfaState = DfaState::new(0);

    /// `marked` reads the stand-ins of the classes, and of `mark`.
    pub(crate) fn new(marked: Nfa, mark: ClassId, budget: Budget) -> Result<Self, LimitReached> {
        let letters: Vec<char> = (0..=mark.index()).map(stand_in).collect::<Result<_, _>>()?;
        let marked = marked.with_columns([letters.iter().copied().collect()]);
        let dfa = minimize(&determinize(&marked, budget)?.into_dfa(), budget)?.into_dfa();
        budget.check(nerode_budget::Stage::Lookaround, 4 * dfa.state_count() * letters.len())?;
        let (mut next, mut settled) = (Vec::new(), Vec::new());
        for state in dfa.states() {
            let row = next.len();
            next.extend(letters.iter().filter_map(|&letter| dfa.step(state, letter)));
            settled.push(next[row..][..mark.index()].iter().all(|&to| to == state));
        }
        let accepting = dfa.states().map(|state| dfa.is_accepting(state)).collect();
        Ok(Self { next, accepting, settled, mark })
    }

    pub(crate) fn step(&self, state: DfaState, class: ClassId) -> DfaState {
        self.next[state.index() * (self.mark.index() + 1) + class.index()]
    }

    /// Whether the assertion holds if the text ends here.
    pub(crate) fn holds(&self, state: DfaState) -> bool {
        self.accepting[state.index()]
    }

    /// Whether the rest of the text makes no difference.
    pub(crate) fn is_settled(&self, state: DfaState) -> bool {
        self.settled[state.index()]
    }

    pub(crate) fn bytes(&self) -> usize {
        160 + size_of_val(&self.next[..]) + 2 * self.accepting.len()
    }
}
