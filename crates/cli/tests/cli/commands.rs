//! `compare`, `match`, `show`, `to-regex` and `explain`, their errors and their hints.

use serde_json::{Value, json};

use crate::run::{Folder, NERODE, fixture, nerode, piped, root};

#[test]
fn errors() {
    for fixture in nerode_testkit::errors() {
        let ran = nerode(&["show", "tree", "--syntax", fixture.syntax, fixture.text]);
        ran.is(2, "", &["error: pattern:1:", "^"]);
        insta::assert_snapshot!(fixture.name, ran.err, fixture.text);
    }
}

#[test]
fn compare_gives_each_relation() {
    for (left, right, code, expected) in [
        ("a|b", "[ab]", 0, json!(["equal", null, null, "a"])),
        ("a+", "a*", 1, json!(["subset", null, "", "a"])),
        ("-?1", "-1", 1, json!(["superset", "1", null, "-1"])),
        ("\x1b", "\u{202e}", 1, json!(["disjoint", "\x1b", "\u{202e}", null])),
        ("a|b", "b|c", 1, json!(["overlap", "a", "c", "b"])),
    ] {
        let ran = nerode(&["compare", left, right, "--json"]);
        let found: Value = serde_json::from_str(&ran.out).unwrap();
        assert_eq!(
            json!(["relation", "only_left", "only_right", "both"].map(|key| &found[key])),
            expected
        );
        assert_eq!((ran.code, ran.out.is_ascii()), (code, true));
    }
}

#[test]
fn operands_keep_their_order() {
    let folder = Folder::new().with("a.txt", "a+\n");
    assert!(folder.run(&["compare", "-f", "a.txt", "a*"], "").out.starts_with("subset"));
    assert!(folder.run(&["compare", "a*", "-f", "a.txt"], "").out.starts_with("superset"));
    assert!(
        folder
            .run(&["compare", "--search", "-f", "-", "-f", "a.txt"], "a")
            .out
            .starts_with("equal")
    );
    folder.run(&["compare", "a"], "").is(2, "", &["compare A B", "1 operand"]);
    folder.run(&["compare", "a", "--serch"], "").is(2, "", &["no flag `--serch`"]);
    assert!(folder.run(&["compare", "a", "a.txt"], "").err.contains("put -f before it"));
}

#[test]
fn hints_name_the_likely_syntax() {
    for (args, hint) in [
        (&["a|ε", "a?"][..], "`ε` is a letter in the regex syntax"),
        (&["(a+b)*", "(b+a)*"], "for union use --syntax theory"),
        (&["a+", "a", "--syntax", "theory"], "`^+`"),
        (&["/ab/i", "ab"], "/…/flags"),
        (&["a{1, 2}", "a"], "a count has no spaces"),
        (&["[a-z&&[^a]]", "a"], "no set operations"),
        (&["[:alpha:]", "a"], "`[[:alpha:]]`"),
        (&[r"\<a\>", "a"], "a word boundary is"),
        (&["a+φ", "a", "--syntax", "theory"], "the empty language is `∅`"),
        (&["a U b", "a", "--syntax", "theory"], "union is `|`"),
        (&["０", "0", "--syntax", "dragon"], "differs from the plain"),
        (&["Σ*", "a*", "--syntax", "theory"], "--alphabet"),
        (&["a", "c", "--alphabet", "ab"], "`c` is not in the alphabet"),
        (&["a", "z", "--alphabet", "a-z"], "`-` is one of the letters"),
    ] {
        let ran = nerode(&[&["compare"], args].concat());
        assert!(ran.err.contains(hint), "{args:?}: {}", ran.err);
    }
    assert_eq!(nerode(&["compare", r"a+b\ε", "a+/b/"]).err, "");
    assert!(!nerode(&["compare", r"\>\<", r"\<\<"]).err.contains("a word boundary is"));
}

#[test]
fn the_environment_can_set_the_syntax() {
    let folder = Folder::new();
    let status = folder
        .command(NERODE, &["compare", "a+b", "b+a"])
        .env("NERODE_SYNTAX", "theory")
        .output()
        .unwrap()
        .status;
    assert!(status.success());
}

#[test]
fn match_takes_arguments_or_lines() {
    nerode(&["match", "-?[0-9]+", "-5", "12"]).is(0, "accept \"-5\"\naccept \"12\"\n", &[]);
    piped(&["match", "a*"], "aa\r\n\r\na \r\n").is(
        1,
        "accept \"aa\"\naccept \"\"\nreject \"a \"\n",
        &[],
    );
    nerode(&["match", "--prefix", "((a|b)(c|d))*", "bdabc"]).is(0, "accept \"bd\"\n", &[]);
    nerode(&["match", "--prefix", "b", "a"]).is(1, "reject \"a\"\n", &[]);
    let trace =
        nerode(&["match", "--trace", "--construction", "sedgewick", "((A*B|AC)D)", "AABD"]).out;
    assert!(
        trace.starts_with("  start  {0,1,2,3,4,6}\n")
            && trace.ends_with("{10,11} accepting\naccept \"AABD\"\n")
    );
}

#[test]
fn columns_are_what_the_pattern_or_the_alphabet_has() {
    let states = |args: &[&str]| {
        let ran = nerode(&[&["show", "min", "--format", "json"], args].concat());
        serde_json::from_str::<Value>(&ran.out).unwrap()["states"].clone()
    };
    assert_eq!(states(&["a*"]), json!(["M0"]));
    assert_eq!(states(&["a*", "--syntax", "judge"]), json!(["M0", "dead"]));
    assert_eq!(states(&["a*", "--alphabet", "ab"]), json!(["M0", "dead"]));
    assert_eq!(states(&["a", "--no-dead"]), json!(["M0", "M1"]));
    assert_eq!(states(&["(?!)", "--no-dead"]), json!(["dead"]));
}

