//! `nerode explain`.

use std::io::IsTerminal;

use crate::commands::load;
use crate::commands::operand::{self, Given};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::flags::Sides;
use crate::message;
use crate::output::Output;
use crate::progress::Progress;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode explain '(a|b)*abb' -o construction.html
  nerode explain '(ab)*a' 'a(ba)*' -o proof.html")]
pub(crate) struct Args {
    #[command(flatten)]
    operands: operand::Two,
    #[command(flatten)]
    sides: Sides,
}

pub(crate) fn run(args: &Args, given: Vec<Given>, context: &Context) -> Result<()> {
    if !matches!(given.len(), 1 | 2) {
        return Err(operand::miscount(given.len(), "explain A [B] -o FILE.html"));
    }
    if context.output.is_none() && std::io::stdout().is_terminal() {
        return Err(Failure::invalid("explain writes a web page; name its file with -o FILE.html"));
    }
    let budget = context.budget();
    let progress = Progress::start("explaining", None);
    let options = args.sides.options(&context.options);
    let page = if let [left, right] = &given[..] {
        let [left, right] =
            load::pair([(left, "left"), (right, "right")], &options, context, budget)?;
        nerode_explain::comparison(&left, &right, budget)?
    } else {
        let only = load::language(&given[0], "pattern", &options[0], context.decoding(), budget)?;
        nerode_explain::construction(&only, budget)?
    };
    drop(progress);
    message::print_doubts(&page.doubts);
    page.limit.into_iter().for_each(message::warn_of_unknown_region);
    Output::deliver(context, budget.without_deadline(), page.html)
}
