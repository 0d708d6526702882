//! `nerode grade`.

mod form;
mod groups;
mod mark;
mod report;
mod sheet;
mod submissions;

use std::path::PathBuf;
use std::time::Duration;

use indexmap::IndexSet;

use self::form::Requirement;
use self::groups::Groups;
use self::mark::{Mark, Marker};
use self::report::{Format, Row};
use crate::construct::Construction;
use crate::context::Context;
use crate::failure::Result;
use crate::hints;
use crate::input::Decoding;
use crate::load::Operand;
use crate::message::Level;
use crate::operand::{self, Given};
use crate::output::Output;
use crate::parallel;
use crate::progress::Progress;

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
    require: Option<Requirement>,
    /// The form of the report [default: by the ending of -o, else table]
    #[arg(long)]
    format: Option<Format>,
    /// How many answers to work on at once; 0 is one for each core
    #[arg(short, long, value_name = "N", default_value_t = 0)]
    jobs: usize,
}

pub(crate) fn run(args: &Args, given: Vec<Given>, context: &Context) -> Result<()> {
    let [reference, source] = operand::exactly(given, "grade REFERENCE SUBMISSIONS")?;
    let source = match source {
        Given::Word(path) => PathBuf::from(path),
        Given::File(path) => path,
    };
    let format = args.format.map_or_else(|| Format::for_file(context.output.as_deref()), Ok)?;
    let budget = context.budget();
    let reference = Operand::load_as(
        &reference,
        "reference",
        Decoding::UnlessUtf8(context.encoding),
        context,
        budget,
    )?;
    let nfa = reference.nfa(Construction::Thompson, context, budget)?;
    let submissions = submissions::read(&source, [&args.id_column, &args.answer_column], context)?;
    let output = Output::open_apart_from(&source, context)?;

    // Many in a class give the same answer, which is marked once.
    let mut answers = IndexSet::new();
    let numbers: Vec<_> = submissions.iter().map(|it| answers.insert_full(&it.answer).0).collect();
    let marker =
        Marker { reference: &nfa, written: reference.pattern(), require: args.require, context };
    let timeout = context.timeout.unwrap_or(DEFAULT_TIMEOUT);
    let kept = context.memory().memory() / 4;
    let (mut marks, mut groups) = (Vec::new(), Groups::new(kept, timeout));
    let progress = Progress::start("{pos} of {len} distinct answers marked", Some(answers.len()));
    parallel::in_order(
        answers.len(),
        &mut vec![(); parallel::threads(args.jobs)],
        context.memory().holding(kept),
        |(), index, budget| marker.mark(answers[index], budget.with_timeout(timeout)),
        |_, marked| {
            let (mark, language) = marked.unwrap_or_else(|failure| (Mark::failed(&failure), None));
            let group = language.map(|language| groups.number(language, &mark));
            marks.push((mark, group));
            progress.advance();
            Ok(())
        },
    )?;
    drop(progress);
    if marks.iter().any(|(mark, _)| mark.is_right_as_theory) {
        hints::plus_as_union("some wrong answers are right").print(Level::Hint);
    }

    let row = |(submission, number): (_, usize)| Row {
        submission,
        mark: &marks[number].0,
        group: marks[number].1,
    };
    let rows: Vec<_> = submissions.iter().zip(numbers).map(row).collect();
    report::write(&rows, format, output)
}
