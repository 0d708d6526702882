//! The deterministic automaton.

use std::collections::HashSet;
use std::fmt;

use nerode_alphabet::{Alphabet, visible};
use nerode_budget::{Budget, LimitReached, Stage, cost};

use crate::{DfaState, Nfa, NfaBuilder, NfaState};

/// A deterministic automaton, complete over its alphabet. State 0 is the start.
///
/// A character outside the alphabet rejects the string.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    alphabet: Alphabet,
    /// A row for each state, a column for each class.
    next: Vec<DfaState>,
    accepting: Vec<bool>,
    dead: Option<DfaState>,
    prefix: char,
    /// Empty unless the states have names of their own.
    names: Vec<String>,
}

/// Whether a table or picture has the dead state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dead {
    /// It is there, named `dead`.
    Shown,
    /// It is left out, with the edges to it. If it is the start, only the edges are.
    Hidden,
}

impl Dfa {
    /// The automaton with a row of `next` for each entry of `accepting`.
    ///
    /// `None` if there is no state, the table has another size, or it names a state that is missing.
    pub fn new(alphabet: Alphabet, next: Vec<DfaState>, accepting: Vec<bool>) -> Option<Self> {
        let states = accepting.len();
        let is_whole = states > 0 && Some(next.len()) == states.checked_mul(alphabet.len());
        if !is_whole || next.iter().any(|state| state.index() >= states) {
            return None;
        }
        let mut dfa =
            Self { alphabet, next, accepting, dead: None, prefix: 'D', names: Vec::new() };
        let is_trap =
            |&it: &DfaState| !dfa.is_accepting(it) && dfa.row(it).iter().all(|&to| to == it);
        dfa.dead = dfa.states().rev().find(is_trap);
        Some(dfa)
    }

    /// The same automaton, with states named by `prefix` and their number. The default is `D`.
    #[must_use]
    #[doc(hidden)]
    pub fn with_prefix(self, prefix: char) -> Self {
        Self { prefix, ..self }
    }

    /// The same automaton, with a name for each state in turn. A name that is taken gets a prime.
    #[must_use]
    pub fn with_names(self, names: impl IntoIterator<Item = String>) -> Self {
        let mut taken = HashSet::new();
        let distinct = |mut name: String| {
            while !taken.insert(name.clone()) {
                name.push('\'');
            }
            name
        };
        Self { names: names.into_iter().map(distinct).collect(), ..self }
    }

    /// The name from [`with_names`](Self::with_names), which may not be safe to print.
    pub fn given_name(&self, state: DfaState) -> Option<&str> {
        self.names.get(state.index()).map(String::as_str)
    }

    /// The columns.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states, the dead one included.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// Every state, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = DfaState> + Clone + use<> {
        (0..self.state_count()).map(DfaState::new)
    }

    /// The start state.
    pub fn start(&self) -> DfaState {
        DfaState::new(0)
    }

    /// The state that rejects and cannot be left, if there is one. Of several, the last.
    pub fn dead(&self) -> Option<DfaState> {
        self.dead
    }

    /// Whether `state` accepts.
    #[inline]
    pub fn is_accepting(&self, state: DfaState) -> bool {
        self.accepting[state.index()]
    }

    /// Where each class leads from `state`.
    #[inline]
    pub fn row(&self, state: DfaState) -> &[DfaState] {
        &self.next[state.index() * self.alphabet.len()..][..self.alphabet.len()]
    }

    /// Where `c` leads from `state`, or `None` if it is outside the alphabet.
    pub fn step(&self, state: DfaState, c: char) -> Option<DfaState> {
        self.alphabet.class_of(c).map(|class| self.row(state)[class.index()])
    }

    /// Whether the automaton accepts `text`.
    pub fn accepts(&self, text: &str) -> bool {
        let end = text.chars().try_fold(self.start(), |state, c| self.step(state, c));
        end.is_some_and(|state| self.is_accepting(state))
    }

    /// What tables and pictures call `state`: `D3`, `dead`, or a name that it was given.
    pub fn name(&self, state: DfaState) -> impl fmt::Display + use<> {
        let given = |name| Name::Given(visible(name).to_string());
        self.given_name(state).map_or_else(|| self.own_name(state), given)
    }

    pub(crate) fn own_name(&self, state: DfaState) -> Name {
        if self.dead == Some(state) {
            Name::Dead
        } else {
            Name::Numbered(self.prefix, state.index())
        }
    }

    /// The same states and edges as an [`Nfa`], with their names: what is drawn and saved.
    pub fn to_nfa(&self, dead: Dead, budget: Budget) -> Result<Nfa, LimitReached> {
        let mut meter = budget.holding(self.bytes()).meter(Stage::Output);
        meter.hold(72 * self.state_count() + 32 * self.next.len())?;
        let hidden = self.hidden(dead);
        let mut builder = NfaBuilder::default();
        let mut states = vec![NfaState::default(); self.state_count()];
        for state in self.listed(dead) {
            states[state.index()] = builder.named_state(
                self.given_name(state).map_or_else(|| self.name(state).to_string(), String::from),
            );
        }
        for state in self.listed(dead) {
            meter.spend(cost::LOOKUP * self.alphabet.len())?;
            let moves = self.alphabet.ids().map(|id| self.alphabet.class(id)).zip(self.row(state));
            for (set, to) in moves.filter(|it| Some(*it.1) != hidden) {
                builder.class_edge(states[state.index()], set, states[to.index()]);
            }
            if self.is_accepting(state) {
                builder.accept(states[state.index()]);
            }
        }
        Ok(builder.build(states[0]))
    }

    /// About how much memory the automaton holds.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.next[..]) + self.accepting.len() + 96 * self.names.len()
    }

    /// The state that no edge is shown to.
    pub(crate) fn hidden(&self, dead: Dead) -> Option<DfaState> {
        self.dead.filter(|_| dead == Dead::Hidden)
    }

    /// The states that have a row or a circle.
    pub(crate) fn listed(&self, dead: Dead) -> impl Iterator<Item = DfaState> + use<> {
        let unlisted = self.hidden(dead).filter(|&state| state != self.start());
        self.states().filter(move |&state| Some(state) != unlisted)
    }
}

pub(crate) enum Name {
    Numbered(char, usize),
    Dead,
    Given(String),
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Numbered(prefix, number) => write!(f, "{prefix}{number}"),
            Self::Dead => f.write_str("dead"),
            Self::Given(name) => f.write_str(name),
        }
    }
}
