//! The program of each fixture, and each row against a run of both patterns on every short text.

use nerode_diff::{Finding, GroupId, Match, Pattern, Question, Report, Row, Unknown, diff};
use nerode_lexer::{Budget, Syntax};
use nerode_testkit::{Case, against_oracle, strings, with_groups};
use proptest::prelude::*;
use proptest::sample::select;

fn pattern(text: &str, syntax: &str) -> Pattern {
    Pattern::new(text, syntax.parse::<Syntax>().unwrap().into(), Budget::default()).unwrap()
}

/// The rows that are not the same, each with its text or `?`.
fn summary(report: &Report) -> String {
    let row = |(row, finding): &(Row, Finding)| match finding {
        Finding::Same => None,
        Finding::Differs(it) => Some(format!("{row} {:?}", it.text)),
        Finding::Unknown(_) => Some(format!("{row} ?")),
    };
    Vec::from_iter(report.rows.iter().filter_map(row)).join(", ")
}

fn asked(old: &str, new: &str, question: &Question) -> String {
    let report =
        diff(&pattern(old, "python"), &pattern(new, "python"), question, Budget::default());
    report.map_or_else(|error| error.to_string(), |it| summary(&it))
}

/// The definition of each row, on a whole match and a list of matches for each side.
fn differs(row: Row, [left, right]: &[(Option<Match>, Vec<Match>); 2]) -> bool {
    let spans = |matches: &[Match]| Vec::from_iter(matches.iter().map(|it| it.span));
    let in_a_group = |(x, y): (&Match, &Match)| {
        let span = |of: &Match, group: usize| of.groups.get(group).copied().flatten();
        (0..x.groups.len().max(y.groups.len())).any(|group| span(x, group) != span(y, group))
    };
    match row {
        Row::Whole => left.0.is_some() != right.0.is_some(),
        Row::WholeGroups => left.0.as_ref().zip(right.0.as_ref()).is_some_and(in_a_group),
        Row::Search => left.1.is_empty() != right.1.is_empty(),
        Row::First => spans(&left.1).first() != spans(&right.1).first(),
        Row::All => spans(&left.1) != spans(&right.1),
        _ => left.1.iter().zip(&right.1).take_while(|(x, y)| x.span == y.span).any(in_a_group),
    }
}

#[test]
fn tables() {
    let table = |text, syntax| pattern(text, syntax).table(Budget::default()).unwrap();
    nerode_testkit::for_each_pattern(|fixture| {
        // `&` and `~` have no order.
        if fixture.syntax != "extended" {
            insta::assert_snapshot!(
                fixture.name,
                table(fixture.text, fixture.syntax),
                fixture.text
            );
        }
    });
    let text = "(?:(a)|b)+";
    insta::assert_snapshot!("groups_that_are_cleared", table(text, "javascript"), text);
}

