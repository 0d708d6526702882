//! What the fuzzers check: no input panics, both paths agree, and what is read keeps its language when written back.

use nerode::automata::Nfa;
use nerode::derivatives::Derivatives;
use nerode::export::{self, Format};
use nerode::formats::{self, Loaded, jflap, json};
use nerode::parser::{Reading, Tree, parse};
use nerode::{Budget, Engine, Language, Options, Syntax, eliminate, equiv, lexer, lookaround};
use nerode_grade::{
    Answer, Archive, Assignment, Gradebook, Handins, Question, Roster, Sheet, Workbook,
};

/// Small, so that explosive inputs end quickly.
fn budget() -> Budget {
    Budget::default().with_memory(1 << 17)
}

/// The first character picks the engine.
pub fn engines(text: &str) {
    let (syntax, text) = picked(text);
    pattern(text, syntax);
}

/// Two patterns, with a line break between them.
pub fn diff(text: &str) {
    use nerode::diff::{Finding, Pattern, Question, Unknown, diff};

    let (syntax, text) = picked(text);
    let (old, new) = text.split_once('\n').unwrap_or((text, "(a)"));
    let [Ok(old), Ok(new)] = [old, new].map(|it| Pattern::new(it, syntax.into(), budget())) else {
        return;
    };
    let report = diff(&old, &new, &Question::default(), budget()).expect("no group is asked for");
    assert!(
        !report.rows.iter().any(|it| matches!(it.1, Finding::Unknown(Unknown::Unconfirmed(_))))
    );
}

pub fn literals(text: &str) {
    let (syntax, text) = picked(text);
    let mut reading = Reading::from(syntax);
    (reading.is_literal, reading.keeps_order) = (true, text.len() % 2 == 0);
    read(text, reading);
}

pub fn flex(text: &str) {
    let mut review = nerode_rules::Review::default();
    for rule in nerode_rules::Rule::flex("fuzz.l", text).unwrap_or_default() {
        assert!(review.add(&rule, budget()).line <= text.lines().count());
    }
}

/// Any file as a list of rules, with its hints, and each tried at one position.
pub fn rules(text: &str) {
    let (syntax, text) = picked(text);
    let (options, mut review) = (Options::new(syntax), nerode_rules::Review::default());
    for rule in nerode_rules::Rule::from_file("fuzz", text, &options).unwrap_or_default() {
        rule.hint();
        let outcome = review.add(&rule.as_prefix().unwrap_or(rule), budget());
        assert!(outcome.before.is_empty() || outcome.verdict.name() == "reachable");
    }
}

pub fn sheet(text: &str) {
    if let Ok(sheet) = Sheet::read("fuzz.csv", text, ["i", "a"], budget()) {
        assert!(sheet.submissions.len() <= text.len());
    }
}

pub fn assignment(text: &str) {
    if let Ok(it) =
        Assignment::read("fuzz.toml", text, &Options::default(), |_| Ok("a".into()), budget())
    {
        assert!(!it.tasks().is_empty());
    }
}

/// A path on each line. Every file is an attempt or has a note, unless a site wrote it.
pub fn paths(text: &str) {
    let questions = "attempts = 'best'\n[[question]]\nname = 'q1'\nreference = 'a'\n\
                     [[question]]\nname = 'é'\nreference = 'a'\nfiles = '*q2*'";
    let assignment = Assignment::read(
        "",
        questions,
        &Options::default(),
        |_| Ok(String::new()),
        Budget::default(),
    );
    let (assignment, paths) = (assignment.expect("it is valid"), Vec::from_iter(text.lines()));
    let files = paths.iter().filter(|it| !it.is_empty() && !it.ends_with('/')).count();
    for handins in
        [Handins::of_files(&assignment, &paths), Handins::of_one_student(&assignment, &paths)]
    {
        let has_sites_own =
            text.contains("_attempt_") || text.to_lowercase().contains("index.html");
        assert!(handins.answers().len() + handins.notes().len() >= files || has_sites_own);
    }
}

