//! Files as JFLAP and people write them, and our own read back.

use std::collections::BTreeSet;

use nerode_automata::{Budget, CharSet, Nfa, NfaBuilder};
use nerode_equiv::{Engine, check};
use nerode_formats::jflap::{self, Content, Labels};
use nerode_formats::{Error, json};
use nerode_lexer::Syntax;
use nerode_testkit::{nfas, seeded};
use proptest::prelude::*;

fn automaton(text: &str, labels: Labels) -> (Nfa, Vec<String>) {
    let document = jflap::read(text, labels, Budget::default()).unwrap();
    let Content::Automaton { nfa, .. } = document.content else { panic!("not an automaton") };
    (*nfa, document.warnings.into_iter().map(|it| it.message).collect())
}

/// In the form of version 4: no `<automaton>`, and no names.
fn one_edge(label: &str) -> String {
    let states = r#"<state id="3"><initial/></state><state id="7"><final/></state>"#;
    format!(
        "<structure><type>fa</type>{states}<transition><from>3</from><to>7</to><read>{label}</read></transition></structure>"
    )
}

#[test]
fn version_1_opens_whole() {
    let text = include_str!("../../../fixtures/version-1.json");
    let nfa = json::read(text, Budget::default()).unwrap();
    let edges = "start start-~->sign start--->sign\nsign sign-[0-9]->digits\ndigits digits-[0-9_]->digits\n";
    assert_eq!(nfa.edge_list().to_string(), edges);
    assert_eq!(json::write(&nfa).to_string(), text);
}

#[test]
fn a_jflap_file_opens_with_gaps_notes_and_control_points() {
    let (nfa, warnings) =
        automaton(include_str!("../../../fixtures/ends-in-01.jff"), Labels::Strings);
    assert_eq!(nfa.edge_list().to_string(), "q0 q0-0->q0 q0-1->q0 q0-0->q1\nq1 q1-1->q2\nq2\n");
    assert!(warnings.is_empty());
    insta::assert_snapshot!(jflap::write(&nfa).unwrap());
}

#[test]
fn labels_are_read_as_jflap_does_or_as_lists() {
    for (label, labels, edges, warns) in [
        ("", Labels::Strings, "q3-~->q7", false),
        ("[0-9]", Labels::Strings, "q3-[0-9]->q7", false),
        ("[a-cx-z]", Labels::Strings, "q3-[a-c]->q7", true),
        ("λ", Labels::Strings, "q3-λ->q7", true),
        ("0,1", Labels::Strings, "q3-0->2 2-,->3 3-1->q7", true),
        ("0, 1", Labels::Lists, "q3-0->q7 q3-1->q7", false),
        ("a,λ", Labels::Lists, "q3-~->q7 q3-a->q7", false),
        ("ε", Labels::Lists, "q3-~->q7", false),
        (",", Labels::Lists, "q3-,->q7", false),
    ] {
        let (nfa, warnings) = automaton(&one_edge(label), labels);
        let list = nfa.edge_list().to_string();
        assert_eq!(
            Vec::from_iter(list.split_whitespace().filter(|it| it.contains("->"))).join(" "),
            edges
        );
        assert_eq!(warnings.iter().any(|it| it.contains("q3 → q7")), warns, "{label}");
    }
}

#[test]
fn an_expression_keeps_the_meaning_that_jflap_gives_it() {
    let read = |text: &str| {
        let file = format!("<structure><type>re</type><expression>{text}</expression></structure>");
        match jflap::read(&file, Labels::Strings, Budget::default()).unwrap().content {
            Content::Expression(text, syntax) => (text, syntax),
            Content::Automaton { .. } => panic!("not an expression"),
        }
    };
    assert_eq!(read("(a+!)b*"), ("(a+!)b*".into(), Syntax::Theory));
    assert_eq!(read("1.0+!"), (r"1\.0|ε".into(), Syntax::Dragon));
    assert_eq!([read("ø").0, read("").0], ["∅", "ε"]);
}

