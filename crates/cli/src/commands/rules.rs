//! `nerode rules`.

use std::path::PathBuf;

use nerode::{Error, Place};
use nerode_rules::{Review, Rule, Verdict};

use crate::context::{Context, Status};
use crate::failure::{Failure, Result};
use crate::input;
use crate::message::{Sparing, print_doubts};
use crate::output::Output;
use crate::progress::Progress;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode rules scanner.l
  nerode rules --search --syntax python --json routes.txt

The exit code is 0 if all are reachable, and 1 if not; 2 or 3 if one cannot be read or decided.")]
pub(crate) struct Args {
    /// A pattern on each line, or a flex file (.l, .lex); - is standard input
    #[arg(value_name = "FILE")]
    rules: PathBuf,
    /// A rule applies to a text in which it matches somewhere, and not only to a whole one
    #[arg(long)]
    search: bool,
    /// Print a list of {"line", "pattern", "verdict", "example", "by"}
    #[arg(long)]
    json: bool,
}

/// A rule and its outcome, besides their text.
const BYTES_PER_RULE: usize = 256;

pub(crate) fn run(args: &Args, context: &Context) -> Result<()> {
    let (name, options) = (input::name(&args.rules), context.options_for(args.search));
    let text = input::read_text(&args.rules, context.decoding(), context.memory())?;
    let held = 2 * text.len() + BYTES_PER_RULE * text.lines().count();
    context.memory().check(nerode::budget::Stage::Parse, held)?;
    let rules = Rule::from_file(&name, &text, &options)?;
    if rules.is_empty() {
        return Err(Failure::invalid(format_args!("there are no rules in {name}")));
    }
    let mut output = Output::open_apart_from(&[&args.rules], context)?;

    let progress = Progress::start("{pos} of {len} rules checked", Some(rules.len()));
    let (mut review, mut hinted, mut outcomes) =
        (Review::default(), Sparing::default(), Vec::new());
    for rule in &rules {
        let outcome = review.add(rule, context.budget().holding(held));
        print_doubts(outcome.doubts.iter().filter(|doubt| hinted.is_worth_printing(doubt)));
        match &outcome.verdict {
            Verdict::Reachable { .. } => {}
            Verdict::Unknown(Error::Limit(limit)) => {
                let place = Place::new(&name, Some((outcome.line, 1)));
                context.report(&Failure::Limit(*limit, Some(Box::new(place))));
            }
            Verdict::Unknown(error) => context.report(&error.clone().into()),
            _ => context.raise(Status::No),
        }
        outcomes.push(outcome);
        progress.advance();
    }
    drop(progress);

    if args.json {
        output.write(format_args!("{}\n", nerode_rules::json(&outcomes)))?;
    } else {
        output.write(nerode_rules::table(&outcomes))?;
    }
    output.finish()
}