pub fn html(text: &str) {
    let reference = Language::from_pattern("(0+1)*", &Options::new(Syntax::Theory), budget());
    let question = Question::new(reference.expect("it is valid"), budget()).expect("it is small");
    let assessed = question.with_partial_credit(budget()).expect("it is small").assess(
        "a.html",
        text,
        budget(),
    );
    assert!(
        assessed.share.is_none_or(|it| (0.0..=1.0).contains(&it)) && !assessed.feedback.is_empty()
    );
}

/// A student's text for a homework of two questions. Its first byte picks the syntax.
pub fn typed(text: &str) {
    let syntax = ["theory", "dragon", "regex"][text.bytes().next().unwrap_or(0) as usize % 3];
    let book = with_gradebook(syntax, text.get(1..).unwrap_or(text), |book| book.json());
    assert!(book.contains("\"review\""));
}

/// An export in which nothing is to be filled is written as it was.
pub fn roster(bytes: &[u8]) {
    let Ok(roster) = Roster::read("fuzz.csv", bytes, None, Default::default(), Budget::default())
    else {
        return;
    };
    assert_eq!(with_gradebook("theory", "", |book| roster.fill(book)).bytes, bytes);
    let filled = with_gradebook("theory", "1. a\n2. 0", |book| roster.fill(book)).bytes;
    assert!(Roster::read("fuzz.csv", &filled, None, Default::default(), Budget::default()).is_ok());
}

fn with_gradebook<T>(syntax: &str, text: &str, then: impl Fn(&Gradebook) -> T) -> T {
    let questions = format!(
        "syntax = '{syntax}'\n[[question]]\nname = 'q1'\nreference = '(a|b)*'\n[[question]]\nname = 'q2'\nreference = '0|1'"
    );
    let assignment = Assignment::read(
        "",
        &questions,
        &Options::default(),
        |_| Ok(String::new()),
        Budget::default(),
    );
    let assignment = assignment.expect("it is valid");
    let handins = Handins::of_texts(&assignment, &["7/q1.txt"], false, &|_| Some(text.into()));
    let mut book = Gradebook::new(&assignment, &handins, budget());
    for (task, answer) in handins.answers() {
        let text = if let Answer::Text(part) = answer { part } else { text };
        book.add(assignment.tasks()[task].question().assess("answer", text, budget()));
    }
    then(&book)
}

pub fn archive(bytes: &[u8]) {
    let budget = Budget::default().with_memory(1 << 22);
    let Ok(archive) = Archive::open("fuzz.zip", bytes.to_vec(), budget) else { return };
    (0..archive.paths().len()).for_each(|index| drop(archive.read(index, budget)));
    drop(Sheet::of("fuzz.xlsx", Workbook::Xlsx(&archive), ["1", "2"], budget));
}

fn picked(text: &str) -> (Syntax, &str) {
    let syntaxes = Vec::from_iter(Syntax::ALL.iter().filter(|it| !it.is_textbook()));
    let mut chars = text.chars();
    (*syntaxes[chars.next().map_or(0, |c| c as usize) % syntaxes.len()], chars.as_str())
}

pub fn pattern(text: &str, syntax: Syntax) {
    read(text, syntax.into());
}

fn read(text: &str, reading: Reading) {
    let syntax = reading.syntax;
    let tree = match Tree::of(text, reading, budget()) {
        Ok(tree) => tree,
        Err(lexer::Error::Syntax(error)) => return assert!(text.get(error.span.range()).is_some()),
        Err(lexer::Error::Limit(_)) => return,
    };
    let by_terms = shortest_length(&tree);
    let Ok(nfa) = lookaround::build(&tree, budget()) else { return };
    if let (Some(length), Ok(text)) =
        (by_terms, equiv::Checker::default().shortest_string(&nfa, budget()))
    {
        assert_eq!(length, text.map(|it| it.chars().count()));
    }
    let short = (nfa.state_count() <= 10)
        .then(|| eliminate::simplify(&tree, None, &nfa, syntax, budget()).ok())
        .flatten();
    let printed = Syntax::ALL.iter().filter_map(|&to| Some((tree.print(to, budget()).ok()?, to)));
    for (text, syntax) in printed.chain(short.map(|it| (it.pattern().to_owned(), syntax))) {
        let tree = parse(&text, syntax, Budget::default()).expect("what is printed reads back");
        if let Ok(back) = lookaround::build(&tree, budget()) {
            assert_same(&nfa, &back);
        }
    }
}

