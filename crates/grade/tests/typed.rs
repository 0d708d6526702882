//! Answers as students write them.

use nerode::{Budget, Options};
use nerode_grade::{Answer, Assignment, Gradebook, Handins, Workbook};
use serde_json::Value;

/// The gradebook's JSON for one student's cells.
fn graded(top: &str, references: &[&str], cells: &[&str]) -> Value {
    let question = |(n, it)| format!("[[question]]\nname = 'q{n}'\nreference = '{it}'\n");
    let text = format!("{top}\n{}", String::from_iter((1..).zip(references).map(question)));
    let budget = Budget::default();
    let assignment =
        Assignment::read("hw", &text, &Options::default(), |_| unreachable!(), budget).unwrap();
    let row = String::from_iter(cells.iter().map(|it| format!(",\"{}\"", it.replace('"', "\"\""))));
    let sheet = format!("id,q1,q2\n7{row}\n");
    let handins = Handins::of_sheet(&assignment, "s", Workbook::Csv(&sheet), budget).unwrap();
    let mut book = Gradebook::new(&assignment, &handins, budget);
    for (task, answer) in handins.answers() {
        let Answer::Text(text) = answer else { unreachable!() };
        book.add(assignment.tasks()[task].question().assess("answer", text, budget));
    }
    serde_json::from_str(&book.json()).unwrap()
}

/// `right`, `review`, or `wrong` for one that is plainly so.
fn outcome(top: &str, reference: &str, answer: &str) -> &'static str {
    let json = graded(top, &[reference], &[answer]);
    match json["students"][0]["questions"][0]["verdict"].as_str() {
        Some("correct") => "right",
        _ if json["review"][0].is_object() => "review",
        _ => "wrong",
    }
}

const THEORY: [&str; 2] = ["syntax = 'theory'", "syntax = 'theory'\nalphabet = 'ab'"];

/// Each is right with a right pattern for `@`, and plainly wrong with a wrong one.
const AROUND: &[&str] = &[
    "1. @",
    "1) @",
    "(1) @",
    "1.@",
    "1: @",
    "a) @",
    "Q1. @",
    "q1:@",
    "Question 1 - @",
    "#1 @",
    "Answer: @",
    "ans=@",
    "Final answer: @",
    "R = @.",
    "L(M) = @",
    "@.",
    "@;",
    "`@`",
    "\"@\"",
    "“@”.",
    "_@_",
    "**@**",
    "```\n@\n```",
    "$@$",
    "$$@$$",
    "[@]",
    "Student 1006\n@",
    "Ann Lee (id 2047)\nHomework 3\n\n1.\n@\n\nThanks!",
    "The answer is @.",
    "I think it is @ because it must end in ab",
    "@, since the last two letters are fixed",
    "@ (any string, then a suffix)",
    "@ (a string ending in ab)",
    "@ - any prefix is allowed",
    "@  // a comment",
    "@\nHere (a+b)* is any prefix, and then comes the end.",
    "Strings such as ab and bab fit.\nSo: @",
    "My regex: @ :)",
    "[LaTeX: @] (https://canvas.example.edu/equation_images/%28a)",
    "<p>Answer:</p><p>@</p>",
];

#[test]
fn what_stands_around_a_pattern_changes_no_mark() {
    let mut misread = Vec::new();
    for (top, around) in THEORY.into_iter().flat_map(|top| AROUND.iter().map(move |it| (top, it))) {
        let with = |pattern: &str| around.replace('@', pattern);
        for (pattern, expected) in
            [("(a+b)*ab", "right"), ("(a + b)* a b", "right"), ("(a+b)*b", "wrong")]
        {
            let found = outcome(top, "(a+b)*ab", &with(pattern));
            misread.extend((found != expected).then(|| format!("{found}: {:?}", with(pattern))));
        }
    }
    assert!(misread.is_empty(), "{misread:#?}");
}

#[test]
fn two_guesses_or_a_pattern_in_words_go_to_review() {
    for answer in [
        "(a+b)*ab\n(a+b)*b",
        "(a+b)*b\n(a+b)*ab",
        "(a+b)*ab or (a+b)*ba",
        "ab\n(a+b)*ab",
        "(a+b)*ab\nWait, just (a+b)* will do",
        "My answer is (a+b)*, though I first had (a+b)*ab",
        "I first had (a+b)*ab but my final answer is ab",
        "(a+b)*ab is no good. The answer is ab",
        "(a+b)*ab\nActually just ab",
        "(a+b)*ab oops ignore the star",
        "(a) (a+b)*ab",
        "[b] (a+b)*ab",
        "a. (a+b)*ab",
        "<p>(a+b)<em>a</em>b</p>",
        "(a+b)*ab followed by b",
        "(a+b)*ab, followed by b",
        "not (a+b)*ab",
        "the complement of (a+b)*ab",
        "(a or b)*ab",
        "(a or b) (a+b)*ab",
        "(a+b)*ab c",
        "(a+b)*ab + other",
        "(a+b)* AB",
        "(A+B)*AB",
        "[ab]*ab",
        "(a+b*ab",
        "(a|b)*a+b",
        "all strings that end in ab",
        "x",
    ] {
        for top in THEORY {
            assert_eq!(outcome(top, "(a+b)*ab", answer), "review", "{answer}");
        }
    }
}

