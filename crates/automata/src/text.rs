//! The text forms of automata: transition tables and edge listings.

use std::fmt::{self, Display, Write};

use nerode_alphabet::{Alphabet, ClassId, spelled, visible};
use nerode_budget::{Budget, LimitReached};

use crate::{Dead, Dfa, DfaState, Label, Nfa, NfaState, Table, braced};

/// A caption lists this many accepting states. The table marks them all.
const ACCEPTING_LISTED: usize = 32;

impl Nfa {
    /// The transition table: a column for each class, and one for ε.
    pub fn table(&self, budget: Budget) -> Result<Table<'_>, LimitReached> {
        let alphabet = self.alphabet(budget)?;
        let accepting = self.accepting().iter().map(|&state| self.shown_name(state));
        let caption = caption("NFA", self.state_count(), self.shown_name(self.start), accepting);
        let headings = headings(&alphabet).chain(["ε".to_owned()]).collect();
        Ok(Table::new(caption, headings, self.state_count(), move |row, column, text| {
            let state = NfaState::new(row);
            let mut targets: Vec<_> = match column {
                0 => return text.push_str(marks(state == self.start, self.is_accepting(state))),
                1 => return text.push_str(&self.shown_name(state)),
                _ if column - 2 < alphabet.len() => {
                    let c = alphabet.example(ClassId::new(column - 2));
                    let edges = self.edges_from(state).iter();
                    edges.filter(|edge| self.reads(edge.label, c)).map(|edge| edge.to).collect()
                }
                _ => self.epsilons_from(state).iter().map(|edge| edge.to).collect(),
            };
            targets.sort_unstable();
            targets.dedup();
            if targets.is_empty() { text.push('-') } else { text.push_str(&self.braced(targets)) }
        }))
    }

    /// A line for each state, with its edges, where `~` is ε: `3 3-~->0 3-a->3`.
    pub fn edge_list(&self) -> impl Display {
        EdgeList(self)
    }

    /// The names of `states` as a set: `{0,1,3}`.
    pub fn braced(&self, states: impl IntoIterator<Item = NfaState>) -> String {
        if self.names.is_empty() {
            return braced(states.into_iter().map(NfaState::index));
        }
        braced(states.into_iter().map(|state| self.shown_name(state)))
    }

    /// The name of `state`, safe to print.
    pub fn shown_name(&self, state: NfaState) -> String {
        visible(&self.name(state)).to_string()
    }
}

impl Dfa {
    /// The transition table.
    pub fn table(&self, dead: Dead) -> Table<'_> {
        self.annotated_table("DFA", dead, "", |_| String::new())
    }

    /// The transition table under another title, with a last column of notes on each state.
    #[doc(hidden)]
    pub fn annotated_table<'a>(
        &'a self,
        title: &str,
        dead: Dead,
        heading: &str,
        note: impl Fn(DfaState) -> String + 'a,
    ) -> Table<'a> {
        let (listed, hidden) = (self.listed(dead).collect::<Vec<_>>(), self.hidden(dead));
        let accepting = self.states().filter(|&it| self.is_accepting(it)).map(|it| self.name(it));
        let caption = caption(title, listed.len(), self.name(self.start()), accepting);
        let note_heading = (!heading.is_empty()).then(|| heading.to_owned());
        let headings = headings(self.alphabet()).chain(note_heading).collect();
        Table::new(caption, headings, listed.len(), move |row, column, text| {
            let state = listed[row];
            // Writing to a `String` cannot fail.
            let _ = match column {
                0 => text.write_str(marks(state == self.start(), self.is_accepting(state))),
                1 => write!(text, "{}", self.name(state)),
                _ => match self.row(state).get(column - 2) {
                    Some(&to) if Some(to) == hidden => text.write_char('-'),
                    Some(&to) => write!(text, "{}", self.name(to)),
                    None => text.write_str(&note(state)),
                },
            };
        })
    }
}

/// The transition table.
impl Display for Nfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.table(Budget::default()) {
            Ok(table) => table.fmt(f),
            Err(_) => self.edge_list().fmt(f),
        }
    }
}

/// The transition table, with the dead state.
impl Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.table(Dead::Shown).fmt(f)
    }
}

fn caption(
    title: &str,
    states: usize,
    start: impl Display,
    mut accepting: impl Iterator<Item = impl Display>,
) -> String {
    let listed = braced(accepting.by_ref().take(ACCEPTING_LISTED));
    let plural = if states == 1 { "" } else { "s" };
    let caption = format!("{title}: {states} state{plural}, start {start}, accepting {listed}");
    match accepting.count() {
        0 => caption,
        more => format!("{caption} and {more} more"),
    }
}

fn headings(alphabet: &Alphabet) -> impl Iterator<Item = String> {
    let classes = alphabet.ids().map(|id| alphabet.class(id).label());
    [String::new(), "state".to_owned()].into_iter().chain(classes)
}

fn marks(is_start: bool, is_accepting: bool) -> &'static str {
    match (is_start, is_accepting) {
        (true, true) => "→*",
        (true, false) => "→",
        (false, true) => "*",
        (false, false) => "",
    }
}

struct EdgeList<'a>(&'a Nfa);

impl Display for EdgeList<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nfa = self.0;
        for state in nfa.states() {
            let name = nfa.shown_name(state);
            f.write_str(&name)?;
            for edge in nfa.epsilons_from(state) {
                write!(f, " {name}-~->{}", nfa.shown_name(edge.to))?;
            }
            for edge in nfa.edges_from(state) {
                // Spaces part the edges, so none may stand in a label.
                let label = match edge.label {
                    Label::Char(c) => spelled(c, "~\\[ ").to_string(),
                    Label::Set(id) => nfa.sets[id].bracketed().replace(' ', r"\x20"),
                };
                write!(f, " {name}-{label}->{}", nfa.shown_name(edge.to))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
