//! Assignments: their file, whose answer a path or a row is, and what students are told.

use nerode::{Budget, Error, Language, Options, Syntax};
use nerode_grade::{Answer, Assignment, Gradebook, Handins, Question, Verdict, Workbook};

const TWO: &str =
    "[[question]]\nname = 'q1'\nreference = 'a'\n[[question]]\nname = 'q2'\nreference = 'b'\n";

fn read(text: &str) -> Result<Assignment, Error> {
    let load = |name: &str| Ok(if name == "bad.txt" { "\n(a" } else { "a" }.into());
    Assignment::read("hw.toml", text, &Options::default(), load, Budget::default())
}

/// The gradebook's rows without their decimals, and then the notes.
fn graded(assignment: &Assignment, handins: &Handins, texts: &[&str]) -> String {
    let mut book = Gradebook::new(assignment, handins, Budget::default());
    for (task, answer) in handins.answers() {
        let text = match answer {
            Answer::Text(text) => text,
            Answer::File(index) => texts[*index],
        };
        book.add(assignment.tasks()[task].question().assess("answer", text, Budget::default()));
    }
    let rows = book.table().rows().map(|row| row.join(" ").replace(".00", "")).collect::<Vec<_>>();
    rows.into_iter()
        .chain(handins.notes().iter().chain(&book.notes()).map(|note| note.to_string()))
        .collect::<Vec<_>>()
        .join("\n")
}

/// Each file is its path, `=` and its text.
fn of_files(assignment: &str, files: &[&str]) -> String {
    let (paths, texts): (Vec<_>, Vec<_>) =
        files.iter().map(|it| it.split_once('=').unwrap_or((it, ""))).unzip();
    let assignment = read(assignment).unwrap();
    let handins = Handins::of_texts(&assignment, &paths, false, &|it| Some(texts[it].into()));
    graded(&assignment, &handins, &texts)
}

fn of_sheet(assignment: &str, csv: &str) -> String {
    let assignment = read(assignment).unwrap();
    match Handins::of_sheet(&assignment, "s.csv", Workbook::Csv(csv), Budget::default()) {
        Ok(handins) => graded(&assignment, &handins, &[]),
        Err(error) => error.to_string(),
    }
}

#[test]
fn ids_come_from_the_paths_without_any_setting() {
    for files in [
        &["faq1x_7_100_Q1.txt=a", "y_LATE_8_101_q2.txt=b"][..],
        &["all/", "all/x_y_7_100_hw_3_q1.txt=a", "all/müller_8_101_q2 (1).txt=b"],
        &["A B_7_assignsubmission_file/q1.txt=a", "C_8_assignsubmission_file_/more/q2.txt=b"],
        &["A B_7_assignsubmission_file_q1.txt=a", "C_8_assignsubmission_file_q2.txt=b"],
        &["7/", "7/hw_3_1_q1.txt=a", "8/", "8/hw_3_2_q2.txt=b"],
        &["hw/7/q1.txt=a", "hw/8/hw3/q2.txt=b"],
        &["q1/", "q1/7.txt=a", "Q2/", "Q2/8.txt=b"],
        &["7/q1/answer.txt=a", "C_8_assignsubmission_file/hw/q2/answer.txt=b"],
        &["7_q1.txt=a", "8-Q2-1.txt=b"],
        &["hw/7_q1.txt=a", "hw/q2 8.txt=b"],
    ] {
        assert_eq!(of_files(TWO, files), "7 1 0 1\n8 0 1 1", "{files:?}");
    }
    assert_eq!(of_files(TWO, &["7/q1.txt=a", "7/q2.txt=b"]), "7 1 1 2");
    assert_eq!(of_files(TWO, &["7/", "8/", "8/q1.txt=a"]), "7 0 0 0\n8 1 0 1");
    assert_eq!(
        of_files(TWO, &["x_2026_01_q1.txt=a", "y_2026_01_q1.txt=b"]),
        "x_2026_01 1 0 1\ny_2026_01 0 0 0"
    );
    let stated = format!("student = 'no(\\d+)'\n{TWO}");
    assert_eq!(
        of_files(&stated, &["x/no7-q1.txt=a", "y/q2.txt=b"]),
        "7 1 0 1\ny/q2.txt: not marked: its path does not say whose it is"
    );
}

