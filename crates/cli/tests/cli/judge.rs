//! `nerode judge`.

use std::io::{BufRead, BufReader, Write};

use crate::run::{Folder, NERODE, fixture, piped};

#[test]
fn every_engine_answers_the_sample() {
    for engine in ["auto", "pipeline", "stages"] {
        let expected = "YES\nYES\nNO \"ba\"\nYES\nNO \"abcd\"\nYES\n";
        piped(&["judge", "--witness", "--engine", engine], fixture("sample.in")).is(
            0,
            expected,
            &[],
        );
    }
}

#[test]
fn under_xtask_the_stages_decide_until_their_tables_grow_too_large() {
    let folder =
        Folder::new().with("in", format!("a+\naa*\n(a|b)*a{0}\n(a*b*)*a{0}\n", "(a|b)".repeat(60)));
    let why = |engine: Option<&str>| {
        let mut command = folder.command(NERODE, &["judge", "--why", "in"]);
        let output = command.envs(engine.map(|it| ("NERODE_ENGINE", it))).output().unwrap();
        assert_eq!(output.stdout, b"YES\nYES\n");
        String::from_utf8(output.stderr).unwrap()
    };
    insta::assert_snapshot!([why(Some("stages")), why(None)].join("\n"));
}

#[test]
fn a_bad_pair_spoils_no_other() {
    let ran = piped(&["judge"], "a\na\n\nb\na(b\na\nb\nab\n#\nnot read (");
    ran.is(
        2,
        "YES\nERROR\nNO\nERROR\n",
        &["<stdin>:5:2: this `(`", "<stdin>:8:1: this expression has no partner"],
    );
}

#[test]
fn a_limit_is_not_a_verdict() {
    let input = format!("a\na\n(a|b)*a{0}\n(a|b)*b{0}\na\nb\n", "(a|b)".repeat(30));
    for jobs in ["1", "2"] {
        let ran = piped(
            &["judge", "--engine", "pipeline", "--max-memory", "8MiB", "--jobs", jobs],
            &input,
        );
        ran.is(3, "YES\nLIMIT\nNO\n", &["<stdin>:3:1: the subset construction", "--max-memory"]);
    }
}

#[test]
fn a_pair_that_needs_most_of_the_memory_gets_it_under_jobs() {
    let input = format!("(a|b)*a{0}\n(a|b)*b{0}\n", "(a|b)".repeat(14)).repeat(8);
    piped(&["judge", "--engine", "pipeline", "--max-memory", "8MiB", "--jobs", "8"], input).is(
        0,
        &"NO\n".repeat(8),
        &[],
    );
}

#[test]
fn jobs_keep_the_order() {
    let input: String =
        (0..30_000).map(|i| format!("{}\na*\n", "a?".repeat(i % 23) + "e")).collect();
    let expected: String =
        (0..30_000).map(|i| format!("NO \"{}\"\n", "a".repeat(i % 23 + 1))).collect();
    piped(&["judge", "--witness", "--jobs", "3"], input).is(0, &expected, &[]);
}

#[test]
fn each_pair_is_answered_as_it_arrives() {
    for jobs in ["1", "2"] {
        let folder = Folder::new();
        let mut child = folder.command(NERODE, &["judge", "--jobs", jobs]).spawn().unwrap();
        let (mut stdin, mut lines) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
        for (pair, answer) in [("a\na\nb\n", "YES"), ("a\r", "NO")] {
            stdin.write_all(pair.as_bytes()).unwrap();
            assert_eq!(lines.next().unwrap().unwrap(), answer);
        }
        stdin.write_all(b"\n#\n").unwrap();
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn steps_come_before_the_verdict() {
    let ran = piped(&["judge", "--steps", "--why"], "a?\ne\n");
    assert!(ran.err.contains("decided by the six stages"), "{}", ran.err);
    assert!(ran.out.ends_with("\nNO\n"));
    assert_eq!(ran.out.matches("Minimal DFA:").count(), 2);
    insta::assert_snapshot!(ran.out);
}

#[test]
fn spaces_are_explained() {
    piped(&["judge"], "a? a|e\n").is(2, "ERROR\n", &["two expressions on one line"]);
    piped(&["judge", "--syntax", "regex", "--witness"], "a \na\n").is(
        0,
        "NO \"a\"\n",
        &["1:2: the line ends with a space"],
    );
    piped(&["judge"], "\n").is(0, "", &["the input is empty"]);
}

#[test]
fn jobs_change_no_witness_when_memory_is_short() {
    let input = "[ab]*(a[ab]{7}a|b[ab]{7}b)[ab]*|[ab]{0,16}\n[ab]*\n".repeat(9);
    let judge = ["judge", "--syntax", "regex", "--witness", "--max-memory", "4MiB", "--jobs"];
    let alone = piped(&[&judge[..], &["1"]].concat(), &input);
    assert!(alone.out.starts_with("NO \""));
    piped(&[&judge[..], &["8"]].concat(), &input).is(0, &alone.out, &[]);
}
