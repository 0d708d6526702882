//! Two patterns as their terms have left them. Their NFAs are often half the size of the originals.

use nerode_automata::Nfa;
use nerode_parser::Tree;

use super::Automata;
use crate::{Budget, LimitReached, lookaround};

pub(super) struct Simplified {
    trees: [Tree; 2],
    nfas: Option<[Nfa; 2]>,
}

impl Simplified {
    pub(super) fn new(trees: [Tree; 2]) -> Self {
        Self { trees, nfas: None }
    }

    pub(super) fn bytes(&self) -> usize {
        self.trees.iter().map(Tree::bytes).sum()
    }
}

impl Automata for Simplified {
    fn nfas(&mut self, budget: Budget) -> Result<[&Nfa; 2], LimitReached> {
        let nfas = match self.nfas.take() {
            Some(nfas) => nfas,
            None => {
                let left = lookaround::build(&self.trees[0], budget)?;
                let right = lookaround::build(&self.trees[1], budget.holding(left.bytes()))?;
                [left, right]
            }
        };
        Ok(self.nfas.insert(nfas).each_ref())
    }
}
