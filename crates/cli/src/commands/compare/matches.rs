//! `nerode compare --matches`.

use nerode::diff::Span;
use nerode::formats::json::spaced;
use nerode::wording::{example, found, offset};
use nerode::{Budget, MatchDifference};
use serde_json::{Value, json};

use crate::commands::diff::NOT_SHORTEST;
use crate::context::{Context, Status};
use crate::failure::Result;
use crate::output::Output;

pub(super) fn write(
    difference: Option<MatchDifference>,
    is_json: bool,
    context: &Context,
    budget: Budget,
) -> Result<()> {
    if difference.is_some() {
        context.raise(Status::No);
    }
    let mut output = Output::open(context, budget.without_deadline())?;
    let style = output.verdict_style(difference.is_none());
    match &difference {
        _ if is_json => output.write(json(difference.as_ref()))?,
        None => output.write(format_args!(
            "{style}same{style:#}: both find the same first match in every text\n"
        ))?,
        Some(MatchDifference { text, is_shortest, left, right, .. }) => {
            output.write(format_args!(
                "{style}different{style:#}: they do not always find the same first match\n\n\
             text   {}{}\nleft   {}\nright  {}\n",
                example(text),
                if *is_shortest { "" } else { NOT_SHORTEST },
                found(text, *left),
                found(text, *right),
            ))?
        }
    }
    output.finish()
}

fn json(difference: Option<&MatchDifference>) -> String {
    let mut object = match difference {
        None => json!({"same": true, "text": null, "left": null, "right": null}),
        Some(MatchDifference { text, left, right, .. }) => {
            json!({"same": false, "text": text, "left": span_as_json(text, *left), "right": span_as_json(text, *right)})
        }
    };
    if difference.is_some_and(|it| !it.is_shortest) {
        object["shortest"] = json!(false);
    }
    format!("{}\n", spaced(object, &[]))
}

/// `null`, or the start and the end in characters.
pub(crate) fn span_as_json(text: &str, span: Option<Span>) -> Value {
    // A whole number is written without a fraction.
    let number =
        |offset: f64| if offset.fract() == 0.0 { json!(offset as u64) } else { json!(offset) };
    json!(span.map(|span| span.map(|end| number(offset(text, end)))))
}
