//! `nerode show`.

mod pattern;

use clap::ValueEnum;
use nerode::Diagnostic;
use nerode::automata::Dead;
use nerode::export::{Step, Style};

use crate::commands::format::{self, Format};
use crate::commands::load;
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::flags::Construction;

use crate::commands::operand::{self, Given};
use crate::output::Output;
use crate::progress::Progress;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode show dfa --steps '(a|b)*abb'
  nerode show min --no-dead '[^\"<&]+x?' -o min.svg
  nerode show nfa --construction compact --format edges '(a|b)*abb'
  nerode show dfa --construction position --steps '(a|b)*abb'")]
pub(crate) struct Args {
    /// What to show
    stage: Stage,
    #[command(flatten)]
    operand: operand::One,
    /// The form of the result [default: by the ending of -o, else table]
    #[arg(long, value_parser = format::parser())]
    format: Option<Format>,
    /// How the NFA is built
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    construction: Construction,
    /// For dfa and min: first print the construction as it is worked by hand
    #[arg(long)]
    steps: bool,
    /// Leave out the dead state and the edges to it
    #[arg(long)]
    no_dead: bool,
    /// For infix and postfix: the operator for concatenation
    #[arg(long, value_name = "SIGN", default_value = ".", allow_hyphen_values = true)]
    concat: String,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Stage {
    Tokens,
    Tree,
    Infix,
    Postfix,
    Nfa,
    Dfa,
    Min,
}

pub(crate) fn run(args: &Args, given: Vec<Given>, context: &Context) -> Result<()> {
    let format = format(args, context)?;
    let has_steps = matches!(args.stage, Stage::Dfa | Stage::Min)
        || (args.stage == Stage::Nfa && args.construction == Construction::Position);
    if args.steps && !(has_steps && format == Format::Table) {
        return Err(Failure::invalid(
            "--steps goes with `show dfa`, `show min` and --construction position, as a table",
        ));
    }
    let budget = context.budget();
    let [given] = operand::exactly(given, "show STAGE A")?;
    let language = load::one(&given, context, budget)?;
    let mut output = Output::open(context, budget)?;
    let _progress = Progress::start("building", None);
    let step = match args.stage {
        Stage::Nfa => Step::Nfa,
        Stage::Dfa => Step::Dfa,
        Stage::Min => Step::Minimal,
        _ => {
            let pattern = language.pattern_for(&format!("show {}", name(args.stage)))?;
            return pattern::show(pattern, args, format, &mut output)
                .and_then(|()| output.finish());
        }
    };
    let dead = if args.no_dead { Dead::Hidden } else { Dead::Shown };
    let style =
        Style { format, construction: args.construction.into(), dead, has_work: args.steps };
    step.stream(&language, style, budget, |part| output.write(part))?;
    output.finish()
}

fn format(args: &Args, context: &Context) -> Result<Format> {
    let format = format::chosen(args.format, "show", context)?;
    let formats = match args.stage {
        Stage::Tokens | Stage::Infix | Stage::Postfix => &[Format::Table, Format::Json][..],
        Stage::Tree => &[Format::Table, Format::Json, Format::Dot, Format::Svg],
        Stage::Nfa | Stage::Dfa | Stage::Min => &Format::ALL,
    };
    if formats.contains(&format) {
        return Ok(format);
    }
    let names: Vec<_> = formats.iter().copied().map(Format::name).collect();
    let message =
        Diagnostic::new(format_args!("show {} has no format {}", name(args.stage), format.name()));
    Err(message.help(format_args!("it has {}", names.join(", "))).into())
}

fn name(value: Stage) -> String {
    value.to_possible_value().map_or_else(String::new, |value| value.get_name().into())
}
