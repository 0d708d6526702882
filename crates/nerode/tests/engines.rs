//! Each engine's reading, with answers that the real engines gave. `cargo xtask engines` asks them anew.

use nerode::parser::{Reading, Tree};
use nerode::wording::offset;
use nerode::{Budget, DoubtKind, Error, Judge, Language, Options, Syntax};

fn read(syntax: &str, pattern: &str) -> Result<Language, Error> {
    let (name, is_literal) =
        syntax.strip_suffix(" literal").map_or((syntax, false), |name| (name, true));
    let options = Options::new(name.parse().unwrap());
    Language::from_pattern(
        pattern,
        &if is_literal { options.literal() } else { options },
        Budget::default(),
    )
}

#[track_caller]
fn assert_means(syntax: &str, pattern: &str, in_regex: &str) {
    let (theirs, ours) = (read(syntax, pattern).unwrap(), Language::new(in_regex).unwrap());
    assert_eq!(
        theirs.check(&ours, Budget::default()).unwrap().witness(),
        None,
        "{pattern} in {syntax}"
    );
}

#[test]
fn each_engine_has_its_own_meanings() {
    for (syntax, pattern, in_regex) in [
        ("python", r"\d", r"\p{Nd}"),
        ("python", r"a$\n?", r"a\n?"),
        ("python", r"\B", "(?!)"),
        ("python", "(?i)i", "[Iiİı]"),
        ("python", "(?ai)é", "é"),
        ("js", "[^]|[]", r"[\x00-\uffff]"),
        ("js", "..", r"[^\n\r\u2028\u2029\U00010000-\U0010ffff]{2}|[\U00010000-\U0010ffff]"),
        ("js", "😀+", "😀"),
        ("js", r"\p{L}\c1\8", r"p\{L\}\\c18"),
        ("js", "[^a]+b[^a]*", "[^a]+b[^a]*"),
        ("js", "[^a]+[^a]+", r"[^a]{2,}|[\U00010000-\U0010ffff]"),
        ("js literal", r"/[\p{L}--[^a-c]]/v", "[a-c]"),
        ("js literal", r"/\w/iu", "[0-9A-Z_a-zſ\u{212a}]"),
        ("pcre", r"\Qa.\E+(*pla:b)\N", r"a\.+b"),
        ("pcre", r"\R\n", r"\r\n\n|[\n\v\f\x85\u2028\u2029]\n"),
        ("pcre", "(?xx) [a b] #c", "[ab]"),
        ("java", r"[a-f&&[^c]]\p{Lower}", "[abd-f][a-z]"),
        ("java", r"a$\s*", r"a(\r\n?|\n)?"),
        ("java", "(?:a|ab){2}+", "aa"),
        ("java", "a{2}{3}", "aa"),
        ("ruby", "a(?i)b|c", "a[bBcC]"),
        ("ruby", "a{2}?b{1,2}+", "(aa)?b+"),
        ("ruby", "(?i)ss", "[sSſ]{2}|[ßẞ]"),
        ("ruby", r"a\n^", "(?!)"),
        ("rust", r"[a-z--b-y~~[ac]]\b{end}", "[cz]"),
        ("rust", "(?R).", r"[^\n\r]"),
        ("go", r"\s{01}", r"[\t\n\f\r ]\{01\}"),
        ("lex", r#""a+"+[a-c]{-}[b]"#, r"(a\+)+[ac]"),
        ("lex", "a^b$c", r"a\^b\$c"),
        ("lex", "..", r"[\x00-\t\x0b-\x7f]{2}|[\x80-\u07ff]"),
    ] {
        assert_means(syntax, pattern, in_regex);
    }
}

#[test]
fn atomic_forms_keep_only_the_first_match() {
    for (pattern, in_regex) in [
        ("[0-9]++x", "[0-9]+x"),
        ("a*+a", "(?!)"),
        ("(?>ab|a)b", "abb"),
        ("(?>a+?)b", "ab"),
        ("(?>(?>a|ab)c|ab)", "ac|ab"),
        ("(?:(?>a|ab)|b){2}", "[ab]{2}"),
        ("(?!(?>a|ab)c)...", "(?!ac)..."),
        ("(?>(?:a?+|b)*)b", "a*b"),
    ] {
        assert_means("regex", pattern, in_regex);
    }
}

#[test]
fn a_literal_is_read_as_its_language_reads_it() {
    for (syntax, literal, in_regex) in [
        ("python", "(r'\\.'  # a dot\n '\\\\.\\x41' + \"\"\"\\\n\"b\"\"\")", r#"\.\.A"b"#),
        ("python", r"'\d\b'", r"\p{Nd}\x08"),
        ("js", r"/[/]\/a/i;", "//[aA]"),
        ("js", r"'\d' + `\\d\u{41}` + String.raw`\d`", r"d\dA\d"),
        ("js", r"'\ud83d\ude00'", "😀"),
        ("java", "\"\"\"\n    a  \n      b\\s\\\n    c\"\"\"", r"a\n  b c"),
        ("ruby", "%r{a{2} /}x", "aa/"),
        ("ruby", r#""\xc3\xa9" '\.'"#, r"é\."),
        ("php", r#"'#a\#\\\\' . "\\d$#i""#, r"[aA]#\\\d"),
        ("php", r"'{\w{2}}u'", r"[\p{L}\p{N}_]{2}"),
        ("rust", r###"r#"a"\."#"###, r#"a"\."#),
        ("go", r#"`\d` + "\\d""#, r"\d\d"),
        ("regex", "#a b#ix", "[aA][bB]"),
    ] {
        assert_means(&format!("{syntax} literal"), literal, in_regex);
    }
}

#[test]
fn an_error_points_into_the_text_as_it_was_pasted() {
    for (syntax, literal, position, said) in [
        ("java", "\"\\\\d\" +\n \"\\t(\"", (2, 5), "never closed"),
        ("java", r#""\d""#, (1, 2), "no escape"),
        ("js", "/😀**/", (1, 4), "cannot follow"),
        ("js", "/a/x", (1, 4), "not a flag"),
        ("js", "`a${b}`", (1, 3), "run time"),
        ("php", r"'/\x41)/'", (1, 7), "closes nothing"),
        ("python", "'a' 'b", (1, 5), "never closed"),
        ("python", "a+", (1, 1), "no literal"),
    ] {
        let Err(Error::Invalid(error)) = read(&format!("{syntax} literal"), literal) else {
            panic!("{literal}")
        };
        assert_eq!(error.place.as_ref().unwrap().position, Some(position), "{literal}");
        assert!(error.message.contains(said), "{error}");
    }
}

#[test]
fn a_wrapped_pattern_is_an_error_only_if_it_accepts_nothing() {
    for wrapped in
        ["/^a+$/", "/^a/gi", "r\"^a\"", "'^a'", "`a$`", "%r{^a}", "#^a#i", "'#^a#'", "r#\"^a\"#"]
    {
        assert!(
            matches!(read("regex", wrapped), Err(Error::Invalid(it)) if it.help.as_ref().unwrap().contains("--literal"))
        );
        let judged = Judge::new(Syntax::Python).check("a", wrapped, Budget::default());
        assert!(matches!(judged, Err(Error::Syntax { .. })), "{wrapped}");
    }
    let kinds =
        |pattern| Vec::from_iter(read("regex", pattern).unwrap().doubts().iter().map(|it| it.kind));
    for hinted in ["/api/", "\"a+\"", r"\\d+"] {
        assert_eq!(kinds(hinted), [DoubtKind::SourceCode], "{hinted}");
    }
    for plain in ["\"[^\"]*\"", "/usr/lib", "a^b", r"C:\\dir", r#"(\\.|[^"])*"#] {
        assert_eq!(kinds(plain), [], "{plain}");
    }
}

#[test]
fn a_verdict_brings_its_own_doubts() {
    let said = |syntax, left, right| {
        let (left, right, budget) =
            (read(syntax, left).unwrap(), read(syntax, right).unwrap(), Budget::default());
        let doubts = left.doubts_beside(&right, &left.survey(&right, budget).unwrap(), budget);
        Vec::from_iter(doubts.iter().map(|it| it.diagnostic.to_string()))
    };
    assert_eq!(said("regex", r"\d", "[0-9]"), ["in python and rust they differ on \"٠\""]);
    assert_eq!(said("regex", r"\d+", r"\d\d*"), [""; 0]);
    assert_eq!(said("regex", "a^b", "b"), ["the left side accepts no string"]);
    assert!(said("java", "a|ab", "ab|a")[0].starts_with("their first matches differ: in \"ab\""));
    assert_eq!(said("regex", "a|ab", "ab|a"), [""; 0]);
}

#[test]
fn first_matches_follow_each_side_s_engine() {
    for ((left_syntax, left), (right_syntax, right), expected) in [
        (("python", "a|ab"), ("python", "ab|a"), Some("ab [0, 1] [0, 2]")),
        (("lex", "a|ab"), ("pcre", "ab|a"), None),
        (("pcre", "<.*?>"), ("pcre", r"<[^>\n]*>"), None),
        (("pcre", "(?U)a+"), ("rust", "a"), None),
        (("pcre", "(?:|a)*"), ("js", "(?:|a)*"), Some("a [0, 0] [0, 1]")),
        (("regex", "a(?=b)"), ("regex", "a"), Some("a null [0, 1]")),
        (("js", "[^a]"), ("js literal", "/[^a]/u"), Some("𐀀 [0, 0.5] [0, 1]")),
        (
            ("regex", "[\u{e000}-\u{e003}]"),
            ("regex", "[\u{e000}\u{e002}\u{e003}]"),
            Some("\u{e001} [0, 1] null"),
        ),
    ] {
        let (left, right) = (read(left_syntax, left).unwrap(), read(right_syntax, right).unwrap());
        let found = left.first_match_difference(&right, Budget::default()).unwrap().map(|it| {
            let [left, right] = [it.left, it.right].map(|span| {
                span.map_or("null".into(), |[start, end]| {
                    format!("[{}, {}]", offset(&it.text, start), offset(&it.text, end))
                })
            });
            format!("{} {left} {right}", it.text)
        });
        assert_eq!(found.as_deref(), expected);
    }
}

#[test]
fn a_pattern_is_written_for_each_engine_with_its_language() {
    let budget = Budget::default();
    for pattern in [
        "[0-9]+",
        r"[^\n]*",
        r".\u200b\U000e0001",
        "a{2500}(b{40}){30}",
        "(?u)\\w",
        r#"["/< ]&"#,
        "(?!)",
        r"\ba(?=b).",
    ] {
        let language = Language::new(pattern).unwrap();
        for &engine in Syntax::ALL.iter().filter(|it| it.is_engine() && !it.is_grep()) {
            assert_means(
                engine.name(),
                language.to_pattern(engine, budget).unwrap().pattern(),
                pattern,
            );
        }
    }
    let written = |pattern, engine| {
        Language::new(pattern).unwrap().to_pattern(engine, budget).unwrap().pattern().to_owned()
    };
    assert_eq!([Syntax::Python, Syntax::Java].map(|it| written("[0-9]+", it)), ["[0-9]+", r"\d+"]);
    assert_eq!(written("[^a]*", Syntax::JavaScript), "[^a]*");
}

#[test]
fn a_form_on_which_the_engine_is_erratic_is_refused() {
    for (syntax, erratic, sound) in [
        ("pcre", r"[^\W\pL]", r"(*UCP)[^\W\pL]"),
        ("pcre", r"[^\pL[:^alpha:]]", r"[\pL[:^alpha:]]"),
        ("pcre", r"[\S[:digit:]]", r"[[:digit:]\S]"),
    ] {
        let refusal = read(syntax, erratic).unwrap_err().to_string();
        assert!(refusal.contains("not supported"), "{erratic}: {refusal}");
        assert!(read(syntax, sound).is_ok(), "{sound}");
    }
    let has_order = |syntax| read(syntax, "((b??)*)+?").unwrap().search(Budget::default()).is_ok();
    assert_eq!((has_order("re2"), has_order("rust")), (false, true));
}

#[test]
fn a_complement_has_no_first_match_under_a_possessive_quantifier() {
    for pattern in ["~a++", "~(a|b)*+", "(?>b~a)"] {
        assert!(
            read("extended", pattern).unwrap_err().to_string().contains("no order"),
            "{pattern}"
        );
    }
    assert!(read("extended", "~ab++").is_ok());
}

#[test]
fn a_lazy_quantifier_is_not_written_where_it_would_be_two() {
    let mut reading = Reading::from(Syntax::Regex);
    reading.keeps_order = true;
    let tree = Tree::of("a+?", reading, Budget::default()).unwrap();
    assert_eq!(tree.print(Syntax::Lex, Budget::default()).unwrap(), "a+");
}
