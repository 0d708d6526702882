//! The marks as a table, CSV or JSON, and their summary.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::io::Write;
use std::path::Path;

use indexmap::IndexMap;
use nerode::alphabet::{quoted, visible};
use nerode::automata::Table;

use super::mark::{Mark, Verdict};
use super::submissions::{Answer, Submission};
use crate::failure::{Failure, Result};
use crate::message::{counted, shortened};
use crate::output::Output;

const COLUMNS: [&str; 5] = ["id", "verdict", "wrongly_accepted", "wrongly_rejected", "message"];

/// How much of the summary is printed for a person. JSON has it all.
const GROUPS_SHOWN: usize = 20;
const IDS_SHOWN: usize = 6;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Format {
    Table,
    Csv,
    Json,
}

pub(super) struct Row<'a> {
    pub(super) submission: &'a Submission,
    pub(super) mark: &'a Mark,
    /// If its language is wrong, the number of that language.
    pub(super) group: Option<usize>,
}

impl Format {
    pub(super) fn for_file(path: Option<&Path>) -> Result<Self> {
        match path.and_then(|path| path.extension()?.to_str()).map(str::to_lowercase).as_deref() {
            Some("csv") => Ok(Self::Csv),
            Some("json") => Ok(Self::Json),
            Some(ending @ ("xlsx" | "xls" | "ods" | "pdf" | "html")) => Err(Failure::invalid(
                format_args!("grade does not write .{ending} files; a spreadsheet opens .csv"),
            )),
            _ => Ok(Self::Table),
        }
    }
}

pub(super) fn write(rows: &[Row], format: Format, mut output: Output) -> Result<()> {
    match format {
        Format::Table => {
            let headings = COLUMNS.map(|name| name.replace('_', " ")).to_vec();
            let table = Table::new(String::new(), headings, rows.len(), |row, column, text| {
                let cell = rows[row].cell(column);
                *text += if cell.is_empty() { "-" } else { &cell };
            });
            output.write(format_args!("{table}\n{}", summary(rows)))?;
        }
        Format::Csv => {
            output
                .write(csv(rows).map_err(|error| {
                    Failure::invalid(format_args!("cannot write CSV: {error}"))
                })?)?
        }
        Format::Json => json(rows, &mut output)?,
    }
    output.finish()?;
    // A sheet has no place for the summary, so it goes where messages do.
    if matches!(format, Format::Csv) {
        drop(std::io::stderr().write_all(summary(rows).as_bytes()));
    }
    Ok(())
}

impl Row<'_> {
    /// A witness is in quotes, so that the empty string differs from none and `007` stays text.
    fn cell(&self, column: usize) -> String {
        let witness = |text: &Option<String>| {
            text.as_deref().map_or(String::new(), |it| quoted(it).to_string())
        };
        match column {
            0 => visible(&self.submission.id).to_string(),
            1 => self.mark.verdict.name().into(),
            2 => witness(&self.mark.wrongly_accepted),
            3 => witness(&self.mark.wrongly_rejected),
            _ => self.mark.message.clone(),
        }
    }

    fn witnesses_json(&self) -> String {
        let value =
            |column| Some(self.cell(column)).filter(|it| !it.is_empty()).unwrap_or("null".into());
        format!(r#""{}": {}, "{}": {}"#, COLUMNS[2], value(2), COLUMNS[3], value(3))
    }
}

/// The wrong answers by language, commonest first.
fn groups<'a>(rows: &'a [Row]) -> Vec<Vec<&'a Row<'a>>> {
    let mut groups: IndexMap<usize, Vec<_>> = IndexMap::new();
    for (number, row) in rows.iter().filter_map(|row| Some((row.group?, row))) {
        groups.entry(number).or_default().push(row);
    }
    let mut groups: Vec<_> = groups.into_values().collect();
    groups.sort_by_key(|group| Reverse(group.len()));
    groups
}

fn counts(rows: &[Row]) -> [(&'static str, usize); 5] {
    Verdict::ALL.map(|verdict| {
        (verdict.name(), rows.iter().filter(|row| row.mark.verdict == verdict).count())
    })
}

fn summary(rows: &[Row]) -> String {
    let counts = counts(rows).map(|(name, count)| format!("{count} {name}"));
    let mut text = format!("{}: {}\n", counted(rows.len(), "submission"), counts.join(", "));
    let groups = groups(rows);
    if groups.is_empty() {
        return text;
    }
    let headings = ["count", "such as", "wrongly accepted", "wrongly rejected", "ids"]
        .map(String::from)
        .to_vec();
    let caption = "\nWrong answers with the same language, commonest first:".to_owned();
    let table =
        Table::new(caption, headings, groups.len().min(GROUPS_SHOWN), |row, column, text| {
            let (group, first) = (&groups[row], groups[row][0]);
            *text += &match (column, &first.submission.answer) {
                (0, _) => group.len().to_string(),
                (1, Answer::Text(answer)) => shortened(answer, 40),
                (1, _) => shortened(&first.submission.id, 40),
                (2 | 3, _) => Some(first.cell(column))
                    .filter(|it| !it.is_empty())
                    .map_or("-".into(), |it| shortened(&it, 40)),
                _ => {
                    let ids = group.iter().take(IDS_SHOWN).map(|row| row.cell(0));
                    Vec::from_iter(ids.chain((group.len() > IDS_SHOWN).then(|| "…".into())))
                        .join(", ")
                }
            };
        });
    text += &table.to_string();
    if groups.len() > GROUPS_SHOWN {
        text += &format!("and {} more; --format json lists all\n", groups.len() - GROUPS_SHOWN);
    }
    text
}

fn csv(rows: &[Row]) -> csv::Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(COLUMNS)?;
    for row in rows {
        writer.write_record(
            (0..COLUMNS.len()).map(|column| not_a_formula(&row.cell(column)).into_owned()),
        )?;
    }
    Ok(String::from_utf8_lossy(&writer.into_inner().map_err(|error| error.into_error())?)
        .into_owned())
}

/// A spreadsheet runs a cell that starts with one of these signs, unless an apostrophe comes first.
fn not_a_formula(cell: &str) -> Cow<'_, str> {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_formula { format!("'{cell}").into() } else { cell.into() }
}

fn json(rows: &[Row], output: &mut Output) -> Result<()> {
    let submissions = rows.iter().map(|row| {
        let (id, verdict, message) =
            (quoted(&row.submission.id), row.cell(1), quoted(&row.mark.message));
        format!(
            r#"{{"id": {id}, "verdict": "{verdict}", {}, "message": {message}}}"#,
            row.witnesses_json()
        )
    });
    let groups = groups(rows).into_iter().map(|group| {
        let ids: Vec<_> = group.iter().map(|row| quoted(&row.submission.id).to_string()).collect();
        format!(
            r#"{{"count": {}, {}, "ids": [{}]}}"#,
            group.len(),
            group[0].witnesses_json(),
            ids.join(", ")
        )
    });
    output.write("{\n  \"submissions\": ")?;
    output.json_array(submissions, "  ")?;
    let counts = counts(rows).map(|(name, count)| format!("\"{name}\": {count}"));
    output.write(format_args!(",\n  \"counts\": {{{}}},\n  \"groups\": ", counts.join(", ")))?;
    output.json_array(groups, "  ")?;
    output.write("\n}\n")
}
