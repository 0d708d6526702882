//! The `nerode` command. It is a library only so that the Python package can offer it too.

mod args;
mod commands;
mod context;
mod failure;
mod flags;
mod format;
mod hints;
mod input;
mod load;
mod message;
mod operand;
mod output;
mod parallel;
mod progress;

use std::ffi::OsString;

use clap::{CommandFactory, FromArgMatches};

use crate::args::{Cli, Command};
use crate::commands::{
    combine, compare, completions, explain, grade, judge, matching, rules, show, strings, to_regex,
};
use crate::context::{Context, Status};
use crate::failure::Failure;

/// Runs a command line, which starts with the program's name, and gives the exit code. For `--help` or
/// a bad flag it ends the process.
#[doc(hidden)]
pub fn run(line: &[OsString]) -> u8 {
    let matches = args::command()
        .try_get_matches_from(line)
        .unwrap_or_else(|error| args::with_our_word(error).exit());
    let Cli { command, common } =
        Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let context = Context::new(common, matches!(command, Command::Judge(_)));
    let given = operand::given(&matches, line.iter().any(|arg| arg == "--"));
    let done = given.and_then(|given| match command {
        Command::Judge(args) => judge::run(&args, &context),
        Command::Compare(args) => compare::run(&args, given, &context),
        Command::Show(args) => show::run(&args, given, &context),
        Command::Match(args) => matching::run(&args, given, &context),
        Command::ToRegex(args) => to_regex::run(&args, given, &context),
        Command::Strings(args) => strings::run(&args, given, &context),
        Command::Combine(args) => combine::run(&args, given, &context),
        Command::Explain(args) => explain::run(&args, given, &context),
        Command::Grade(args) => grade::run(&args, given, &context),
        Command::Rules(args) => rules::run(&args, &context),
        Command::Completions(args) => completions::run(&args, Cli::command(), &context),
    });
    match done {
        Ok(()) | Err(Failure::PipeClosed) => {}
        Err(failure) => context.report(&failure),
    }
    match context.status() {
        Status::Done => 0,
        Status::No => 1,
        Status::BadInput => 2,
        Status::Limit => 3,
    }
}
