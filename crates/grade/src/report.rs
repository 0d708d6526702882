//! A class's marks as a table, CSV or JSON, and their summary.

use nerode::alphabet::{quoted, visible};
use nerode::automata::Table;
use nerode::formats::json::{each, spaced};
use nerode::wording::{counted, shortened};
use nerode::{Budget, Diagnostic};
use serde::Serialize;
use serde_json::{Value, json};

use crate::groups::{Groups, commonest_first};
use crate::mark::{Mark, Verdict};
use crate::spreadsheet;

const COLUMNS: [&str; 5] = ["id", "verdict", "wrongly_accepted", "wrongly_rejected", "message"];

/// How much of the summary is printed for a person. JSON has it all.
const GROUPS_SHOWN: usize = 20;
const IDS_SHOWN: usize = 6;

/// The marks of a class, with the wrong answers grouped by their language.
#[derive(Clone, Debug)]
pub struct Report {
    /// Each distinct answer's mark, and if its language is wrong, the number of that language.
    marks: Vec<(Mark, Option<usize>)>,
    rows: Vec<Row>,
    groups: Groups,
}

/// A mark that a [`Report`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MarkId(usize);

#[derive(Clone, Debug)]
struct Row {
    id: String,
    /// The start of the answer, or of its file's name.
    sample: String,
    mark: MarkId,
}

/// How much of an answer or a witness the summary shows.
const LONGEST_SAMPLE: usize = 40;

impl Report {
    /// An empty report. `budget` is the memory that it may keep for grouping.
    pub fn new(budget: Budget) -> Self {
        Self { marks: Vec::new(), rows: Vec::new(), groups: Groups::new(budget.memory()) }
    }

    /// Takes in a mark. Many in a class give the same answer, so one mark can serve many rows.
    pub fn keep(&mut self, mut mark: Mark) -> MarkId {
        let group = mark.wrong_language.take().map(|language| self.groups.number(*language));
        self.marks.push((mark, group));
        MarkId(self.marks.len() - 1)
    }

    /// Adds a student's row, with a mark that this report has kept. The summary shows `answer`, which
    /// may also be the name of a file.
    pub fn add(&mut self, id: &str, answer: &str, mark: MarkId) {
        self.rows.push(Row { id: id.into(), sample: shortened(answer, LONGEST_SAMPLE), mark });
    }

    /// A hint for the teacher, if the marks suggest that the syntax or the alphabet was not named.
    pub fn hint(&self) -> Option<Diagnostic> {
        let slip = self.marks.iter().filter_map(|(mark, _)| mark.slip).min()?;
        Some(slip.hint(["--syntax theory", "--alphabet"]))
    }

    /// A row for each student.
    pub fn table(&self) -> Table<'_> {
        let headings = COLUMNS.map(|name| name.replace('_', " ")).to_vec();
        Table::new(String::new(), headings, self.rows.len(), |row, column, text| {
            let cell = self.cell(&self.rows[row], column);
            *text += if cell.is_empty() { "-" } else { &cell };
        })
    }

    /// How many got each verdict, and the commonest wrong languages.
    pub fn summary(&self) -> String {
        let counts = self.counts().map(|(name, count)| format!("{count} {name}"));
        let mut text =
            format!("{}: {}\n", counted(self.rows.len(), "submission"), counts.join(", "));
        let groups = self.groups();
        if groups.is_empty() {
            return text;
        }
        let headings = ["count", "such as", "wrongly accepted", "wrongly rejected", "ids"];
        let caption = "\nWrong answers with the same language, commonest first:".to_owned();
        let shown = groups.len().min(GROUPS_SHOWN);
        let table =
            Table::new(caption, headings.map(String::from).to_vec(), shown, |row, column, text| {
                *text += &self.group_cell(&groups[row], column);
            });
        text += &table.to_string();
        if groups.len() > shown {
            text += &format!("and {} more; --format json lists all\n", groups.len() - shown);
        }
        text
    }

    /// The table as CSV, in which no cell is a formula.
    pub fn csv(&self) -> String {
        let cells = |row| (0..COLUMNS.len()).map(|column| self.cell(row, column)).collect();
        spreadsheet::csv(
            [COLUMNS.map(String::from).to_vec()].into_iter().chain(self.rows.iter().map(cells)),
        )
    }

    /// The rows, the counts and all groups, as JSON.
    pub fn json(&self) -> String {
        #[derive(Serialize)]
        struct Json<S, G> {
            submissions: S,
            counts: Value,
            groups: G,
        }
        let submission = |row: &Row| {
            let Mark { verdict, wrongly_accepted, wrongly_rejected, message, .. } = self.mark(row);
            json!({"id": row.id, "verdict": verdict.name(), COLUMNS[2]: wrongly_accepted, COLUMNS[3]: wrongly_rejected, "message": message})
        };
        let group = |rows: &Vec<&Row>| {
            let (mark, ids) = (self.mark(rows[0]), Vec::from_iter(rows.iter().map(|row| &row.id)));
            json!({"count": ids.len(), COLUMNS[2]: mark.wrongly_accepted, COLUMNS[3]: mark.wrongly_rejected, "ids": ids})
        };
        let (groups, counts) = (self.groups(), self.counts().into_iter().collect());
        let json = Json {
            submissions: each(self.rows.iter().map(submission)),
            counts,
            groups: each(groups.iter().map(group)),
        };
        format!("{}\n", spaced(json, &["", "submissions", "groups"]))
    }

    fn mark(&self, row: &Row) -> &Mark {
        &self.marks[row.mark.0].0
    }

    /// A witness is in quotes, so that the empty string differs from none and `007` stays text.
    fn cell(&self, row: &Row, column: usize) -> String {
        let mark = self.mark(row);
        let witness = |text: &Option<String>| {
            text.as_deref().map_or(String::new(), |it| quoted(it).to_string())
        };
        match column {
            0 => visible(&row.id).to_string(),
            1 => mark.verdict.name().into(),
            2 => witness(&mark.wrongly_accepted),
            3 => witness(&mark.wrongly_rejected),
            _ => mark.message.clone(),
        }
    }

    fn group_cell(&self, group: &[&Row], column: usize) -> String {
        match column {
            0 => group.len().to_string(),
            1 => group[0].sample.clone(),
            2 | 3 => Some(self.cell(group[0], column))
                .filter(|it| !it.is_empty())
                .map_or("-".into(), |it| shortened(&it, LONGEST_SAMPLE)),
            _ => {
                let ids = group.iter().take(IDS_SHOWN).map(|row| self.cell(row, 0));
                Vec::from_iter(ids.chain((group.len() > IDS_SHOWN).then(|| "…".into()))).join(", ")
            }
        }
    }

    /// The wrong answers by language, commonest first.
    fn groups(&self) -> Vec<Vec<&Row>> {
        let wrong = self.rows.iter().filter_map(|row| Some((self.marks[row.mark.0].1?, row)));
        commonest_first(wrong).into_iter().map(|it| it.1).collect()
    }

    fn counts(&self) -> [(&'static str, usize); 5] {
        Verdict::tally(self.rows.iter().map(|row| self.mark(row).verdict))
    }
}
