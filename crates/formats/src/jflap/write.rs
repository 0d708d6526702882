//! An automaton as a JFLAP file.

use std::collections::HashMap;
use std::fmt::{self, Display};

use indexmap::IndexSet;

use nerode_alphabet::{CharSet, is_visible};
use nerode_automata::{Edge, Nfa, NfaState};

use super::layout;
use crate::Error;

/// JFLAP's ranges count 16-bit units, so later characters each need an edge. This many is plenty.
const MOST_LISTED: usize = 256;

/// A range before an ε-edge is written letter by letter if it has at most this many.
const MOST_LISTED_BEFORE_EPSILON: usize = 26;

/// Where a picture has its states and the bends of its arrows, in pixels.
#[derive(Clone, Debug, Default)]
pub struct Placement {
    /// The centre of each state.
    pub centres: Vec<(usize, usize)>,
    /// The control point of each arrow that is a quadratic curve, by its two states.
    pub bends: HashMap<(NfaState, NfaState), (usize, usize)>,
}

/// The automaton as a file of type `fa`, laid out from left to right.
///
/// Fails for a label that XML or JFLAP cannot hold, such as `[^a]`.
pub fn write(nfa: &Nfa) -> Result<impl Display, Error> {
    write_placed(nfa, Placement { centres: layout::positions(nfa), ..Placement::default() })
}

/// Like [`write()`], with the layout of a picture.
pub fn write_placed(nfa: &Nfa, placement: Placement) -> Result<impl Display, Error> {
    for edge in nfa.edges() {
        let set = nfa.chars(edge.label);
        if !is_writable(&set) {
            return Err(Error::Unwritable(set.label()));
        }
    }
    Ok(Written(nfa, placement))
}

fn is_writable(set: &CharSet) -> bool {
    let in_xml = |c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..);
    let past_ranges = set.intersection(&('\u{fffe}'..=char::MAX).into());
    set.ranges().iter().all(|&(low, high)| in_xml(low) && in_xml(high))
        && past_ranges.len() <= MOST_LISTED
        && past_ranges.chars().all(in_xml)
}

/// The labels that together read `edge`, single characters and ranges, each with its target.
///
/// JFLAP's simulator takes no ε-closure after a range. So a range that an ε-edge follows is spelled
/// out, or else leads to each state of that closure itself.
fn reads(nfa: &Nfa, edge: &Edge) -> Vec<(String, NfaState)> {
    let is_before_epsilon = !nfa.epsilons_from(edge.to).is_empty();
    let most_listed = if is_before_epsilon { MOST_LISTED_BEFORE_EPSILON } else { 2 };
    let mut labels = Vec::new();
    for &(low, high) in nfa.chars(edge.label).ranges() {
        if (low..=high).nth(most_listed).is_some() && high <= '\u{fffd}' {
            labels.push(format!("[{low}-{high}]"));
        } else {
            // JFLAP takes any `[` for the start of a range.
            labels.extend(
                (low..=high).map(|c| if c == '[' { "[[-[]".into() } else { c.to_string() }),
            );
        }
    }
    let targets = |label: String| {
        let (mut states, mut done) = (IndexSet::from([edge.to]), 0);
        while let Some(&state) = states.get_index(done).filter(|_| label.starts_with('[')) {
            states.extend(nfa.epsilons_from(state).iter().map(|it| it.to));
            done += 1;
        }
        states.into_iter().map(move |state| (label.clone(), state))
    };
    labels.into_iter().flat_map(targets).collect()
}

struct Written<'a>(&'a Nfa, Placement);

impl Display for Written<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (nfa, Placement { centres, bends }) = (self.0, &self.1);
        f.write_str("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n")?;
        f.write_str("<structure>\n\t<type>fa</type>\n\t<automaton>\n")?;
        for (state, (x, y)) in nfa.states().zip(centres) {
            writeln!(
                f,
                "\t\t<state id=\"{}\" name=\"{}\">",
                state.index(),
                Escaped(&nfa.shown_name(state))
            )?;
            writeln!(f, "\t\t\t<x>{x}.0</x>\n\t\t\t<y>{y}.0</y>")?;
            if state == nfa.start() {
                f.write_str("\t\t\t<initial/>\n")?;
            }
            if nfa.is_accepting(state) {
                f.write_str("\t\t\t<final/>\n")?;
            }
            f.write_str("\t\t</state>\n")?;
        }
        for state in nfa.states() {
            let epsilons =
                nfa.epsilons_from(state).iter().map(|edge| ("<read/>".to_owned(), edge.to));
            let edges = nfa.edges_from(state).iter().flat_map(|edge| {
                reads(nfa, edge)
                    .into_iter()
                    .map(|(read, to)| (format!("<read>{}</read>", Escaped(&read)), to))
            });
            for (read, to) in epsilons.chain(edges) {
                writeln!(f, "\t\t<transition>\n\t\t\t<from>{}</from>", state.index())?;
                writeln!(f, "\t\t\t<to>{}</to>", to.index())?;
                if let Some((x, y)) = bends.get(&(state, to)) {
                    writeln!(f, "\t\t\t<controlx>{x}</controlx>\n\t\t\t<controly>{y}</controly>")?;
                }
                writeln!(f, "\t\t\t{read}\n\t\t</transition>")?;
            }
        }
        f.write_str("\t</automaton>\n</structure>\n")
    }
}

struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            _ if is_visible(c) && !"<>&\"".contains(c) => write!(f, "{c}"),
            _ => write!(f, "&#{};", u32::from(c)),
        })
    }
}