#[test]
fn rewrites_in_python() {
    for (old, new, expected) in [
        ("([a-z]+)([a-z0-9]*)", "([a-z]+?)([a-z0-9]*)", r#"whole_groups "aa", groups "aa""#),
        (" *; *", "(?<! ) *; *", r#"all "; ;""#),
        ("a|ab", "ab|a", r#"first "ab", all "ab""#),
        ("(a)|b", "(a)|(b)", r#"whole_groups "b", groups "b""#),
        ("(?P<x>a)(?P<y>b)", "(?P<y>a)(?P<x>b)", r#"whole_groups "ab", groups "ab""#),
        ("(?=(a+))a", "(?=(a+?))a", r#"groups "aa""#),
        ("(?<=(a).)b", "(?<=a(.))b", r#"groups "aab""#),
        ("(a+)+b", "(a+)b", ""),
        ("[0-9]+x", "[0-9]++x", ""),
        (r"(['x]).*?\1", r"(?=(['x]))(?:'.*?'|x.*?x)", ""),
    ] {
        assert_eq!(asked(old, new, &Question::default()), expected, "{old} and {new}");
    }
}

#[test]
fn long_counts_take_little_work() {
    let budget = Budget::default().with_memory(100 << 20);
    for (old, new, expected) in [
        ("a.{0,16}b", "a.{0,16}c", [2, 0, 2, 2, 2, 0]),
        ("a.{0,200}b", "a.{0,201}b", [203, 0, 203, 203, 203, 0]),
        ("M.{1,200}o.{1,100}(K)/([0-9]+)", "M.{1,200}o.{1,100}(K)/([1-9]+)", [7, 0, 7, 7, 7, 0]),
    ] {
        let report =
            diff(&pattern(old, "python"), &pattern(new, "python"), &Question::default(), budget);
        let length = |(_, finding): &(Row, Finding)| match finding {
            Finding::Differs(it) if it.is_shortest => it.text.len(),
            Finding::Same => 0,
            other => panic!("{old} and {new}: {other:?}"),
        };
        assert_eq!(Vec::from_iter(report.unwrap().rows.iter().map(length)), expected, "{old}");
    }
}

#[test]
fn a_question_narrows_rows_groups_and_texts() {
    let mut question = Question::default();
    question.rows = Some(vec![Row::Groups]);
    assert_eq!(asked("(a)(b)", "a(b)", &question), r#"groups "ab""#);
    question.groups = Some(vec![["2", "1"].map(GroupId::from)]);
    assert_eq!(asked("(a)(b)", "a(b)", &question), "");
    assert_eq!(asked("(a)b", "a(b)", &question), "the old pattern has no group 2");

    let mut question = Question::default();
    question.rows = Some(vec![Row::Search]);
    assert_eq!(asked(r"\d", "[0-9]", &question), "search \"\u{660}\"");
    question.texts = Some(pattern("[ -~]*", "python"));
    assert_eq!(asked(r"\d", "[0-9]", &question), "");
}

#[test]
fn past_a_limit_the_settled_rows_stay() {
    let old = pattern("[ab]*(?:a[ab]{30}a|b[ab]{30}b)[ab]*|[ab]{0,62}", "python");
    let budget = Budget::default().with_memory(8 << 20);
    let report = diff(&old, &pattern("[ab]*", "python"), &Question::default(), budget).unwrap();
    assert_eq!(report.rows[2], (Row::Search, Finding::Same));
    assert!(
        matches!(report.rows[0], (Row::Whole, Finding::Unknown(Unknown::Limit(_)))),
        "{report:?}"
    );
}

/// Each side has its own engine, and one letter is of several code units. A few pairs need exponential work.
#[test]
fn each_row_has_a_shortest_text_or_none() {
    let engine = select(&["regex", "regex", "python", "js", "java", "rust"][..]);
    let read = |text: &str, syntax: &str| {
        let reading = syntax.parse::<Syntax>().unwrap().into();
        let pattern = Pattern::new(text, reading, Budget::default()).ok()?;
        pattern.groups().iter().all(|group| group.quirk.is_none()).then_some(pattern)
    };
    let pairs = (with_groups(), engine.clone(), engine).prop_filter_map(
        "an engine refuses it, or has a quirk",
        move |((old, new), left, right)| Some([read(&old, left)?, read(&new, right)?]),
    );
    against_oracle(200, pairs, |sides| {
        let budget = Budget::default().with_work(1 << 24);
        let run = |text: &str| sides.each_ref().map(|it| it.matches(text, budget).unwrap());
        let texts = strings("ab😀", 4);
        let runs = Vec::from_iter(texts.iter().map(|text| (text.chars().count(), run(text))));
        let mut case = Case::Checked;
        for (row, finding) in diff(&sides[0], &sides[1], &Question::default(), budget).unwrap().rows
        {
            let shortest = runs.iter().filter(|it| differs(row, &it.1)).map(|it| it.0).min();
            match finding {
                Finding::Same => assert_eq!(shortest, None, "{row}"),
                Finding::Differs(it) => {
                    assert!(differs(row, &run(&it.text)), "{row}");
                    let is_beaten = shortest.is_some_and(|length| length < it.text.chars().count());
                    assert!(!it.is_shortest || !is_beaten, "{row}");
                }
                Finding::Unknown(Unknown::Limit(_)) => case = Case::Skipped,
                Finding::Unknown(why) => panic!("{row}: {why}"),
            }
        }
        case
    });
}
