//! A term as a tree again, for the stages that build automata.

use nerode_alphabet::SetTable;
use nerode_parser::{Count, Node, Tree};
use rustc_hash::FxHashMap;

use crate::{ENDLESS, Kind, Term, Terms};

enum Step {
    Unfold(Term),
    Write(Node),
}

impl Terms {
    /// The tree of `term`, unless that has over `most` nodes, or an assertion, `&` or `~`.
    pub fn tree(&self, term: Term, most: usize) -> Option<Tree> {
        let (mut nodes, mut sets, mut leaves) =
            (Vec::new(), SetTable::default(), FxHashMap::default());
        let mut steps = vec![Step::Unfold(term)];
        while let Some(step) = steps.pop() {
            let term = match step {
                _ if nodes.len() >= most => return None,
                Step::Write(node) => {
                    nodes.push(node);
                    continue;
                }
                Step::Unfold(term) => term,
            };
            match self.kind(term) {
                Kind::Empty => nodes.push(Node::Empty),
                Kind::Epsilon => nodes.push(Node::Epsilon),
                Kind::Set(place) => nodes.push(*leaves.entry(place).or_insert_with(|| {
                    let set = self.cells().chars(self.set_at(place));
                    set.single().map_or_else(|| Node::Set(sets.intern(&set)), Node::Char)
                })),
                Kind::Concat(head, tail) => steps.extend([
                    Step::Write(Node::Concat),
                    Step::Unfold(tail),
                    Step::Unfold(head),
                ]),
                Kind::Repeat(body, min, max) => {
                    let node = match (min, max) {
                        (0, ENDLESS) => Node::Star,
                        (1, ENDLESS) => Node::Plus,
                        (0, 1) => Node::Optional,
                        _ => Node::Repeat(Count::new(min, (max != ENDLESS).then_some(max))?),
                    };
                    steps.extend([Step::Write(node), Step::Unfold(body)]);
                }
                Kind::Union(members) => {
                    let (first, others) = self.members(members).split_first()?;
                    steps.extend(
                        others.iter().flat_map(|&it| [Step::Write(Node::Union), Step::Unfold(it)]),
                    );
                    steps.push(Step::Unfold(*first));
                }
                Kind::And(_) | Kind::Not(_) | Kind::Ahead(_) | Kind::Behind(_) => return None,
            }
        }
        Tree::from_postfix(nodes, sets)
    }
}
