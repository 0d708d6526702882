//! Transition tables: plain, Markdown or CSV, and those that we print.
//!
//! The header has a column for each character, and maybe one for ε. A row starts with its state,
//! marked `→` if it is the start and `*` if it accepts. A cell has a state, a set of them, or `-`.
//!
//! ```
//! use nerode_automata::Budget;
//!
//! let table = "
//!          a      b
//!     ->p  {p,q}  p
//!     *q   -      -";
//! let nfa = nerode_formats::table::read(table, None, Budget::default())?.nfa;
//! assert_eq!(nfa.edge_list().to_string(), "p p-a->p p-a->q p-b->p\nq\n");
//! # Ok::<(), nerode_formats::Error>(())
//! ```

pub(crate) mod cells;
pub(crate) mod state;

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use nerode_alphabet::CharSet;
use nerode_automata::NfaState;
use nerode_budget::{Budget, cost};

use self::cells::{Separator, has_bar, is_rule, undecorated};
use self::state::Marks;
use crate::draft::Draft;
use crate::facts::{self, Fact, fact, uncommented};
use crate::symbols::Symbol;
use crate::{Error, Loaded};

/// A cell of one byte takes a slice, a set of names and an edge.
const BYTES_PER_BYTE: usize = 24;

/// The last column of a table that we print, which only says where a state came from.
const NOTES: [&str; 3] = ["NFA states", "DFA states", "positions"];

/// Reads a table. If the course's `alphabet` is known and lacks `e`, a column `e` is ε.
pub fn read(text: &str, alphabet: Option<&CharSet>, budget: Budget) -> Result<Loaded, Error> {
    budget.check(nerode_budget::Stage::Parse, BYTES_PER_BYTE * text.len())?;
    // A `#` may be a letter or a state, so it starts a comment only if there is no table otherwise.
    read_page(text, &Page::of(text, false), alphabet, budget).or_else(|error| match error {
        Error::Invalid(_) if text.lines().any(|line| uncommented(line) != line) => {
            read_page(text, &Page::of(text, true), alphabet, budget)
        }
        _ => Err(error),
    })
}

fn read_page<'a>(
    text: &'a str,
    page: &Page<'a>,
    alphabet: Option<&'a CharSet>,
    budget: Budget,
) -> Result<Loaded, Error> {
    let separators = match page.caption {
        Some(_) => vec![Separator::WideSpace, Separator::Space],
        None => Separator::candidates(&page.lines),
    };
    // Each separator is tried. If none gives a table, the error is that of the one that got furthest.
    let mut failures = Vec::new();
    for separator in separators {
        let draft = Draft::new(text, alphabet, BYTES_PER_BYTE * text.len(), budget)?;
        let mut progress = 0;
        match (Attempt { page, separator, draft, progress: &mut progress }).read() {
            Err(error @ Error::Invalid(_)) => failures.push((progress, error)),
            outcome => return outcome,
        }
    }
    let furthest = failures.into_iter().min_by_key(|it| Reverse(it.0));
    Err(furthest.map_or_else(|| Error::unplaced("there is no table here"), |it| it.1))
}

/// Whether `text` has what a table has: our caption, a rule, a row with a start mark, or a line for the start.
#[doc(hidden)]
pub fn is_marked(text: &str) -> bool {
    let page = Page::of(opening(text), false);
    let has_start = |row: &str| {
        let row = row.trim_start_matches([' ', '\t', '|', '│', ',', ';', '"', '`']);
        [row.trim_start_matches("**"), row.trim_start_matches('$')].into_iter().any(|row| {
            let mut marks = Marks::default();
            marks.take(row);
            marks.starts
        })
    };
    page.caption.is_some()
        || page.facts.iter().any(|it| it.0 == Fact::Start)
        || opening(text).lines().any(|line| is_rule(line) && line.contains("---"))
        || text.lines().filter(|line| !line.trim().is_empty()).skip(1).any(has_start)
}

/// Whether `text` has a header and then rows of as many cells each.
#[doc(hidden)]
pub fn is_grid(text: &str) -> bool {
    let lines = Page::of(opening(text), true).lines;
    let is_even = |separator: Separator| {
        let widths: HashSet<_> =
            lines[1..].iter().map(|row| separator.cells(row, false).len()).collect();
        widths.len() == 1 && widths.iter().all(|&width| width > 2)
    };
    lines.len() > 2 && [Separator::Char(','), Separator::Space].into_iter().any(is_even)
}

/// Enough of a file to tell its kind.
fn opening(text: &str) -> &str {
    &text[..text.split_inclusive('\n').take(100).map(str::len).sum()]
}

/// The lines of a table, apart from what surrounds them.
struct Page<'a> {
    /// What our caption calls it: `NFA`, `DFA` or `Minimal DFA`.
    caption: Option<&'a str>,
    /// The header, and then the rows.
    lines: Vec<&'a str>,
    /// The whole class for each heading that we cut short, by its number from 1.
    classes: HashMap<usize, &'a str>,
    facts: Vec<(Fact, &'a str)>,
}

