//! The library's errors and doubts, in Python's terms.

use nerode::alphabet::visible;
use nerode::{Diagnostic, Doubt, Error};
use pyo3::PyErr;
use pyo3::exceptions::PyValueError;

pyo3::import_exception!(nerode._errors, LimitError);
pyo3::import_exception!(nerode._errors, PatternError);

/// A message, its help, and the name, line and column of its place.
pub(crate) type Remark = (String, Option<String>, Option<String>, Option<usize>, Option<usize>);

/// The package's words for the command's flags. A longer one comes before any that it contains.
const ARGUMENTS: [(&str, &str); 15] = [
    ("for pairs of patterns see `nerode judge`; ", ""),
    ("--to regex", "the regex syntax"),
    ("--format ", "the format "),
    ("compare --search", "search=True"),
    ("compare --matches", "compare_matches()"),
    ("--literal", "literal=True"),
    ("--labels lists", r#"labels="lists""#),
    ("in --alphabet", "in the alphabet"),
    ("--alphabet", "alphabet="),
    ("--encoding", "encoding="),
    ("--syntax theory or dragon", r#"syntax="theory" or "dragon""#),
    ("--syntax theory", r#"syntax="theory""#),
    ("a --syntax", "a syntax"),
    ("--syntax ", "the syntax "),
    ("--syntax", "syntax="),
];

pub(crate) fn exception(error: Error) -> PyErr {
    let diagnostic = match error {
        Error::Limit(limit) => {
            return LimitError::new_err((limit.stage.to_string(), limit.resource.to_string()));
        }
        Error::Invalid(diagnostic) => *diagnostic,
        other => Diagnostic::new(other),
    };
    match remark(diagnostic) {
        (message, None, None, ..) => PyValueError::new_err(message),
        (message, Some(help), None, ..) => PyValueError::new_err(format!("{message}; {help}")),
        placed => PatternError::new_err(placed),
    }
}

pub(crate) fn remarks<'a>(doubts: impl IntoIterator<Item = &'a Doubt>) -> Vec<Remark> {
    doubts.into_iter().map(|doubt| remark(doubt.diagnostic.clone())).collect()
}

/// An exception's text ends up in a terminal, so users' text in it is made harmless.
fn remark(diagnostic: Diagnostic) -> Remark {
    let Diagnostic { message, help, place, .. } = diagnostic.reworded(&ARGUMENTS);
    let safe = |text: String| visible(&text).to_string();
    let (line, column) = place.as_ref().and_then(|it| it.position).unzip();
    (safe(message), help.map(safe), place.map(|it| safe(it.name)), line, column)
}
