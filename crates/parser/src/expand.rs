//! Counted repetition, written out.

use std::borrow::Cow;

use nerode_budget::{Budget, LimitReached, Stage};
use nerode_lexer::Count;

use crate::{Node, Tree};

impl Tree {
    /// The same pattern without [`Node::Repeat`]: `a{2,4}` becomes `aa(aa?)?`.
    ///
    /// The counts are multiplied out first, so a pattern too large for the budget costs nothing. A
    /// pattern with an atomic group keeps its counts.
    pub fn without_counts(&self, budget: Budget) -> Result<Cow<'_, Self>, LimitReached> {
        if !self.nodes.iter().any(|node| matches!(node, Node::Repeat(_))) {
            return Ok(Cow::Borrowed(self));
        }
        let mut meter = budget.meter(Stage::Nfa);
        meter.hold(self.expanded_len().saturating_mul(size_of::<Node>()))?;
        let (mut nodes, mut starts) = (Vec::new(), Vec::new());
        // Within an atomic group a count decides the order of matches too, which copies would not keep.
        let keeps_order = self.nodes.iter().any(|node| matches!(node, Node::Atomic(_)));
        for &node in self.nodes.iter().filter(|&&node| keeps_order || node != Node::Lazy) {
            match node.arity() {
                0 => starts.push(nodes.len()),
                2 => drop(starts.pop()),
                _ => {}
            }
            let before = nodes.len();
            match (node, starts.last()) {
                (Node::Repeat(count), Some(&start)) if !keeps_order => {
                    write_out(&mut nodes, start, count)
                }
                _ => nodes.push(node),
            }
            meter.spend(nodes.len().abs_diff(before))?;
        }
        Ok(Cow::Owned(Self { nodes, sets: self.sets.clone() }))
    }

    /// A bound on the number of nodes while counts are written out, found without doing so.
    pub fn expanded_len(&self) -> usize {
        let mut sizes: Vec<usize> = Vec::new();
        for node in &self.nodes {
            let operands = sizes.drain(sizes.len() - node.arity()..).fold(0, usize::saturating_add);
            sizes.push(match node {
                Node::Repeat(count) => {
                    let copies = count.max().unwrap_or(count.min()).max(1);
                    let optional = (copies - count.min()) as usize;
                    let joined = operands.saturating_add(1).saturating_mul(copies as usize);
                    joined.saturating_add(optional)
                }
                _ => operands.saturating_add(1),
            });
        }
        sizes[0]
    }
}

/// Repeats the expression from `start` to the end of `nodes`.
fn write_out(nodes: &mut Vec<Node>, start: usize, count: Count) {
    let operand = start..nodes.len();
    let (min, max) = (count.min(), count.max());
    if max == Some(0) {
        nodes.truncate(start);
        return nodes.push(Node::Epsilon);
    }
    // The head is plain copies. The tail is `x*`, `x+` or nested options: nested, because in
    // `x?x?x?` every copy could follow every earlier one.
    let (head, tail) = max.map_or((min.saturating_sub(1), 1), |max| (min, max - min));
    for copy in 1..head + tail {
        nodes.extend_from_within(operand.clone());
        if copy < head {
            nodes.push(Node::Concat);
        }
    }
    if tail == 0 {
        return;
    }
    nodes.push(match (min, max) {
        (0, None) => Node::Star,
        (_, None) => Node::Plus,
        _ => Node::Optional,
    });
    for _ in 1..tail {
        nodes.extend([Node::Concat, Node::Optional]);
    }
    if head > 0 {
        nodes.push(Node::Concat);
    }
}
