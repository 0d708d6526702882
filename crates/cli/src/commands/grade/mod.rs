//! `nerode grade`.

mod folder;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use indexmap::IndexSet;
use nerode::text::Decoding;
use nerode::{Budget, Error};
use nerode_grade::{Mark, Question, Report, Requirement, Sheet};

use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::message::{Level, print};
use crate::operand::{self, Given};
use crate::output::Output;
use crate::progress::Progress;
use crate::{input, load, parallel};

/// Without a limit, one explosive answer could hold a core for hours.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode grade --syntax theory '(0+1)*01' answers.csv -o marks.csv
  nerode grade -f reference.jff --require dfa submissions/")]
pub(crate) struct Args {
    /// The right answer as a pattern, unless -f takes its place
    #[arg(value_name = "REFERENCE", allow_hyphen_values = true)]
    first: Option<String>,
    /// A folder with a file for each answer, or a CSV file; - is standard input
    #[arg(value_name = "SUBMISSIONS")]
    second: Option<String>,
    #[command(flatten)]
    files: operand::Files,
    /// The CSV column that names the student
    #[arg(long, value_name = "NAME", default_value = "id")]
    id_column: String,
    /// The CSV column with the answer
    #[arg(long, value_name = "NAME", default_value = "answer")]
    answer_column: String,
    /// Each answer must also be an automaton of this form
    #[arg(long, value_name = "FORM")]
    require: Option<Form>,
    /// The form of the report [default: by the ending of -o, else table]
    #[arg(long)]
    format: Option<Format>,
    /// How many answers to work on at once; 0 is one for each core
    #[arg(short, long, value_name = "N", default_value_t = 0)]
    jobs: usize,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    /// No ε-edge, and at most one edge from a state on each character
    Dfa,
    /// A DFA with the fewest states
    Minimal,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Csv,
    Json,
}

/// A file is read only in its turn, so that a large class is never in memory at once.
#[derive(PartialEq, Eq, Hash)]
enum Answer {
    Text(String),
    File(PathBuf),
}

/// A student's id, with the answer or the reason why there is none to read.
type Submission = (String, std::result::Result<Answer, Error>);

pub(crate) fn run(args: &Args, given: Vec<Given>, context: &Context) -> Result<()> {
    let [reference, source] = operand::exactly(given, "grade REFERENCE SUBMISSIONS")?;
    let source = match source {
        Given::Word(path) => PathBuf::from(path),
        Given::File(path) => path,
    };
    let format = args.format.map_or_else(|| Format::for_file(context.output.as_deref()), Ok)?;
    // Each student saved their own file, so `--encoding` is only for those that need it.
    let decoding = context.encoding.map_or(Decoding::Unicode, Decoding::Fallback);
    let budget = context.budget();
    let reference = load::language(&reference, "reference", &context.options, decoding, budget)?;
    let question = Question::new(reference, budget)?;
    let question = match args.require {
        None => question,
        Some(Form::Dfa) => question.requiring(Requirement::Dfa),
        Some(Form::Minimal) => question.requiring(Requirement::Minimal),
    };
    let submissions = submissions(&source, args, context)?;
    let mut output = Output::open_apart_from(&source, context)?;

    let timeout = context.timeout.unwrap_or(DEFAULT_TIMEOUT);
    let report = mark_all(&submissions, args.jobs, context.memory(), |answer, budget| {
        let budget = budget.with_timeout(timeout);
        match answer {
            Answer::Text(text) => question.mark(text, budget),
            Answer::File(path) => input::read_text(path, decoding, budget)
                .map_or_else(Mark::from, |text| {
                    question.mark_file(&input::name(path), &text, budget)
                }),
        }
    })?;
    report.hint().iter().for_each(|hint| print(hint, Level::Hint));

    match format {
        Format::Table => output.write(format_args!("{}\n{}", report.table(), report.summary()))?,
        Format::Csv => output.write(report.csv())?,
        Format::Json => output.write(report.json())?,
    }
    output.finish()?;
    // A sheet has no place for the summary, so it goes where messages do.
    if matches!(format, Format::Csv) {
        drop(std::io::stderr().write_all(report.summary().as_bytes()));
    }
    Ok(())
}

fn submissions(source: &Path, args: &Args, context: &Context) -> Result<Vec<Submission>> {
    let name = input::name(source);
    let submissions: Vec<_> = if source.is_dir() {
        folder::files(source).into_iter().map(|(id, path)| (id, path.map(Answer::File))).collect()
    } else {
        let text = input::read_text(source, context.decoding(), context.memory())?;
        let columns = [&*args.id_column, &args.answer_column];
        let sheet = Sheet::read(&name, &text, columns, context.memory())?;
        sheet.warnings.iter().for_each(|warning| print(warning, Level::Warning));
        sheet.submissions.into_iter().map(|it| (it.id, it.answer.map(Answer::Text))).collect()
    };
    if submissions.is_empty() {
        return Err(Failure::invalid(format_args!("there are no submissions in {name}")));
    }
    Ok(submissions)
}

/// Marks each distinct answer once, in several threads.
fn mark_all(
    submissions: &[Submission],
    jobs: usize,
    memory: Budget,
    mark: impl Fn(&Answer, Budget) -> Mark + Sync,
) -> Result<Report> {
    let answers: IndexSet<_> = submissions.iter().filter_map(|it| it.1.as_ref().ok()).collect();
    let for_grouping = memory.memory() / 4;
    let (mut report, mut marks) = (Report::new(memory.at_most(for_grouping)), Vec::new());
    let progress = Progress::start("{pos} of {len} distinct answers marked", Some(answers.len()));
    parallel::in_order(
        answers.len(),
        &mut vec![(); parallel::threads(jobs)],
        memory.holding(for_grouping),
        |(), index, budget| {
            let mark = mark(answers[index], budget);
            mark.limit.map_or(Ok(mark), Err)
        },
        |limit| limit.resource == nerode::budget::Resource::Memory,
        |marked| {
            marks.push(report.keep(marked.unwrap_or_else(|limit| Error::from(limit).into())));
            progress.advance();
            Ok(())
        },
    )?;
    for (id, answer) in submissions {
        let mark = match answer {
            Ok(answer) => marks[answers.get_index_of(answer).unwrap_or_default()],
            Err(error) => report.keep(error.clone().into()),
        };
        report.add(id, if let Ok(Answer::Text(text)) = answer { text } else { id }, mark);
    }
    Ok(report)
}

impl Format {
    fn for_file(path: Option<&Path>) -> Result<Self> {
        match path.and_then(|path| path.extension()?.to_str()).map(str::to_lowercase).as_deref() {
            Some("csv") => Ok(Self::Csv),
            Some("json") => Ok(Self::Json),
            Some(ending @ ("xlsx" | "xls" | "ods" | "pdf" | "html")) => Err(Failure::invalid(
                format_args!("grade does not write .{ending} files; a spreadsheet opens .csv"),
            )),
            _ => Ok(Self::Table),
        }
    }
}
