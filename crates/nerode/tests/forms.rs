//! Automata and grammars as students write them.

use nerode::{Budget, Error, Language, Options, Syntax};

fn file(text: &str, syntax: Syntax) -> Result<Language, Error> {
    Language::from_file("a", text, &Options::new(syntax), Budget::default())
}

/// Each is `a*b`.
const FORMS: &[&str] = &[
    "S -> aS | T\nT -> b",
    "S → Tb\nT → Ta | ε",
    "<s> ::= \"a\" <s>\n  | <t>\n<t> ::= 'b'",
    "# a comment\nstart: S\nT -> ε\nS -> aS\nS -> bT",
    "start: p\naccept: q\np a p\np b q",
    "Start state: q0\nFinal states: {q1}\nδ(q0, a) = {q0}, δ(q₀, b) = q_1",
    "p -a-> p\np --b--> q\nq -ε-> r\nInitial: p\nF = {r}",
    "start: p\naccept: q\np -> p : a\np -> q on b",
    "// ends in b\n   a  b\n->p  p  q\n*q  -  -",
    "    a  b\np  {p r}  q\nq  -  -\nr  -  -\nStart: p\nAccept: q",
    "stateDiagram-v2\n[*] --> p\np --> p : a\np --> q : b\nq --> [*]",
    "```mermaid\nflowchart LR\n  s[ ] --> p((p))\n  p -->|a| p\n  p -- b --> q(((q)))\n```",
    r"\begin{tikzpicture}[->]
        \node[state, initial] (p) {$q_0$};
        \node[state, accepting, right of=p] (q) {$q_1$};
        % \path (q) edge node {a} (p);
        \path (p) edge [loop above] node {$a$} () edge node {\texttt{b}} (q);
      \end{tikzpicture}",
    r"\tikzset{final/.style={state, accepting}}
      \begin{tikzpicture}
        \node[state, initial] (p) {}; \node[final] (q) at (2, 0) {};
        \draw[<-] (q) -- node {b} (p);
        \draw[->] (p) to[loop] node {a} (p);
      \end{tikzpicture}",
    r#"{"nodes": [{"text": "p"}, {"text": "q", "isAcceptState": true}], "links": [
        {"type": "StartLink", "node": 0, "text": ""},
        {"type": "SelfLink", "node": 0, "text": "a"},
        {"type": "Link", "nodeA": 0, "nodeB": 1, "text": "b"}]}"#,
];

#[test]
fn every_form_has_its_language_in_every_syntax() {
    let expected = Language::new("a*b").unwrap();
    for text in FORMS {
        for syntax in [Syntax::Regex, Syntax::Theory, Syntax::Dragon] {
            let read = file(text, syntax).unwrap_or_else(|error| panic!("{error} in\n{text}"));
            assert_eq!(read.check(&expected, Budget::default()).unwrap().witness(), None, "{text}");
        }
    }
}

#[test]
fn what_cannot_be_read_is_refused_with_its_place() {
    let states = "\\begin{tikzpicture}\n\\node[state, initial] (p) {};\n";
    let refused = [
        "S -> aSb | T\nT -> ε",
        "S -> SS | T\nT -> a",
        "S -> aT\nT -> Sb | ε",
        "S -> aS | bT\nT -> aX",
        "T -> aS\nS -> bT | ε",
        "δ(p, a) = q\nδ(q, a) = p",
        "start: p\nstates: p, q\np a r",
        "start: p\np a q\nq goes back to p",
        "stateDiagram-v2\n[*] --> p\nstate p {\n}",
        "stateDiagram-v2\n[*] --> p : a",
        &format!("{states}\\foreach \\x in {{a}} \\path (p) edge node {{\\x}} (p);"),
        &format!("{states}\\path (p) edge node {{a}} (q);"),
        &format!("{states}\\path (p) edge[loop] (p);"),
        &format!("{states}\\path (p) edge node {{\\mine}} (p);"),
        r#"{"nodes": [], "links": [{"type": "SelfLink", "node": 0}]}"#,
    ];
    let error = |text| format!("{text}\n=> {}\n\n", file(text, Syntax::Theory).unwrap_err());
    insta::assert_snapshot!(String::from_iter(refused.map(error)));
}

#[test]
fn definitions_that_name_only_earlier_ones_are_no_grammar() {
    let read = file("A -> a\nB -> AbA", Syntax::Theory).unwrap();
    assert!(read.automaton().is_none() && read.accepts("aba", Budget::default()).unwrap());
}

#[test]
fn a_grammar_of_one_line_needs_a_course_s_syntax_and_else_gets_a_hint() {
    let text = "S -> 0S | 1S | 01";
    assert!(file(text, Syntax::Theory).unwrap().accepts("101", Budget::default()).unwrap());
    let pattern = file(text, Syntax::Regex).unwrap();
    assert!(pattern.doubts()[0].diagnostic.message.starts_with("this is read as a pattern"));
}

#[test]
fn a_large_file_reaches_the_limit_on_memory() {
    let budget = Budget::default().with_memory(1 << 18);
    for (start, line) in [
        ("", "S -> aS\n"),
        ("start: p\n", "p a q\n"),
        ("stateDiagram\n", "p --> q : a\n"),
        ("\\node[state] (p) {};\n", "\\path (p) edge node {a} (p);\n"),
    ] {
        let text = format!("{start}{}", line.repeat(3000));
        let read = Language::from_file("a", &text, &Options::default(), budget);
        assert!(matches!(read, Err(Error::Limit(_))), "{line}");
    }
}
