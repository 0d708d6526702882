//! A DFA straight from `followpos`. A state is the set of positions that can be read next.

use indexmap::IndexSet;
use nerode_automata::{Alphabet, Dead, Dfa, DfaState, Table, braced};
use nerode_budget::{Budget, LimitReached, Stage, cost};

use super::{Positions, Set};

/// A DFA, and for each of its states the positions that it stands for.
#[derive(Clone, Debug)]
pub struct DirectDfa {
    dfa: Dfa,
    sets: IndexSet<Set>,
}

impl Positions {
    /// The DFA with a column for each class of `alphabet`, which must tell the pattern's letters apart
    /// as that of its [`nfa`](Self::nfa) does. A state accepts if it has the end's position.
    pub fn dfa(&self, alphabet: Alphabet, budget: Budget) -> Result<DirectDfa, LimitReached> {
        let mut meter = budget.holding(self.bytes).meter(Stage::Subset);
        let mut sets = IndexSet::from([self.follow[0].clone()]);
        let (mut next, mut accepting, mut bytes) = (Vec::new(), Vec::new(), 0);
        while let Some(set) = sets.get_index(accepting.len()).cloned() {
            accepting.push(set.last().is_some_and(|&last| self.letter(last).is_none()));
            for c in alphabet.ids().map(|id| alphabet.example(id)) {
                let read =
                    set.iter().filter(|&&it| self.letter(it).is_some_and(|it| it.contains(c)));
                let mut followers: Set =
                    read.flat_map(|&it| &self.follow[it as usize]).copied().collect();
                meter.spend(
                    cost::LOOKUP + cost::STEP * set.len() + cost::LOOKUP * followers.len(),
                )?;
                followers.sort_unstable();
                followers.dedup();
                followers.shrink_to_fit();
                let size = 96 + size_of_val(&followers[..]);
                let found = (!followers.is_empty()).then(|| sets.insert_full(followers));
                let is_new = found.is_some_and(|it| it.1);
                next.push(found.map(|it| DfaState::new(it.0)));
                bytes += 3 * size_of::<Option<DfaState>>() + if is_new { size } else { 0 };
                meter.hold(bytes)?;
            }
        }
        // The empty set is the dead state, and comes last.
        if next.contains(&None) && sets.insert(Set::new()) {
            next.extend(alphabet.ids().map(|_| None));
            accepting.push(false);
        }
        let next = next.into_iter().map(|to| to.unwrap_or(DfaState::new(sets.len() - 1))).collect();
        let dfa = Dfa::new(alphabet, next, accepting).expect("every set has a row");
        Ok(DirectDfa { dfa, sets })
    }
}

impl DirectDfa {
    /// The DFA, without its sets.
    pub fn into_dfa(self) -> Dfa {
        self.dfa
    }

    /// The DFA's table, with each state's positions.
    pub fn table(&self, dead: Dead) -> Table<'_> {
        self.dfa
            .annotated_table("DFA", dead, "positions", |state| braced(&self.sets[state.index()]))
    }
}
