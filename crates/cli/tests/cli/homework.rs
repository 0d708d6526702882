//! `nerode grade --assignment`, and the downloads that both forms of `grade` take.

use std::io::{Cursor, Write};

use nerode::Budget;
use nerode_grade::{Archive, Sheet, Workbook};
use serde_json::{Value, json};
use zip::write::SimpleFileOptions;

use crate::run::{Folder, NERODE, Ran, fixture, piped, root};

const ONE: &str = "[[question]]\nname = 'q1'\nreference = 'a*'\npoints = 2.5\npartial = true\n";

fn download(name: &str) -> Vec<u8> {
    std::fs::read(root().join("fixtures/homework").join(name)).unwrap()
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in files {
        zip.start_file(*path, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn grade(folder: &Folder, submissions: &str, more: &[&str]) -> Ran {
    folder.run(&[&["grade", "--assignment", "hw.toml", submissions], more].concat(), "")
}

fn parsed(ran: &Ran) -> Value {
    assert_eq!(ran.code, 0, "{}", ran.err);
    serde_json::from_str(&ran.out).unwrap()
}

#[test]
fn the_manual_s_autograder_writes_gradescope_s_results() {
    let folder = (Folder::new().with("source/homework.toml", fixture("homework/homework.toml")))
        .with("source/even-ones.txt", fixture("homework/even-ones.txt"))
        .with("submission/hw3/my_q1.txt", "(0+1)*01")
        .with("submission/q2.txt", "0*")
        .with("results/stdout", "");
    std::os::unix::fs::symlink(NERODE, folder.path().join("source/nerode")).unwrap();
    let script = root().join("fixtures/homework/run_autograder");
    assert!(
        folder
            .command("sh", &[script.to_str().unwrap()])
            .env("AUTOGRADER", folder.path())
            .status()
            .unwrap()
            .success()
    );
    let results: Value = serde_json::from_str(&folder.read("results/results.json")).unwrap();
    assert_eq!(results["score"], 4.0);
    let expected =
        json!({"name": "q3", "score": 0.0, "max_score": 3.0, "output": "No answer was given."});
    assert_eq!(results["tests"][2], expected);
}

#[test]
fn a_results_file_is_for_one_student() {
    let folder = Folder::new()
        .with("hw.toml", ONE)
        .with("class/7/q1.txt", "a+")
        .with("class/8/q1.txt", "a*")
        .with("none/.keep", "");
    let results = parsed(&grade(&folder, "class/7", &["--format", "prairielearn"]));
    assert_eq!((&results["gradable"], &results["score"]), (&json!(true), &json!(0.668)));
    assert_eq!(
        (&results["tests"][0]["points"], &results["tests"][0]["max_points"]),
        (&json!(1.67), &json!(2.5))
    );
    assert_eq!(parsed(&grade(&folder, "none", &["--format", "gradescope"]))["score"], 0.0);
    // A student's two folders hold rivals, and only the teacher can choose.
    let results = parsed(&grade(&folder, "class", &["--format", "gradescope"]));
    assert_eq!((results["tests"][0].get("score"), &results["score"]), (None, &json!(0.0)));
}

#[test]
fn a_slip_costs_no_attempt_in_prairielearn_and_buys_no_feedback() {
    let two = format!("{ONE}{}", ONE.replace("q1", "q2"));
    let folder =
        Folder::new().with("hw.toml", two).with("in/q1.txt", "a+").with("in/q2.txt", "(a*");
    let results = parsed(&grade(&folder, "in", &["--format", "prairielearn"]));
    assert_eq!(
        (&results["gradable"], results["tests"].as_array().unwrap().len()),
        (&json!(false), 1)
    );
    assert_eq!(results["format_errors"], "q2: At character 1: this `(` is never closed.");
}

#[test]
fn an_export_is_filled_and_never_replaced() {
    let folder = (Folder::new()
        .with("hw.toml", ONE)
        .with("export.csv", b"email,name,hw\r\na@x,J\xf6rg,\r\n"))
    .with("s.csv", "id,email,q1\n7,A@x,a*\n8,b@x,a*\n");
    let ran = grade(&folder, "s.csv", &["--gradebook", "export.csv", "-o", "up.csv"]);
    ran.is(0, "", &["8 fits no row", "filled in 1 of 1 row"]);
    assert_eq!(
        std::fs::read(folder.path().join("up.csv")).unwrap(),
        b"email,name,hw\r\na@x,J\xf6rg,2.50\r\n"
    );
    grade(&folder, "s.csv", &["--gradebook", "export.csv", "-o", "export.csv"]).is(
        2,
        "",
        &["would replace"],
    );
}

#[test]
fn a_limit_is_left_for_the_teacher() {
    let folder = Folder::new().with("hw.toml", ONE).with("in/7/q1.txt", "a*|(b{999}){9999999}");
    let ran = grade(&folder, "in", &["--format", "csv"]);
    assert!(ran.out.contains("\n7,,,") && ran.err.contains("q1 of 7 reached a limit"), "{ran:?}");
    assert_eq!(
        parsed(&grade(&folder, "in", &["--format", "json"]))["students"][0]["total"],
        Value::Null
    );
    assert_eq!(parsed(&grade(&folder, "in", &["--format", "prairielearn"]))["gradable"], false);
    assert_eq!(
        parsed(&grade(&folder, "in", &["--format", "gradescope"]))["tests"][0].get("score"),
        None
    );
}

#[test]
fn students_text_stays_text_in_the_gradebook_and_the_page() {
    let sheet = "id,q1\n=1+1,a*\nJörg,<script>\n<b>,a*|b{99}\n";
    let folder = Folder::new().with("hw.toml", ONE).with("s.csv", sheet);
    let csv = grade(&folder, "s.csv", &["--format", "csv"]).out;
    assert!(csv.starts_with("\u{feff}id,q1,total,feedback\n'=1+1,2.50,2.50,\nJörg,0.00,"), "{csv}");
    assert!(csv.contains("\n<b>,2.49,2.49,"));
    grade(&folder, "s.csv", &["-o", "page.html"]).is(0, "", &[]);
    let page = folder.read("page.html");
    assert!(!page.contains("<script") && !page.contains("<b>") && page.contains("&lt;script&gt;"));
    assert_eq!(page.matches("<svg").count(), 2);
    grade(&folder, "s.csv", &["-o", "hw.toml"]).is(2, "", &["would replace the input"]);
}

#[test]
fn one_question_takes_the_same_downloads() {
    let rows = |file, more: &[&str]| {
        let args =
            [&["grade", "--syntax", "theory", "(ε+1)(01)*(ε+0)", "-", "--format", "csv"], more]
                .concat();
        let csv = piped(&args, download(file)).out;
        Vec::from_iter(
            csv.lines().skip(1).map(|line| Vec::from_iter(line.split(',').take(2)).join(" ")),
        )
    };
    assert!(rows("canvas.zip", &[]).contains(&"1001 correct".into()));
    let expected =
        ["2001@example.edu wrong", "2001@example.edu correct", "2002@example.edu invalid"];
    assert_eq!(rows("moodle.xlsx", &["--answer-column", "7"]), expected);
    assert_eq!(
        rows("moodle.xlsx", &["--answer-column", "Response 2"])[2],
        "2002@example.edu blank"
    );
}

#[test]
fn a_bad_zip_file_stops_no_more_than_it_must() {
    let huge = vec![b'a'; 33 << 20];
    let files = [
        ("../7/q1.txt", &b"a*"[..]),
        ("8\\q1.txt", b"a*"),
        ("9/q1.txt", &huge),
        ("__MACOSX/8/._q1.txt", b"\0"),
    ];
    let whole = zipped(&files);
    let mut twice = zipped(&[("7/q1.txt", b"a"), ("8/q1.txt", b"b")]);
    let places: Vec<_> = (0..twice.len()).filter(|&at| twice[at..].starts_with(b"8/q1")).collect();
    places.into_iter().for_each(|at| twice[at] = b'7');
    let strings = br#"<sst uniqueCount="999999999999999"/>"#;
    let folder =
        (Folder::new().with("hw.toml", ONE).with("cut.zip", &whole[..99]).with("all.zip", whole))
            .with("twice.zip", twice)
            .with(
                "lie.xlsx",
                zipped(&[("xl/workbook.xml", b"<workbook/>"), ("xl/sharedStrings.xml", strings)]),
            )
            .with("essay.docx", zipped(&[("[Content_Types].xml", b"")]));

    let students = &parsed(&grade(&folder, "all.zip", &["--format", "json"]))["students"];
    assert_eq!([0, 1, 2].map(|it| students[it]["total"].as_f64().unwrap()), [2.5, 2.5, 0.0]);
    assert!(
        students[2].to_string().contains("larger than 32 MiB")
            && !folder.path().join("../7").exists()
    );
    for (file, said) in [
        ("cut.zip", "cut short"),
        ("twice.zip", "same path"),
        ("lie.xlsx", "claims"),
        ("essay.docx", "no XLSX"),
    ] {
        grade(&folder, file, &[]).is(2, "", &[said]);
    }
}

#[test]
fn a_cell_past_every_column_is_an_error() {
    let kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |what: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="s" Type="{kind}/{what}" Target="{target}"/></Relationships>"#
        )
    };
    let sheet = |place: &str| {
        let cell = |at: &str, text: &str| format!(r#"<c r="{at}" t="str"><v>{text}</v></c>"#);
        let cells = [cell("A1", "id"), cell(place, "answer")].concat();
        let bytes = zipped(&[
            ("_rels/.rels", link("officeDocument", "xl/workbook.xml").as_bytes()),
            ("xl/workbook.xml", br#"<workbook><sheet name="s" r:id="s"/></workbook>"#),
            ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/s.xml").as_bytes()),
            (
                "xl/worksheets/s.xml",
                format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>")
                    .as_bytes(),
            ),
        ]);
        let archive = Archive::open("s.xlsx", bytes, Budget::default())?;
        Sheet::of("s.xlsx", Workbook::Xlsx(&archive), ["id", "answer"], Budget::default())
    };
    sheet("B1").unwrap();
    sheet("ZZZZZZZZ1").unwrap_err();
}

#[test]
fn a_released_assignment_gives_the_same_points() {
    let homework = root().join("fixtures/released/a6ec0b3/homework");
    let path = |name: &str| homework.join(name).to_str().unwrap().to_owned();
    let without_feedback = |csv: &str| {
        Vec::from_iter(csv.lines().map(|it| Vec::from_iter(it.split(',').take(5)).join(",")))
    };
    for (submissions, points) in [("sheet.csv", "sheet.points.csv"), ("files", "files.points.csv")]
    {
        let (assignment, submissions) = (path("assignment.toml"), path(submissions));
        let ran =
            piped(&["grade", "--assignment", &assignment, &submissions, "--format", "csv"], "");
        let expected = std::fs::read_to_string(path(points)).unwrap();
        assert_eq!(
            without_feedback(&ran.out),
            without_feedback(expected.trim_start_matches('\u{feff}')),
            "{}",
            ran.err
        );
    }
}
