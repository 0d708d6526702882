//! Marks that must not depend on the clock, the memory, or letters outside the alphabet.

use nerode::{Budget, Language, Options};
use nerode_grade::{Question, Report, Requirement, Verdict};

/// It wrongly accepts `c`. The first string that it wrongly rejects is very hard to find.
const HARD_ONE_WAY: &str = "[ab]*(a[ab]{18}a|b[ab]{18}b)[ab]*|[ab]{0,38}|c";

fn question(reference: &str, options: &Options) -> Question {
    let reference = Language::from_pattern(reference, options, Budget::default()).unwrap();
    Question::new(reference, Budget::default()).unwrap()
}

#[test]
fn the_mark_does_not_wait_for_the_second_witness() {
    let question = question("[ab]*", &Options::default());
    for budget in [Budget::default(), Budget::default().with_memory(1 << 20)] {
        let mark = question.mark(HARD_ONE_WAY, budget);
        assert_eq!(mark.verdict, Verdict::Wrong);
        assert_eq!((mark.wrongly_accepted.as_deref(), mark.wrongly_rejected), (Some("c"), None));
    }
}

#[test]
fn answers_without_a_second_witness_are_still_grouped() {
    let (question, budget) = (question("[ab]*", &Options::default()), Budget::default());
    let mut report = Report::new(budget);
    for (id, answer) in [("1", HARD_ONE_WAY), ("2", "c"), ("3", &format!("c|{HARD_ONE_WAY}"))] {
        let mark = report.keep(question.mark(answer, budget));
        report.add(id, answer, mark);
    }
    assert!(report.json().contains(r#""ids": ["1", "3"]"#), "{}", report.json());
}

#[test]
fn a_letter_outside_the_alphabet_justifies_no_state() {
    let verdict = |alphabet: &str, edges: &[(&str, char, &str)], accept: &str| {
        let edges =
            edges.iter().map(|(p, c, q)| format!(r#"{{"from":"{p}","on":"{c}","to":"{q}"}}"#));
        let answer = format!(
            r#"{{"version":1,"states":["p","q"],"start":"p","accept":[{accept}],"transitions":[{}]}}"#,
            Vec::from_iter(edges).join(",")
        );
        let options = Options::default().with_alphabet(alphabet.chars().collect());
        question("a*", &options)
            .requiring(Requirement::Minimal)
            .mark(&answer, Budget::default())
            .verdict
    };
    // Only `b` leads to the trap.
    let with_trap = [("p", 'a', "p"), ("p", 'b', "q")];
    assert_eq!(verdict("ab", &with_trap, r#""p""#), Verdict::Correct);
    assert_eq!(verdict("a", &with_trap, r#""p""#), Verdict::Wrong);
    // Only `b` tells the two states apart.
    let two_live = [("p", 'a', "q"), ("q", 'a', "p"), ("p", 'b', "p")];
    assert_eq!(verdict("a", &two_live, r#""p","q""#), Verdict::Wrong);
}
