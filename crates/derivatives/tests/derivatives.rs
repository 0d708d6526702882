//! The derivatives of each fixture, and matching against the naive matcher.

use nerode_derivatives::{Derivatives, Matcher};
use nerode_parser::{Budget, Syntax, parse};
use nerode_testkit::{extended, for_each_pattern, seeded, strings};
use proptest::prelude::*;

fn matcher(pattern: &str, syntax: Syntax) -> Matcher {
    let tree = parse(pattern, syntax, Budget::default()).unwrap();
    Matcher::new((&tree).into(), Budget::default()).unwrap().unwrap()
}

#[test]
fn fixtures() {
    for_each_pattern(|fixture| {
        let (budget, mut derivatives) = (Budget::default(), Derivatives::default());
        let tree = parse(fixture.text, fixture.syntax.parse().unwrap(), budget).unwrap();
        let [term] = derivatives.read([(&tree).into()], budget).unwrap().unwrap();
        insta::assert_snapshot!(
            fixture.name,
            derivatives.table(term, budget).unwrap(),
            fixture.text
        );
    });
}

#[test]
fn a_long_text_is_matched_in_little_memory() {
    // Nearly every character leads to a new state, so the old ones must be forgotten many times.
    let text: String = (0..30_000_u32)
        .map(|n| if n.wrapping_mul(n).count_ones() % 2 == 0 { 'a' } else { 'b' })
        .collect();
    let mut matcher = matcher(r"(?!.*a.{40}$).*(?<!b.{30})", Syntax::Regex);
    for end in text.len() - 6..text.len() {
        let back = |distance: usize| text.as_bytes()[end - distance];
        let longest =
            matcher.longest_prefix(&text[..end], Budget::default().with_memory(1 << 20)).unwrap();
        assert_eq!(longest.map(str::len) == Some(end), back(41) != b'a' && back(31) != b'b');
    }
}

#[test]
fn a_pattern_over_code_units_is_given_those() {
    let mut matcher = matcher("..", Syntax::JavaScript);
    let longest =
        ["😀", "é", "éa😀"].map(|text| matcher.longest_prefix(text, Budget::default()).unwrap());
    assert_eq!(longest, [Some("😀"), None, Some("éa")]);
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn matching_agrees_with_the_naive_matcher(pattern in extended()) {
        let mut matcher = matcher(&pattern.to_string(), Syntax::Extended);
        for text in [strings("ab!\n", 4), strings("aé", 3)].concat() {
            let longest = matcher.longest_prefix(&text, Budget::default()).unwrap();
            prop_assert_eq!(longest == Some(&text), pattern.matches(&text), "{} on {:?}", pattern, text);
        }
    }
}
