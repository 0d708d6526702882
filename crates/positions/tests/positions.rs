//! The masks of each fixture. `auto` holds their walk to the stages.

use nerode_parser::{Budget, Syntax, Tree, parse};
use nerode_positions::{Masks, Moves};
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
        let mut masks = Masks::of(&tree("ab")).unwrap();
        assert!(!masks.read(&tree(other)), "{other}");
        assert_eq!(masks.to_string(), Masks::default().to_string(), "{other}");
    }
}

#[test]
fn moves_come_in_readable_order_whatever_was_left_unread() {
    let [left, right] = ["Z|b1|a", "(0|b)*"].map(|it| Masks::of(&tree(it)).unwrap());
    let (masks, start, mut moves) =
        ([&left, &right], [left.start(), right.start()], Moves::default());
    let mut leaving = |states, most| {
        let listed = moves.leaving(masks, states).take(most);
        Vec::from_iter(
            listed.map(|(letter, next)| (char::from(letter), next.map(|it| it.accepts()))),
        )
    };
    let all =
        [('a', [true, false]), ('b', [false, true]), ('0', [false, true]), ('Z', [true, false])];
    assert_eq!(leaving(start, 9), all);
    assert_eq!(leaving(start, 1), all[..1]);
    assert_eq!(leaving(Default::default(), 9), []);
}
