//! Lists, counts and samples, against trying every string.

use std::collections::BTreeMap;

use nerode_automata::{Dfa, Nfa};
use nerode_parser::{Budget, Syntax, parse};
use nerode_strings::{BigUint, Error, Sample, Strings, count, counts};
use nerode_testkit::{for_each_pattern, nfas, seeded, strings};
use proptest::prelude::*;

fn nfa(text: &str, syntax: Syntax) -> Nfa {
    nerode_lookaround::build(&parse(text, syntax, Budget::default()).unwrap(), Budget::default())
        .unwrap()
}

fn dfa(nfa: &Nfa) -> Dfa {
    nerode_subset::determinize(nfa, Budget::default()).unwrap().into_dfa()
}

fn first(nfa: &Nfa, how_many: usize) -> Vec<String> {
    Strings::of(nfa, Budget::default()).unwrap().take(how_many).map(Result::unwrap).collect()
}

#[test]
fn readable_strings_start_with_letters_and_digits() {
    let strings = Strings::of(&nfa(r"[\x00 !0Aa]b?", Syntax::Regex), Budget::default()).unwrap();
    let listed = Vec::from_iter(strings.readable().map(Result::unwrap));
    assert_eq!(listed, ["a", "0", "A", "!", " ", "\0", "ab", "0b", "Ab", "!b", " b", "\0b"]);
}

#[test]
fn only_a_loop_that_reads_and_can_accept_makes_a_language_infinite() {
    for (text, expected) in [
        ("a{9}|b?", true),
        ("(|)*a", true),
        (r"a*[^\s\S]|b", true),
        ("a(b|)*", false),
        ("(ab)+", false),
    ] {
        let found = nerode_strings::is_finite(&nfa(text, Syntax::Regex), Budget::default());
        assert_eq!(found, Ok(expected), "{text}");
    }
}

#[test]
fn fixtures() {
    for_each_pattern(|fixture| {
        let nfa = nfa(fixture.text, fixture.syntax.parse().unwrap());
        let (dfa, first) = (dfa(&nfa), first(&nfa, 8));
        let counts = counts(&dfa, 5, Budget::default()).unwrap();
        let sample: Vec<_> =
            Sample::of(dfa.clone(), Some(0..=4), 1, Budget::default()).unwrap().take(3).collect();
        assert!(first.iter().chain(&sample).all(|text| dfa.accepts(text)));
        let escaped = |texts: &[String]| {
            Vec::from_iter(texts.iter().map(|it| format!("\"{}\"", it.escape_default()))).join(" ")
        };
        let table = format!(
            "first:  {}\ncounts: {counts:?}\nsample: {}\n",
            escaped(&first),
            escaped(&sample)
        );
        insta::assert_snapshot!(fixture.name, table, fixture.text);
    });
}

#[test]
fn listing_needs_no_dfa_and_steps_over_the_surrogates() {
    assert_eq!(
        first(&nfa("[ab]*a[ab]{60}", Syntax::Regex), 2),
        ["a".repeat(61), "a".repeat(60) + "b"]
    );
    assert_eq!(
        first(&nfa(r"[\ud7ff-\ue000\U0010ffff]", Syntax::Regex), 9),
        ["\u{d7ff}", "\u{e000}", "\u{10ffff}"]
    );
}

#[test]
fn great_lengths_are_counted_or_refused() {
    let count = |text, length| count(&dfa(&nfa(text, Syntax::Regex)), length, Budget::default());
    assert_eq!(count("[ab]*b", 100_001), Ok(BigUint::from(2_u8).pow(100_000)));
    assert_eq!(count("a*b*", u64::MAX - 1), Ok(u64::MAX.into()));
    assert_eq!(count("(?s).", 1), Ok(1_112_064_u32.into()));
    assert_eq!(count("a{3}", u64::MAX), Ok(BigUint::ZERO));
    assert_eq!(count("[ab]*", u64::MAX), Err(Error::TooManyDigits));
}

#[test]
fn a_sample_is_uniform_where_a_random_walk_is_not() {
    let sample = |text, lengths| {
        Sample::of(dfa(&nfa(text, Syntax::Regex)), lengths, 7, Budget::default()).unwrap()
    };
    let mut drawn = BTreeMap::<_, u32>::new();
    sample("a|b[0-2x][yz]|c{30}", None)
        .take(10_000)
        .for_each(|text| *drawn.entry(text).or_default() += 1);
    // Ten strings, and a standard deviation of 30.
    assert!(drawn.len() == 10 && drawn.values().all(|it| (880..1120).contains(it)), "{drawn:?}");
    assert_eq!(sample("(aaa)*", None).take(500).map(|it| it.len()).max(), Some(27));
    assert_eq!(sample("(aaa)*", Some(4..=5)).next(), None);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn all_three_agree_with_brute_force(nfa in nfas(5, "abc")) {
        let (dfa, budget) = (dfa(&nfa), Budget::default());
        let mut expected = strings("abc", 5);
        expected.retain(|text| dfa.accepts(text));
        expected.sort_by_key(|text| (text.len(), text.clone()));
        let listed = Strings::of(&nfa, budget)?.with_lengths(0..=5).collect::<Result<Vec<_>, _>>()?;
        prop_assert_eq!(&listed, &expected);

        let stepwise = counts(&dfa, 3000, budget)?;
        for (length, count) in stepwise[..=5].iter().enumerate() {
            prop_assert_eq!(count, &expected.iter().filter(|it| it.len() == length).count().into());
        }
        // With up to three states, this length is reached by squaring.
        for length in [4, 3000] {
            prop_assert_eq!(&count(&dfa, length as u64, budget)?, &stepwise[length]);
        }
        let mut sample = Sample::of(dfa, Some(2..=5), 0, budget)?.take(20);
        prop_assert!(sample.all(|text| text.len() >= 2 && expected.contains(&text)));
    }
}
