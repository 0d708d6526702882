//! Writes a tree in infix order with the fewest parentheses, and the two notations of a classroom.

use std::convert::Infallible;

use nerode_alphabet::spelled;

use crate::{Node, Tree, Units};

const MOST_RANGES_SKIMMED: usize = 24;

impl Tree {
    /// The pattern with each concatenation written as `concat`: `(a|b)*.a.b.b`.
    pub fn infix(&self, concat: &str) -> String {
        self.infix_up_to(usize::MAX, true, concat)
    }

    /// The pattern in postfix order, with concatenation written as `concat`: `ab|*a.b.b.`.
    pub fn postfix(&self, concat: &str) -> String {
        let symbol = |&node| match node {
            Node::Look(_) | Node::Atomic(_) => self.symbol(node, concat) + ")",
            _ => self.symbol(node, concat),
        };
        self.nodes.iter().map(symbol).collect()
    }

    /// How `node` is written in [`infix`](Self::infix). A letter that looks like an operator is escaped,
    /// and a repetition whose operator is taken by `concat` is written as a count.
    pub fn symbol(&self, node: Node, concat: &str) -> String {
        let symbol = self.plain_symbol(node, concat);
        self.units().map_or(symbol.clone(), |units| units.shown(&symbol))
    }

    /// Like [`infix`](Self::infix), for a person to skim: each long class is cut short, and `(a+)+` does not
    /// look possessive.
    #[doc(hidden)]
    pub fn brief_infix(&self, concat: &str) -> String {
        self.infix_up_to(MOST_RANGES_SKIMMED, false, concat)
    }

    fn infix_up_to(&self, most_ranges: usize, quantifiers_stack: bool, concat: &str) -> String {
        let Ok(text) = write_infix(self, quantifiers_stack, "(", |node, text| {
            *text += &match node {
                Node::Set(id) if self.sets[id].ranges().len() > most_ranges => {
                    self.sets[id].label()
                }
                _ => self.symbol(node, concat),
            };
            Ok::<_, Infallible>(())
        });
        text
    }

    fn plain_symbol(&self, node: Node, concat: &str) -> String {
        let unless_taken =
            |sign: &str, count: &str| if concat == sign { count } else { sign }.into();
        match node {
            Node::Char(' ') => "[ ]".into(),
            Node::Char(c) if concat.contains(c) => spelled(c, concat).to_string(),
            Node::Char(c) => spelled(c, r"\.|*+?()[]{}^$&~ε∅").to_string(),
            Node::Set(id) => self.sets[id].bracketed(),
            Node::Epsilon => "ε".into(),
            Node::Empty => "∅".into(),
            Node::Anchor(anchor) => anchor.to_string(),
            Node::Star => unless_taken("*", "{0,}"),
            Node::Plus => unless_taken("+", "{1,}"),
            Node::Optional => unless_taken("?", "{0,1}"),
            Node::Repeat(count) => count.to_string(),
            Node::Look(look) => look.to_string(),
            Node::Not => "~".into(),
            Node::Concat => concat.into(),
            Node::Union => "|".into(),
            Node::And => "&".into(),
            Node::Atomic(_) => "(?>".into(),
            Node::Lazy => "?".into(),
            Node::Capture(capture) => capture.to_string(),
            Node::Units(Units::Utf8) => "(*bytes)".into(),
            Node::Units(_) => "(*UTF-16)".into(),
        }
    }
}

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    And,
    Concat,
    Repetition,
    Atom,
}

enum Task {
    /// The expression that ends at a position, in parentheses if it binds looser than this.
    Expression(usize, Binding),
    Symbol(Node),
    Close,
}

/// Lays the tree out, while `symbol` appends each node's own text. Unless `quantifiers_stack`, a
/// repetition of a repetition gets parentheses. Those are written like `open`: `(` or `\(`.
pub(crate) fn write_infix<E>(
    tree: &Tree,
    quantifiers_stack: bool,
    open: &str,
    mut symbol: impl FnMut(Node, &mut String) -> Result<(), E>,
) -> Result<String, E> {
    let shape = tree.shape();
    let repeated = if quantifiers_stack { Binding::Repetition } else { Binding::Atom };
    let mut text = String::new();
    let mut tasks = vec![Task::Expression(shape.root(), Binding::Union)];
    while let Some(task) = tasks.pop() {
        let (index, needed) = match task {
            Task::Expression(index, needed) => (index, needed),
            Task::Symbol(node) => {
                symbol(node, &mut text)?;
                continue;
            }
            Task::Close => {
                text += &open[..open.len() - 1];
                text.push(')');
                continue;
            }
        };
        let node = tree.nodes[index];
        // What the node is, and what its last operand must be.
        let (own, last) = match node {
            Node::Union => (Binding::Union, Binding::And),
            Node::And => (Binding::And, Binding::Concat),
            Node::Concat => (Binding::Concat, Binding::Repetition),
            Node::Not => (Binding::Repetition, Binding::Atom),
            Node::Look(_) | Node::Atomic(_) => (Binding::Atom, Binding::Union),
            Node::Units(_) => (Binding::Union, Binding::Union),
            Node::Lazy => (Binding::Repetition, Binding::Repetition),
            // Several engines refuse a bare `^*`.
            Node::Anchor(_) => (Binding::Repetition, Binding::Atom),
            _ if node.arity() == 1 => (Binding::Repetition, repeated),
            _ => (Binding::Atom, Binding::Atom),
        };
        if own < needed {
            text += open;
            tasks.push(Task::Close);
        }
        let mut operands = shape.operands(index).rev();
        let last = operands.next().map(|operand| Task::Expression(operand, last));
        let first = operands.next().map(|operand| Task::Expression(operand, own));
        let sign = Some(Task::Symbol(node));
        let in_order = match node {
            Node::Look(_) | Node::Atomic(_) => [sign, last, Some(Task::Close)],
            Node::Not | Node::Units(_) | Node::Union | Node::And | Node::Concat => {
                [first, sign, last]
            }
            _ => [last, sign, None],
        };
        tasks.extend(in_order.into_iter().flatten().rev());
    }
    Ok(text)
}
