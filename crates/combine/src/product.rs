//! Two DFAs run side by side: a state of the product is a state of each.

use indexmap::IndexSet;
use nerode_automata::{Alphabet, CharSet, Dfa, DfaState};
use nerode_budget::{Budget, LimitReached, Stage, cost};

/// Which pairs of states accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// The union.
    Either,
    /// The intersection.
    Both,
    /// The difference.
    OnlyLeft,
    /// The symmetric difference.
    OnlyOne,
}

/// A pair, its place in the index and its name, twice while names are told apart.
const STATE_BYTES: usize = 200;

/// The DFA of the pairs that some string leads to, each named as `(p,q)`.
pub fn product(left: &Dfa, right: &Dfa, rule: Rule, budget: Budget) -> Result<Dfa, LimitReached> {
    let accepts = |[x, y]: [bool; 2]| match rule {
        Rule::Either => x || y,
        Rule::Both => x && y,
        Rule::OnlyLeft => x && !y,
        Rule::OnlyOne => x != y,
    };
    side_by_side([left, right], None, accepts, |[x, y]| format!("({x},{y})"), budget)
}

/// The DFA of the strings over `universe` that `dfa` rejects.
pub fn complement(dfa: &Dfa, universe: &CharSet, budget: Budget) -> Result<Dfa, LimitReached> {
    // A character without a column rejects, so it first needs an edge to a dead state.
    side_by_side([dfa], Some(universe), |[accepts]| !accepts, |[name]| name, budget)
}

/// A side's state is `None` once it has met a character that it has no column for.
fn side_by_side<const N: usize>(
    dfas: [&Dfa; N],
    universe: Option<&CharSet>,
    accepts: impl Fn([bool; N]) -> bool,
    name: impl Fn([String; N]) -> String,
    budget: Budget,
) -> Result<Dfa, LimitReached> {
    let columns = dfas.iter().flat_map(|it| it.alphabet().ids().map(|id| it.alphabet().class(id)));
    let within = |set: &CharSet| universe.map_or_else(|| set.clone(), |it| it.intersection(set));
    let sets: Vec<_> = columns.chain(universe).map(within).filter(|it| !it.is_empty()).collect();
    let alphabet = Alphabet::partition([], &sets, budget)?;
    let mut meter = budget.holding(dfas.iter().map(|it| it.bytes()).sum()).meter(Stage::Combine);

    let mut states = IndexSet::from([dfas.map(|dfa| Some(dfa.start()))]);
    let (mut next, mut accepting, mut names, mut bytes) = (Vec::new(), Vec::new(), Vec::new(), 0);
    while let Some(&state) = states.get_index(accepting.len()) {
        let sides: [_; N] = std::array::from_fn(|side| (dfas[side], state[side]));
        for c in alphabet.ids().map(|id| alphabet.example(id)) {
            let moved =
                sides.map(|(dfa, state)| state.and_then(|it| dfa.step(it, c)).or(dfa.dead()));
            next.push(DfaState::new(states.insert_full(moved).0));
        }
        accepting
            .push(accepts(sides.map(|(dfa, state)| state.is_some_and(|it| dfa.is_accepting(it)))));
        let own = name(sides.map(|(dfa, state)| match state {
            Some(state) => {
                dfa.given_name(state).map_or_else(|| dfa.name(state).to_string(), String::from)
            }
            None => "dead".into(),
        }));
        bytes += 2 * own.len();
        names.push(own);
        meter.spend(cost::ALLOCATION + cost::LOOKUP * alphabet.len())?;
        meter.hold(bytes + STATE_BYTES * states.len() + 2 * size_of_val(&next[..]))?;
    }
    Ok(Dfa::new(alphabet, next, accepting).expect("every state has a row").with_names(names))
}
