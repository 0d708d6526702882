//! The position construction as it is worked by hand.

use std::fmt::{self, Display};

use nerode_automata::{Table, braced};
use nerode_parser::Node;

use super::{Facts, Positions};

/// A longer subexpression is shown by its two ends.
const LONGEST_NODE: usize = 32;

/// The three facts for each node, from the leaves up, and then the table of `followpos`.
impl Display for Positions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut nodes, end) = (self.subexpressions(), self.follow.len() as u32);

        let ending = [
            Facts { nullable: false, first: vec![end], last: vec![end] },
            Facts { nullable: false, first: self.follow[0].clone(), last: vec![end] },
        ];
        let pattern = nodes[nodes.len() - 1].clone();
        let is_union = self.tree.nodes().last() == Some(&Node::Union);
        nodes.extend(["#".into(), if is_union { format!("({pattern})#") } else { pattern + "#" }]);

        let headings = ["node", "nullable", "firstpos", "lastpos"].map(String::from).to_vec();
        let facts = Table::new(String::new(), headings, nodes.len(), |row, column, text| {
            let facts = self.facts.get(row).unwrap_or_else(|| &ending[row - self.facts.len()]);
            *text += &match column {
                0 => nodes[row].clone(),
                1 => facts.nullable.to_string(),
                2 => braced(&facts.first),
                _ => braced(&facts.last),
            };
        });
        let headings = ["position", "letter", "followpos"].map(String::from).to_vec();
        let follow = Table::new(String::new(), headings, self.follow.len(), |row, column, text| {
            *text += &match column {
                0 => (row + 1).to_string(),
                1 => self.letters.get(row).map_or("#".into(), |it| it.label().replace('#', r"\#")),
                _ => braced(self.follow.get(row + 1).into_iter().flatten()),
            };
        });
        write!(f, "{facts}\n{follow}")
    }
}

impl Positions {
    /// The text of each node, with its operands.
    fn subexpressions(&self) -> Vec<String> {
        let (nodes, shape, mut texts) =
            (self.tree.nodes(), self.tree.shape(), Vec::<String>::new());
        let tightness = |node| match node {
            Node::Union => 0,
            Node::Concat => 1,
            _ => 2,
        };
        for (index, &node) in nodes.iter().enumerate() {
            let operands =
                shape.operands(index).map(|it| match tightness(nodes[it]) < tightness(node) {
                    true => format!("({})", texts[it]),
                    false => texts[it].clone(),
                });
            let symbol = match node {
                Node::Set(id) => self.tree.sets()[id].label(),
                Node::Concat => String::new(),
                _ => self.tree.symbol(node, "#"),
            };
            let text = match &Vec::from_iter(operands)[..] {
                [left, right] => format!("{left}{symbol}{right}"),
                operand => operand.concat() + &symbol,
            };
            texts.push(abridged(text));
        }
        texts
    }
}

fn abridged(text: String) -> String {
    let chars: Vec<_> = text.chars().collect();
    if chars.len() <= LONGEST_NODE {
        return text;
    }
    let half = LONGEST_NODE / 2 - 1;
    chars[..half].iter().chain(&['…']).chain(&chars[chars.len() - half..]).collect()
}
