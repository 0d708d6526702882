//! A CSV file as the places of its cells, so that one can be changed and every other byte kept.

use std::ops::Range;

use nerode::budget::Stage;
use nerode::text::{Decoding, decode};
use nerode::{Budget, Error};

use crate::place::{at_row, in_file};
use crate::sheet::csv::At;

/// The bytes of a file, in an encoding that has ASCII as it is.
#[derive(Clone, Debug)]
pub(super) struct File {
    pub(super) bytes: Vec<u8>,
    /// If the file is UTF-16, `bytes` are UTF-8, and this is its byte order.
    is_big_endian: Option<bool>,
    decoding: Decoding,
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) line: usize,
    /// With their quotes.
    pub(super) cells: Vec<Range<usize>>,
}

impl File {
    pub(super) fn new(name: &str, bytes: &[u8], decoding: Decoding) -> Result<Self, Error> {
        let is_big_endian = match bytes {
            [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => false,
            [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => true,
            _ => return Ok(Self { bytes: bytes.into(), is_big_endian: None, decoding }),
        };
        let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
        let (pairs, rest) = bytes.as_chunks();
        let text = String::from_utf16(&Vec::from_iter(pairs.iter().copied().map(unit))).ok();
        let text = text
            .filter(|_| rest.is_empty())
            .ok_or_else(|| in_file("this is not UTF-16 text", name))?;
        Ok(Self {
            bytes: text.into(),
            is_big_endian: Some(is_big_endian),
            decoding: Decoding::Unicode,
        })
    }

    /// Its first `most` rows.
    pub(super) fn rows(
        &self,
        name: &str,
        separator: u8,
        most: usize,
        budget: Budget,
    ) -> Result<Vec<Row>, Error> {
        let mut start = if self.bytes.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        let (mut rows, mut row) = (Vec::new(), Row { line: 1, cells: Vec::new() });
        let (mut at, mut line, mut cells) = (At::CellStart, 1, 0);
        for (index, byte) in self.bytes.iter().copied().chain([b'\n']).enumerate().skip(start) {
            let next = at.after(byte.into(), separator);
            if (at, next) == (At::JustClosed, At::Bare) {
                return Err(at_row("text follows the quote that closes a cell", name, line).into());
            }
            at = next;
            line += usize::from(
                byte == b'\r' || (byte == b'\n' && !self.bytes[..index].ends_with(b"\r")),
            );
            if at != At::CellStart {
                continue;
            }
            row.cells.push(std::mem::replace(&mut start, index + 1)..index);
            cells += 1;
            budget.check(Stage::Parse, 4 * size_of::<Range<usize>>() * cells)?;
            if byte != separator {
                let row = std::mem::replace(&mut row, Row { line, cells: Vec::new() });
                rows.extend(Some(row).filter(|it| it.cells.iter().any(|cell| !cell.is_empty())));
            }
            if rows.len() == most {
                return Ok(rows);
            }
        }
        match at {
            At::InQuotes => {
                Err(at_row("a quote opens in this row and is never closed", name, row.line).into())
            }
            _ => Ok(rows),
        }
    }

    /// The text in a `column` of `row`. Only ids and headings are read, so a wrong encoding loses nothing.
    pub(super) fn text(&self, row: &Row, column: usize) -> String {
        let bytes = row.cells.get(column).map_or(&[][..], |cell| &self.bytes[cell.clone()]);
        let is_plain = bytes.is_ascii();
        let text =
            (!is_plain).then(|| decode("", bytes, self.decoding, Budget::default()).ok()).flatten();
        let text = text.unwrap_or_else(|| String::from_utf8_lossy(bytes).into_owned());
        let quoted = text.trim().strip_prefix('"').and_then(|it| it.strip_suffix('"'));
        quoted.map_or(text.clone(), |it| it.replace("\"\"", "\"")).trim().into()
    }

    /// The file with `text` in a `column` of some rows, which are in order. Quotes stay where they were.
    pub(super) fn with<'r>(
        &self,
        column: usize,
        separator: u8,
        changes: impl Iterator<Item = (&'r Row, String)>,
    ) -> Vec<u8> {
        let (mut bytes, mut copied) = (Vec::new(), 0);
        for (row, text) in changes {
            let end = row.cells.last().map_or(copied, |cell| cell.end);
            let cell = row.cells.get(column).cloned().unwrap_or(end..end);
            bytes.extend(&self.bytes[copied..cell.start]);
            bytes.extend(vec![separator; (column + 1).saturating_sub(row.cells.len())]);
            let needs_quotes = self.bytes[cell.clone()].starts_with(b"\"")
                || text.contains([separator.into(), '"', '\n']);
            bytes.extend(
                if needs_quotes { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
                    .bytes(),
            );
            copied = cell.end;
        }
        bytes.extend(&self.bytes[copied..]);
        let Some(is_big_endian) = self.is_big_endian else { return bytes };
        let unit_bytes = if is_big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
        String::from_utf8_lossy(&bytes).encode_utf16().flat_map(unit_bytes).collect()
    }
}
