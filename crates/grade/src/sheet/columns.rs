//! Finds the header, and in it the columns that are wanted.

use std::fmt;
use std::num::NonZeroUsize;

use nerode::wording::{listed, shortened};
use nerode::{Diagnostic, Error};

use super::order;
use crate::place::in_file;

#[derive(Clone, Debug, PartialEq, serde::Deserialize)]
#[serde(untagged, expecting = "a column is a heading in quotes, or a number from 1")]
pub(crate) enum Column {
    /// By its heading, else the start of its heading, else its number.
    Named(String),
    /// From 1.
    Numbered(NonZeroUsize),
}

/// The headings that stand in for `id` and `answer` in a sheet that lacks them, the likeliest first.
const OTHER_IDS: [&str; 7] =
    ["email address", "email", "username", "id number", "student id", "student", "name"];
const SUMS: [&str; 6] =
    ["total", "totals", "grand total", "average", "overall average", "group average"];
const OTHER_ANSWER: &str = "response";

#[derive(Clone, Copy)]
pub(super) struct Wanted<'a> {
    pub(super) id: &'a Column,
    pub(super) answers: &'a [Column],
}

pub(super) struct Header {
    /// Each heading without its case, quotes and outer spaces.
    keys: Vec<String>,
    pub(super) id: usize,
    pub(super) answers: Vec<usize>,
    /// The other columns that may say who a student is.
    pub(super) aliases: Vec<usize>,
    /// In Microsoft Forms, the column `ID`, which numbers the responses.
    pub(super) response: Option<usize>,
    pub(super) order: Option<usize>,
    pub(super) state: Option<usize>,
    /// A name that several different headings start with, and two of those.
    ambiguity: Option<(String, [usize; 2])>,
}

impl Wanted<'_> {
    /// `None` unless the row has every column.
    pub(super) fn header(self, cells: &[String]) -> Option<Header> {
        let keys: Vec<_> = cells.iter().map(|cell| key(cell)).collect();
        let mut ambiguity = None;
        let mut find = |column: &Column| {
            let found = column.candidates(cells, &keys);
            let other = found.iter().find(|&&it| keys[it] != keys[found[0]]);
            ambiguity =
                ambiguity.take().or(other.map(|&other| (column.to_string(), [found[0], other])));
            found.first().copied()
        };
        let (id, answers) =
            (find(self.id)?, self.answers.iter().map(find).collect::<Option<Vec<_>>>()?);
        let first_of =
            |all: &[&str]| all.iter().find_map(|name| keys.iter().position(|it| it == name));
        let (order, state) = (first_of(&order::HEADINGS), first_of(&order::STATE_HEADINGS));
        let is_default = *self.id == Column::Named("id".into());
        let email = first_of(&["completion time"]).and(first_of(&["email"]));
        let email = email.filter(|_| is_default && keys[id] == "id");
        let (id, response) = email.map_or((id, None), |email| (email, Some(id)));
        let is_alias =
            |it: &usize| is_identity(&keys[*it]) && !answers.contains(it) && Some(*it) != response;
        let (aliases, order) = ((0..keys.len()).filter(is_alias).collect(), response.or(order));
        Some(Header { keys, id, answers, aliases, response, order, state, ambiguity })
    }

    /// The error when no row is the header. `first` is the first row that has any text.
    pub(super) fn missing(self, name: &str, first: &str) -> Error {
        let all = [self.id].into_iter().chain(self.answers);
        let columns = listed(&Vec::from_iter(all.map(|it| format!("`{it}`"))));
        let help = match self.answers {
            [_] => {
                "name the columns with --id-column and --answer-column, or in an assignment with id_column and column; files of answers go in a folder"
            }
            _ => "name the columns in the assignment, with id_column and each question's column",
        };
        let message =
            format!("no row has the columns {columns}; the first is `{}`", shortened(first, 200));
        in_file(message, name).help(help).into()
    }
}

