//! A search over claims, which keeps for each state only the strongest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use nerode_automata::{Alphabet, ClassId, NfaState};
use nerode_budget::{LimitReached, Meter};
use rustc_hash::FxHashMap;

use super::sets::{SetId, Sets};
use crate::search::Trail;
use crate::{Side, Witness};

/// "`set` accepts every string that `state` does."
#[derive(Clone, Copy)]
pub(super) struct Claim {
    pub(super) state: NfaState,
    pub(super) set: SetId,
}

/// A claim whose state accepts while its set does not.
#[derive(Clone, Copy)]
pub(super) struct Refuted(Node);

#[derive(Clone, Copy)]
struct Node {
    claim: Claim,
    trail: Trail,
    depth: u32,
    /// The automaton that the claim's state stands for.
    side: Side,
    dropped: bool,
}

/// Which open claim is taken next.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    /// A claim is then dropped only for a stronger one that is no deeper, or one that is proved. So
    /// the first refutation is a shortest witness.
    ShallowestFirst,
    /// Small sets make large ones needless before those are expanded, so a proof ends sooner.
    SmallestFirst,
}

pub(super) struct Claims {
    order: Order,
    nodes: Vec<Node>,
    /// Each open node's depth, if that counts, the size of its set, and its number.
    open: BinaryHeap<Reverse<[u32; 3]>>,
    /// For each state, the nodes whose sets are smallest: none is within another.
    antichains: FxHashMap<NfaState, Vec<u32>>,
}

/// Claims that are known to be true.
#[derive(Default)]
pub(super) struct Proved {
    sets: FxHashMap<NfaState, Vec<SetId>>,
    count: usize,
}

impl Claims {
    pub(super) fn new(order: Order) -> Self {
        Self { order, nodes: Vec::new(), open: BinaryHeap::new(), antichains: FxHashMap::default() }
    }

    /// Adds a claim at depth 0.
    pub(super) fn assume(
        &mut self,
        claim: Claim,
        side: Side,
        sets: &Sets,
        proved: &Proved,
        meter: &mut Meter,
    ) -> Result<Option<Refuted>, LimitReached> {
        self.offer(
            Node { claim, trail: Trail::root(), depth: 0, side, dropped: false },
            sets,
            proved,
            meter,
        )
    }

    /// The claim that is next in line. If there is none, all are true.
    pub(super) fn next_open(&mut self) -> Option<Claim> {
        loop {
            let &Reverse([.., number]) = self.open.peek()?;
            let node = self.nodes[number as usize];
            if !node.dropped {
                return Some(node.claim);
            }
            self.open.pop();
        }
    }

    /// Replaces the claim that [`next_open`](Self::next_open) gave by those it rests on.
    pub(super) fn expand_next(
        &mut self,
        sets: &mut Sets,
        proved: &Proved,
        meter: &mut Meter,
    ) -> Result<Option<Refuted>, LimitReached> {
        let Some(Reverse([.., parent])) = self.open.pop() else { return Ok(None) };
        let (parent, node) = (parent as usize, self.nodes[parent as usize]);
        if proved.implies(node.claim, sets, meter)? {
            return Ok(None);
        }
        let alone = sets.singleton(node.claim.state, meter)?;
        for class in sets.classes() {
            meter.spend(4)?;
            let targets = sets.successor(alone, class, meter)?;
            if sets.tops(targets).is_empty() {
                continue;
            }
            let set = sets.successor(node.claim.set, class, meter)?;
            for &state in sets.tops(targets) {
                let (claim, trail) = (Claim { state, set }, Trail::new(parent, class));
                let refuted = self.offer(
                    Node { claim, trail, depth: node.depth + 1, ..node },
                    sets,
                    proved,
                    meter,
                )?;
                if refuted.is_some() {
                    return Ok(refuted);
                }
            }
        }
        Ok(None)
    }

    /// How many claims about the same state are kept, none implying another.
    pub(super) fn rivals(&self, claim: Claim) -> usize {
        self.antichains.get(&claim.state).map_or(0, Vec::len)
    }

    pub(super) fn counterexample(&self, refuted: Refuted) -> Vec<ClassId> {
        refuted.0.trail.classes(|node| self.nodes[node].trail)
    }

    pub(super) fn witness(&self, Refuted(node): Refuted, alphabet: &Alphabet) -> Witness {
        node.trail.witness(|node| self.nodes[node].trail, alphabet, node.side == Side::Left)
    }

    pub(super) fn bytes(&self) -> usize {
        48 * self.nodes.len() + 96 * self.antichains.len()
    }

    fn offer(
        &mut self,
        node: Node,
        sets: &Sets,
        proved: &Proved,
        meter: &mut Meter,
    ) -> Result<Option<Refuted>, LimitReached> {
        let Claim { state, set } = node.claim;
        meter.spend(4)?;
        if sets.covers(set, &[state]) || proved.implies(node.claim, sets, meter)? {
            return Ok(None);
        }
        if sets.state_accepts(state) && !sets.accepts(set) {
            return Ok(Some(Refuted(node)));
        }
        let antichain = self.antichains.entry(state).or_default();
        meter.spend(8 + 8 * antichain.len())?;
        if antichain.iter().any(|&old| sets.is_within(self.nodes[old as usize].claim.set, set)) {
            return Ok(None);
        }
        antichain.retain(|&old| {
            let old = &mut self.nodes[old as usize];
            let is_weaker = sets.is_within(set, old.claim.set);
            old.dropped |=
                is_weaker && (old.depth == node.depth || self.order == Order::SmallestFirst);
            !is_weaker
        });
        let depth = if self.order == Order::ShallowestFirst { node.depth } else { 0 };
        self.open.push(Reverse([depth, sets.size(set) as u32, self.nodes.len() as u32]));
        antichain.push(self.nodes.len() as u32);
        self.nodes.push(node);
        Ok(None)
    }
}

impl Proved {
    /// Takes in a search that has run to its end without a refutation.
    pub(super) fn add(&mut self, claims: &Claims) {
        for (&state, antichain) in &claims.antichains {
            let sets = antichain.iter().map(|&node| claims.nodes[node as usize].claim.set);
            self.sets.entry(state).or_default().extend(sets);
            self.count += antichain.len();
        }
    }

    pub(super) fn implies(
        &self,
        claim: Claim,
        sets: &Sets,
        meter: &mut Meter,
    ) -> Result<bool, LimitReached> {
        let Some(known) = self.sets.get(&claim.state) else { return Ok(false) };
        meter.spend(4 * known.len())?;
        Ok(known.iter().any(|&set| sets.is_within(set, claim.set)))
    }

    pub(super) fn bytes(&self) -> usize {
        8 * self.count + 96 * self.sets.len()
    }
}
