//! Tables, DOT and automata-lib's JSON, as people and other tools write them.

use nerode_automata::{Budget, CharSet};
use nerode_equiv::{Engine, check};
use nerode_formats::{Error, Loaded, dot, edges, json, table};
use nerode_parser::{Syntax, parse};

type Reader = fn(&str) -> Result<Loaded, Error>;

const TABLE: Reader = |text| table::read(text, None, Budget::default());
const DOT: Reader = |text| dot::read(text, None, Budget::default());
const JSON: Reader = |text| json::load(text, Budget::default());
const EDGES: Reader = |text| edges::read(text, Budget::default());

#[track_caller]
fn assert_reads(read: Reader, pattern: &str, texts: &[&str]) {
    let budget = Budget::default();
    let expected =
        nerode_lookaround::build(&parse(pattern, Syntax::Regex, budget).unwrap(), budget).unwrap();
    for text in texts {
        let loaded = read(text).unwrap_or_else(|error| panic!("{error} in\n{text}"));
        assert_eq!(
            check(&loaded.nfa, &expected, Engine::Auto, budget).unwrap().witness(),
            None,
            "{text}"
        );
        assert_eq!(loaded.warnings, [], "{text}");
    }
}

#[test]
fn tables() {
    assert_reads(
        TABLE,
        "a*b",
        &[
            "     a  b\n->x  x  y\n*y   -  -\n",
            "δ a b\n→ x x y\n* y ∅ ∅",
            "Q\ta\tb\n>x\tx\ty\ny*\t\t",
            "state,a,b\n->x,x,y\n*y,,\n,,\n",
            "sep=;\n;;a;b;\n->;x;x;y;\n*;y;-;-;",
            "\"\",\"a\",\"b\"\n\"->x\",\"x\",\"y\"\n\"*y\",\"\",\"\"",
            "# Problem 2\n\n| | a | b |\n|:-:|---|---|\n| → **x** | x | `y` |\n| \\* y | | |",
            "| | a | b |\n|-|-|-|\n| → *x* | *x* | y |\n| *y | | |",
            "| | $a$ | $b$ |\n|-|-|-|\n| $\\rightarrow x$ | $x$, $x$ | $y$ |\n| $*$ $y$ | | |",
            "| State | in = a | in=b |\n|---|---|---|\n| x (Start) | x | y |\n| **y** (final) | | |",
            "    | a  b\n----+-----\n->x | x  y\n *y | -  -",
            "┌───┬───┬───┐\n│   │ a │ b │\n├───┼───┼───┤\n│→x │ x │ y │\n│←y │ – │ – │\n└───┴───┴───┘",
            "Current state  a         b\n->no b yet     no b yet  done\n*done          -         -",
            "NFA: 3 states\n   state  a  b\n→  x  {x}  {y,_}\n*  y  -  -\n   _  -  -",
            "     a  b\n*1   -  -\n->0  0  1",
        ],
    );
    assert_reads(
        TABLE,
        "[01]*01",
        &[
            "   0       1\n->p {p, q} {p}\nq {} {r}\n*r {} {}",
            ",0,1\n->p,{p,q},p\nq,,r\n*r,,",
            ",0,1\n->p,\"p, q\",p\nq,,r\n*r,,",
            "| | 0,1 | 0 | 1 | eps |\n|-|-|-|-|-|\n| ->s | | | | p |\n| p | p | q | | |\n| q | | | r | |\n| *r | | | | |",
            // The rows of a subset construction, where a set is one state.
            "        0       1\n->{p}   {p,q}   {p}\n{p,q}   {q, p}  {p,r}\n*{p,r}  {p,q}   {p}\n∅  ∅  ∅",
        ],
    );
    assert_reads(TABLE, r"[a-z]\d*|\d*", &["  [a-z]  0-9\n->p  q  -\n->*q  -  q"]);
    assert_reads(TABLE, "Qq", &["  Q  q\n->1  2  -\n2  -  3\n*3  -  -"]);
}

#[test]
fn a_column_e_is_the_empty_string_only_outside_the_alphabet() {
    let text = "  0  e\n->p  -  q\n*q  q  -";
    let read = |alphabet: Option<CharSet>| {
        table::read(text, alphabet.as_ref(), Budget::default()).unwrap()
    };
    assert_eq!(read(Some('0'.into())).nfa.epsilons().len(), 1);
    let (stated, unknown) = (read(Some("0e".chars().collect())), read(None));
    assert_eq!((stated.nfa.epsilons().len(), stated.warnings.len()), (0, 0));
    assert_eq!((unknown.nfa.epsilons().len(), unknown.warnings.len()), (0, 1));
}

