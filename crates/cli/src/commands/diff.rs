//! `nerode diff`.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use nerode::diff::{Finding, Found, GroupId, Question, Report, Row, Unknown};
use nerode::formats::json::spaced;
use nerode::wording::diff::{calls, sides, status, verdict};
use nerode::wording::example;
use nerode::{Diagnostic, Language, Options, Pattern, Source, Syntax};
use serde_json::{Map, Value, json};

use crate::commands::compare::span_as_json;
use crate::commands::load;
use crate::commands::operand::{self, Given};
use crate::context::{Context, Status};
use crate::failure::Result;
use crate::flags::Sides;
use crate::message::print_doubts;
use crate::output::Output;
use crate::progress::Progress;

pub(crate) const NOT_SHORTEST: &str = " (perhaps not the shortest)";

const ONLY_PATTERNS: &str =
    "Only the patterns are compared. A `g` flag, a count and a replacement are not.";

#[derive(clap::Args)]
#[command(
    mut_arg("first", |it| it.value_name("OLD").help("The old pattern, unless -f takes its place")),
    mut_arg("second", |it| it.value_name("NEW").help("The new pattern, unless -f takes its place")),
    after_help = "Examples:
  nerode diff --syntax python '([a-z]+)([a-z0-9]*)' '([a-z]+?)([a-z0-9]*)'
  nerode diff --syntax js --literal --use all '/ *; */g' '/(?<! ) *; */g'
  nerode diff --left-syntax python --right-syntax go --texts '[ -~]*' '(\\d+)' '(\\d+)'

The exit code is 0 if they are the same, 1 if a row differs, and else 3 if one is unknown."
)]
pub(crate) struct Args {
    #[command(flatten)]
    operands: operand::Two,
    /// Only these rows
    #[arg(long = "use", value_name = "ROW,ROW", value_delimiter = ',', value_parser = row())]
    rows: Option<Vec<Row>>,
    /// Only these groups, OLD's before the = and NEW's after it: 2=1,name=3
    #[arg(long, value_name = "PAIRS", value_delimiter = ',', value_parser = pair)]
    groups: Option<Vec<[GroupId; 2]>>,
    /// Only the texts that this matches whole, in the syntax of OLD: [ -~]*
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    texts: Option<String>,
    #[command(flatten)]
    sides: Sides,
    /// Print {"same"} and for each row null, {"text", "left", "right"} or {"unknown"}
    #[arg(long)]
    json: bool,
}

fn row() -> impl TypedValueParser<Value = Row> {
    PossibleValuesParser::new(Row::ALL.iter().map(|it| it.name()))
        .try_map(|name| name.parse::<Row>())
}

/// A group alone is paired with itself.
fn pair(text: &str) -> std::result::Result<[GroupId; 2], &'static str> {
    let ids = <[_; 2]>::from(text.split_once('=').unwrap_or((text, text))).map(str::trim);
    if ids.contains(&"") {
        return Err("give a number or a name on each side of the =, as in 2=1");
    }
    Ok(ids.map(GroupId::from))
}

pub(crate) fn run(args: &Args, given: Vec<Given>, context: &Context) -> Result<()> {
    let budget = context.budget();
    let [old, new] = operand::exactly(given, "diff OLD NEW")?;
    let options = args.sides.options(&context.options_for(true));
    let [old, new] = load::pair([(&old, "old"), (&new, "new")], &options, context, budget)?;
    let syntaxes = [&old, &new].map(|it| it.pattern().map_or(Syntax::Regex, Pattern::syntax));
    let mut question = Question::default();
    (question.rows, question.groups) = (args.rows.clone(), args.groups.clone());
    if let Some(texts) = &args.texts {
        let texts = Language::from_source(
            Source::alone("--texts", texts),
            &Options::new(syntaxes[0]),
            budget,
        )?;
        print_doubts(texts.doubts());
        question.texts = Some(texts.as_texts(budget)?);
    }

    let progress = Progress::start("comparing matches and groups", None);
    let report = old.diff(&new, &question, budget)?;
    drop(progress);
    context.raise(
        report
            .is_same()
            .map_or(Status::Limit, |is_same| if is_same { Status::Done } else { Status::No }),
    );
    let mut output = Output::open(context, budget.without_deadline())?;
    if args.json {
        output.write(format_args!("{}\n", spaced(json(&report), &[])))?;
    } else {
        let is_narrowed =
            args.groups.is_some() || args.texts.is_some() || old.options().alphabet().is_some();
        write(&report, syntaxes, is_narrowed, &mut output)?;
        if report.is_same() == Some(true) && context.is_literal {
            output.write(format_args!("\n{ONLY_PATTERNS}\n"))?;
        }
    }
    output.finish()
}

fn write(
    report: &Report,
    syntaxes: [Syntax; 2],
    is_narrowed: bool,
    output: &mut Output,
) -> Result<()> {
    let (word, meaning) = verdict(report);
    let style = report.is_same().map(|it| output.verdict_style(it)).unwrap_or_default();
    let scope =
        if is_narrowed && report.is_same() == Some(true) { ", as far as was asked" } else { "" };
    output.write(format_args!("{style}{word}{style:#}: {meaning}{scope}\n\n"))?;
    for (row, finding) in &report.rows {
        output.write(format_args!(
            "{row:12}  {:7}  {}\n",
            status(finding),
            calls(*row, syntaxes)
        ))?;
        match finding {
            Finding::Same => {}
            Finding::Unknown(unknown) => output.write(format_args!("    {}\n", reason(unknown)))?,
            Finding::Differs(difference) => {
                let (text, [old, new]) = (example(&difference.text), sides(difference));
                let note = if difference.is_shortest { "" } else { NOT_SHORTEST };
                output.write(format_args!(
                    "    text  {text}{note}\n    old   {old}\n    new   {new}\n"
                ))?;
            }
        }
    }
    Ok(())
}

fn reason(unknown: &Unknown) -> String {
    match unknown {
        Unknown::Limit(limit) => Diagnostic::of_limit(*limit).message,
        other => other.to_string(),
    }
}

fn json(report: &Report) -> Value {
    let rows =
        report.rows.iter().map(|(row, finding)| (row.name().into(), finding_as_json(finding)));
    Map::from_iter([("same".into(), json!(report.is_same()))].into_iter().chain(rows)).into()
}

fn finding_as_json(finding: &Finding) -> Value {
    let difference = match finding {
        Finding::Same => return Value::Null,
        Finding::Unknown(unknown) => return json!({"unknown": reason(unknown)}),
        Finding::Differs(difference) => difference,
    };
    let text = &difference.text;
    let [left, right] = [&difference.left, &difference.right].map(|found| match found {
        Found::Verdict(matches) => json!(matches),
        Found::Span(span) => span_as_json(text, *span),
        Found::Spans(spans) => spans.iter().map(|&it| span_as_json(text, Some(it))).collect(),
    });
    let mut object = json!({"text": text, "left": left, "right": right});
    match &difference.group {
        Some(GroupId::Number(number)) => object["group"] = json!(number),
        Some(GroupId::Name(name)) => object["group"] = json!(name),
        None => {}
    }
    if !difference.is_shortest {
        object["shortest"] = json!(false);
    }
    object
}