impl<'a> Page<'a> {
    fn of(text: &'a str, has_comments: bool) -> Self {
        let is_blank = |line: &str| line.chars().all(|c| c.is_whitespace() || ",;".contains(c));
        let mut lines: Vec<_> = text
            .lines()
            .map(|it| if has_comments { uncommented(it) } else { it })
            .filter(|line| !is_blank(line))
            .collect();
        let mut facts = Vec::new();
        let caption_of = |lines: &[&'a str]| {
            let (title, facts) = lines.first()?.split_once(": ")?;
            (title.ends_with("FA") && facts.contains(" state")).then(|| title.trim())
        };
        // Our own tables have no rules, and the row `_  -  -` would pass for one.
        if caption_of(&lines).is_none() {
            lines.retain(|line| fact(line).map(|it| facts.push(it)).is_none());
            // In Markdown, a heading or a sentence may stand above the table.
            if let Some(rule) = lines.iter().position(|line| is_rule(line) && has_bar(line)) {
                lines.drain(..rule.saturating_sub(1));
            }
            lines.retain(|line| !is_rule(line) && !line.starts_with("sep="));
        }
        let caption = caption_of(&lines);
        lines.drain(..usize::from(caption.is_some()));
        let mut classes = HashMap::new();
        while let Some((number, class)) = lines.last().and_then(|line| footnote(line)) {
            classes.insert(number, class);
            lines.pop();
        }
        Self { caption, lines, classes, facts }
    }
}

/// `0` for the heading `x = 0`, as books on circuits write it.
fn without_variable(heading: &str) -> &str {
    let is_word = |it: &str| !it.is_empty() && it.chars().all(char::is_alphanumeric);
    let parts = heading.split_once('=').map(|(name, value)| (name.trim(), value.trim()));
    parts.filter(|&(name, value)| is_word(name) && is_word(value)).map_or(heading, |it| it.1)
}

fn footnote(line: &str) -> Option<(usize, &str)> {
    let (number, class) = line.strip_prefix("Column ")?.split_once(" in full: ")?;
    Some((number.parse().ok()?, class))
}

/// A reading of the page with one separator.
struct Attempt<'p, 'a> {
    page: &'p Page<'a>,
    separator: Separator,
    draft: Draft<'a>,
    /// How many cells have made sense.
    progress: &'p mut usize,
}

struct Row<'a> {
    line: &'a str,
    marks: Marks,
    name: &'a str,
    cells: Vec<&'a str>,
}

