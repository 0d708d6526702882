//! `nerode explain`: the verdict and the whole construction, as one page that works offline.

mod html;
mod side;
mod verdict;

use std::io::IsTerminal;

use nerode::draw::escaped;
use nerode::{Engine, Relation};

use self::side::Side;
use crate::commands::compare;
use crate::construct::Construction;
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::load::Operand;
use crate::operand::{self, Given};
use crate::output::Output;
use crate::progress::Progress;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode explain '(a|b)*abb' -o construction.html
  nerode explain '(ab)*a' 'a(ba)*' -o proof.html")]
pub(crate) struct Args {
    #[command(flatten)]
    operands: operand::Two,
}

pub(crate) fn run(given: Vec<Given>, context: &Context) -> Result<()> {
    let roles = match given.len() {
        1 => &["pattern"][..],
        2 => &["left", "right"],
        count => return Err(operand::miscount(count, "explain A [B] -o FILE.html")),
    };
    if context.output.is_none() && std::io::stdout().is_terminal() {
        return Err(Failure::invalid("explain writes a web page; name its file with -o FILE.html"));
    }
    let mut budget = context.budget();
    let (mut operands, mut nfas) = (Vec::new(), Vec::new());
    let progress = Progress::start("explaining", None);
    for (given, role) in given.iter().zip(roles) {
        let operand = Operand::load(given, role, context, budget)?;
        let nfa = operand.nfa(Construction::Thompson, context, budget)?;
        budget = budget.holding(operand.bytes() + nfa.bytes());
        operands.push(operand);
        nfas.push(nfa);
    }

    // A language compared with itself gives its shortest string.
    let comparison = nerode::equiv::compare(&nfas[0], &nfas[nfas.len() - 1], Engine::Auto, budget)?;
    if let ([left, right], false) = (&operands[..], comparison.relation() == Relation::Equal) {
        compare::hint_at_theory([left, right], budget);
    }
    let witness = [&comparison.only_left, &comparison.only_right]
        .into_iter()
        .flatten()
        .min_by_key(|it| it.chars().count());
    let mut sides = Vec::new();
    for ((operand, nfa), role) in operands.iter().zip(&nfas).zip(roles) {
        let side = Side::new(role, operand, nfa, witness.map(String::as_str), budget)?;
        budget = budget.holding(side.bytes());
        sides.push(side);
    }
    let sample = witness.or(comparison.both.as_ref()).map_or("", String::as_str);
    let page = page(&sides, &verdict::section(&comparison, &sides, budget)?, sample);
    drop(progress);
    Output::deliver(context, budget, page)
}

fn page(sides: &[Side], verdict: &str, sample: &str) -> String {
    let title: Vec<_> =
        sides.iter().map(|side| crate::message::shortened(&side.written, 40)).collect();
    let sections: String = sides.iter().map(|side| side.html.as_str()).collect();
    let sample = if sample.len() <= 1000 { sample } else { "" };
    let data = serde_json::json!({ "sample": sample, "sides": sides.iter().map(|it| &it.data).collect::<Vec<_>>() });
    format!(
        include_str!("page.html"),
        title = escaped(&title.join(" and ")),
        style = include_str!("page.css"),
        verdict = verdict,
        sides = sections,
        data = html::script_data(&data),
        script = include_str!("page.js"),
    )
}
