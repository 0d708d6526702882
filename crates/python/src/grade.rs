//! One answer against its reference.

use nerode::Error;
use nerode::text::{Decoding, decode};
use nerode_grade::{Assessment, Question};
use pyo3::prelude::*;

use crate::language::Language;
use crate::work::{Limits, run};

/// Whether there is partial credit, the form that is required, and the most states.
#[derive(FromPyObject)]
pub(crate) struct Rules(bool, Option<String>, Option<usize>);

/// The verdict, the share, the feedback, and a string that is wrongly accepted and one wrongly rejected.
type Grade = (&'static str, Option<f64>, String, Option<String>, Option<String>);

/// What is wrong with the question is an exception, and what is wrong with the answer is its grade.
#[pyfunction]
pub(crate) fn grade(
    py: Python<'_>,
    reference: &Language,
    rules: Rules,
    name: &str,
    answer: &[u8],
    limits: Limits,
) -> PyResult<Grade> {
    let question = run(py, limits, |budget| -> Result<_, Error> {
        let Rules(is_partial, form, most_states) = rules;
        let mut question = Question::new(reference.0.clone(), budget)?;
        if let Some(form) = form {
            question = question.requiring(form.parse()?);
        }
        if let Some(most) = most_states {
            question = question.with_max_states(most);
        }
        if is_partial { question.with_partial_credit(budget) } else { Ok(question) }
    })?;
    let Assessment { mark, share, feedback, .. } = run(py, limits, |budget| {
        let text = decode(name, answer, Decoding::Unicode, budget);
        Ok::<_, Error>(
            text.map_or_else(Assessment::from, |text| question.assess(name, &text, budget)),
        )
    })?;
    Ok((mark.verdict.name(), share, feedback, mark.wrongly_accepted, mark.wrongly_rejected))
}
