//! The patterns of a question as one automaton whose choices are ordered.
//!
//! The `priority` stage orders the choices by each engine's rules. Here the marks of groups and the ends of
//! atomic groups are leaves that read nothing, and each lookaround's body is one more part of the same automaton.
//! No path goes round without reading.

mod compile;
mod counts;
mod merge;

use std::collections::VecDeque;
use std::fmt;

use nerode_alphabet::{SetId, SetTable};
use nerode_automata::Table;
use nerode_budget::{Budget, LimitReached, Stage};
use nerode_lexer::{Capture, Look, Units};

use rustc_hash::FxHashMap;

pub(crate) use self::counts::InCount;
use crate::Pattern;

pub(crate) type StateId = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum State {
    Do(Action, StateId),
    /// The second way counts only if no path from the first succeeds.
    Choice(StateId, StateId),
    /// The end of a pattern, or of a lookaround's body.
    Accept,
    Fail,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    Read(SetId),
    /// With the state where its body starts.
    Look(Look, StateId),
    Capture(Capture),
    /// An atomic group starts.
    Enter,
    /// An atomic group ends, and its other ways are given up.
    Commit,
}

#[derive(Default)]
pub(crate) struct Program {
    pub(crate) states: Vec<State>,
    /// For each state: what it reads one at a time, if not characters.
    pub(crate) units: Vec<Option<Units>>,
    pub(crate) sets: SetTable,
    /// Where each pattern starts.
    pub(crate) starts: Vec<StateId>,
    /// The same, after any text.
    pub(crate) searches: Vec<StateId>,
    /// The bodies of the lookbehinds, each after those within it.
    pub(crate) lookbehinds: Vec<StateId>,
    /// The choices that are part of a long count.
    pub(crate) counts: FxHashMap<StateId, InCount>,
    /// From here on the states are the loops for those. Their choices have no order.
    pub(crate) first_loop: StateId,
    /// For each state, the states that lead to it.
    sources: Vec<Vec<StateId>>,
    /// For each state, a lower bound on the characters up to the next `Accept` or `Commit`.
    pub(crate) distances: Vec<u32>,
    /// For each state, the sets that the next character may be tested for.
    pub(crate) tests: Vec<Tests>,
    /// For each state, the [`bit`]s of the boundaries that it may set before it reads.
    boundaries: Vec<u64>,
}

/// A bit for each set. The last one stands for all that have no bit of their own.
pub(crate) type Tests = u128;

pub(crate) const OTHER_TESTS: Tests = 1 << (Tests::BITS - 1);

pub(crate) fn test(set: usize) -> Tests {
    1 << set.min(Tests::BITS as usize - 1)
}

/// Groups that are far apart share their bits.
fn bit(capture: Capture) -> u64 {
    match capture {
        Capture::Start(group) => 1 << (group % 32),
        Capture::End(group) => 1 << (group % 32 + 32),
        _ => 0,
    }
}

/// A state, its sources, and what merging keeps for it.
const BYTES_PER_STATE: usize = 320;

impl State {
    /// The states that it leads to.
    fn targets(self) -> impl Iterator<Item = StateId> {
        let targets = match self {
            Self::Do(Action::Look(_, body), next) => [Some(next), Some(body)],
            Self::Do(_, next) => [Some(next), None],
            Self::Choice(first, second) => [Some(first), Some(second)],
            Self::Accept | Self::Fail => [None; 2],
        };
        targets.into_iter().flatten()
    }

    fn renumbered(self, mut number: impl FnMut(StateId) -> StateId) -> Self {
        match self {
            Self::Do(Action::Look(look, body), next) => {
                Self::Do(Action::Look(look, number(body)), number(next))
            }
            Self::Do(action, next) => Self::Do(action, number(next)),
            Self::Choice(first, second) => Self::Choice(number(first), number(second)),
            end => end,
        }
    }
}

