//! A construction a step at a time, as data for `walk.js`. The words are those of `show --steps`.

use nerode::automata::{Dfa, DfaState};
use nerode::minimize::{partitions, rounds};
use nerode::subset::Subsets;
use serde_json::{Value, json};

/// Nobody clicks through more, and each step has a set of states.
const MOST_MOVES: usize = 400;

/// The subset construction, from the NFA in the section `source` to the DFA in the section `id`.
pub(crate) fn subsets([source, id]: [&str; 2], subsets: &Subsets) -> Option<Value> {
    let dfa = Some(subsets.dfa()).filter(|it| is_short(it))?;
    let members = |state| Vec::from_iter(subsets.nfa_states(state).iter().map(|it| it.index()));
    let text = subsets.steps().to_string();
    let mut paragraphs = text.split("\n\n");
    let start = dfa.start();
    let mut steps =
        vec![json!({ "text": paragraphs.next()?, "lit": members(start), "to": start.index() })];
    for (from, paragraph) in dfa.states().zip(paragraphs) {
        let (heading, moves) = paragraph.split_once('\n').unwrap_or_default();
        for (class, (&to, line)) in dfa.row(from).iter().zip(moves.lines()).enumerate() {
            steps.push(json!({
                "text": format!("{heading}\n{line}"), "lit": members(to),
                "from": from.index(), "column": class, "to": to.index(),
            }));
        }
    }
    let legend = "The next state is the set of NFA states that a letter leads to (move), with all that \
                  ε-edges lead to from there (ε-closure). That set is lit in the NFA. It accepts if one \
                  of its states does.";
    let title = "the subset construction";
    Some(json!({ "id": id, "source": source, "title": title, "legend": legend, "steps": steps }))
}

/// Minimization of the `dfa` in the section `source`, in which a state is drawn as those of `drawn`.
pub(crate) fn minimization(
    [source, id]: [&str; 2],
    dfa: &Dfa,
    drawn: impl Fn(DfaState) -> Vec<usize>,
) -> Option<Value> {
    let text = is_short(dfa).then(|| format!("\n{}", rounds(dfa)))?;
    let partitions = Vec::from_iter(partitions(dfa));
    // In a round, a block is new if its first state was not the first of a block before.
    let leaving = partitions.windows(2).map(|pair| {
        let new = pair[1].iter().filter(|block| pair[0].iter().all(|old| old[0] != block[0]));
        Vec::from_iter(new.flatten().copied())
    });
    let accepting = Vec::from_iter(dfa.states().filter(|&it| dfa.is_accepting(it)));
    let lit = [accepting].into_iter().chain(leaving).chain([Vec::new()]);
    let step = |(round, lit): (&str, Vec<DfaState>)| {
        let lit = Vec::from_iter(lit.into_iter().flat_map(&drawn));
        json!({ "text": format!("Round {}", round.trim_end()), "lit": lit })
    };
    let steps = Vec::from_iter(text.split("\nRound ").skip(1).zip(lit).map(step));
    let legend = "A block of states splits if a letter leads its states to different blocks. Those that \
                  split off are lit, and then the blocks are numbered anew. Each block that is left at the \
                  end is one state of the minimal DFA.";
    let title = "the minimization";
    Some(json!({ "id": id, "source": source, "title": title, "legend": legend, "steps": steps }))
}

fn is_short(dfa: &Dfa) -> bool {
    dfa.state_count() * dfa.alphabet().len() <= MOST_MOVES
}
