//! `nerode compare`.

use anstyle::AnsiColor;
use nerode::alphabet::quoted;
use nerode::{Comparison, Engine, Relation, Syntax};

use crate::construct::Construction;
use crate::context::{Context, Status};
use crate::failure::Result;
use crate::hints;
use crate::load::Operand;
use crate::message::{Level, example};
use crate::operand::{self, Given};
use crate::output::Output;
use crate::progress::Progress;

const LONGEST_READING: usize = 240;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode compare '\\d{2,3}' '[0-9][0-9]+'
  nerode compare --syntax theory '(0+1)*1' -f answer.jff

The exit code is 0 if they are equal, and 1 if not.")]
pub(crate) struct Args {
    #[command(flatten)]
    operands: operand::Two,
    /// Compare them as unanchored searches, not as whole matches
    #[arg(long)]
    search: bool,
    /// Print {"relation", "only_left", "only_right", "both"}
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(args: &Args, given: Vec<Given>, context: &Context) -> Result<()> {
    let budget = context.budget();
    let [left, right] = operand::exactly(given, "compare A B")?;
    let left = Operand::load(&left, "left", context, budget)?;
    let right = Operand::load(&right, "right", context, budget.holding(left.bytes()))?;
    let budget = budget.holding(left.bytes() + right.bytes());

    let progress = Progress::start("comparing", None);
    let build = |operand: &Operand, budget| match args.search {
        true => operand.searching_nfa(context, budget),
        false => operand.nfa(Construction::Thompson, context, budget),
    };
    let left_nfa = build(&left, budget)?;
    let right_nfa = build(&right, budget.holding(left_nfa.bytes()))?;
    let comparison = nerode::equiv::compare(&left_nfa, &right_nfa, Engine::Auto, budget)?;
    drop(progress);

    let relation = comparison.relation();
    if relation != Relation::Equal {
        context.raise(Status::No);
        hint_at_theory([&left, &right], budget);
    }
    let mut output = Output::open(context, budget)?;
    if args.json {
        output.write(json(&comparison))?;
        return output.finish();
    }
    let colour = if relation == Relation::Equal { AnsiColor::Green } else { AnsiColor::Red };
    let style = output.style(colour.on_default().bold());
    output.write(format_args!("{style}{relation}{style:#}: {}\n\n", meaning(relation)))?;
    for (region, found) in regions(&comparison) {
        output.write(format_args!("{region:10}  {}\n", found.map_or("none".into(), example)))?;
    }
    output.write("\n")?;
    for (side, operand) in [("left", &left), ("right", &right)] {
        let (reading, kind) = operand.reading(LONGEST_READING);
        let search = if args.search { ", as a search" } else { "" };
        output.write(format_args!("{side:10}  {reading}  ({kind}{search})\n"))?;
    }
    if [&left, &right].iter().filter_map(|it| it.pattern()).any(|it| it.syntax == Syntax::Theory) {
        output
            .write(format_args!("{:10}  as read, with | for union and + for one or more\n", ""))?;
    }
    output.finish()
}

pub(crate) fn hint_at_theory([left, right]: [&Operand; 2], budget: nerode::Budget) {
    let Some((left, right)) = left.pattern().zip(right.pattern()) else { return };
    if let Some(hint) = hints::on_unequal([&left.text, &right.text], left.syntax, budget) {
        hint.print(Level::Hint);
    }
}

pub(crate) fn meaning(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "both accept the same strings",
        Relation::Subset => "the right accepts all that the left does, and more",
        Relation::Superset => "the left accepts all that the right does, and more",
        Relation::Disjoint => "no string is accepted by both",
        Relation::Overlap => "they share some strings, and each accepts others",
    }
}

pub(crate) fn regions(comparison: &Comparison) -> [(&'static str, Option<&str>); 3] {
    [
        ("only left", comparison.only_left.as_deref()),
        ("only right", comparison.only_right.as_deref()),
        ("both", comparison.both.as_deref()),
    ]
}

fn json(comparison: &Comparison) -> String {
    let [left, right, both] =
        regions(comparison).map(|(_, it)| it.map_or("null".into(), |it| quoted(it).to_string()));
    let relation = comparison.relation();
    format!(
        "{{\"relation\": \"{relation}\", \"only_left\": {left}, \"only_right\": {right}, \"both\": {both}}}\n"
    )
}
