//! Macrostates up to simulation, numbered, with their successors kept.
//!
//! A macrostate is known by all the states that its members simulate. Only its maximal members are
//! followed, since the others add no string.

use std::cmp::Reverse;

use indexmap::IndexMap;
use nerode_automata::{ClassId, NfaState};
use nerode_budget::{LimitReached, Meter};
use nerode_subset::StateSet;
use rustc_hash::FxBuildHasher;

use super::cost;
use super::simulation::Simulation;
use crate::nfas::Joint;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct MacrostateId(u32);

pub(super) struct Macrostates {
    joint: Joint,
    /// For each state, those it simulates.
    below: Vec<StateSet>,
    /// For each state, the size of its row in `below`.
    heights: Vec<u32>,
    /// For each state, the first that simulates it and is simulated by it.
    representatives: Vec<NfaState>,
    singletons: Vec<Option<MacrostateId>>,
    /// Keyed by all the states that the members simulate. The position is the id.
    table: IndexMap<StateSet, Macrostate, FxBuildHasher>,
    scratch: StateSet,
    bytes: usize,
}

struct Macrostate {
    /// The members that no other member simulates; of those that simulate each other, one.
    maximal: Vec<NfaState>,
    accepts: bool,
    /// How many states its members simulate.
    size: usize,
    /// For each class; empty until asked for.
    successors: Vec<MacrostateId>,
}

impl Macrostates {
    pub(super) fn new(simulation: Simulation, meter: &mut Meter) -> Result<Self, LimitReached> {
        let bytes = simulation.bytes();
        let Simulation { joint, above, .. } = simulation;
        let n = joint.state_count();
        let (mut below, mut heights) = (vec![StateSet::new(n); n], vec![0; n]);
        let mut representatives = Vec::new();
        for state in joint.states() {
            let row = &above[state.index()];
            for higher in row.iter() {
                below[higher.index()].insert(state);
                heights[higher.index()] += 1;
            }
            representatives
                .push(row.iter().find(|it| above[it.index()].contains(state)).unwrap_or(state));
            meter.spend(cost::transpose_work(row.len(), n))?;
        }
        let (singletons, scratch) = (vec![None; n], StateSet::new(n));
        Ok(Self {
            joint,
            below,
            heights,
            representatives,
            singletons,
            table: IndexMap::default(),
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

    pub(super) fn accepts(&self, macrostate: MacrostateId) -> bool {
        self.table[macrostate.0 as usize].accepts
    }

    pub(super) fn size(&self, macrostate: MacrostateId) -> usize {
        self.table[macrostate.0 as usize].size
    }

    pub(super) fn maximal(&self, macrostate: MacrostateId) -> &[NfaState] {
        &self.table[macrostate.0 as usize].maximal
    }

    /// Whether a member of `macrostate` simulates `state`.
    pub(super) fn covers(&self, macrostate: MacrostateId, state: NfaState) -> bool {
        self.table.keys()[macrostate.0 as usize].contains(state)
    }

    /// Whether simulation shows that `larger` accepts every string that `smaller` does. Each member that
    /// has to be looked at is added to `work`.
    pub(super) fn is_within(
        &self,
        smaller: MacrostateId,
        larger: MacrostateId,
        work: &mut usize,
    ) -> bool {
        *work += cost::SUBSUMPTION_WORK;
        let simulated = &self.table.keys()[larger.0 as usize];
        let mut members = self.maximal(smaller).iter().inspect(|_| *work += 1);
        smaller == larger
            || self.size(smaller) < self.size(larger) && members.all(|&it| simulated.contains(it))
    }

    pub(super) fn singleton(
        &mut self,
        state: NfaState,
        meter: &mut Meter,
    ) -> Result<MacrostateId, LimitReached> {
        let macrostate = match self.singletons[state.index()] {
            Some(macrostate) => macrostate,
            None => self.intern(vec![state], meter)?,
        };
        self.singletons[state.index()] = Some(macrostate);
        Ok(macrostate)
    }

    pub(super) fn successor(
        &mut self,
        macrostate: MacrostateId,
        class: ClassId,
        meter: &mut Meter,
    ) -> Result<MacrostateId, LimitReached> {
        if self.table[macrostate.0 as usize].successors.is_empty() {
            let mut targets = vec![Vec::new(); self.joint.classes];
            for &member in self.maximal(macrostate) {
                let edges = self.joint.edges_from(member);
                edges.iter().for_each(|&(class, to)| targets[class.index()].push(to));
                meter.spend(edges.len())?;
            }
            let successors = targets.into_iter().map(|members| self.intern(members, meter));
            self.table[macrostate.0 as usize].successors = successors.collect::<Result<_, _>>()?;
        }
        Ok(self.table[macrostate.0 as usize].successors[class.index()])
    }

    /// The macrostate of `members`, which is made if it is new.
    pub(super) fn intern(
        &mut self,
        mut members: Vec<NfaState>,
        meter: &mut Meter,
    ) -> Result<MacrostateId, LimitReached> {
        let (n, given) = (self.joint.state_count(), members.len());
        // Highest first: whatever simulates a member is then met before it.
        members.sort_unstable_by_key(|&state| (Reverse(self.heights[state.index()]), state));
        self.scratch.clear();
        members.retain(|&state| {
            let is_maximal = !self.scratch.contains(state);
            if is_maximal {
                self.scratch.union_with(&self.below[state.index()]);
            }
            is_maximal
        });
        meter.spend(cost::intern_work(given, members.len(), n))?;
        if let Some(index) = self.table.get_index_of(&self.scratch) {
            return Ok(MacrostateId(index as u32));
        }
        let maximal: Vec<_> =
            members.iter().map(|state| self.representatives[state.index()]).collect();
        self.bytes += cost::macrostate_bytes(maximal.len(), self.joint.classes, n);
        meter.hold(self.bytes)?;
        let accepts = maximal.iter().any(|&member| self.state_accepts(member));
        let macrostate =
            Macrostate { maximal, accepts, size: self.scratch.len(), successors: Vec::new() };
        Ok(MacrostateId(self.table.insert_full(self.scratch.clone(), macrostate).0 as u32))
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }
}
