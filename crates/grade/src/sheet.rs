//! A class's CSV file, as spreadsheets and course systems write it.
//!
//! The header is the first row that has both columns, under whichever separator gives such a row.

use std::collections::HashSet;

use csv::StringRecord;
use nerode::budget::Stage;
use nerode::wording::shortened;
use nerode::{Budget, Diagnostic, Error, Place};

/// The rows of a class's CSV file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sheet {
    /// A submission for each row that is not empty.
    pub submissions: Vec<Submission>,
    /// What the teacher should look at, such as a repeated id.
    pub warnings: Vec<Diagnostic>,
}

/// One student's answer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Submission {
    /// Who gave it.
    pub id: String,
    /// Its text, or why its row cannot be trusted. The error converts to a [`Mark`](crate::Mark).
    pub answer: Result<String, Error>,
}

impl Sheet {
    /// Reads the text of the file `name`. `columns` are the headings of the id and of the answer.
    pub fn read(name: &str, text: &str, columns: [&str; 2], budget: Budget) -> Result<Self, Error> {
        read(text, name, columns, budget)
    }
}

const SEPARATORS: [u8; 4] = *b",;\t|";

/// How far down the header is sought.
const MOST_TITLE_ROWS: usize = 50;

/// Put after the text, which has no NUL. If it does not come back as a row, a quote was left open.
const LAST_ROW: &str = "\0";

/// What a row takes besides its text: its submission, its mark and its line in the report.
const BYTES_PER_ROW: usize = 400;

struct Header {
    separator: u8,
    row: usize,
    cells: StringRecord,
    id: usize,
    answer: usize,
}

fn read(text: &str, name: &str, columns: [&str; 2], budget: Budget) -> Result<Sheet, Error> {
    let mut warnings = Vec::new();
    let headers =
        SEPARATORS.into_iter().filter_map(|separator| find_header(text, separator, columns));
    let header =
        headers.min_by_key(|header| header.row).ok_or_else(|| no_header(text, name, columns))?;
    // `id, answer`: the file puts a space after each separator, which is then no part of a cell.
    let is_padded = header.cells.iter().skip(1).all(|cell| cell.starts_with(' '));
    let text =
        if is_padded { unpadded(text, header.separator) } else { text.to_owned() } + LAST_ROW;

    for column in [header.id, header.answer].map(|index| key(&header.cells[index])) {
        if header.cells.iter().filter(|&cell| key(cell) == column).count() > 1 {
            let message = Diagnostic::new(format_args!(
                "two columns are called `{column}`; the first is used"
            ));
            warnings.push(message.at(Place::new(name, None)));
        }
    }

    let (mut submissions, mut ids, mut bytes) = (Vec::new(), HashSet::new(), 2 * text.len());
    let mut records = records(&text, header.separator).skip(header.row + 1).peekable();
    while let Some(record) = records.next().filter(|record| !record.iter().eq([LAST_ROW])) {
        let start = |record: &StringRecord| {
            record.position().map_or((0, 1), |it| (it.byte() as usize, it.line() as usize))
        };
        // A record starts where the last one ended, which is before any empty lines.
        let (offset, line) = start(&record);
        let written = &text[offset..records.peek().map_or(text.len(), |next| start(next).0)];
        let line = line + written.len() - written.trim_start_matches('\n').len();
        let at_row = |title: &str| Diagnostic::new(title).at(Place::new(name, Some((line, 1))));

        let has_stray_quote = has_stray_quote(written, header.separator);
        if written.ends_with(LAST_ROW) || (has_stray_quote && written.trim().contains('\n')) {
            return Err(at_row("a quote opens in this row and is never closed").into());
        }
        if record.iter().all(|cell| cell.trim().is_empty())
            || record.iter().map(key).eq(header.cells.iter().map(key))
        {
            continue;
        }
        let (id, answer) = (record.get(header.id).unwrap_or_default(), record.get(header.answer));
        if id.trim().is_empty() {
            warnings.push(at_row("this row has no id"));
        } else if !ids.insert(id.to_owned()) {
            warnings.push(at_row(&format!(
                "the id {} is repeated; each row is marked",
                shortened(id, 60)
            )));
        }
        match answer {
            None => warnings.push(at_row("this row ends before the answer's column")),
            Some(answer) if answer.trim().contains('\n') => {
                warnings.push(at_row("this row's answer runs over several lines"))
            }
            Some(_) => {}
        }
        let answer = if has_stray_quote || header.is_cut(&record) {
            let message = Diagnostic::new(format_args!(
                "line {line} of the sheet does not split into the header's cells"
            ));
            Err(Error::from(message.help(
                "a cell with a separator or a quote goes in quotes, with its own quotes doubled",
            )))
        } else {
            Ok(answer.unwrap_or_default().to_owned())
        };
        submissions.push(Submission { id: id.to_owned(), answer });
        bytes += BYTES_PER_ROW + record.as_slice().len();
        budget.check(Stage::Parse, bytes)?;
    }
    Ok(Sheet { submissions, warnings })
}

