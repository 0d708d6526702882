//! An automaton whose edges carry expressions, and the removal of one state.

use std::collections::{BTreeMap, BTreeSet};

use nerode_automata::Nfa;
use nerode_budget::{LimitReached, cost};

use crate::expr::{Exprs, Id};

/// The NFA's states keep their numbers. After them come a new start and a new end.
#[derive(Clone)]
pub(crate) struct Graph {
    states: Vec<State>,
    edge_count: usize,
    /// The length of all labels together.
    total: u64,
}

#[derive(Clone, Default)]
struct State {
    /// The loop is not among these.
    targets: BTreeMap<usize, Id>,
    sources: BTreeSet<usize>,
    own_loop: Option<Id>,
    /// Kept up as edges change, or weighing a hub would cost by its degree.
    len_in: u64,
    len_out: u64,
}

/// What a state takes with its two small trees.
const BYTES_PER_STATE: usize = 400;

impl Graph {
    /// With `backward`, the graph of the strings of `nfa` reversed.
    pub(crate) fn new(nfa: &Nfa, backward: bool, exprs: &mut Exprs) -> Result<Self, LimitReached> {
        // Twice, because each order is tried on a copy.
        exprs.meter.hold(2 * (BYTES_PER_STATE * nfa.state_count() + 3 * nfa.bytes()))?;
        let mut graph =
            Self { states: vec![State::default(); nfa.state_count() + 2], edge_count: 0, total: 0 };
        let (start, end) = (graph.start(), graph.end());
        let (before, after) = if backward { (end, start) } else { (start, end) };
        let mut add = |from, label, to, exprs: &mut Exprs| {
            let (from, to) = if backward { (to, from) } else { (from, to) };
            graph.add(from, label, to, exprs)
        };
        add(before, Id::EPSILON, nfa.start().index(), exprs);
        nfa.accepting().iter().for_each(|state| add(state.index(), Id::EPSILON, after, exprs));
        for state in nfa.states() {
            for (set, to) in nfa.merged_edges_from(state) {
                add(state.index(), exprs.set(&set), to.index(), exprs);
            }
            nfa.epsilons_from(state)
                .iter()
                .for_each(|edge| add(state.index(), Id::EPSILON, edge.to.index(), exprs));
            exprs.meter.spend(cost::ALLOCATION)?;
        }
        Ok(graph)
    }

    /// Also the number of states to eliminate.
    pub(crate) fn start(&self) -> usize {
        self.states.len() - 2
    }

    pub(crate) fn end(&self) -> usize {
        self.states.len() - 1
    }

    pub(crate) fn total(&self) -> u64 {
        self.total
    }

    pub(crate) fn label(&self, from: usize, to: usize) -> Option<Id> {
        if from == to {
            self.states[from].own_loop
        } else {
            self.states[from].targets.get(&to).copied()
        }
    }

    pub(crate) fn sources(&self, state: usize) -> impl Iterator<Item = usize> + Clone {
        self.states[state].sources.iter().copied()
    }

    pub(crate) fn targets(&self, state: usize) -> impl Iterator<Item = usize> + Clone {
        self.states[state].targets.keys().copied()
    }

    /// How much longer the labels get if `state` goes (Delgado and Morais, 2004), and then the length
    /// of its own labels: among equals short ones go first, so that a chain is joined like a tree.
    pub(crate) fn weight(&self, state: usize, exprs: &Exprs) -> (i128, u64) {
        let state = &self.states[state];
        let (sources, targets) = (state.sources.len() as i128, state.targets.len() as i128);
        let own_loop = i128::from(state.own_loop.map_or(0, |id| exprs.facts(id).as_operand + 1));
        let copies =
            i128::from(state.len_in) * (targets - 1) + i128::from(state.len_out) * (sources - 1);
        (copies + own_loop * (sources * targets - 1), state.len_in + state.len_out)
    }

    /// Takes `state` out, and gives each path through it an edge of its own.
    pub(crate) fn eliminate(
        &mut self,
        state: usize,
        exprs: &mut Exprs,
    ) -> Result<(), LimitReached> {
        let repeated =
            self.replace(state, state, None, exprs).map_or(Id::EPSILON, |id| exprs.star(id));
        let (sources, targets) =
            (Vec::from_iter(self.sources(state)), Vec::from_iter(self.targets(state)));
        let exits =
            targets.into_iter().filter_map(|to| Some((to, self.replace(state, to, None, exprs)?)));
        let exits: Vec<_> = exits.collect();
        for from in sources {
            let entry = self.replace(from, state, None, exprs).unwrap_or(Id::EPSILON);
            let entry = exprs.concat(entry, repeated);
            for &(to, exit) in &exits {
                let through = exprs.concat(entry, exit);
                self.add(from, through, to, exprs);
                exprs.meter.spend(2 * cost::LOOKUP + std::mem::take(&mut exprs.work) as usize)?;
                exprs.meter.hold(exprs.bytes() + self.bytes())?;
            }
        }
        Ok(())
    }

    pub(crate) fn bytes(&self) -> usize {
        BYTES_PER_STATE * self.states.len() + 48 * self.edge_count
    }

    fn add(&mut self, from: usize, label: Id, to: usize, exprs: &mut Exprs) {
        let label = self.label(from, to).map_or(label, |old| exprs.union(old, label));
        self.replace(from, to, Some(label), exprs);
    }

    /// Sets or removes an edge, and gives the label it had.
    fn replace(&mut self, from: usize, to: usize, label: Option<Id>, exprs: &Exprs) -> Option<Id> {
        let old = self.label(from, to);
        let len = |label: Option<Id>| {
            label.filter(|&id| id != Id::EPSILON).map_or(0, |id| exprs.facts(id).as_factor)
        };
        let adjust = |sum: &mut u64| *sum = sum.wrapping_add(len(label)).wrapping_sub(len(old));
        adjust(&mut self.total);
        self.edge_count =
            self.edge_count + usize::from(label.is_some()) - usize::from(old.is_some());
        if from == to {
            self.states[from].own_loop = label;
            return old;
        }
        adjust(&mut self.states[from].len_out);
        adjust(&mut self.states[to].len_in);
        if let Some(label) = label {
            self.states[from].targets.insert(to, label);
            self.states[to].sources.insert(from);
        } else {
            self.states[from].targets.remove(&to);
            self.states[to].sources.remove(&from);
        }
        old
    }
}
