//! The subset construction against the textbook's two operations.

use std::collections::HashSet;

use nerode_automata::{Dead, Nfa, NfaBuilder};
use nerode_parser::{Budget, Syntax, parse};
use nerode_subset::{
    Matcher, StateSet, Subsets, determinize, epsilon_closure, move_on, remove_epsilons,
};
use nerode_testkit::{nfas, patterns, seeded, small_patterns, strings};
use proptest::prelude::*;

fn nfa(text: &str, syntax: Syntax) -> Nfa {
    nerode_lookaround::build(&parse(text, syntax, Budget::default()).unwrap(), Budget::default())
        .unwrap()
}

fn as_by_hand(nfa: &Nfa) -> Subsets<'_> {
    let subsets = determinize(nfa, Budget::default()).unwrap();
    let dfa = subsets.dfa();
    let start = StateSet::of(nfa.state_count(), [nfa.start()]);
    assert_eq!(subsets.nfa_states(dfa.start()), epsilon_closure(nfa, &start));
    let mut seen = HashSet::new();
    for state in dfa.states() {
        let subset = subsets.nfa_states(state);
        assert_eq!(dfa.is_accepting(state), subset.iter().any(|it| nfa.is_accepting(it)));
        for (class, &next) in dfa.alphabet().ids().zip(dfa.row(state)) {
            let moved = move_on(nfa, &subset, dfa.alphabet().example(class));
            assert_eq!(subsets.nfa_states(next), epsilon_closure(nfa, &moved));
        }
        assert!(seen.insert(subset), "two states have one subset");
    }
    subsets
}

/// The same automaton with unreachable edges, which push its subsets into a wider form.
fn padded(nfa: &Nfa, edges: usize) -> Nfa {
    let mut builder = NfaBuilder::default();
    nfa.accepting().iter().for_each(|&state| builder.accept(state));
    nfa.epsilons().iter().for_each(|edge| builder.epsilon(edge.from, edge.to));
    nfa.edges().iter().for_each(|edge| builder.edge_like(edge.from, nfa, edge.label, edge.to));
    let unreachable = nerode_automata::NfaState::new(nfa.state_count());
    (0..edges).for_each(|_| builder.edge(unreachable, 'a', unreachable));
    builder.build(nfa.start())
}

#[test]
fn tables() {
    for fixture in patterns() {
        let nfa = nfa(fixture.text, fixture.syntax.parse().unwrap());
        insta::assert_snapshot!(fixture.name, as_by_hand(&nfa).table(Dead::Shown), fixture.text);
    }
}

#[test]
fn steps() {
    let nfa = nfa("ab*", Syntax::Regex);
    let steps = as_by_hand(&nfa).steps().to_string();
    assert_eq!(steps.matches("move(").count(), 4 * 2);
    insta::assert_snapshot!(steps);
}

#[test]
fn every_small_pattern_matches_as_defined() {
    let texts = strings("ab", 5);
    for pattern in small_patterns(6) {
        let nfa = nfa(&pattern.to_string(), Syntax::Regex);
        let (dfa, mut matcher) = (as_by_hand(&nfa).into_dfa(), Matcher::new(&nfa));
        for text in &texts {
            let answers = [dfa.accepts(text), matcher.accepts(text, Budget::default()).unwrap()];
            assert_eq!(answers, [pattern.matches(text); 2], "{pattern} on {text:?}");
        }
    }
}

#[test]
fn the_longest_prefix_is_found() {
    let nfa = nfa("((a|b)(c|d))*", Syntax::Regex);
    let prefix = |text| Matcher::new(&nfa).longest_prefix(text, Budget::default()).unwrap();
    assert_eq!((prefix("bdabc"), prefix("c")), (Some("bd"), Some("")));
}

#[test]
fn long_patterns_are_determinized_as_by_hand() {
    for copies in [5, 10, 20, 40, 80, 300] {
        let nfa = nfa(&format!("(a?b|c+){{{copies}}}"), Syntax::Regex);
        assert!(as_by_hand(&nfa).dfa().accepts(&"ab".repeat(copies)));
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn every_form_of_subset_gives_the_same_dfa(nfa in nfas(8, "abc")) {
        let dfas = [1, 70, 140, 280, 600].map(|edges| as_by_hand(&padded(&nfa, edges)).into_dfa());
        prop_assert!(dfas.iter().all(|dfa| *dfa == dfas[0]));
    }

    #[test]
    fn transformations_keep_the_language(nfa in nfas(8, "abc")) {
        let budget = Budget::default();
        let accepts = |nfa: &Nfa, text: &str| Matcher::new(nfa).accepts(text, budget).unwrap();
        let (free, trimmed, reversed) = (remove_epsilons(&nfa, budget)?, nfa.trimmed(), nfa.reversed());
        let (restricted, searching) = (nfa.restricted_to(&('a'..='b').into()), nfa.searching());
        prop_assert!(free.epsilons().is_empty());
        for text in strings("abc", 3) {
            let expected = accepts(&nfa, &text);
            let backward: String = text.chars().rev().collect();
            prop_assert_eq!([accepts(&free, &text), accepts(&trimmed, &text), accepts(&reversed, &backward)], [expected; 3]);
            prop_assert_eq!(accepts(&restricted, &text), expected && !text.contains('c'));
            let somewhere = (0..=text.len()).any(|end| (0..=end).any(|start| accepts(&nfa, &text[start..end])));
            prop_assert_eq!(accepts(&searching, &text), somewhere);
        }
    }
}