#[test]
fn one_student_is_one_row_on_each_site() {
    for files in [
        &["lee_ann7_question_701_9_q1.txt=a", "lee_ann7_question_702_10_q2.txt=b"][..],
        &[
            "HW_3_7_attempt_2026-10-05-10-00-00_q1.txt=a",
            "HW_3_7_attempt_2026-10-05-09-00-00_q1.txt=c",
            "HW_3_7_attempt_2026-10-05-09-00-00_q2.txt=b",
            "HW_3_7_attempt_2026-10-05-09-00-00.txt=Name: A\nSubmission Field:\nThere is no student submission text data.\n\nComments:\n",
        ],
        &[
            "HW_7_attempt_2026-10-05-09-00-00.txt=Name: A\nSubmission Field:\n<p>1. a</p><p>2. b</p>\n\nComments:\nnone",
        ],
        &[
            "7-80551 - Ann Lee - Oct 5, 2026 105 PM/q1.txt=a",
            "7-80551 - Ann Lee - Oct 5, 2026 1105 AM/q1.txt=c",
            "7-80551 - Ann Lee - Sep 30, 2026 1107 PM - q2.txt=b",
            "index.html",
        ],
        &["ann_7_text.html=<html><body><h1>HW 1</h1><p>q1: a</p><p>q2: b</p></body></html>"],
    ] {
        assert_eq!(of_files(TWO, files), "7 1 1 2", "{files:?}");
    }
    let users = [
        "HW_a_b_attempt_2026-10-05-09-00-00_q1.txt=a",
        "HW_c_b_attempt_2026-10-05-09-00-00_q2.txt=b",
    ];
    assert_eq!(of_files(TWO, &users), "a_b 1 0 1\nc_b 0 1 1");
    for (sheet, expected) in [
        (
            "ID,Start time,Completion time,Email,q1,q2\n2,,,a@x,a,b\n1,,,A@x,c,c\n3,,,anonymous,a,c\n",
            "a@x 1 1 2\n3 1 0 1",
        ),
        (
            "Email Address,q1: one?,q1: one? [Score],q2 two,q2 two [Feedback]\nA@x,a,0 / 1,b,\n",
            "A@x 1 1 2",
        ),
        ("id,attempt,q1,q2\n7,1,c,c\n7.0,2,a,b\nTotal,,2,2\n", "7 1 1 2"),
        ("Surname,Email address,q1,q2\nTotal,t@x,a,b\nOverall average,,,\n", "t@x 1 1 2"),
    ] {
        assert_eq!(of_sheet(TWO, sheet), expected);
    }
}

#[test]
fn ids_that_may_join_or_split_students_get_a_warning() {
    for (files, said) in [
        (
            ["cs_301_7_q1.txt=a", "cs_301_8_q1.txt=b", "cs_301_8_q2.txt=b"],
            "both taken for the student `301`",
        ),
        (["A/7/q1.txt=a", "A/8/q2.txt=b", "B/9/q1.txt=a"], "both taken for the student `A`"),
        (["7_q1_v2.txt=a", "7_q2.txt=b", "8_q1.txt=a"], "`7` and `7__v2` are taken for two"),
        (["q1/7.txt=a", "q1/7 (1).txt=b", "q2/7.txt=a"], "`7` and `7 (1)` are taken for two"),
    ] {
        assert!(of_files(TWO, &files).contains(said), "{files:?}");
    }
    assert!(of_files(TWO, &["7/q1.txt=a", "7/q1_q2.txt=b"]).starts_with("7 1 0 1\n7/"));
}

#[test]
fn with_one_question_the_file_with_its_name_wins() {
    let one = "[[question]]\nname = 'q1'\nreference = 'a'";
    assert!(of_files(one, &["x_7_1_q1.txt=a", "x_7_2_tests.txt=aa"]).starts_with("7 1 1\n"));
    assert!(of_files(one, &["x_7_1_mine.txt=a", "x_7_2_tests.txt=aa"]).starts_with("7 ? ?\n"));
}

