//! Merges the states that try the same things in the same order.
//!
//! A rewrite leaves most of a pattern as it was. Once those parts are one, a claim that a state succeeds and another
//! that its twin fails contradict each other at sight. Often the two starts become one, and nothing is left to search.
//!
//! A state's *options* are the actions that its choices lead to, in order. An option that repeats an earlier one
//! can never win, and is left out: so `x?x*` is `x*`. As in minimization, all states start in one class, and classes
//! are split until the members of each have the same options, up to the classes of their targets.

use indexmap::{IndexMap, IndexSet};
use nerode_budget::{LimitReached, Meter, cost};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Action, Program, State, StateId};

/// A choice with more options counts as one option of those that lead to it, so that the lists stay linear.
const MOST_OPTIONS: usize = 24;

impl Program {
    /// The program with a state for each class, numbered in the order in which they are reached.
    pub(super) fn merged(self, meter: &mut Meter) -> Result<Self, LimitReached> {
        let order = self.targets_first();
        let classes = self.classes(&order, meter)?;
        // The first of a class leads only to earlier states, so no cycle arises that reads nothing.
        let mut members = FxHashMap::default();
        order.iter().for_each(|&state| _ = members.entry(classes[state]).or_insert(state));

        let mut kept = IndexSet::<StateId, FxBuildHasher>::default();
        let (mut states, mut roots) = (Vec::new(), Vec::new());
        for &root in self.starts.iter().chain(&self.searches) {
            roots.push(kept.insert_full(members[&classes[root]]).0);
            while let Some(&state) = kept.get_index(states.len()) {
                states.push(
                    self.states[state].renumbered(|it| kept.insert_full(members[&classes[it]]).0),
                );
            }
        }
        let bodies =
            self.lookbehinds.iter().filter_map(|&it| kept.get_index_of(&members[&classes[it]]));
        Ok(Self {
            states,
            units: kept.iter().map(|&it| self.units[it]).collect(),
            searches: roots.split_off(self.starts.len()),
            starts: roots,
            lookbehinds: IndexSet::<_, FxBuildHasher>::from_iter(bodies).into_iter().collect(),
            ..self
        })
    }

    /// All states, each after those that it leads to without reading.
    pub(super) fn targets_first(&self) -> Vec<StateId> {
        let (mut order, mut is_seen) = (Vec::new(), vec![false; self.states.len()]);
        let mut stack = Vec::from_iter((0..self.states.len()).map(|state| (state, false)));
        while let Some((state, is_done)) = stack.pop() {
            if is_done {
                order.push(state);
            } else if !std::mem::replace(&mut is_seen[state], true) {
                stack.push((state, true));
                if !matches!(self.states[state], State::Do(Action::Read(_), _)) {
                    stack.extend(self.states[state].targets().map(|it| (it, false)));
                }
            }
        }
        order
    }

    /// The class of each state. Only a state with a target that has just changed its class is looked at again.
    fn classes(&self, order: &[StateId], meter: &mut Meter) -> Result<Vec<usize>, LimitReached> {
        let mut options = vec![Vec::new(); self.states.len()];
        let (mut dependents, mut bytes) = (options.clone(), self.bytes());
        for &state in order {
            let of = |it: StateId| {
                if options[it].len() > MOST_OPTIONS { vec![it] } else { options[it].clone() }
            };
            options[state] = match self.states[state] {
                State::Choice(first, second) => without_repeats([of(first), of(second)].concat()),
                State::Fail => Vec::new(),
                _ => vec![state],
            };
            for &option in &options[state] {
                self.option(option).targets().for_each(|it| dependents[it].push(state));
            }
            bytes += options[state].len() * (4 * size_of::<StateId>() + size_of::<State>());
            meter.spend(cost::ALLOCATION)?;
            meter.hold(bytes)?;
        }

        let (mut classes, mut sizes) = (vec![0; self.states.len()], vec![self.states.len()]);
        let mut changed = order.to_vec();
        while !changed.is_empty() {
            let mut parts = IndexMap::<_, Vec<StateId>, FxBuildHasher>::default();
            for &state in &changed {
                let list =
                    options[state].iter().map(|&it| self.option(it).renumbered(|to| classes[to]));
                let signature =
                    (classes[state], self.units[state], without_repeats(list.collect()));
                meter.spend(cost::ALLOCATION + cost::STEP * options[state].len())?;
                parts.entry(signature).or_default().push(state);
            }
            // The parts leave their class from the smallest up, and one that is all the rest of it stays.
            parts.sort_by(|_, x, _, y| x.len().cmp(&y.len()));
            changed.clear();
            for ((class, ..), part) in parts {
                if part.len() < sizes[class] {
                    sizes[class] -= part.len();
                    part.iter().for_each(|&state| classes[state] = sizes.len());
                    changed.extend(part.iter().flat_map(|&state| &dependents[state]));
                    sizes.push(part.len());
                }
            }
            changed.sort_unstable();
            changed.dedup();
        }
        Ok(classes)
    }

    /// What an option is known by: an action by its targets, and a choice by itself.
    fn option(&self, state: StateId) -> State {
        if let State::Choice(..) = self.states[state] {
            State::Choice(state, state)
        } else {
            self.states[state]
        }
    }
}

fn without_repeats<T: PartialEq>(list: Vec<T>) -> Vec<T> {
    list.into_iter().fold(Vec::new(), |mut kept, item| {
        if !kept.contains(&item) {
            kept.push(item);
        }
        kept
    })
}
