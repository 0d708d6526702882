//! `nerode to-regex`.

use nerode::{Syntax, eliminate};

use crate::construct::Construction;
use crate::context::Context;
use crate::failure::Result;
use crate::load::Operand;
use crate::operand::{self, Given};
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
    #[arg(long, value_name = "SYNTAX", value_parser = crate::args::syntax())]
    to: Option<Syntax>,
    /// First print each elimination
    #[arg(long)]
    steps: bool,
}

pub(crate) fn run(args: &Args, given: Vec<Given>, context: &Context) -> Result<()> {
    let budget = context.budget();
    let [given] = operand::exactly(given, "to-regex A")?;
    let operand = Operand::load(&given, "pattern", context, budget)?;
    let syntax = args.to.unwrap_or(context.syntax);

    let progress = Progress::start("eliminating states", None);
    let nfa = operand.nfa(Construction::Thompson, context, budget)?;
    let shortest = match operand.pattern() {
        Some(pattern) => {
            let written = (pattern.syntax == syntax).then_some(pattern.text.as_str());
            eliminate::simplify(&pattern.tree, written, &nfa, syntax, budget)?
        }
        None => eliminate::to_regex(&nfa, syntax, budget.holding(operand.bytes()))?,
    };
    let steps = if args.steps { shortest.steps(budget)? + "\n" } else { String::new() };
    drop(progress);
    Output::deliver(context, budget, format_args!("{steps}{}\n", shortest.pattern()))
}