#[test]
fn no_file_is_dropped_in_silence() {
    let files = ["7/q1.txt=a", "7/q1.pdf", "7/q10.txt=b", "7/q1+q2.txt=b", "readme.txt"];
    let expected = "\
7 1 0 1
readme.txt: not marked: its path does not say whose it is
7/q1+q2.txt: not marked: its name fits q1 and q2
7/q1.pdf: not marked: another file answers q1
7/q10.txt: not marked: its name fits no question";
    assert_eq!(of_files(TWO, &files), expected);
    assert!(of_files(TWO, &["A_7_assignsubmission_file"]).ends_with("fits no question"));
}

#[test]
fn attempts_count_once_by_the_rule() {
    let canvas = "name,id,attempt,11: first?,1.0,12: second?,1.0\nx,7,3,c,0,c,0\nx,7,2,c,0,b,0\nx,7,1,a,0,c,0\nx,7,4,-,0,,0\n";
    let columns = TWO.replace("'a'", "'a'\ncolumn = '11'").replace("'b'", "'b'\ncolumn = 6");
    for (rule, expected) in [("last", "7 0 0 0"), ("first", "7 1 0 1"), ("best", "7 1 1 2")] {
        assert_eq!(of_sheet(&format!("attempts = '{rule}'\n{columns}"), canvas), expected);
        let uploads = [
            "7/q1-2.txt=c",
            "7/q1.txt=a",
            "7/q1-10.txt=c",
            "7/q2-10.txt=c",
            "7/q2-2.txt=b",
            "7/q2.txt=c",
        ];
        assert_eq!(of_files(&format!("attempts = '{rule}'\n{TWO}"), &uploads), expected);
    }
}

#[test]
fn a_side_file_never_takes_the_answers_place() {
    for side in [
        "q1.txt~=b",
        "q1.txt.bak=b",
        "q1_notes.md=see attached",
        "q1.md=(",
        "z/q1.txt=",
        "q1_z.txt=(a)",
    ] {
        let (side, name) = (format!("7/{side}"), side.split('=').next().unwrap());
        let graded = of_files(TWO, &["6/", "7/q1.txt=a", &side]);
        let (row, note) = graded.rsplit_once('\n').unwrap();
        assert_eq!(row, "6 0 0 0\n7 1 0 1", "{side}");
        assert!(note.contains(name) && note.contains("not marked"), "{note}");
    }
    let canvas = of_files(
        TWO,
        &["x_7_1_q1_try.txt=b", "x_7_2_q1.txt=a", "x_7_3_._q1.txt=b", "x_7_4_q1.md=why not"],
    );
    assert_eq!((canvas.lines().next(), canvas.lines().count()), (Some("7 1 0 1"), 4));
    for files in [["x_7_1_q1.re=a", "x_7_2_q1.txt=why not"], ["7/q1.re=b", "7/q1-1.txt=a"]] {
        assert!(of_files(TWO, &files).starts_with("7 1 0 1\n"), "{files:?}");
    }
}

#[test]
fn answers_in_no_order_are_left_for_the_teacher() {
    for files in [["7/q1_v10.txt=a", "7/q1_v9.txt=b", "8/"], ["7/x/q1.txt=a", "7/y/q1.txt=b", "8/"]]
    {
        let graded = of_files(TWO, &files);
        assert!(graded.starts_with("7 ? 0 ?\n8 0 0 0\n7/"), "{graded}");
        assert!(graded.contains("answer q1 differently, so it is left unmarked"));
        assert!(of_files(&format!("attempts = 'best'\n{TWO}"), &files).starts_with("7 1 0 1\n"));
    }
}

