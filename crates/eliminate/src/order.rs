//! The order of elimination, which can change the result's length exponentially.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use nerode_budget::{LimitReached, cost};

use crate::expr::{Exprs, Id};
use crate::graph::Graph;

/// What the search for a better order may spend on one automaton: about a tenth of a second.
const SEARCH_WORK: u64 = 30_000_000;

/// Past this the search could try too few orders to matter.
const MOST_STATES_SEARCHED: usize = 100;

pub(crate) struct Elimination {
    pub(crate) order: Vec<usize>,
    /// `None` is the empty language.
    pub(crate) result: Option<Id>,
    pub(crate) len: u64,
}

/// `None` if the labels grow longer than a bound on the way.
type Attempt = Result<Option<Elimination>, LimitReached>;

/// A good order.
pub(crate) fn best(graph: &Graph, bound: u64, exprs: &mut Exprs) -> Attempt {
    let Some(mut best) = lightest_first(graph.clone(), bound, exprs)? else {
        return Ok(None);
    };
    let n = best.order.len();
    if n > MOST_STATES_SEARCHED {
        return Ok(Some(best));
    }
    // Move one state to another place in the order, for as long as that helps.
    let until = exprs.meter.work() + SEARCH_WORK;
    let moves = (0..n)
        .rev()
        .flat_map(|from| (0..n).rev().filter(move |&to| to != from).map(move |to| (from, to)));
    let mut tried_in_vain = 0;
    for (from, to) in moves.cycle() {
        if tried_in_vain == n * (n - 1) || exprs.meter.work() > until {
            break;
        }
        let mut order = best.order.clone();
        let state = order.remove(from);
        order.insert(to, state);
        tried_in_vain += 1;
        if let Some(better) =
            follow(graph.clone(), order, 2 * best.len, exprs)?.filter(|it| it.len < best.len)
        {
            (best, tried_in_vain) = (better, 0);
        }
    }
    Ok(Some(best))
}

fn lightest_first(mut graph: Graph, bound: u64, exprs: &mut Exprs) -> Attempt {
    let n = graph.start();
    let mut heap: BinaryHeap<_> =
        (0..n).map(|state| Reverse((graph.weight(state, exprs), state))).collect();
    let (mut order, mut gone) = (Vec::new(), vec![false; n]);
    while let Some(Reverse((weight, state))) = heap.pop() {
        // A state whose weight has changed is in the heap again, under its new one.
        if gone[state] || weight != graph.weight(state, exprs) {
            continue;
        }
        let neighbours: Vec<_> =
            graph.sources(state).chain(graph.targets(state)).filter(|&it| it < n).collect();
        graph.eliminate(state, exprs)?;
        if graph.total() > bound {
            return Ok(None);
        }
        gone[state] = true;
        order.push(state);
        heap.extend(neighbours.into_iter().map(|it| Reverse((graph.weight(it, exprs), it))));
        exprs.meter.hold(exprs.bytes() + 2 * graph.bytes() + 48 * heap.len())?;
    }
    Ok(Some(outcome(&graph, order, exprs)))
}

fn follow(mut graph: Graph, order: Vec<usize>, bound: u64, exprs: &mut Exprs) -> Attempt {
    exprs.meter.spend(cost::ALLOCATION * order.len())?;
    for &state in &order {
        graph.eliminate(state, exprs)?;
        if graph.total() > bound + 4 * order.len() as u64 {
            return Ok(None);
        }
    }
    Ok(Some(outcome(&graph, order, exprs)))
}

fn outcome(graph: &Graph, order: Vec<usize>, exprs: &Exprs) -> Elimination {
    let result = graph.label(graph.start(), graph.end());
    Elimination { order, result, len: result.map_or(0, |id| exprs.len(id)) }
}
