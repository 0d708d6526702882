//! The stages before the NFA.

use nerode::alphabet::quoted;
use nerode::formats::json::{each, spaced};
use nerode::lexer::Tokens;
use nerode::parser::Tree;
use nerode::{Pattern, draw};
use serde_json::json;

use super::{Args, Format, Stage};
use crate::failure::Result;

use crate::output::Output;

pub(super) fn show(
    pattern: &Pattern,
    args: &Args,
    format: Format,
    output: &mut Output,
) -> Result<()> {
    let (tree, budget) = (pattern.tree(), output.budget);
    match (args.stage, format) {
        (Stage::Tokens, Format::Json) => tokens_json(&pattern.tokens(budget)?, output),
        (Stage::Tokens, _) => output.write(pattern.tokens(budget)?),
        (Stage::Tree, Format::Json) => tree_json(tree, output),
        (Stage::Tree, Format::Dot) => output.write(draw::tree_dot(tree)),
        (Stage::Tree, Format::Svg) => {
            output.write(draw::tree_svg(tree).map_err(nerode::Error::from)?)
        }
        (Stage::Tree, _) => output.write(tree),
        (stage, _) => {
            budget
                .check(nerode::budget::Stage::Output, 3 * tree.bytes() + pattern.infix_bytes())?;
            let text = if stage == Stage::Infix {
                tree.infix(&args.concat)
            } else {
                tree.postfix(&args.concat)
            };
            match format {
                Format::Json => output.write(format_args!("{}\n", quoted(&text))),
                _ => output.write(format_args!("{text}\n")),
            }
        }
    }
}

fn tokens_json(tokens: &Tokens, output: &mut Output) -> Result<()> {
    let items = tokens.as_slice().iter().map(|&token| {
        let (kind, span, value) = (token.kind.name(), token.span.range(), tokens.value(token));
        json!({"kind": kind, "start": span.start, "end": span.end, "text": tokens.text()[span], "value": value})
    });
    output.write(format_args!("{}\n", spaced(each(items), &[""])))
}

/// Flat, like the tree itself, so that a reader of JSON needs no limit on depth either.
fn tree_json(tree: &Tree, output: &mut Output) -> Result<()> {
    let shape = tree.shape();
    let items = tree.nodes().iter().enumerate().map(|(index, &node)| {
        let operands = Vec::from_iter(shape.operands(index));
        json!({"kind": node.name(), "symbol": tree.symbol(node, "."), "operands": operands})
    });
    output.write(format_args!("{}\n", spaced(each(items), &[""])))
}
