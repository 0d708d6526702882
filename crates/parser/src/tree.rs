//! The tree of a pattern.

use nerode_alphabet::{CharSet, SetId, SetTable};
use nerode_lexer::{Anchor, Capture, Count, Look, Order, Units};

/// A pattern as a tree, flat, in postfix order. It displays as an outline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    /// Always one whole expression.
    pub(crate) nodes: Vec<Node>,
    pub(crate) sets: SetTable,
}

/// One node of a [`Tree`]. Its operands are the expressions that end just before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Node {
    /// One character.
    Char(char),
    /// Any character of a set in [`Tree::sets`].
    Set(SetId),
    /// The empty string.
    Epsilon,
    /// The empty language.
    Empty,
    /// A test of the position.
    Anchor(Anchor),
    /// Zero or more.
    Star,
    /// One or more.
    Plus,
    /// Zero or one.
    Optional,
    /// A counted repetition.
    Repeat(Count),
    /// A lookahead or lookbehind.
    Look(Look),
    /// Whatever the operand does not match.
    Not,
    /// One operand, then the other.
    Concat,
    /// Either operand.
    Union,
    /// Both operands, on the same text.
    And,
    /// Only the operand's first match in this order. A possessive quantifier is a repetition in one.
    Atomic(Order),
    /// The operand, a repetition, tries the fewest iterations first. That changes no language, except
    /// within [`Atomic`](Self::Atomic).
    Lazy,
    /// The texts whose code units the operand matches. It is always the root, and its operand has
    /// private-use characters in the place of units that are only a part of a character.
    Units(Units),
    /// The start or end of a capturing group, for a reading that keeps those. It matches the empty string.
    Capture(Capture),
}

/// Finds a node's operands, for a pass that goes from the root down.
#[derive(Clone, Debug)]
pub struct Shape {
    /// Where the expression that ends at each node begins.
    starts: Vec<u32>,
}

impl Node {
    /// The number of operands.
    pub fn arity(self) -> usize {
        match self {
            Self::Char(_) | Self::Set(_) | Self::Epsilon | Self::Empty | Self::Anchor(_) => 0,
            Self::Capture(_) => 0,
            Self::Star | Self::Plus | Self::Optional => 1,
            Self::Repeat(_) | Self::Look(_) | Self::Not => 1,
            Self::Atomic(_) | Self::Lazy | Self::Units(_) => 1,
            Self::Concat | Self::Union | Self::And => 2,
        }
    }

    /// The least and the greatest count, if this is a repetition.
    #[inline]
    pub fn counts(self) -> Option<(u32, Option<u32>)> {
        match self {
            Self::Star => Some((0, None)),
            Self::Plus => Some((1, None)),
            Self::Optional => Some((0, Some(1))),
            Self::Repeat(count) => Some((count.min(), count.max())),
            _ => None,
        }
    }

    /// A word for this kind of node.
    pub fn name(self) -> &'static str {
        match self {
            Self::Char(_) => "letter",
            Self::Set(_) => "class",
            Self::Epsilon => "epsilon",
            Self::Empty => "empty",
            Self::Anchor(_) => "anchor",
            Self::Star => "star",
            Self::Plus => "plus",
            Self::Optional => "optional",
            Self::Repeat(_) => "repeat",
            Self::Look(Look { behind: false, .. }) => "lookahead",
            Self::Look(Look { behind: true, .. }) => "lookbehind",
            Self::Not => "complement",
            Self::Concat => "concat",
            Self::Union => "union",
            Self::And => "intersection",
            Self::Atomic(_) => "atomic group",
            Self::Lazy => "lazy quantifier",
            Self::Units(_) => "code units",
            Self::Capture(_) => "capture",
        }
    }

    /// Whether this is an anchor, lookaround, `&`, `~` or another node that no classical construction has.
    pub fn is_extended(self) -> bool {
        match self {
            Self::Anchor(_) | Self::Look(_) | Self::Not | Self::And => true,
            Self::Atomic(_) | Self::Lazy | Self::Units(_) | Self::Capture(_) => true,
            Self::Char(_)
            | Self::Set(_)
            | Self::Epsilon
            | Self::Empty
            | Self::Concat
            | Self::Union => false,
            Self::Star | Self::Plus | Self::Optional | Self::Repeat(_) => false,
        }
    }
}

