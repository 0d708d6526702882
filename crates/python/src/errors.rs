//! The library's errors and doubts, in Python's terms.

use nerode::alphabet::{quoted, visible};
use nerode::wording::joined;
use nerode::{Diagnostic, Doubt, Error, Fix};
use pyo3::PyErr;
use pyo3::exceptions::PyValueError;

pyo3::import_exception!(nerode._errors, LimitError);
pyo3::import_exception!(nerode._errors, PatternError);

/// A message, its help, and the name, line and column of its place.
pub(crate) type Remark = (String, Option<String>, Option<String>, Option<usize>, Option<usize>);

fn as_argument(fix: Fix) -> Option<String> {
    Some(match fix {
        Fix::Syntax(any) => format!(
            "use syntax={}",
            joined(&Vec::from_iter(any.iter().map(|it| quoted(it.name()))), "or")
        ),
        Fix::Engine => "name your engine with syntax=".into(),
        Fix::Literal => "pass literal=True".into(),
        Fix::NoLiteral => "leave out literal=True".into(),
        Fix::Alphabet => "name the letters with alphabet=".into(),
        Fix::Lists => r#"use labels="lists""#.into(),
        Fix::Encoding => {
            "name the file's encoding with encoding=, such as gbk or windows-1252".into()
        }
        Fix::Search => "use search=True".into(),
        Fix::FirstMatches => "see compare_matches()".into(),
        Fix::Diff => "use diff()".into(),
        Fix::Compare => "use compare()".into(),
        Fix::Format(name) => format!("use the format {name}"),
        Fix::ToRegex => "use the regex syntax".into(),
        _ => return None,
    })
}

pub(crate) fn exception(error: Error) -> PyErr {
    if let Error::Limit(limit) = error {
        return LimitError::new_err((limit.stage.to_string(), limit.resource.to_string()));
    }
    match remark(error.into()) {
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
    let Diagnostic { message, help, place, .. } = diagnostic.worded(as_argument);
    let safe = |text: String| visible(&text).to_string();
    let (line, column) = place.as_ref().and_then(|it| it.position).unzip();
    (safe(message), help.map(safe), place.map(|it| safe(it.name)), line, column)
}
