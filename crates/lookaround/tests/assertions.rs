//! Assertions and Boolean operators against their definitions.

use nerode_automata::Nfa;
use nerode_parser::{Budget, Syntax, parse};
use nerode_subset::Matcher;
use nerode_testkit::{extended, seeded, strings};
use proptest::prelude::*;

fn nfa(text: &str) -> Nfa {
    nerode_lookaround::build(
        &parse(text, Syntax::Extended, Budget::default()).unwrap(),
        Budget::default(),
    )
    .unwrap()
}

#[test]
fn tables() {
    let budget = Budget::default();
    nerode_testkit::for_each_pattern(|fixture| {
        let tree = parse(fixture.text, fixture.syntax.parse().unwrap(), budget).unwrap();
        let nfa = nerode_lookaround::build(&tree, budget).unwrap();
        if let Ok(thompson) = nerode_thompson::build(&tree, budget) {
            assert_eq!(nfa, thompson);
        } else {
            assert_eq!(nfa, nfa.trimmed());
            insta::assert_snapshot!(fixture.name, nfa.table(budget).unwrap(), fixture.text);
        }
    });
}

#[test]
fn an_intersection_is_not_determinized() {
    assert!(nfa(".*a.{40}&.*b.{30}").state_count() < 5000);
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_nfa_accepts_what_the_definitions_say(pattern in extended()) {
        let nfa = nfa(&pattern.to_string());
        let mut matcher = Matcher::new(&nfa);
        for text in strings("ab!\nz", 3).into_iter().chain(strings("ab", 5)) {
            prop_assert_eq!(matcher.accepts(&text, Budget::default())?, pattern.matches(&text), "on {:?}", text);
        }
    }
}
