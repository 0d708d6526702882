//! Two DFAs walked in step: a breadth-first search of their product automaton.
//!
//! A string leads to a pair of states, one in each DFA. The languages differ exactly if some string leads
//! to a pair of which only one accepts. Breadth first, the first such pair is reached by a shortest string.
//! There are at most n·m pairs, and for two minimal DFAs of one language only n.

use indexmap::IndexMap;
use nerode_automata::{Alphabet, Dfa, DfaState};
use nerode_budget::{Budget, LimitReached, Stage, cost};
use rustc_hash::FxBuildHasher;

use crate::{Side, Verdict, Witness};

/// Whether two DFAs accept the same language. Their alphabets may differ.
pub fn check_dfas(left: &Dfa, right: &Dfa, budget: Budget) -> Result<Verdict, LimitReached> {
    let witness = Product::default().search([left, right], only_one_accepts, budget)?;
    Ok(witness.map_or(Verdict::Equal, Verdict::Different))
}

fn only_one_accepts([left, right]: [bool; 2]) -> bool {
    left != right
}

/// A side is `None` once it has read a character outside its alphabet.
type Pair = [Option<DfaState>; 2];

/// Each pair that has been reached, with the number of the pair before it and the character between.
#[derive(Default)]
pub(crate) struct Product(IndexMap<Pair, Option<(usize, char)>, FxBuildHasher>);

/// An entry, and its share of an index that may be doubling.
const BYTES_PER_PAIR: usize = 64;

impl Product {
    /// A shortest string that `is_sought`, given whether each DFA accepts it.
    pub(crate) fn search(
        &mut self,
        dfas: [&Dfa; 2],
        is_sought: impl Fn([bool; 2]) -> bool,
        budget: Budget,
    ) -> Result<Option<Witness>, LimitReached> {
        let mut meter = budget.holding(dfas[0].bytes() + dfas[1].bytes()).meter(Stage::Equivalence);
        // Characters that neither DFA tells apart are one class, and one of them stands for all.
        let classes =
            dfas.iter().flat_map(|dfa| dfa.alphabet().ids().map(|id| dfa.alphabet().class(id)));
        let alphabet = Alphabet::partition([], classes, budget)?;

        self.0.insert(dfas.map(|dfa| Some(dfa.start())), None);
        // The pairs from `done` on are the queue.
        let mut done = 0;
        while let Some((&pair, _)) = self.0.get_index(done) {
            let accepts =
                [0, 1].map(|side| pair[side].is_some_and(|it| dfas[side].is_accepting(it)));
            if is_sought(accepts) {
                let accepted_by = if accepts[0] { Side::Left } else { Side::Right };
                return Ok(Some(Witness { text: self.path_to(done), accepted_by }));
            }
            for c in alphabet.ids().map(|class| alphabet.example(class)) {
                let next = [0, 1].map(|side| dfas[side].step(pair[side]?, c));
                self.0.entry(next).or_insert(Some((done, c)));
            }
            meter.spend(cost::LOOKUP * alphabet.len())?;
            meter.hold(BYTES_PER_PAIR * self.0.len())?;
            done += 1;
        }
        Ok(None)
    }

    /// The string that leads to the pair with this number.
    fn path_to(&self, number: usize) -> String {
        let steps = std::iter::successors(self.0[number], |&(before, _)| self.0[before]);
        Vec::from_iter(steps.map(|(_, c)| c)).into_iter().rev().collect()
    }
}

/// A state of each DFA, which one string leads to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StatePair {
    /// The state of the left DFA.
    pub left: DfaState,
    /// The state of the right DFA.
    pub right: DfaState,
    /// A shortest string that leads to both.
    pub after: String,
}

/// The proof that two DFAs are equal: each pair of states that one string leads to. In each pair
/// both states accept or neither does.
///
/// `None` if the DFAs differ. Pairs in which one side has left its alphabet are not listed.
pub fn matching_states(
    left: &Dfa,
    right: &Dfa,
    budget: Budget,
) -> Result<Option<Vec<StatePair>>, LimitReached> {
    let (mut product, mut proof, mut bytes) = (Product::default(), Vec::new(), 0);
    if product.search([left, right], only_one_accepts, budget)?.is_some() {
        return Ok(None);
    }
    for (number, &pair) in product.0.keys().enumerate() {
        if let [Some(left), Some(right)] = pair {
            let after = product.path_to(number);
            bytes += size_of::<StatePair>() + after.len();
            budget.check(Stage::Equivalence, bytes)?;
            proof.push(StatePair { left, right, after });
        }
    }
    Ok(Some(proof))
}
