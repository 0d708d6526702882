use std::time::Duration;

use nerode::{Budget, Syntax};
use serde_json::{Value, json};

use crate::{Host, serve};

struct Recorder(Budget, Vec<Value>);

impl Host for Recorder {
    fn reply(&mut self, json: &str) {
        self.1.push(serde_json::from_str(json).unwrap());
    }

    fn budget(&mut self, _: Duration) -> Budget {
        self.0
    }
}

fn replies(input: &[u8], budget: Budget) -> Vec<Value> {
    let mut recorder = Recorder(budget, Vec::new());
    serve(input, &mut recorder);
    recorder.1
}

fn question(syntax: &str, left: &str, right: &str) -> Value {
    let text_box = |text| json!({ "text": text, "syntax": syntax, "file": "" });
    json!({
        "left": text_box(left), "right": text_box(right),
        "mode": "whole", "alphabet": "", "literal": false, "lists": false,
    })
}

fn with(mut question: Value, key: &str, value: impl Into<Value>) -> Value {
    question[key] = value.into();
    question
}

fn answer_within(question: &Value, budget: Budget) -> Vec<Value> {
    replies(json!({ "kind": "answer", "question": question }).to_string().as_bytes(), budget)
}

fn answer(question: &Value) -> Vec<Value> {
    answer_within(question, Budget::default())
}

/// A reply a line. The markup and the automata are `explain`'s, and are tested there.
fn transcript(replies: Vec<Value>) -> String {
    let line = |mut reply: Value| {
        reply.as_object_mut().unwrap().retain(|key, _| key != "html" && key != "data");
        format!("{reply}\n")
    };
    replies.into_iter().map(line).collect()
}

#[test]
fn each_kind_of_question_gets_its_replies_in_order() {
    let table = "   a  b\n-> p  q  p\n*  q  q  p\n";
    let questions = [
        ("two", question("theory", "(0+1)*01", "(0+1)*1+01")),
        ("one", question("regex", "", "b|ab")),
        ("table", question("regex", table, "[ab]*a")),
        ("first", with(question("js", "a|ab", "ab|a"), "mode", "first")),
        ("diff", with(question("python", "(a+)a*", "(a+?)a*"), "mode", "diff")),
    ];
    for (name, question) in questions {
        insta::assert_snapshot!(name, transcript(answer(&question)));
    }
}

#[test]
fn an_error_is_placed_in_utf16_units_and_stops_both_sides() {
    let replies = answer(&question("regex", "a", "\n😀é{3,2}"));
    assert_eq!(replies.len(), 1);
    let message = &replies[0]["messages"][0];
    assert_eq!((&message["side"], &message["span"]), (&json!("right"), &json!([4, 9])));
    assert_eq!(replies[0]["sides"], json!([]));
}

#[test]
fn a_space_is_a_pattern_and_an_unknown_syntax_is_an_error() {
    assert_eq!(answer(&question("regex", " ", "[ ]"))[1]["heading"], "Equal");
    let replies = answer(&question("perl", "a", ""));
    assert_eq!(replies[0]["messages"][0]["text"], "there is no syntax `perl`");
}

#[test]
fn a_limit_is_a_plain_message_and_no_verdict() {
    let hard = question("regex", "[ab]*(a[ab]{30}a|b[ab]{30}b)[ab]*|[ab]{0,62}", "[ab]*");
    let verdict = &answer_within(&hard, Budget::default().with_memory(1 << 20))[1];
    assert_eq!((&verdict["heading"], &verdict["holds"]), (&json!("No verdict"), &Value::Null));
    assert!(verdict["meaning"].as_str().unwrap().contains("reached the memory limit"));
}

#[test]
fn no_message_names_a_flag() {
    let questions = [
        question("regex", r"a \cup b", "(0+1)*01"),
        question("regex", "(0+1)*", "(0*1*)*"),
        question("judge", "x", "a"),
        question("theory", "Σ*", "a+"),
        question("python", "(?=ab)a", ""),
        question("js", "/a/i", ""),
        question("js", "a|ab", "ab|a"),
        question("regex", "a\nb", "d -> 0\ne -> d d"),
        with(question("theory", "a", "b"), "literal", true),
        with(question("js", "a", "b"), "literal", true),
        with(question("regex", "c", "a"), "alphabet", "a,b"),
    ];
    for question in questions {
        let text = transcript(answer(&question));
        assert!(text.contains("\"level\"") && !text.contains("--"), "{text}");
    }
}

#[test]
fn a_file_is_decoded_or_refused_by_name() {
    let open = |bytes: &[u8]| {
        let input = [br#"{"kind": "open", "name": "q1.txt"}"#, &b"\n"[..], bytes].concat();
        replies(&input, Budget::default()).remove(0)
    };
    assert_eq!(open(b"\xff\xfea\0\r\0\n\0\xb5\x03")["text"], "a\nε\n");
    assert_eq!(open(b"%PDF-1.7")["message"]["text"], "q1.txt: this is a PDF file, not text");
    assert_eq!(open(b"a|\xa6\xc5")["message"]["help"], "save it as UTF-8");
}

#[test]
fn a_request_that_is_no_request_is_a_failure() {
    for input in [&b""[..], b"{}", b"\xff", br#"{"kind": "open", "name": "\ud800"}"#] {
        assert_eq!(replies(input, Budget::default())[0]["kind"], "failure");
    }
}

#[test]
fn the_page_offers_every_syntax() {
    let page = include_str!("../page/index.html");
    let offered = page.split("<option value=\"").skip(1).filter_map(|it| it.split('"').next());
    let mut offered = Vec::from_iter(offered);
    let mut known = Vec::from_iter(Syntax::ALL.iter().map(|it| it.name()));
    offered.sort_unstable();
    known.sort_unstable();
    assert_eq!(offered, known);
}
