//! The tree of each fixture, and its notations.

use nerode_parser::{Budget, Error, PrintError, Syntax, Tree, parse};

fn tree(text: &str, syntax: Syntax) -> Tree {
    parse(text, syntax, Budget::default()).unwrap()
}

#[test]
fn tables() {
    nerode_testkit::for_each_pattern(|fixture| {
        let syntax = fixture.syntax.parse().unwrap();
        let parsed = tree(fixture.text, syntax);
        assert_eq!(tree(&parsed.print(syntax, Budget::default()).unwrap(), syntax), parsed);
        let forms =
            format!("infix    {}\npostfix  {}\n\n{parsed}", parsed.infix("."), parsed.postfix("."));
        insta::assert_snapshot!(fixture.name, forms, fixture.text);
    });
}

#[test]
fn every_error_points_at_some_text() {
    for fixture in nerode_testkit::errors() {
        match parse(fixture.text, fixture.syntax.parse().unwrap(), Budget::default()) {
            Err(Error::Syntax(error)) => assert!(!fixture.text[error.span.range()].is_empty()),
            other => panic!("{}: {other:?}", fixture.name),
        }
    }
}

#[test]
fn concatenation_is_written_with_any_sign() {
    assert_eq!(tree("((a|b)(c|d))*", Syntax::Regex).postfix("."), "ab|cd|.*");
    let abb = tree("(a|b)*abb", Syntax::Regex);
    assert_eq!((abb.infix("+"), abb.postfix("+")), ("(a|b)*+a+b+b".into(), "ab|*a+b+b+".into()));
    assert_eq!(tree(r"\.\*#", Syntax::Regex).infix("#"), r"\.#\*#\#");
    assert_eq!(tree("a+b", Syntax::Regex).postfix("+"), "a{1,}b+");
}

#[test]
fn complement_binds_tightest_and_intersection_above_union() {
    assert_eq!(tree("~a*b&c|d", Syntax::Extended).postfix("."), "a~*b.c&d|");
}

#[test]
fn printing_keeps_what_could_be_misread_apart() {
    let print = |text, from, to| tree(text, from).print(to, Budget::default()).unwrap();
    assert_eq!(print("a+?", Syntax::Judge, Syntax::Regex), "(a+)?");
    assert_eq!(print("0{2}1", Syntax::Regex, Syntax::Theory), "0^2·1");
    assert_eq!(print(r"a\{2}", Syntax::Regex, Syntax::Regex), r"a\{2\}");
    assert_eq!(print("a&~ ", Syntax::Regex, Syntax::Extended), r"a\&\~[ ]");
    assert_eq!(print("ε .", Syntax::Regex, Syntax::Dragon), r"\ε\x20[^\n]");
}

#[test]
fn what_a_syntax_cannot_say_is_an_error() {
    for (text, syntax) in [
        ("e", Syntax::Judge),
        (r"[^\s\S]", Syntax::Judge),
        ("[^a]", Syntax::Theory),
        ("λ", Syntax::Theory),
        ("^a", Syntax::Dragon),
        ("~a", Syntax::Regex),
    ] {
        let printed = tree(text, Syntax::Extended).print(syntax, Budget::default());
        assert!(matches!(printed, Err(PrintError::CannotSay { .. })), "{text}: {printed:?}");
    }
}

#[test]
fn counts_are_written_out_nested() {
    let expanded =
        |text| tree(text, Syntax::Regex).without_counts(Budget::default()).map(|it| it.infix(""));
    assert_eq!(expanded("a{2,4}").unwrap(), "aa(aa?)?");
    assert_eq!(expanded("(ab){2,}c{0}").unwrap(), "ab(ab)+ε");
    assert!(expanded("((a{1000}){1000}){1000}").is_err());
}
