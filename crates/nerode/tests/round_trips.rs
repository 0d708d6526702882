//! Each format that is both written and read gives the same language back.

use nerode::automata::{Dead, Nfa, NfaBuilder};
use nerode::export::{self, Format};
use nerode::minimize::minimize;
use nerode::{Budget, Construction, Error, Language, Options};
use nerode_testkit::{for_each_pattern, homework, nfas, seeded};
use proptest::prelude::*;

const FORMATS: [Format; 5] =
    [Format::Table, Format::Edges, Format::Dot, Format::Json, Format::Jflap];

/// The file has no telling name, so its kind is found from its text.
#[track_caller]
fn assert_reads_back(text: &str, original: &Language) {
    let back = Language::from_file("-", text, &Options::default(), Budget::default());
    let back = back.unwrap_or_else(|error| panic!("{error} in\n{text}"));
    assert!(back.automaton().is_some(), "{text}");
    assert_eq!(back.check(original, Budget::default()).unwrap().witness(), None, "{text}");
}

fn in_every_format(nfa: &Nfa, original: &Language, formats: &[Format]) {
    for &format in formats {
        match export::text(nfa, None, format, Budget::default()) {
            Ok(text) => assert_reads_back(&text.to_string(), original),
            Err(error) => assert!(format == Format::Jflap && matches!(error, Error::Invalid(_))),
        }
    }
}

fn at_every_stage(language: &Language, formats: &[Format]) {
    use Construction::{Compact, Dragon, Position, Sedgewick, Thompson};
    let budget = Budget::default();
    let built = [Thompson, Sedgewick, Compact, Position, Dragon]
        .map(|it| language.clone().into_nfa(it, budget));
    built.iter().flatten().for_each(|nfa| in_every_format(nfa, language, formats));
    let subsets = language.subsets(budget).unwrap();
    let minimal = minimize(subsets.dfa(), budget).unwrap();
    for dead in [Dead::Shown, Dead::Hidden] {
        for (dfa, table) in
            [(subsets.dfa(), subsets.table(dead)), (minimal.dfa(), minimal.table(dead))]
        {
            assert_reads_back(&table.to_string(), language);
            in_every_format(&dfa.to_nfa(dead, budget).unwrap(), language, formats);
        }
    }
}

#[test]
fn fixtures() {
    for_each_pattern(|fixture| {
        let options = Options::new(fixture.syntax.parse().unwrap());
        at_every_stage(
            &Language::from_pattern(fixture.text, &options, Budget::default()).unwrap(),
            &FORMATS,
        );
    });
    let files = [
        include_str!("../../../fixtures/ends-in-01.jff"),
        include_str!("../../../fixtures/version-1.json"),
    ];
    for text in homework().iter().map(|it| it.table).chain(files) {
        let language =
            Language::from_file("-", text, &Options::default(), Budget::default()).unwrap();
        at_every_stage(&language, &FORMATS[..4]);
    }
}

#[test]
fn a_name_that_looks_like_tikz() {
    let mut builder = NfaBuilder::default();
    let [start, end] = [r"\node[state];", "q"].map(|name| builder.named_state(name));
    builder.epsilon(start, end);
    builder.accept(end);
    at_every_stage(&Language::from_nfa(builder.build(start), &Options::default()), &FORMATS[..4]);
}

#[test]
fn tikz() {
    let budget = Budget::default();
    for pattern in [
        "(a|b)*abb",
        "a*|()",
        "[^a]\\d?",
        "[ ,]|ε%|\\\\\\$|_#&|\\{\\}~\\^",
        "é\\n日|e",
        "[^\\s\\S]",
    ] {
        let language = Language::new(pattern).unwrap();
        let minimal = language.minimal_dfa(budget).unwrap().to_nfa(Dead::Shown, budget).unwrap();
        for nfa in [language.nfa(budget).unwrap(), &minimal] {
            in_every_format(nfa, &language, &[Format::Tikz]);
        }
    }
}

#[test]
fn letters_that_look_like_something_else() {
    for pattern in [
        r"\pL\pN?|\p{Greek}+",
        "ε|λΛ|Σe|ɛ∅",
        r#"[ ,]|"\|~|\\N|\{\(|[+->]-|#\*\$"#,
        "δ|Q",
        r"\n\t&lt;",
        "_|=|—",
    ] {
        at_every_stage(&Language::new(pattern).unwrap(), &FORMATS[..4]);
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_names_and_labels(
        shape in nfas(4, "ab \"&,-<>[\\]|+~λε\n"),
        names in proptest::collection::vec("[pq ,{}()\"*>→∅#X\\\\-]{0,4}", 4),
    ) {
        let mut builder = NfaBuilder::default();
        for name in &names[..shape.state_count()] { builder.named_state(name); }
        shape.accepting().iter().for_each(|&state| builder.accept(state));
        shape.epsilons().iter().for_each(|edge| builder.epsilon(edge.from, edge.to));
        shape.edges().iter().for_each(|edge| builder.edge_like(edge.from, &shape, edge.label, edge.to));
        at_every_stage(&Language::from_nfa(builder.build(shape.start()), &Options::default()), &FORMATS[..4]);
    }
}
