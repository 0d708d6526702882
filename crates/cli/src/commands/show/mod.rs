//! `nerode show`.

mod automaton;
mod pattern;

use clap::ValueEnum;
use nerode::{Diagnostic, draw};

use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::flags::Construction;
use crate::load;

use crate::operand::{self, Given};
use crate::output::Output;
use crate::progress::Progress;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode show dfa --steps '(a|b)*abb'
  nerode show min --no-dead '[^\"<&]+x?' -o min.svg
  nerode show nfa --construction compact --format edges '(a|b)*abb'")]
pub(crate) struct Args {
    /// What to show
    stage: Stage,
    #[command(flatten)]
    operand: operand::One,
    /// The form of the result [default: by the ending of -o, else table]
    #[arg(long)]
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

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Table,
    Json,
    Edges,
    Dot,
    Svg,
    Tikz,
    Jff,
}

pub(crate) fn run(args: &Args, given: Vec<Given>, context: &Context) -> Result<()> {
    let format = format(args, context)?;
    if args.steps && !(matches!(args.stage, Stage::Dfa | Stage::Min) && format == Format::Table) {
        return Err(Failure::invalid("--steps goes with `show dfa` and `show min`, as a table"));
    }
    let budget = context.budget();
    let [given] = operand::exactly(given, "show STAGE A")?;
    let language = load::one(&given, context, budget)?;
    let mut output = Output::open(context, budget)?;
    let _progress = Progress::start("building", None);
    if matches!(args.stage, Stage::Nfa | Stage::Dfa | Stage::Min) {
        let nfa = language.into_nfa(args.construction.into(), budget)?;

        automaton::show(nfa, args, format, &mut output)?;
    } else {
        let pattern = language.pattern_for(&format!("show {}", name(args.stage)))?;
        pattern::show(pattern, args, format, &mut output)?;
    }
    output.finish()
}

fn format(args: &Args, context: &Context) -> Result<Format> {
    let ending =
        context.output.as_ref().and_then(|path| path.extension()?.to_str()).map(str::to_lowercase);
    let format = match (args.format, ending.as_deref()) {
        (Some(format), _) => format,
        (_, Some("gv")) => Format::Dot,
        (_, Some("tex")) => Format::Tikz,
        (_, Some(ending @ ("png" | "pdf" | "jpg" | "jpeg" | "html"))) => {
            let message = Diagnostic::new(format_args!("show does not write .{ending} files"));
            return Err(message
                .help("write .svg, or .dot for Graphviz; `nerode explain` writes a page")
                .into());
        }
        (_, ending) => {
            ending.and_then(|it| Format::from_str(it, true).ok()).unwrap_or(Format::Table)
        }
    };
    let formats = match args.stage {
        Stage::Tokens | Stage::Infix | Stage::Postfix => &[Format::Table, Format::Json][..],
        Stage::Tree => &[Format::Table, Format::Json, Format::Dot, Format::Svg],
        Stage::Nfa | Stage::Dfa | Stage::Min => Format::value_variants(),
    };
    if formats.contains(&format) {
        return Ok(format);
    }
    let names: Vec<_> = formats.iter().copied().map(name).collect();
    let message =
        Diagnostic::new(format_args!("show {} has no format {}", name(args.stage), name(format)));
    Err(message.help(format_args!("it has {}", names.join(", "))).into())
}

fn name(value: impl ValueEnum) -> String {
    value.to_possible_value().map_or_else(String::new, |value| value.get_name().into())
}

fn draw_failure(error: draw::Error) -> Failure {
    match error {
        draw::Error::Limit(limit) => limit.into(),
        _ => Diagnostic::new(error).help("use --format table, or --format dot and Graphviz").into(),
    }
}
