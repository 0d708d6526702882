//! The tokens of each fixture, and the forms on which engines disagree.

use nerode_lexer::{Budget, Error, ErrorKind, MAX_PATTERN_BYTES, Syntax, tokenize};

fn kinds(text: &str, syntax: Syntax) -> Result<String, ErrorKind> {
    match tokenize(text, syntax, Budget::default()) {
        Ok(tokens) => {
            let shown = |&token| tokens.value(token).unwrap_or_else(|| token.kind.name().into());
            Ok(tokens.as_slice().iter().map(shown).collect::<Vec<_>>().join(" "))
        }
        Err(Error::Syntax(error)) => Err(error.kind),
        Err(Error::Limit(limit)) => panic!("{limit}"),
    }
}

#[test]
fn tables() {
    nerode_testkit::for_each_pattern(|fixture| {
        let tokens =
            tokenize(fixture.text, fixture.syntax.parse().unwrap(), Budget::default()).unwrap();
        let spans: Vec<_> = tokens.as_slice().iter().map(|token| token.span.range()).collect();
        assert!(spans.windows(2).all(|pair| pair[0].end == pair[1].start));
        assert_eq!(spans.last().unwrap().end, fixture.text.len());
        insta::assert_snapshot!(fixture.name, tokens, fixture.text);
    });
}

#[test]
fn disputed_forms_are_read_as_documented() {
    for (text, expected) in [
        ("a{,3}", "a {0,3}"),
        ("a{,}", "a {0,}"),
        ("a{", "a {"),
        ("a{2,", "a { 2 ,"),
        ("a{1, 2}", "a { 1 , [ ] 2 }"),
        ("a{2}{3}", "a {2} {3}"),
        ("a*??", "a star optional"),
        ("[]a]", r"[\]a]"),
        ("[^]a]", r"[^\]a]"),
        (r"[\d-z]", r"[\-0-9z]"),
        (r"[a-\d]", r"[\-0-9a]"),
        ("[a&&b]", "[&ab]"),
        ("[[a]]", r"[\[a] ]"),
        (r"\<\>", "< >"),
        (r"\0\101[\1\b]", r"\x00 A [\x01\x08]"),
        (r"\ud83d\ude00\u{1F600}\x{41}", "😀 😀 A"),
        (r"[\ud000-\udfff]", r"[퀀-\ud7ff]"),
        ("(?x) a + ? # comment\n[ ]\\ ", "a plus [ ] [ ]"),
        ("a(?#comment)*", "a star"),
        ("(a(?i)b|c)d", "open a [Bb] union [Cc] close d"),
        ("(?i)k(?u)k", "[Kk] [Kk\u{212a}]"),
        ("(?i)[^a]", "[^Aa]"),
        ("(?s).(?-s).", r"[\s\S] [^\n]"),
    ] {
        assert_eq!(kinds(text, Syntax::Regex).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn pasted_signs_are_signs() {
    assert_eq!(kinds("（a∣є）∗｜b＊＋？", Syntax::Judge), kinds("(a|e)*|b*+?", Syntax::Judge));
    assert_eq!(
        kinds("(a∪λ)⁺∘b²•ø", Syntax::Theory),
        kinds("(a + !)^+ . b^{2} . ∅", Syntax::Theory)
    );
    assert_eq!(kinds("a²", Syntax::Dragon), Err(ErrorKind::Stray('²', Syntax::Dragon)));
}

#[test]
fn a_space_is_ignored_unless_it_could_part_two_expressions() {
    for text in [" a|b ", "a | b", "( a | b ) * a", "(a | b)* a", "a *", "(a b)", "a* |b"] {
        assert_eq!(
            kinds(text, Syntax::Judge),
            kinds(&text.replace(' ', ""), Syntax::Judge),
            "{text}"
        );
    }
    for text in ["a b", "a? a|e", "a|b\tb|a", "(a|b) (b|a)", "a | b b | a"] {
        assert_eq!(kinds(text, Syntax::Judge), Err(ErrorKind::TwoExpressions), "{text}");
    }
}

#[test]
fn an_overlong_pattern_is_refused() {
    assert_eq!(kinds(&"a".repeat(MAX_PATTERN_BYTES + 1), Syntax::Judge), Err(ErrorKind::TooLong));
}
