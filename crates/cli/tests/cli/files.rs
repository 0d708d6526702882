//! Every kind of file, as people save it.

use crate::run::{Folder, fixture, piped};

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

fn as_people_save_it(text: &str) -> Vec<Vec<u8>> {
    let (marked, crlf) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let plain = [
        &marked,
        &crlf,
        &text.replace('\n', "\r"),
        &text.replace('\n', "\n\n"),
        &format!("\n \n{text}\n\n"),
    ];
    let ends =
        [text.trim_end().to_owned(), format!("{crlf}\x1a"), format!("{}\x1a", text.trim_end())];
    let wide = [
        utf16(&format!("\u{feff}{crlf}"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
    ];
    plain.into_iter().chain(&ends).map(|it| it.clone().into_bytes()).chain(wide).collect()
}

#[test]
fn each_saved_form_gives_the_clean_file_s_result() {
    for (args, text) in [
        (&["judge", "--witness"][..], fixture("sample.in").replace("e|", "ε|")),
        (&["show", "min", "--syntax", "dragon", "-f", "-"], "(a|ε)*b\n".into()),
        (&["to-regex", "-f", "-"], fixture("ends-in-01.jff")),
        (&["to-regex", "-f", "-"], fixture("version-1.json")),
        (&["grade", "--syntax", "theory", "(0+1)*01", "-"], fixture("class.csv")),
    ] {
        let clean = piped(args, &text);
        assert_eq!((clean.code, clean.err.as_str()), (0, ""));
        for bytes in as_people_save_it(&text) {
            assert_eq!(piped(args, &bytes), clean, "{:?}", String::from_utf8_lossy(&bytes));
        }
        if args[0] != "judge" {
            assert_eq!(piped(args, format!("```text\n{text}```\n")), clean);
        }
    }
}

#[test]
fn the_judge_needs_no_end_mark_and_ignores_what_follows_one() {
    for input in [&b"a \t\n a"[..], b"a\na\n# \n\xff\xfe(", b"a\na\n#\x1a"] {
        piped(&["judge"], input).is(0, "YES\n", &[]);
    }
}

#[test]
fn a_code_page_is_asked_for_and_then_works() {
    let gbk = b"a\na\n\xa3\xa8a|\xa6\xc5\xa3\xa9\na?\n";
    piped(&["judge"], gbk).is(2, "YES\nERROR\n", &["<stdin>:3:1", "--encoding"]);
    piped(&["judge", "--encoding", "gbk"], gbk).is(0, "YES\nYES\n", &[]);
    piped(&["match", "-f", "-", "é"], b"\xe9").is(2, "", &["--encoding"]);
    piped(&["match", "-f", "-", "é", "--encoding", "windows-1252"], b"\xe9").is(
        0,
        "accept \"é\"\n",
        &[],
    );
    let declared =
        fixture("ends-in-01.jff").replace("UTF-8", "ISO-8859-1").replace("<read>1", "<read>é");
    piped(&["match", "-f", "-", "0é"], Vec::from_iter(declared.chars().map(|c| c as u8))).is(
        0,
        "accept \"0é\"\n",
        &[],
    );
}

#[test]
fn a_pattern_file_holds_one_pattern() {
    piped(&["match", "-f", "-", "a "], "a \n").is(0, "accept \"a \"\n", &["ends with a space"]);
    piped(&["match", "-f", "-", "a"], "a\nb\n").is(2, "", &["<stdin>:2:1", "second line"]);
    piped(&["match", "-f", "-", "ab"], "(?x) a # first\n b \n").is(0, "accept \"ab\"\n", &[]);
    piped(&["match", "-f", "-", "ab"], "(?x) a\n (b\n").is(2, "", &["<stdin>:2:2"]);
    piped(&["match", "-f", "-", ""], "\n").is(2, "", &["empty"]);
}

#[test]
fn jflap_labels_are_warned_of_or_read_as_lists() {
    let file = fixture("ends-in-01.jff").replace("<to>5</to><read>1", "<to>5</to><read>0,1");
    piped(&["match", "-f", "-", "01"], &file).is(
        1,
        "reject \"01\"\n",
        &["q1 → q2", "--labels lists"],
    );
    piped(&["match", "-f", "-", "01", "--labels", "lists"], &file).is(0, "accept \"01\"\n", &[]);
}

#[test]
fn no_file_can_steer_the_terminal() {
    let json = fixture("even-b.json").replace("odd", r"\u001b[2J\u009b\u202e");
    let folder = Folder::new()
        .with("a.json", json)
        .with("p.txt", "\x1b]0;x\x07(\u{9b}")
        .with("c.csv", "id,answer\n\x1b[31m,\x1b[\n\x1b[31m,\x07");
    let shows = ["table", "edges", "json", "dot", "svg", "tikz", "jff"]
        .map(|it| vec!["show", "nfa", "--format", it, "-f", "a.json"]);
    let grades = ["table", "csv", "json"].map(|it| vec!["grade", "a", "c.csv", "--format", it]);
    let others = [
        vec!["to-regex", "--steps", "-f", "a.json"],
        vec!["match", "--trace", "-f", "a.json", "b\x1b"],
        vec!["show", "dfa", "--steps", "-f", "a.json"],
        vec!["explain", "-f", "a.json", "\x1b"],
        vec!["judge", "p.txt"],
        vec!["show", "tokens", "-f", "p.txt"],
        vec!["show", "tokens", "-f", "\x1b[2J"],
    ];
    for args in shows.into_iter().chain(grades).chain(others) {
        let ran = folder.run(&args, "");
        let text = ran.out + &ran.err;
        assert!(
            !text.is_empty() && !text.contains(['\x1b', '\x07', '\u{9b}', '\u{202e}']),
            "{args:?}"
        );
    }
}
