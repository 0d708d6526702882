//! `nerode to-regex`.

use nerode::Syntax;

use crate::commands::load;
use crate::commands::operand::{self, Given};
use crate::context::Context;
use crate::failure::Result;
use crate::output::Output;
use crate::progress::Progress;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode to-regex --to theory --steps -f homework.jff
  nerode to-regex 'b|aa*b'")]
pub(crate) struct Args {
    #[command(flatten)]
    operand: operand::One,
    /// The syntax to write [default: that of --syntax]
    #[arg(long, value_name = "SYNTAX", value_parser = crate::flags::syntax())]
    to: Option<Syntax>,
    /// First print each elimination
    #[arg(long)]
    steps: bool,
}

pub(crate) fn run(args: &Args, given: Vec<Given>, context: &Context) -> Result<()> {
    let budget = context.budget();
    let [given] = operand::exactly(given, "to-regex A")?;
    let language = load::one(&given, context, budget)?;
    let syntax = args.to.unwrap_or(context.options.syntax());

    let progress = Progress::start("eliminating states", None);
    let shortest = language.to_pattern(syntax, budget)?;
    let steps =
        args.steps.then(|| shortest.steps(budget)).transpose().map_err(nerode::Error::from)?;
    let steps = steps.map_or(String::new(), |steps| steps + "\n");
    drop(progress);
    Output::deliver(context, budget, format_args!("{steps}{}\n", shortest.pattern()))
}
