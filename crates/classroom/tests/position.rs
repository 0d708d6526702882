//! The position construction: its tables, and its two automata against Thompson's.

use nerode_automata::Dead;
use nerode_classroom::Positions;
use nerode_equiv::{Engine, check};
use nerode_parser::{Budget, Syntax, Tree, parse};
use nerode_testkit::{for_each_pattern, seeded, with_classes};
use proptest::prelude::*;

/// The tables, once both automata have been found to have the pattern's language.
fn checked(tree: &Tree) -> Option<String> {
    let budget = Budget::default();
    let (positions, thompson) =
        (Positions::of(tree, budget).ok()?, nerode_thompson::build(tree, budget).unwrap());
    let nfa = positions.nfa(budget).unwrap();
    let direct = positions.dfa(nfa.alphabet(budget).unwrap(), budget).unwrap();
    let tables = format!("{positions}\n{nfa}\n{}", direct.table(Dead::Shown));
    for built in [nfa, direct.into_dfa().to_nfa(Dead::Shown, budget).unwrap()] {
        assert!(built.epsilons().is_empty());
        assert_eq!(check(&built, &thompson, Engine::Pipeline, budget).unwrap().witness(), None);
    }
    Some(tables)
}

#[test]
fn fixtures() {
    for_each_pattern(|fixture| {
        let tree = parse(fixture.text, fixture.syntax.parse().unwrap(), Budget::default()).unwrap();
        match checked(&tree) {
            Some(tables) => insta::assert_snapshot!(fixture.name, tables, fixture.text),
            None => assert!(tree.nodes().iter().any(|node| node.is_extended())),
        }
    });
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn random_patterns(pattern in with_classes()) {
        prop_assert!(checked(&parse(&pattern.to_string(), Syntax::Regex, Budget::default())?).is_some());
    }
}
