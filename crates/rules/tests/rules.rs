//! Lists and flex files, and the shared search against one comparison with all earlier rules.

use nerode::{Budget, Language, Options, Syntax};
use nerode_rules::{Outcome, Review, Rule, Verdict, table};
use nerode_testkit::{extended, seeded};
use proptest::prelude::*;

fn outcomes(name: &str, text: &str, options: &Options) -> Vec<Outcome> {
    let (mut review, budget) = (Review::default(), Budget::default().with_memory(16 << 20));
    Rule::from_file(name, text, options)
        .unwrap()
        .iter()
        .map(|rule| review.add(rule, budget))
        .collect()
}

fn in_flex(text: &str) -> Vec<&'static str> {
    outcomes("a.l", text, &Options::default()).iter().map(|it| it.verdict.name()).collect()
}

#[test]
fn a_flex_file() {
    let outcomes =
        outcomes("scanner.l", include_str!("../../../fixtures/scanner.l"), &Options::default());
    let losers = outcomes.iter().filter(|it| it.verdict.name() != "reachable").map(|it| it.line);
    assert_eq!(Vec::from_iter(losers), [13, 14, 19, 25]);
    insta::assert_snapshot!(table(&outcomes));
}

#[test]
fn what_decides_between_rules_of_flex() {
    let [wins, loses] = ["reachable", "shadowed"];
    assert_eq!(in_flex("%%\n^a ;\na ;\n^a ;\n"), [wins, wins, loses]);
    assert_eq!(in_flex("%%\nab ;\na/b ;\na$ ;\n"), [wins, loses, wins]);
    assert_eq!(in_flex("%option caseless\n%%\na ;\nA ;\n"), [wins, loses]);
    assert_eq!(in_flex("%s S\n%x X\n%%\na ;\n<S>a ;\n<*>a ;\n<X><<EOF>> ;\n"), [wins, loses, wins]);
    assert_eq!(in_flex("%%\na |\nb REJECT;\n[ab] ;\n"), [wins; 3]);
    assert_eq!(in_flex("%%\n[\\x80-\\xff] ;\n.. ;\né ;\n"), [wins, wins, loses]);
    assert_eq!(in_flex("A a|b\n%%\n{A}c ;\nbc ;\n(?x: a\n  c ) ;\n"), [wins, loses, loses]);
}

#[test]
fn a_bad_rule_spoils_no_other() {
    let found = outcomes("list", "a\n(\n\n(a{9999}){9999}\na^b\na", &Options::default());
    let verdicts = found.iter().map(|it| (it.line, it.verdict.name()));
    assert_eq!(
        Vec::from_iter(verdicts),
        [(1, "reachable"), (2, "invalid"), (4, "limit"), (5, "empty"), (6, "shadowed")]
    );
    assert_eq!(
        in_flex("A {B}\nB {A}\n%%\n{A} ;\n{C} ;\n[a ;\nb ;\n"),
        ["invalid", "invalid", "invalid", "reachable"]
    );
}

#[test]
fn a_rule_below_an_undecided_one_wins_only_where_that_is_shown_to_lose() {
    let found = outcomes("list", "x\n[bx]+|(a{9999}){9999}\nb\nc\nx\nb|cc", &Options::default());
    let verdicts = Vec::from_iter(found.iter().map(|it| it.verdict.name()));
    assert_eq!(verdicts, ["reachable", "limit", "limit", "reachable", "shadowed", "reachable"]);
    assert_eq!(
        in_flex("%x X\n%%\nb|(a{9999}){9999} ;\nb ;\n<X>b ;\n"),
        ["limit", "limit", "reachable"]
    );
}

#[test]
fn a_broken_flex_file_is_an_error_with_its_line() {
    for (text, said) in [
        ("A a\n", "a.l:2:1: a flex file has a line `%%`"),
        ("%{\nint x;\n", "a.l:1:1: this has no `%}`"),
        ("%%\na ;\n<S>b ;\n", "a.l:3:1: the start condition `S`"),
        ("%%\na {\nb ;\n", "a.l:2:1: this rule's action never ends"),
    ] {
        let error = Rule::flex("a.l", text).unwrap_err().to_string();
        assert!(error.starts_with(said), "{error}");
    }
}

