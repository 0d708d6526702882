//! The simulation preorder, by refinement of a bit matrix.
//!
//! `q` simulates `p` if it accepts when `p` does, and can answer each edge of `p` with an edge to a
//! state that simulates its target. Then `q` accepts every string that `p` does.
//!
//! At first each state is taken to be simulated by all that accept when it does. Pairs that cannot
//! answer an edge are then struck out until none is left, which gives the largest simulation.

use nerode_automata::{ClassId, Grouped, NfaState};
use nerode_budget::{Budget, LimitReached, Meter, Stage};
use nerode_subset::StateSet;

use super::cost;
use crate::nfas::Joint;

pub(super) struct Simulation {
    pub(super) joint: Joint,
    /// For each state, those not yet known to fail at simulating it.
    pub(super) above: Vec<StateSet>,
    /// For each class and state, the states with such an edge to it.
    sources: Grouped<NfaState>,
    /// The longer lists of `sources` again, as sets, which are added a word at a time.
    source_sets: Vec<Option<Box<StateSet>>>,
    /// For each class, the states that have sources.
    entered: Vec<StateSet>,
    /// Nearest to acceptance first, so that most states are visited after their targets are final.
    order: Vec<NfaState>,
    /// The states whose row has shrunk since it was last passed on to their sources.
    changed: StateSet,
    position: usize,
    bytes: usize,
}

impl Simulation {
    pub(super) fn new(joint: Joint, budget: Budget) -> Result<Self, LimitReached> {
        let n = joint.state_count();
        let lists = n.saturating_mul(joint.classes);
        let bytes = cost::simulation_bytes(n, lists, joint.bytes());
        budget.check(Stage::Equivalence, bytes)?;

        let edges = joint
            .states()
            .flat_map(|from| joint.edges_from(from).iter().map(move |&edge| (from, edge)));
        let sources = Grouped::new(
            lists,
            edges.map(|(from, (class, to))| (class.index() * n + to.index(), from)),
        );
        let as_set = |list: &[_]| {
            (cost::is_cheaper_as_set(list.len(), n))
                .then(|| Box::new(StateSet::of(n, list.iter().copied())))
        };
        let source_sets = (0..lists).map(|i| as_set(&sources[i])).collect();

        let has_sources =
            |class: usize, state: &NfaState| !sources[class * n + state.index()].is_empty();
        let entered =
            |class| StateSet::of(n, joint.states().filter(|state| has_sources(class, state)));
        let entered = (0..joint.classes).map(entered).collect();

        let everything = StateSet::of(n, joint.states());
        let row = |state| {
            if joint.accepting.contains(state) { &joint.accepting } else { &everything }.clone()
        };
        let above = joint.states().map(row).collect();

        let (mut order, mut seen, mut done) =
            (Vec::from_iter(joint.accepting.iter()), joint.accepting.clone(), 0);
        while let Some(&state) = order.get(done) {
            let before = (0..joint.classes).flat_map(|class| &sources[class * n + state.index()]);
            order.extend(before.filter(|&&source| seen.insert(source)));
            done += 1;
        }
        order.extend(joint.states().filter(|&state| !seen.contains(state)));
        Ok(Self {
            joint,
            above,
            sources,
            source_sets,
            entered,
            order,
            changed: everything,
            position: 0,
            bytes,
        })
    }

    /// Refines for about `allowance`, and says whether the preorder is final.
    pub(super) fn refine(
        &mut self,
        meter: &mut Meter,
        allowance: u64,
    ) -> Result<bool, LimitReached> {
        let mut answering = StateSet::new(self.order.len());
        while meter.work() < allowance {
            if self.position == self.order.len() {
                if self.changed.is_empty() {
                    return Ok(true);
                }
                self.position = 0;
            }
            let state = self.order[self.position];
            self.position += 1;
            meter.spend(nerode_budget::cost::ACCESS)?;
            if self.changed.contains(state) {
                self.changed.remove(state);
                for class in (0..self.joint.classes).map(ClassId::new) {
                    meter.spend(self.pass_on(state, class, &mut answering))?;
                }
            }
        }
        Ok(false)
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    /// Whatever simulates a source of `target` must have an edge to a state above `target`.
    fn pass_on(&mut self, target: NfaState, class: ClassId, answering: &mut StateSet) -> usize {
        let n = self.order.len();
        let (lists, row_work) = (class.index() * n, cost::row_work(n));
        let sources = &self.sources[lists + target.index()];
        if sources.is_empty() {
            return 1;
        }
        // A pass over a row to clear `answering`, one to find the higher states, and one a source.
        let mut work = row_work * (2 + sources.len());
        answering.clear();
        self.above[target.index()].common(&self.entered[class.index()]).for_each(|higher| {
            match &self.source_sets[lists + higher.index()] {
                Some(set) => {
                    answering.union_with(set);
                    work += row_work;
                }
                None => {
                    for &source in &self.sources[lists + higher.index()] {
                        answering.insert(source);
                    }
                    work += cost::SHORT_LIST_WORK;
                }
            }
        });
        for &source in sources {
            if self.above[source.index()].intersect_with(answering) {
                self.changed.insert(source);
            }
        }
        work
    }
}
