//! What a student asks: `strings`, `combine`, and the stages of an automaton of their own.

use crate::run::{Folder, fixture, nerode};

/// `even` and `again` are one state, and the edge on `b` from `odd` is left out.
const MINE: &str = "  a  b\n->*even  odd  again\nodd  even  -\n*again  odd  even\nunused  -  -\n";

#[test]
fn strings_are_listed_counted_and_drawn() {
    nerode(&["strings", "a?|\n"]).is(0, "\"\"\n\"\\n\"\n\"a\"\n", &[]);
    nerode(&["strings", "--length", "2-3", "--first", "2", "a*b"]).is(0, "\"ab\"\n\"aab\"\n", &[]);
    nerode(&["strings", "--count", "3", "--alphabet", "abc", ".*"]).is(0, "27\n", &[]);
    nerode(&["strings", "--random", "2", "--length", "3", "(aa)*"]).is(
        0,
        "",
        &["no string of that length"],
    );
    let drawn = |seed| nerode(&["strings", "--random", "5", "--seed", seed, "[a-z]{9}"]).out;
    assert!(
        drawn("1") == drawn("1") && drawn("1") != drawn("2") && drawn("1").lines().count() == 5
    );
    nerode(&["strings", "--count", "3", "--first", "2", "a"]).is(2, "", &["cannot be used with"]);
}

#[test]
fn each_combination_reads_back_as_its_language() {
    for (operation, operands, expected) in [
        ("union", &["a+", "ab"][..], "a+|ab"),
        ("intersection", &["a+", "(aa)*"], "(aa)+"),
        ("difference", &["a*", "aa+"], "a?"),
        ("xor", &["a|b", "b|c"], "a|c"),
        ("concat", &["a*", "b"], "a*b"),
        ("star", &["a*b"], "(a*b)*"),
        ("complement", &["a*"], ".*[bc].*"),
        ("reverse", &["ab*"], "b*a"),
    ] {
        let built = nerode(&[&["combine", "--alphabet", "abc", operation], operands].concat());
        let compared =
            Folder::new().run(&["compare", "--alphabet", "abc", "-f", "-", expected], &built.out);
        assert_eq!((compared.code, &*built.err, &*compared.err), (0, "", ""), "{operation}");
    }
    assert!(nerode(&["combine", "complement", "a"]).err.contains("--alphabet"));
    nerode(&["combine", "star", "a", "b"]).is(2, "", &["combine star A`"]);
}

#[test]
fn a_student_s_names_last() {
    let folder = Folder::new().with("mine.txt", MINE).with("guess.jff", fixture("ends-in-01.jff"));
    let shown = |args: &str| folder.run(&Vec::from_iter(args.split(' ')), "").out;
    insta::assert_snapshot!(
        [
            "show min --steps -f mine.txt",
            "show dfa --steps -f guess.jff",
            "combine xor -f mine.txt a*"
        ]
        .map(shown)
        .join("\n")
    );
    assert!(shown("show min -f mine.txt --format svg").contains(">odd</text>"));
}

#[test]
fn explain_starts_from_the_automaton_as_given() {
    let folder =
        (Folder::new().with("mine.txt", MINE).with("guess.jff", fixture("ends-in-01.jff")))
            .with("least.json", fixture("even-b.json"));
    let page = |file, other| folder.run(&["explain", "-f", file, other], "").out;
    let stages =
        |page: &str| ["nfa", "dfa", "min"].map(|it| page.contains(&format!("id=\"left-{it}\"")));

    let (mine, guess, least) =
        (page("mine.txt", "(aa|b)*b?|ba"), page("guess.jff", "1"), page("least.json", "a"));
    assert_eq!(
        [&mine, &guess, &least].map(|it| stages(it)),
        [[false, true, true], [true, true, false], [false, true, false]]
    );
    assert!(
        mine.contains("Read as a DFA with 4 states")
            && mine.contains("&quot;ba&quot; ends in odd: rejected.")
    );
    assert!(
        guess.contains("Read as an NFA")
            && guess.contains("ends in q0: rejected, as on every other path.")
    );
    assert!(least.contains("This DFA is minimal."));
}

#[test]
fn another_tool_s_command_leads_to_ours() {
    nerode(&["equiv", "a", "b"]).is(2, "", &["nerode compare A B"]);
    nerode(&["minimize", "a"]).is(2, "", &["nerode show min A"]);
    nerode(&["complement", "a"]).is(2, "", &["nerode combine complement"]);
    nerode(&["match", "(0+1)*01", "01"]).is(0, "accept \"01\"\n", &["--syntax theory"]);
}

#[test]
fn jflap_has_the_picture_s_layout() {
    let file = nerode(&["show", "min", "(a|b)*abb", "--format", "jff"]).out;
    let heights: Vec<_> = file.lines().filter(|line| line.contains("<y>")).collect();
    assert!(heights.len() == 4 && heights.iter().all(|it| *it == heights[0]));
    assert_eq!(file.matches("<controlx>").count(), 4);
}
