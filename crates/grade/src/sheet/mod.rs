//! A class's answers as rows, as spreadsheets and course systems write them.

mod columns;
pub(crate) mod csv;
mod order;
mod xlsx;

use std::collections::HashSet;

use nerode::wording::shortened;
use nerode::{Budget, Diagnostic, Error};

pub(crate) use self::columns::{Column, is_identity, key, plain_id};
use self::columns::{Header, Wanted};
pub(crate) use self::order::Order;
use self::order::UNFINISHED;
use crate::Archive;
use crate::place::at_row;

/// The rows of a class's sheet, for one question.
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

/// A file of rows.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Workbook<'a> {
    /// The text of a CSV file.
    Csv(&'a str),
    /// An XLSX file. The first of its sheets that has the columns is read.
    Xlsx(&'a Archive),
}

/// How far down the header is sought.
pub(crate) const MOST_TITLE_ROWS: usize = 50;

/// What a row takes besides its text: its submission, its mark and its line in the report.
const BYTES_PER_ROW: usize = 400;

/// The cells of one row as they were written.
struct Cells {
    /// From 1.
    line: usize,
    cells: Vec<String>,
    /// Whether the row was split in other places than its author meant.
    is_broken: bool,
}

/// The id and the answers of one row.
pub(crate) struct Row {
    pub(crate) line: usize,
    pub(crate) id: String,
    pub(crate) aliases: Vec<String>,
    pub(crate) is_id_a_name: bool,
    pub(crate) order: Option<Order>,
    pub(crate) is_unfinished: bool,
    pub(crate) answers: Result<Vec<String>, Error>,
}

impl Sheet {
    /// Reads the text of the CSV file `name`. `columns` are those of the id and of the answer, each by
    /// its heading, the start of that, or its number from 1.
    pub fn read(name: &str, text: &str, columns: [&str; 2], budget: Budget) -> Result<Self, Error> {
        Self::of(name, Workbook::Csv(text), columns, budget)
    }

    /// Like [`read`](Self::read), for any workbook.
    pub fn of(
        name: &str,
        book: Workbook,
        columns: [&str; 2],
        budget: Budget,
    ) -> Result<Self, Error> {
        let [id, answer] = columns.map(|it| Column::Named(it.into()));
        let (rows, mut warnings) = book.rows(name, &id, &[answer], budget)?;
        let (mut submissions, mut ids) = (Vec::new(), HashSet::new());
        for Row { line, id, answers, .. } in rows {
            if !id.trim().is_empty() && !ids.insert(id.clone()) {
                let message =
                    format!("the id {} is repeated; each row is marked", shortened(&id, 60));
                warnings.push(at_row(&message, name, line));
            }
            submissions.push(Submission { id, answer: answers.map(|it| it.concat()) });
        }
        warnings.sort_by_key(|it| it.place.as_ref().and_then(|place| place.position));
        Ok(Self { submissions, warnings })
    }
}

impl Workbook<'_> {
    /// The rows under the header that are not empty, and the warnings about them.
    pub(crate) fn rows(
        self,
        name: &str,
        id: &Column,
        answers: &[Column],
        budget: Budget,
    ) -> Result<(Vec<Row>, Vec<Diagnostic>), Error> {
        let wanted = Wanted { id, answers };
        let (header, mut all) = match self {
            Self::Csv(text) => csv::read(name, text, wanted, budget)?,
            Self::Xlsx(archive) => xlsx::read(name, archive, wanted, budget)?,
        };
        let (mut rows, mut warnings) = (Vec::new(), header.warnings(name)?);
        while all.pop_if(|it| header.is_filler(&it.cells) || header.is_sum(&it.cells)).is_some() {}
        let is_csv = matches!(self, Self::Csv(_));
        for row in all.into_iter().filter(|it| !header.is_filler(&it.cells)) {
            let mut warn = |message: &str| warnings.push(at_row(message, name, row.line));
            let cell = |index: usize| row.cells.get(index).map_or("", String::as_str);
            if cell(header.id).trim().is_empty() {
                warn("this row has no id");
            }
            if is_csv && header.answers.iter().any(|&it| it >= row.cells.len()) {
                warn("this row ends before the answer's column");
            }
            // A stray quote swallows the rows below it. A table or a remark has lines of another shape.
            let is_row = |line: &str| {
                [',', ';', '\t'].iter().any(|&it| line.split(it).count() >= row.cells.len().max(2))
            };
            if is_csv
                && header.answers.iter().any(|&it| cell(it).trim().lines().skip(1).any(is_row))
            {
                warn("this row's answer runs over several lines");
            }
            // Moodle writes `-` for no answer.
            let answer = |&index: &usize| {
                Some(cell(index)).filter(|it| it.trim() != "-").unwrap_or("").into()
            };
            let is_anonymous = cell(header.id) == "anonymous";
            let state = header.state.map_or("", cell);
            rows.push(Row {
                line: row.line,
                id: plain_id(cell(header.response.filter(|_| is_anonymous).unwrap_or(header.id)))
                    .into(),
                aliases: header.aliases.iter().map(|&it| plain_id(cell(it)).into()).collect(),
                is_id_a_name: header.is_id_a_name(),
                order: header.order.and_then(|it| Order::of(cell(it))),
                is_unfinished: UNFINISHED.contains(&&*state.trim().to_lowercase()),
                answers: match row.is_broken {
                    true => Err(broken(row.line)),
                    false => Ok(header.answers.iter().map(answer).collect()),
                },
            });
        }
        Ok((rows, warnings))
    }
}

type Rows = (Header, Vec<Cells>);

fn broken(line: usize) -> Error {
    Diagnostic::new(format_args!("line {line} of the sheet does not split into the header's cells"))
        .help("a cell with a separator or a quote goes in quotes, with its own quotes doubled")
        .into()
}
