//! `nerode compare --matches`.

use nerode::formats::json::spaced;
use nerode::wording::{example, found, offset};
use nerode::{Budget, MatchDifference};
use serde_json::json;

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
        Some(MatchDifference { text, left, right, .. }) => output.write(format_args!(
            "{style}different{style:#}: they do not always find the same first match\n\n\
             text   {}\nleft   {}\nright  {}\n",
            example(text),
            found(text, *left),
            found(text, *right),
        ))?,
    }
    output.finish()
}

fn json(difference: Option<&MatchDifference>) -> String {
    // A whole number is written without a fraction.
    let number =
        |offset: f64| if offset.fract() == 0.0 { json!(offset as u64) } else { json!(offset) };
    let [left, right] =
        [|it: &MatchDifference| it.left, |it: &MatchDifference| it.right].map(|side| {
            difference.and_then(|it| Some(side(it)?.map(|end| number(offset(&it.text, end)))))
        });
    let text = difference.map(|it| &it.text);
    format!(
        "{}\n",
        spaced(json!({"same": text.is_none(), "text": text, "left": left, "right": right}), &[])
    )
}
