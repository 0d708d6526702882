//! Both NFAs as one, without ε-edges, and with an edge for each class.
//!
//! This is their disjoint union: the left NFA's states, then the right's. With one numbering, a
//! state of either can be compared with a state of the other, as simulation needs.

use nerode_automata::{ClassId, Grouped, Label, NfaState};
use nerode_budget::{Budget, LimitReached, Stage};
use nerode_subset::{StateSet, remove_epsilons};

use super::Automata;

/// A state's edges are held twice at the end: as `row`, and as its copy in `edges`.
const ROW_COPIES: usize = 2;

pub(crate) struct Joint {
    pub(crate) starts: [NfaState; 2],
    pub(crate) accepting: StateSet,
    /// The number of classes in the alphabet.
    pub(crate) classes: usize,
    /// Each state's edges, sorted.
    edges: Grouped<(ClassId, NfaState)>,
}

impl Joint {
    pub(crate) fn new(automata: Automata, budget: Budget) -> Result<Self, LimitReached> {
        let (mut edges, mut accepting, mut starts) =
            (Grouped::default(), Vec::new(), [NfaState::new(0); 2]);
        let mut row = Vec::new();
        for (nfa, start) in automata.nfas.into_iter().zip(&mut starts) {
            let nfa = remove_epsilons(nfa, budget.holding(edges.bytes()))?;
            let mut meter = budget.holding(nfa.bytes()).meter(Stage::Equivalence);
            let offset = edges.lists();
            let moved = |state: NfaState| NfaState::new(offset + state.index());
            *start = moved(nfa.start());
            accepting.extend(nfa.accepting().iter().map(|&state| moved(state)));
            let mut classes_in = Grouped::default();
            for set in nfa.sets().iter() {
                classes_in.push(automata.alphabet.classes_in(set));
                meter.hold(classes_in.bytes())?;
            }
            for state in nfa.states() {
                for edge in nfa.edges_from(state) {
                    let to = moved(edge.to);
                    match edge.label {
                        Label::Char(c) => {
                            row.extend(automata.alphabet.class_of(c).map(|class| (class, to)))
                        }
                        Label::Set(id) => {
                            row.extend(classes_in[id.index()].iter().map(|&class| (class, to)))
                        }
                    }
                    meter.hold(edges.bytes() + ROW_COPIES * size_of_val(&row[..]))?;
                }
                meter.spend(row.len())?;
                row.sort_unstable();
                row.dedup();
                edges.push(row.drain(..));
            }
        }
        let accepting = StateSet::of(edges.lists(), accepting);
        Ok(Self { starts, accepting, classes: automata.alphabet.len(), edges })
    }

    pub(crate) fn state_count(&self) -> usize {
        self.edges.lists()
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = NfaState> + Clone + use<> {
        (0..self.state_count()).map(NfaState::new)
    }

    pub(crate) fn edges_from(&self, state: NfaState) -> &[(ClassId, NfaState)] {
        &self.edges[state.index()]
    }

    pub(crate) fn bytes(&self) -> usize {
        self.edges.bytes()
    }
}
