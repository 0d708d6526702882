//! `nerode grade`.

mod homework;
mod question;
mod source;

use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use nerode::budget::Resource;
use nerode::{Budget, Error, LimitReached};
use nerode_grade::{Answer, Question, Requirement};

use self::source::Source;
use crate::commands::operand::{self, Given};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::output::Output;
use crate::parallel;
use crate::progress::Progress;

/// Without a limit, one explosive answer could hold a core for hours.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

/// This part of the memory is kept for sorting wrong answers by their language.
const PART_FOR_GROUPING: usize = 4;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode grade --syntax theory '(0+1)*01' answers.csv -o marks.csv
  nerode grade -f reference.jff --require dfa submissions/
  nerode grade --assignment homework.toml submissions.zip -o report.html
  nerode grade --assignment homework.toml submissions.zip --gradebook export.csv --into 'HW 3' -o upload.csv")]
pub(crate) struct Args {
    /// The right answer as a pattern, unless -f or --assignment takes its place
    #[arg(value_name = "REFERENCE", allow_hyphen_values = true)]
    first: Option<String>,
    /// A folder, a zip file, or a sheet in CSV or XLSX; - is standard input
    #[arg(value_name = "SUBMISSIONS")]
    second: Option<String>,
    #[command(flatten)]
    files: operand::Files,
    /// A TOML file with the questions of a whole homework, and their points
    #[arg(long, value_name = "FILE", conflicts_with_all = ["answer_column", "require", "max_states"])]
    assignment: Option<PathBuf>,
    /// Write this export of the course site's gradebook again, with the totals in one column
    #[arg(long, value_name = "EXPORT", requires = "assignment", conflicts_with = "format")]
    gradebook: Option<PathBuf>,
    /// The export's column to fill: its heading, the start of that, or its number [default: the only one for marks]
    #[arg(long, value_name = "COLUMN", requires = "gradebook")]
    into: Option<String>,
    /// The sheet's column that names the student: its heading, the start of that, or its number [default: id]
    #[arg(long, value_name = "NAME")]
    id_column: Option<String>,
    /// The sheet's column with the answer
    #[arg(long, value_name = "NAME", default_value = "answer")]
    answer_column: String,
    /// Each answer must also have this form
    #[arg(long, value_name = "FORM", value_parser = requirement())]
    require: Option<Requirement>,
    /// Each answer must also be an automaton of at most this many states
    #[arg(long, value_name = "N")]
    max_states: Option<usize>,
    /// The form of the report; the last three need --assignment [default: by the ending of -o, else table]
    #[arg(long)]
    format: Option<Format>,
    /// How many answers to work on at once; 0 is one for each core
    #[arg(short, long, value_name = "N", default_value_t = 0)]
    jobs: usize,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Table,
    Csv,
    Json,
    Html,
    Gradescope,
    Prairielearn,
}

fn requirement() -> impl TypedValueParser<Value = Requirement> {
    let names = ["pattern", "automaton", "dfa", "complete-dfa", "minimal"];
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

pub(crate) fn run(args: &Args, given: Vec<Given>, context: &Context) -> Result<()> {
    let format = match (args.format, context.output_ending().as_deref()) {
        (Some(format), _) => format,
        (_, Some(ending @ ("json" | "html" | "htm"))) if args.gradebook.is_some() => {
            return Err(Failure::invalid(format_args!(
                "--gradebook writes CSV, and no .{ending} file"
            )));
        }
        (_, Some("csv")) => Format::Csv,
        (_, Some("json")) => Format::Json,
        (_, Some("html" | "htm")) => Format::Html,
        (_, Some(ending @ ("xlsx" | "xls" | "ods" | "pdf"))) => {
            return Err(Failure::invalid(format_args!(
                "grade does not write .{ending} files; a spreadsheet opens .csv"
            )));
        }
        _ if args.gradebook.is_some() => Format::Csv,
        _ => Format::Table,
    };
    let path = |given| match given {
        Given::Word(path) => PathBuf::from(path),
        Given::File(path) => path,
    };
    let job = Job { format, args, context };
    if let Some(assignment) = &args.assignment {
        let [source] = operand::exactly(given, "grade --assignment FILE SUBMISSIONS")?;
        return homework::run(assignment, &path(source), job);
    }
    let [reference, source] = operand::exactly(given, "grade REFERENCE SUBMISSIONS")?;
    question::run(&reference, &path(source), job)
}

/// How to mark and to report, whether for one question or for a homework.
#[derive(Clone, Copy)]
struct Job<'a> {
    format: Format,
    args: &'a Args,
    context: &'a Context,
}

impl Job<'_> {
    /// Marks `answers` in several threads, each within the time limit, and hands the marks on in order.
    fn mark_all<T: Send + From<Error>>(
        self,
        source: &Source,
        answers: &[(&Question, &Answer)],
        mark: fn(&Question, &str, &str, Budget) -> T,
        limit_of: fn(&T) -> Option<LimitReached>,
        mut keep: impl FnMut(T),
    ) -> Result<()> {
        let timeout = self.context.timeout.unwrap_or(DEFAULT_TIMEOUT);
        let memory = self.context.memory().holding(source.bytes());
        let progress =
            Progress::start("{pos} of {len} distinct answers marked", Some(answers.len()));
        parallel::in_order(
            answers.len(),
            &mut vec![(); parallel::threads(self.args.jobs)],
            memory.holding(memory.memory() / PART_FOR_GROUPING),
            |(), index, budget| {
                let ((question, answer), budget) = (answers[index], budget.with_timeout(timeout));
                let read = source.read(answer, budget);
                let mark =
                    read.map_or_else(T::from, |(name, text)| mark(question, name, &text, budget));
                limit_of(&mark).map_or(Ok(mark), Err)
            },
            |limit| limit.resource == Resource::Memory,
            |marked| {
                keep(marked.unwrap_or_else(|limit| Error::from(limit).into()));
                progress.advance();
                Ok(())
            },
        )
    }

    /// A sheet has no place for the summary, so it goes where messages do.
    fn finish(self, output: Output, summary: impl FnOnce() -> String) -> Result<()> {
        output.finish()?;
        if self.format == Format::Csv {
            drop(std::io::stderr().write_all(summary().as_bytes()));
        }
        Ok(())
    }
}

fn for_grouping(memory: Budget) -> Budget {
    memory.at_most(memory.memory() / PART_FOR_GROUPING)
}

fn no_submissions(name: &str) -> Failure {
    Failure::invalid(format_args!("there are no submissions in {name}"))
}
