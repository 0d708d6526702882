//! States' names as tables and listings write them, so that a reader can tell where each ends.

use std::borrow::Cow;
use std::collections::HashSet;

use nerode_alphabet::{is_visible, quoted};

use crate::{Nfa, NfaState};

/// The names of an NFA's states, made distinct. JFLAP lets them repeat.
pub(crate) struct Names<'a> {
    nfa: &'a Nfa,
    repeats: HashSet<NfaState>,
}

impl<'a> Names<'a> {
    pub(crate) fn of(nfa: &'a Nfa) -> Self {
        let mut taken = HashSet::new();
        let named = nfa.states().filter(|_| !nfa.names.is_empty());
        Self { nfa, repeats: named.filter(|&state| !taken.insert(nfa.name(state))).collect() }
    }

    pub(crate) fn distinct(&self, state: NfaState) -> Cow<'a, str> {
        let name = self.nfa.name(state);
        if self.repeats.contains(&state) {
            format!("{name}#{}", state.index()).into()
        } else {
            name
        }
    }

    /// For a table, whose cells end at two spaces.
    pub(crate) fn in_cell(&self, state: NfaState) -> String {
        in_cell(&self.distinct(state))
    }

    /// For a listing, whose words end at any space.
    pub(crate) fn in_word(&self, state: NfaState) -> String {
        let name = self.distinct(state);
        if name.contains(' ') { in_quotes(&name) } else { in_cell(&name) }
    }
}

/// `name` as it is, or as a JSON string if it could be taken for a mark, a list or several cells.
pub(crate) fn in_cell(name: &str) -> String {
    let mut depth = 0;
    let is_one_item = name.chars().all(|c| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        is_visible(c) && c != '"' && depth >= i32::from(c == ',')
    });
    let is_plain = name.starts_with(|c: char| c.is_alphanumeric() || "([{_".contains(c))
        && !name.ends_with([' ', '*', '∗'])
        && !name.contains("  ");
    if is_one_item && depth == 0 && is_plain { name.into() } else { in_quotes(name) }
}

fn in_quotes(name: &str) -> String {
    quoted(name).to_string().replace(' ', r"\u0020")
}

impl Nfa {
    /// Each state's name. One that an earlier state has too gets a `#` and its number.
    pub fn distinct_names(&self) -> Vec<Cow<'_, str>> {
        let names = Names::of(self);
        self.states().map(|state| names.distinct(state)).collect()
    }
}
