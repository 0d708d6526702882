//! The teacher's own gradebook export, written again with one column filled.

mod cells;
mod columns;
mod index;

use std::collections::BTreeMap;

use nerode::budget::Stage;
use nerode::text::Decoding;
use nerode::wording::{counted, listed, shortened};
use nerode::{Budget, Diagnostic, Error};

use self::cells::{File, Row};
use self::index::Index;
use crate::assignment::Points;
use crate::handins::Student;
use crate::place::{at_row, in_file};
use crate::sheet::csv::SEPARATORS;
use crate::sheet::{MOST_TITLE_ROWS, is_identity, key};
use crate::{Archive, Gradebook};

/// A gradebook as Canvas or Moodle exports it, or any CSV file with a row for each student.
#[derive(Clone, Debug)]
pub struct Roster {
    name: String,
    file: File,
    separator: u8,
    header: Row,
    column: usize,
    heading: String,
    seats: Vec<Seat>,
    index: Index,
    has_decimal_comma: bool,
}

/// A student's row.
#[derive(Clone, Debug)]
struct Seat {
    row: Row,
    /// What the summary calls them.
    label: String,
    maximum: Option<Points>,
}

/// A [`Roster`] with the marks in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Filled {
    /// The file, in the export's own encoding.
    pub bytes: Vec<u8>,
    /// How many cells were filled, and whose were not.
    pub summary: String,
    /// Submissions that fit no row or several, or share theirs.
    pub warnings: Vec<Diagnostic>,
}

/// One student's result.
pub(crate) struct Entry<'a> {
    pub(crate) id: &'a str,
    pub(crate) student: &'a Student,
    /// `None` while something needs review.
    pub(crate) total: Option<Points>,
    pub(crate) is_blank: bool,
}

impl Roster {
    /// Reads the export `name`. `into` is the column to fill, by its heading, the start of that, or its number.
    /// It may be left out where only one can be meant.
    pub fn read(
        name: &str,
        bytes: &[u8],
        into: Option<&str>,
        decoding: Decoding,
        budget: Budget,
    ) -> Result<Self, Error> {
        if Archive::is_zip(bytes) {
            return Err(in_file("this is a workbook or a zip file", name)
                .help("export the gradebook as CSV")
                .into());
        }
        budget.check(Stage::Parse, 8 * bytes.len())?;
        let (file, budget) = (File::new(name, bytes, decoding)?, budget.holding(8 * bytes.len()));
        let (separator, title_rows, headings) = header(&file, name, budget)?;
        let mut rows = file.rows(name, separator, usize::MAX, budget)?.split_off(title_rows);
        let header = rows.remove(0);
        let column = columns::to_fill(name, &headings, into)?;
        let heading =
            headings.get(column).map_or(into.unwrap_or_default(), String::as_str).to_owned();

        let keys = Vec::from_iter(headings.iter().map(|it| key(it)));
        let all =
            |fits: fn(&str) -> bool| Vec::from_iter((0..keys.len()).filter(|&it| fits(&keys[it])));
        let (ids, names) = (all(is_identity), all(columns::is_name));
        let ids = if ids.is_empty() { names.clone() } else { ids };
        let possible = rows.iter().position(|row| {
            names.iter().chain([&0]).any(|&it| key(&file.text(row, it)) == "points possible")
        });
        let for_all = possible.map(|at| file.text(&rows.remove(at), column));
        let for_all = for_all.or(columns::maximum_in(&heading).map(String::from));
        let for_each = all(columns::is_maximum).first().copied();
        if keys.contains(&"scale".into()) && for_each.is_none() {
            return Err(
                in_file("this assignment is graded on a scale, and not in points", name).into()
            );
        }

        let (mut seats, mut index, mut has_decimal_comma) = (Vec::new(), Index::default(), false);
        for row in rows {
            let own = Vec::from_iter(
                ids.iter().map(|&it| file.text(&row, it)).filter(|it| !it.is_empty()),
            );
            let Some(id) = own.first() else { continue };
            if row.cells[headings.len().min(row.cells.len())..].iter().any(|cell| !cell.is_empty())
            {
                return Err(
                    at_row("this row has more cells than the header", name, row.line).into()
                );
            }
            let written =
                for_each.map(|it| file.text(&row, it)).or(for_all.clone()).unwrap_or_default();
            let maximum = columns::points(&written);
            if maximum.is_none() && !written.is_empty() {
                let message = format!(
                    "the maximum of `{}` is `{}`, which is no number",
                    shortened(&heading, 60),
                    shortened(&written, 60)
                );
                return Err(in_file(message, name).into());
            }
            let is_with_comma =
                |it: &String| columns::points(it).is_some() && it.rfind(',') > it.rfind('.');
            has_decimal_comma |= [written, file.text(&row, column)].iter().any(is_with_comma);
            own.iter().for_each(|cell| index.insert(cell, seats.len()));
            let person = names
                .first()
                .map(|&it| file.text(&row, it))
                .filter(|it| !it.is_empty() && it != id);
            let label = person.map_or(shortened(id, 60), |it| {
                format!("{} ({})", shortened(&it, 60), shortened(id, 60))
            });
            // A column without points, as for extra credit, has nothing to scale to.
            seats.push(Seat { row, label, maximum: maximum.filter(|it| it.0 > 0) });
        }
        Ok(Self {
            name: name.into(),
            file,
            separator,
            header,
            column,
            heading,
            seats,
            index,
            has_decimal_comma,
        })
    }

