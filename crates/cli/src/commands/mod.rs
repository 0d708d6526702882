//! Every command but `judge`, a module each, and how they take their operands.

mod combine;
mod compare;
mod completions;
mod diff;
mod explain;
mod format;
mod grade;
mod load;
mod matching;
mod operand;
mod rules;
mod show;
mod strings;
mod to_regex;

use std::ffi::OsString;

use clap::{ArgMatches, CommandFactory, Subcommand};

use crate::args::Cli;
use crate::context::Context;
use crate::failure::Result;

#[derive(Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    /// Say how two languages relate, with a shortest example from each region
    Compare(compare::Args),
    /// Say whether a new pattern can take the place of an old one: every match and every group
    Diff(diff::Args),
    /// Print one stage of the construction, as a table, a picture or a file
    Show(show::Args),
    /// Say which strings a pattern or automaton accepts
    Match(matching::Args),
    /// Write a short pattern for an automaton, or simplify a pattern
    ToRegex(to_regex::Args),
    /// List the first strings of a language, count them, or draw some at random
    Strings(strings::Args),
    /// Build the automaton of a union, an intersection, a complement or the like
    Combine(combine::Args),
    /// Write one web page with the verdict and every stage, which works offline
    Explain(explain::Args),
    /// Mark a class's answers against the right one
    Grade(grade::Args),
    /// Say which rules of a lexer or a list of patterns can never win
    Rules(rules::Args),
    /// Print the script that lets a shell complete commands and flags
    Completions(completions::Args),
}

impl Command {
    pub(crate) fn run(
        self,
        line: &[OsString],
        matches: &ArgMatches,
        context: &Context,
    ) -> Result<()> {
        let given = operand::given(matches, line.iter().any(|arg| arg == "--"))?;
        match self {
            Self::Compare(args) => compare::run(&args, given, context),
            Self::Diff(args) => diff::run(&args, given, context),
            Self::Show(args) => show::run(&args, given, context),
            Self::Match(args) => matching::run(&args, given, context),
            Self::ToRegex(args) => to_regex::run(&args, given, context),
            Self::Strings(args) => strings::run(&args, given, context),
            Self::Combine(args) => combine::run(&args, given, context),
            Self::Explain(args) => explain::run(&args, given, context),
            Self::Grade(args) => grade::run(&args, given, context),
            Self::Rules(args) => rules::run(&args, context),
            Self::Completions(args) => completions::run(&args, Cli::command(), context),
        }
    }
}
