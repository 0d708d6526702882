//! One arrow for each pair of states, with a label that a person can read.

use std::collections::BTreeMap;

use nerode_alphabet::CharSet;
use nerode_automata::{Nfa, NfaState};

/// Up to this many letters are listed as a textbook does. More are written as a class.
const MOST_LISTED: usize = 4;

/// Each state that `from` has an edge to, with the label of all those edges.
pub(crate) fn arrows_from(
    nfa: &Nfa,
    from: NfaState,
) -> impl Iterator<Item = (NfaState, String)> + use<> {
    let mut labels: BTreeMap<_, _> =
        nfa.epsilons_from(from).iter().map(|edge| (edge.to, vec!["ε".to_owned()])).collect();
    for (set, to) in nfa.merged_edges_from(from) {
        let items = labels.entry(to).or_default();
        if set.len() <= MOST_LISTED && (set.len() == 1 || !set.contains(',')) {
            items.extend(set.chars().map(|c| CharSet::from(c).label()));
        } else {
            items.push(set.label());
        }
    }
    labels.into_iter().map(|(to, items)| (to, items.join(", ")))
}

/// The name of `state`, cut to what a circle can hold.
pub(crate) fn short_name(nfa: &Nfa, state: NfaState) -> String {
    const LONGEST: usize = 16;
    let name = nfa.shown_name(state);
    match name.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name,
    }
}
