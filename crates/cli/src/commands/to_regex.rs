//! `nerode to-regex`.

use nerode::Syntax;

use crate::commands::load;
use crate::commands::operand::{self, Given};
use crate::context::Context;
use crate::failure::Result;
use crate::hints;
use crate::message::{Level, print};
use crate::output::Output;
use crate::progress::Progress;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode to-regex --to theory --steps -f homework.jff
  nerode to-regex 'b|aa*b'
  nerode to-regex --search --syntax js --to re2 '^(?!no)[a-z]{2}$'")]
pub(crate) struct Args {
    #[command(flatten)]
    operand: operand::One,
    /// The syntax to write [default: that of --syntax]
    #[arg(long, value_name = "SYNTAX", value_parser = crate::flags::syntax())]
    to: Option<Syntax>,
    /// First print each elimination
    #[arg(long)]
    steps: bool,
    /// Write a pattern that a search finds in the same texts, with anchors where it needs them
    #[arg(long, conflicts_with = "steps")]
    search: bool,
}

pub(crate) fn run(args: &Args, given: Vec<Given>, context: &Context) -> Result<()> {
    let budget = context.budget();
    let [given] = operand::exactly(given, "to-regex A")?;
    let language = load::one(&given, context, budget)?;
    let syntax = args.to.unwrap_or(context.options.syntax());

    let progress = Progress::start("eliminating states", None);
    if args.search {
        let pattern = language.to_search_pattern(syntax, budget)?;
        drop(progress);
        return Output::deliver(context, budget, format_args!("{pattern}\n"));
    }
    hints::on_anchors(&language).iter().for_each(|hint| print(hint, Level::Hint));
    let shortest = language.to_pattern(syntax, budget)?;
    let steps =
        args.steps.then(|| shortest.steps(budget)).transpose().map_err(nerode::Error::from)?;
    let steps = steps.map_or(String::new(), |steps| steps + "\n");
    drop(progress);
    Output::deliver(context, budget, format_args!("{steps}{}\n", shortest.pattern()))
}
