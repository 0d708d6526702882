//! `nerode grade`.

use serde_json::{Value, json};

use crate::run::{Folder, Ran, fixture, piped};

fn report(ran: &Ran) -> Value {
    assert_eq!(ran.code, 0, "{}", ran.err);
    serde_json::from_str(&ran.out).unwrap()
}

fn column(ran: &Ran, list: &str, key: &str) -> Value {
    report(ran)[list].as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

fn sheet(text: &str, more: &[&str]) -> Ran {
    piped(&[&["grade", "a*", "-", "--format", "json"], more].concat(), text)
}

#[test]
fn each_answer_gets_a_verdict_and_witnesses() {
    let ran = sheet("id,answer\n007,(a*)*\n2,a+\n3,a*b?\n4,(\n5, \n6,a*|(b{999}){9999999}\n", &[]);
    assert_eq!(column(&ran, "submissions", "id"), json!(["007", "2", "3", "4", "5", "6"]));
    assert_eq!(
        column(&ran, "submissions", "verdict"),
        json!(["correct", "wrong", "wrong", "invalid", "blank", "limit"])
    );
    assert_eq!(
        column(&ran, "submissions", "wrongly_accepted"),
        json!([null, null, "b", null, null, null])
    );
    assert_eq!(
        column(&ran, "submissions", "wrongly_rejected"),
        json!([null, "", null, null, null, null])
    );
    insta::assert_snapshot!(ran.out);
}

#[test]
fn groups_go_by_language_and_not_by_witness() {
    let explosive = "[ab]*a[ab]{30}";
    let ran = sheet(
        &format!(
            "id,answer\n1,a+|b{{5}}\n2,{explosive}\n3,a+|b{{5}}|c{{6}}\n4,({explosive})|(?!)a\n5,b{{5}}|aa*\n6,(a|b)*a(a|b){{30}}\n"
        ),
        &[],
    );
    assert_eq!(column(&ran, "groups", "ids"), json!([["2", "4", "6"], ["1", "5"], ["3"]]));
}

#[test]
fn sheets_as_course_systems_write_them() {
    for text in [
        "id,answer\n007,\"a{0,}\"\n",
        "Homework 3, week 5\n\n;;\nName;ID;Answer\nX;007;a{0,}\n;;\n",
        "answer\tscore\tid\na{0,}\t1,5\t007\n",
        "id, answer\n007, \"a{0,}\"\n",
        "sep=;\nid;answer;\n007;a{0,};\nid;answer;\n",
    ] {
        let ran = sheet(text, &[]);
        assert_eq!(
            [column(&ran, "submissions", "id"), column(&ran, "submissions", "verdict")],
            [json!(["007"]), json!(["correct"])],
            "{text}"
        );
    }
    let renamed = sheet(
        "Student,Response 1\nx,a*\n",
        &["--id-column", "student", "--answer-column", "Response 1"],
    );
    assert_eq!(report(&renamed)["counts"]["correct"], 1);
}

#[test]
fn a_doubtful_sheet_is_never_misread_silently() {
    sheet("name,pattern\nx,a\n", &[]).is(2, "", &["name,pattern", "--id-column"]);
    sheet("id,answer\n1,a\n\n2,\"a\n3,a\n", &[]).is(2, "", &["<stdin>:4:1", "never closed"]);
    let ran = sheet("id,answer\n1,a{0,}\n1,a* \n", &[]);
    assert_eq!(column(&ran, "submissions", "verdict"), json!(["invalid", "correct"]));
    assert!(ran.err.contains("the id 1 is repeated") && ran.out.contains("What was read is `a*`"));
}

#[test]
fn no_student_is_lost_or_marked_on_half_an_answer() {
    sheet("id,answer\n1,\"a*\n2,a*\n3,\"a\"\n4,a\n", &[]).is(
        2,
        "",
        &["<stdin>:2:1", "never closed"],
    );
    for text in [
        "id,answer\n1,\"[^\"]*\"\n",
        "id,answer,,\n1,a{1,2},,\n",
        "id,answer,comment\n1,a{1,2}\n",
        "id,answer,note\n1,a*,b,\n",
        "id,answer\n1,a*,\n",
    ] {
        assert_eq!(
            column(&sheet(text, &[]), "submissions", "verdict"),
            json!(["invalid"]),
            "{text}"
        );
    }
    let fine = sheet("id,answer,comment\n1,\"a*|(?!)\"\"\",\"two\nlines\"\n2,a*|(?!)\",5\"\n", &[]);
    assert_eq!(
        (column(&fine, "submissions", "verdict"), fine.err.as_str()),
        (json!(["correct", "correct"]), "")
    );
    assert!(
        sheet("id,answer,answer\n1,a,b\n", &[]).err.contains("two columns are called `answer`")
    );
}

#[test]
fn a_teacher_s_slips_are_caught() {
    let folder = Folder::new().with("class.csv", fixture("class.csv"));
    assert!(folder.run(&["grade", "(1+0)*01", "class.csv"], "").err.contains("--syntax theory"));
    folder.run(&["grade", "a", "class.csv", "-o", "./class.csv"], "").is(
        2,
        "",
        &["would replace the input"],
    );
    folder.run(&["grade", "a", "class.csv", "-o", "marks.xlsx"], "").is(2, "", &[".csv"]);
    assert!(
        sheet("id,answer\n1,a*|c\n", &["--alphabet", "ab"])
            .out
            .contains("`c` is not in the alphabet")
    );
}

#[test]
fn no_cell_is_a_formula() {
    let ran =
        piped(&["grade", "a", "-", "--format", "csv"], "id,answer\n=1+1,=\n@x,-1\n -2,\\+\n007,\n");
    let rows: Vec<_> =
        csv::Reader::from_reader(ran.out.as_bytes()).records().map(Result::unwrap).collect();
    assert_eq!(rows.iter().map(|row| &row[0]).collect::<Vec<_>>(), ["'=1+1", "'@x", "' -2", "007"]);
    assert!(rows.iter().flatten().all(|cell| !cell.trim_start().starts_with(['=', '+', '-', '@'])));
    assert!(ran.err.starts_with("4 submissions"));
}

#[test]
fn a_folder_is_searched_and_one_broken_file_stops_nothing() {
    let jflap = fixture("ends-in-01.jff");
    let folder = (Folder::new()
        .with("in/b/x.jff", &jflap)
        .with("in/a.txt", "[01]*01")
        .with("in/.DS_Store", "\0"))
    .with("in/c.jff", jflap.replace(">fa<", ">pda<"))
    .with("in/d.pdf", b"%PDF\xff\0")
    .with("in/e.txt", "");
    let ran = folder.run(&["grade", "-f", "in/b/x.jff", "in", "--format", "json"], "");
    assert_eq!(
        column(&ran, "submissions", "id"),
        json!(["a.txt", "b/x.jff", "c.jff", "d.pdf", "e.txt"])
    );
    assert_eq!(
        column(&ran, "submissions", "verdict"),
        json!(["correct", "correct", "invalid", "invalid", "blank"])
    );
}

#[test]
fn a_form_can_be_required() {
    let (even, last) = (
        fixture("even-b.json"),
        r#""to": "even"}
  ]"#,
    );
    let with = |states: &str, edges: &str| {
        even.replace("\"odd\"]", &format!("\"odd\"{states}]"))
            .replace(last, &format!("\"to\": \"even\"}}{edges}]"))
    };
    let folder = (Folder::new().with("in/1.json", &even).with("in/2.txt", "(a|ba*b)*"))
        .with("in/3.json", with(r#", "trap""#, r#", {"from": "odd", "on": "c", "to": "trap"}"#))
        .with("in/4.json", with(r#", "unused""#, ""))
        .with("in/5.json", with(r#", "trap""#, r#", {"from": "odd", "on": "a", "to": "trap"}"#));
    let grade =
        |form| folder.run(&["grade", "(a|ba*b)*", "in", "--require", form, "--format", "json"], "");
    assert_eq!(
        column(&grade("dfa"), "submissions", "verdict"),
        json!(["correct", "wrong", "correct", "correct", "wrong"])
    );
    assert_eq!(
        column(&grade("minimal"), "submissions", "verdict"),
        json!(["correct", "wrong", "correct", "wrong", "wrong"])
    );
    assert!(
        ["it has 3 states, and 2 would do", "state odd has more than one edge"]
            .iter()
            .all(|it| grade("minimal").out.contains(it))
    );
}
