//! `nerode combine`.

use clap::ValueEnum;
use nerode::{Budget, Diagnostic, Language, LimitReached};

use crate::commands::format::{self, Format};
use crate::commands::load;
use crate::commands::operand::{self, Given};
use crate::context::Context;
use crate::failure::Result;
use crate::message::{Level, print, print_doubts};
use crate::output::Output;
use crate::progress::Progress;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode combine intersection -f even-a.txt -f odd-b.txt -o product.svg
  nerode combine complement --alphabet ab '(a|b)*abb'
  nerode combine reverse -f homework.jff --format json | nerode show min -f -")]
pub(crate) struct Args {
    /// What to build
    #[arg(value_name = "OP")]
    operation: Operation,
    #[command(flatten)]
    operands: operand::Two,
    /// The form of the result [default: by the ending of -o, else table]
    #[arg(long, value_parser = format::parser())]
    format: Option<Format>,
    /// Leave out the states from which nothing is accepted, and the edges to them
    #[arg(long)]
    no_dead: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Operation {
    /// The strings of A or B
    Union,
    /// The strings of both A and B
    Intersection,
    /// The strings of A that B lacks
    Difference,
    /// The strings of exactly one of A and B
    Xor,
    /// A string of A, and then one of B
    Concat,
    /// Any number of strings of A
    Star,
    /// The strings over --alphabet that A lacks
    Complement,
    /// The strings of A, read backward
    Reverse,
}

type Combined = std::result::Result<Language, LimitReached>;

pub(crate) fn run(args: &Args, given: Vec<Given>, context: &Context) -> Result<()> {
    let format = format::chosen(args.format, "combine", context)?;
    let name = args.operation.to_possible_value().map_or(String::new(), |it| it.get_name().into());
    let (budget, _progress) = (context.budget(), Progress::start("combining", None));
    let of_one = |given, combine: fn(&Language, Budget) -> Combined| -> Result<_> {
        let [only] = operand::exactly(given, &format!("combine {name} A"))?;
        Ok(combine(&load::one(&only, context, budget)?, budget)?)
    };
    let of_two = |given, combine: fn(&Language, &Language, Budget) -> Combined| -> Result<_> {
        let [left, right] = operand::exactly(given, &format!("combine {name} A B"))?;
        let options = [context.options.clone(), context.options.clone()];
        let pair = load::pair([(&left, "left"), (&right, "right")], &options, context, budget)?;
        print_doubts(&pair.iter().find_map(Language::if_plus_looks_like_union));
        Ok(combine(&pair[0], &pair[1], budget)?)
    };
    let result = match args.operation {
        Operation::Union => of_two(given, Language::union),
        Operation::Intersection => of_two(given, Language::intersection),
        Operation::Difference => of_two(given, Language::difference),
        Operation::Xor => of_two(given, Language::xor),
        Operation::Concat => of_two(given, Language::concat),
        Operation::Star => of_one(given, Language::star),
        Operation::Complement => of_one(given, Language::complement),
        Operation::Reverse => of_one(given, Language::reverse),
    }?;
    if args.operation == Operation::Complement && context.options.alphabet().is_none() {
        let message =
            "this is the complement within all of Unicode; name the letters with --alphabet";
        print(&Diagnostic::new(message), Level::Hint);
    }

    let nfa = result.into_nfa(nerode::Construction::default(), budget)?;
    let nfa = if args.no_dead { nfa.trimmed() } else { nfa };
    let mut output = Output::open(context, budget)?;
    match format {
        Format::Table => output.write(nfa.plainest_table(budget)?),
        _ => output.write(nerode::export::text(&nfa, None, format, budget)?),
    }?;
    output.finish()
}
