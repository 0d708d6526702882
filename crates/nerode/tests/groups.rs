//! What each engine's groups capture, and the references to them that are regular. The real engines gave
//! these answers, and `cargo xtask engines` asks them anew.

use nerode::diff::Pattern;
use nerode::{Budget, Error, Language, Options, Syntax};

fn read(syntax: &str, pattern: &str) -> Result<Language, Error> {
    Language::from_pattern(pattern, &Options::new(syntax.parse().unwrap()), Budget::default())
}

fn with_groups(syntax: &str, pattern: &str) -> Pattern {
    Pattern::new(pattern, syntax.parse::<Syntax>().unwrap().into(), Budget::default()).unwrap()
}

/// Each match in `text`, with the text of each group after it, or `-`.
fn matches(syntax: &str, pattern: &str, text: &str) -> String {
    let (_, all) = with_groups(syntax, pattern).matches(text, Budget::default()).unwrap();
    let shown = |found: nerode::diff::Match| {
        let spans = [Some(found.span)].into_iter().chain(found.groups);
        Vec::from_iter(spans.map(|it| it.map_or("-", |[start, end]| &text[start.chars..end.chars])))
            .join(",")
    };
    Vec::from_iter(all.into_iter().map(shown)).join(";")
}

#[test]
fn each_engine_captures_and_goes_on_in_its_own_way() {
    for (syntax, pattern, text, expected) in [
        ("python", "(?:(a)|b)+", "ab", "ab,a"),
        ("js", "(?:(a)|b)+", "ab", "ab,-"),
        ("python", "(a*)+b", "ab", "ab,"),
        ("js", "(a*)+b", "ab", "ab,a"),
        ("python", "(?:(^)|a)+b", "ab", "ab,"),
        ("pcre", "(?:(^)|a)+b", "ab", "ab,-"),
        ("pcre", "(?=(a+))a(?!(b))", "aa", "a,aa,-;a,a,-"),
        ("pcre", "(?|(a)|(b))", "b", "b,b"),
        ("pcre", "(a|b)(?1)", "ab", "ab,a"),
        ("ruby", r"(a|b)\g<1>", "ab", "ab,b"),
        ("ruby", "(a)(?<x>b)", "ab", "ab,b"),
        ("python", "|a", "a", ";a;"),
        ("java", "|a", "a", ";"),
        ("js", "a*", "ab", "a;;"),
        ("rust", "a*", "ab", "a;"),
    ] {
        assert_eq!(matches(syntax, pattern, text), expected, "{pattern} in {syntax}");
    }
}

#[test]
fn a_group_that_the_engine_may_get_wrong_has_a_quirk() {
    for (syntax, pattern, expected) in [
        ("java", "((a)b)*", [false, true]),
        ("java", "((a)|b)*", [false, false]),
        ("java", "((a){1,2})*", [false, true]),
        ("java", "(?=(a))b|(a)", [true, false]),
        ("ruby", "(a*)*(b)", [true, false]),
        ("python", "((a)|b)*+", [false, true]),
        ("pcre", "(?1)((a)|b)", [false, true]),
        ("js", "(a)(?<=(a+))", [false, true]),
    ] {
        let groups = with_groups(syntax, pattern).groups().to_vec();
        assert_eq!(
            Vec::from_iter(groups.iter().map(|it| it.quirk.is_some())),
            expected,
            "{pattern} in {syntax}"
        );
    }
}

#[test]
fn regular_references_are_written_out() {
    for (syntax, pattern, in_regex) in [
        ("regex", r#"(["'])a*\1"#, r#""a*"|'a*'"#),
        ("python", r"(?P<q>a|bc)-(?P=q)", "a-a|bc-bc"),
        ("python", r"(?i)(a)\1", "[aA]{2}"),
        ("python", r"(a)?b\1", "aba"),
        ("js", r"(a)?b\1", "aba|b"),
        ("js", r"\1(a)", "a"),
        ("js", r"(?:(a)|b)+\1", "[ab]*(aa|b)"),
        ("pcre", r"(?:(a)|b)+\1", "[ab]*ab*a"),
        ("pcre", r"([ab])\g{-1}+", "aa+|bb+"),
        ("java", r"(?<x>[ab]{2})\k<x>", "aaaa|abab|baba|bbbb"),
        ("python", r"(<)?a(?(1)>|;)", "<a>|a;"),
        ("pcre", "(?(?=a)a+|b)", "a+|b"),
        ("pcre", "(a|b+)-(?1)", "(a|b+)-(a|b+)"),
        ("pcre", "(?(DEFINE)(?<d>[0-9]))(?&d){2}", "[0-9]{2}"),
        ("ruby", r"(?<x>a|b)\g<x>\k<x>", "[ab](aa|bb)"),
    ] {
        let (theirs, ours) = (read(syntax, pattern).unwrap(), Language::new(in_regex).unwrap());
        assert_eq!(
            theirs.check(&ours, Budget::default()).unwrap().witness(),
            None,
            "{pattern} in {syntax}"
        );
    }
}

#[test]
fn the_other_references_are_refused_by_name() {
    for (syntax, pattern, said) in [
        ("python", r"(a+)\1", "back-reference"),
        ("python", r"(.)\1", "back-reference"),
        ("python", r"(a)\2", "group"),
        ("pcre", "(a(?1)?b)", "recursion"),
        ("pcre", "(a)(?<=(?1))", "within a lookbehind"),
        ("java", r"(?:\1|(a))+", "before the end of its group"),
        ("java", r"((a)b)*\2", "depends on the engine's workings"),
        ("rust", r"(a)\1", "back-reference"),
    ] {
        let message = read(syntax, pattern).err().map(|it| it.to_string()).unwrap_or_default();
        assert!(message.contains(said), "{pattern} in {syntax}: {message}");
    }
}
