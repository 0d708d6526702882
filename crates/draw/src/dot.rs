//! Graphviz's DOT. It is streamed, and has no limit on size.

use std::fmt::{self, Display, Write};

use nerode_automata::{CharSet, Nfa};
use nerode_parser::Tree;

use crate::arrows::arrows_from;
use crate::tree::node_label;

/// An automaton in DOT.
pub fn dot(nfa: &Nfa) -> impl Display {
    AutomatonDot(nfa)
}

/// A tree in DOT.
pub fn tree_dot(tree: &Tree) -> impl Display {
    TreeDot(tree)
}

struct AutomatonDot<'a>(&'a Nfa);
struct TreeDot<'a>(&'a Tree);
struct Quoted<'a>(&'a str);

impl Display for AutomatonDot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nfa = self.0;
        writeln!(f, "digraph automaton {{\n  rankdir=LR;\n  node [shape=circle];")?;
        writeln!(f, "  start [shape=none, label=\"\", width=0, height=0];")?;
        for state in nfa.states() {
            let shape = if nfa.is_accepting(state) { ", shape=doublecircle" } else { "" };
            writeln!(f, "  {} [label={}{shape}];", state.index(), Quoted(&nfa.shown_name(state)))?;
        }
        writeln!(f, "  start -> {};", nfa.start().index())?;
        for from in nfa.states() {
            let whole = arrows_from(nfa, from, CharSet::to_string);
            for ((to, label), (_, whole)) in arrows_from(nfa, from, CharSet::label).zip(whole) {
                write!(f, "  {} -> {} [label={}", from.index(), to.index(), Quoted(&label))?;
                // Graphviz ignores this attribute. With it, the file can be read back.
                if whole != label {
                    write!(f, ", reads={}", Quoted(&whole))?;
                }
                writeln!(f, "];")?;
            }
        }
        writeln!(f, "}}")
    }
}

impl Display for TreeDot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (tree, shape) = (self.0, self.0.shape());
        writeln!(f, "digraph tree {{\n  ordering=out;\n  edge [arrowhead=none];")?;
        for (index, &node) in tree.nodes().iter().enumerate() {
            let outline = if node.arity() == 0 { "box" } else { "circle" };
            writeln!(f, "  {index} [label={}, shape={outline}];", Quoted(&node_label(tree, node)))?;
            shape.operands(index).try_for_each(|operand| writeln!(f, "  {index} -> {operand};"))?;
        }
        writeln!(f, "}}")
    }
}

/// In a label Graphviz expands `\N` and the like, and also entities such as `&lt;`.
impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.0.chars().try_for_each(|c| match c {
            '"' | '\\' => write!(f, "\\{c}"),
            '&' => f.write_str("&amp;"),
            _ => f.write_char(c),
        })?;
        f.write_char('"')
    }
}
