//! A search over product states, which keeps an antichain of macrostates for each state.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use nerode_automata::{ClassId, NfaState};
use nerode_budget::{LimitReached, Meter};
use rustc_hash::FxHashMap;

use super::cost;
use super::macrostates::{MacrostateId, Macrostates};
use crate::Example;
use crate::nfas::{Automata, Trail};

/// Where one string leads: to `state` on one side, and to all of `macrostate` on the other.
///
/// It *holds* if `macrostate` accepts every string that `state` does.
#[derive(Clone, Copy)]
pub(super) struct ProductState {
    pub(super) state: NfaState,
    pub(super) macrostate: MacrostateId,
}

/// A product state whose state accepts while its macrostate does not.
#[derive(Clone, Copy)]
pub(super) struct Refuted(Node);

#[derive(Clone, Copy)]
struct Node {
    product: ProductState,
    trail: Trail,
    depth: u32,
    /// Whether the product state's single state is one of the left automaton.
    is_left: bool,
    dropped: bool,
}

/// Which open product state is taken next.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    /// A product state is then dropped only if it is proved, or subsumed by one that is no deeper.
    /// So the first refutation is a shortest witness.
    ShallowestFirst,
    /// Small macrostates subsume large ones before those are expanded, so the proof of a core ends sooner.
    SmallestFirst,
}

pub(super) struct Exploration {
    order: Order,
    nodes: Vec<Node>,
    /// Each open node's depth, if that counts, the size of its macrostate, and its number.
    open: BinaryHeap<Reverse<[u32; 3]>>,
    /// For each state, the nodes whose macrostates are minimal: none is within another.
    antichains: FxHashMap<NfaState, Vec<u32>>,
}

/// Product states that are known to hold.
#[derive(Default)]
pub(super) struct Proved {
    known: FxHashMap<NfaState, Vec<MacrostateId>>,
    count: usize,
}

impl Exploration {
    pub(super) fn new(order: Order) -> Self {
        Self { order, nodes: Vec::new(), open: BinaryHeap::new(), antichains: FxHashMap::default() }
    }

    /// Adds a product state at depth 0.
    pub(super) fn assume(
        &mut self,
        product: ProductState,
        is_left: bool,
        macrostates: &Macrostates,
        proved: &Proved,
        meter: &mut Meter,
    ) -> Result<Option<Refuted>, LimitReached> {
        self.offer(
            Node { product, trail: Trail::root(), depth: 0, is_left, dropped: false },
            macrostates,
            proved,
            meter,
        )
    }

    /// The product state that is next in line. If there is none, all hold.
    pub(super) fn next_open(&mut self) -> Option<ProductState> {
        loop {
            let &Reverse([.., number]) = self.open.peek()?;
            let node = self.nodes[number as usize];
            if !node.dropped {
                return Some(node.product);
            }
            self.open.pop();
        }
    }

    /// Replaces the product state that [`next_open`](Self::next_open) gave by its successors.
    pub(super) fn expand_next(
        &mut self,
        macrostates: &mut Macrostates,
        proved: &Proved,
        meter: &mut Meter,
    ) -> Result<Option<Refuted>, LimitReached> {
        let Some(Reverse([.., parent])) = self.open.pop() else { return Ok(None) };
        let (parent, node) = (parent as usize, self.nodes[parent as usize]);
        if proved.implies(node.product, macrostates, meter)? {
            return Ok(None);
        }
        let alone = macrostates.singleton(node.product.state, meter)?;
        for class in macrostates.classes() {
            meter.spend(cost::CLASS_WORK)?;
            let targets = macrostates.successor(alone, class, meter)?;
            if macrostates.maximal(targets).is_empty() {
                continue;
            }
            let macrostate = macrostates.successor(node.product.macrostate, class, meter)?;
            for &state in macrostates.maximal(targets) {
                let (product, trail) =
                    (ProductState { state, macrostate }, Trail::new(parent, class));
                let refuted = self.offer(
                    Node { product, trail, depth: node.depth + 1, ..node },
                    macrostates,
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

    /// How many product states with the same single state are kept, none subsuming another.
    pub(super) fn antichain_len(&self, product: ProductState) -> usize {
        self.antichains.get(&product.state).map_or(0, Vec::len)
    }

    pub(super) fn counterexample(&self, refuted: Refuted) -> Vec<ClassId> {
        refuted.0.trail.classes(|node| self.nodes[node].trail)
    }

    pub(super) fn example(&self, Refuted(node): Refuted, automata: Automata) -> Example {
        node.trail.example(|node| self.nodes[node].trail, automata, node.is_left)
    }

    pub(super) fn bytes(&self) -> usize {
        cost::NODE_BYTES * self.nodes.len() + cost::LIST_BYTES * self.antichains.len()
    }

    /// Queues `node`, unless it is refuted, is known to hold, or is subsumed.
    fn offer(
        &mut self,
        node: Node,
        macrostates: &Macrostates,
        proved: &Proved,
        meter: &mut Meter,
    ) -> Result<Option<Refuted>, LimitReached> {
        let ProductState { state, macrostate } = node.product;
        meter.spend(cost::OFFER_WORK)?;
        if macrostates.covers(macrostate, state)
            || proved.implies(node.product, macrostates, meter)?
        {
            return Ok(None);
        }
        if macrostates.state_accepts(state) && !macrostates.accepts(macrostate) {
            return Ok(Some(Refuted(node)));
        }
        let antichain = self.antichains.entry(state).or_default();
        // Each member is tested both ways: it may subsume the new one, or be subsumed by it.
        let mut work = cost::INSERT_WORK;
        if antichain.iter().any(|&old| {
            macrostates.is_within(
                self.nodes[old as usize].product.macrostate,
                macrostate,
                &mut work,
            )
        }) {
            return meter.spend(work).map(|()| None);
        }
        antichain.retain(|&old| {
            let old = &mut self.nodes[old as usize];
            let is_subsumed = macrostates.is_within(macrostate, old.product.macrostate, &mut work);
            old.dropped |=
                is_subsumed && (old.depth == node.depth || self.order == Order::SmallestFirst);
            !is_subsumed
        });
        meter.spend(work)?;
        let depth = if self.order == Order::ShallowestFirst { node.depth } else { 0 };
        self.open.push(Reverse([
            depth,
            macrostates.size(macrostate) as u32,
            self.nodes.len() as u32,
        ]));
        antichain.push(self.nodes.len() as u32);
        self.nodes.push(node);
        Ok(None)
    }
}

impl Proved {
    /// Takes in a search that has run to its end without a refutation.
    pub(super) fn add(&mut self, exploration: &Exploration) {
        for (&state, antichain) in &exploration.antichains {
            let minimal =
                antichain.iter().map(|&node| exploration.nodes[node as usize].product.macrostate);
            self.known.entry(state).or_default().extend(minimal);
            self.count += antichain.len();
        }
    }

    pub(super) fn implies(
        &self,
        product: ProductState,
        macrostates: &Macrostates,
        meter: &mut Meter,
    ) -> Result<bool, LimitReached> {
        let Some(known) = self.known.get(&product.state) else { return Ok(false) };
        let mut work = 0;
        let is_known =
            known.iter().any(|&it| macrostates.is_within(it, product.macrostate, &mut work));
        meter.spend(work).map(|()| is_known)
    }

    pub(super) fn bytes(&self) -> usize {
        cost::PROVED_BYTES * self.count + cost::LIST_BYTES * self.known.len()
    }
}
