//! An automaton as a JFLAP file.

use std::fmt::{self, Display};

use nerode_alphabet::{CharSet, is_visible};
use nerode_automata::{Label, Nfa};

use super::layout;
use crate::Error;

/// JFLAP's ranges count 16-bit units, so later characters each need an edge. This many is plenty.
const MOST_LISTED: usize = 256;

/// The automaton as a file of type `fa`, laid out from left to right.
///
/// Fails for a label that XML or JFLAP cannot hold, such as `[^a]`.
pub fn write(nfa: &Nfa) -> Result<impl Display, Error> {
    for edge in nfa.edges() {
        let set = nfa.chars(edge.label);
        if !is_writable(&set) {
            return Err(Error::Unwritable(set.label()));
        }
    }
    Ok(Written(nfa))
}

fn is_writable(set: &CharSet) -> bool {
    let in_xml = |c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..);
    let past_ranges = set.intersection(&('\u{fffe}'..=char::MAX).into());
    set.ranges().iter().all(|&(low, high)| in_xml(low) && in_xml(high))
        && past_ranges.len() <= MOST_LISTED
        && past_ranges.chars().all(in_xml)
}

/// The labels that together read `label`: single characters, and ranges.
fn reads(nfa: &Nfa, label: Label) -> Vec<String> {
    let mut reads = Vec::new();
    for &(low, high) in nfa.chars(label).ranges() {
        if (low..=high).nth(2).is_some() && high <= '\u{fffd}' {
            reads.push(format!("[{low}-{high}]"));
        } else {
            // JFLAP takes any `[` for the start of a range.
            reads.extend(
                (low..=high).map(|c| if c == '[' { "[[-[]".into() } else { c.to_string() }),
            );
        }
    }
    reads
}

struct Written<'a>(&'a Nfa);

impl Display for Written<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nfa = self.0;
        f.write_str("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n")?;
        f.write_str("<structure>\n\t<type>fa</type>\n\t<automaton>\n")?;
        for (state, (x, y)) in nfa.states().zip(layout::positions(nfa)) {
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
                reads(nfa, edge.label)
                    .into_iter()
                    .map(|read| (format!("<read>{}</read>", Escaped(&read)), edge.to))
            });
            for (read, to) in epsilons.chain(edges) {
                writeln!(f, "\t\t<transition>\n\t\t\t<from>{}</from>", state.index())?;
                writeln!(f, "\t\t\t<to>{}</to>\n\t\t\t{read}\n\t\t</transition>", to.index())?;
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
