//! `nerode strings`.

use std::ops::RangeInclusive;

use nerode::alphabet::quoted;
use nerode::budget::Stage;
use nerode::{Diagnostic, LimitReached};

use crate::commands::load;
use crate::commands::operand::{self, Given};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::message::{Level, print};
use crate::output::Output;
use crate::progress::Progress;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode strings --first 5 '(a|b)*abb'
  nerode strings --count 100 -f homework.jff
  nerode strings --random 3 --length 8-12 --seed 7 '[a-z]+@[a-z]+\\.org'")]
pub(crate) struct Args {
    #[command(flatten)]
    operand: operand::One,
    /// List this many, by length and then by character
    #[arg(long = "first", value_name = "N", default_value_t = 20, conflicts_with_all = ["count", "random"])]
    how_many: usize,
    /// List letters and digits before other characters
    #[arg(long, conflicts_with_all = ["count", "random"])]
    readable: bool,
    /// Print how many strings have this length, exactly
    #[arg(long, value_name = "LENGTH", conflicts_with_all = ["random", "length"])]
    count: Option<u64>,
    /// Draw this many at random, each as likely as any other
    #[arg(long, value_name = "N")]
    random: Option<usize>,
    /// Another seed gives other strings, and the same seed the same ones [default: 0]
    #[arg(long, value_name = "NUMBER", requires = "random")]
    seed: Option<u64>,
    /// Only strings of this length, or of these: 8, 8-12 [--random: if they are endless, the ten shortest lengths]
    #[arg(long, value_name = "LENGTHS", value_parser = lengths)]
    length: Option<RangeInclusive<usize>>,
}

pub(crate) fn run(args: &Args, given: Vec<Given>, context: &Context) -> Result<()> {
    let budget = context.budget();
    let [given] = operand::exactly(given, "strings A")?;
    let language = load::one(&given, context, budget)?;
    let _progress = Progress::start("finding strings", None);
    if let Some(length) = args.count {
        let count = language.count_strings(length, budget)?;
        return Output::deliver(context, budget, format_args!("{count}\n"));
    }
    let output = Output::open(context, budget)?;
    let lengths = args.length.clone();
    match args.random {
        Some(count) => {
            let sample = language.sample(lengths, args.seed.unwrap_or(0), budget)?;
            write(sample.map(Ok), count, args, output)
        }
        None => {
            let strings = language.strings(budget)?.with_lengths(lengths.unwrap_or(0..=usize::MAX));
            write(
                if args.readable { strings.readable() } else { strings },
                args.how_many,
                args,
                output,
            )
        }
    }
}

fn write(
    strings: impl Iterator<Item = std::result::Result<String, LimitReached>>,
    count: usize,
    args: &Args,
    mut output: Output,
) -> Result<()> {
    let mut is_empty = count > 0;
    for text in strings.take(count) {
        // What was found before a limit is still printed.
        let text = output.budget.check(Stage::Strings, 0).and(text);
        let text = text.or_else(|limit| output.flush().and(Err(Failure::from(limit))))?;
        output.write(format_args!("{}\n", quoted(&text)))?;
        is_empty = false;
    }
    if is_empty {
        let which = if args.length.is_some() { " of that length" } else { "" };
        print(&Diagnostic::new(format_args!("it accepts no string{which}")), Level::Warning);
    }
    output.finish()
}

fn lengths(text: &str) -> std::result::Result<RangeInclusive<usize>, &'static str> {
    let (low, high) =
        text.split_once("..").or_else(|| text.split_once('-')).unwrap_or((text, text));
    let lengths = low.parse().ok().zip(high.parse().ok()).map(|(low, high)| low..=high);
    lengths.filter(|it| !it.is_empty()).ok_or("give a length such as 8, or lengths such as 8-12")
}
