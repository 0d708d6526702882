//! Intersection and complement of guarded automata.
//!
//! A guard depends only on the text and the position, never on the path. So the two sides of a
//! product cross their guards independently, and a complement can ask about each guard in turn.

use indexmap::IndexSet;
use nerode_budget::{LimitReached, Meter, cost};
use rustc_hash::FxBuildHasher;

use crate::guarded::{Closer, Guard, Guarded, Step};
use crate::labels::Labels;

/// The product. Nothing is determinized, so it is at most quadratic.
pub(crate) fn intersect(
    sides: [&Guarded; 2],
    labels: &mut Labels,
    meter: &mut Meter,
) -> Result<Guarded, LimitReached> {
    let mut closers = sides.map(Closer::new);
    let mut pairs = IndexSet::<_, FxBuildHasher>::default();
    pairs.insert(sides.map(|side| side.start));
    let mut product = Guarded::default();
    while let Some(&pair) = pairs.get_index(product.state_count()) {
        let mut accepts = true;
        let mut edges = [Vec::new(), Vec::new()];
        for side in [0, 1] {
            let (closure, work) = closers[side].close(vec![pair[side]], |_| false);
            meter.spend(work)?;
            accepts &= closure.iter().any(|&state| sides[side].accepts(state));
            edges[side]
                .extend(closure.iter().flat_map(|&state| sides[side].edges_from(state)).copied());
        }
        let from = product.add_state(accepts);
        for &(step, to) in edges[1].iter().filter(|edge| matches!(edge.0, Step::Guard(_))) {
            product.add_edge(from, step, pairs.insert_full([pair[0], to]).0);
        }
        for &(step, left_to) in &edges[0] {
            if let Step::Guard(_) = step {
                product.add_edge(from, step, pairs.insert_full([left_to, pair[1]]).0);
            }
            let Step::Read(left) = step else { continue };
            for &(step, right_to) in &edges[1] {
                let Step::Read(right) = step else { continue };
                let mut shared = labels.classes(left).to_vec();
                meter.spend(cost::LOOKUP + shared.len())?;
                shared.retain(|class| labels.classes(right).binary_search(class).is_ok());
                if !shared.is_empty() {
                    let to = pairs.insert_full([left_to, right_to]).0;
                    product.add_edge(from, Step::Read(labels.intern(shared)), to);
                }
            }
            meter.hold(product.bytes() + labels.bytes() + 56 * pairs.len())?;
        }
    }
    Ok(product)
}

/// The subset construction with acceptance turned round. A state is a subset, and the guards that
/// have been settled at this position; it reads only when none that it could cross is unsettled.
pub(crate) fn complement(
    automaton: &Guarded,
    labels: &mut Labels,
    meter: &mut Meter,
) -> Result<Guarded, LimitReached> {
    let mut closer = Closer::new(automaton);
    let mut states = IndexSet::<(Vec<usize>, Vec<Guard>), FxBuildHasher>::default();
    let mut held = 0;
    let mut intern =
        |states: &mut IndexSet<_, _>, members, settled: Vec<Guard>, meter: &mut Meter| {
            let (subset, work) = closer.close(members, |guard| settled.contains(&guard));
            let bytes = 128 + size_of_val(&subset[..]) * 2 + size_of_val(&settled[..]);
            let (index, is_new) = states.insert_full((subset, settled));
            held += if is_new { bytes + 256 } else { 0 };
            meter.spend(work).and(meter.hold(held)).map(|()| index)
        };
    intern(&mut states, vec![automaton.start], Vec::new(), meter)?;

    let mut result = Guarded::default();
    while let Some((subset, settled)) = states.get_index(result.state_count()).cloned() {
        let edges = || subset.iter().flat_map(|&state| automaton.edges_from(state));
        let unsettled = edges().find_map(|edge| match edge.0 {
            Step::Guard(guard) if settled.iter().all(|it| it.assertion != guard.assertion) => {
                Some(guard.assertion)
            }
            _ => None,
        });
        let from = result
            .add_state(unsettled.is_none() && !subset.iter().any(|&it| automaton.accepts(it)));
        if let Some(assertion) = unsettled {
            for guard in [true, false].map(|holds| Guard { assertion, holds }) {
                let to =
                    intern(&mut states, subset.clone(), [&settled[..], &[guard]].concat(), meter)?;
                result.add_edge(from, Step::Guard(guard), to);
            }
            continue;
        }
        let mut targets = vec![Vec::new(); labels.alphabet.len()];
        for &(step, to) in edges() {
            if let Step::Read(label) = step {
                labels.classes(label).iter().for_each(|class| targets[class.index()].push(to));
            }
        }
        let mut moves = Vec::new();
        for (class, members) in labels.alphabet.ids().zip(targets) {
            moves.push((intern(&mut states, members, Vec::new(), meter)?, class));
        }
        for (label, to) in labels.by_target(moves) {
            result.add_edge(from, Step::Read(label), to);
        }
        meter.hold(result.bytes() + labels.bytes())?;
    }
    Ok(result)
}