impl Program {
    /// Without the marks of their groups, more of the patterns' states may be the same.
    pub(crate) fn of(
        patterns: &[&Pattern],
        keeps_groups: bool,
        budget: Budget,
    ) -> Result<Self, LimitReached> {
        let mut program = Self::default();
        for pattern in patterns {
            program.add_pattern(pattern, keeps_groups, budget)?;
        }
        let mut program = program.merged(&mut budget.meter(Stage::Diff))?;
        program.add_loops();
        program.sources = vec![Vec::new(); program.states.len()];
        for (from, state) in program.states.iter().enumerate() {
            state.targets().for_each(|to| program.sources[to].push(from));
        }
        program.distances = program.measure();
        (program.tests, program.boundaries) =
            (vec![0; program.states.len()], vec![0; program.states.len()]);
        for state in program.targets_first() {
            let own = program.states[state];
            if let State::Do(Action::Read(set), _) = own {
                program.tests[state] = test(set.index());
                continue;
            }
            if let State::Do(Action::Capture(capture), _) = own {
                program.boundaries[state] = bit(capture);
            }
            for target in own.targets() {
                program.tests[state] |= program.tests[target];
                program.boundaries[state] |= program.boundaries[target];
            }
        }
        Ok(program)
    }

    /// False only if no path from `state` sets `boundary` before it reads.
    pub(crate) fn may_set_at_once(&self, state: StateId, boundary: Capture) -> bool {
        self.boundaries[state] & bit(boundary) != 0
    }

    /// For each state, whether a path from it comes to a capture that `is_wanted`.
    pub(crate) fn leading_to(&self, is_wanted: impl Fn(Capture) -> bool) -> Vec<bool> {
        let is_goal = |&it: &StateId| matches!(self.states[it], State::Do(Action::Capture(it), _) if is_wanted(it));
        let (mut stack, mut leads) = (
            Vec::from_iter((0..self.states.len()).filter(is_goal)),
            vec![false; self.states.len()],
        );
        while let Some(state) = stack.pop() {
            if !std::mem::replace(&mut leads[state], true) {
                stack.extend(&self.sources[state]);
            }
        }
        leads
    }

    pub(crate) fn bytes(&self) -> usize {
        BYTES_PER_STATE * self.states.len() + self.sets.bytes()
    }

    /// Breadth first from the ends, with the steps that read nothing taken first.
    fn measure(&self) -> Vec<u32> {
        let is_end =
            |&it: &StateId| matches!(self.states[it], State::Accept | State::Do(Action::Commit, _));
        let mut queue =
            VecDeque::from_iter((0..self.states.len()).filter(is_end).map(|it| (it, 0)));
        let mut distances = vec![u32::MAX; self.states.len()];
        // A unit that trails another adds no character.
        let may_trail = |set: SetId, units: Option<Units>| {
            let trailing = units.map(|it| it.range(*it.trailing().start(), *it.trailing().end()));
            trailing.is_some_and(|it| !it.intersection(&self.sets[set]).is_empty())
        };
        while let Some((state, distance)) = queue.pop_front() {
            if distance >= distances[state] {
                continue;
            }
            distances[state] = distance;
            for &from in &self.sources[state] {
                match self.states[from] {
                    State::Do(_, next) if next != state => {}
                    State::Do(Action::Read(set), _) if !may_trail(set, self.units[from]) => {
                        queue.push_back((from, distance + 1))
                    }
                    _ => queue.push_front((from, distance)),
                }
            }
        }
        distances
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let does = |state: StateId| match self.states[state] {
            State::Do(Action::Read(set), _) => {
                let label = self.sets[set].label();
                self.units[state].map_or(label.clone(), |it| it.shown(&label))
            }
            State::Do(Action::Look(look, body), _) => format!("{look} {body})"),
            State::Do(Action::Capture(capture), _) => capture.to_string(),
            State::Do(Action::Enter, _) => "⟨enter⟩".into(),
            State::Do(Action::Commit, _) => "⟨commit⟩".into(),
            State::Choice(..) => "⟨choose⟩".into(),
            State::Accept => "⟨accept⟩".into(),
            State::Fail => "⟨fail⟩".into(),
        };
        let headings = ["state", "does", "next"].map(String::from).to_vec();
        let table = Table::new(String::new(), headings, self.first_loop, |row, column, text| {
            *text += &match (column, self.states[row]) {
                (0, _) => row.to_string(),
                (1, _) => does(row),
                (_, State::Do(_, next)) => next.to_string(),
                (_, State::Choice(first, second)) => format!("{first}, else {second}"),
                _ => String::new(),
            };
        });
        table.fmt(f)
    }
}