#[test]
fn graphs() {
    assert_reads(
        DOT,
        "a*b",
        &[
            r#"digraph { i [shape=point]; y [shape=doublecircle]; i -> x; x -> x [label="a"]; x -> y [label="b"]; }"#,
            "/* by hand */ DiGraph \"a b\" {\n rankdir=LR // across\n node [shape = doublecircle]; 01\n node [shape=circle]\n\
         # the start\n \"\" [shape=none] \"\" -> 00; 00:n -> 00 [label=a]; 00->01 [label=b];; {rank=same; 00 01} }",
            "digraph { start -> x [label=start]; x -> x [label=<<b>a</b>>]; y -> x [label=\"&#98;\" dir=back]; y [peripheries=2] }",
            "digraph { node [shape=point] I F; node [shape=circle]; I -> x; y -> F; edge [label=b]; x -> y; x -> x [label=a]; y -> x [style=invis] }",
            "strict digraph { s [style=invis]; s -> x; x -> x [label=c]; x -> x [label=a]; x -> y [label=b]; y [shape=doublecircle] }",
            "digraph { subgraph cluster { node [shape=doublecircle] y } x [is_start=True]; x -> x [label=a]; x -> y [label=\"\" + \"b\"] }",
        ],
    );
    assert_reads(
        DOT,
        "[01]?[+,]",
        &[
            "digraph { i [shape=point]; r, s [shape=doublecircle]; i -> p; p -> q [label=\"0\\n1|λ\"]; q -> {r s} [label=\"+, ,\"] }",
            "digraph { i [shape=point]; i -> p; p -> q [label=ε]; r [shape=doublecircle]; p -> q [label=\"0+1\"]; {p q} -> r [label=\"[+,]\"] }",
        ],
    );
    // Long enough for several batches, across which the defaults must last.
    let chain: String = (0..2000).map(|i| format!("q{i} -> q{}\n", i + 1)).collect();
    let long = format!("digraph {{ i -> q0; edge [label=a] {chain} q2000 [shape=doublecircle] }}");
    assert_reads(DOT, "a{2000}", &[&long]);
}

#[test]
fn automata_lib() {
    assert_reads(
        JSON,
        "a*b",
        &[
            r#"{"states":["x","y"],"input_symbols":["a","b"],"initial_state":"x","final_states":["y"],
            "transitions":{"x":{"a":"x","b":"y"},"y":{}},"allow_partial":true}"#,
            r#"{"states":[0,1,2],"input_symbols":["a","b"],"initial_state":0,"final_states":[2],
            "transitions":{"0":{"a":[0],"":[1]},"1":{"b":[2],"a":[]}}}"#,
        ],
    );
}

#[test]
fn faults_and_doubts_are_named_with_their_place() {
    let lib = |rest: &str| {
        format!(
            r#"{{"states":["x"],"input_symbols":["a"],"initial_state":"x","final_states":[],{rest}}}"#
        )
    };
    let cases = [
        (TABLE, "  a  b\n->x  x\n*y  -  -"),
        (TABLE, "  a  b\n->x  x  z\n*y  -  -"),
        (TABLE, "  a  b\nx  x  y\n*y  -  -"),
        (TABLE, "  a  b\n->x  x  x\nx  -  -"),
        (TABLE, "  a  a\n->*x  x  x"),
        (TABLE, "state  a  digit\n->*x  x  x"),
        (TABLE, "Problem 2\n,a\n->*x,x"),
        (TABLE, "  a\n->x  x"),
        (TABLE, "  Σ\n->*x  x"),
        (EDGES, "D0 D0-a->D1\nD1"),
        (EDGES, "0 0-a->2\n1"),
        (EDGES, "0 0-a->1 1-b->0\n1"),
        (DOT, "digraph {\n p -> q [label=a] }"),
        (DOT, "digraph {\n i -> p\n p -> q [label=ab] }"),
        (DOT, "digraph { i [shape=point]; i -> p;\n p -> q; q -> p [label=a] }"),
        (DOT, "graph { p -- q }"),
        (DOT, "digraph {\n p -> [label=a] }"),
        (DOT, "digraph {\n p -> q [label=\"a] }"),
        (DOT, "digraph {\n p -> q [label=*] }"),
        (DOT, &format!("digraph {}", "{".repeat(100_000))),
        (JSON, &lib(r#""transitions":{"x":{"b":"x"}}"#)),
        (JSON, &lib(r#""transitions":{"x":{"a":"y"}}"#)),
        (JSON, &lib(r#""transitions":{},"stack_symbols":[]"#)),
        (
            JSON,
            r#"{"version":1,"states":["x"],"start":"x","accept":[],"transitions":[{"from":"x","on":"ε","to":"x"}]}"#,
        ),
    ];
    let said = cases.iter().map(|(read, text)| {
        let (level, remark) = match read(text) {
            Ok(loaded) => ("warning", loaded.warnings[0].clone()),
            Err(Error::Invalid(remark)) => ("error", remark),
            Err(other) => panic!("{other}"),
        };
        let place =
            remark.position.map_or(String::new(), |it| format!(" {}:{}", it.line, it.column));
        format!("{level}{place}: {remark}\n")
    });
    insta::assert_snapshot!(said.collect::<String>());
}

#[test]
fn a_picture_with_no_double_circle_gets_a_warning() {
    let loaded =
        DOT("digraph { start -> p; p -> q [label=a]; node [shape=doublecircle]; q }").unwrap();
    assert!(loaded.warnings[0].message.starts_with("no state is a double circle"));
}