#[test]
fn rows_are_ordered_by_their_time_or_else_with_a_warning() {
    for [later, earlier] in [
        ["2 May 2026  1:05 PM", "2 May 2026  11:30 AM"],
        ["1 May 2026  09:00", "30 April 2026  23:00"],
        ["2026-05-02 10:00:00", "2026-05-02 09:59"],
        ["May 2 2026  1:05 PM", "May 2 2026  11:30 AM"],
        ["46144.5", "46144.25"],
    ] {
        let rows = format!(
            "7,Finished,{later},a,b\n7,Finished,{earlier},c,c\n7,In progress,1 June 2026,c,-\n"
        );
        assert_eq!(
            of_sheet(TWO, &format!("id,State,Started on,q1,q2\n{rows}")),
            "7 1 1 2",
            "{later}"
        );
    }
    assert_eq!(
        of_sheet(TWO, "id,Started on,q1,q2\n7,02/01/2026,c,c\n7,01/02/2026,a,b\n"),
        "7 1 1 2\ns.csv:3:1: the 2 rows of 7 are taken as one student's attempts, from the top, since no number or time that can be read orders them"
    );
    assert!(of_sheet(TWO, "Name,attempt,q1,q2\nx,1,a,b\nx,1,c,c\n").contains("the 2 rows of x"));
}

#[test]
fn an_answer_with_no_string_of_the_reference_earns_nothing() {
    for alphabet in ["", "alphabet = '01'"] {
        let text = format!(
            "[[question]]\nname = 'q'\nreference = '(0+1)*0110'\nsyntax = 'theory'\npartial = true\n{alphabet}"
        );
        let assignment = read(&text).unwrap();
        let share = |answer| {
            assignment.tasks()[0].question().assess("answer", answer, Budget::default()).share
        };
        assert_eq!(["idk", "it ends in 0110", "x", "∅", "1"].map(share), [Some(0.0); 5]);
        assert!(share("0110") > Some(0.3) && share("0(0+1)*0110+xyz") > Some(0.3));
    }
}

#[test]
fn columns_are_found_by_their_start_but_never_guessed() {
    let with = |first: &str| TWO.replace("'a'", &format!("'a'\ncolumn = '{first}'"));
    let moodle = "Email address,Response 10,Response 1 (text),Q2\nx@y,c,a,b\n";
    assert_eq!(of_sheet(&with("response 1"), moodle), "x@y 1 1 2");
    assert!(of_sheet(&with("Resp"), moodle).contains("could be the column `response 10` or"));
    assert!(of_sheet(TWO, moodle).contains("no row has the columns `id`, `q1` and `q2`"));
    assert!(of_sheet(TWO, "id,q1,q2\n7,a{1,2},b\n,a,b\n").starts_with("7 ? ? ?\nline 3 1 1 2\n"));
}

#[test]
fn a_text_box_is_read_as_its_text() {
    let verdict = |syntax, reference, html: &str| {
        let reference =
            Language::from_pattern(reference, &Options::new(syntax), Budget::default()).unwrap();
        Question::new(reference, Budget::default()).unwrap().mark(html, Budget::default()).verdict
    };
    let page = |body| {
        format!(
            "<!DOCTYPE html><title>1 < 2</title><body><h1>Homework</h1>\n<div>\n {body}\n</div></body>"
        )
    };
    for body in [
        "<p>0<sup>2</sup>1<sup><b>&lowast;</b></sup>&nbsp;</p><p><br></p>",
        "<p><s>11</s>00(&epsilon; &cup; 1<sup>+</sup>)<sup></sup>",
        r#"<img class="equation_image" data-equation-content="001^\ast"><span><math><mn>001</mn></math></span>"#,
        "<h3>001*</h3>",
        "<h3>My answer</h3>001*",
        "00(&epsilon;+1<span style='Vertical-Align: super'><span></span>+</span>)",
        "001*<span style='text-decoration: line-through'><span>1</span>1</span>",
        "<p>A = 00</p><p>B = A1*</p>",
        "<table><tr><th><th>0<th>1<tr><td><p>&rarr;p</p><td>q<td><tr><td>q<td>r<td><tr><td>*r<td>&nbsp;<td>r</table>",
    ] {
        assert_eq!(verdict(Syntax::Theory, "001*", &page(body)), Verdict::Correct, "{body}");
    }
    assert_eq!(
        verdict(Syntax::Regex, "<aa*", &page("<p>&lt;a<sup>1</sup>a<sup>*</sup> </p>")),
        Verdict::Correct
    );
    for cell in ["<p>a*</p>", "<ol><li>a*</li></ol>", "<strong>a*</strong>", "a<sup>*</sup>"] {
        assert_eq!(verdict(Syntax::Regex, "a*", cell), Verdict::Correct, "{cell}");
    }
    assert_eq!(verdict(Syntax::Regex, "<p>.</p>", "<p>.</p>"), Verdict::Correct);
    assert_eq!(verdict(Syntax::Regex, "a", &page("<p> </p>")), Verdict::Blank);
    assert_eq!(verdict(Syntax::Regex, "a", &page("a<math><mi>b</mi></math>")), Verdict::Invalid);
    assert_eq!(verdict(Syntax::Regex, "a", &page("a<img src=x>")), Verdict::Invalid);
}

