//! Lists strings by length and then by character (after Ackerman and Shallit, 2009).
//!
//! For each length it is first worked out from which states exactly that many characters lead to
//! acceptance. A search that keeps to those states never meets a dead end, so each string takes
//! polynomial time, however large the DFA would be.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use nerode_automata::{Nfa, NfaState};
use nerode_budget::{Budget, LimitReached, Meter, Stage, cost};

/// The strings of a language, shortest first, and those of one length by their code points.
///
/// After a limit there are no more.
#[derive(Clone, Debug)]
pub struct Strings {
    forward: Nfa,
    backward: Nfa,
    /// For each length, the states from which exactly that many characters lead to acceptance. Sorted.
    finishing: Vec<Vec<NfaState>>,
    /// The lengths that are still to be started. `None` after the last.
    lengths: Option<RangeInclusive<usize>>,
    /// The last string: each character, with the states before it.
    path: Vec<(Vec<NfaState>, char)>,
    length: usize,
    /// All characters, in the order in which they are tried.
    order: &'static [(char, char)],
    bytes: usize,
    meter: Meter,
}

const READABLE: &[(char, char)] = &[
    ('a', 'z'),
    ('0', '9'),
    ('A', 'Z'),
    ('!', '/'),
    (':', '@'),
    ('[', '`'),
    ('{', '~'),
    (' ', ' '),
    ('¡', char::MAX),
    ('\0', '\x1f'),
    ('\x7f', '\u{a0}'),
];

impl Strings {
    /// All strings that `nfa` accepts.
    pub fn of(nfa: &Nfa, budget: Budget) -> Result<Self, LimitReached> {
        budget.check(Stage::Strings, 6 * nfa.bytes())?;
        // Trimmed, or a loop that the start does not reach would look like ever longer strings.
        let forward = nfa.trimmed();
        let (backward, meter) = (forward.reversed(), budget.meter(Stage::Strings));
        let (bytes, lengths) = (forward.bytes() + backward.bytes(), Some(0..=usize::MAX));
        Ok(Self {
            forward,
            backward,
            finishing: vec![],
            lengths,
            path: vec![],
            length: 0,
            order: &[(char::MIN, char::MAX)],
            bytes,
            meter,
        })
    }

    /// Only those with one of these numbers of characters.
    #[must_use]
    pub fn with_lengths(self, lengths: RangeInclusive<usize>) -> Self {
        Self { lengths: Some(lengths), path: Vec::new(), ..self }
    }

    /// The same strings, with letters and digits before other characters, and control characters last.
    #[must_use]
    pub fn readable(self) -> Self {
        Self { order: READABLE, path: Vec::new(), ..self }
    }

    fn advance(&mut self) -> Result<Option<String>, LimitReached> {
        // As on an odometer: the last character that can be raised is, and all after it start anew.
        while let Some((states, last)) = self.path.pop() {
            if let Some(next) = self.next_char(&states, Some(last)) {
                self.path.push((states, next));
                return self.completed();
            }
            self.meter.spend(cost::LOOKUP * states.len())?;
        }
        while let Some(length) = self.lengths.as_mut().and_then(Iterator::next) {
            self.length = length;
            if !self.reach(length)? {
                break;
            }
            if self.finishing[length].binary_search(&self.forward.start()).is_ok() {
                return self.completed();
            }
        }
        Ok(None)
    }

    /// Works out `finishing` up to `length`. Gives whether any string is that long or longer.
    fn reach(&mut self, length: usize) -> Result<bool, LimitReached> {
        while self.finishing.len() <= length {
            let before: Vec<_> = match self.finishing.last() {
                None => self.forward.accepting().to_vec(),
                Some(states) => states
                    .iter()
                    .flat_map(|&it| self.backward.edges_from(it))
                    .map(|it| it.to)
                    .collect(),
            };
            if before.is_empty() {
                return Ok(false);
            }
            let states = closure(&self.backward, before, |_| true);
            // The path may come to hold the same states again.
            self.bytes += 2 * (64 + size_of_val(&states[..]));
            self.meter.spend(2 * cost::LOOKUP * states.len())?;
            self.meter.hold(self.bytes)?;
            self.finishing.push(states);
        }
        Ok(true)
    }

    /// Extends the path to its full length, always by the first character that can still finish.
    fn completed(&mut self) -> Result<Option<String>, LimitReached> {
        while self.path.len() < self.length {
            let moved: Vec<_> = match self.path.last() {
                None => vec![self.forward.start()],
                Some((states, c)) => {
                    let edges = states.iter().flat_map(|&state| self.forward.edges_from(state));
                    edges.filter(|it| self.forward.reads(it.label, *c)).map(|it| it.to).collect()
                }
            };
            let finishing = &self.finishing[self.length - self.path.len()];
            let states = closure(&self.forward, moved, |it| finishing.binary_search(&it).is_ok());
            self.meter.spend(cost::ALLOCATION * states.len())?;
            let first = self.next_char(&states, None).expect("each of these states can finish");
            self.path.push((states, first));
        }
        Ok(Some(self.path.iter().map(|step| step.1).collect()))
    }

    /// The first character in the order, or the first `after` one, that can follow the path.
    fn next_char(&self, states: &[NfaState], after: Option<char>) -> Option<char> {
        let is_past = |&&(low, high): &&(char, char)| after.is_some_and(|it| it < low || high < it);
        self.order.iter().skip_while(is_past).enumerate().find_map(|(index, &(low, high))| {
            let least = after.filter(|_| index == 0).map_or(Some(low), |it| (it..=high).nth(1))?;
            self.first_char(states, least).filter(|&c| c <= high)
        })
    }

    /// The first character from `least` on that can follow the path, where it ends in `states`.
    fn first_char(&self, states: &[NfaState], least: char) -> Option<char> {
        let finishing = &self.finishing[self.length - self.path.len() - 1];
        let edges = states.iter().flat_map(|&state| self.forward.edges_from(state));
        let first = |label| {
            let set = self.forward.chars(label);
            let range = set.ranges().get(set.ranges().partition_point(|range| range.1 < least))?;
            Some(range.0.max(least))
        };
        edges
            .filter(|it| finishing.binary_search(&it.to).is_ok())
            .filter_map(|it| first(it.label))
            .min()
    }
}

impl Iterator for Strings {
    type Item = Result<String, LimitReached>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.advance().transpose();
        if !matches!(next, Some(Ok(_))) {
            (self.lengths, self.path) = (None, Vec::new());
        }
        next
    }
}

/// The ε-closure of `stack` within the states that are wanted, sorted.
fn closure(
    nfa: &Nfa,
    mut stack: Vec<NfaState>,
    is_wanted: impl Fn(NfaState) -> bool,
) -> Vec<NfaState> {
    let mut found = BTreeSet::new();
    while let Some(state) = stack.pop() {
        if is_wanted(state) && found.insert(state) {
            stack.extend(nfa.epsilons_from(state).iter().map(|edge| edge.to));
        }
    }
    found.into_iter().collect()
}
