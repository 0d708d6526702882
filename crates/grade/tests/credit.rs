//! Partial credit against counting every string, and what one student's text can do to another's.

use nerode::{Budget, Language, Options, Syntax};
use nerode_grade::{Question, Sheet, Verdict};
use nerode_testkit::{classical, seeded, strings};
use proptest::prelude::*;

fn question(reference: &str, options: &Options) -> Question {
    let reference = Language::from_pattern(reference, options, Budget::default()).unwrap();
    Question::new(reference, Budget::default())
        .unwrap()
        .with_partial_credit(Budget::default())
        .unwrap()
}

#[test]
fn a_near_miss_earns_more_than_nonsense_but_never_all() {
    let question = question("(0+1)*", &Options::new(Syntax::Theory));
    let share = |answer| question.assess("answer", answer, Budget::default()).share.unwrap();
    assert!((share("(0+1)(0+1)*") - 2.0 / 3.0).abs() < 1e-12);
    assert_eq!([share("Σ*"), share("2"), share("(")], [1.0, 0.0, 0.0]);
    // Its first mistake is longer than any string that is counted.
    assert!((0.999..1.0).contains(&share("(0+1)*+2^9")));
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_share_is_that_of_brute_force(reference in classical(), answer in classical()) {
        let (budget, options) = (Budget::default(), Options::default().with_alphabet("ab".chars().collect()));
        let states = Language::from_pattern(&reference.to_string(), &options, budget)?.minimal_dfa(budget)?.state_count();
        prop_assume!(states <= 4);
        let all = strings("ab", 2 * states);
        let ratio = |length| {
            let texts = all.iter().filter(|text| text.len() == length);
            let wrong = texts.clone().filter(|it| reference.matches(it) != answer.matches(it)).count();
            wrong as f64 / texts.filter(|it| reference.matches(it)).count().max(1) as f64
        };
        let mean = (0..=2 * states).map(ratio).sum::<f64>() / (2 * states + 1) as f64;

        let assessed = question(&reference.to_string(), &options).assess("answer", &format!("({answer})"), budget);
        // Such an answer has a letter outside the alphabet.
        prop_assume!(assessed.mark.verdict != Verdict::Invalid);
        let [reference, answer] = [reference, answer].map(|it| Language::from_pattern(&it.to_string(), &options, budget));
        let earns = assessed.mark.verdict == Verdict::Correct || reference?.overlaps(&answer?, budget)?;
        let expected = if earns { 1.0 - mean.min(1.0) } else { 0.0 };
        prop_assert!((assessed.share.unwrap() - expected).abs() < 1e-9, "{assessed:?}");
    }

    #[test]
    fn one_student_s_text_never_changes_another_s_mark(
        separator in prop::sample::select(vec![",", ", ", ";", "; ", "\t", "|"]),
        text in "(e|U|Σ|id|answer|[01+*(){}\"',;|\t \\\\-]){0,8}",
        is_quoted: bool,
    ) {
        let question = question("0(0+1)*", &Options::new(Syntax::Theory));
        let marks = |middle: &str| {
            let rows = [["id", "answer"], ["1", "0(e U 0 U 1)*"], ["2", middle], ["3", "\"0{0,1}*\""], ["4", "e+0(0+1)*"]];
            let file = rows.map(|row| row.join(separator) + "\n").concat();
            let sheet = Sheet::read("class.csv", &file, ["id", "answer"], Budget::default()).ok()?;
            let others = sheet.submissions.into_iter().filter(|it| it.id != "2");
            Some(Vec::from_iter(others.map(|it| (it.id, it.answer.map(|it| question.mark(&it, Budget::default()).message)))))
        };
        let cell = if is_quoted { format!("\"{}\"", text.replace('"', "\"\"")) } else { text };
        match marks(&cell) {
            Some(marks_beside_it) => prop_assert_eq!(Some(marks_beside_it), marks("0")),
            // A quote that is left open stops the run, so that nobody gets a wrong mark.
            None => prop_assert!(!is_quoted && cell.contains('"')),
        }
    }
}
