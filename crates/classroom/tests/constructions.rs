//! Both constructions against their courses' examples, and against Thompson's language.

use nerode_automata::Nfa;
use nerode_classroom::{Error, compact, sedgewick};
use nerode_equiv::{Engine, check};
use nerode_lexer::tokenize;
use nerode_parser::{Budget, Syntax, parse};
use nerode_testkit::{classical, for_each_pattern, seeded, small_patterns, with_classes};
use proptest::prelude::*;

/// Sedgewick's NFA and the compact one, each with Thompson's language if it exists.
fn both(text: &str, syntax: Syntax) -> [Result<Nfa, Error>; 2] {
    let budget = Budget::default();
    let tree = parse(text, syntax, budget).unwrap();
    let built =
        [sedgewick(&tokenize(text, syntax, budget).unwrap(), budget), compact(&tree, budget)];
    for nfa in built.iter().flatten() {
        let thompson = nerode_thompson::build(&tree, budget).unwrap();
        assert_eq!(check(nfa, &thompson, Engine::Auto, budget).unwrap().witness(), None, "{text}");
    }
    built
}

#[test]
fn tables() {
    for_each_pattern(|fixture| {
        let [sedgewick, compact] = both(fixture.text, fixture.syntax.parse().unwrap()).map(|nfa| {
            nfa.map_or_else(|error| format!("{error}\n"), |nfa| nfa.edge_list().to_string())
        });
        insta::assert_snapshot!(
            fixture.name,
            format!("sedgewick:\n{sedgewick}\ncompact:\n{compact}"),
            fixture.text
        );
    });
}

#[test]
fn sedgewicks_example() {
    let [nfa, _] = both("((A*B|AC)D)", Syntax::Regex).map(Result::unwrap);
    let mut epsilons: Vec<_> =
        nfa.epsilons().iter().map(|edge| (edge.from.index(), edge.to.index())).collect();
    epsilons.sort_unstable();
    assert_eq!(nfa.state_count(), 12);
    assert_eq!(
        epsilons,
        [(0, 1), (1, 2), (1, 6), (2, 3), (3, 2), (3, 4), (5, 8), (8, 9), (10, 11)]
    );
    assert_eq!(nfa.braced(nerode_subset::Matcher::new(&nfa).states().iter()), "{0,1,2,3,4,6}");
}

#[test]
fn the_compact_example() {
    let [_, nfa] = both("(a|b)*abb", Syntax::Regex).map(Result::unwrap);
    let expected = "X X-~->3\nY\n0 0-a->1\n1 1-b->2\n2 2-b->Y\n3 3-~->0 3-a->3 3-b->3\n";
    assert_eq!(nfa.edge_list().to_string(), expected);
}

#[test]
fn no_shortcut_changes_the_language() {
    let traps = [
        "a*|b",
        "(ab)*",
        "(a*b)*c",
        "a|b|c|",
        "(a|b|c)+d",
        "(a+b)?",
        "(ab*)?c",
        "(a|b)?+*",
        "a+?b",
    ];
    for text in
        traps.map(String::from).into_iter().chain(small_patterns(6).iter().map(ToString::to_string))
    {
        assert!(both(&text, Syntax::Judge).iter().all(Result::is_ok));
    }
}

#[test]
fn a_missing_rule_is_named() {
    assert_eq!(both("a{2}", Syntax::Regex)[0], Err(Error::NoRule("counted repetition")));
    assert_eq!(both("a(?=b)", Syntax::Regex)[1], Err(Error::NoRule("lookahead")));
    for text in ["(a", "a)", "(*a)"] {
        let tokens = tokenize(text, Syntax::Judge, Budget::default()).unwrap();
        assert_eq!(sedgewick(&tokens, Budget::default()), Err(Error::NoRule("unmatched sign")));
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn with_stacked_signs(pattern in classical()) {
        let tree = parse(&pattern.to_string(), Syntax::Judge, Budget::default())?;
        prop_assert!(both(&tree.print(Syntax::Judge, Budget::default())?, Syntax::Judge).iter().all(Result::is_ok));
    }

    #[test]
    fn with_classes_and_counts(pattern in with_classes()) {
        prop_assert!(both(&pattern.to_string(), Syntax::Regex)[1].is_ok());
    }
}
