//! Matching by following the NFA's set of states: linear in the text, and no DFA is built.

use nerode_automata::{Nfa, NfaState};
use nerode_budget::{Budget, LimitReached, Stage};

use crate::StateSet;

/// Runs an NFA on text, a character at a time or a string at once.
#[derive(Clone, Debug)]
pub struct Matcher<'a> {
    nfa: &'a Nfa,
    accepting: StateSet,
    set: StateSet,
    /// The members of `set` again, so that a step costs by them and not by the NFA's size.
    members: Vec<NfaState>,
    earlier: Vec<NfaState>,
}

impl<'a> Matcher<'a> {
    /// A matcher that has read nothing.
    pub fn new(nfa: &'a Nfa) -> Self {
        let mut matcher = Self {
            nfa,
            accepting: StateSet::of(nfa.state_count(), nfa.accepting().iter().copied()),
            set: StateSet::new(nfa.state_count()),
            members: Vec::new(),
            earlier: Vec::new(),
        };
        matcher.restart();
        matcher
    }

    /// Whether the NFA accepts the whole of `text`.
    pub fn accepts(&mut self, text: &str, budget: Budget) -> Result<bool, LimitReached> {
        Ok(self.longest_prefix(text, budget)?.is_some_and(|prefix| prefix.len() == text.len()))
    }

    /// The longest start of `text` that the NFA accepts.
    pub fn longest_prefix<'t>(
        &mut self,
        text: &'t str,
        budget: Budget,
    ) -> Result<Option<&'t str>, LimitReached> {
        let mut meter = budget.meter(Stage::Match);
        self.restart();
        let mut longest = self.is_accepting().then_some(0);
        for (at, c) in text.char_indices() {
            if self.members.is_empty() {
                break;
            }
            meter.spend(self.members.len())?;
            self.read(c);
            if self.is_accepting() {
                longest = Some(at + c.len_utf8());
            }
        }
        Ok(longest.map(|end| &text[..end]))
    }

    /// Goes back to before the first character.
    pub fn restart(&mut self) {
        self.forget();
        self.add(self.nfa.start());
        self.close();
    }

    /// Reads one character.
    pub fn read(&mut self, c: char) {
        self.forget();
        let nfa = self.nfa;
        for i in 0..self.earlier.len() {
            for edge in
                nfa.edges_from(self.earlier[i]).iter().filter(|edge| nfa.reads(edge.label, c))
            {
                self.add(edge.to);
            }
        }
        self.close();
    }

    /// The states the NFA can be in now.
    pub fn states(&self) -> &StateSet {
        &self.set
    }

    /// Whether the text read so far is accepted.
    pub fn is_accepting(&self) -> bool {
        self.members.iter().any(|&state| self.accepting.contains(state))
    }

    fn forget(&mut self) {
        self.members.iter().for_each(|&state| self.set.remove(state));
        std::mem::swap(&mut self.members, &mut self.earlier);
        self.members.clear();
    }

    fn add(&mut self, state: NfaState) {
        if self.set.insert(state) {
            self.members.push(state);
        }
    }

    fn close(&mut self) {
        let mut done = 0;
        while let Some(&state) = self.members.get(done) {
            self.nfa.epsilons_from(state).iter().for_each(|edge| self.add(edge.to));
            done += 1;
        }
    }
}
