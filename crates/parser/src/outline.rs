//! A tree as an indented outline.

use std::fmt;

use crate::{Node, Tree};

/// Deeper nodes give their depth as a number, so the text grows only in step with the tree.
const DEEPEST_INDENT: usize = 40;

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shape = self.shape();
        // For each level down to the current node, whether a sibling is still to come.
        let mut more: Vec<bool> = Vec::new();
        let mut stack = vec![(shape.root(), 0_usize, false)];
        while let Some((index, depth, has_sibling)) = stack.pop() {
            more.truncate(depth);
            for &line_goes_on in more.iter().skip(1).take(DEEPEST_INDENT) {
                f.write_str(if line_goes_on { "│  " } else { "   " })?;
            }
            if depth > DEEPEST_INDENT {
                write!(f, "(depth {depth}) ")?;
            } else if depth > 0 {
                f.write_str(if has_sibling { "├─ " } else { "└─ " })?;
            }
            match self.nodes[index] {
                node if node.arity() == 0 => writeln!(f, "{}", self.symbol(node, ""))?,
                node @ Node::Look(look) if look.negated => writeln!(f, "negative {}", node.name())?,
                node @ Node::Repeat(count) => writeln!(f, "{} {count}", node.name())?,
                node => writeln!(f, "{}", node.name())?,
            }
            more.push(has_sibling);
            let operands = shape.operands(index).rev().enumerate();
            stack.extend(operands.map(|(from_last, operand)| (operand, depth + 1, from_last > 0)));
        }
        Ok(())
    }
}
