//! Weaker clauses, for a proof about long counts. `program/counts.rs` says why they help.

use crate::formula::{Claim, Clause};
use crate::program::InCount;
use crate::thread::{Thread, Threads};

/// A weaker clause, with one place in long counts at most. That is where a thread must succeed and another is in
/// step with it, since a proof is likely to rest on those. Elsewhere a loop must succeed, and nothing need fail.
pub(crate) fn loosened(clause: Clause, threads: &mut Threads) -> Clause {
    let counts = &threads.program.counts;
    let in_count = |it: &Claim| {
        counts.get(&threads.get(it.thread()?).state).filter(|_| !matches!(it, Claim::Tracked(_)))
    };
    let places = Vec::from_iter(clause.iter().map(in_count));
    if places.iter().all(Option::is_none) {
        return clause;
    }
    let gaps = |own: usize| places.iter().flatten().map(move |it| it.left.abs_diff(own));
    let succeeding = clause.iter().zip(&places).filter(|it| matches!(it.0, Claim::Succeeds(_)));
    let kept = [0, 1].into_iter().find_map(|gap| {
        succeeding
            .clone()
            .filter_map(|it| Some((*it.1)?.left))
            .find(|&left| gaps(left).filter(|&it| it <= gap).count() > 1)
    });
    let weaker = |(claim, place): (Claim, Option<&InCount>)| match (claim, place) {
        (_, Some(place)) if kept.is_some_and(|it| it.abs_diff(place.left) <= 1) => Some(claim),
        (Claim::Succeeds(id), Some(place)) => {
            Some(Claim::Succeeds(threads.id(Thread { state: place.endless, ..threads.get(id) })))
        }
        (_, Some(_)) => None,
        (_, None) => Some(claim),
    };
    let mut clause = Vec::from_iter(clause.into_iter().zip(places).filter_map(weaker));
    clause.sort_unstable();
    clause.dedup();
    clause
}
