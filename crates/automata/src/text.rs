//! Automata as transition tables.

use std::fmt::{self, Display, Write};

use nerode_alphabet::{Alphabet, visible};
use nerode_budget::{Budget, LimitReached};

use crate::dfa::Name;
use crate::names::{Names, in_cell};
use crate::{Dead, Dfa, DfaState, Nfa, NfaState, Table, braced};

/// A caption lists this many accepting states. The table marks them all.
const ACCEPTING_LISTED: usize = 32;

impl Nfa {
    /// The transition table: a column for each class, and one for ε.
    pub fn table(&self, budget: Budget) -> Result<Table<'_>, LimitReached> {
        self.table_as(false, budget)
    }

    /// The same, but in the form of a DFA's table if the automaton is deterministic.
    #[doc(hidden)]
    pub fn plainest_table(&self, budget: Budget) -> Result<Table<'_>, LimitReached> {
        self.table_as(self.is_deterministic(), budget)
    }

    fn table_as(&self, is_dfa: bool, budget: Budget) -> Result<Table<'_>, LimitReached> {
        let (alphabet, names) = (self.alphabet(budget)?, Names::of(self));
        let accepting = self.accepting().iter().map(|&state| names.in_cell(state));
        let title = if is_dfa { "DFA" } else { "NFA" };
        let caption = caption(title, self.state_count(), names.in_cell(self.start), accepting);
        let headings = headings(&alphabet).chain((!is_dfa).then(|| "ε".to_owned())).collect();
        let examples: Vec<_> = alphabet.ids().map(|id| alphabet.example(id)).collect();
        let table = Table::new(caption, headings, self.state_count(), move |row, column, text| {
            let state = NfaState::new(row);
            let mut targets: Vec<_> = match column.checked_sub(2).map(|it| examples.get(it)) {
                None if column == 1 => return text.push_str(&names.in_cell(state)),
                None => return text.push_str(marks(state == self.start, self.is_accepting(state))),
                Some(Some(&c)) => {
                    let edges = self.edges_from(state).iter();
                    edges.filter(|edge| self.reads(edge.label, c)).map(|edge| edge.to).collect()
                }
                Some(None) => self.epsilons_from(state).iter().map(|edge| edge.to).collect(),
            };
            targets.sort_unstable();
            targets.dedup();
            *text += &match targets[..] {
                [] => "-".into(),
                [only] if is_dfa => names.in_cell(only),
                _ if self.names.is_empty() => self.braced(targets),
                _ => braced(targets.into_iter().map(|it| names.in_cell(it))),
            };
        });
        Ok(table.with_classes(&alphabet))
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
        let accepting = self.states().filter(|&it| self.is_accepting(it)).map(|it| self.cell(it));
        let caption = caption(title, listed.len(), self.cell(self.start()), accepting);
        let note_heading = (!heading.is_empty()).then(|| heading.to_owned());
        let headings = headings(self.alphabet()).chain(note_heading).collect();
        Table::new(caption, headings, listed.len(), move |row, column, text| {
            let state = listed[row];
            // Writing to a `String` cannot fail.
            let _ = match column {
                0 => text.write_str(marks(state == self.start(), self.is_accepting(state))),
                1 => write!(text, "{}", self.cell(state)),
                _ => match self.row(state).get(column - 2) {
                    Some(&to) if Some(to) == hidden => text.write_char('-'),
                    Some(&to) => write!(text, "{}", self.cell(to)),
                    None => text.write_str(&note(state)),
                },
            };
        })
        .with_classes(self.alphabet())
    }

    fn cell(&self, state: DfaState) -> Name {
        self.given_name(state).map_or_else(|| self.own_name(state), |it| Name::Given(in_cell(it)))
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
