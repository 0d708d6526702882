//! The masks of each fixture. `auto` holds their walk to the stages.

use nerode_parser::{Budget, Syntax, Tree, parse};
use nerode_positions::Masks;
use nerode_testkit::for_each_pattern;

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
