//! The flags that several commands have.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use nerode::text::Encoding;
use nerode::{Options, Syntax};

#[derive(Args)]
#[command(next_help_heading = "Options of every command")]
pub(crate) struct Common {
    /// How to read patterns [default: judge for the judge command, else regex]
    #[arg(long, global = true, env = "NERODE_SYNTAX", hide_env_values = true, value_parser = syntax())]
    pub(crate) syntax: Option<Syntax>,
    /// Patterns are written as in source code: /a+/i, r"\d", "\\d" + "x"
    #[arg(long, global = true)]
    pub(crate) literal: bool,
    /// The only characters there are, each taken as itself: 01, abc [default: all of Unicode]
    #[arg(long, global = true, value_name = "CHARS", allow_hyphen_values = true)]
    pub(crate) alphabet: Option<String>,
    /// Write the result to this file, which is replaced only once the result is whole
    #[arg(short, long, global = true, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// The encoding of files without a byte-order mark: gbk, windows-1252 [default: utf-8]
    #[arg(long, global = true, value_name = "NAME")]
    pub(crate) encoding: Option<Encoding>,
    /// How to read a JFLAP edge's label of several characters
    #[arg(long, global = true, value_name = "HOW", default_value = "strings")]
    pub(crate) labels: Labels,
    /// Stop when the whole process would need more: 500MiB, 4G; a bare number is bytes
    #[arg(long, global = true, value_name = "SIZE", default_value = "2GiB", value_parser = size)]
    pub(crate) max_memory: usize,
    /// Stop after this long, for each pair, answer, rule or line of input [grade: 10]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
}

#[derive(Args)]
pub(crate) struct Sides {
    /// How to read the left pattern [default: that of --syntax]
    #[arg(long, value_name = "SYNTAX", value_parser = syntax(), hide_possible_values = true)]
    left_syntax: Option<Syntax>,
    /// How to read the right pattern [default: that of --syntax]
    #[arg(long, value_name = "SYNTAX", value_parser = syntax(), hide_possible_values = true)]
    right_syntax: Option<Syntax>,
}

impl Sides {
    pub(crate) fn options(&self, common: &Options) -> [Options; 2] {
        [self.left_syntax, self.right_syntax]
            .map(|own| common.clone().with_syntax(own.unwrap_or(common.syntax())))
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Labels {
    /// As JFLAP does: 0,1 is three characters in a row
    Strings,
    /// Commas separate alternatives, and λ or ε is the empty string
    Lists,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub(crate) enum Construction {
    /// Two states for each letter and operator, numbered in postfix order
    #[default]
    Thompson,
    /// A state for each character of the pattern
    Sedgewick,
    /// One edge from X to Y, split from the top
    Compact,
    /// As in the Dragon book, with the states at a concatenation merged
    Dragon,
    /// A state for each letter, from followpos; its DFA is the Dragon book's direct one
    Position,
}

impl From<Construction> for nerode::Construction {
    fn from(construction: Construction) -> Self {
        match construction {
            Construction::Thompson => Self::Thompson,
            Construction::Sedgewick => Self::Sedgewick,
            Construction::Compact => Self::Compact,
            Construction::Dragon => Self::Dragon,
            Construction::Position => Self::Position,
        }
    }
}

pub(crate) fn syntax() -> impl TypedValueParser<Value = Syntax> {
    let value = |syntax: &Syntax| PossibleValue::new(syntax.name()).aliases(syntax.alias());
    PossibleValuesParser::new(Syntax::ALL.iter().map(value)).try_map(|name| name.parse())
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
