//! Limits, and output that fails.

use std::io::Read;

use crate::run::{Folder, NERODE, nerode, piped};

const EXPLOSIVE: &str = "(a|b)*a(a|b){60}";

#[test]
fn a_limit_names_its_stage_and_flag() {
    let lookahead = format!("(?!{EXPLOSIVE}$).*");
    let complement = format!("~({EXPLOSIVE})");
    for (args, stage) in [
        (&["show", "min", EXPLOSIVE][..], "the subset construction"),
        (&["match", "--trace", &lookahead, "a"], "the subset construction"),
        (&["show", "nfa", "--syntax", "extended", &complement], "the lookaround stage"),
    ] {
        nerode(&[args, &["--max-memory", "4MiB"]].concat()).is(3, "", &[stage, "--max-memory"]);
        nerode(&[args, &["--timeout", "0.2"]].concat()).is(3, "", &["time limit", "--timeout"]);
    }
    nerode(&["compare", "((a{1000}){1000}){1000}", "(a{1000}){1000000}b"]).is(
        3,
        "",
        &["the NFA construction", "--max-memory"],
    );
    nerode(&["show", "min", "--format", "svg", "(a|b)*a(a|b){6}", "--max-memory", "4MiB"]).is(
        3,
        "",
        &["drawing"],
    );
}

#[test]
fn elimination_keeps_to_the_limit() {
    let edges = (0..200)
        .flat_map(|i| [(i, 'a', (i * 7 + 1) % 200), (i, 'b', (i * i + 3) % 200), (i, 'c', i / 2)]);
    let edges: Vec<_> = edges.map(|(from, on, to)| serde_json::json!({"from": from.to_string(), "on": on, "to": to.to_string()})).collect();
    let states: Vec<_> = (0..200).map(|i: i32| i.to_string()).collect();
    let file = serde_json::json!({"version": 1, "states": states, "start": "0", "accept": ["1"], "transitions": edges});
    piped(&["to-regex", "-f", "-", "--max-memory", "16MiB"], file.to_string()).is(
        3,
        "",
        &["state elimination", "--max-memory"],
    );
}

#[test]
fn every_command_takes_any_depth() {
    let deep = "(".repeat(200_000) + "a" + &")?".repeat(200_000);
    for args in [
        &["to-regex"][..],
        &["explain"],
        &["show", "tree"],
        &["show", "infix"],
        &["show", "min", "--construction", "compact"],
        &["show", "min", "--construction", "sedgewick"],
    ] {
        let ran = piped(&[args, &["-f", "-"]].concat(), &deep);
        assert_eq!((ran.code, ran.out.is_empty()), (0, false), "{args:?}: {}", ran.err);
    }
}

#[test]
fn an_overlarge_file_is_refused() {
    let folder = Folder::new();
    std::fs::File::create(folder.path().join("big")).unwrap().set_len(33 << 20).unwrap();
    folder.run(&["show", "nfa", "-f", "big"], "").is(2, "", &["larger than 32 MiB"]);
}

#[test]
fn a_failed_run_leaves_the_old_file() {
    let folder = Folder::new().with("out.txt", "old");
    for pattern in ["(", EXPLOSIVE] {
        assert_ne!(
            folder.run(&["show", "min", pattern, "--max-memory", "1MiB", "-o", "out.txt"], "").code,
            0
        );
        assert_eq!(
            (folder.read("out.txt"), folder.path().read_dir().unwrap().count()),
            ("old".into(), 1)
        );
    }
    folder.run(&["to-regex", "a|a", "-o", "out.txt"], "").is(0, "", &[]);
    assert_eq!(folder.read("out.txt"), "a\n");
    folder.run(&["to-regex", "a", "-o", "no/such/file"], "").is(
        2,
        "",
        &["cannot write no/such/file"],
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    let mut child = folder.command(NERODE, &["show", "dfa", "(a|b)*a(a|b){13}"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 16]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    nerode(&["compare", "a", "a", "-o", "/dev/full"]).is(2, "", &["cannot write /dev/full"]);
    piped(&["judge", "-o", "/dev/full"], "a\na\n").is(2, "", &["cannot write /dev/full"]);
}

#[test]
fn a_verdict_outlasts_a_limit_in_another_region() {
    let pair = ["[ab]*(a[ab]{18}a|b[ab]{18}b)[ab]*|[ab]{0,38}|c", "[ab]*", "--max-memory", "1MiB"];
    let ran = nerode(&[&["compare"], &pair[..]].concat());
    assert!(ran.out.starts_with("not equal") && ran.err.contains("left unknown"), "{ran:?}");
    assert!(ran.out.contains("only left   \"c\"\nonly right  unknown\nboth        \"\""));
    assert_eq!(ran.code, 1);
    nerode(&[&["compare", "--json"], &pair[..]].concat()).is(3, "", &["--max-memory"]);
}