#[test]
fn feedback_can_be_acted_on_and_names_no_flag() {
    const NFA: &str = "  0  1\n->p  {p,q}  p\nq  -  r\n*r  -  -";
    let cases = [
        ("", "(0+1)*1"),
        ("", "0*1*0(1+0)"),
        ("", "  0  1\n->p  q  p\nq  -  r\n*r  r  -"),
        ("", "  0  1\n->p  {p,q}  p\n*q  -  -"),
        ("", "E+(0+1)*01"),
        ("", "(0+1)+"),
        ("", "[01]*01"),
        ("", "0\n1"),
        (
            "",
            "<structure><type>fa</type><state id='0'><initial/></state><transition><from>0</from><to>0</to><read>0,1</read></transition></structure>",
        ),
        ("require = 'pattern'", NFA),
        ("require = 'automaton'", "(0+1)*01"),
        ("require = 'dfa'", NFA),
        ("require = 'complete-dfa'", "  0  1\n->p  q  p\nq  q  r\n*r  q  p\ns  s  -"),
        ("require = 'dfa'", "  0  1\n->p  q  p\n->q  q  r\n*r  q  p"),
        ("max_states = 3", "  0  1\n->p  q  p\n->q  q  r\n*r  q  p"),
        ("max_states = 2", NFA),
        ("max_states = 3", NFA),
    ];
    let said = cases.map(|(form, answer)| {
        let top = "syntax = 'theory'\nalphabet = '01'\npartial = true";
        let assignment =
            read(&format!("{top}\n[[question]]\nname = 'q'\nreference = '(0+1)*01'\n{form}"))
                .unwrap();
        let assessed = assignment.tasks()[0].question().assess("answer", answer, Budget::default());
        assert!(!assessed.feedback.contains("--") && !assessed.feedback.contains("(0+1)*01"));
        format!(
            "{} {:.2}: {}\n",
            assessed.mark.verdict.name(),
            assessed.share.unwrap(),
            assessed.feedback
        )
    });
    insta::assert_snapshot!(said.concat());
}

#[test]
fn a_mistake_in_the_file_has_its_place() {
    let one = |more: &str| format!("[[question]]\nname = 'q1'\n{more}");
    let with = |more: &str| one(&format!("reference = 'aa'\n{more}"));
    let texts = [
        String::new(),
        "name = 'q1'".into(),
        "[question]\nname = 'q1'".into(),
        "[[question]]\nreference = 'a'".into(),
        one(""),
        one("reference = \"\\d\""),
        one(r#"reference = "\texttt{a}""#),
        one("reference = 'a(b'"),
        one("reference = ' '"),
        one("reference_file = 'bad.txt'"),
        with("reference_file = 'a.txt'"),
        with("pionts = 2"),
        with("points = -1"),
        with("points = 0.125"),
        with("points = 'two'"),
        with("syntax = 'sipser'"),
        with("alphabet = '0,1'"),
        with("require = 'nfa'"),
        with("require = 'dfa'\nmax_states = 2"),
        with("attempts = 'mean'"),
        with("files = '[q'"),
        with("column = 0"),
        with("student = '(a'"),
        with("student = 'a'"),
        with("id_column = 1"),
        with(&with("")),
    ];
    insta::assert_snapshot!(texts.map(|text| format!("{}\n", read(&text).unwrap_err())).concat());
}
