//! JSON with the arguments of Python's automata-lib, as its `DFA` and `NFA` take them.

use nerode_alphabet::CharSet;
use nerode_budget::Budget;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::{Map, Value};

use super::{States, decode, letter_epsilon};
use crate::draft::Draft;
use crate::symbols::Symbol;
use crate::{Error, Loaded};

#[derive(Deserialize)]
struct Keys {
    version: Option<IgnoredAny>,
    initial_state: Option<IgnoredAny>,
}

#[derive(Deserialize)]
struct File {
    states: Vec<Value>,
    input_symbols: Option<Vec<Value>>,
    /// For each state and symbol, a state or a list of them.
    transitions: Map<String, Value>,
    initial_state: Value,
    final_states: Vec<Value>,
    stack_symbols: Option<IgnoredAny>,
    tape_symbols: Option<IgnoredAny>,
}

/// A tree of `Value`s takes far more than its text.
const BYTES_PER_BYTE: usize = 64;

pub(super) fn is_meant(text: &str) -> bool {
    text.contains("\"initial_state\"")
        && serde_json::from_str::<Keys>(text)
            .is_ok_and(|it| it.version.is_none() && it.initial_state.is_some())
}

pub(super) fn read(text: &str, budget: Budget) -> Result<Loaded, Error> {
    let mut draft = Draft::new(text, None, BYTES_PER_BYTE * text.len(), budget)?;
    let file: File = decode(text)?;
    if file.stack_symbols.or(file.tape_symbols).is_some() {
        let message = "this machine has a stack or a tape, so it is no finite automaton";
        return Err(Error::unplaced(message));
    }
    let names = Vec::from_iter(file.states.iter().map(name));
    let states = States::of(&names, &mut draft.builder)?;
    let letter = |on: &str, place: &str| {
        on.parse::<char>().map_err(|_| {
            Error::unplaced(format!("{place} has \"{on}\", which is not one character"))
        })
    };
    draft.starts.push(states.get(&name(&file.initial_state), "\"initial_state\"")?);
    for accepting in &file.final_states {
        draft.builder.accept(states.get(&name(accepting), "\"final_states\"")?);
    }
    let letters =
        file.input_symbols.iter().flatten().map(|it| letter(&name(it), "\"input_symbols\""));
    let letters = letters.collect::<Result<Vec<_>, _>>()?;
    let alphabet: CharSet = letters.iter().copied().collect();

    let mut warning = None;
    for (from, moves) in &file.transitions {
        let place = format!("a transition of \"{from}\"");
        let moves = moves.as_object().ok_or_else(|| {
            Error::unplaced(format!("the transitions of \"{from}\" are no object"))
        })?;
        let from = states.get(from, "\"transitions\"")?;
        for (on, targets) in moves {
            let symbol = match on.as_str() {
                "" => Symbol::Epsilon,
                _ if file.input_symbols.is_some() && !alphabet.contains(letter(on, &place)?) => {
                    return Err(Error::unplaced(format!(
                        "{place} is on \"{on}\", which \"input_symbols\" lacks; the empty string is \"\""
                    )));
                }
                _ => Symbol::Chars(letter(on, &place)?.into()),
            };
            warning = warning.or_else(|| letter_epsilon(on, &place));
            for to in targets.as_array().map_or(std::slice::from_ref(targets), Vec::as_slice) {
                draft.edge(from, &symbol, states.get(&name(to), &place)?)?;
            }
        }
    }
    let nfa = draft.finish("")?.nfa.with_columns(letters.into_iter().map(CharSet::from));
    Ok(Loaded { nfa, starts: 1, warnings: warning.into_iter().collect() })
}

/// A state or a symbol may be a number, which is a string where it is a key.
fn name(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}
