//! `nerode compare`.

mod matches;

use nerode::auto::Goal;
use nerode::formats::json::spaced;
use nerode::wording::{self, example};
use nerode::{Budget, Comparison, Diagnostic, Findings, Inquiry, Language, Syntax};
use serde_json::json;

pub(crate) use self::matches::span_as_json;
use crate::commands::load;
use crate::commands::operand::{self, Given};
use crate::context::{Context, Status};
use crate::failure::Result;
use crate::flags::Sides;
use crate::message::{Level, print, print_doubts, warn_of_unknown_region};
use crate::output::Output;
use crate::progress::Progress;

const LONGEST_READING: usize = 240;
const LONGEST_WITNESS_MEANWHILE: usize = 30;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  nerode compare '\\d{2,3}' '[0-9][0-9]+'
  nerode compare --syntax theory '(0+1)*1' -f answer.jff
  nerode compare --left-syntax python --right-syntax js --search '^\\d+$' '^\\d+$'
  nerode compare --syntax js --literal --matches '/<.*>/' '/<.*?>/'

The exit code is 0 if they are equal, and 1 if not.")]
pub(crate) struct Args {
    #[command(flatten)]
    operands: operand::Two,
    /// Compare them as unanchored searches, not as whole matches
    #[arg(long)]
    search: bool,
    /// Say whether a search finds the same first match with both, in every text
    #[arg(long)]
    matches: bool,
    #[command(flatten)]
    sides: Sides,
    /// Print {"relation", "only_left", "only_right", "both"}, or with --matches {"same", "text", "left", "right"}
    #[arg(long)]
    json: bool,
    /// Say on standard error which method answered each question, and the work of each
    #[arg(long)]
    why: bool,
}

pub(crate) fn run(args: &Args, given: Vec<Given>, context: &Context) -> Result<()> {
    let budget = context.budget();
    let [left, right] = operand::exactly(given, "compare A B")?;
    let options = args.sides.options(&context.options_for(args.search || args.matches));
    let [left, right] =
        load::pair([(&left, "left"), (&right, "right")], &options, context, budget)?;
    let mut inquiry = Inquiry::new(&left, &right);
    if args.matches {
        let progress = Progress::start("comparing first matches", None);
        let difference = inquiry.first_match_difference(budget);
        drop(progress);
        if !print_traces(&mut inquiry, args) && args.why && difference.is_ok() {
            print(
                &Diagnostic::new("first match: decided by the search of `nerode diff`"),
                Level::Why,
            );
        }
        if difference == Ok(None) {
            print_doubts(&left.if_groups_matter(&right, budget));
        }
        return matches::write(difference?, args.json, context, budget);
    }

    let progress = Progress::start("comparing", None);
    let findings = inquiry.survey(budget);
    drop(progress);
    print_traces(&mut inquiry, args);
    let mut findings = findings?;
    print_doubts(&left.doubts_beside(&right, &findings, budget));
    if findings.is_equal() {
        print_doubts(&left.if_groups_matter(&right, budget));
    }
    let finished = finish(&mut inquiry, &mut findings, budget);
    print_traces(&mut inquiry, args);
    if !findings.is_equal() {
        context.raise(Status::No);
    }

    let mut output = Output::open(context, budget.without_deadline())?;
    if args.json {
        // `null` means that a region is empty, so there is no way to write an unknown one.
        finished?;
        findings.comparison().iter().try_for_each(|it| output.write(json(it)))?;
    } else {
        finished.unwrap_or_else(warn_of_unknown_region);
        write_findings(&findings, &mut output)?;
        write_readings([&left, &right], &mut output)?;
    }
    output.finish()
}

/// Searches the regions that are still unknown. That can take long, so the verdict is shown meanwhile.
fn finish(
    inquiry: &mut Inquiry,
    findings: &mut Findings,
    budget: Budget,
) -> std::result::Result<(), nerode::LimitReached> {
    if findings.comparison().is_some() {
        return Ok(());
    }
    let witness = findings.only_left.example().or(findings.only_right.example());
    let verdict = witness.map_or("equal".into(), |it| {
        format!(
            "not equal, as {} shows",
            wording::shortened(&example(it), LONGEST_WITNESS_MEANWHILE)
        )
    });
    let verdict = verdict.replace('{', "{{").replace('}', "}}");
    let _progress = Progress::start(&format!("{verdict}; seeking the other examples"), None);
    inquiry.finish_survey(findings, budget)
}

/// Says whether there were any.
fn print_traces(inquiry: &mut Inquiry, args: &Args) -> bool {
    let traces = inquiry.take_traces();
    for (goal, trace) in traces.iter().filter(|_| args.why) {
        let question = match goal {
            Goal::Differ => "equal or not",
            Goal::OnlyLeft => "only left",
            Goal::OnlyRight => "only right",
            _ => "both",
        };
        print(&Diagnostic::new(format_args!("{question}: {trace}")), Level::Why);
    }
    !traces.is_empty()
}

fn write_findings(findings: &Findings, output: &mut Output) -> Result<()> {
    let style = output.verdict_style(findings.is_equal());
    let relation = findings.relation().map_or("not equal".into(), |it| it.to_string());
    output.write(format_args!("{style}{relation}{style:#}: {}\n\n", findings.meaning()))?;
    for (name, region) in findings.regions() {
        output.write(format_args!("{name:10}  {}\n", wording::region(region, example)))?;
    }
    output.write("\n")
}

fn write_readings(languages: [&Language; 2], output: &mut Output) -> Result<()> {
    for (side, language) in ["left", "right"].into_iter().zip(languages) {
        let (reading, kind) = language.reading(LONGEST_READING);
        let search = if language.options().is_search() { ", as a search" } else { "" };
        output.write(format_args!("{side:10}  {reading}  ({kind}{search})\n"))?;
    }
    if languages.iter().filter_map(|it| it.pattern()).any(|it| it.syntax() == Syntax::Theory) {
        output
            .write(format_args!("{:10}  as read, with | for union and + for one or more\n", ""))?;
    }
    Ok(())
}

fn json(comparison: &Comparison) -> String {
    let (Comparison { only_left, only_right, both, .. }, relation) =
        (comparison, comparison.relation().to_string());
    let object = json!({"relation": relation, "only_left": only_left, "only_right": only_right, "both": both});
    format!("{}\n", spaced(object, &[]))
}