impl Header {
    /// Whether the answer in `record` was cut in two at a separator that had no quotes around it.
    fn is_cut(&self, record: &StringRecord) -> bool {
        let has_text = |cell: &str| !cell.trim().is_empty();
        let is_last_named = !self.cells.iter().skip(self.answer + 1).any(has_text);
        let expected = if is_last_named { self.answer + 1 } else { self.cells.len() };
        let cell = |index| {
            record.get(index).unwrap_or_default().trim_matches(|c: char| c.is_ascii_digit())
        };
        let splits_a_count =
            cell(self.answer).ends_with('{') && cell(self.answer + 1).starts_with('}');
        splits_a_count || record.iter().skip(expected).any(has_text)
    }
}

/// Whether text follows the quote that closes a cell. The csv crate would join it on without a word.
fn has_stray_quote(row: &str, separator: u8) -> bool {
    let ends_a_cell = |byte| byte == separator || byte == b'\n';
    let (mut in_quotes, mut at_cell_start, mut just_closed) = (false, true, false);
    for byte in row.bytes() {
        if just_closed && byte != b'"' && !ends_a_cell(byte) {
            return true;
        }
        let is_quote = byte == b'"' && (in_quotes || at_cell_start || just_closed);
        just_closed = is_quote && in_quotes;
        in_quotes ^= is_quote;
        at_cell_start = !in_quotes && ends_a_cell(byte);
    }
    false
}

fn records(text: &str, separator: u8) -> impl Iterator<Item = StringRecord> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    // The text is valid UTF-8 in memory, and rows may have any length, so no error is left.
    reader.into_records().map_while(|record| record.ok())
}

fn find_header(text: &str, separator: u8, [id, answer]: [&str; 2]) -> Option<Header> {
    records(text, separator).take(MOST_TITLE_ROWS).enumerate().find_map(|(row, cells)| {
        let column = |name| {
            cells
                .iter()
                .position(|it| it == name)
                .or_else(|| cells.iter().position(|it| key(it) == key(name)))
        };
        Some(Header { separator, row, id: column(id)?, answer: column(answer)?, cells })
    })
}

fn key(heading: &str) -> String {
    heading.trim().trim_matches('"').to_lowercase()
}

/// `text` without the spaces that follow a separator outside quotes.
fn unpadded(text: &str, separator: u8) -> String {
    let (mut in_quotes, mut at_cell_start) = (false, false);
    let keep = |&c: &char| {
        if at_cell_start && c == ' ' {
            return false;
        }
        in_quotes ^= c == '"';
        at_cell_start = !in_quotes && c == char::from(separator);
        true
    };
    text.chars().filter(keep).collect()
}

fn no_header(text: &str, name: &str, [id, answer]: [&str; 2]) -> Diagnostic {
    let first = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    Diagnostic::new(format_args!(
        "no row has the columns `{id}` and `{answer}`; the first is `{}`",
        shortened(first, 200)
    ))
    .at(Place::new(name, None))
    .help("name the columns with --id-column and --answer-column; files of answers go in a folder")
}
