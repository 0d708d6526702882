//! Hopcroft's algorithm (1971).
//!
//! The blocks start as the accepting states and the others. A splitter is a block that is used to
//! refine the rest: for each class, the states with an edge into it are separated from those without.
//!
//! After a split, only the smaller part need be used to split others: the larger is either still
//! waiting under the old number, or implied by the old block and the smaller part. So a state is
//! in a splitter at most log n times.

use nerode_automata::{Dfa, Grouped};
use nerode_budget::{LimitReached, Meter, cost};

use crate::partition::Partition;

/// The coarsest partition in which the states of a block accept the same strings.
pub(crate) fn refine(dfa: &Dfa, meter: &mut Meter) -> Result<Partition, LimitReached> {
    let classes = dfa.alphabet().len();
    let edges = dfa.states().flat_map(|from| {
        let row = dfa.row(from).iter().enumerate();
        row.map(move |(class, to)| (to.index() * classes + class, from.index() as u32))
    });
    let sources = Grouped::new(dfa.state_count() * classes, edges);

    let mut partition = Partition::new(dfa.state_count());
    let (mut waiting, mut splitter) = (Vec::new(), Vec::new());
    for state in dfa.states().filter(|&state| dfa.is_accepting(state)) {
        partition.mark(state.index() as u32);
    }
    partition.split(|new| waiting.push(new));
    while let Some(block) = waiting.pop() {
        // A copy, because the block may itself be split on the way.
        splitter.clear();
        splitter.extend_from_slice(partition.members(block));
        for class in 0..classes {
            for &state in &splitter {
                let sources = &sources[state as usize * classes + class];
                sources.iter().for_each(|&source| partition.mark(source));
                // One unit for the look-up, and one for each state marked.
                meter.spend(cost::ACCESS + sources.len())?;
            }
            partition.split(|new| waiting.push(new));
        }
    }
    Ok(partition)
}

#[cfg(test)]
mod tests {
    use nerode_automata::{Alphabet, DfaState};
    use nerode_budget::{Budget, Stage};

    use super::*;

    /// A chain makes refinement by rounds quadratic, and so too a Hopcroft that takes the wrong half.
    #[test]
    fn work_on_a_chain_stays_within_n_log_n() {
        let n = 1 << 14;
        let alphabet = Alphabet::partition(['a'], [], Budget::default()).unwrap();
        let next = (0..n).map(|i| DfaState::new((i + 1).min(n - 1))).collect();
        let dfa = Dfa::new(alphabet, next, (0..n).map(|i| i == n - 1).collect()).unwrap();
        let mut meter = Budget::default().meter(Stage::Minimize);
        assert_eq!(refine(&dfa, &mut meter).unwrap().block_count(), n);
        assert!(meter.work() <= 14 * n as u64);
    }
}