impl Column {
    /// The columns that fit in the best way that any does.
    pub(crate) fn candidates(&self, cells: &[String], keys: &[String]) -> Vec<usize> {
        let all = |fits: &dyn Fn(usize) -> bool| {
            Some(Vec::from_iter((0..keys.len()).filter(|&it| fits(it)))).filter(|it| !it.is_empty())
        };
        let numbered = |number: usize| all(&|it| it + 1 == number && !keys[it].is_empty());
        let name = match self {
            Self::Named(name) => name,
            Self::Numbered(number) => return numbered(number.get()).unwrap_or_default(),
        };
        let wanted = key(name);
        let loosely = || match wanted.as_str() {
            "" => None,
            "id" => OTHER_IDS.into_iter().find_map(|other| all(&|it| keys[it] == other)),
            _ => (all(&|it| starts(&keys[it], &wanted) && !is_added(&keys[it]))
                .or_else(|| numbered(wanted.parse().ok()?)))
            .or_else(|| all(&|it| wanted == "answer" && starts(&keys[it], OTHER_ANSWER))),
        };
        all(&|it| cells[it] == *name)
            .or_else(|| all(&|it| keys[it] == wanted))
            .or_else(loosely)
            .unwrap_or_default()
    }
}

/// Google Forms puts these beside each question's column.
fn is_added(heading: &str) -> bool {
    heading.ends_with(" [score]") || heading.ends_with(" [feedback]")
}

/// Whether a column with this heading has ids, logins or addresses.
pub(crate) fn is_identity(key: &str) -> bool {
    let words =
        Vec::from_iter(key.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty()));
    let known =
        ["id", "identifier", "login", "username", "email", "mail", "netid", "orgdefinedid", "sid"];
    let is_known = words.iter().any(|word| known.contains(word));
    // Canvas has `section_id` too, and an assignment may be called anything.
    let is_other =
        key.contains(|c: char| c.is_ascii_digit()) || key.contains("section") || words.len() > 3;
    (is_known && !is_other) || matches!(key, "student number" | "user name" | "user")
}

/// An id without the `.0` that a spreadsheet gives a number.
pub(crate) fn plain_id(cell: &str) -> &str {
    let is_whole = |(number, zeros): &(&str, &str)| {
        number.parse::<u64>().is_ok()
            && !zeros.is_empty()
            && zeros.bytes().all(|it| it == b'0')
            && zeros.len() < 3
    };
    cell.trim().split_once('.').filter(is_whole).map_or(cell, |it| it.0)
}

/// A number is never cut: `Response 1` does not start `Response 10`, nor `3` Canvas's `3.0`.
fn starts(heading: &str, start: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let goes_on = |rest: &str| rest.strip_prefix('.').unwrap_or(rest).starts_with(is_digit);
    heading.strip_prefix(start).is_some_and(|rest| !(start.ends_with(is_digit) && goes_on(rest)))
}

impl Header {
    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    pub(super) fn is_id_a_name(&self) -> bool {
        let key = &self.keys[self.id];
        key == "student" || (key.ends_with("name") && key != "username")
    }

    /// How many columns there are up to the last that has a heading.
    pub(super) fn named_len(&self) -> usize {
        self.keys.iter().rposition(|key| !key.is_empty()).map_or(0, |last| last + 1)
    }

    /// Whether a row is empty, or the header again.
    pub(super) fn is_filler(&self, cells: &[String]) -> bool {
        cells.iter().all(|cell| cell.trim().is_empty())
            || (cells.len() == self.keys.len()
                && cells.iter().zip(&self.keys).all(|(x, y)| key(x) == *y))
    }

    /// Whether a row sums up the others, if it stands below them.
    pub(super) fn is_sum(&self, cells: &[String]) -> bool {
        let mut filled =
            cells.get(self.id).into_iter().chain(cells).filter(|it| !it.trim().is_empty());
        filled.next().is_some_and(|it| SUMS.contains(&key(it).trim_end_matches(':')))
    }

    /// A column that is named by the start of several headings is an error.
    pub(super) fn warnings(&self, name: &str) -> Result<Vec<Diagnostic>, Error> {
        if let Some((start, found)) = &self.ambiguity {
            let [first, second] = found.map(|it| shortened(&self.keys[it], 40));
            let message = format!("`{start}` could be the column `{first}` or `{second}`");
            return Err(in_file(message, name)
                .help("give more of its heading, or its number")
                .into());
        }
        let used = [&self.id].into_iter().chain(&self.answers).map(|&it| &self.keys[it]);
        let repeated = used.filter(|&key| self.keys.iter().filter(|&it| it == key).count() > 1);
        Ok(repeated
            .map(|key| in_file(format!("two columns are called `{key}`; the first is used"), name))
            .collect())
    }
}

pub(crate) fn key(heading: &str) -> String {
    heading.trim().trim_matches('"').replace('\u{a0}', " ").to_lowercase()
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(name) => shortened(name, 60).fmt(f),
            Self::Numbered(number) => number.fmt(f),
        }
    }
}
