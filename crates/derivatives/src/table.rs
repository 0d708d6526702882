//! All derivatives of a term, as a table. No search needs this; it shows what the states are.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use nerode_automata::Table;
use nerode_budget::{Budget, LimitReached, Stage};
use nerode_terms::{CellSet, Term};

use crate::Derivatives;
use crate::search::as_a_limit;

impl Derivatives {
    /// A row for each derivative of `term`, with its moves. `*` marks those that accept.
    pub fn table(&mut self, term: Term, budget: Budget) -> Result<String, LimitReached> {
        let mut meter = budget.meter(Stage::Terms);
        let mut states = IndexSet::from([term]);
        let (mut rows, mut choices) = (Vec::new(), Vec::new());
        while let Some(&state) = states.get_index(rows.len()) {
            self.choices(state, &mut choices, &mut meter).map_err(as_a_limit)?;
            let (blocks, mut moves) = (self.last_blocks().to_vec(), BTreeMap::new());
            for &(_, cell) in &choices {
                let next = self.derivative(state, cell, &mut meter).map_err(as_a_limit)?;
                if next != Term::EMPTY {
                    let label = moves.entry(states.insert_full(next).0).or_insert(CellSet::NONE);
                    *label = blocks
                        .iter()
                        .filter(|it| it.contains(cell))
                        .fold(*label, |all, &it| all | it);
                }
            }
            let shown = |(to, label)| format!("{} → {to}", self.terms.cells().chars(label));
            let row = [
                if self.terms[state].accepts_empty { "*".into() } else { String::new() },
                rows.len().to_string(),
                self.terms.show(state).to_string(),
                moves.into_iter().map(shown).collect::<Vec<_>>().join(", "),
            ];
            // The row, and its copy in the text.
            self.held += 2 * (size_of_val(&row) + row.iter().map(String::len).sum::<usize>());
            rows.push(row);
        }
        self.held = 0;
        let headings = ["", "state", "term", "moves"].map(String::from).to_vec();
        let cell = |row: usize, column: usize, text: &mut String| *text += &rows[row][column];
        Ok(Table::new(String::new(), headings, rows.len(), cell).to_string())
    }
}
