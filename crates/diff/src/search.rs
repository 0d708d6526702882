//! The search for a text that meets a row's claims. It can be put down and taken up again.
//!
//! A node is a phase and a clause. One that has all the claims of a node seen before, and more that threads fail,
//! is passed over: a text that served it would have served the other.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexSet;
use nerode_budget::{LimitReached, Meter, cost};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::claims::Claims;
use crate::formula::{self, Claim, Clause};
use crate::loose::loosened;
use crate::program::Tests;
use crate::steps::{Phase, Steps};
use crate::symbols::{Symbol, Symbols};
use crate::thread::Threads;

/// Which node is taken next.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Order {
    /// The one that may lead to the shortest text (A*). Its first text is a shortest one.
    Shortest,
    /// The one that asks least. Far more are then passed over, which suits a proof.
    FewestClaims,
    /// The same, with [`loosened`] clauses. A text that it finds may not serve.
    Loose,
}

pub(crate) enum Progress {
    Found(String),
    Exhausted,
    Unfinished,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    phase: Phase,
    /// The rest of a character that is being read unit by unit.
    pending: Option<Symbol>,
    clause: Clause,
}

/// The best way to a node so far.
#[derive(Clone, Copy)]
struct Trail {
    length: u32,
    /// The node before, and what was read from there.
    from: Option<(u32, Symbol)>,
}

pub(crate) struct Search {
    pub(crate) order: Order,
    nodes: IndexSet<Node, FxBuildHasher>,
    trails: Vec<Trail>,
    queue: BinaryHeap<Reverse<([u32; 3], u32)>>,
    /// The nodes taken so far, by all but their claims that threads fail. Each has a bit for each of those.
    taken: FxHashMap<Node, Vec<(u64, u32)>>,
    pub(crate) bytes: usize,
}

/// What a search works with.
pub(crate) struct Tools<'a, 'b, 'c> {
    pub(crate) steps: &'a mut Steps<'b>,
    pub(crate) claims: &'a mut Claims<'c>,
    pub(crate) symbols: &'a Symbols,
    pub(crate) meter: &'a mut Meter,
}

/// A node's own size and its share of the tables, which double as they grow.
const BYTES_PER_NODE: usize = 200;

impl Search {
    pub(crate) fn new(order: Order, steps: &Steps, claims: &mut Claims) -> Self {
        let (nodes, trails, queue, taken) = Default::default();
        let mut search = Self { order, nodes, trails, queue, taken, bytes: 0 };
        for (phase, clause) in steps.starts(claims) {
            search.offer(
                Node { phase, pending: None, clause },
                Trail { length: 0, from: None },
                claims,
            );
        }
        search
    }

    /// Goes on until the meter has counted `share`. It seeks only texts shorter than `bound`.
    pub(crate) fn advance(
        &mut self,
        tools: &mut Tools,
        share: u64,
        bound: Option<usize>,
    ) -> Result<Progress, LimitReached> {
        while tools.meter.work() < share {
            let Some(Reverse(([least, ..], index))) = self.queue.pop() else {
                return Ok(Progress::Exhausted);
            };
            if self.order == Order::Shortest && bound.is_some_and(|it| least as usize >= it) {
                return Ok(Progress::Exhausted);
            }
            if self.take(index, tools.meter)? && self.expand(index, tools)? {
                return Ok(Progress::Found(self.text(index)));
            }
        }
        Ok(Progress::Unfinished)
    }

    /// Notes that the node is taken, unless it can be passed over.
    fn take(&mut self, index: u32, meter: &mut Meter) -> Result<bool, LimitReached> {
        let node = &self.nodes[index as usize];
        let (rest, failing) =
            node.clause.split_at(node.clause.partition_point(|it| !matches!(it, Claim::Fails(_))));
        let bit =
            |it: &Claim| if let Claim::Fails(thread) = it { 1 << (thread % u64::BITS) } else { 0 };
        let bits: u64 = failing.iter().fold(0, |bits, it| bits | bit(it));
        let alike = self.taken.entry(Node { clause: rest.into(), ..*node }).or_default();
        meter.spend(cost::ALLOCATION + cost::scan(alike.len()))?;
        for &(_, other) in alike.iter().filter(|it| it.0 & !bits == 0) {
            meter.spend(cost::STEP)?;
            if formula::is_within(&self.nodes[other as usize].clause[rest.len()..], failing) {
                return Ok(false);
            }
        }
        alike.push((bits, index));
        self.bytes += BYTES_PER_NODE;
        Ok(true)
    }

