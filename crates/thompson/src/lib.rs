//! Thompson's construction: a tree to an NFA, in linear time.
//!
//! Each letter, ε, `|`, `*`, `+` and `?` gets two new states, numbered in postfix order, the entry
//! before the exit. Concatenation joins two parts by an ε-edge. Counts are written out first.
//!
//! ```
//! use nerode_parser::{Budget, Syntax, parse};
//!
//! let tree = parse("ab", Syntax::Regex, Budget::default())?;
//! let nfa = nerode_thompson::build(&tree, Budget::default())?;
//! assert_eq!(nfa.edge_list().to_string(), "0 0-a->1\n1 1-~->2\n2 2-b->3\n3\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use nerode_automata::{Nfa, NfaBuilder, NfaState};
use nerode_budget::{Budget, LimitReached, Stage};
use nerode_parser::{Node, Tree};

/// Builds the NFA of `tree`.
pub fn build(tree: &Tree, budget: Budget) -> Result<Nfa, Error> {
    if let Some(node) = tree.nodes().iter().find(|node| node.is_extended()) {
        return Err(Error::NoRule(node.name()));
    }
    if tree.nodes().iter().any(|node| matches!(node, Node::Repeat(_))) {
        budget.check(Stage::Nfa, tree.expanded_len().saturating_mul(LEAST_BYTES_PER_NODE))?;
        return build(&*tree.without_counts(budget)?, budget.holding(tree.bytes()));
    }
    let mut thompson = Thompson::default();
    for nodes in tree.nodes().chunks(NODES_BETWEEN_CHECKS) {
        nodes.iter().try_for_each(|&node| thompson.add(node, tree))?;
        budget.check(Stage::Nfa, tree.bytes() + thompson.builder.bytes())?;
    }
    let whole = thompson.pop();
    thompson.builder.accept(whole.exit);
    Ok(thompson.builder.build(whole.entry))
}

/// Why a construction gave no NFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The pattern has a part, named here, for which the construction has no rule.
    #[error("the construction has no rule for this pattern's {0}")]
    NoRule(&'static str),
    /// The budget ran out.
    #[error(transparent)]
    Limit(#[from] LimitReached),
}

/// The automaton so far, and a stack of the parts that wait for their operator.
#[derive(Default)]
struct Thompson {
    builder: NfaBuilder,
    parts: Vec<Part>,
}

/// The automaton of one subexpression. No edge enters its entry or leaves its exit.
#[derive(Clone, Copy, Debug, Default)]
struct Part {
    entry: NfaState,
    exit: NfaState,
}

/// No node of a tree, with its share of the NFA, takes less.
const LEAST_BYTES_PER_NODE: usize = 40;

const NODES_BETWEEN_CHECKS: usize = 1024;

impl Thompson {
    #[inline]
    fn add(&mut self, node: Node, tree: &Tree) -> Result<(), Error> {
        let part = match node {
            Node::Char(letter) => self.part(|builder, it| builder.edge(it.entry, letter, it.exit)),
            Node::Set(id) => {
                self.part(|builder, it| builder.class_edge(it.entry, &tree.sets()[id], it.exit))
            }
            Node::Epsilon => self.part(|builder, it| builder.epsilon(it.entry, it.exit)),
            Node::Empty => self.part(|_, _| {}),
            Node::Concat => {
                let (second, first) = (self.pop(), self.pop());
                self.builder.epsilon(first.exit, second.entry);
                Part { entry: first.entry, exit: second.exit }
            }
            Node::Union => {
                let (second, first, outer) = (self.pop(), self.pop(), self.part(|_, _| {}));
                self.enclose(first, outer);
                self.enclose(second, outer);
                outer
            }
            Node::Star => self.repetition(true, true),
            Node::Plus => self.repetition(true, false),
            Node::Optional => self.repetition(false, true),
            _ => return Err(Error::NoRule(node.name())),
        };
        self.parts.push(part);
        Ok(())
    }

    /// Two new states, with whatever edge `join` puts between them.
    #[inline]
    fn part(&mut self, join: impl FnOnce(&mut NfaBuilder, Part)) -> Part {
        let [entry, exit] = self.builder.states();
        join(&mut self.builder, Part { entry, exit });
        Part { entry, exit }
    }

    #[inline(always)]
    fn repetition(&mut self, may_repeat: bool, may_skip: bool) -> Part {
        let (inner, outer) = (self.pop(), self.part(|_, _| {}));
        if may_repeat {
            self.builder.epsilon(inner.exit, inner.entry);
        }
        self.enclose(inner, outer);
        if may_skip {
            self.builder.epsilon(outer.entry, outer.exit);
        }
        outer
    }

    #[inline]
    fn enclose(&mut self, inner: Part, outer: Part) {
        self.builder.epsilon(outer.entry, inner.entry);
        self.builder.epsilon(inner.exit, outer.exit);
    }

    /// A tree is always one whole expression, so the operand is there.
    #[inline]
    fn pop(&mut self) -> Part {
        self.parts.pop().unwrap_or_default()
    }
}