impl<'a> Attempt<'_, 'a> {
    fn read(mut self) -> Result<Loaded, Error> {
        let [header, lines @ ..] = &self.page.lines[..] else {
            return Err(Error::unplaced("there is no table here"));
        };
        let rows = lines.iter().map(|line| self.row(line)).collect::<Result<Vec<_>, _>>()?;
        let mut headings = self.headings(header, rows.first());
        let has_notes = headings.pop_if(|last| NOTES.contains(last)).is_some();
        let columns = self.columns(&headings)?;
        // Or a title would pass for a header, and each whole line under it for a state's name.
        if columns.is_empty() && self.page.caption.is_none() {
            return Err(self
                .draft
                .error(header, "the first line must have a column for each character"));
        }

        let (mut exact, mut loose) = (HashMap::new(), HashMap::new());
        for row in &rows {
            self.check_width(row, columns.len() + usize::from(has_notes))?;
            let state = self.draft.builder.named_state(state::name(row.name));
            if exact.insert(state::name(row.name), state).is_some() {
                return Err(self.draft.error(row.name, &format!("{} has two rows", row.name)));
            }
            loose.entry(state::key(row.name)).or_insert(state);
            self.draft.starts.extend(row.marks.starts.then_some(state));
            if row.marks.accepts {
                self.draft.builder.accept(state);
            }
        }
        let find = |name| exact.get(&state::name(name)).or_else(|| loose.get(&state::key(name)));
        for (index, row) in rows.iter().enumerate() {
            for (symbols, &cell) in columns.iter().zip(&row.cells) {
                for to in self.targets(cell, |name| find(name).copied())? {
                    let from = NfaState::new(index);
                    symbols.iter().try_for_each(|symbol| self.draft.edge(from, symbol, to))?;
                }
                *self.progress += 1;
            }
        }
        let mut has_accepting = rows.iter().any(|row| row.marks.accepts);
        for &(fact, value) in &self.page.facts {
            if matches!(fact, Fact::Start | Fact::Accepting) {
                let states = self.targets(value, |name| find(name).copied())?;
                has_accepting |= fact == Fact::Accepting;
                match fact {
                    Fact::Start => self.draft.starts.extend(states),
                    _ => states.into_iter().for_each(|state| self.draft.builder.accept(state)),
                }
            }
        }
        if self.page.caption.is_none() && !has_accepting {
            self.draft.warn(header, "no row is marked with `*`, so no state accepts");
        }
        let mut loaded = self.draft.finish("no row is marked as the start, with `->` or `→`")?;
        let sets = columns.into_iter().flatten().filter_map(|symbol| match symbol {
            Symbol::Chars(set) => Some(set),
            Symbol::Epsilon => None,
        });
        loaded.nfa = loaded.nfa.with_columns(sets);
        Ok(loaded)
    }

    fn cells(&mut self, line: &'a str, is_header: bool) -> Result<Vec<&'a str>, Error> {
        self.draft.meter.spend(cost::LOOKUP * line.len())?;
        let mut cells = self.separator.cells(line, is_header);
        if matches!(self.separator, Separator::Char(_)) {
            for cell in &mut cells {
                let inside = cell.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
                *cell = inside.map_or(*cell, |it| if it == "\"\"" { &it[1..] } else { it.trim() });
            }
        }
        Ok(cells)
    }

    /// Marks may stand before the name, or in cells of their own.
    fn row(&mut self, line: &'a str) -> Result<Row<'a>, Error> {
        let (mut cells, mut marks) = (self.cells(line, false)?.into_iter(), Marks::default());
        let name = cells.by_ref().take(3).map(|cell| marks.take(cell)).find(|it| !it.is_empty());
        let name = name.ok_or_else(|| self.draft.error(line, "this row names no state"))?;
        Ok(Row { line, marks, name, cells: cells.map(undecorated).collect() })
    }

    /// The header without its corner, which may be empty, a word, or a letter such as `δ` or `Q`.
    fn headings(&mut self, header: &'a str, first: Option<&Row>) -> Vec<&'a str> {
        let cells = self.cells(header, true).unwrap_or_default().into_iter().map(undecorated);
        let mut cells: Vec<_> = cells.skip_while(|cell| cell.is_empty()).collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        let is_corner = |&cell: &&'a str| match cell {
            "δ" | "Δ" | "∂" => true,
            "Q" | "q" | "S" | "s" | "T" | "d" | "f" | "\\" | "/" => {
                first.is_some_and(|row| {
                    row.cells.iter().skip(cells.len() - 1).all(|it| it.is_empty())
                }) && !self.starts_with_empty_corner(header)
            }
            _ => crate::symbols::list(without_variable(cell), None, self.draft.meter.budget())
                .is_err(),
        };
        let corner = usize::from(cells.first().is_some_and(is_corner));
        cells.split_off(corner)
    }

    fn starts_with_empty_corner(&self, header: &str) -> bool {
        self.separator.cells(header, true).first().is_some_and(|cell| cell.is_empty())
    }

    fn columns(&mut self, headings: &[&'a str]) -> Result<Vec<Vec<Symbol>>, Error> {
        let (mut columns, mut seen) = (Vec::new(), HashSet::new());
        for (number, &heading) in (1..).zip(headings) {
            let label =
                self.page.classes.get(&number).copied().unwrap_or(without_variable(heading));
            let symbols = self.draft.symbols(label, heading)?;
            *self.progress += 1;
            if !seen.insert(symbols.clone()) {
                return Err(self.draft.error(heading, &format!("two columns read `{heading}`")));
            }
            columns.push(symbols);
        }
        Ok(columns)
    }

    /// A short row is an error: nothing says which of its cells is missing.
    fn check_width(&mut self, row: &Row, width: usize) -> Result<(), Error> {
        if row.cells.len() < width || row.cells[width..].iter().any(|cell| !cell.is_empty()) {
            let found = row.cells.iter().rposition(|it| !it.is_empty()).map_or(0, |last| last + 1);
            let message = format!(
                "the row of {} needs a cell for each column, {width} in all, and has {found}; `-` stands for no state",
                row.name
            );
            return Err(self.draft.error(row.line.trim_start(), &message));
        }
        *self.progress += width;
        Ok(())
    }

    /// In a table made by the subset construction, `{p,q}` is the name of one state.
    fn targets(
        &self,
        cell: &'a str,
        find: impl Fn(&'a str) -> Option<NfaState>,
    ) -> Result<Vec<NfaState>, Error> {
        let is_our_set = self.page.caption == Some("NFA") && cell.starts_with('{');
        let is_our_blank = cell.is_empty() || (self.page.caption.is_some() && cell == "-");
        if let Some(state) = find(cell).filter(|_| !is_our_set && !is_our_blank) {
            return Ok(vec![state]);
        }
        let unknown = |name| self.draft.error(name, &format!("the state {name} has no row"));
        // A name may have a space in it, or spaces may separate names.
        let parts = |name| if find(name).is_some() { vec![name] } else { facts::names(name) };
        let names = state::members(cell).into_iter().flat_map(parts);
        names.map(|name| find(name).ok_or_else(|| unknown(name))).collect()
    }
}
