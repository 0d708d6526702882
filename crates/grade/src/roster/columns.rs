//! Which column of an export is to be filled, and what its maximum is.

use nerode::Error;
use nerode::wording::{listed, shortened};

use crate::assignment::Points;
use crate::place::in_file;
use crate::sheet::{Column, is_identity, key};

/// Columns of a plain roster that hold no marks, besides ids.
const DESCRIPTIONS: [&str; 8] =
    ["name", "student", "section", "group", "class", "course", "year", "status"];

/// Whether a column says who a student is, in an export that has no ids.
pub(super) fn is_name(key: &str) -> bool {
    matches!(key, "student" | "name" | "full name" | "student name")
}

/// The column that `into` names, or the only one that can be meant. One past the last is a new one.
pub(super) fn to_fill(name: &str, headings: &[String], into: Option<&str>) -> Result<usize, Error> {
    let keys = Vec::from_iter(headings.iter().map(|it| key(it)));
    let all =
        |fits: &dyn Fn(&str) -> bool| Vec::from_iter((0..keys.len()).filter(|&it| fits(&keys[it])));
    let is_moodle =
        keys.contains(&"identifier".into()) && keys.contains(&"last modified (grade)".into());
    let is_canvas = keys.contains(&"section".into()) && keys.iter().any(|it| title(it).is_some());
    let for_marks = match () {
        () if is_moodle => all(&|it| it == "grade"),
        () if is_canvas => all(&|it| title(it).is_some()),
        () => all(&|it| {
            let is_description = DESCRIPTIONS.iter().any(|word| it.ends_with(word));
            !it.is_empty()
                && !is_identity(it)
                && !is_description
                && !is_maximum(it)
                && !it.starts_with("end-of-line")
        }),
    };
    let names = |columns: &[usize]| {
        let mut names = Vec::from_iter(
            columns.iter().take(8).map(|&it| format!("`{}`", shortened(&headings[it], 60))),
        );
        names.extend((columns.len() > 8).then(|| "others".into()));
        listed(&names)
    };
    let fault = |message: String, help: &str| Err(in_file(message, name).help(help).into());
    let Some(into) = into else {
        return match for_marks[..] {
            [only] => Ok(only),
            [] => fault("no column is for marks".into(), "name a new one with --into"),
            _ => fault(
                format!("the marks could go into any of {}", names(&for_marks)),
                "name one with --into",
            ),
        };
    };
    let by_title = Some(all(&|it| title(it) == Some(&key(into)))).filter(|it| !it.is_empty());
    let mut found =
        by_title.unwrap_or_else(|| Column::Named(into.into()).candidates(headings, &keys));
    // A site has other columns with the same start, which it works out itself.
    let was_found = !found.is_empty();
    found.retain(|it| {
        for_marks.contains(it) || !(is_moodle || is_canvas || is_identity(&keys[*it]))
    });
    let into = shortened(into, 60);
    match found[..] {
        [only] => Ok(only),
        [] if !was_found && for_marks.is_empty() && !is_moodle => Ok(headings.len()),
        [] if for_marks.is_empty() => {
            fault(format!("`{into}` is no column for marks"), "name a new one")
        }
        [] => fault(
            format!("`{into}` is no column for marks"),
            &format!("there are {}", names(&for_marks)),
        ),
        _ => fault(
            format!("`{into}` could be any of {}", names(&found)),
            "give more of its heading, or its number",
        ),
    }
}

/// Canvas has an assignment's id after its title.
fn title(key: &str) -> Option<&str> {
    let (title, id) = key.strip_suffix(')')?.rsplit_once(" (")?;
    id.parse::<u64>().is_ok().then_some(title)
}

pub(super) fn is_maximum(key: &str) -> bool {
    matches!(key, "maximum grade" | "maximum" | "max" | "max points" | "points possible" | "out of")
}

/// The maximum in a heading, as Blackboard and Brightspace have it.
pub(super) fn maximum_in(heading: &str) -> Option<&str> {
    let rest =
        ["[Total Pts: ", "MaxPoints:"].iter().find_map(|it| Some(heading.split_once(it)?.1))?;
    rest.trim_start_matches("up to ").split([' ', ']', '>']).next()
}

/// A number with a decimal point or comma, which is the last of those signs in it.
pub(super) fn points(cell: &str) -> Option<Points> {
    let (whole, part) = cell.rsplit_once(['.', ',']).unwrap_or((cell, ""));
    let number: f64 = format!("{}.{part}", whole.replace(['.', ',', ' '], "")).parse().ok()?;
    (0.0..1e12).contains(&number).then(|| Points((number * 100.0).round() as u64))
}
