//! Patterns and `-f FILE`s, in the order in which they were typed.

use std::path::PathBuf;

use clap::{ArgMatches, Args};
use nerode::Diagnostic;
use nerode::wording::counted;

use crate::failure::{Failure, Result};

/// The ids of all positional operands. Each is read from the matches, for the sake of its position.
const WORDS: [&str; 3] = ["first", "second", "rest"];

pub(crate) enum Given {
    Word(String),
    File(PathBuf),
}

impl Given {
    pub(crate) fn is_stdin(&self) -> bool {
        matches!(self, Self::File(path) if crate::input::is_dash(path))
    }
}

#[derive(Args)]
pub(crate) struct Files {
    /// In a pattern's place: a file with a pattern, definitions, a grammar or an automaton; - is standard input
    #[arg(short, long, value_name = "FILE")]
    file: Vec<PathBuf>,
}

#[derive(Args)]
pub(crate) struct One {
    /// The pattern, unless -f takes its place
    #[arg(value_name = "A", allow_hyphen_values = true)]
    first: Option<String>,
    #[command(flatten)]
    files: Files,
}

#[derive(Args)]
pub(crate) struct Two {
    /// The left pattern, unless -f takes its place
    #[arg(value_name = "A", allow_hyphen_values = true)]
    first: Option<String>,
    /// The right pattern, unless -f takes its place
    #[arg(value_name = "B", allow_hyphen_values = true)]
    second: Option<String>,
    #[command(flatten)]
    files: Files,
}

/// With `--` on the command line, a word may look like a flag.
pub(crate) fn given(matches: &ArgMatches, has_double_dash: bool) -> Result<Vec<Given>> {
    let Some((_, matches)) = matches.subcommand() else { return Ok(Vec::new()) };
    let mut given = Vec::new();
    for id in WORDS {
        for (index, word) in values::<String>(matches, id) {
            if !has_double_dash {
                refuse_mistyped_flag(&word)?;
            }
            given.push((index, Given::Word(word)));
        }
    }
    given.extend(values(matches, "file").map(|(index, path)| (index, Given::File(path))));
    given.sort_by_key(|&(index, _)| index);
    if given.iter().filter(|(_, it)| it.is_stdin()).count() > 1 {
        return Err(Failure::invalid("standard input can be only one of the operands"));
    }
    Ok(given.into_iter().map(|(_, it)| it).collect())
}

/// The operands, if there are `N`. `usage` shows what the command takes.
pub(crate) fn exactly<const N: usize>(given: Vec<Given>, usage: &str) -> Result<[Given; N]> {
    let count = given.len();
    given.try_into().map_err(|_| miscount(count, usage))
}

pub(crate) fn miscount(count: usize, usage: &str) -> Failure {
    let message = Diagnostic::new(format_args!(
        "expected `nerode {usage}`, but found {}",
        counted(count, "operand")
    ));
    message.help("put each pattern in quotes, or give -f FILE in its place").into()
}

fn values<'a, T: Clone + Send + Sync + 'static>(
    matches: &'a ArgMatches,
    id: &str,
) -> impl Iterator<Item = (usize, T)> + use<'a, T> {
    let values = matches.try_get_many::<T>(id).ok().flatten();
    let indices = values.as_ref().and_then(|_| matches.indices_of(id));
    indices.into_iter().flatten().zip(values.into_iter().flatten().cloned())
}

/// `-?\d+` is taken as a pattern, but `--serch` must not be.
fn refuse_mistyped_flag(word: &str) -> Result<()> {
    let name = word.strip_prefix("--").or_else(|| word.strip_prefix('-')).unwrap_or_default();
    if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return Ok(());
    }
    let message = Diagnostic::new(format_args!("there is no flag `{word}`"));
    Err(message.help("see --help; if it is a pattern, put `--` before the patterns").into())
}
