//! Input that could be taken for something else: bytes, grep, calls, and other notations.

use nerode::{Budget, Error, Language, Options, Syntax};

fn literal(syntax: &str) -> Options {
    Options::new(syntax.parse().unwrap()).literal()
}

fn bare(syntax: &str) -> Options {
    Options::new(syntax.parse().unwrap())
}

fn read(pattern: &str, options: &Options) -> Result<Language, Error> {
    Language::from_pattern(pattern, options, Budget::default())
}

#[track_caller]
fn assert_means(options: &Options, pattern: &str, in_regex: &str) {
    let theirs = read(pattern, options).unwrap_or_else(|error| panic!("{pattern}: {error}"));
    let plain = Options::default();
    let ours =
        read(in_regex, &if options.is_search() { plain.searching() } else { plain }).unwrap();
    assert_eq!(theirs.check(&ours, Budget::default()).unwrap().witness(), None, "{pattern}");
}

/// The error says this, and starts at `place`.
#[track_caller]
fn assert_refused(options: &Options, pattern: &str, place: &str, said: &str) {
    let Err(Error::Invalid(error)) = read(pattern, options) else { panic!("{pattern} is taken") };
    let (_, column) = error.place.as_ref().unwrap().position.unwrap();
    let rest = String::from_iter(pattern.chars().skip(column - 1));
    assert!(error.message.contains(said) && rest.starts_with(place), "{pattern}: {error}");
}

