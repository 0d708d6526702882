//! The choices of each fixture, and the first path against a plain backtracking matcher.

use nerode_parser::{Budget, Node, Order, Reading, Syntax, Tree};
use nerode_priority::{Choices, State, build};

fn tree(text: &str, syntax: Syntax) -> Tree {
    let mut reading = Reading::from(syntax);
    reading.keeps_order = true;
    Tree::of(text, reading, Budget::default()).unwrap()
}

/// Where the first path from `state` ends. The pattern's leaves must be letters.
fn first_end(
    tree: &Tree,
    choices: &Choices,
    state: usize,
    text: &[char],
    at: usize,
) -> Option<usize> {
    let from = |state, at| first_end(tree, choices, state, text, at);
    match choices.states()[state] {
        State::Leaf { node, next, .. } => {
            (tree.nodes()[node] == Node::Char(*text.get(at)?)).then(|| from(next, at + 1))?
        }
        State::Choice { first, second } => from(first, at).or_else(|| from(second, at)),
        State::End => Some(at),
        State::Fail => None,
    }
}

/// Whether a path can come back to a state without reading.
fn has_silent_cycle(choices: &Choices, state: usize, depth: usize) -> bool {
    let State::Choice { first, second } = choices.states()[state] else { return false };
    depth > choices.states().len()
        || [first, second].iter().any(|&it| has_silent_cycle(choices, it, depth + 1))
}

#[test]
fn tables() {
    nerode_testkit::for_each_pattern(|fixture| {
        // `&` and `~` have no order.
        if fixture.syntax == "extended" {
            return;
        }
        let tree = tree(fixture.text, fixture.syntax.parse().unwrap());
        let choices = build(&tree, Order::Pcre, Budget::default()).unwrap();
        assert!((0..choices.states().len()).all(|state| !has_silent_cycle(&choices, state, 0)));
        insta::assert_snapshot!(fixture.name, choices, fixture.text);
    });
}

#[test]
fn the_orders_differ_on_an_empty_iteration() {
    let orders = [Order::Pcre, Order::Python, Order::Java, Order::JavaScript, Order::Automaton];
    let tree = tree("(?:|a){1,}", Syntax::Regex);
    let table = |order| format!("{order:?}\n{}", build(&tree, order, Budget::default()).unwrap());
    insta::assert_snapshot!(orders.map(table).join("\n"));

    // Each length is what that engine's own first match has.
    for (pattern, text, lengths) in [
        ("(?:|a)*", "aa", [0, 0, 0, 2, 0]),
        ("(?:a|)*?b", "aab", [3; 5]),
        ("(?:a?b??)*", "ab", [1, 1, 1, 2, 1]),
        ("(?:a||b)*", "ab", [1, 1, 1, 2, 2]),
    ] {
        let (tree, text) = (self::tree(pattern, Syntax::Regex), Vec::from_iter(text.chars()));
        let length =
            |order| first_end(&tree, &build(&tree, order, Budget::default()).unwrap(), 0, &text, 0);
        assert_eq!(orders.map(length), lengths.map(Some), "{pattern}");
    }
}

#[test]
fn every_small_pattern_has_a_path_for_each_of_its_strings() {
    let texts = nerode_testkit::strings("ab", 3);
    for pattern in nerode_testkit::small_patterns(5) {
        // The last letter makes the first path one that has read all of the text.
        let tree = tree(&format!("({pattern})c"), Syntax::Regex);
        for order in [Order::Pcre, Order::Python, Order::Java, Order::JavaScript, Order::Automaton]
        {
            let choices = build(&tree, order, Budget::default()).unwrap();
            for text in &texts {
                let ends =
                    first_end(&tree, &choices, 0, &Vec::from_iter(text.chars().chain(['c'])), 0);
                assert_eq!(
                    ends.is_some(),
                    pattern.matches(text),
                    "{pattern} on {text:?} in {order:?}"
                );
            }
        }
    }
}

#[test]
fn a_huge_count_reaches_the_limit() {
    let tree = tree("(a{9999}){9999}", Syntax::Regex);
    assert!(build(&tree, Order::Pcre, Budget::default().with_memory(1 << 20)).is_err());
}
