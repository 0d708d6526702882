//! Thompson's construction as the Dragon book has it (Aho, Lam, Sethi and Ullman, section 3.7.4).

use nerode_automata::{Nfa, NfaBuilder, NfaState};
use nerode_budget::{Budget, Stage, cost};
use nerode_parser::{Node, Tree};

use crate::Error;

enum Task {
    /// Builds the part at this position of the tree, from the state that was made last.
    Build(usize),
    /// Makes the first state of an operand, after this state.
    Enter(NfaState),
    /// Makes the last state of a part with this node and first state, whose operands are built.
    Leave(Node, NfaState),
}

/// A concatenation merges the last state of its left part with the first of its right. States are numbered from
/// left to right, as in the book's figures.
pub fn dragon(tree: &Tree, budget: Budget) -> Result<Nfa, Error> {
    let tree = tree.without_counts(budget.at_most(budget.memory() / 4))?;
    let (shape, mut meter) = (tree.shape(), budget.holding(2 * tree.bytes()).meter(Stage::Nfa));
    let mut builder = NfaBuilder::default();
    let start = builder.state();
    // The first state of each operand that is open, and the last state before it.
    let (mut last, mut entries) = (start, Vec::new());
    let mut tasks = vec![Task::Build(shape.root())];
    while let Some(task) = tasks.pop() {
        meter.spend(cost::LOOKUP)?;
        meter.hold(builder.bytes())?;
        let from = last;
        match task {
            Task::Build(index) => match tree.nodes()[index] {
                Node::Concat => tasks.extend(shape.operands(index).rev().map(Task::Build)),
                node @ (Node::Union | Node::Star | Node::Plus | Node::Optional) => {
                    tasks.push(Task::Leave(node, from));
                    let operands = shape.operands(index).rev();
                    tasks.extend(operands.flat_map(|it| [Task::Build(it), Task::Enter(from)]));
                }
                node => {
                    last = builder.state();
                    match node {
                        Node::Char(letter) => builder.edge(from, letter, last),
                        Node::Set(id) => builder.class_edge(from, &tree.sets()[id], last),
                        Node::Epsilon => builder.epsilon(from, last),
                        Node::Empty => {}
                        _ => return Err(Error::NoRule(node.name())),
                    }
                }
            },
            Task::Enter(outer) => {
                last = builder.state();
                builder.epsilon(outer, last);
                entries.push((last, from));
            }
            Task::Leave(node, outer) => {
                last = builder.state();
                let (entry, before) = entries.pop().unwrap_or_default();
                if node == Node::Union {
                    entries.pop();
                    builder.epsilon(before, last);
                }
                if matches!(node, Node::Star | Node::Plus) {
                    builder.epsilon(from, entry);
                }
                builder.epsilon(from, last);
                if matches!(node, Node::Star | Node::Optional) {
                    builder.epsilon(outer, last);
                }
            }
        }
    }
    builder.accept(last);
    Ok(builder.build(start))
}