#[test]
fn a_doctype_is_passed_over_unless_it_defines_entities() {
    let with = |doctype: &str| format!("<!DOCTYPE structure {doctype}>{}", one_edge("a"));
    for doctype in ["", r#"SYSTEM "jflap.dtd""#, "[<!ELEMENT structure ANY>]"] {
        assert_eq!(automaton(&with(doctype), Labels::Strings).0.edges().len(), 1);
    }
    assert!(
        jflap::read(&with(r#"[<!ENTITY a "b">]"#), Labels::Strings, Budget::default()).is_err()
    );
}

/// Runs a file as JFLAP's simulator does, which takes no ε-closure after a range.
fn jflap_accepts(file: &str, text: &str) -> bool {
    let xml = roxmltree::Document::parse(file).unwrap();
    let all = |tag| xml.descendants().filter(move |it| it.has_tag_name(tag));
    let marked = |tag| all(tag).map(|it| it.parent().unwrap().attribute("id").unwrap());
    let edges = Vec::from_iter(all("transition").map(|edge| {
        ["from", "read", "to"].map(|tag| {
            edge.children().find(|it| it.has_tag_name(tag)).unwrap().text().unwrap_or("")
        })
    }));
    let closure = |state| {
        let mut states = BTreeSet::from([state]);
        for _ in &edges {
            states.extend(Vec::from_iter(
                edges
                    .iter()
                    .filter(|it| it[1].is_empty() && states.contains(it[0]))
                    .map(|it| it[2]),
            ));
        }
        states
    };
    let end = text.chars().fold(closure(marked("initial").next().unwrap()), |states, c| {
        let taken = edges.iter().filter(|it| states.contains(it[0]));
        let next = taken.flat_map(|&[_, read, to]| match read.chars().collect::<Vec<_>>()[..] {
            ['[', low, _, high, _] if (low..=high).contains(&c) => BTreeSet::from([to]),
            [letter] if letter == c => closure(to),
            _ => BTreeSet::new(),
        });
        next.collect()
    });
    marked("final").any(|state| end.contains(state))
}

#[test]
fn jflap_runs_a_range_before_an_epsilon_edge_rightly() {
    for (pattern, accepted, rejected) in
        [("[a-c]d", "ad", "a"), ("[!-~]+d", "xyd", "d"), (r"\[d?", "[", "d")]
    {
        let tree = nerode_parser::parse(pattern, Syntax::Regex, Budget::default()).unwrap();
        let file = jflap::write(&nerode_lookaround::build(&tree, Budget::default()).unwrap())
            .unwrap()
            .to_string();
        assert!(jflap_accepts(&file, accepted) && !jflap_accepts(&file, rejected), "{pattern}");
    }
}

#[test]
fn faults_are_named() {
    let file = one_edge("a");
    let jflap_errors = [
        file.replace("<initial/>", ""),
        file.replace("<to>7", "<to>8"),
        file.replace("id=\"7\"", "id=\"3\""),
        file.replace("</structure>", ""),
        "<html/>".into(),
        "<a>".repeat(200_000),
    ];
    let types = ["pda", "turing", "mealy", "grammar"]
        .map(|kind| file.replace(">fa<", &format!(">{kind}<")));
    let json = include_str!("../../../fixtures/even-b.json");
    let json_errors = [
        json.replace("\"version\": 1", "\"version\": 2"),
        json.replace("\"start\": \"even\"", "\"start\": \"\\u001b\""),
        json.replace("\"odd\"]", "\"even\"]"),
        json.replace("\"on\": \"b\"", "\"on\": \"bb\""),
        json.replace("\"on\": \"b\"", "\"on\": \"[b\""),
        json.replace("\"accept\"", "\"final\""),
        "[".repeat(200_000),
    ];
    let errors = (jflap_errors
        .iter()
        .chain(&types)
        .map(|it| jflap::read(it, Labels::Strings, Budget::default()).unwrap_err()))
    .chain(json_errors.iter().map(|it| json::read(it, Budget::default()).unwrap_err()));
    let messages = errors
        .inspect(|error| assert!(matches!(error, Error::Invalid(_))))
        .map(|error| format!("{error}\n"));
    insta::assert_snapshot!(messages.collect::<String>());
}

#[test]
fn what_jflap_cannot_hold_is_refused_and_repeated_names_are_told_apart() {
    let mut builder = NfaBuilder::default();
    let (p, q) = (builder.named_state("q"), builder.named_state("q"));
    builder.class_edge(p, &CharSet::from('a').complement(), q);
    let nfa = builder.build(p);
    assert_eq!(jflap::write(&nfa).err(), Some(Error::Unwritable("[^a]".into())));
    let back = json::read(&json::write(&nfa).to_string(), Budget::default()).unwrap();
    assert_eq!(back.edge_list().to_string(), "q q-[^a]->q#1\nq#1\n");
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn random_automata_read_back(nfa in nfas(6, "ab \"&,-<[\\]^λ\n\r😀")) {
        let budget = Budget::default();
        let from_jflap = automaton(&jflap::write(&nfa)?.to_string(), Labels::Strings).0;
        for back in [from_jflap, json::read(&json::write(&nfa).to_string(), budget)?] {
            prop_assert_eq!(back.state_count(), nfa.state_count());
            prop_assert!(check(&back, &nfa, Engine::Auto, budget)?.is_equal());
        }
    }
}
