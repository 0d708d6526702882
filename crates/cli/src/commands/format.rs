//! The `--format` of `show` and `combine`.

use clap::ValueEnum;
use nerode::automata::Nfa;
use nerode::parser::Tree;
use nerode::{Diagnostic, export};

use crate::context::Context;
use crate::failure::Result;
use crate::output::Output;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Format {
    Table,
    Json,
    Edges,
    Dot,
    Svg,
    Tikz,
    Jff,
}

impl Format {
    /// The one that was `named`, or else the one for the ending of `-o`.
    pub(crate) fn chosen(named: Option<Self>, command: &str, context: &Context) -> Result<Self> {
        Ok(match (named, context.output_ending().as_deref()) {
            (Some(format), _) => format,
            (_, Some("gv")) => Self::Dot,
            (_, Some("tex")) => Self::Tikz,
            (_, Some(ending @ ("png" | "pdf" | "jpg" | "jpeg" | "html"))) => {
                let message =
                    Diagnostic::new(format_args!("{command} does not write .{ending} files"));
                return Err(message
                    .help("write .svg, or .dot for Graphviz; `nerode explain` writes a page")
                    .into());
            }
            (_, ending) => {
                ending.and_then(|it| Self::from_str(it, true).ok()).unwrap_or(Self::Table)
            }
        })
    }

    /// `tree` is the pattern, if `nfa` is Thompson's for it.
    pub(crate) fn write(self, nfa: &Nfa, tree: Option<&Tree>, output: &mut Output) -> Result<()> {
        let format = match self {
            Self::Table => export::Format::Table,
            Self::Json => export::Format::Json,
            Self::Edges => export::Format::Edges,
            Self::Dot => export::Format::Dot,
            Self::Svg => export::Format::Svg,
            Self::Tikz => export::Format::Tikz,
            Self::Jff => export::Format::Jflap,
        };
        output.write(export::text(nfa, tree, format, output.budget)?)
    }
}
