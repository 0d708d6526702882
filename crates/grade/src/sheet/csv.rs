//! The rows of a CSV file.
//!
//! The header is the first row that has all the columns, under whichever separator gives such a row.
//! How a row is split depends on the header and on that row alone.

use csv::StringRecord;
use nerode::budget::Stage;
use nerode::{Budget, Error};

use super::columns::{Header, Wanted};
use super::{BYTES_PER_ROW, Cells, MOST_TITLE_ROWS, Rows};
use crate::place::at_row;

pub(crate) const SEPARATORS: [u8; 4] = *b",;\t|";

/// Put after the text, which has no NUL. If it does not come back as a row, a quote was left open.
const LAST_ROW: &str = "\0";

/// A `String`, and its place in the record.
const BYTES_PER_CELL: usize = 48;

pub(super) fn read(name: &str, text: &str, wanted: Wanted, budget: Budget) -> Result<Rows, Error> {
    let widest = text.lines().map(|line| line.bytes().filter(|it| SEPARATORS.contains(it)).count());
    budget.check(Stage::Parse, 3 * text.len() + 3 * BYTES_PER_CELL * widest.max().unwrap_or(0))?;
    let first_header = |separator| {
        records(text, separator).take(MOST_TITLE_ROWS).enumerate().find_map(|(row, record)| {
            // `id, answer`: the file puts a space after each separator, which is then no part of a cell.
            let is_padded = record.iter().skip(1).all(|cell| cell.starts_with(' '));
            Some((row, separator, is_padded, wanted.header(&cells(&record))?))
        })
    };
    let first_line = || text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    let (row, separator, is_padded, header) = (SEPARATORS.into_iter().filter_map(first_header))
        .min_by_key(|found| found.0)
        .ok_or_else(|| wanted.missing(name, first_line()))?;
    let mut text = if is_padded { unpadded(text, separator) } else { text.to_owned() };
    text += if text.ends_with('\n') { "" } else { "\n" };
    text += LAST_ROW;

    let (mut rows, mut bytes) = (Vec::new(), 2 * text.len());
    let mut records = records(&text, separator).skip(row + 1).peekable();
    while let Some(record) = records.next().filter(|record| !record.iter().eq([LAST_ROW])) {
        let start = |record: &StringRecord| {
            record.position().map_or((0, 1), |it| (it.byte() as usize, it.line() as usize))
        };
        // A record starts where the last one ended, which is before any empty lines.
        let (offset, line) = start(&record);
        let written = &text[offset..records.peek().map_or(text.len(), |next| start(next).0)];
        let line = line + written.len() - written.trim_start_matches('\n').len();

        let has_stray_quote = has_stray_quote(written, separator);
        if written.ends_with(LAST_ROW) || (has_stray_quote && written.trim().contains('\n')) {
            return Err(at_row("a quote opens in this row and is never closed", name, line).into());
        }
        bytes += BYTES_PER_ROW + 2 * record.as_slice().len() + BYTES_PER_CELL * record.len();
        budget.check(Stage::Parse, bytes)?;
        rows.push(Cells {
            line,
            cells: cells(&record),
            is_broken: has_stray_quote || is_cut(&record, &header),
        });
    }
    Ok((header, rows))
}

fn cells(record: &StringRecord) -> Vec<String> {
    record.iter().map(String::from).collect()
}

/// Whether an answer in `record` may have been cut in two, at a separator that had no quotes around it.
fn is_cut(record: &StringRecord, header: &Header) -> bool {
    let cell =
        |index| record.get(index).unwrap_or_default().trim_matches(|c: char| c.is_ascii_digit());
    let splits_a_count =
        |&index: &usize| cell(index).ends_with('{') && cell(index + 1).starts_with('}');
    record.len() > header.len()
        || record.iter().skip(header.named_len()).any(|cell| !cell.trim().is_empty())
        || header.answers.iter().any(splits_a_count)
}

/// Where a reader of CSV is, after some bytes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum At {
    CellStart,
    Bare,
    InQuotes,
    /// After the quote that closes a cell, unless another quote doubles it.
    JustClosed,
}

impl At {
    /// A quote opens only at the start of a cell. Anywhere else it is a character like any other.
    pub(crate) fn after(self, c: char, separator: u8) -> Self {
        match (self, c) {
            (Self::InQuotes, '"') => Self::JustClosed,
            (Self::InQuotes, _) | (Self::CellStart | Self::JustClosed, '"') => Self::InQuotes,
            _ if c == '\n' || c == '\r' || c == char::from(separator) => Self::CellStart,
            _ => Self::Bare,
        }
    }
}

/// Whether text follows the quote that closes a cell. The csv crate would join it on without a word.
fn has_stray_quote(row: &str, separator: u8) -> bool {
    let step = |at: At, c| {
        Some(at.after(c, separator)).filter(|&next| (at, next) != (At::JustClosed, At::Bare))
    };
    row.chars().try_fold(At::CellStart, step).is_none()
}

/// `text` without the spaces that follow a separator outside quotes.
fn unpadded(text: &str, separator: u8) -> String {
    let (mut at, mut follows_a_separator) = (At::CellStart, false);
    let keep = |&c: &char| {
        if follows_a_separator && c == ' ' {
            return false;
        }
        at = at.after(c, separator);
        follows_a_separator = at == At::CellStart && c != '\n';
        true
    };
    text.chars().filter(keep).collect()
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
