//! `grade REFERENCE SUBMISSIONS`: one question, and a row for each answer.

use std::collections::HashSet;
use std::path::Path;

use indexmap::IndexSet;
use nerode::wording::shortened;
use nerode::{Diagnostic, Error};
use nerode_grade::{Answer, Question, Report, Sheet, site_ids};

use super::source::{Content, Source};
use super::{Format, Job, for_grouping, no_submissions};
use crate::commands::load;
use crate::commands::operand::Given;
use crate::failure::{Failure, Result};
use crate::input;
use crate::message::{Level, print};
use crate::output::Output;

/// A student's id, with the answer or the reason why there is none to read.
type Submission = (String, std::result::Result<Answer, Error>);

pub(super) fn run(reference: &Given, path: &Path, job: Job) -> Result<()> {
    let Job { format, args, context } = job;
    if !matches!(format, Format::Table | Format::Csv | Format::Json) {
        return Err(Failure::invalid(
            "this report needs --assignment; for one question a spreadsheet opens .csv",
        ));
    }
    let budget = context.budget();
    let reference = load::language(
        reference,
        "reference",
        &context.options,
        context.lenient_decoding(),
        budget,
    )?;
    let mut question = Question::new(reference, budget)?;
    question = args.require.into_iter().fold(question, Question::requiring);
    question = args.max_states.into_iter().fold(question, Question::with_max_states);
    let source = Source::open(path, context)?;
    let submissions = submissions(&source, &input::name(path), job)?;
    let mut output = Output::open_apart_from(&[path], context)?;

    let answers: IndexSet<_> = submissions.iter().filter_map(|it| it.1.as_ref().ok()).collect();
    let memory = context.memory().holding(source.bytes());
    let (mut report, mut marks) = (Report::new(for_grouping(memory)), Vec::new());
    let asked = Vec::from_iter(answers.iter().map(|&answer| (&question, answer)));
    let keep = |mark| marks.push(report.keep(mark));
    job.mark_all(&source, &asked, Question::mark_file, |it| it.limit, keep)?;
    for (id, answer) in &submissions {
        let mark = match answer {
            Ok(answer) => marks[answers.get_index_of(answer).unwrap_or_default()],
            Err(error) => report.keep(error.clone().into()),
        };
        report.add(id, if let Ok(Answer::Text(text)) = answer { text } else { id }, mark);
    }
    report.hint().iter().for_each(|hint| print(hint, Level::Hint));

    match format {
        Format::Csv => output.write(report.csv())?,
        Format::Json => output.write(report.json())?,
        _ => output.write(format_args!("{}\n{}", report.table(), report.summary()))?,
    }
    job.finish(output, || report.summary())
}

fn submissions(source: &Source, name: &str, job: Job) -> Result<Vec<Submission>> {
    let submissions = match source.content() {
        Content::Paths(paths) => of_files(&paths),
        Content::Sheet(book) => {
            let columns = [job.args.id_column.as_deref().unwrap_or("id"), &job.args.answer_column];
            let sheet = Sheet::of(name, book, columns, job.context.memory())?;
            sheet.warnings.iter().for_each(|warning| print(warning, Level::Warning));
            sheet.submissions.into_iter().map(|it| (it.id, it.answer.map(Answer::Text))).collect()
        }
    };
    Some(submissions).filter(|it| !it.is_empty()).ok_or_else(|| no_submissions(name))
}

/// A file's id is the one in its name if a course site made that, and else its path.
fn of_files(paths: &[&str]) -> Vec<Submission> {
    let (mut submissions, mut seen) = (Vec::new(), HashSet::new());
    let files =
        paths.iter().zip(site_ids(paths)).enumerate().filter(|(_, it)| !it.0.ends_with('/'));
    for (index, (&path, id)) in files {
        if let Some(id) = id.filter(|&id| !seen.insert(id)) {
            let message = format!(
                "the id {id} is repeated, in {}; each file is marked",
                shortened(path, 200)
            );
            print(&Diagnostic::new(message), Level::Warning);
        }
        submissions.push((id.unwrap_or(path).into(), Ok(Answer::File(index))));
    }
    submissions
}
