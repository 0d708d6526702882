//! A list of transitions, with lines for the start and the accepting states.
//!
//! ```
//! use nerode_automata::Budget;
//!
//! let text = "Start: p\nAccept: q\np a p\nδ(p, b) = {p, q}\nq -c-> q";
//! let nfa = nerode_formats::transitions::read(text, None, Budget::default())?.nfa;
//! assert_eq!(nfa.edge_list().to_string(), "p p-a->p p-b->p p-b->q\nq q-c->q\n");
//! # Ok::<(), nerode_formats::Error>(())
//! ```

use std::collections::{HashMap, HashSet};

use nerode_alphabet::CharSet;
use nerode_automata::NfaState;
use nerode_budget::Budget;

use crate::draft::Draft;
use crate::facts::{self, Fact, fact};
use crate::table::cells::split;
use crate::table::state;
use crate::{Error, Loaded};

/// A line of six bytes takes its slices, two names and an edge.
const BYTES_PER_BYTE: usize = 48;

const ARROWS: [&str; 5] = ["->", "→", "⟶", "=>", "="];
const FUNCTIONS: [&str; 7] = ["δ", "Δ", "∂", "delta", r"\delta", "d", ""];

struct Transition<'a> {
    from: &'a str,
    label: &'a str,
    /// One state, or a set of them.
    to: &'a str,
}

/// Reads a list. If the course's `alphabet` is known and lacks `e`, a label `e` is ε.
pub fn read(text: &str, alphabet: Option<&CharSet>, budget: Budget) -> Result<Loaded, Error> {
    let draft = Draft::new(text, alphabet, BYTES_PER_BYTE * text.len(), budget)?;
    let (mut stated, mut transitions) = (Vec::new(), Vec::new());
    for line in facts::lines(text) {
        if let Some(fact) = fact(line) {
            stated.push(fact);
            continue;
        }
        for part in parts(line) {
            let expected = "expected a transition such as `p a q`, `p -a-> q` or `δ(p, a) = q`, or a line such as `start: p`";
            transitions.push(transition(part).ok_or_else(|| draft.error(part, expected))?);
        }
    }

    let sources = transitions.iter().map(|it| key(it.from)).collect();
    let mut list = List { draft, states: HashMap::new(), sources };
    for (_, value) in stated.iter().filter(|it| it.0 == Fact::States) {
        list.states_in(value)?;
    }
    let are_declared = !list.states.is_empty();
    let mut known = list.sources.clone();
    known.extend(
        stated.iter().filter(|it| it.0 != Fact::Alphabet).flat_map(|it| list.names(it.1)).map(key),
    );
    for Transition { from, label, to } in &transitions {
        let mut names = list.names(to).into_iter().chain([*from]);
        if let Some(name) = names.find(|it| are_declared && !list.states.contains_key(&key(it))) {
            return Err(list.draft.error(name, &format!("{name} is not among the states")));
        }
        // Some programs write the label last: `0 1 a`.
        if known.contains(&key(label)) && to.chars().count() == 1 && !known.contains(&key(to)) {
            let message =
                format!("`{label}` is a state and `{to}` is none; the label goes in the middle");
            return Err(list.draft.error(label, &message));
        }
        let from = list.state(from)?;
        for to in list.states_in(to)? {
            list.draft.arrow([from, to], label, label)?;
        }
    }
    for &(fact, value) in stated.iter().filter(|it| matches!(it.0, Fact::Start | Fact::Accepting)) {
        for name in list.names(value) {
            if !transitions.is_empty() && !list.states.contains_key(&key(name)) {
                list.draft.warn(name, "this state is in no transition");
            }
            let state = list.state(name)?;
            if fact == Fact::Start {
                list.draft.starts.push(state)
            } else {
                list.draft.builder.accept(state)
            }
        }
    }
    list.draft.finish_marked(["add a line such as `start: p`", "add a line such as `accept: q`"])
}

/// Whether `text` has a line for the start or two transitions with signs, and else mostly transitions. A table
/// of two letters may look so too.
pub fn is_likely(text: &str) -> bool {
    let lines = facts::lines(text).take(100);
    let has_start = lines.clone().any(|line| fact(line).is_some_and(|it| it.0 == Fact::Start));
    let others = Vec::from_iter(lines.filter(|line| fact(line).is_none()).flat_map(parts));
    let has_sign = |line: &&&str| {
        ["δ(", "delta(", "-> ", "→ "].iter().any(|it| line.contains(it))
            && !line.starts_with(['-', '→'])
    };
    let well_formed = Vec::from_iter(others.iter().filter(|it| transition(it).is_some()));
    let is_header = others.first().is_some_and(|it| {
        transition(it).is_none_or(|it| ["δ", "state", "State"].contains(&it.from))
    });
    let with_signs = well_formed.iter().filter(|it| has_sign(it)).count();
    (has_start && !is_header)
        || (with_signs > usize::from(!has_start) && 2 * with_signs > others.len())
}

