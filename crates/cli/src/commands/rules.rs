//! `nerode rules`.

use std::path::PathBuf;

use nerode::{Error, Place};
use nerode_rules::{Review, Rule, Verdict};

use crate::context::{Context, Status};
use crate::failure::{Failure, Result};
use crate::input;
use crate::message::{Level, Sparing, print, print_doubts};
use crate::output::Output;
use crate::progress::Progress;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode rules scanner.l
  nerode rules --search --syntax python --json routes.txt
  nerode rules --prefix --comments --syntax python tokens.txt

The exit code is 0 if all are reachable, and 1 if not; 2 or 3 if one cannot be read or decided.")]
pub(crate) struct Args {
    /// A pattern on each line, or a flex file (.l, .lex); - is standard input
    #[arg(value_name = "FILE")]
    rules: PathBuf,
    /// A rule applies to a text in which it matches somewhere, and not only to a whole one
    #[arg(long)]
    search: bool,
    /// Rules are tried in order at one position, and the first that matches there wins, as in PLY and Pygments
    #[arg(long, conflicts_with = "search")]
    prefix: bool,
    /// Lines that start with # are not rules
    #[arg(long)]
    comments: bool,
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
    let mut rules = Rule::from_file(&name, &text, &options)?;
    rules.retain(|rule| !args.comments || !rule.is_comment());
    if args.prefix {
        let longest =
            || Failure::invalid("flex takes the longest match, so --prefix is not for its files");
        rules = rules.iter().map(Rule::as_prefix).collect::<Option<_>>().ok_or_else(longest)?;
    }
    if rules.is_empty() {
        return Err(Failure::invalid(format_args!("there are no rules in {name}")));
    }
    let mut output = Output::open_apart_from(&[&args.rules], context)?;

    let progress = Progress::start("{pos} of {len} rules checked", Some(rules.len()));
    let (mut review, mut hinted, mut outcomes) =
        (Review::default(), Sparing::default(), Vec::new());
    for rule in &rules {
        rule.hint()
            .iter()
            .filter(|hint| hinted.is_new(hint))
            .for_each(|hint| print(hint, Level::Hint));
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
