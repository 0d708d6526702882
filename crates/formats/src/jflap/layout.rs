//! Places states for JFLAP where there is no picture to follow. Every edge is then straight.

use nerode_automata::Nfa;

const MARGIN: usize = 90;
const COLUMN: usize = 130;
const ROW: usize = 130;

/// A column for each distance from the start. Columns step down and up in threes, so that an edge
/// past a few states does not run through them.
pub(super) fn positions(nfa: &Nfa) -> Vec<(usize, usize)> {
    let mut is_placed = vec![false; nfa.state_count()];
    let (mut heights, mut positions) = (Vec::new(), vec![(0, 0); nfa.state_count()]);
    let mut queue = std::collections::VecDeque::new();
    // States that the start does not reach begin new searches in the first column.
    for root in [nfa.start()].into_iter().chain(nfa.states()) {
        queue.push_back((root, 0));
        while let Some((state, column)) = queue.pop_front() {
            if std::mem::replace(&mut is_placed[state.index()], true) {
                continue;
            }
            heights.resize(heights.len().max(column + 1), 0);
            let step = [0, 85, 35][column % 3];
            positions[state.index()] =
                (MARGIN + COLUMN * column, MARGIN + ROW * heights[column] + step);
            heights[column] += 1;
            queue.extend(nfa.epsilons_from(state).iter().map(|edge| (edge.to, column + 1)));
            queue.extend(nfa.edges_from(state).iter().map(|edge| (edge.to, column + 1)));
        }
    }
    positions
}
