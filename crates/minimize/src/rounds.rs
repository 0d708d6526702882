//! Minimization as it is worked by hand: Moore's rounds, which end in the same blocks as Hopcroft's.

use std::collections::HashMap;
use std::fmt::{self, Display};
use std::hash::Hash;

use nerode_automata::{ClassId, Dfa, DfaState, braced};

/// The partition of `dfa` round by round, and what split each block.
pub fn rounds(dfa: &Dfa) -> impl Display {
    Rounds(dfa)
}

/// The blocks after each round, from round 0 to the last in which one splits.
pub fn partitions(dfa: &Dfa) -> impl Iterator<Item = Vec<Block>> {
    let first = group_by(dfa.states(), |state| dfa.is_accepting(state));
    std::iter::successors(Some(first), |blocks| {
        Some(split(dfa, blocks, &numbered(dfa, blocks)).concat()).filter(|it| it != blocks)
    })
}

struct Rounds<'a>(&'a Dfa);

type Block = Vec<DfaState>;

/// The number of each state's block.
fn numbered(dfa: &Dfa, blocks: &[Block]) -> Vec<usize> {
    let mut block_of = vec![0; dfa.state_count()];
    for (number, block) in blocks.iter().enumerate() {
        block.iter().for_each(|state| block_of[state.index()] = number);
    }
    block_of
}

/// The parts of each block. Two states stay together if each letter leads them to one block.
fn split(dfa: &Dfa, blocks: &[Block], block_of: &[usize]) -> Vec<Vec<Block>> {
    let targets = |state| Vec::from_iter(dfa.row(state).iter().map(|to| block_of[to.index()]));
    blocks.iter().map(|block| group_by(block.iter().copied(), targets)).collect()
}

impl Display for Rounds<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Round 0: accepting states apart from the others")?;
        for (round, blocks) in (1..).zip(partitions(self.0)) {
            for (number, block) in blocks.iter().enumerate() {
                writeln!(f, "  B{number} = {}", self.names(block))?;
            }
            let block_of = numbered(self.0, &blocks);
            let splits = split(self.0, &blocks, &block_of);
            if splits.iter().all(|parts| parts.len() == 1) {
                return writeln!(f, "Round {round}: no block splits");
            }
            writeln!(f, "Round {round}:")?;
            for (number, parts) in splits.iter().enumerate().filter(|(_, parts)| parts.len() > 1) {
                self.explain_split(f, number, parts, &block_of)?;
            }
        }
        Ok(())
    }
}

impl Rounds<'_> {
    fn explain_split(
        &self,
        f: &mut fmt::Formatter<'_>,
        number: usize,
        parts: &[Block],
        block_of: &[usize],
    ) -> fmt::Result {
        let alphabet = self.0.alphabet();
        let target = |part: &Block, id: ClassId| block_of[self.0.row(part[0])[id.index()].index()];
        let differs =
            |&id: &ClassId| parts.iter().any(|it| target(it, id) != target(&parts[0], id));
        let distinguishing = Vec::from_iter(
            alphabet.ids().filter(differs).map(|id| (id, alphabet.class(id).label())),
        );
        writeln!(f, "  B{number} splits:")?;
        for part in parts {
            let moves = distinguishing
                .iter()
                .map(|(class, label)| format!("on {label} to B{}", target(part, *class)));
            writeln!(f, "    {} {}", self.names(part), moves.collect::<Vec<_>>().join(", "))?;
        }
        Ok(())
    }

    fn names(&self, block: &[DfaState]) -> String {
        braced(block.iter().map(|&state| self.0.name(state)))
    }
}

/// The states with equal keys, in the order in which each key first comes.
fn group_by<K: Hash + Eq>(
    states: impl Iterator<Item = DfaState>,
    key: impl Fn(DfaState) -> K,
) -> Vec<Block> {
    let (mut blocks, mut numbers) = (Vec::new(), HashMap::new());
    for state in states {
        let number = *numbers.entry(key(state)).or_insert_with(|| {
            blocks.push(Block::new());
            blocks.len() - 1
        });
        blocks[number].push(state);
    }
    blocks
}
