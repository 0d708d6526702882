//! The `--format` of `show` and `combine`.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use nerode::Diagnostic;
pub(crate) use nerode::export::Format;

use crate::context::Context;
use crate::failure::Result;

pub(crate) fn parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.map(Format::name)).try_map(|name| name.parse())
}

/// The one that was `named`, or else the one for the ending of `-o`.
pub(crate) fn chosen(named: Option<Format>, command: &str, context: &Context) -> Result<Format> {
    Ok(match (named, context.output_ending().as_deref()) {
        (Some(format), _) => format,
        (_, Some("gv")) => Format::Dot,
        (_, Some("tex")) => Format::Tikz,
        (_, Some(ending @ ("png" | "pdf" | "jpg" | "jpeg" | "html"))) => {
            let message = Diagnostic::new(format_args!("{command} does not write .{ending} files"));
            Err(message.help("write .svg, or .dot for Graphviz; `nerode explain` writes a page"))?
        }
        (_, ending) => ending.and_then(|it| it.parse().ok()).unwrap_or(Format::Table),
    })
}
