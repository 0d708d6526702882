//! Our JSON: `{"version", "states", "start", "accept", "transitions": [{"from", "on", "to"}]}`.
//!
//! `on` is `""` for ε, one character, or a bracket class in `regex` syntax. A file with
//! the keys of automata-lib or of the Finite State Machine Designer is read too.

mod automata_lib;
mod designer;
mod spacing;

use std::collections::{HashMap, HashSet};
use std::fmt::{self, Display};

use nerode_alphabet::CharSet;
use nerode_automata::{Label, Nfa, NfaBuilder, NfaState};
use nerode_budget::{Budget, Stage, cost};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[doc(hidden)]
pub use self::spacing::{each, spaced};
use crate::{Error, Loaded, Position, Remark, symbols};

/// The version that [`write()`] gives, and the newest that [`read`] knows.
pub const VERSION: u64 = 1;

/// Reads an automaton. Keys that the format does not have are ignored.
pub fn read(text: &str, budget: Budget) -> Result<Nfa, Error> {
    Ok(load(text, budget)?.nfa)
}

/// Like [`read`], with warnings.
pub fn load(text: &str, budget: Budget) -> Result<Loaded, Error> {
    load_over(text, None, budget)
}

/// Like [`load`]. In a drawing's labels, `e` is ε if the course's `alphabet` is known and lacks it.
pub fn load_over(text: &str, alphabet: Option<&CharSet>, budget: Budget) -> Result<Loaded, Error> {
    if designer::is_meant(text) {
        return designer::read(text, alphabet, budget);
    }
    let mut meter = budget.meter(Stage::Parse);
    meter.hold(24 * text.len())?;
    if automata_lib::is_meant(text) {
        return automata_lib::read(text, budget);
    }
    // First the version alone, so that a later format is refused as such and not by some detail.
    let Header { version } = decode(text)?;
    if version.as_f64().or_else(|| version.as_str()?.parse().ok()) != Some(VERSION as f64) {
        let message =
            format!("this file has version {version}, and only version {VERSION} is known");
        return Err(Error::unplaced(message));
    }
    let file: File = decode(text)?;

    let (mut builder, mut warning) = (NfaBuilder::default(), None);
    let states = States::of(&file.states, &mut builder)?;
    for name in &file.accept {
        builder.accept(states.get(name, "\"accept\"")?);
    }
    for (number, Transition { from, on, to }) in (1_usize..).zip(&file.transitions) {
        let place = format!("transition {number}");
        let (from, to) = (states.get(from, &place)?, states.get(to, &place)?);
        if on.is_empty() {
            builder.epsilon(from, to);
        } else {
            let set = characters(on, &place, budget)?;
            warning = warning.or_else(|| letter_epsilon(on, &place));
            meter.spend(cost::ALLOCATION + cost::LOOKUP * set.ranges().len())?;
            builder.class_edge(from, &set, to);
        }
        meter.hold(builder.bytes())?;
    }
    let nfa = builder.build(states.get(&file.start, "\"start\"")?);
    Ok(Loaded { nfa, starts: 1, warnings: warning.into_iter().collect() })
}

/// The states of a file, by name.
struct States<'a>(HashMap<&'a str, NfaState>);

impl<'a> States<'a> {
    fn of(names: &'a [String], builder: &mut NfaBuilder) -> Result<Self, Error> {
        let mut states = HashMap::new();
        for name in names {
            if states.insert(name.as_str(), builder.named_state(name)).is_some() {
                return Err(Error::unplaced(format!("\"states\" lists \"{name}\" twice")));
            }
        }
        Ok(Self(states))
    }

    fn get(&self, name: &str, place: &str) -> Result<NfaState, Error> {
        let unknown = || Error::unplaced(format!("{place} names the unknown state \"{name}\""));
        self.0.get(name).copied().ok_or_else(unknown)
    }
}

/// The warning for an `ε` or `λ`, which in JSON is a letter like any other.
fn letter_epsilon(on: &str, place: &str) -> Option<Remark> {
    let message = || format!("{place} is on the letter \"{on}\"; the empty string is \"\"");
    matches!(on, "ε" | "ϵ" | "λ").then(|| Remark::new(&message(), None))
}

/// The automaton as JSON, a transition a line. A name that repeats gets a `#` and a number.
pub fn write(nfa: &Nfa) -> impl Display {
    Written(nfa)
}

#[derive(Deserialize)]
#[serde(expecting = "an object with the keys version, states, start, accept and transitions")]
struct Header {
    /// Other programs may write it as `1.0` or `"1"`.
    version: serde_json::Value,
}

#[derive(Deserialize, Serialize)]
struct File<Names = Vec<String>, Transitions = Vec<Transition>> {
    #[serde(skip_deserializing)]
    version: u64,
    states: Names,
    start: String,
    accept: Names,
    transitions: Transitions,
}

#[derive(Deserialize, Serialize)]
#[serde(expecting = "an object with the keys from, on and to")]
struct Transition {
    from: String,
    on: String,
    to: String,
}

fn decode<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    serde_json::from_str(text).map_err(|error| {
        let (line, column) = (error.line(), error.column());
        let message = error.to_string();
        let cause =
            message.strip_suffix(&format!(" at line {line} column {column}")).unwrap_or(&message);
        Error::invalid(
            &format!("not an automaton in JSON: {cause}"),
            Some(Position { line, column: column.max(1) }),
        )
    })
}

fn characters(on: &str, place: &str, budget: Budget) -> Result<CharSet, Error> {
    let fault = |cause: &dyn Display| Error::unplaced(format!("{place} is on \"{on}\": {cause}"));
    let other = || fault(&"this must be \"\" for ε, one character, or one class in brackets");
    if let Ok(c) = on.parse::<char>() {
        return Ok(c.into());
    }
    if !on.starts_with('[') {
        return Err(other());
    }
    symbols::class(on, budget)?.map_err(|error| error.map_or_else(other, |it| fault(&it)))
}

struct Written<'a>(&'a Nfa);

impl Display for Written<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nfa = self.0;
        let names = distinct_names(nfa);
        let name = |state: NfaState| names[state.index()].clone();
        let edges_from = |from| {
            let epsilons = nfa.epsilons_from(from).iter().map(|edge| (String::new(), edge.to));
            let edges = nfa.edges_from(from).iter().map(|edge| match edge.label {
                Label::Char(c) => (c.to_string(), edge.to),
                Label::Set(id) => (nfa.sets()[id].bracketed(), edge.to),
            });
            epsilons.chain(edges).map(move |(on, to)| Transition {
                from: name(from),
                on,
                to: name(to),
            })
        };
        let (states, accept) =
            (&names, &Vec::from_iter(nfa.accepting().iter().map(|&it| name(it))));
        let transitions = each(nfa.states().flat_map(edges_from));
        let file = File { version: VERSION, states, start: name(nfa.start()), accept, transitions };
        writeln!(f, "{}", spaced(file, &["", "transitions"]))
    }
}

/// Each state's name. JFLAP lets names repeat, but here they are the ids.
fn distinct_names(nfa: &Nfa) -> Vec<String> {
    let mut taken = HashSet::new();
    let distinct = |state: NfaState| {
        let mut name = nfa.name(state);
        while !taken.insert(name.clone()) {
            name = format!("{name}#{}", state.index()).into();
        }
        name.into_owned()
    };
    nfa.states().map(distinct).collect()
}
