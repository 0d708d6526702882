//! `diff`, and how `compare` leads to it. The manual has the plain output.

use serde_json::{Value, json};

use crate::run::{Folder, nerode};

fn diff(args: &[&str]) -> (i32, Value) {
    let ran = nerode(&[&["diff", "--json"], args].concat());
    (ran.code, serde_json::from_str(&ran.out).unwrap_or_else(|_| panic!("{ran:?}")))
}

#[test]
fn json_has_each_row_that_was_asked_for() {
    let group = json!({"text": "aa", "left": [0, 2], "right": [0, 1], "group": 1});
    let expected = json!({
        "same": false, "whole": null, "whole_groups": group, "search": null, "first": null, "all": null, "groups": group,
    });
    assert_eq!(diff(&["(a+)a*", "(a+?)a*"]), (1, expected));
    assert_eq!(
        diff(&["(a+)a*", "(a+?)a*", "--use", "all,whole"]),
        (0, json!({"same": true, "whole": null, "all": null}))
    );
    let all = json!({"text": "ab", "left": [[0, 1]], "right": [[0, 2]]});
    assert_eq!(diff(&["a|ab", "ab|a", "--use", "all"]), (1, json!({"same": false, "all": all})));
}

#[test]
fn each_side_has_its_engine() {
    let (_, found) =
        diff(&["--left-syntax", "python", "--right-syntax", "js", "(?:(a)|b)+", "(?:(a)|b)+"]);
    assert_eq!(found["groups"], json!({"text": "ab", "left": [0, 1], "right": null, "group": 1}));
    let (_, found) = diff(&["--syntax", "js", "--literal", "/./u", "/./"]);
    assert_eq!(
        (&found["first"]["left"], &found["first"]["right"]),
        (&json!([0, 1]), &json!([0, 0.5]))
    );
}

#[test]
fn groups_and_texts_narrow_the_question() {
    assert_eq!(diff(&["(a)(?<x>b)", "a(b)", "--groups", "x=1"]).0, 0);
    assert_eq!(diff(&["--syntax", "python", r"\d", "[0-9]", "--texts", "[ -~]*"]).0, 0);
    nerode(&["diff", "(a)", "a", "--groups", "1"]).is(2, "", &["the new pattern has no group 1"]);
    nerode(&["diff", "a", "b", "--texts", "(?!)"]).is(2, "", &["--texts matches no text"]);
}

#[test]
fn an_unknown_row_leaves_the_others() {
    let hard = "[ab]*(?:a[ab]{30}a|b[ab]{30}b)[ab]*|[ab]{0,62}";
    let (code, found) = diff(&[hard, "[ab]*", "--use", "whole,search", "--max-memory", "16MiB"]);
    assert_eq!((code, &found["same"], &found["search"]), (3, &Value::Null, &Value::Null));
    assert!(found["whole"]["unknown"].as_str().unwrap().contains("--max-memory"));
    let (code, found) = diff(&["--syntax", "java", "((a)b)*", "((a)b)*(?:)?"]);
    assert_eq!((code, &found["all"]), (3, &Value::Null));
    assert!(found["groups"]["unknown"].as_str().unwrap().starts_with("group 2 may keep"));
}

#[test]
fn what_has_no_order_is_sent_to_compare() {
    nerode(&["diff", "--syntax", "theory", "a", "b"]).is(
        2,
        "",
        &["has no groups", "nerode compare"],
    );
    nerode(&["diff", "--syntax", "extended", "a&b", "b"]).is(2, "", &["old:1:2", "order"]);
    let folder = Folder::new().with("a.txt", "   a\n->* p p\n");
    folder.run(&["diff", "-f", "a.txt", "a*"], "").is(
        2,
        "",
        &["automaton in a.txt", "nerode compare"],
    );
}

#[test]
fn compare_names_diff_and_keeps_the_spelling() {
    let ran = nerode(&["compare", "--syntax", "python", r"(a+)+\d", r"(a+)\d"]);
    assert!(ran.out.contains(r"left        (a+)+\d  (python syntax)"), "{ran:?}");
    assert!(ran.err.contains("not compared") && ran.err.contains("nerode diff"), "{ran:?}");
    assert_eq!(nerode(&["compare", "--syntax", "python", "(?:a+)+", "a+"]).err, "");
    assert!(nerode(&["compare", "(a+)+", "a+"]).out.contains("left        (a+)+  (regex syntax)"));
}