struct List<'a> {
    draft: Draft<'a>,
    states: HashMap<String, NfaState>,
    sources: HashSet<String>,
}

impl<'a> List<'a> {
    /// After a subset construction, `{p,q}` is the name of one state.
    fn names(&self, text: &'a str) -> Vec<&'a str> {
        if self.sources.contains(&key(text)) { vec![text] } else { facts::names(text) }
    }

    fn states_in(&mut self, text: &'a str) -> Result<Vec<NfaState>, Error> {
        self.names(text).into_iter().map(|name| self.state(name)).collect()
    }

    fn state(&mut self, name: &str) -> Result<NfaState, Error> {
        if let Some(&state) = self.states.get(&key(name)) {
            return Ok(state);
        }
        let state = self.draft.state(name)?;
        self.states.insert(key(name), state);
        Ok(state)
    }
}

/// What `q0`, `q_0` and `q₀` share.
fn key(name: &str) -> String {
    let digit = |c: char| "₀₁₂₃₄₅₆₇₈₉".chars().zip('0'..).find(|it| it.0 == c).map_or(c, |it| it.1);
    state::key(&String::from_iter(name.chars().filter(|c| !"_$".contains(*c)).map(digit)))
}

/// The transitions of a line. It may have several of `δ(p, a) = q`.
fn parts(line: &str) -> Vec<&str> {
    let line = line.strip_prefix("- ").unwrap_or(line);
    let starts = line.match_indices("δ(").map(|it| it.0).filter(|&at| at > 0);
    let ends = Vec::from_iter([0].into_iter().chain(starts).chain([line.len()]));
    ends.windows(2).map(|it| line[it[0]..it[1]].trim().trim_end_matches([',', ';', '.'])).collect()
}

fn transition(text: &str) -> Option<Transition<'_>> {
    // The last arrow, since a label may be `=` or `-`.
    let arrow =
        ARROWS.iter().find_map(|it| text.rsplit_once(it)).filter(|it| !it.0.trim().is_empty());
    let found = arrow.and_then(|(head, tail)| with_arrow(head.trim(), tail.trim())).or_else(|| {
        let (from, rest) = first_field(inside(text).unwrap_or(text))?;
        let (label, to) =
            match rest.rsplit_once('{').filter(|it| !it.0.is_empty() && it.1.ends_with('}')) {
                Some((label, _)) => (label, &rest[label.len()..]),
                None => rest.rsplit_once([' ', '\t', ','])?,
            };
        // `a b c d` is a row of a table, and `p a,b q` a transition.
        let label = without_comma(label);
        (label.contains(',') || !label.contains([' ', '\t'])).then_some(Transition {
            from,
            label,
            to,
        })
    });
    let has_arrow =
        |name: &str| ARROWS.iter().any(|it| name.contains(it)) || name.starts_with(['*', '>', '|']);
    found.filter(|it| {
        [it.from, it.label, it.to].iter().all(|it| !it.is_empty())
            && !has_arrow(it.from)
            && !has_arrow(it.to)
            && !ARROWS[..4].contains(&it.label)
    })
}

/// `p -a-> q`, `p -> q : a`, or `δ(p, a) = q` with or without its `δ` and parentheses.
fn with_arrow<'a>(head: &'a str, to: &'a str) -> Option<Transition<'a>> {
    let arguments = FUNCTIONS.iter().find_map(|name| inside(head.strip_prefix(name)?.trim_start()));
    let dashed =
        head.split_once(['-', '—']).filter(|it| arguments.is_none() && !it.0.contains(','));
    let dashed = dashed.map(|(from, rest)| (from.trim(), rest.trim_matches(['-', '—', ' '])));
    let (from, label, to) = match (dashed, to.split_once(':').or(to.split_once(" on "))) {
        (Some((from, label)), _) if !label.is_empty() => (from, inside(label).unwrap_or(label), to),
        (dashed, Some((to, label))) => (dashed.map_or(head, |it| it.0), label.trim(), to.trim()),
        _ => first_field(arguments.unwrap_or(head)).map(|(from, label)| (from, label, to))?,
    };
    Some(Transition { from, label, to })
}

/// The name that `text` starts with, and what follows the space or comma after it.
fn first_field(text: &str) -> Option<(&str, &str)> {
    let first = *split(text, true, &|c| c == ',' || c.is_whitespace()).first()?;
    let rest = text[first.len()..].trim();
    Some((first, rest.strip_prefix(',').filter(|it| !it.trim().is_empty()).unwrap_or(rest).trim()))
}

fn inside(text: &str) -> Option<&str> {
    Some(text.strip_prefix('(')?.strip_suffix(')')?.trim())
}

fn without_comma(label: &str) -> &str {
    label.trim().strip_suffix(',').filter(|it| !it.is_empty()).unwrap_or(label).trim()
}
