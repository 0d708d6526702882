//! The faults that tools of this kind are known for, each with its right answer.

use nerode::parser::{Reading, Tree, parse};
use nerode::{Budget, Error, Judge, Relation, Side, Syntax, compare, lookaround};
use nerode_testkit::{classical, extended, seeded, with_classes};
use proptest::prelude::*;

#[track_caller]
fn assert_regions(left: &str, right: &str, only_left: Option<&str>, only_right: Option<&str>) {
    let found = compare(left, right).unwrap();
    assert_eq!(
        (found.only_left.as_deref(), found.only_right.as_deref()),
        (only_left, only_right),
        "{left} and {right}"
    );
}

#[track_caller]
fn assert_equal(left: &str, right: &str) {
    assert_regions(left, right, None, None);
}

#[test]
fn plus_is_not_union_and_a_space_is_a_letter() {
    assert_regions("x+y", "x|y", Some("xy"), Some("x"));
    assert_regions("x y", "xy", Some("x y"), Some("xy"));
    assert_regions("x(y|z)", "xy|z", Some("xz"), Some("z"));
    assert!(
        Judge::new(Syntax::Theory).check("x + y", "y|x", Budget::default()).unwrap().is_equal()
    );
}

#[test]
fn empty_strings_and_empty_languages() {
    assert_equal("x|", "x?");
    assert_equal("x()*", "x");
    assert_equal("(?!)*", "");
    assert_regions("(?!)", "", None, Some(""));
}

#[test]
fn counts_and_lazy_signs() {
    assert_equal("xy{0}z", "xz");
    assert_equal("x{,2}", "|x|xx");
    assert_equal("x(x{4})*x{3}", "(x{4})+");
    assert_regions("(x+)?", "x+?", Some(""), None);
}

#[test]
fn a_negated_class_keeps_every_other_character() {
    assert_regions("[^a]", "[b-z]", Some("0"), None);
    assert_regions("[^a]", "[^a\u{10ffff}]", Some("\u{10ffff}"), None);
    assert_regions(".", r"[\s\S]", None, Some("\n"));
    let mut judge = Judge::new(Syntax::Regex).with_alphabet("xyz".chars().collect());
    assert!(judge.check("[^x]", "y|z", Budget::default()).unwrap().is_equal());
}

#[test]
fn case_folding_reaches_ranges_and_ends_with_its_group() {
    assert_equal("(?i)[a-z]é", "[A-Za-z][éÉ]");
    assert_equal("(?i:x)y", "[xX]y");
    assert_equal("(?i)[^x-z]", "[^X-Zx-z]");
    assert_regions("(?iu)k", "[kK]", Some("\u{212a}"), None);
}

#[test]
fn anchors_are_neither_skipped_nor_letters() {
    assert_equal("^x|y$", "x|y");
    assert_equal("x^y|x$y|z", "z");
    assert_equal("$^", "");
    assert_equal(r"(?m)x$\s^y", r"x\ny");
    assert_equal(r"x\b.", r"x[^\w\n]");
    let found = Judge::new(Syntax::Regex)
        .searching()
        .compare("^x|y$", "^[xy]$", Budget::default())
        .unwrap();
    assert_eq!((found.relation(), found.only_left.as_deref()), (Relation::Superset, Some("ay")));
}

#[test]
fn lookaround_is_exact() {
    assert_equal("x(?=y)|z", "z");
    assert_equal("((?!xy)[xy])*", "y*x*");
    assert_equal("[xy]*(?<=^(xx)*)", "(xx)*");
    assert_equal("(?=x(?<!yx))..", "x.");
    let password = r"^(?=.*\d)(?=.*[a-z]).{8,64}$";
    assert_equal(password, r"^(?=.*[a-z])(?=.*\d).{8,64}$");
    assert_regions(password, &password.replace("64", "63"), Some(&("a".repeat(63) + "0")), None);
}

#[test]
fn an_error_names_its_side_and_place() {
    let Err(Error::Syntax { side, error, .. }) = compare("a", "a(b") else {
        panic!("no syntax error")
    };
    assert_eq!((side, error.span.range()), (Side::Right, 1..2));
}

#[test]
fn depth_has_no_limit() {
    let n = 200_000;
    let mut judge = Judge::new(Syntax::Judge);
    let nested_stars = "(".repeat(n) + "a" + &")*".repeat(n);
    for (deep, plain) in [
        ("(".repeat(n) + "a" + &")".repeat(n), "a"),
        ("a".to_owned() + &"+?".repeat(n / 2), "a*"),
        ("a|".repeat(n) + "b", "a|b"),
        ("(a|".repeat(n) + "b" + &")".repeat(n), "a|b"),
        (nested_stars, "a*"),
    ] {
        assert!(judge.check(&deep, plain, Budget::default()).unwrap().is_equal());
    }
}

#[test]
fn a_limit_is_no_verdict_and_spoils_nothing() {
    let mut judge = Judge::new(Syntax::Regex);
    assert!(matches!(
        judge.check("((a{1000}){1000}){1000}", "[^\\s\\S]", Budget::default()),
        Err(Error::Limit(_))
    ));
    assert!(judge.check("a+", "aa*", Budget::default()).unwrap().is_equal());
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn printing_in_any_syntax_keeps_the_language(pattern in prop_oneof![classical(), with_classes(), extended()]) {
        let budget = Budget::default();
        let tree = parse(&pattern.to_string(), Syntax::Extended, budget)?;
        let nfa = lookaround::build(&tree, budget)?;
        prop_assert!(tree.print(Syntax::Extended, budget).is_ok());
        for (syntax, text) in Syntax::ALL.iter().filter_map(|&it| Some((it, tree.print(it, budget).ok()?))) {
            let back = lookaround::build(&parse(&text, syntax, budget)?, budget)?;
            prop_assert!(nerode::equiv::check(&nfa, &back, nerode::Engine::Auto, budget)?.is_equal(), "{} in {}", text, syntax);
        }
    }

    #[test]
    fn no_text_makes_a_parser_panic(text in r#"[ab1()|*+?{},^$\[\]\\&~<>=!:#xuPpiQEr"'/ ε²Σ😀-]{0,14}"#, is_literal: bool) {
        for &syntax in Syntax::ALL {
            let mut reading = Reading::from(syntax);
            reading.is_literal = is_literal;
            if let Err(nerode::lexer::Error::Syntax(error)) = Tree::of(&text, reading, Budget::default()) {
                prop_assert!(text.get(error.span.range()).is_some());
            }
        }
    }
}
