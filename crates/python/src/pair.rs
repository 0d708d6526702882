//! The answers about two languages that have more to them than yes or no.

use nerode::wording::offset;
use nerode::{Error, LimitReached};
use pyo3::prelude::*;

use crate::errors::{Remark, remarks};
use crate::language::Language;
use crate::work::{Limits, run};

/// The relation, and a string of the left only, of the right only and of both.
type Comparison = (String, Option<String>, Option<String>, Option<String>);

/// A text, and where each side's first match in it starts and ends.
type MatchDifference = (String, Option<[f64; 2]>, Option<[f64; 2]>);

#[pyfunction]
pub(crate) fn compare(
    py: Python<'_>,
    left: &Language,
    right: &Language,
    limits: Limits,
) -> PyResult<(Comparison, Vec<Remark>)> {
    let (left, right) = (&left.0, &right.0);
    run(py, limits, |budget| -> Result<_, LimitReached> {
        let mut findings = left.survey(right, budget)?;
        let doubts = remarks(&left.doubts_beside(right, &findings, budget));
        left.finish_survey(right, &mut findings, budget)?;
        let it = findings.comparison().map_or_else(|| left.compare(right, budget), Ok)?;
        Ok(((it.relation().to_string(), it.only_left, it.only_right, it.both), doubts))
    })
}

#[pyfunction]
pub(crate) fn compare_matches(
    py: Python<'_>,
    left: &Language,
    right: &Language,
    limits: Limits,
) -> PyResult<Option<MatchDifference>> {
    let difference = run(py, limits, |budget| left.0.first_match_difference(&right.0, budget))?;
    Ok(difference.map(|it| {
        let [left, right] =
            [it.left, it.right].map(|span| Some(span?.map(|end| offset(&it.text, end))));
        (it.text, left, right)
    }))
}

#[pyfunction]
pub(crate) fn explain(
    py: Python<'_>,
    left: &Language,
    right: Option<&Language>,
    limits: Limits,
) -> PyResult<(String, Vec<Remark>)> {
    run(py, limits, |budget| -> Result<_, Error> {
        let page = match right {
            Some(right) => nerode_explain::comparison(&left.0, &right.0, budget)?,
            None => nerode_explain::construction(&left.0, budget)?,
        };
        Ok((page.html, remarks(&page.doubts)))
    })
}
