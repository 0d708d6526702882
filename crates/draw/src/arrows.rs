//! One arrow for each pair of states, with a label that a person can read.

use std::collections::BTreeMap;

use nerode_alphabet::CharSet;
use nerode_automata::{Nfa, NfaState};

/// Up to this many letters are listed as a textbook does. More are written as a class.
const MOST_LISTED: usize = 4;

/// Each state that `from` has an edge to, with the label of all those edges. `class` writes a set.
pub(crate) fn arrows_from(
    nfa: &Nfa,
    from: NfaState,
    class: fn(&CharSet) -> String,
) -> impl Iterator<Item = (NfaState, String)> + use<> {
    let mut labels: BTreeMap<_, _> =
        nfa.epsilons_from(from).iter().map(|edge| (edge.to, vec!["ε".to_owned()])).collect();
    for (set, to) in nfa.merged_edges_from(from) {
        let items = labels.entry(to).or_default();
        if set.len() <= MOST_LISTED && (set.len() == 1 || !set.contains(',')) {
            items.extend(set.chars().map(|c| CharSet::from(c).label()));
        } else {
            items.push(class(&set));
        }
    }
    labels.into_iter().map(|(to, items)| (to, items.join(", ")))
}

/// The name of `state` as the lines in its circle. A long list is broken after its commas.
pub(crate) fn name_lines(nfa: &Nfa, state: NfaState) -> Vec<String> {
    const LONGEST_UNBROKEN: usize = 7;
    const LONGEST: usize = 16;
    const MOST_LINES: usize = 4;
    let (name, mut lines) = (nfa.shown_name(state), vec![String::new()]);
    let length = name.chars().count();
    let width = if length <= LONGEST_UNBROKEN { length } else { (2 * length).isqrt() + 2 };
    for part in name.split_inclusive(',') {
        let last = lines.len() - 1;
        let is_full = lines[last].chars().count() + part.chars().count() > width;
        if is_full && !lines[last].is_empty() && lines.len() < MOST_LINES {
            lines.push(part.into());
        } else {
            lines[last] += part;
        }
    }
    let cut = |line: String| match line.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    };
    lines.into_iter().map(cut).collect()
}
