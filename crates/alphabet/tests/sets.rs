//! Sets and partitions against membership, character by character.

use nerode_alphabet::{Alphabet, Budget, CharSet, quoted, visible};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Both ends of Unicode and both sides of the surrogate gap.
const POINTS: [char; 10] =
    ['\0', '\x01', 'a', 'b', 'c', '\u{d7fe}', '\u{d7ff}', '\u{e000}', '\u{10fffe}', char::MAX];

fn sets() -> impl Strategy<Value = CharSet> {
    let point = || proptest::sample::select(&POINTS[..]);
    proptest::collection::vec((point(), point()), 0..4).prop_map(CharSet::from_ranges)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn operations_follow_membership(x in sets(), y in sets()) {
        for c in POINTS {
            prop_assert_eq!(x.union(&y).contains(c), x.contains(c) || y.contains(c));
            prop_assert_eq!(x.intersection(&y).contains(c), x.contains(c) && y.contains(c));
            prop_assert_eq!(x.complement().contains(c), !x.contains(c));
        }
        prop_assert!(x.union(&x.complement()).is_all());
        prop_assert_eq!(x.complement().complement(), x);
    }

    #[test]
    fn a_class_is_what_no_set_tells_apart(sets in proptest::collection::vec(sets(), 0..5)) {
        let alphabet = Alphabet::partition([], &sets, Budget::default()).unwrap();
        let owners = |c| sets.iter().map(|set| set.contains(c)).collect::<Vec<_>>();
        for c in POINTS {
            prop_assert_eq!(alphabet.class_of(c).is_some(), owners(c).contains(&true));
            for d in POINTS {
                prop_assert_eq!(alphabet.class_of(c) == alphabet.class_of(d), owners(c) == owners(d));
            }
        }
        for set in &sets {
            prop_assert_eq!(&alphabet.union_of(alphabet.classes_in(set)), set);
        }
    }
}

#[test]
fn the_surrogate_gap_holds_no_character() {
    let halves = CharSet::from_ranges([('\0', '\u{d7ff}'), ('\u{e000}', char::MAX)]);
    assert!(halves.complement().is_empty());
    assert_eq!(halves.len(), 0x11_0000 - 0x800);
}

#[test]
fn examples_are_readable() {
    let example = |members: &str| members.chars().collect::<CharSet>().example();
    assert_eq!(example("\0 !Z5"), Some('5'));
    assert_eq!(example("\0 !é"), Some('é'));
    assert_eq!(example("\0 !"), Some('!'));
    assert_eq!(example("\0\n "), Some(' '));
    assert_eq!(example("\0\n"), Some('\n'));
    assert_eq!(CharSet::from('0'..='z').complement().example(), Some('!'));
}

#[test]
fn nothing_invisible_is_printed() {
    let text = "a\"\\\n\x1b\u{9b}\u{202e}é\u{e0001}";
    assert_eq!(quoted(text).to_string(), r#""a\"\\\n\u001b\u009b\u202eé\udb40\udc01""#);
    assert_eq!(visible(text).to_string(), r#"a"\\n\x1b\x9b\u202eé\U000e0001"#);
}