#[test]
fn a_pattern_over_bytes_sees_the_parts_of_a_character() {
    let two_bytes = r"[\x00-\t\x0b-\x7f]{2}|[\x80-\u07ff]";
    for (syntax, pattern, in_regex) in [
        ("php", "'/.{2}/'", two_bytes),
        ("php", "/.{2}/", two_bytes),
        ("php", "'/.{2}/u'", ".{2}"),
        ("php", "'/(*LF)(*UTF8).{2}/'", ".{2}"),
        ("php", "'/é+/'", "é"),
        ("php", "'/[é]{2}/'", "é"),
        ("php", "'/[ké]/i'", "[kK]"),
        ("php", r"'/\xc2\h|\xc3\pL/'", "\u{a0}|[êõú]"),
        ("php", r#""/\xc3[\x80-\x81]/""#, "[ÀÁ]"),
        ("php", r#""/\xc3\xa9+/u""#, "é+"),
        ("python", "rb'.{2}'", two_bytes),
        ("python", r"b'\xc3' B'\251\\w'", r"é\w"),
        ("python", r"rb'(?i)[^\W\d]'", "[A-Za-z_]"),
    ] {
        assert_means(&literal(syntax), pattern, in_regex);
    }
    for (syntax, pattern, place, said) in [
        ("php", r"'/a\x{100}/'", r"\x", "not a byte"),
        ("php", r#""/a\xe9/u""#, r"\x", "not a Unicode character"),
        ("php", "'/(*UCP)a/'", "(*", "over bytes"),
        ("python", "b'aé'", "é", "not a byte"),
        ("python", r"rb'\u0041'", r"\u", "escape"),
        ("python", "b'(?u)a'", "(?u", "not a flag"),
        ("python", "b'(?L)a'", "(?L", "locale"),
        ("python", "'a' b'b'", "b'", "cannot be joined"),
    ] {
        assert_refused(&literal(syntax), pattern, place, said);
    }
}

#[test]
fn grep_has_its_own_operators() {
    for (syntax, pattern, in_regex) in [
        ("ere", r"v\d[\w]", r"vd[\\w]"),
        ("ere", "*a{,2}{x)", r"a?a?\{x\)"),
        ("ere", "a+?|[]-a][^a]", r"a*|[]-a][^a\n]"),
        ("ere", r"(a|b)\10", "aa0|bb0"),
        ("ere", "a\nb", "a|b"),
        ("ere", r"\<[[:digit:][.-.]]+\>", r"\d([\d-]*\d)?"),
        ("bre", r"\(xy\)\{1,\}\|a+(b)?", r"(xy)+|a\+\(b\)\?"),
        ("bre", r"*a^b$c\(^\|\+\)", r"\*a\^b\$c\+"),
        ("bre", r"^*a\?$", r"\*a?"),
    ] {
        assert_means(&bare(syntax), pattern, in_regex);
    }
    assert_means(&bare("bre").searching(), "^a.$", "(?m)^a.$");
    assert_means(&literal("ere"), r#""\\.\$""#, r"\.");
    for (syntax, pattern, place, said) in [
        ("ere", "a{}", "{", "count"),
        ("ere", "a{32768}", "{", "32767"),
        ("ere", "[:alpha:]", "[", "within a class"),
        ("ere", "[a-c-e]", "-e", "dash"),
        ("ere", "[a-é]", "a-", "locale"),
        ("ere", r"(a)|\1", r"\1", "no group"),
        ("ere", r"(\bb)+", "+", "not supported"),
        ("ere", r"a\b*", "*", "not supported"),
        ("bre", r"a\)", r"\)", "closes nothing"),
        ("bre", r"a\{1", r"\{", "count"),
    ] {
        assert_refused(&bare(syntax), pattern, place, said);
    }
    assert_refused(&literal("bre"), r#""a$HOME""#, "$", "run time");
}

#[test]
fn a_call_or_an_assignment_gives_its_flags() {
    for (syntax, source, in_regex) in [
        ("python", r#"ID: Pattern[str] = re.compile(r"a.", re.I | re.S | re.A)"#, r"[aA][\s\S]"),
        ("python", "re.compile(\n  'a b'  # (\n  'c',\n  flags=(re.VERBOSE),\n)", "abc"),
        ("python", r#"re.sub(pattern="a", repl=f(x, ")"), string=s, flags=re.I + re.A)"#, "[aA]"),
        ("python", r#"self.re = re.split(rb"k", data, 1, re.I)"#, "[kK]"),
        ("js", r#"export const id: RegExp = new RegExp("\\u{61}.", 'su');"#, r"a[\s\S]"),
        ("js", "pattern: /a/gi,", "[aA]"),
        ("js", "return /a/i.test(text);", "[aA]"),
        (
            "java",
            r#"static final Pattern P = Pattern.compile("é" + " a", Pattern.COMMENTS | CASE_INSENSITIVE);"#,
            "é[aA]",
        ),
        (
            "ruby",
            "@re = Regexp.new('a .', Regexp::MULTILINE | Regexp::EXTENDED).freeze",
            r"a[\s\S]",
        ),
        ("ruby", "WORD = %r{a}i.freeze", "[aA]"),
        ("php", r#"$n = preg_match_all('/a/i', $_GET["q"], $all, PREG_SET_ORDER);"#, "[aA]"),
        ("php", r"@id=\d@i", r"[iI][dD]=\d"),
        ("go", "var id = regexp.MustCompile(`a+`)", "a+"),
        (
            "rust",
            r#"static RE: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"a+").unwrap());"#,
            "a+",
        ),
        (
            "rust",
            r#"let re = RegexBuilder::new("k").case_insensitive(true).unicode(false).build()?;"#,
            "[kK]",
        ),
        ("regex", "word = /a/i", "[aA]"),
    ] {
        assert_means(&literal(syntax), source, in_regex);
    }
    let searching = literal("python").searching();
    assert_means(&searching, "re.search('a|b', s)", "a|b");
    assert_means(&searching, "re.match('a|b', s)", "^[ab]");
    assert_means(&searching, "re.fullmatch('a|b', s)", "^[ab]$");
}

#[test]
fn what_a_call_has_and_we_cannot_read_is_an_error() {
    for (syntax, source, place, said) in [
        ("python", "re.compile('a', flags)", "flags", "cannot be read"),
        ("python", "re.compile('a', re.I | 2)", "re.I", "cannot be read"),
        ("python", "re.compile('a', re.I + re.I)", "re.I", "cannot be read"),
        ("python", "re.compile('a', re.I if x else 0)", "re.I", "cannot be read"),
        ("python", "re.compile('a', re.A | re.U)", "re.A", "do not go together"),
        ("python", "re.compile('(?a)a', re.U)", "(?a", "do not go together"),
        ("python", "re.search('a', *rest)", "*rest", "no such argument"),
        ("python", "re.sub('a', 'b', s, re.I)", "re.I", "no such argument"),
        ("python", "re.compile('a%s' % x)", "% x", "does not continue"),
        ("python", "regex.compile('a')", "regex", "this call"),
        ("python", "p += 'a'", "p", "no literal"),
        ("js", "new RegExp('a', flags)", "flags", "cannot be read"),
        ("js", "new RegExp('a', 'ii')", "i'", "do not go together"),
        ("js", "/p/gg", "g", "do not go together"),
        ("js", "/a/.source", "source", "this call"),
        ("java", r#"Pattern.compile("a", Pattern.LITERAL)"#, "Pattern.L", "cannot be read"),
        ("java", r#"Pattern.compile(Pattern.quote("a"))"#, "Pattern.q", "no literal"),
        ("go", "regexp.MustCompilePOSIX(`a`)", "regexp", "this call"),
        ("go", r#"RE2("a", options)"#, "options", "no such argument"),
        ("rust", r#"RegexBuilder::new("a").multi_line(on).build()"#, "on", "cannot be read"),
        ("rust", r#"RegexBuilder::new("a").octal(true)"#, "octal", "this call"),
        ("php", "$p .= '/a/';", "$", "never closed"),
    ] {
        assert_refused(&literal(syntax), source, place, said);
    }
}

#[test]
fn corners_of_the_engines_own_test_suites() {
    for (syntax, pattern, in_regex) in [
        ("pcre", r"\p{Common}", r"\p{sc=Common}"),
        ("pcre", r"\p{Inherited}", r"\p{sc=Inherited}"),
        ("pcre", r"\p{Greek}", r"\p{scx=Greek}"),
        ("pcre", "(?xxx)[p q](?x)[ ](?xxix)[ 0]", "[pq] 0"),
        ("pcre", "(?|(?<n>p)|(?<n>q))", "[pq]"),
        ("pcre", "[ a]?[[:<:]]x[[:>:]]*[ a]?", " ?x ?"),
        ("java", r"[\Q\E^p][a\Q\E-c]a{\Q\E2}", "[^p][a-c]aa"),
        ("java", r"\\Q\01\Q2.\E+\Q(", r"\\Q\x012\.+\("),
        ("ruby", "[a-z ]{6}(?i)(?<=first )1", "first 1"),
    ] {
        assert_means(&bare(syntax), pattern, in_regex);
    }
    for pattern in ["(?iu)(?a)a", "(?a)(?iu)a", "(?u)(?#)(?ai)a"] {
        assert_refused(&bare("python"), pattern, "(?", "do not go together");
    }
    assert_means(&bare("python"), "(?#(?u)(?a)(?u:k)", "k");
}

#[test]
fn another_notation_gets_a_hint() {
    let said = |syntax, pattern| match read(pattern, &bare(syntax)) {
        Ok(language) => {
            String::from_iter(language.doubts().iter().map(|it| format!("{:?}", it.diagnostic)))
        }
        Err(error) => format!("{error:?}"),
    };
    for (syntax, pattern, hint) in [
        ("regex", r"\(xy\)\{1,\}", "--syntax bre"),
        ("python", r"^[0-9]\+$", "--syntax bre"),
        ("ere", r"cat\|dog", "--syntax bre"),
        ("bre", "cat|dog", "--syntax ere"),
        ("ere", r"v\d", "[0-9]"),
        ("bre", r"[\w-]", "within brackets"),
        ("ere", "(^a|b){2}", "misplace"),
        ("pcre", r"foo\zsbar", "Vim"),
        ("js", r"a.\{-}b", "Vim"),
        ("regex", "John%", "LIKE"),
        ("regex", "%.com", "LIKE"),
        ("regex", "*.txt", "glob"),
        ("ere", "*.txt", "glob"),
        ("java", "test_*.py", "glob"),
        ("go", "^/api/*", "glob"),
        ("python", "re.compile(r'a', re.I)", "--literal"),
    ] {
        assert!(said(syntax, pattern).contains(hint), "{pattern}: {}", said(syntax, pattern));
    }
    for plain in [
        r"\(\d+\)",
        r"[0-9]\+[0-9]",
        r"(a\|b)",
        r"\{\}",
        "100%",
        "%20",
        r"\w*.c",
        "a*.b*",
        r"f\(x\)",
    ] {
        assert_eq!(said("regex", plain), "", "{plain}");
    }
}

#[test]
fn a_pattern_for_a_search_is_found_in_the_same_texts() {
    let budget = Budget::default();
    for (from, pattern, to, expected) in [
        ("js", "^(?!no)[a-z]{2}$", "re2", "^([a-mo-z][a-z]|n[a-np-z])$"),
        ("js", "^(?!b)[ab]c", "rust", "^ac"),
        ("python", "^ab$", "re2", r"^ab\n?$"),
        ("js", "a$", "python", r"a\Z"),
        ("pcre", "a(?=b)", "java", "a(?=b)"),
        ("regex", "a|a", "theory", "a"),
        ("re2", r"^(ab|c)+\d{2}[^x]$", "bre", r"^\(ab\|c\)\+[0-9]\{2\}[^x]$"),
        ("bre", r"^\(a\|[]^-]\)\{2\}", "ere", "^[]a^-]{2}"),
    ] {
        let written =
            read(pattern, &bare(from)).unwrap().to_search_pattern(to.parse().unwrap(), budget);
        assert_eq!(written.unwrap(), expected, "{pattern}");
    }
    for pattern in ["a(?!b)", "(?<=a)b|^c", r"\ba", "(?m)^a$", "(?!)"] {
        let written =
            Language::new(pattern).unwrap().to_search_pattern(Syntax::Re2, budget).unwrap();
        assert_means(&bare("re2").searching(), &written, pattern);
    }
}