    /// The export with each student's total, scaled to the column's maximum. The cell of a student who handed in
    /// nothing, or who needs review, stays as it is.
    pub fn fill(&self, book: &Gradebook) -> Filled {
        let (entries, most) = book.entries();
        let (mut by_seat, mut warnings) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
        let mut warn = |message: String| warnings.push(in_file(message, &self.name));
        for entry in entries.filter(|it| !it.is_blank) {
            let (fitting, id) = (self.index.rows(entry.id, entry.student), shortened(entry.id, 60));
            let labels = Vec::from_iter(fitting.iter().take(4).map(|&it| &self.seats[it].label));
            match labels.len() {
                0 => warn(format!("the submission of {id} fits no row, and is left out")),
                1 => {}
                _ => warn(format!(
                    "the submission of {id} fits {}, and is left out",
                    listed(&labels)
                )),
            }
            let total = entry.total.filter(|_| fitting.len() == 1);
            fitting
                .into_iter()
                .for_each(|seat| by_seat.entry(seat).or_default().push((id.clone(), total)));
        }

        let (mut changes, mut replaced) = (Vec::new(), 0);
        let (mut absent, mut waiting, mut excused) = (Vec::new(), Vec::new(), Vec::new());
        for (number, Seat { row, label, maximum }) in self.seats.iter().enumerate() {
            let old = self.file.text(row, self.column);
            match by_seat.get(&number).map_or(&[][..], Vec::as_slice) {
                _ if old.eq_ignore_ascii_case("ex") => excused.push(&label[..]),
                [] => absent.push(&label[..]),
                &[(_, Some(total))] => {
                    let points =
                        maximum.map_or(total, |it| it.times(total.0 as f64 / most.0.max(1) as f64));
                    replaced += usize::from(columns::points(&old).is_some_and(|old| old != points));
                    let text = points.to_string();
                    changes.push((
                        row,
                        if self.has_decimal_comma { text.replace('.', ",") } else { text },
                    ));
                }
                several => {
                    if let [(first, _), (second, _), ..] = several {
                        warn(format!(
                            "the submissions of {first} and {second} both fit {label}, and are left out"
                        ));
                    }
                    waiting.push(&label[..]);
                }
            }
        }

        let scale = match self.seats.iter().find_map(|it| it.maximum) {
            Some(maximum) => format!("out of {maximum}"),
            None => format!("out of the homework's {most}, since the export has no maximum"),
        };
        let (heading, rows) = (shortened(&self.heading, 60), counted(self.seats.len(), "row"));
        let mut summary =
            format!("`{heading}` is filled in {} of {rows}, {scale}\n", changes.len());
        if replaced > 0 {
            summary += &format!("  with another mark than before: {}\n", counted(replaced, "row"));
        }
        for (why, labels) in
            [("left for review", waiting), ("handed in nothing", absent), ("excused", excused)]
        {
            summary
                .extend((!labels.is_empty()).then(|| format!("  {why}: {}\n", labels.join("; "))));
        }
        Filled { bytes: self.written(changes), summary, warnings }
    }

    /// A new column gets its heading, and a cell in every student's row.
    fn written(&self, mut changes: Vec<(&Row, String)>) -> Vec<u8> {
        let mut all = Vec::new();
        if self.column == self.header.cells.len() {
            all.push((&self.header, self.heading.clone()));
            let mut marks =
                BTreeMap::from_iter(changes.drain(..).map(|(row, text)| (row.line, text)));
            all.extend(
                self.seats
                    .iter()
                    .map(|it| (&it.row, marks.remove(&it.row.line).unwrap_or_default())),
            );
        }
        self.file.with(self.column, self.separator, all.into_iter().chain(changes))
    }
}

/// The separator, how many rows stand above the header, and its cells. It is the first row that names students.
fn header(file: &File, name: &str, budget: Budget) -> Result<(u8, usize, Vec<String>), Error> {
    let under = |separator| {
        let mut rows = (1..=MOST_TITLE_ROWS)
            .map_while(|count| {
                file.rows(name, separator, count, budget).ok()?.into_iter().nth(count - 1)
            })
            .enumerate();
        rows.find_map(|(above, row)| {
            let headings = Vec::from_iter((0..row.cells.len()).map(|it| file.text(&row, it)));
            let names_students = |it: &String| {
                !it.contains(SEPARATORS.map(char::from))
                    && (is_identity(&key(it)) || columns::is_name(&key(it)))
            };
            headings.iter().any(names_students).then_some((separator, above, headings))
        })
    };
    let found = SEPARATORS.into_iter().filter_map(under).min_by_key(|it| it.1);
    found.ok_or_else(|| {
        let help = "a roster needs a heading such as id, login, username or email";
        in_file("no column says who the students are", name).help(help).into()
    })
}
