//! The masks of each fixture, and their walk against the `pipeline` engine.

use nerode_equiv::{Engine, Side, check};
use nerode_parser::{Budget, Syntax, Tree, parse};
use nerode_positions::{Masks, Outcome, Walk};
use nerode_testkit::{Case, against_oracle, classical, edited, for_each_pattern};

fn tree(text: &str) -> Tree {
    parse(text, Syntax::Regex, Budget::default()).unwrap()
}

#[test]
fn fixtures() {
    for_each_pattern(|fixture| {
        let tree = parse(fixture.text, fixture.syntax.parse().unwrap(), Budget::default()).unwrap();
        if let Some(masks) = Masks::of(&tree) {
            insta::assert_snapshot!(fixture.name, masks, fixture.text);
        }
    });
}

#[test]
fn only_short_patterns_of_plain_letters_have_masks() {
    let nested = |depth| format!("{}{}", "(|".repeat(depth), ")".repeat(depth));
    for fitting in ["a".repeat(63), "Z9|".into(), nested(124)] {
        assert!(Masks::of(&tree(&fitting)).is_some(), "{fitting}");
    }
    for other in [&"a".repeat(64), &nested(125), "a-", "é", "\u{81}", "[ab]", "a{2}", "^a"] {
        assert!(Masks::of(&tree(other)).is_none(), "{other}");
    }
}

#[test]
fn the_walk_finds_the_pipeline_s_witness() {
    // One walk for all pairs, so that anything left over from the last would show.
    let walk = std::cell::RefCell::new(Walk::default());
    against_oracle(5000, edited(classical()), |(left, right)| {
        let (trees, mut walk) = ([tree(&left), tree(&right)], walk.borrow_mut());
        let found = match walk.compare(trees.each_ref()) {
            Outcome::Unsuited => return Case::Skipped,
            Outcome::Equal => None,
            Outcome::Different { left_accepts } => Some((walk.witness(), left_accepts)),
        };
        let [first, second] =
            trees.map(|it| nerode_thompson::build(&it, Budget::default()).unwrap());
        let verdict = check(&first, &second, Engine::Pipeline, Budget::default()).unwrap();
        let expected =
            verdict.witness().map(|it| (it.text().into(), it.accepted_by() == Side::Left));
        assert_eq!(found, expected, "{left} and {right}");
        Case::Checked
    });
}
