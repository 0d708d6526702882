//! `Language`: each question alone, files, doubts, and verdicts that must not be lost.

use nerode::{
    Budget, DoubtKind, Error, Judge, Language, Options, Region, Relation, Syntax, Verdict,
};
use nerode_testkit::{edited, extended, seeded, strings};
use proptest::prelude::*;

/// It differs from `[ab]*` on `c`, but the first string that only `[ab]*` has is very hard to find.
const HARD_ONE_WAY: &str = "[ab]*(a[ab]{18}a|b[ab]{18}b)[ab]*|[ab]{0,38}|c";

fn language(pattern: &str) -> Language {
    Language::from_pattern(pattern, &Options::new(Syntax::Extended), Budget::default()).unwrap()
}

#[test]
fn reading_builds_no_automaton() {
    let huge = language("((a{1000}){1000}){1000}");
    assert!(huge.bytes() < 1000);
    assert!(huge.nfa(Budget::default()).is_err());
}

#[test]
fn an_error_has_its_place() {
    let Err(Error::Invalid(diagnostic)) = Language::new("é(b") else { panic!("no error") };
    assert_eq!(diagnostic.to_string(), "pattern:1:2: this `(` is never closed");
}

#[test]
fn doubts_are_data() {
    let options = Options::default().with_alphabet("aε".chars().collect());
    let read = Language::from_pattern("a|ε|b", &options, Budget::default()).unwrap();
    let doubts =
        read.doubts().iter().map(|it| (it.kind, it.diagnostic.place.clone().unwrap().position));
    assert_eq!(
        Vec::from_iter(doubts),
        [(DoubtKind::Lookalike, Some((1, 3))), (DoubtKind::Alphabet, Some((1, 5)))]
    );
}

#[cfg(feature = "formats")]
#[test]
fn a_file_s_format_is_told_from_its_text() {
    let read = |text| Language::from_file("answer", text, &Options::default(), Budget::default());
    for (text, pattern) in [
        (include_str!("../../../fixtures/ends-in-01.jff"), "[01]*01"),
        (include_str!("../../../fixtures/even-b.json"), "(a|ba*b)*"),
        ("\u{feff}\r\na+\r\n", "aa*"),
        ("<structure><type>re</type><expression>a+b</expression></structure>", "a|b"),
    ] {
        assert!(
            read(text).unwrap().equals(&language(pattern), Budget::default()).unwrap(),
            "{text}"
        );
    }
    assert_eq!(read(" \n").unwrap_err(), Error::Blank);
}

#[test]
fn the_minimal_dfa_is_complete_over_a_stated_alphabet() {
    let states = |options: Options| {
        let language = Language::from_pattern("a*", &options, Budget::default()).unwrap();
        language.minimal_dfa(Budget::default()).unwrap().state_count()
    };
    assert_eq!(states(Options::default()), 1);
    assert_eq!(states(Options::default().with_alphabet("ab".chars().collect())), 2);
}

#[test]
fn a_limit_in_one_region_loses_no_other() {
    let (left, right) = (language(HARD_ONE_WAY), language("[ab]*"));
    let budget = Budget::default().with_memory(1 << 20);
    let mut findings = left.survey(&right, budget).unwrap();
    assert!(left.finish_survey(&right, &mut findings, budget).is_err());
    let expected = [Region::Has("c".into()), Region::Unknown, Region::Has(String::new())];
    assert_eq!((findings.is_equal(), findings.relation()), (false, None));
    assert_eq!([findings.only_left, findings.only_right, findings.both], expected);
}

#[test]
fn a_thread_s_share_gives_the_whole_budget_s_witness_or_none() {
    let pair = ["[ab]*(a[ab]{7}a|b[ab]{7}b)[ab]*|[ab]{0,16}", "[ab]*"];
    let check = |budget| Judge::new(Syntax::Regex).check(pair[0], pair[1], budget).ok();
    let whole = Budget::default().with_memory(16 << 20);
    let expected: Verdict = check(whole).unwrap();
    let in_shares = Vec::from_iter((0..10).map(|power| check(whole.shared_by(1 << power))));
    assert!(in_shares.iter().flatten().all(|verdict| *verdict == expected));
    assert!(in_shares[1].is_some() && in_shares[9].is_none());
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn single_questions_agree_with_the_whole_comparison((left, right) in edited(extended())) {
        let budget = Budget::default();
        let whole = Judge::new(Syntax::Extended).compare(&left, &right, budget)?;
        let (left, right) = (language(&left), language(&right));
        let length = |text: Option<String>| text.map(|it| it.chars().count());
        prop_assert_eq!(left.equals(&right, budget)?, whole.relation() == Relation::Equal);
        prop_assert_eq!(left.is_subset_of(&right, budget)?, whole.only_left.is_none());
        prop_assert_eq!(left.overlaps(&right, budget)?, whole.both.is_some());
        prop_assert_eq!(length(right.shortest_not_in(&left, budget)?), length(whole.only_right.clone()));
        prop_assert_eq!(length(left.shortest_common(&right, budget)?), length(whole.both.clone()));
        let mut findings = left.survey(&right, budget)?;
        left.finish_survey(&right, &mut findings, budget)?;
        prop_assert_eq!(findings.comparison(), Some(whole));
    }

    #[test]
    fn one_language_s_answers_agree_with_the_definitions(pattern in extended()) {
        let (read, budget) = (language(&pattern.to_string()), Budget::default());
        let shortest = read.shortest_string(budget)?;
        prop_assert_eq!(read.is_empty(budget)?, shortest.is_none());
        prop_assert!(shortest.iter().all(|text| pattern.matches(text)));
        let dfa = read.minimal_dfa(budget)?;
        for text in strings("ab!\nz", 2) {
            let expected = pattern.matches(&text);
            prop_assert_eq!([read.accepts(&text, budget)?, dfa.accepts(&text)], [expected; 2]);
            prop_assert!(!expected || shortest.as_ref().is_some_and(|it| it.chars().count() <= text.len()));
        }
    }
}
