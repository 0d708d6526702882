//! The command line.

use clap::error::{ContextKind, ContextValue};
use clap::{CommandFactory, Parser, Subcommand};

use crate::flags::Common;
use crate::judge;

const AFTER_HELP: &str = "\
Examples:
  nerode judge --witness pairs.txt
  nerode compare '(a|b)*' '(a*b*)*'
  nerode show min '(a|b)*abb' -o min.svg
  nerode match '\\d+(\\.\\d+)?' 3.14 3.
  nerode to-regex -f homework.jff
  nerode strings --first 5 '(a|b)*abb'
  nerode combine intersection -f even.txt -f odd.txt -o both.svg
  nerode explain '(ab)*a' 'a(ba)*' -o proof.html
  nerode grade --syntax theory '(0+1)*01' answers.csv
  nerode rules scanner.l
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
    /// Answer YES or NO for each pair of lines, up to a line `#`: do they describe the same language?
    Judge(judge::Args),
    #[cfg(feature = "all-commands")]
    #[command(flatten)]
    Other(crate::commands::Command),
}

/// The command line's grammar. An empty `NERODE_SYNTAX` counts as unset.
pub(crate) fn command() -> clap::Command {
    let is_empty = std::env::var_os("NERODE_SYNTAX").is_some_and(|value| value.is_empty());
    if is_empty { Cli::command().mut_arg("syntax", |arg| arg.env(None)) } else { Cli::command() }
}

/// What other tools and courses call a task, and the command for it here.
const OTHER_WORDS: [(&str, &str); 16] = [
    ("equiv equivalent equivalence equal equals eq same check diff subset includes", "compare A B"),
    ("min minimize minimise minimal reduce", "show min A"),
    ("dfa determinize determinise nfa2dfa to-dfa convert", "show dfa A"),
    ("nfa thompson compile to-nfa", "show nfa A"),
    ("glushkov followpos position", "show dfa --construction position --steps A"),
    ("draw render plot graph svg dot visualize", "show min A -o picture.svg"),
    ("parse tree ast", "show tree A"),
    ("lex tokens tokenize", "show tokens A"),
    ("test run accept accepts simulate grep", "match A STRING"),
    ("regex simplify eliminate dfa2regex", "to-regex A"),
    ("list enumerate generate examples words", "strings A"),
    ("count", "strings --count LENGTH A"),
    ("sample random", "strings --random N A"),
    ("union intersection difference xor concat star complement reverse", "combine {}"),
    ("product intersect", "combine intersection A B"),
    ("mark homework autograde", "grade REFERENCE SUBMISSIONS"),
];

/// An error about an unknown command, with the command that does that job if there is one.
pub(crate) fn with_our_word(mut error: clap::Error) -> clap::Error {
    let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand) else {
        return error;
    };
    let word = word.to_lowercase();
    if let Some((_, ours)) =
        OTHER_WORDS.iter().find(|(words, _)| words.split(' ').any(|it| it == word))
    {
        let tip = format!("here that is `nerode {}`", ours.replace("{}", &word));
        error.remove(ContextKind::SuggestedSubcommand);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}
