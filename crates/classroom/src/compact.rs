//! The construction that splits one edge from the top.
//!
//! No rule adds an edge into the first state of its part, or out of the last. That is what keeps
//! parts that share those states apart: a star that looped on them would turn `a*|b` into `a*b?`.

use nerode_automata::{Nfa, NfaBuilder, NfaState};
use nerode_budget::{Budget, Stage, cost};
use nerode_parser::{Node, Shape, Tree};

use crate::Error;

/// Starts from an edge X→Y labelled with the whole pattern, and splits it until only letters are left.
///
/// A concatenation numbers its inner states, left to right, before its parts are split. A union
/// makes parallel edges. A star adds one state with a loop, and `+` two states with an edge back.
pub fn compact(tree: &Tree, budget: Budget) -> Result<Nfa, Error> {
    let tree = tree.without_counts(budget.at_most(budget.memory() / 4))?;
    let mut meter = budget.holding(2 * tree.bytes()).meter(Stage::Nfa);
    let shape = tree.shape();
    let mut builder = NfaBuilder::default();
    let (start, end) = (builder.named_state("X"), builder.named_state("Y"));
    builder.accept(end);
    let mut numbers = 0_usize..;
    let mut new_state =
        |builder: &mut NfaBuilder| builder.named_state(numbers.next().unwrap_or(0).to_string());

    let mut edges: Vec<(NfaState, usize, NfaState)> = vec![(start, shape.root(), end)];
    while let Some((from, index, to)) = edges.pop() {
        meter.spend(cost::LOOKUP)?;
        meter.hold(builder.bytes())?;
        let operands =
            |from, to| shape.operands(index).rev().map(move |operand| (from, operand, to));
        match tree.nodes()[index] {
            Node::Char(letter) => builder.edge(from, letter, to),
            Node::Set(id) => builder.class_edge(from, &tree.sets()[id], to),
            Node::Epsilon => builder.epsilon(from, to),
            Node::Empty => {}
            Node::Union => edges.extend(operands(from, to)),
            Node::Optional => {
                builder.epsilon(from, to);
                edges.extend(operands(from, to));
            }
            Node::Star => {
                let hub = new_state(&mut builder);
                builder.epsilon(from, hub);
                builder.epsilon(hub, to);
                edges.extend(operands(hub, hub));
            }
            Node::Plus => {
                let (first, last) = (new_state(&mut builder), new_state(&mut builder));
                builder.epsilon(from, first);
                builder.epsilon(last, first);
                builder.epsilon(last, to);
                edges.extend(operands(first, last));
            }
            Node::Concat => {
                let parts = factors(&tree, &shape, index);
                meter.hold(builder.bytes() + 128 * parts.len())?;
                let inner = (1..parts.len()).map(|_| new_state(&mut builder));
                let stops: Vec<_> = [from].into_iter().chain(inner).chain([to]).collect();
                edges.extend(
                    parts.iter().enumerate().rev().map(|(i, &part)| (stops[i], part, stops[i + 1])),
                );
            }
            node => return Err(Error::NoRule(node.name())),
        }
    }
    Ok(builder.build(start))
}

/// The parts of the concatenation at `index`, left to right: `abc` has three.
fn factors(tree: &Tree, shape: &Shape, mut index: usize) -> Vec<usize> {
    let mut parts = Vec::new();
    while tree.nodes()[index] == Node::Concat {
        parts.extend(shape.operands(index).rev());
        index = parts.pop().unwrap_or(0);
    }
    parts.push(index);
    parts.reverse();
    parts
}
