//! The command line, and the flags that every command has.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use encoding_rs::Encoding;
use nerode::Syntax;

use crate::commands::{compare, completions, explain, grade, judge, matching, show, to_regex};

const AFTER_HELP: &str = "\
Examples:
  nerode judge --witness pairs.txt
  nerode compare '(a|b)*' '(a*b*)*'
  nerode show min '(a|b)*abb' -o min.svg
  nerode match '\\d+(\\.\\d+)?' 3.14 3.
  nerode to-regex -f homework.jff
  nerode explain '(ab)*a' 'a(ba)*' -o proof.html
  nerode grade --syntax theory '(0+1)*01' answers.csv
  nerode completions bash

Exit codes: 0 done, equal or accepted; 1 not equal or rejected; 2 bad input; 3 a limit was reached.";

/// Decides whether two regular expressions describe the same language, and shows every step.
#[derive(Parser)]
#[command(name = "nerode", version, after_help = AFTER_HELP, max_term_width = 100)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) common: Common,
}

// Only the command that is used is built, which is a good part of a short run.
#[derive(Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    /// Answer YES or NO for each two lines, up to a line `#`: do they describe the same language?
    Judge(judge::Args),
    /// Say how two languages relate, with a shortest example from each region
    Compare(compare::Args),
    /// Print one stage of the construction, as a table, a picture or a file
    Show(show::Args),
    /// Say which strings a pattern or automaton accepts, as whole matches
    Match(matching::Args),
    /// Write a short pattern for an automaton, or simplify a pattern
    ToRegex(to_regex::Args),
    /// Write one web page with the verdict and every stage, which works offline
    Explain(explain::Args),
    /// Mark a class's answers against the right one
    Grade(grade::Args),
    /// Print the script that lets a shell complete commands and flags
    Completions(completions::Args),
}

#[derive(Args)]
#[command(next_help_heading = "Options of every command")]
pub(crate) struct Common {
    /// How to read patterns [default: judge for the judge command, else regex]
    #[arg(long, global = true, env = "NERODE_SYNTAX", hide_env_values = true, value_parser = syntax())]
    pub(crate) syntax: Option<Syntax>,
    /// The only characters there are, each taken as itself: 01, abc [default: all of Unicode]
    #[arg(long, global = true, value_name = "CHARS", allow_hyphen_values = true)]
    pub(crate) alphabet: Option<String>,
    /// Write the result to this file, which is replaced only once the result is whole
    #[arg(short, long, global = true, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// The encoding of files without a byte-order mark: gbk, windows-1252 [default: utf-8]
    #[arg(long, global = true, value_name = "NAME", value_parser = encoding)]
    pub(crate) encoding: Option<&'static Encoding>,
    /// How to read a JFLAP edge's label of several characters
    #[arg(long, global = true, value_name = "HOW", default_value = "strings")]
    pub(crate) labels: Labels,
    /// Stop when the whole process would need more: 500MiB, 4G; a bare number is bytes
    #[arg(long, global = true, value_name = "SIZE", default_value = "2GiB", value_parser = size)]
    pub(crate) max_memory: usize,
    /// Stop after this long; judge counts it for each pair, grade for each answer [grade: 10]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Labels {
    /// As JFLAP does: 0,1 is three characters in a row
    Strings,
    /// Commas part alternatives, and λ or ε is the empty string
    Lists,
}

/// The command line's grammar. An empty `NERODE_SYNTAX` counts as unset.
pub(crate) fn command() -> clap::Command {
    let is_empty = std::env::var_os("NERODE_SYNTAX").is_some_and(|value| value.is_empty());
    if is_empty { Cli::command().mut_arg("syntax", |arg| arg.env(None)) } else { Cli::command() }
}

pub(crate) fn syntax() -> impl TypedValueParser<Value = Syntax> {
    PossibleValuesParser::new(Syntax::ALL.iter().map(|syntax| syntax.name()))
        .try_map(|name| name.parse())
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    // Windows' own name for GBK is missing from the standard's list.
    let name = if name.eq_ignore_ascii_case("cp936") { "gbk" } else { name };
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("try utf-8, utf-16le, gbk, big5, shift_jis, euc-kr or windows-1252")
}

fn size(text: &str) -> Result<usize, &'static str> {
    let bytes =
        text.parse::<bytesize::ByteSize>().ok().map(|size| size.as_u64()).filter(|&it| it > 0);
    bytes
        .map(|it| usize::try_from(it).unwrap_or(usize::MAX))
        .ok_or("give a size, such as 500MiB or 4GiB")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    seconds
        .map(|it| Duration::try_from_secs_f64(it).unwrap_or(Duration::MAX))
        .ok_or("give a number of seconds above 0")
}
