//! The whole subset construction, with the states that `textbook_determinize` finds.
//!
//! Two subsets are one state exactly when their ε-closures are equal. A closure is fixed by its
//! members that are the start or the end of a reading edge, so only those are stored. The other
//! files call them the marked states.

use nerode_automata::{Dead, Dfa, DfaState, Nfa, NfaState, Table, braced};
use nerode_budget::{Budget, LimitReached, Stage, cost};

use crate::{LazyDfa, StateSet, epsilon_closure};

/// A DFA, and for each of its states the NFA states it stands for.
#[derive(Clone, Debug)]
pub struct Subsets<'a> {
    pub(crate) nfa: &'a Nfa,
    dfa: Dfa,
    keys: LazyDfa,
    marked: Vec<NfaState>,
}

const LONGEST_SET_NAME: usize = 48;

/// The complete DFA of `nfa`. States are numbered breadth first, and the empty subset comes last.
pub fn determinize(nfa: &Nfa, budget: Budget) -> Result<Subsets<'_>, LimitReached> {
    // The NFA stays, and so does a list of some of its states.
    let budget = budget.holding(nfa.bytes() + size_of::<NfaState>() * nfa.edges().len());
    let mut meter = budget.meter(Stage::Subset);
    let alphabet = nfa.alphabet(budget)?;
    let entered = nfa.edges().iter().map(|edge| edge.to).chain([nfa.start()]);
    let marked: Vec<_> = StateSet::of(nfa.state_count(), entered).iter().collect();
    let mut keys = LazyDfa::with_marked(nfa, &alphabet, &marked, budget)?;

    // The lazy DFA has the empty subset first and the start second: here each moves down by one.
    let (mut next, mut accepting) = (Vec::new(), Vec::new());
    while accepting.len() + 1 < keys.state_count() {
        let (state, row) = (DfaState::new(accepting.len() + 1), next.len());
        meter.hold(keys.bytes() + (row + alphabet.len()) * size_of::<DfaState>())?;
        next.resize(row + alphabet.len(), LazyDfa::DEAD);
        keys.expand(state, &mut next[row..], &mut meter)?;
        accepting.push(keys.is_accepting(state));
    }
    let empty = accepting.len();
    if next.contains(&LazyDfa::DEAD) {
        next.resize(next.len() + alphabet.len(), LazyDfa::DEAD);
        accepting.push(false);
    }
    next.iter_mut().for_each(|to| *to = DfaState::new(to.index().checked_sub(1).unwrap_or(empty)));
    let dfa = Dfa::new(alphabet, next, accepting).expect("every subset that was reached has a row");
    Ok(Subsets { nfa, dfa, keys, marked })
}

impl Subsets<'_> {
    /// The DFA.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The DFA, without the memory that its subsets take.
    pub fn into_dfa(self) -> Dfa {
        self.dfa
    }

    /// The NFA states that `state` stands for.
    pub fn nfa_states(&self, state: DfaState) -> StateSet {
        let key = DfaState::new((state.index() + 1) % self.keys.state_count());
        let members = self.keys.members(key, self.nfa, &self.marked);
        epsilon_closure(self.nfa, &StateSet::of(self.nfa.state_count(), members))
    }

    /// The DFA's table, with each state's subset.
    pub fn table(&self, dead: Dead) -> Table<'_> {
        let subset = |state| self.nfa.braced(self.nfa_states(state).iter());
        let is_named = self.dfa.given_name(self.dfa.start()).is_some();
        self.dfa.annotated_table("DFA", dead, if is_named { "" } else { "NFA states" }, subset)
    }

    /// Names each state after its subset, as `{q0,q1}`, or as plain `q0` if no subset has two members.
    /// The empty subset is `dead`. If a name would be too long to read, all stay as they are.
    pub fn named(mut self, budget: Budget) -> Result<Self, LimitReached> {
        let mut meter = budget.holding(self.bytes()).meter(Stage::Subset);
        let (given, mut subsets, mut bytes) = (self.nfa.distinct_names(), Vec::new(), 0);
        for state in self.dfa.states() {
            let members =
                Vec::from_iter(self.nfa_states(state).iter().map(|it| &given[it.index()]));
            let length: usize = members.iter().map(|name| name.len() + 1).sum();
            if members.len() > 1 && length > LONGEST_SET_NAME {
                return Ok(self);
            }
            bytes += 128 + 3 * length + size_of_val(&members[..]);
            meter.spend(length + cost::bits(self.nfa.state_count()))?;
            meter.hold(bytes)?;
            subsets.push(members);
        }
        let has_sets = subsets.iter().any(|members| members.len() > 1);
        self.dfa = self.dfa.with_names(subsets.iter().map(|members| match members[..] {
            [] => "dead".into(),
            [only] if !has_sets => only.to_string(),
            _ => braced(members),
        }));
        Ok(self)
    }

    /// About how much memory the DFA and its subsets hold.
    pub fn bytes(&self) -> usize {
        self.dfa.bytes() + self.keys.bytes()
    }
}