#[test]
fn a_digit_may_be_a_label_or_a_letter() {
    for (reference, answer, expected) in [
        ("(0+1)*01", "1. (0+1)*01", "right"),
        ("(0+1)*01", "1) (0+1)*01", "right"),
        ("(0+1)*01", "1.(0+1)*01", "review"),
        ("(0+1)*01", "1 (0+1)*01", "review"),
        ("(0+1)*01", "1 (0+1)*1", "wrong"),
        ("1(0+1)*", "1.(0+1)*", "right"),
        ("1(0+1)*", "1. (0+1)*", "review"),
        ("1(0+1)*0", "1. (0+1)*. 0", "right"),
        ("0(0+1)*", "0. (0+1)*", "right"),
        ("01", "The answer is 01.", "right"),
    ] {
        assert_eq!(outcome(THEORY[0], reference, answer), expected, "{answer}");
    }
}

#[test]
fn a_sign_that_is_a_letter_or_an_operator_stays() {
    for (top, reference, answer, expected) in [
        ("", "[ab]*ab", "Answer: (a|b)*ab.", "right"),
        ("alphabet = 'ab'", "[ab]*a[ab]", "(a|b)*a.", "right"),
        ("alphabet = 'ab'", "[ab]*ab", "(a|b)*ab.", "review"),
        ("", "_[a-z]+_", "_[a-z][a-z]*_", "right"),
        ("", r#""[^"]*""#, r#"Answer: "[^"]*""#, "right"),
        ("", "[a-z]+( [a-z]+)*", "([a-z]+ )*[a-z]+", "right"),
        ("syntax = 'dragon'", "[0-9]+.", "1) [0-9][0-9]*.", "right"),
        ("syntax = 'dragon'", "a*", "a* | more", "review"),
    ] {
        assert_eq!(outcome(top, reference, answer), expected, "{answer}");
    }
}

#[test]
fn labelled_answers_in_one_box_go_to_their_questions() {
    let total = |cells: &[&str]| {
        let json = graded(THEORY[1], &["(a+b)*ab", "a*"], cells);
        (json["students"][0]["total"].as_f64().unwrap(), json["review"].as_array().unwrap().len())
    };
    for both in [
        "q1: (a+b)*ab\nq2: a*",
        "Ann Lee\n\nQuestion 2\na*\n\nQuestion 1\n(a+b)*ab",
        "1. (a+b)*ab\n2. a*",
        "1) (a + b)*ab 2) a*",
        "**Q1:** (a+b)*ab, Q2: a*",
        "(a+b)*ab\nQ2. a*",
        "<p>(1) (a+b)*ab</p><p>(2) a*</p>",
    ] {
        assert_eq!(total(&[both, ""]), (2.0, 0), "{both}");
    }
    // Here the numbers count two guesses.
    assert_eq!(total(&["1. (a+b)*ab\n2. b*", "a*"]), (1.0, 1));
}

#[test]
fn an_answer_to_a_question_that_lost_points_goes_to_review() {
    let review = |cells: &[&str]| graded(THEORY[1], &["(a+b)*ab", "a*"], cells)["review"].clone();
    let swapped = review(&["(aa)*(ε+a)", "(a+b)*ab"]);
    assert_eq!(swapped[0]["reason"], "It is the right language for q2.");
    assert_eq!(swapped[1]["reason"], "It is the right language for q1.");
    assert_eq!(review(&["a*", "a*"]), serde_json::json!([]));
}

#[test]
fn letters_in_italics_are_letters() {
    assert_eq!(outcome(THEORY[1], "(a+b)ab", "<p>(<i>a</i>+<i>b</i>)<i>ab</i></p>"), "right");
}

#[test]
fn the_feedback_says_what_was_read_and_the_review_what_was_typed() {
    let json = graded(THEORY[1], &["(a+b)*ab"], &["Ann\nAnswer: [a+b*ab."]);
    let feedback = "At character 1: this `(` is never closed. What was read is `(a+b*ab`.";
    assert_eq!(json["students"][0]["questions"][0]["feedback"], feedback);
    let item = serde_json::json!({
        "id": "7", "question": "q1", "reason": feedback, "answer": "Ann\nAnswer: [a+b*ab.", "file": null,
    });
    assert_eq!(json["review"][0], item);
}
