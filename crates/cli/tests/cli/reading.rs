//! The flags and hints for input that could be taken for something else.

use crate::run::{Folder, nerode, piped};

#[test]
fn comments_in_a_list_are_rules_until_a_flag_says_otherwise() {
    let list = "# a\n^foo\n# a\n";
    let plain = piped(&["rules", "--search", "-"], list);
    assert_eq!((plain.code, plain.err.matches("--comments").count()), (1, 1));
    let table = "line  pattern  verdict    example or reason\n2     ^foo     reachable  \"foo\"\n";
    piped(&["rules", "--search", "--comments", "-"], list).is(0, table, &[]);
}

#[test]
fn prefix_is_not_for_flex() {
    let folder = Folder::new().with("a.l", "%%\na ;\n");
    folder.run(&["rules", "--prefix", "a.l"], "").is(2, "", &["longest match"]);
}

#[test]
fn to_regex_says_when_it_has_worked_anchors_in() {
    nerode(&["to-regex", "--to", "re2", "^(?!b)[ab]$"]).is(0, "a\n", &["--search"]);
    nerode(&["to-regex", "--to", "re2", "--search", "^(?!b)[ab]$"]).is(0, "^a$\n", &[]);
}

#[test]
fn a_nul_is_matched_only_in_a_named_encoding() {
    piped(&["match", "--encoding", "utf-8", r"p+\x00"], "pp\0\n").is(
        0,
        "accept \"pp\\u0000\"\n",
        &[],
    );
    piped(&["match", r"p+\x00"], "pp\0\n").is(2, "", &["--encoding"]);
}
