//! Whether a language is finite: no loop on a way to acceptance reads a letter.

use nerode_automata::{Nfa, NfaState};
use nerode_budget::{Budget, LimitReached, Stage};

/// Whether `nfa` accepts only so many strings. It takes linear time.
pub fn is_finite(nfa: &Nfa, budget: Budget) -> Result<bool, LimitReached> {
    budget.check(Stage::Strings, 8 * nfa.bytes())?;
    let forward = nfa.trimmed();
    // Kosaraju's method. Taken by when a search leaves them, last first, each state reaches backward only those
    // that it has a loop with.
    let (mut left, mut marks) = (Vec::new(), vec![None; forward.state_count()]);
    search(&forward, forward.start(), &mut marks, &mut left);
    let (backward, mut loops) = (forward.reversed(), vec![None; forward.state_count() + 1]);
    for &state in left.iter().rev() {
        search(&backward, state, &mut loops, &mut Vec::new());
    }
    Ok(forward.edges().iter().all(|edge| loops[edge.from.index()] != loops[edge.to.index()]))
}

/// Marks the new states that `root` reaches with it, depth first, and lists each as it is `left`.
fn search(nfa: &Nfa, root: NfaState, marks: &mut [Option<NfaState>], left: &mut Vec<NfaState>) {
    let mut stack = vec![(root, false)];
    while let Some((state, is_done)) = stack.pop() {
        if is_done {
            left.push(state);
        } else if marks[state.index()].is_none() {
            marks[state.index()] = Some(root);
            stack.push((state, true));
            let silent = nfa.epsilons_from(state).iter().map(|edge| edge.to);
            stack.extend(
                silent
                    .chain(nfa.edges_from(state).iter().map(|edge| edge.to))
                    .map(|it| (it, false)),
            );
        }
    }
}
