//! A class's CSV file, as spreadsheets and course systems write it.
//!
//! The header is the first row that has both columns, under whichever separator gives such a row.

use std::collections::HashSet;

use csv::StringRecord;
use nerode::Budget;
use nerode::budget::Stage;

use super::submissions::{Answer, Submission};
use crate::failure::Result;
use crate::message::{Level, Message, Place, shortened};

const SEPARATORS: [u8; 4] = *b",;\t|";

/// How far down the header is sought.
const MOST_TITLE_ROWS: usize = 50;

/// Put after the text, which has no NUL. If it does not come back as a row, a quote was left open.
const LAST_ROW: &str = "\0";

struct Header {
    separator: u8,
    row: usize,
    cells: StringRecord,
    id: usize,
    answer: usize,
}

pub(super) fn read(
    text: &str,
    name: &str,
    columns: [&str; 2],
    budget: Budget,
) -> Result<Vec<Submission>> {
    let headers =
        SEPARATORS.into_iter().filter_map(|separator| find_header(text, separator, columns));
    let header =
        headers.min_by_key(|header| header.row).ok_or_else(|| no_header(text, name, columns))?;
    // `id, answer`: the file puts a space after each separator, which is then no part of a cell.
    let is_padded = header.cells.iter().skip(1).all(|cell| cell.starts_with(' '));
    let text =
        if is_padded { unpadded(text, header.separator) } else { text.to_owned() } + LAST_ROW;

    let (mut submissions, mut ids, mut bytes) = (Vec::new(), HashSet::new(), 2 * text.len());
    for record in records(&text, header.separator).skip(header.row + 1) {
        let line = record.position().map_or(1, |position| first_line(&text, position));
        let place = || Place::new(name, Some((line, 1)));
        if record.iter().eq([LAST_ROW]) {
            break;
        } else if record.iter().any(|cell| cell.ends_with(LAST_ROW)) {
            return Err(Message::new("a quote opens in this row and is never closed")
                .at(place())
                .into());
        } else if record.iter().all(|cell| cell.trim().is_empty())
            || record.iter().map(key).eq(header.cells.iter().map(key))
        {
            continue;
        }
        let id = record.get(header.id).unwrap_or_default();
        if id.trim().is_empty() {
            Message::new("this row has no id").at(place()).print(Level::Warning);
        } else if !ids.insert(id.to_owned()) {
            let message = Message::new(format_args!(
                "the id {} is repeated; each row is marked",
                shortened(id, 60)
            ));
            message.at(place()).print(Level::Warning);
        }
        if record.get(header.answer).is_none() {
            Message::new("this row ends before the answer's column")
                .at(place())
                .print(Level::Warning);
        }
        let answer = if record.iter().skip(header.cells.len()).any(|cell| !cell.trim().is_empty()) {
            let message = Message::new(format_args!("line {line} has more cells than the header"));
            Answer::Broken(Box::new(
                message.help("a cell that holds the separator must be in quotes"),
            ))
        } else {
            Answer::Text(record.get(header.answer).unwrap_or_default().to_owned())
        };
        submissions.push(Submission { id: id.to_owned(), answer });
        bytes += 400 + record.as_slice().len();
        budget.check(Stage::Parse, bytes)?;
    }
    Ok(submissions)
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

/// A record's position is where the last one ended, which is before any empty lines.
fn first_line(text: &str, position: &csv::Position) -> usize {
    position.line() as usize
        + text.as_bytes()[position.byte() as usize..].iter().take_while(|&&it| it == b'\n').count()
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

fn no_header(text: &str, name: &str, [id, answer]: [&str; 2]) -> Message {
    let first = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    Message::new(format_args!(
        "no row has the columns `{id}` and `{answer}`; the first is `{}`",
        shortened(first, 200)
    ))
    .at(Place::new(name, None))
    .help("name the columns with --id-column and --answer-column")
}