    /// Offers the node's successors, unless the text can end at it.
    fn expand(&mut self, index: u32, tools: &mut Tools) -> Result<bool, LimitReached> {
        let Tools { steps, claims, symbols, meter } = tools;
        let Node { phase, pending, clause } = self.nodes[index as usize].clone();
        let (tracked, future) =
            clause.split_at(clause.partition_point(|it| matches!(it, Claim::Tracked(_))));
        let (node, mut ways) = ((phase, steps.behind.past(tracked), future), Vec::new());
        let length = self.trails[index as usize].length + u32::from(pending.is_none());
        let fresh = symbols.told_apart_by(next_tests(phase, &clause, &claims.threads));
        for symbol in pending.into_iter().chain(fresh.filter(|_| pending.is_none())) {
            steps.ways_on(node, symbol, claims, meter, &mut ways)?;
            for (phase, mut clause) in ways.drain(..) {
                if symbol == Symbol::End && phase == Phase::Apart {
                    return Ok(true);
                } else if symbol != Symbol::End {
                    meter.spend(cost::LOOKUP + clause.len())?;
                    clause.retain(|it| *it >= Claim::Tracked(0));
                    if self.order == Order::Loose {
                        clause = loosened(clause, &mut claims.threads);
                    }
                    let next = Node { phase, pending: symbols.after(symbol), clause };
                    self.offer(next, Trail { length, from: Some((index, symbol)) }, claims);
                }
            }
            meter.hold(self.bytes + claims.bytes() + steps.behind.bytes)?;
        }
        Ok(false)
    }

    fn offer(&mut self, node: Node, trail: Trail, claims: &Claims) {
        let bytes = BYTES_PER_NODE + formula::bytes(&node.clause);
        let (index, is_new) = self.nodes.insert_full(node);
        if is_new {
            self.bytes += bytes;
            self.trails.push(trail);
        } else if trail.length >= self.trails[index].length {
            return;
        }
        self.trails[index] = trail;
        let (clause, threads) = (&self.nodes[index].clause, &claims.threads);
        let distance = |it: &Claim| match *it {
            Claim::Succeeds(id) => threads.program.distances.get(threads.get(id).state).copied(),
            _ => None,
        };
        let (to_go, claims) =
            (clause.iter().filter_map(distance).max().unwrap_or(0), clause.len() as u32);
        let priority = match self.order {
            Order::Shortest => [trail.length + to_go, to_go, claims],
            _ => [claims, to_go, trail.length],
        };
        self.queue.push(Reverse((priority, index as u32)));
    }

    fn text(&self, index: u32) -> String {
        let steps = std::iter::successors(self.trails[index as usize].from, |it| {
            self.trails[it.0 as usize].from
        });
        let chars = Vec::from_iter(
            steps.filter_map(|it| if let Symbol::Char(c, 0) = it.1 { Some(c) } else { None }),
        );
        chars.into_iter().rev().collect()
    }
}

/// What the next character may be tested for: by the claims, by a lookbehind, or by a match that starts there.
fn next_tests(phase: Phase, clause: &Clause, threads: &Threads) -> Tests {
    let program = threads.program;
    let starts = program.starts.iter().take(if phase == Phase::Apart { 0 } else { 2 });
    let own = clause.iter().filter_map(|it| Some(threads.get(it.thread()?).state));
    let states = own.chain(starts.chain(&program.lookbehinds).copied());
    states.filter_map(|it| program.tests.get(it)).fold(0, |all, it| all | it)
}

#[cfg(test)]
mod tests;
