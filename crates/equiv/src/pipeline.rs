//! The plain engine: build both minimal DFAs, and walk them in step.

use indexmap::IndexMap;
use nerode_automata::{Alphabet, Dfa, DfaState, Nfa};
use nerode_budget::{Budget, LimitReached, Stage};
use nerode_minimize::minimize;
use nerode_subset::determinize;
use rustc_hash::FxBuildHasher;

use crate::Verdict;
use crate::search::{Answer, Goal, Trail};

/// Whether two DFAs accept the same language. Their alphabets may differ.
pub fn check_dfas(left: &Dfa, right: &Dfa, budget: Budget) -> Result<Verdict, LimitReached> {
    Ok(search([left, right], Goal::Differ, budget)?.map_or(Verdict::Equal, Verdict::Different))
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
    let walked = Walked::new([left, right], Goal::Differ, budget)?;
    if walked.found.is_some() {
        return Ok(None);
    }
    let (mut proof, mut bytes) = (Vec::new(), 0);
    for (&pair, &trail) in &walked.pairs {
        if let [Some(left), Some(right)] = pair {
            let text = trail.witness(|node| walked.pairs[node], &walked.alphabet, true).text;
            bytes += 48 + text.len();
            budget.check(Stage::Equivalence, bytes)?;
            proof.push(StatePair { left, right, after: text });
        }
    }
    Ok(Some(proof))
}

pub(crate) fn minimal_dfas(
    [left, right]: [&Nfa; 2],
    budget: Budget,
) -> Result<[Dfa; 2], LimitReached> {
    let minimal = |nfa: &Nfa, budget: Budget| {
        let dfa = determinize(nfa, budget)?.into_dfa();
        Ok(minimize(&dfa, budget.holding(nfa.bytes()))?.into_dfa())
    };
    let first = minimal(left, budget.holding(right.bytes()))?;
    let second = minimal(right, budget.holding(left.bytes() + first.bytes()))?;
    Ok([first, second])
}

pub(crate) fn search(dfas: [&Dfa; 2], goal: Goal, budget: Budget) -> Result<Answer, LimitReached> {
    Ok(Walked::new(dfas, goal, budget)?.found)
}

/// A side is `None` once it has read a character outside its alphabet.
type Pair = [Option<DfaState>; 2];

struct Walked {
    alphabet: Alphabet,
    pairs: IndexMap<Pair, Trail, FxBuildHasher>,
    found: Answer,
}

impl Walked {
    fn new(dfas: [&Dfa; 2], goal: Goal, budget: Budget) -> Result<Self, LimitReached> {
        let mut meter = budget.holding(dfas[0].bytes() + dfas[1].bytes()).meter(Stage::Equivalence);
        let classes =
            dfas.iter().flat_map(|dfa| dfa.alphabet().ids().map(|id| dfa.alphabet().class(id)));
        let alphabet = Alphabet::partition([], classes, budget)?;
        let mut pairs = IndexMap::<_, _, FxBuildHasher>::default();
        pairs.insert(dfas.map(|dfa| Some(dfa.start())), Trail::root());
        let mut done = 0;
        while let Some((&pair, &trail)) = pairs.get_index(done) {
            let accepts =
                [0, 1].map(|side| pair[side].is_some_and(|it| dfas[side].is_accepting(it)));
            if goal.is_met(accepts) {
                let found = Some(trail.witness(|node| pairs[node], &alphabet, accepts[0]));
                return Ok(Self { alphabet, pairs, found });
            }
            for class in alphabet.ids() {
                let next = [0, 1].map(|side| dfas[side].step(pair[side]?, alphabet.example(class)));
                pairs.entry(next).or_insert(Trail::new(done, class));
            }
            meter.spend(16 * alphabet.len())?;
            meter.hold(64 * pairs.len())?;
            done += 1;
        }
        Ok(Self { alphabet, pairs, found: None })
    }
}
