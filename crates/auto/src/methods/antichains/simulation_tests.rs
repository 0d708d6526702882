//! The simulation preorder against its definition.

use nerode_automata::{Nfa, NfaState, Table, braced};
use nerode_budget::{Budget, Stage};
use nerode_testkit::{for_each_pattern, nfas, seeded};
use proptest::prelude::*;

use super::simulation::Simulation;
use crate::Goal;
use crate::nfas::{Automata, Direction, Joint};

/// For each state, those that simulate it: strikes out pairs until the definition holds of the rest.
fn by_definition(joint: &Joint) -> Vec<Vec<NfaState>> {
    let mut above = vec![Vec::from_iter(joint.states()); joint.state_count()];
    loop {
        let simulates = |q: NfaState, p: NfaState| {
            let is_answered = |&(class, to): &(_, NfaState)| {
                joint
                    .edges_from(q)
                    .iter()
                    .any(|it| it.0 == class && above[to.index()].contains(&it.1))
            };
            (joint.accepting.contains(q) || !joint.accepting.contains(p))
                && joint.edges_from(p).iter().all(is_answered)
        };
        let row = |p| joint.states().filter(|&q| simulates(q, p)).collect();
        let refined: Vec<_> = joint.states().map(row).collect();
        if refined == above {
            return above;
        }
        above = refined;
    }
}

fn checked(nfas: [&Nfa; 2]) -> Simulation {
    let budget = Budget::default();
    let alphabet = &Nfa::shared_alphabet(&nfas, budget).unwrap();
    let joint = Joint::new(
        Automata { nfas, alphabet, goal: Goal::Differ, direction: Direction::Forward },
        budget,
    )
    .unwrap();
    let mut simulation = Simulation::new(joint, budget).unwrap();
    assert!(simulation.refine(&mut budget.meter(Stage::Equivalence), u64::MAX).unwrap());
    let above: Vec<_> = simulation.above.iter().map(|row| Vec::from_iter(row.iter())).collect();
    assert_eq!(above, by_definition(&simulation.joint));
    simulation
}

/// The states are numbered as in the snapshots of the ε-free NFA, in `subset`.
#[test]
fn tables() {
    let budget = Budget::default();
    for_each_pattern(|fixture| {
        let tree = nerode_parser::parse(fixture.text, fixture.syntax.parse().unwrap(), budget);
        let nfa = nerode_lookaround::build(&tree.unwrap(), budget).unwrap();
        // The method takes two automata. The second is empty here, and its state is not shown.
        let Simulation { joint, above, .. } = checked([&nfa, &Nfa::default()]);
        let states = joint.starts[1].index();
        let caption = "Simulation preorder of the ε-free NFA".to_owned();
        let headings = ["state", "simulated by"].map(String::from).to_vec();
        let table = Table::new(caption, headings, states, |row, column, text| {
            let higher = above[row].iter().map(NfaState::index).filter(|&it| it < states);
            *text += &if column == 0 { row.to_string() } else { braced(higher) };
        });
        insta::assert_snapshot!(fixture.name, table, fixture.text);
    });
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn every_state_is_simulated_by_its_copy(nfa in nfas(9, "ab!")) {
        let Simulation { joint, above, .. } = checked([&nfa, &nfa]);
        let states = joint.starts[1].index();
        prop_assert!((0..states).all(|i| above[i].contains(NfaState::new(states + i))));
    }
}
