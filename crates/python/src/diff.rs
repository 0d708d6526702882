//! Whether one pattern can take the place of another.

use nerode::diff::{Finding, Found, GroupId, Question, Span, UnknownRow};
use nerode::wording::offset;
use nerode::{Diagnostic, Error};
use pyo3::prelude::*;

use crate::language::Language;
use crate::work::{Limits, run};

#[derive(FromPyObject, IntoPyObject)]
pub(crate) enum Group {
    Number(usize),
    Name(String),
}

#[derive(IntoPyObject)]
pub(crate) enum Side {
    Verdict(bool),
    Span(Option<(f64, f64)>),
    Spans(Vec<(f64, f64)>),
}

/// The text, what each side gives on it, the group, and whether the text is a shortest one.
type Difference = (String, Side, Side, Option<Group>, bool);

/// A row's name, how it differs if it does, and why it is unknown if it is.
type Row = (&'static str, Option<Difference>, Option<String>);

#[pyfunction]
pub(crate) fn diff(
    py: Python<'_>,
    old: &Language,
    new: &Language,
    rows: Option<Vec<String>>,
    groups: Option<Vec<(Group, Group)>>,
    texts: Option<&Language>,
    limits: Limits,
) -> PyResult<Vec<Row>> {
    let id = |group| match group {
        Group::Number(number) => GroupId::Number(number),
        Group::Name(name) => GroupId::Name(name),
    };
    let report = run(py, limits, |budget| -> Result<_, Error> {
        let mut question = Question::default();
        let rows = rows.map(|names| names.iter().map(|it| it.parse()).collect());
        question.rows = rows.transpose().map_err(|it: UnknownRow| Diagnostic::new(it))?;
        question.groups =
            groups.map(|pairs| pairs.into_iter().map(|it| <[_; 2]>::from(it).map(id)).collect());
        question.texts = texts.map(|it| it.0.as_texts(budget)).transpose()?;
        old.0.diff(&new.0, &question, budget)
    })?;
    Ok(Vec::from_iter(report.rows.into_iter().map(|(row, finding)| match finding {
        Finding::Same => (row.name(), None, None),
        Finding::Differs(it) => (row.name(), Some(difference(it)), None),
        Finding::Unknown(why) => (row.name(), None, Some(why.to_string())),
    })))
}

fn difference(it: nerode::diff::Difference) -> Difference {
    let ends = |span: Span| span.map(|end| offset(&it.text, end)).into();
    let [left, right] = [it.left, it.right].map(|found| match found {
        Found::Verdict(matches) => Side::Verdict(matches),
        Found::Span(span) => Side::Span(span.map(ends)),
        Found::Spans(spans) => Side::Spans(spans.into_iter().map(ends).collect()),
    });
    let group = it.group.map(|id| match id {
        GroupId::Number(number) => Group::Number(number),
        GroupId::Name(name) => Group::Name(name),
    });
    (it.text, left, right, group, it.is_shortest)
}
