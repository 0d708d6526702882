//! The `nerode` command. It is a library only so that the Python package and `cargo xtask judge` can
//! offer it too.

// `judge` alone leaves some of what the commands share unused.
#![cfg_attr(not(feature = "all-commands"), allow(dead_code))]

mod args;
#[cfg(feature = "all-commands")]
mod commands;
mod context;
mod failure;
mod flags;
mod hints;
mod input;
mod judge;
mod message;
mod output;
mod parallel;
mod progress;

use std::ffi::OsString;

use clap::FromArgMatches;

use crate::args::{Cli, Command};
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
    let done = match command {
        Command::Judge(args) => judge::run(&args, &context),
        #[cfg(feature = "all-commands")]
        Command::Other(other) => other.run(line, &matches, &context),
    };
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
