//! Patterns for automata: right in every syntax, and short.

use nerode_automata::{Nfa, NfaBuilder, NfaState};
use nerode_eliminate::{PrintError, simplify, to_regex};
use nerode_equiv::{Engine, check};
use nerode_parser::{Budget, Syntax, parse};
use nerode_testkit::{classical, edited, extended, nfas, seeded, small_patterns, with_classes};
use proptest::prelude::*;

fn nfa(text: &str, syntax: Syntax) -> Nfa {
    nerode_lookaround::build(&parse(text, syntax, Budget::default()).unwrap(), Budget::default())
        .unwrap()
}

fn assert_reads_back(pattern: &str, syntax: Syntax, expected: &Nfa) {
    let verdict = check(&nfa(pattern, syntax), expected, Engine::Auto, Budget::default()).unwrap();
    assert_eq!(verdict.witness(), None, "{pattern} in {syntax}");
}

fn simplified(text: &str, syntax: Syntax) -> String {
    let (tree, nfa) = (parse(text, syntax, Budget::default()).unwrap(), nfa(text, syntax));
    let pattern =
        simplify(&tree, Some(text), &nfa, syntax, Budget::default()).unwrap().pattern().to_owned();
    assert_reads_back(&pattern, syntax, &nfa);
    assert!(pattern.chars().count() <= text.chars().count(), "{text} became {pattern}");
    pattern
}

/// The binary numerals of the multiples of `n`.
fn multiples(n: usize) -> Nfa {
    let mut builder = NfaBuilder::default();
    for (rest, (bit, digit)) in (0..n).flat_map(|rest| [(0, '0'), (1, '1')].map(|it| (rest, it))) {
        builder.edge(NfaState::new(rest), digit, NfaState::new((2 * rest + bit) % n));
    }
    builder.accept(NfaState::new(0));
    builder.build(NfaState::new(0))
}

#[test]
fn patterns_get_shorter() {
    for (text, expected) in [
        ("b|aa*b", "a*b"),
        ("(a*)*", "a*"),
        ("(a*b*)*", "[ab]*"),
        ("a|b|c|d", "[a-d]"),
        ("[0-9][0-9][0-9][0-9]", r"\d{4}"),
        ("(?=a)[ab]", "a"),
        ("(a|b)*a(a|b){30}", "[ab]*a[ab]{30}"),
        ("(?!)abcdef", r"[^\s\S]"),
    ] {
        assert_eq!(simplified(text, Syntax::Regex), expected);
    }
    assert_eq!(simplified("ε+aa*", Syntax::Theory), "a*");
    assert_eq!(simplified("a∅", Syntax::Theory), "∅");
}

#[test]
fn multiples_of_fifteen() {
    let found = to_regex(&multiples(15), Syntax::Regex, Budget::default()).unwrap();
    assert_reads_back(found.pattern(), Syntax::Regex, &multiples(15));
    assert!(found.pattern().len() < 1600, "{}", found.pattern().len());
}

#[test]
fn steps() {
    let found = to_regex(&multiples(3), Syntax::Theory, Budget::default()).unwrap();
    let steps = found.steps(Budget::default()).unwrap();
    assert!(steps.ends_with(&format!("(start) → (end): {}\n", found.pattern())));
    insta::assert_snapshot!(steps);
}

#[test]
fn every_small_pattern_keeps_its_language() {
    for pattern in small_patterns(5) {
        simplified(&pattern.to_string(), Syntax::Regex);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn random_automata_read_back_in_every_syntax(nfa in nfas(6, "abc")) {
        for &syntax in Syntax::ALL {
            match to_regex(&nfa, syntax, Budget::default()) {
                Ok(found) => assert_reads_back(found.pattern(), syntax, &nfa),
                // The only thing that any syntax lacks for these is `judge`'s sign for no string at all.
                Err(PrintError::CannotSay { .. }) => prop_assert!(syntax == Syntax::Judge && nfa.trimmed().accepting().is_empty()),
                Err(error) => panic!("{error}"),
            }
        }
    }

    #[test]
    fn signs_as_letters_read_back(nfa in nfas(4, " #&(*-.[\\]^{|~ε\n")) {
        for syntax in [Syntax::Regex, Syntax::Extended, Syntax::Dragon] {
            assert_reads_back(to_regex(&nfa, syntax, Budget::default())?.pattern(), syntax, &nfa);
        }
    }

    #[test]
    fn random_patterns_keep_their_language(pattern in prop_oneof![with_classes(), extended()]) {
        simplified(&pattern.to_string(), Syntax::Extended);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn both_sides_of_a_law_keep_their_language((left, right) in edited(classical())) {
        simplified(&left, Syntax::Regex);
        simplified(&right, Syntax::Dragon);
    }
}
