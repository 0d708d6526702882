//! The position construction (McNaughton and Yamada, 1960; Glushkov, 1961), as the Dragon book has it.
//!
//! Each letter in the pattern is a *position*, numbered from 1. One more, `#`, stands for the end.
//! `followpos(p)` has the positions that can come next after `p`. That table is all that the automata
//! need, and it follows from three facts about each node: whether it is `nullable`, and the positions
//! that its strings can start and end with, `firstpos` and `lastpos`.

mod direct;
mod steps;

use nerode_automata::{CharSet, Nfa, NfaBuilder, NfaState};
use nerode_budget::{Budget, LimitReached, Stage, cost};
use nerode_parser::{Node, Tree};

pub use self::direct::DirectDfa;
use crate::Error;

/// Positions in ascending order.
type Set = Vec<u32>;

/// The positions of a pattern, and what can follow each.
#[derive(Clone, Debug)]
pub struct Positions {
    /// With its counts written out.
    tree: Tree,
    /// For each node of the tree.
    facts: Vec<Facts>,
    /// For position `p`, at `p - 1`. The end has no entry.
    letters: Vec<CharSet>,
    /// For position `p`, at `p`. Before them stands `firstpos` of the whole pattern with its `#`.
    follow: Vec<Set>,
    bytes: usize,
}

#[derive(Clone, Debug, Default)]
struct Facts {
    nullable: bool,
    first: Set,
    last: Set,
}

impl Positions {
    /// Works out the three facts for each node from the leaves up, and `followpos` on the way.
    pub fn of(tree: &Tree, budget: Budget) -> Result<Self, Error> {
        let tree = tree.without_counts(budget.at_most(budget.memory() / 4))?.into_owned();
        let (shape, mut meter) = (tree.shape(), budget.meter(Stage::Nfa));
        let (mut facts, mut letters, mut follow) =
            (Vec::<Facts>::new(), Vec::new(), vec![Set::new()]);
        let mut bytes = 2 * tree.bytes();
        for (index, &node) in tree.nodes().iter().enumerate() {
            let operands: Vec<_> = shape.operands(index).map(|operand| &facts[operand]).collect();
            let mut leaf = |letter: CharSet| {
                bytes += 96 + size_of_val(letter.ranges());
                letters.push(letter);
                follow.push(Set::new());
                let only = vec![letters.len() as u32];
                Facts { nullable: false, first: only.clone(), last: only }
            };
            let own = match (node, &operands[..]) {
                (Node::Char(c), _) => leaf(c.into()),
                (Node::Set(id), _) => leaf(tree.sets()[id].clone()),
                (Node::Epsilon | Node::Empty, _) => {
                    Facts { nullable: node == Node::Epsilon, ..Facts::default() }
                }
                (Node::Union, [x, y]) => Facts {
                    nullable: x.nullable || y.nullable,
                    first: joined(&x.first, &y.first),
                    last: joined(&x.last, &y.last),
                },
                (Node::Concat, [x, y]) => Facts {
                    nullable: x.nullable && y.nullable,
                    first: joined(&x.first, if x.nullable { &y.first } else { &[] }),
                    last: joined(if y.nullable { &x.last } else { &[] }, &y.last),
                },
                (Node::Star | Node::Optional, [x]) => Facts { nullable: true, ..Facts::clone(x) },
                (Node::Plus, [x]) => Facts::clone(x),
                _ => return Err(Error::NoRule(node.name())),
            };
            // Only these put one position after another: where a part ends, the next or itself starts.
            if let (Node::Concat, [ending, starting])
            | (Node::Star | Node::Plus, [ending @ starting]) = (node, &operands[..])
            {
                for &position in &ending.last {
                    let followers = &mut follow[position as usize];
                    bytes -= size_of_val(&followers[..]);
                    *followers = joined(followers, &starting.first);
                    bytes += size_of_val(&followers[..]);
                    meter.spend(followers.len())?;
                    meter.hold(bytes)?;
                }
            }
            bytes += 128 + size_of_val(&own.first[..]) + size_of_val(&own.last[..]);
            meter.spend(cost::LOOKUP + own.first.len() + own.last.len())?;
            meter.hold(bytes)?;
            facts.push(own);
        }
        let (whole, end) = (&facts[shape.root()], follow.len() as u32);
        follow[0] = whole.first.clone();
        for position in whole.last.iter().copied().chain(whole.nullable.then_some(0)) {
            follow[position as usize].push(end);
        }
        Ok(Self { tree, facts, letters, follow, bytes })
    }

    /// The position automaton. It has no ε-edge. State 0 is the start, and state `p` is reached by
    /// reading the letter at position `p`.
    pub fn nfa(&self, budget: Budget) -> Result<Nfa, LimitReached> {
        let (mut builder, mut meter) =
            (NfaBuilder::default(), budget.holding(self.bytes).meter(Stage::Nfa));
        for _ in &self.follow {
            builder.state();
        }
        for (from, followers) in self.follow.iter().enumerate() {
            let from = NfaState::new(from);
            for &position in followers {
                match self.letter(position) {
                    Some(letter) => {
                        builder.class_edge(from, letter, NfaState::new(position as usize))
                    }
                    None => builder.accept(from),
                }
            }
            meter.spend(cost::ALLOCATION * followers.len())?;
            meter.hold(2 * builder.bytes())?;
        }
        Ok(builder.build(NfaState::new(0)))
    }

    /// What is read at `position`, unless it is the end.
    fn letter(&self, position: u32) -> Option<&CharSet> {
        self.letters.get(position as usize - 1)
    }
}

/// The union of two sets.
fn joined(x: &[u32], y: &[u32]) -> Set {
    let mut both = [x, y].concat();
    // The stable sort merges two sorted runs in linear time.
    both.sort();
    both.dedup();
    both
}
