//! `grade --assignment FILE SUBMISSIONS`: several questions, and a row for each student.

use std::path::Path;

use nerode_grade::{Answer, Assignment, Gradebook, Handins, Question, Roster};

use super::source::{Content, Source};
use super::{Format, Job, for_grouping, no_submissions};
use crate::failure::Result;
use crate::input;
use crate::message::{Level, print};
use crate::output::Output;

pub(super) fn run(file: &Path, path: &Path, job: Job) -> Result<()> {
    let Job { format, args, context } = job;
    let (budget, decoding, name) =
        (context.budget(), context.lenient_decoding(), input::name(path));
    let text = input::read_text(file, decoding, budget)?;
    let mut inputs = vec![file.to_owned(), path.to_owned()];
    let beside = |reference: &str| {
        inputs.push(file.with_file_name("").join(reference));
        input::read_text(&inputs[inputs.len() - 1], decoding, budget)
    };
    let assignment = Assignment::read(&input::name(file), &text, &context.options, beside, budget)?;
    let assignment =
        args.id_column.as_deref().into_iter().fold(assignment, Assignment::with_id_column);
    assignment.doubts().iter().for_each(|doubt| print(doubt, Level::Hint));

    let roster = args.gradebook.as_ref().map(|export| {
        inputs.push(export.clone());
        let bytes = input::read_bytes(export, budget)?;
        Roster::read(&input::name(export), &bytes, args.into.as_deref(), decoding, budget)
    });
    let roster = roster.transpose()?;

    let source = Source::open(path, context)?;
    let memory = context.memory().holding(source.bytes());
    let is_for_one = matches!(format, Format::Gradescope | Format::Prairielearn);
    let handins = match source.content() {
        Content::Paths(paths) => {
            let read = |index| Some(source.read(&Answer::File(index), memory).ok()?.1.into_owned());
            Handins::of_texts(&assignment, &paths, is_for_one, &read)
        }
        Content::Sheet(book) => Handins::of_sheet(&assignment, &name, book, memory)?,
    };
    handins.notes().iter().for_each(|note| print(note, Level::Warning));
    if handins.student_count() == 0 {
        return Err(no_submissions(&name));
    }
    let mut output = Output::open_apart_from(&inputs, context)?;

    let mut book = Gradebook::new(&assignment, &handins, for_grouping(memory));
    let question = |task: usize| assignment.tasks()[task].question();
    let answers = Vec::from_iter(handins.answers().map(|(task, answer)| (question(task), answer)));
    job.mark_all(&source, &answers, Question::assess, |it| it.mark.limit, |it| book.add(it))?;
    book.notes().iter().for_each(|note| print(note, Level::Warning));

    if let Some(filled) = roster.map(|it| it.fill(&book)) {
        filled.warnings.iter().for_each(|warning| print(warning, Level::Warning));
        output.write_bytes(&filled.bytes)?;
        return job.finish(output, || format!("{}\n{}", book.summary(), filled.summary));
    }
    output.write(match format {
        Format::Table => format!("{}\n{}", book.table(), book.summary()),
        Format::Csv => book.csv(),
        Format::Json => book.json(),
        Format::Html => book.html(&file.file_name().unwrap_or_default().to_string_lossy()),
        Format::Gradescope => book.gradescope()?,
        Format::Prairielearn => book.prairielearn()?,
    })?;
    job.finish(output, || book.summary())
}
