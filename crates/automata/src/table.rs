//! A table whose cells are made on demand, so that a million rows print in constant memory.

use std::fmt::{self, Display, Write};

use nerode_alphabet::Alphabet;
use unicode_width::UnicodeWidthStr;

type Cell<'a> = Box<dyn Fn(usize, usize, &mut String) + 'a>;

/// A caption, headings and rows. It displays as aligned text.
pub struct Table<'a> {
    caption: String,
    headings: Vec<String>,
    rows: usize,
    cell: Cell<'a>,
    /// Whole lines to print under the rows.
    footnotes: String,
}

/// Widths are taken from about this many rows, evenly spread.
const ROWS_MEASURED: usize = 1024;

/// One long cell does not widen its whole column.
const WIDEST_COLUMN: usize = 60;

impl<'a> Table<'a> {
    /// A table in which `cell(row, column, text)` appends a cell's text.
    pub fn new(
        caption: String,
        headings: Vec<String>,
        rows: usize,
        cell: impl Fn(usize, usize, &mut String) + 'a,
    ) -> Self {
        Self { caption, headings, rows, cell: Box::new(cell), footnotes: String::new() }
    }

    /// Spells out under the table each class that its heading cuts short, so that it can be read back.
    pub(crate) fn with_classes(self, alphabet: &Alphabet) -> Self {
        let classes = (1..).zip(alphabet.ids().map(|id| alphabet.class(id)));
        let cut = classes.filter(|(_, class)| class.is_label_cut());
        let footnotes = cut.map(|(number, class)| format!("Column {number} in full: {class}\n"));
        Self { footnotes: footnotes.collect(), ..self }
    }

    /// The line above the table.
    pub fn caption(&self) -> &str {
        &self.caption
    }

    /// The heading of each column.
    pub fn headings(&self) -> &[String] {
        &self.headings
    }

    /// The cells, row by row.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<String>> {
        (0..self.rows).map(|row| {
            let mut cells = vec![String::new(); self.headings.len()];
            cells.iter_mut().enumerate().for_each(|(column, text)| (self.cell)(row, column, text));
            cells
        })
    }

    /// The last column is never padded, so it is not measured.
    fn widths(&self) -> Vec<usize> {
        let mut widths: Vec<_> = self.headings.iter().map(|heading| heading.width()).collect();
        let padded = widths.len().saturating_sub(1);
        let mut text = String::new();
        for row in
            (0..self.rows).rev().step_by(self.rows / ROWS_MEASURED + 1).chain(0..self.rows.min(1))
        {
            for (column, width) in widths[..padded].iter_mut().enumerate() {
                text.clear();
                (self.cell)(row, column, &mut text);
                *width = (*width).max(text.width().min(WIDEST_COLUMN));
            }
        }
        widths
    }
}

impl Display for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.caption.is_empty() {
            writeln!(f, "{}", self.caption)?;
        }
        let (widths, mut line) = (self.widths(), String::new());
        let mut write_row = |cell: &dyn Fn(usize, &mut String)| {
            line.clear();
            let mut padding = 0;
            for (column, width) in widths.iter().enumerate() {
                line.extend(std::iter::repeat_n(' ', padding));
                let start = line.len();
                cell(column, &mut line);
                let text = &line[start..];
                padding = 2 + width.saturating_sub(if text.is_ascii() {
                    text.len()
                } else {
                    text.width()
                });
            }
            f.write_str(line.trim_end_matches(' '))?;
            f.write_char('\n')
        };
        write_row(&|column, line| line.push_str(&self.headings[column]))?;
        (0..self.rows)
            .try_for_each(|row| write_row(&|column, line| (self.cell)(row, column, line)))?;
        f.write_str(&self.footnotes)
    }
}

impl fmt::Debug for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

/// The way every table writes a set of states: `{0,1,3}`.
#[doc(hidden)]
pub fn braced(members: impl IntoIterator<Item = impl Display>) -> String {
    let mut text = String::from("{");
    for (i, member) in members.into_iter().enumerate() {
        // Writing to a `String` cannot fail.
        let _ = write!(text, "{}{member}", if i > 0 { "," } else { "" });
    }
    text + "}"
}
