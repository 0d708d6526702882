//! `nerode judge`.

mod pairs;

use std::io::IsTerminal;
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use nerode::alphabet::quoted;
use nerode::{Budget, Diagnostic, Engine, Judge, Place, Ruling, Side, Source, Wanted};

use self::pairs::Pairs;
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::message::{Level, Sparing, print, print_doubts};
use crate::output::Output;
use crate::progress::Progress;
use crate::{input, parallel};

/// Up to this many answers, a write for each costs less than a thread to flush them.
const MOST_FLUSHED_SINGLY: usize = 32;

/// The longest that an answer waits in the buffer behind a hard pair.
const LONGEST_WAIT: Duration = Duration::from_millis(50);

#[derive(clap::Args)]
#[command(after_help = "Examples:
  printf 'a?\\na|e\\n#\\n' | nerode judge
  nerode judge --syntax regex --witness --jobs 2 pairs.txt

A bad pair gets ERROR in its place, and one that reaches a limit gets LIMIT.")]
pub(crate) struct Args {
    /// The pairs, an expression a line [default: standard input]
    #[arg(value_name = "FILE")]
    input: Option<PathBuf>,
    /// The same as FILE
    #[arg(short, long, value_name = "FILE", conflicts_with = "input")]
    file: Option<PathBuf>,
    /// After NO, print a shortest string that only one side accepts
    #[arg(long)]
    witness: bool,
    /// First print each side's NFA, DFA and minimal DFA, and decide by those
    #[arg(long)]
    steps: bool,
    /// How to decide [default: auto; under cargo xtask, stages]
    #[arg(long, value_name = "NAME", env = "NERODE_ENGINE", hide_env_values = true)]
    engine: Option<EngineName>,
    /// Say on standard error which method decided each pair, and the work of each
    #[arg(long)]
    why: bool,
    /// How many pairs to work on at once; 0 is one for each core
    #[arg(short, long, value_name = "N", default_value_t = 1)]
    jobs: usize,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum EngineName {
    /// Build no more than the answer needs
    Auto,
    /// Build both minimal DFAs and compare them
    Pipeline,
    /// As pipeline, but a pair whose tables outgrow 2 MiB goes on to auto
    Stages,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<()> {
    let path = args.input.clone().or(args.file.clone()).unwrap_or_else(|| "-".into());
    let is_typed = input::is_dash(&path) && std::io::stdin().is_terminal();
    let mut pairs = Pairs::open(&path, context)?;
    let output = Mutex::new(Output::open_apart_from(&[&path], context)?);
    let mut run = Run { args, context, output: &output, hinted: Sparing::default() };
    run.all(&mut pairs, is_typed, &input::name(&path))?;
    output.into_inner().unwrap_or_else(PoisonError::into_inner).finish()
}

struct Run<'a> {
    args: &'a Args,
    context: &'a Context,
    output: &'a Mutex<Output>,
    hinted: Sparing,
}

impl Run<'_> {
    fn all(&mut self, pairs: &mut Pairs, is_typed: bool, name: &str) -> Result<()> {
        let (args, context) = (self.args, self.context);
        // Tables that wait their turn to be printed would take memory without a bound, and a
        // trace is printed as it is made.
        let threads = if args.steps || args.why { 1 } else { parallel::threads(args.jobs) };
        let mut judges = vec![judge(args, context); threads];
        let start_progress = || Progress::start("{pos} pairs judged", None);
        // While a person types there is nothing to wait for.
        let whole = (!is_typed).then(start_progress);
        while let Some(batch) = pairs.next_batch()? {
            let part = is_typed.then(start_progress);
            let (output, is_short) = (self.output, args.why || batch.len() <= MOST_FLUSHED_SINGLY);
            let mut judge_all = || {
                parallel::in_order(
                    batch.len(),
                    &mut judges,
                    context.memory(),
                    |judge, index, budget| {
                        let pair = batch.pair(index, name)?;
                        // Only the pair's own text counts: here, and in the reader. What else is in
                        // the batch depends on how the input arrived, and must not sway a result.
                        let held = 2 * (pair[0].text.len() + pair[1].text.len());
                        answer(judge, pair, args, context.timed(budget.holding(held)))
                    },
                    Failure::lacked_memory,
                    |answer| {
                        whole.iter().chain(&part).for_each(Progress::advance);
                        self.print(answer)?;
                        if is_short { lock(output).flush() } else { Ok(()) }
                    },
                )
            };
            if is_short { judge_all() } else { while_flushing(output, judge_all) }?;
        }
        if pairs.was_empty() {
            print(
                &Diagnostic::new("the input is empty").at(Place::new(name, None)),
                Level::Warning,
            );
        }
        Ok(())
    }

    fn print(&mut self, answer: Result<Ruling>) -> Result<()> {
        let mut output = lock(self.output);
        let Ruling { is_equal, witness, doubts, steps } = match answer {
            Ok(answer) => answer,
            Err(failure) => {
                output.write_str(if matches!(failure, Failure::Limit(..)) {
                    "LIMIT\n"
                } else {
                    "ERROR\n"
                })?;
                // So that the message stands beside its pair when both streams go to one place.
                let flushed = output.flush();
                self.context.report(&failure);
                return flushed;
            }
        };
        for doubt in doubts {
            if self.hinted.is_worth_printing(&doubt) {
                output.flush()?;
                print_doubts([&doubt]);
            }
        }
        output.write_str(&steps)?;
        match witness {
            Some(it) => output.write(format_args!("NO {}\n", quoted(it.text()))),
            None => output.write_str(if is_equal { "YES\n" } else { "NO\n" }),
        }
    }
}

/// Runs `work` while another thread flushes `output` now and then, and flushes it at the end.
fn while_flushing(output: &Mutex<Output>, work: impl FnOnce() -> Result<()>) -> Result<()> {
    let (stop, stopped) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        // Without the thread answers still come, only later. A failed flush is met again by the next.
        drop(std::thread::Builder::new().spawn_scoped(scope, move || {
            while stopped.recv_timeout(LONGEST_WAIT) == Err(RecvTimeoutError::Timeout)
                && lock(output).flush().is_ok()
            {}
        }));
        let _stop = stop;
        work()
    })?;
    lock(output).flush()
}

fn judge(args: &Args, context: &Context) -> Judge {
    let judge = Judge::from(context.options.clone());
    match args.engine {
        None | Some(EngineName::Auto) => judge,
        Some(EngineName::Pipeline) => judge.with_engine(Engine::Pipeline),
        Some(EngineName::Stages) => judge.stages_first(),
    }
}

fn answer(
    judge: &mut Judge,
    [left, right]: [Source; 2],
    args: &Args,
    budget: Budget,
) -> Result<Ruling> {
    let wanted = Wanted { witness: args.witness, steps: args.steps, why: args.why };
    let this_pair = || Place::new(left.name, Some((left.line, 1)));
    let ruling = judge.rule([left, right], wanted, budget);
    if !judge.why().is_empty() {
        print(&Diagnostic::new(judge.why()).at(this_pair()), Level::Why);
    }
    ruling.map_err(|error| match error {
        nerode::Error::Syntax { side, error, .. } => {
            if side == Side::Left { left } else { right }.error(&error).into()
        }
        nerode::Error::Limit(limit) => Failure::Limit(limit, Some(Box::new(this_pair()))),
        other => other.into(),
    })
}

fn lock(output: &Mutex<Output>) -> MutexGuard<'_, Output> {
    output.lock().unwrap_or_else(PoisonError::into_inner)
}