impl Tree {
    /// The tree with these nodes, if they are one whole expression and `sets` has their sets.
    pub fn from_postfix(nodes: Vec<Node>, sets: SetTable) -> Option<Self> {
        let depth = nodes.iter().try_fold(0_usize, |depth, node| match node {
            Node::Set(id) if id.index() >= sets.len() => None,
            _ => Some(depth.checked_sub(node.arity())? + 1),
        });
        let has_inner_units = nodes.iter().rev().skip(1).any(|node| matches!(node, Node::Units(_)));
        (depth == Some(1) && !has_inner_units).then_some(Self { nodes, sets })
    }

    /// The nodes in postfix order. The root is last.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// What its letters match one at a time, if not characters. The root is then a [`Node::Units`].
    pub fn units(&self) -> Option<Units> {
        if let Some(&Node::Units(units)) = self.nodes.last() { Some(units) } else { None }
    }

    /// All nodes but such a root.
    pub fn within_units(&self) -> &[Node] {
        &self.nodes[..self.nodes.len() - usize::from(self.units().is_some())]
    }

    /// The sets that [`Node::Set`] refers to.
    pub fn sets(&self) -> &SetTable {
        &self.sets
    }

    /// About how much memory the tree holds.
    pub fn bytes(&self) -> usize {
        size_of_val(self.nodes()) + self.sets.bytes()
    }

    /// The links from each node to its operands.
    pub fn shape(&self) -> Shape {
        let mut starts: Vec<u32> = Vec::with_capacity(self.nodes.len());
        for (i, node) in self.nodes.iter().enumerate() {
            starts.push((0..node.arity()).fold(i as u32, |start, _| starts[start as usize - 1]));
        }
        Shape { starts }
    }

    /// The same pattern for texts without a line break, in which nothing matches one.
    #[must_use]
    pub fn within_a_line(&self) -> Self {
        let (mut sets, in_a_line) = (SetTable::default(), CharSet::from('\n').complement());
        let kept =
            Vec::from_iter(self.sets.iter().map(|it| sets.intern(&it.intersection(&in_a_line))));
        let node = |&node| match node {
            Node::Char('\n') => Node::Empty,
            Node::Set(id) => Node::Set(kept[id.index()]),
            Node::Anchor(Anchor::TextStart) => Node::Anchor(Anchor::LineStart),
            Node::Anchor(Anchor::TextEnd) => Node::Anchor(Anchor::LineEnd),
            other => other,
        };
        Self { nodes: self.nodes.iter().map(node).collect(), sets }
    }

    /// The pattern of the texts in which this one matches somewhere.
    #[must_use]
    pub fn searching(&self) -> Self {
        let mut sets = self.sets.clone();
        let anything = [Node::Set(sets.intern(&CharSet::all())), Node::Star];
        // A search over code units may start and end within a character.
        let (inner, units) = (self.within_units(), self.units());
        let mut nodes = [&anything, inner, &[Node::Concat], &anything, &[Node::Concat]].concat();
        nodes.extend(units.map(Node::Units));
        Self { nodes, sets }
    }
}

/// The pattern of the empty string.
impl Default for Tree {
    fn default() -> Self {
        Self { nodes: vec![Node::Epsilon], sets: SetTable::default() }
    }
}

impl Shape {
    /// The position of the root.
    pub fn root(&self) -> usize {
        self.starts.len() - 1
    }

    /// The positions of the operands of the node at `index`, left to right.
    pub fn operands(&self, index: usize) -> impl DoubleEndedIterator<Item = usize> + use<> {
        let start = self.starts[index] as usize;
        let ending_before = |end: usize| (end > start).then(|| end - 1);
        let last = ending_before(index);
        let first = last.and_then(|last| ending_before(self.starts[last] as usize));
        first.into_iter().chain(last)
    }
}