#[test]
fn every_stage_has_json() {
    for stage in ["tokens", "tree", "infix", "postfix", "nfa", "dfa", "min"] {
        let ran = nerode(&["show", stage, "--format", "json", "\"\\\\[a-c]{2}"]);
        assert!(serde_json::from_str::<Value>(&ran.out).is_ok(), "{stage}: {}", ran.out);
    }
}

#[test]
fn a_file_s_ending_picks_the_format_and_what_is_written_reads_back() {
    let folder = Folder::new();
    for (name, start) in [
        ("m.JSON", "{"),
        ("m.jff", "<?xml"),
        ("m.svg", "<svg"),
        ("m.gv", "digraph"),
        ("m.tex", "%"),
    ] {
        folder.run(&["show", "min", "[0-9]+x?", "-o", name], "").is(0, "", &[]);
        assert!(folder.read(name).starts_with(start), "{name}");
    }
    assert_eq!(folder.run(&["compare", "-f", "m.JSON", "-f", "m.jff"], "").code, 0);
    folder.run(&["to-regex", "-f", "m.jff"], "").is(0, "\\d+x?\n", &[]);
}

#[test]
fn what_cannot_be_shown_says_what_can() {
    nerode(&["show", "min", "--format", "svg", "a{200}"]).is(
        2,
        "",
        &["202 states", "--format dot"],
    );
    nerode(&["show", "tokens", "--format", "svg", "a"]).is(2, "", &["table, json"]);
    nerode(&["show", "nfa", "--format", "jff", "[^a]"]).is(2, "", &["[^a]", "--alphabet"]);
    nerode(&["show", "nfa", "--construction", "sedgewick", "a{2}"]).is(
        2,
        "",
        &["counted repetition"],
    );
    nerode(&["to-regex", "--to", "judge", "x"]).is(2, "", &["the letter `x`"]);
    piped(&["show", "tree", "-f", "-"], fixture("even-b.json")).is(2, "", &["needs a pattern"]);
}

#[test]
fn the_manual_s_pictures_are_current() {
    for (stage, file) in [("min", "docs/minimal-dfa.svg"), ("nfa", "docs/thompson.svg")] {
        let picture = std::fs::read_to_string(root().join(file)).unwrap();
        nerode(&["show", stage, "(a|b)*abb", "--format", "svg"]).is(0, &picture, &[]);
    }
}

#[test]
fn the_page_stands_alone_and_keeps_text_as_text() {
    let page = nerode(&["explain", "</script><b>\"&", "<!--"]).out;
    assert_eq!((page.matches("<script").count(), page.matches("</script").count()), (2, 2));
    assert!(["<b>", "<!--", "src=", "href="].iter().all(|it| !page.contains(it)));
    assert!(page.contains("&lt;/script&gt;&lt;b&gt;&quot;&amp;"));
    let pictures: Vec<_> = page
        .split("<svg")
        .skip(1)
        .map(|rest| format!("<svg{}</svg>", rest.split("</svg>").next().unwrap()))
        .collect();
    assert_eq!(pictures.len(), 2 * 4);
    assert!(pictures.iter().all(|svg| roxmltree::Document::parse(svg).is_ok()));
}

#[test]
fn the_page_summarizes_what_is_large() {
    let page = nerode(&["explain", "(a|b)*a(a|b){11}"]).out;
    assert!(page.contains("4096 states") && page.len() < 200_000);
}

#[test]
fn each_command_has_an_example_in_its_help() {
    let help = nerode(&["--help"]).out;
    for command in [
        "judge",
        "compare",
        "show",
        "match",
        "to-regex",
        "explain",
        "grade",
        "rules",
        "completions",
    ] {
        assert!(help.contains(&format!("  nerode {command} ")));
        let own = nerode(&[command, "--help"]).out;
        assert!(
            own.split_once("Example")
                .is_some_and(|(_, it)| it.contains(&format!("nerode {command}"))),
            "{own}"
        );
    }
    assert!(nerode(&["completions", "bash"]).out.contains("--witness"));
}

#[test]
fn rules_has_an_exit_code_for_ci() {
    for (list, code) in
        [("a\nb\n", 0), ("a+\naa\n", 1), ("a\n(\na\n", 2), ("(a{99999}){99999}\nb\n", 3)]
    {
        let ran = piped(&["rules", "--json", "-"], list);
        let rows: Value = serde_json::from_str(&ran.out).unwrap();
        assert_eq!(
            (ran.code, rows.as_array().unwrap().len()),
            (code, list.lines().count()),
            "{list}"
        );
    }
    piped(&["rules", "-"], "\n").is(2, "", &["no rules"]);
}

#[test]
fn a_pasted_literal_gets_no_verdict_in_any_command() {
    piped(&["judge", "--syntax", "regex"], "/^a$/\n/^b$/\n").is(2, "ERROR\n", &["--literal"]);
    piped(&["judge", "--syntax", "js", "--literal"], "/^a$/i\n'a|A'\n").is(0, "YES\n", &[]);
    let graded = piped(&["grade", "(?!)", "-"], "id,answer\n1,/^a$/\n").out;
    assert!(graded.contains("1   invalid") && graded.contains("--literal"), "{graded}");
}

#[test]
fn match_can_search() {
    nerode(&["match", "--search", "--syntax", "ruby", "^b$", "a\nb", "ab"]).is(
        1,
        "accept \"a\\nb\"\nreject \"ab\"\n",
        &[],
    );
}
