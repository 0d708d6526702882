//! The subset construction in its tuned forms, against the textbook's.

use nerode_automata::{Dead, Nfa, NfaBuilder};
use nerode_minimize::{Language, minimize};
use nerode_parser::{Budget, Syntax, parse};
use nerode_subset::{Matcher, Subsets, determinize, remove_epsilons, textbook_determinize};
use nerode_testkit::{for_each_pattern, nfas, seeded, small_patterns, strings};
use proptest::prelude::*;

fn nfa(text: &str, syntax: Syntax) -> Nfa {
    nerode_lookaround::build(&parse(text, syntax, Budget::default()).unwrap(), Budget::default())
        .unwrap()
}

/// The tuned construction's result, once it is seen to be the textbook's.
fn as_by_hand(nfa: &Nfa) -> Subsets<'_> {
    let (plain, sets) = textbook_determinize(nfa, Budget::default()).unwrap();
    let tuned = determinize(nfa, Budget::default()).unwrap();
    // The one difference is that the empty subset comes last.
    let mut order: Vec<_> = plain.states().collect();
    order.sort_by_key(|state| sets[state.index()].is_empty());
    let dfa = tuned.dfa();
    assert_eq!((dfa.state_count(), dfa.alphabet()), (plain.state_count(), plain.alphabet()));
    for (state, &twin) in dfa.states().zip(&order) {
        assert_eq!(tuned.nfa_states(state), sets[twin.index()]);
        assert_eq!(dfa.is_accepting(state), plain.is_accepting(twin));
        let row: Vec<_> = dfa.row(state).iter().map(|to| order[to.index()]).collect();
        assert_eq!(row, plain.row(twin));
    }
    tuned
}

fn language(nfa: &Nfa) -> Language {
    let (dfa, _) = textbook_determinize(nfa, Budget::default()).unwrap();
    minimize(&dfa, Budget::default()).unwrap().language()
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
    for_each_pattern(|fixture| {
        let nfa = nfa(fixture.text, fixture.syntax.parse().unwrap());
        insta::assert_snapshot!(fixture.name, as_by_hand(&nfa).table(Dead::Shown), fixture.text);
    });
}

#[test]
fn epsilon_free_tables() {
    let budget = Budget::default();
    for_each_pattern(|fixture| {
        let nfa = nfa(fixture.text, fixture.syntax.parse().unwrap());
        let free = remove_epsilons(&nfa, budget).unwrap();
        assert!(free.epsilons().is_empty());
        assert!(free.state_count() <= nfa.edges().len() + 1);
        assert_eq!(language(&free), language(&nfa));
        let name = format!("epsilon_free_{}", fixture.name);
        insta::assert_snapshot!(name, free.table(budget).unwrap(), fixture.text);
    });
}

#[test]
fn the_textbook_construction_keeps_to_its_budget() {
    let nfa = nfa("[ab]*a[ab]{30}", Syntax::Regex);
    assert!(textbook_determinize(&nfa, Budget::default().with_memory(1 << 16)).is_err());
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