#[test]
fn a_rule_is_found_by_its_word_in_any_case() {
    let list =
        "(?i)crawler-of-the-web\n(?iu)mask|x\\d\nCRAWLER-OF-THE-WEB/2\nMAſ\u{212a}\nx1y\nspider";
    let verdicts =
        outcomes("list", list, &Options::default().searching()).into_iter().map(|it| it.verdict);
    let by = |line| Verdict::Shadowed { by: vec![line] };
    assert_eq!(Vec::from_iter(verdicts)[2..5], [by(1), by(2), by(2)]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn each_verdict_is_that_of_one_comparison(patterns in proptest::collection::vec(extended(), 1..8), is_search: bool) {
        let (options, budget) = (Options::new(Syntax::Extended), Budget::default());
        let options = if is_search { options.searching() } else { options };
        let lines = Vec::from_iter(patterns.iter().map(|it| format!("({it})")));
        let union = |lines: &[String]| {
            Language::from_pattern(&[lines, &["(?!)".into()]].concat().join("|"), &options, budget).unwrap()
        };
        for (index, outcome) in outcomes("list", &lines.join("\n"), &options).into_iter().enumerate() {
            let (own, earlier) = (union(&lines[index..=index]), union(&lines[..index]));
            match outcome.verdict {
                Verdict::Reachable { example, .. } => {
                    prop_assert!(own.accepts(&example, budget)? && !earlier.accepts(&example, budget)?);
                    prop_assert_eq!(own.shortest_not_in(&earlier, budget)?.map(|it| it.chars().count()), Some(example.chars().count()));
                }
                Verdict::Shadowed { by } => {
                    prop_assert!(!own.is_empty(budget)? && by.iter().all(|&line| line <= index));
                    let hiding = Vec::from_iter(by.iter().map(|line| lines[line - 1].clone()));
                    prop_assert!(own.is_subset_of(&union(&hiding), budget)?);
                }
                other => prop_assert!(other == Verdict::Empty && own.is_empty(budget)?),
            }
        }
    }

    #[test]
    fn no_file_makes_the_flex_reader_panic(text in r#"(%%\n|%x S\n|A a\n|[ab\n {}<>S*"'\\\[\]()/|%$é]|\(\?x:|/\*|\*/){0,24}"#) {
        for rule in Rule::flex("a.l", &format!("A b\n%%\n{text}")).into_iter().chain(Rule::flex("a.l", &text)).flatten() {
            prop_assert!(Review::default().add(&rule, Budget::default()).line <= text.lines().count() + 2);
        }
    }
}

#[test]
fn at_one_position_the_first_rule_that_matches_wins() {
    let (options, mut review) = (Options::new(Syntax::Python), Review::default());
    let rules =
        Rule::lines("list", "<\n<=\n^a\na\n(?<=x)b\n\\bb\n[a-c](?=:)\nb(?=:)\nx*\ny", &options);
    let found = rules.map(|rule| review.add(&rule.as_prefix().unwrap(), Budget::default()));
    let said = Vec::from_iter(found.map(|it| match it.verdict {
        Verdict::Reachable { example, .. } => format!("{}|{example}", it.before),
        other => format!("{other:?}"),
    }));
    let hidden_by = |line| format!("{:?}", Verdict::Shadowed { by: vec![line] });
    let expected =
        ["|<", &hidden_by(1), "|a", "a|a", "x|b", "|b", "|c:", &hidden_by(7), "|", &hidden_by(9)];
    assert_eq!(said, expected);
}

#[test]
fn another_generator_s_file_is_refused_by_name() {
    let options = Options::default();
    for (name, text, format) in [
        ("a.flex", "%%\n%class T\n%%\n[a-z]+ { return 1; }\n", "JFlex"),
        ("a.lex", "%%\nId = [a-z]+\n%%\n{Id} { return 1; }\n", "JFlex"),
        ("a.jflex", "%%\n%%\n", "JFlex"),
        ("<stdin>", "// c\nlexer grammar T;\nDO: 'do';\n", "ANTLR"),
        ("T.G4", "DO: 'do';\n", "ANTLR"),
        ("a.txt", "{ open P }\nrule token depth =\n  parse 'a' { A }\n", "ocamllex"),
        ("a.mll", "", "ocamllex"),
    ] {
        let error = Rule::from_file(name, text, &options).unwrap_err().to_string();
        assert!(error.contains(format), "{name}: {error}");
    }
    assert_eq!(in_flex("%x S\n%%\n  n = 0\nrule ;\n%%\nn = 1\n"), ["reachable"]);
}

#[test]
fn a_comment_or_a_template_gets_a_hint() {
    let options = Options::default();
    let hint =
        |line| Rule::lines("list", line, &options).next().unwrap().hint().map(|it| it.message);
    for template in
        ["item/<slug>/", "a/<int:id>", "/users/{id}", "/users/:id/posts", "/files/*path"]
    {
        assert!(hint(template).unwrap().contains("template"), "{template}");
    }
    assert!(hint("# routes").unwrap().contains('#'));
    for pattern in ["#.*", "^item/(?P<slug>[^/]+)/$", "a/b{2}", "<b>", "</b>", "https?://a"] {
        assert_eq!(hint(pattern), None, "{pattern}");
    }
}
