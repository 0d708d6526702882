//! Sets of states up to simulation, numbered, with their successors kept.
//!
//! A set is known by all the states that its members simulate. Only its top members are followed,
//! since the others add no string.

use std::cmp::Reverse;

use indexmap::IndexMap;
use nerode_automata::{ClassId, NfaState};
use nerode_budget::{LimitReached, Meter};
use nerode_subset::StateSet;
use rustc_hash::FxBuildHasher;

use super::simulation::Simulation;
use crate::joint::Joint;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct SetId(u32);

pub(super) struct Sets {
    joint: Joint,
    /// For each state, those it simulates.
    below: Vec<StateSet>,
    /// For each state, the size of its row in `below`.
    heights: Vec<u32>,
    /// For each state, the first that simulates it and is simulated by it.
    stand_ins: Vec<NfaState>,
    singletons: Vec<Option<SetId>>,
    sets: IndexMap<StateSet, Set, FxBuildHasher>,
    scratch: StateSet,
    bytes: usize,
}

struct Set {
    tops: Vec<NfaState>,
    accepts: bool,
    /// How many states its members simulate.
    size: usize,
    /// For each class; empty until asked for.
    successors: Vec<SetId>,
}

impl Sets {
    pub(super) fn new(simulation: Simulation, meter: &mut Meter) -> Result<Self, LimitReached> {
        let bytes = simulation.bytes();
        let Simulation { joint, above, .. } = simulation;
        let n = joint.state_count();
        let (mut below, mut heights) = (vec![StateSet::new(n); n], vec![0; n]);
        let mut stand_ins = Vec::new();
        for state in joint.states() {
            let row = &above[state.index()];
            for higher in row.iter() {
                below[higher.index()].insert(state);
                heights[higher.index()] += 1;
            }
            stand_ins
                .push(row.iter().find(|it| above[it.index()].contains(state)).unwrap_or(state));
            meter.spend(2 * row.len() + n / 64)?;
        }
        let (singletons, scratch) = (vec![None; n], StateSet::new(n));
        Ok(Self {
            joint,
            below,
            heights,
            stand_ins,
            singletons,
            sets: IndexMap::default(),
            scratch,
            bytes,
        })
    }

    pub(super) fn starts(&self) -> [NfaState; 2] {
        self.joint.starts
    }

    pub(super) fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.joint.classes).map(ClassId::new)
    }

    pub(super) fn state_accepts(&self, state: NfaState) -> bool {
        self.joint.accepting.contains(state)
    }

    pub(super) fn accepts(&self, set: SetId) -> bool {
        self.sets[set.0 as usize].accepts
    }

    pub(super) fn size(&self, set: SetId) -> usize {
        self.sets[set.0 as usize].size
    }

    pub(super) fn tops(&self, set: SetId) -> &[NfaState] {
        &self.sets[set.0 as usize].tops
    }

    /// Whether members of `set` simulate all of `states`.
    pub(super) fn covers(&self, set: SetId, states: &[NfaState]) -> bool {
        let simulated = &self.sets.keys()[set.0 as usize];
        states.iter().all(|&state| simulated.contains(state))
    }

    /// Whether simulation shows that `larger` accepts every string that `smaller` does.
    pub(super) fn is_within(&self, smaller: SetId, larger: SetId) -> bool {
        smaller == larger
            || self.size(smaller) < self.size(larger) && self.covers(larger, self.tops(smaller))
    }

    pub(super) fn singleton(
        &mut self,
        state: NfaState,
        meter: &mut Meter,
    ) -> Result<SetId, LimitReached> {
        let set = match self.singletons[state.index()] {
            Some(set) => set,
            None => self.intern(vec![state], meter)?,
        };
        self.singletons[state.index()] = Some(set);
        Ok(set)
    }

    pub(super) fn successor(
        &mut self,
        set: SetId,
        class: ClassId,
        meter: &mut Meter,
    ) -> Result<SetId, LimitReached> {
        if self.sets[set.0 as usize].successors.is_empty() {
            let mut targets = vec![Vec::new(); self.joint.classes];
            for &top in self.tops(set) {
                let edges = self.joint.edges_from(top);
                edges.iter().for_each(|&(class, to)| targets[class.index()].push(to));
                meter.spend(edges.len())?;
            }
            let successors = targets.into_iter().map(|members| self.intern(members, meter));
            self.sets[set.0 as usize].successors = successors.collect::<Result<_, _>>()?;
        }
        Ok(self.sets[set.0 as usize].successors[class.index()])
    }

    pub(super) fn intern(
        &mut self,
        mut members: Vec<NfaState>,
        meter: &mut Meter,
    ) -> Result<SetId, LimitReached> {
        let (n, given) = (self.joint.state_count(), members.len());
        // Highest first: whatever simulates a member is then met before it.
        members.sort_unstable_by_key(|&state| (Reverse(self.heights[state.index()]), state));
        self.scratch.clear();
        members.retain(|&state| {
            let is_top = !self.scratch.contains(state);
            if is_top {
                self.scratch.union_with(&self.below[state.index()]);
            }
            is_top
        });
        meter.spend(40 + 8 * given + (4 + members.len()) * (2 + n / 256))?;
        if let Some(index) = self.sets.get_index_of(&self.scratch) {
            return Ok(SetId(index as u32));
        }
        let tops: Vec<_> = members.iter().map(|state| self.stand_ins[state.index()]).collect();
        self.bytes += 192 + n / 8 + 4 * (tops.len() + self.joint.classes);
        meter.hold(self.bytes)?;
        let accepts = tops.iter().any(|&top| self.state_accepts(top));
        let set = Set { tops, accepts, size: self.scratch.len(), successors: Vec::new() };
        Ok(SetId(self.sets.insert_full(self.scratch.clone(), set).0 as u32))
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }
}
