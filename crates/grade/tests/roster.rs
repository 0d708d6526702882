//! The teacher's export, filled.

use nerode::text::Decoding;
use nerode::{Budget, Options};
use nerode_grade::{Answer, Assignment, Filled, Gradebook, Handins, Roster};

/// Each file is its path, `=` and its text. A right answer is `a`, and worth 3 points.
fn fill(export: &[u8], into: Option<&str>, files: &[&str]) -> Result<Filled, String> {
    let (budget, text) =
        (Budget::default(), "[[question]]\nname = 'q1'\nreference = 'a'\npoints = 3");
    let assignment =
        Assignment::read("hw", text, &Options::default(), |_| unreachable!(), budget).unwrap();
    let (paths, texts): (Vec<_>, Vec<_>) =
        files.iter().map(|it| it.split_once('=').unwrap()).unzip();
    let handins = Handins::of_files(&assignment, &paths);
    let mut book = Gradebook::new(&assignment, &handins, budget);
    for (_, answer) in handins.answers() {
        let &Answer::File(index) = answer else { unreachable!() };
        book.add(assignment.tasks()[0].question().assess("answer", texts[index], budget));
    }
    let roster = Roster::read("export.csv", export, into, Decoding::Unicode, budget);
    Ok(roster.map_err(|it| it.to_string())?.fill(&book))
}

fn filled(export: &str, into: Option<&str>, files: &[&str]) -> String {
    let filled = fill(export.as_bytes(), into, files).unwrap();
    String::from_utf8(filled.bytes).unwrap()
        + &String::from_iter(filled.warnings.iter().map(|it| it.message.clone() + "\n"))
}

const CANVAS: &str = "\
Student,ID,SIS Login ID,Section,HW 3 (77),HW 3 bonus (78),HW 3 Current Score
,,,,Manual Posting,,
    Points Possible,,,,10.00,1.00,(read only)
\"A, Ann\",1001,ann,1,@,,0
\"B, Bo\",1002,bo,1,#,1.00,0
\"C, Cy\",1003,cy,1,4.00,,0
\"D, Di\",501,di,1,,,0
\"E, Ed\",1005,ed,1,EX,,0
";

#[test]
fn the_points_possible_are_found_after_a_spreadsheet_moved_them() {
    let export = "ID,Student,HW 3 (77)\n,Points\u{a0}Possible,10.00\n1001,Ann,";
    let result = fill(export.as_bytes(), Some("hw 3"), &["a_1001_501_q1.txt=a"]).unwrap();
    assert_eq!(String::from_utf8(result.bytes).unwrap(), format!("{export}10.00"));
}

#[test]
fn canvas_gets_scaled_totals_and_keeps_the_cells_that_we_cannot_fill() {
    let files = [
        "a_1001_501_q1.txt=a",
        "b_1002_502_q1.txt=aa",
        "c_1003_503_q1.txt=(a",
        "e_1005_504_q1.txt=a",
    ];
    let export = CANVAS.replace('@', "").replace('#', "2.00");
    let result = fill(export.as_bytes(), Some("hw 3"), &files).unwrap();
    assert_eq!(
        String::from_utf8(result.bytes).unwrap(),
        CANVAS.replace('@', "10.00").replace('#', "0.00")
    );
    let summary = "\
`HW 3 (77)` is filled in 2 of 5 rows, out of 10.00
  with another mark than before: 1 row
  left for review: C, Cy (1003)
  handed in nothing: D, Di (501)
  excused: E, Ed (1005)
";
    assert_eq!(result.summary, summary);
}

