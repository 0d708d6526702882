//! What a question asks of an answer's form.
//!
//! A missing edge counts as an edge to the dead state, as it does in JFLAP. So a DFA need not be
//! complete unless that is asked, and is minimal with its dead state or without.

use std::str::FromStr;

use nerode::automata::{Nfa, NfaState};
use nerode::minimize::minimize;
use nerode::subset::determinize;
use nerode::wording::{counted, example};
use nerode::{Budget, CharSet, Diagnostic, Error, Language, LimitReached};

/// A form that an answer must have, besides the right language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Requirement {
    /// No ε-edge, and at most one edge from a state on each character.
    Dfa,
    /// A DFA with the fewest states, over the alphabet if one is stated.
    Minimal,
    /// A pattern, and no automaton.
    Pattern,
    /// An automaton of any kind, and no pattern.
    Automaton,
    /// A DFA with an edge from every state on every letter.
    CompleteDfa,
}

impl FromStr for Requirement {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Ok(match name {
            "pattern" => Self::Pattern,
            "automaton" => Self::Automaton,
            "dfa" => Self::Dfa,
            "complete-dfa" => Self::CompleteDfa,
            "minimal" => Self::Minimal,
            _ => Err(Diagnostic::new(
                "the forms are pattern, automaton, dfa, complete-dfa and minimal",
            ))?,
        })
    }
}

/// All that a question asks besides the right language.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Form {
    pub(crate) requirement: Option<Requirement>,
    pub(crate) most_states: Option<usize>,
}

impl Form {
    /// What keeps `answer` from having the form, as the end of a sentence. A complete DFA reads all `letters`.
    pub(crate) fn flaw(
        self,
        answer: &Language,
        letters: &CharSet,
        is_right: bool,
        budget: Budget,
    ) -> Result<Option<String>, LimitReached> {
        let must_be = |what, is| Ok(Some(format!("the answer must be {what}, and this is {is}")));
        let drawn = match (answer.automaton(), self.requirement) {
            (Some(it), Some(Requirement::Pattern)) if it.is_grammar() => {
                return must_be("a pattern", "a grammar");
            }
            (Some(it), Some(_)) if it.is_grammar() => return must_be("an automaton", "a grammar"),
            (Some(_), Some(Requirement::Pattern)) => return must_be("a pattern", "an automaton"),
            (Some(drawn), _) => drawn,
            (None, None | Some(Requirement::Pattern)) if self.most_states.is_none() => {
                return Ok(None);
            }
            (None, None | Some(Requirement::Automaton)) => {
                return must_be("an automaton", "a pattern");
            }
            (None, _) => return must_be("a DFA", "a pattern"),
        };
        let (nfa, states) = (drawn.nfa(), drawn.drawn_states());
        let choice = || match drawn.drawn_starts() {
            starts @ 2.. => Some(format!("it has {starts} start states")),
            _ if states < nfa.state_count() => Some("an edge reads more than one character".into()),
            _ => nfa.states().find_map(|state| choice_at(nfa, state)),
        };
        if self.is_dfa()
            && let Some(why) = choice()
        {
            return Ok(Some(format!("it is not a DFA: {why}")));
        }
        if let Some(most) = self.most_states.filter(|&most| states > most) {
            return Ok(Some(format!(
                "it has {}, and may have at most {most}",
                counted(states, "state")
            )));
        }
        match self.requirement {
            Some(Requirement::CompleteDfa) => {
                Ok(nfa.states().find_map(|state| gap_at(nfa, state, letters)))
            }
            // The size of the smallest DFA for the wrong language would only mislead.
            Some(Requirement::Minimal) if is_right => surplus(answer, nfa, budget),
            _ => Ok(None),
        }
    }

    pub(crate) fn is_dfa(self) -> bool {
        matches!(
            self.requirement,
            Some(Requirement::Dfa | Requirement::CompleteDfa | Requirement::Minimal)
        )
    }
}

fn surplus(answer: &Language, nfa: &Nfa, budget: Budget) -> Result<Option<String>, LimitReached> {
    let drawn_states = nfa.state_count();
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
    let c = nfa.choice_at(state)?;
    Some(format!("state {name} has more than one edge on {}", example(&c.to_string())))
}

fn gap_at(nfa: &Nfa, state: NfaState, letters: &CharSet) -> Option<String> {
    let read =
        nfa.edges_from(state).iter().flat_map(|edge| nfa.chars(edge.label).ranges().to_vec());
    let c = CharSet::from_ranges(read).complement().intersection(letters).example()?;
    let name = nfa.shown_name(state);
    Some(format!("it is not complete: state {name} has no edge on {}", example(&c.to_string())))
}
