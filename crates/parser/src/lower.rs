//! Rewrites a tree with only the operators that a syntax has.

use std::borrow::Cow;

use nerode_budget::{Budget, Stage};
use nerode_lexer::Syntax;

use crate::{Node, PrintError, Tree};

/// The largest class that is written out as a union.
const MOST_ALTERNATIVES: usize = 256;

pub(crate) fn lower(
    tree: &Tree,
    syntax: Syntax,
    budget: Budget,
) -> Result<Cow<'_, Tree>, PrintError> {
    // Without an atomic group laziness changes no language, and to flex `*?` is two quantifiers.
    if tree.nodes.contains(&Node::Lazy)
        && !tree.nodes.iter().any(|node| matches!(node, Node::Atomic(_)))
    {
        let nodes = tree.nodes.iter().copied().filter(|&node| node != Node::Lazy).collect();
        let greedy = Tree { nodes, sets: tree.sets.clone() };
        return Ok(Cow::Owned(lower(&greedy, syntax, budget)?.into_owned()));
    }
    let lacks = |node: &Node| match node {
        Node::And | Node::Not => syntax != Syntax::Extended,
        Node::Atomic(order) => *order != syntax.order() || syntax.is_textbook(),
        Node::Units(_) | Node::Capture(_) => true,
        _ => node.is_extended() && syntax.is_textbook(),
    };
    if let Some(node) = tree.nodes.iter().find(|node| lacks(node)) {
        return Err(PrintError::cannot_say(syntax, format_args!("this pattern's {}", node.name())));
    }
    if syntax.is_engine() {
        return crate::engine::lower(tree, syntax, budget).map(Cow::Owned);
    }
    if syntax.is_regex() {
        return Ok(Cow::Borrowed(tree));
    }
    let is_range = |node: &Node| matches!(node, Node::Repeat(it) if it.max() != Some(it.min()));
    let keeps_counts = syntax == Syntax::Theory && !tree.nodes.iter().any(is_range);
    let tree = if keeps_counts { Cow::Borrowed(tree) } else { tree.without_counts(budget)? };
    if syntax == Syntax::Dragon {
        return Ok(tree);
    }

    let mut nodes = Vec::new();
    for &node in &tree.nodes {
        match node {
            Node::Optional if syntax == Syntax::Theory => {
                nodes.extend([Node::Epsilon, Node::Union])
            }
            Node::Set(id) if syntax == Syntax::Theory && tree.sets[id].is_all() => nodes.push(node),
            Node::Set(id) => {
                let set = &tree.sets[id];
                if set.len() > MOST_ALTERNATIVES {
                    return Err(PrintError::cannot_say(
                        syntax,
                        format_args!("the class {}", set.label()),
                    ));
                }
                let mut letters = set.chars().map(Node::Char);
                nodes.push(letters.next().unwrap_or(Node::Empty));
                nodes.extend(letters.flat_map(|letter| [letter, Node::Union]));
                budget.check(Stage::Output, 2 * size_of_val(&nodes[..]))?;
            }
            _ => nodes.push(node),
        }
    }
    Ok(Cow::Owned(Tree { nodes, sets: tree.sets.clone() }))
}
