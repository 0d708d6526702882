//! Rewrites the anchors and counts that an engine lacks.

use nerode_budget::{Budget, Stage};
use nerode_lexer::{Count, Look, Neighbours, Syntax};

use super::spelling::Speller;
use crate::{Node, PrintError, Tree};

pub(crate) fn lower(tree: &Tree, syntax: Syntax, budget: Budget) -> Result<Tree, PrintError> {
    let (highest, bounds_product) =
        nerode_dialects::Mode::of(syntax).map_or((u32::MAX, false), |it| it.highest_count());
    let is_ordered = tree.nodes.iter().any(|node| matches!(node, Node::Atomic(_) | Node::Lazy));
    let (mut nodes, mut sets) = (Vec::new(), tree.sets.clone());
    // For each whole expression so far: where it starts, and its greatest product of nested counts.
    let mut operands: Vec<(usize, u32)> = Vec::new();
    for &node in &tree.nodes {
        let inner = operands.split_off(operands.len() - node.arity());
        let start = inner.first().map_or(nodes.len(), |it| it.0);
        let mut product = inner.iter().map(|it| it.1).max().unwrap_or(1);
        match node {
            Node::Anchor(anchor) if Speller::anchor(anchor, syntax).is_none() => {
                let (watched, neighbours) = anchor.definition();
                nodes.extend(as_lookaround(Node::Set(sets.intern(&watched)), neighbours));
            }
            // flex has neither `{0}` nor `{0,}`.
            Node::Repeat(count) if count.max() == Some(0) && !is_ordered => {
                nodes.truncate(start);
                nodes.push(Node::Epsilon);
            }
            Node::Repeat(count) if (count.min(), count.max()) == (0, None) => {
                nodes.push(Node::Star)
            }
            Node::Repeat(count) if !is_ordered => {
                let step = if bounds_product { highest / product } else { highest };
                let (operand, copies) =
                    (nodes.split_off(start), count.max().unwrap_or(count.min()) / step + 2);
                budget.check(
                    Stage::Output,
                    (copies as usize)
                        .saturating_mul(2 * size_of_val(&operand[..]))
                        .saturating_add(size_of_val(&nodes[..])),
                )?;
                for (index, part) in in_steps(count, step).into_iter().enumerate() {
                    nodes.extend_from_slice(&operand);
                    nodes.push(Node::Repeat(part));
                    nodes.extend((index > 0).then_some(Node::Concat));
                }
                product = product.saturating_mul(count.max().unwrap_or(count.min()).clamp(1, step));
            }
            _ => nodes.push(node),
        }
        operands.push((start, product));
    }
    Ok(Tree { nodes, sets })
}

/// Counts of at most `step` that add up to `count`: `{2500}` is `{1000}{1000}{500}`.
fn in_steps(count: Count, step: u32) -> Vec<Count> {
    let (mut min, mut max, mut parts) = (count.min(), count.max(), Vec::new());
    while max.unwrap_or(min) > step {
        parts.extend(Count::new(min.min(step), Some(step)));
        (min, max) = (min.saturating_sub(step), max.map(|max| max - step));
    }
    parts.extend(Count::new(min, max));
    parts
}

fn as_lookaround(watched: Node, neighbours: Neighbours) -> Vec<Node> {
    let side = |behind, negated| [watched, Node::Look(Look { behind, negated })];
    let both =
        |before, after| [&side(true, before)[..], &side(false, after), &[Node::Concat]].concat();
    match neighbours {
        Neighbours::NoneBefore => side(true, true).to_vec(),
        Neighbours::NoneAfter => side(false, true).to_vec(),
        Neighbours::Differ => [both(false, true), both(true, false), vec![Node::Union]].concat(),
        Neighbours::Agree => [both(false, false), both(true, true), vec![Node::Union]].concat(),
    }
}
