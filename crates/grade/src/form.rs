//! What a question asks of an automaton's form.
//!
//! A missing edge counts as an edge to the dead state, as it does in JFLAP. So a DFA need not be
//! complete, and is minimal with its dead state or without.

use nerode::automata::{Nfa, NfaState};
use nerode::minimize::minimize;
use nerode::subset::determinize;
use nerode::wording::{counted, example};
use nerode::{Budget, CharSet, Language, LimitReached};

/// A form that an answer must have, besides the right language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Requirement {
    /// No ε-edge, and at most one edge from a state on each character.
    Dfa,
    /// A DFA with the fewest states, over the alphabet if one is stated.
    Minimal,
}

/// What keeps `answer` from having the form, as the end of a sentence.
pub(crate) fn flaw(
    answer: &Language,
    requirement: Requirement,
    is_right: bool,
    budget: Budget,
) -> Result<Option<String>, LimitReached> {
    let Some(drawn) = answer.automaton() else {
        return Ok(Some("the answer must be a DFA, and this is a pattern".into()));
    };
    let (nfa, drawn_states) = (drawn.nfa(), drawn.drawn_states());
    let why = match nfa.states().find_map(|state| choice_at(nfa, state)) {
        _ if drawn_states < nfa.state_count() => {
            Some("an edge reads more than one character".into())
        }
        choice => choice,
    };
    if let Some(why) = why {
        return Ok(Some(format!("it is not a DFA: {why}")));
    }
    // The size of the smallest DFA for the wrong language would only mislead.
    if requirement == Requirement::Dfa || !is_right {
        return Ok(None);
    }
    // An edge outside the alphabet is never taken, so it justifies no state.
    let nfa = answer.options().alphabet().map_or_else(|| nfa.clone(), |it| nfa.restricted_to(it));
    let subsets = determinize(&nfa, budget)?;
    let minimal = minimize(subsets.dfa(), budget)?;
    // The dead state counts only if the student drew one, and is not just the empty subset.
    let is_drawn =
        |dead| minimal.block(dead).iter().any(|&state| !subsets.nfa_states(state).is_empty());
    let fewest = minimal.dfa().state_count()
        - usize::from(minimal.dfa().dead().is_some_and(|it| !is_drawn(it)));
    Ok((drawn_states > fewest).then(|| {
        format!(
            "it is not minimal: it has {}, and {fewest} would do",
            counted(drawn_states, "state")
        )
    }))
}

fn choice_at(nfa: &Nfa, state: NfaState) -> Option<String> {
    let name = nfa.shown_name(state);
    if !nfa.epsilons_from(state).is_empty() {
        return Some(format!("state {name} has an ε-edge"));
    }
    let mut read = CharSet::empty();
    for (set, _) in nfa.merged_edges_from(state) {
        if let Some(c) = read.intersection(&set).example() {
            return Some(format!(
                "state {name} has more than one edge on {}",
                example(&c.to_string())
            ));
        }
        read = read.union(&set);
    }
    None
}