/// The length of a shortest string by derivatives, if they can tell it in characters.
fn shortest_length(tree: &Tree) -> Option<Option<usize>> {
    let mut derivatives = Derivatives::default();
    let [term] = derivatives.read([tree.into()], budget()).ok()??;
    let text = derivatives.shortest_string(term, budget()).ok()?;
    tree.units().is_none().then(|| text.map(|it| it.chars().count()))
}

pub fn jflap(text: &str) {
    for labels in [jflap::Labels::Strings, jflap::Labels::Lists] {
        match jflap::read(text, labels, budget()).map(|document| document.content) {
            Ok(jflap::Content::Automaton { nfa, .. }) => writes_back(&nfa),
            Ok(jflap::Content::Expression(text, syntax)) => pattern(&text, syntax),
            Err(_) => {}
        }
    }
}

pub fn json(text: &str) {
    if let Ok(nfa) = json::read(text, budget()) {
        writes_back(&nfa);
    }
}

pub fn table(text: &str) {
    loaded(formats::table::read(text, None, budget()));
}

pub fn edges(text: &str) {
    loaded(formats::edges::read(text, budget()));
}

pub fn dot(text: &str) {
    loaded(formats::dot::read(text, None, budget()));
}

/// Each of the forms in which students write an automaton.
pub fn forms(text: &str) {
    use formats::{grammar, mermaid, tikz, transitions};

    for read in [grammar::read, transitions::read, tikz::read, mermaid::read, json::load_over] {
        loaded(read(text, None, budget()));
    }
}

pub fn definitions(text: &str) {
    for syntax in [Syntax::Dragon, Syntax::Theory] {
        let mut reading = Reading::from(syntax).over(&"01ab".chars().collect());
        reading.has_definitions = true;
        read(text, reading);
    }
}

/// Any file: telling its kind, its doubts, and the places of its errors.
pub fn file(text: &str) {
    for syntax in [Syntax::Regex, Syntax::Dragon, Syntax::Theory] {
        if let Ok(language) = Language::from_file("fuzz", text, &Options::new(syntax), budget()) {
            language.if_plus_looks_like_union();
            for text in language.strings(budget()).into_iter().flatten().take(3).flatten() {
                assert_ne!(language.accepts(&text, budget()), Ok(false));
            }
        }
    }
}

fn loaded(outcome: Result<Loaded, formats::Error>) {
    outcome.iter().for_each(|it| writes_back(&it.nfa));
}

fn writes_back(nfa: &Nfa) {
    for format in [Format::Table, Format::Edges, Format::Dot] {
        let Ok(text) = export::text(nfa, None, format, budget()) else { continue };
        let back =
            Language::from_file("-", &text.to_string(), &Options::default(), Budget::default());
        assert_same(
            nfa,
            back.expect("what we write reads back").automaton().expect("as an automaton").nfa(),
        );
    }
    assert_same(
        nfa,
        &json::read(&json::write(nfa).to_string(), Budget::default()).expect("our JSON reads back"),
    );
    let Ok(file) = jflap::write(nfa) else { return };
    match jflap::read(&file.to_string(), jflap::Labels::Strings, Budget::default())
        .map(|it| it.content)
    {
        Ok(jflap::Content::Automaton { nfa: back, .. }) => assert_same(nfa, &back),
        other => panic!("our JFLAP file does not read back: {other:?}"),
    }
}

fn assert_same(left: &Nfa, right: &Nfa) {
    if let Ok(verdict) = equiv::check(left, right, Engine::Auto, budget()) {
        assert_eq!(verdict.witness(), None);
    }
}