#[test]
fn every_other_byte_stays() {
    let files = ["x_7_assignsubmission_file/q1.txt=a"];
    let moodle = "Identifier,Full name,Grade,Maximum Grade,Last modified (grade),Feedback comments\r\n\
                  \"Participant 7\",\"Jörg \"\"J\"\"\",\"@\",\"5,00\",-,\"=two\r\nlines\"\r\n\r\n";
    let encodings: [fn(&str) -> Vec<u8>; 6] = [
        |it| it.into(),
        |it| format!("\u{feff}{}", it.trim_end()).into(),
        |it| it.replace("\r\n", "\r").into(),
        |it| it.chars().map(|c| c as u8).collect(),
        |it| format!("\u{feff}{it}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |it| it.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        let result = fill(&encode(&moodle.replace('@', "")), None, &files).unwrap();
        assert_eq!(result.bytes, encode(&moodle.replace('@', "5,00")));
    }
    assert_eq!(
        filled("Class 3b\nid;name;hw\n7.0;A,B;1,5\n8;C\n", None, &["7/q1=a", "8/q1=a"]),
        "Class 3b\nid;name;hw\n7.0;A,B;3,00\n8;C;3,00\n"
    );
    assert_eq!(
        filled("login\tname\n7\tA\n8\tB", Some("HW"), &["7/q1=a"]),
        "login\tname\tHW\n7\tA\t3.00\n8\tB\t"
    );
    assert_eq!(
        filled(
            "Username,HW [Total Pts: 6 Score] |12\n7,\n",
            None,
            &["HW_7_attempt_2026-10-05-09-00-00_q1.txt=a"]
        ),
        "Username,HW [Total Pts: 6 Score] |12\n7,6.00\n"
    );
}

#[test]
fn a_submission_is_placed_by_a_whole_token_and_never_guessed() {
    let export =
        "id,login,email,hw\n1001,ann,ann@x.edu,\n1002,ann.lee,lee@x.edu,\n3,bo,bo@x.edu,\n";
    let marks = |files: &[&str]| {
        let text = filled(export, None, files);
        Vec::from_iter(text.lines().skip(1).map(|line| line.rsplit(".edu,").next().unwrap()))
            .join("|")
    };
    assert_eq!(marks(&["Ann.Lee hw/q1=a", "Bo@X.edu/q1=aa"]), "|3.00|0.00");
    assert_eq!(marks(&["1001/hw_3_q1=a", "1002/q1=aa"]), "3.00|0.00|");
    for (files, said) in [
        (["11001/q1=a", "joanna/q1=a"], "of 11001 fits no row"),
        (["ann.b@x.edu/q1=a", "b.ann@x.edu/q1=a"], "of b.ann@x.edu fits no row"),
        (["x_77_1001_q1=a", "y_78_1002_hw_3_q1=a"], "of 77 fits no row"),
        (["1001_1002/q1=a", "1001/q1=a"], "of 1001_1002 fits 1001 and 1002"),
        (["1001/q1=a", "ann/q1=aa"], "of 1001 and ann both fit 1001"),
    ] {
        assert!(
            marks(&files).starts_with("|||") && marks(&files).contains(said),
            "{}",
            marks(&files)
        );
    }
}

#[test]
fn an_export_that_cannot_be_filled_says_why() {
    for (export, into, said) in [
        (CANVAS, None, "any of `HW 3 (77)` and `HW 3 bonus (78)`"),
        (CANVAS, Some("HW"), "could be any of"),
        (CANVAS, Some("HW 4"), "no column for marks"),
        (CANVAS, Some("HW 3 Current Score"), "no column for marks"),
        ("id,hw\n7,\n", Some("id"), "no column for marks"),
        ("id,name\n7,A\n", None, "no column is for marks"),
        ("who,hw\n7,\n", None, "who the students are"),
        ("id,hw\n7,\"\n8,\n", None, "export.csv:2:1: a quote opens"),
        ("id,name,hw\n7,A,B,1\n", None, "more cells"),
        (
            "Identifier,Grade,Scale,Last modified (grade)\nParticipant 7,,\"no\nyes\",-\n",
            None,
            "scale",
        ),
        ("PK\x03\x04", None, "workbook"),
    ] {
        let error = fill(export.as_bytes(), into, &[]).unwrap_err();
        assert!(error.contains(said), "{error}");
    }
}
