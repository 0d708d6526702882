//! The minimal DFA that a partition gives.

use nerode_automata::{Dead, Dfa, DfaState, Grouped, Table, braced};
use nerode_budget::{Budget, LimitReached, Stage};

use crate::hopcroft;
use crate::partition::Partition;

/// The given table, and the reversed edges, which take two: one for sources and one for offsets.
const TABLES_HELD: usize = 3;

/// For each state, at worst a block of its own: 24 bytes in the partition, by the sizes of its
/// types, and an estimate for the worklist, the splitter and the new numbering.
const STATE_BYTES: usize = 56;

/// A minimal DFA, and for each of its states the states it was merged from.
#[derive(Clone, Debug)]
pub struct Minimal<'a> {
    source: &'a Dfa,
    dfa: Dfa,
    blocks: Grouped<DfaState>,
}

/// The smallest complete DFA with the language and alphabet of `dfa`.
pub fn minimize(dfa: &Dfa, budget: Budget) -> Result<Minimal<'_>, LimitReached> {
    let mut meter = budget.meter(Stage::Minimize);
    meter.hold(TABLES_HELD * dfa.bytes() + STATE_BYTES * dfa.state_count())?;
    let partition = hopcroft::refine(dfa, &mut meter)?;

    let order = canonical_order(dfa, &partition);
    let mut numbers = vec![None; partition.block_count()];
    for (number, state) in order.iter().enumerate() {
        numbers[partition.block_of(state.index())] = Some(DfaState::new(number));
    }
    let merged = |state: DfaState| numbers[partition.block_of(state.index())];
    let next =
        order.iter().flat_map(|&state| dfa.row(state)).filter_map(|&to| merged(to)).collect();
    let accepting = order.iter().map(|&state| dfa.is_accepting(state)).collect();
    let minimal = Dfa::new(dfa.alphabet().clone(), next, accepting)
        .expect("every block that an edge leads to has a number");
    let members = dfa.states().filter_map(|state| Some((merged(state)?.index(), state)));
    let blocks = Grouped::new(order.len(), members);
    let name = |number| match &blocks[number] {
        &[only] => dfa.given_name(only).map(String::from),
        block => Some(braced(block.iter().filter_map(|&state| dfa.given_name(state)))),
    };
    let is_named = dfa.given_name(dfa.start()).is_some();
    let names = (0..order.len()).filter(|_| is_named).filter_map(name);
    Ok(Minimal { source: dfa, dfa: minimal.with_prefix('M').with_names(names), blocks })
}

/// One state of each block that the start reaches: breadth first, but the dead block last.
fn canonical_order(dfa: &Dfa, partition: &Partition) -> Vec<DfaState> {
    let block = |state: DfaState| partition.block_of(state.index());
    let mut seen = vec![false; partition.block_count()];
    seen[block(dfa.start())] = true;
    let (mut order, mut done, mut dead) = (vec![dfa.start()], 0, None);
    while let Some(&state) = order.get(done) {
        let row = dfa.row(state);
        order.extend(row.iter().filter(|&&to| !std::mem::replace(&mut seen[block(to)], true)));
        if !dfa.is_accepting(state) && row.iter().all(|&to| block(to) == block(state)) {
            dead = Some(done);
        }
        done += 1;
    }
    if let Some(dead) = dead {
        order[dead..].rotate_left(1);
    }
    order
}

impl Minimal<'_> {
    /// The minimal DFA. Its states are named `M0`, `M1` and so on, unless those of the given DFA have
    /// names of their own. Then a state keeps its name, and merged ones are named by their set.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The minimal DFA, without its blocks.
    pub fn into_dfa(self) -> Dfa {
        self.dfa
    }

    /// The states of the given DFA that became `state`, in order.
    pub fn block(&self, state: DfaState) -> &[DfaState] {
        &self.blocks[state.index()]
    }

    /// The minimal DFA's table, with each state's block.
    pub fn table(&self, dead: Dead) -> Table<'_> {
        let block = |state| braced(self.block(state).iter().map(|&it| self.source.name(it)));
        let heading =
            if self.dfa.given_name(self.dfa.start()).is_some() { "" } else { "DFA states" };
        self.dfa.annotated_table("Minimal DFA", dead, heading, block)
    }
}
