//! The rows of an XLSX file.

use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, DataRef, Reader, Xlsx, XlsxError};
use nerode::budget::{Stage, cost};
use nerode::{Budget, Error};

use super::columns::Wanted;
use super::{BYTES_PER_ROW, Cells, MOST_TITLE_ROWS, Rows};
use crate::Archive;
use crate::place::in_file;

/// The last column that a spreadsheet has.
const MOST_COLUMNS: u32 = 16_384;

/// For all XML in the file together. Each part is bounded as any entry of a zip file is.
const MOST_UNPACKED: usize = 256 << 20;

impl Archive {
    /// Whether this zip file is an XLSX workbook.
    pub fn is_xlsx(&self) -> bool {
        self.paths().iter().any(|path| path == "xl/workbook.xml")
    }
}

pub(super) fn read(
    name: &str,
    archive: &Archive,
    wanted: Wanted,
    budget: Budget,
) -> Result<Rows, Error> {
    // Where overflow is checked, calamine panics on a cell such as `ZZZZZZZZ1`.
    catch_unwind(AssertUnwindSafe(|| rows(name, archive, wanted, budget)))
        .unwrap_or_else(|_| Err(in_file("the workbook is damaged", name).into()))
}

fn rows(name: &str, archive: &Archive, wanted: Wanted, budget: Budget) -> Result<Rows, Error> {
    let damaged = |error: XlsxError| in_file(format!("the workbook is damaged: {error}"), name);
    let budget = budget.holding(archive.bytes());
    let mut bytes = unpacked_size(name, archive, budget)?;
    let mut book = Xlsx::new(archive.source()).map_err(damaged)?;

    let (mut meter, mut first) = (budget.meter(Stage::Parse), None);
    for sheet in book.sheet_names() {
        // Cell by cell: a whole range would take memory for every empty cell between two far ones.
        let mut reader = match book.worksheet_cells_reader(&sheet) {
            Err(XlsxError::NotAWorksheet(_)) => continue,
            reader => reader.map_err(damaged)?,
        };
        let mut rows = Vec::<Cells>::new();
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            meter.spend(cost::ALLOCATION)?;
            if *cell.get_value() == DataRef::Empty || column >= MOST_COLUMNS {
                continue;
            }
            let (line, column) = ((row as usize).saturating_add(1), column as usize);
            if rows.last().is_none_or(|last| last.line != line) {
                rows.push(Cells { line, cells: Vec::new(), is_broken: false });
                bytes += BYTES_PER_ROW;
            }
            let (last, text) = (rows.len() - 1, Data::from(cell.get_value().clone()).to_string());
            let cells = &mut rows[last].cells;
            bytes +=
                2 * text.len() + 2 * size_of::<String>() * (column + 1).saturating_sub(cells.len());
            meter.hold(bytes)?;
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text.replace("\r\n", "\n");
        }
        first = first.or(rows.first().map(|row| row.cells.join(",")));
        for (index, row) in rows.iter().take(MOST_TITLE_ROWS).enumerate() {
            if let Some(header) = wanted.header(&row.cells) {
                return Ok((header, rows.split_off(index + 1)));
            }
        }
    }
    Err(wanted.missing(name, &first.unwrap_or_default()))
}

/// calamine trusts the sizes that a file states. So each part is first unpacked here, within our limits.
fn unpacked_size(name: &str, archive: &Archive, budget: Budget) -> Result<usize, Error> {
    let mut total = 0;
    for index in 0..archive.paths().len() {
        let part = archive.read(index, budget)?;
        total += part.len();
        if total > MOST_UNPACKED {
            let why = format!("the workbook unpacks to more than {} MiB", MOST_UNPACKED >> 20);
            return Err(in_file(why, name).into());
        }
        // It reserves memory for as many strings as this attribute says.
        let text = String::from_utf8_lossy(&part);
        let claims =
            text.split("uniqueCount").skip(1).filter_map(|rest| rest.split(['"', '\'']).nth(1));
        if claims.filter_map(|it| it.parse::<u64>().ok()).any(|count| count > part.len() as u64) {
            let why = "the workbook is damaged: it claims more strings than it has bytes";
            return Err(in_file(why, name).into());
        }
        budget.check(Stage::Parse, 4 * total)?;
    }
    Ok(2 * total)
}
