//! Patterns and definitions as courses write them, and the hints where they would be misread.

use nerode::{Budget, DoubtKind, Error, Language, Options, Syntax};

fn file(text: &str, options: &Options) -> Result<Language, Error> {
    Language::from_file("a.txt", text, options, Budget::default())
}

#[track_caller]
fn assert_reads(options: &Options, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let language = file(text, options).unwrap_or_else(|error| panic!("{text}: {error}"));
        let plain = options
            .alphabet()
            .map_or(Options::default(), |it| Options::default().with_alphabet(it.clone()));
        let expected = Language::from_pattern(expected, &plain, Budget::default()).unwrap();
        assert_eq!(language.check(&expected, Budget::default()).unwrap().witness(), None, "{text}");
    }
}

#[test]
fn theory_reads_latex_and_sets() {
    assert_reads(
        &Options::new(Syntax::Theory),
        &[
            (r"$(a \cup \epsilon)b^{*}$", "a?b*"),
            (r"\( \left( 0 \mid 1 \right)^\ast \cdot 1^{ + } \)", "[01]*1+"),
            (r"$$\{a, b\}^{\star} \circ \lambda \; c^{2}1$$", "[ab]*cc1"),
            (r"\varnothing^* \cup{} a\emptyset + \bigl(\varepsilon\bigr)", ""),
            (r"\texttt{01}^*~\mathtt{(}a+b\mathtt{)}", "01*[ab]"),
            (r"a $\cup$ b$^?$", "a|b?"),
            ("{ab, ε}{0,1}*", "(ab)?[01]*"),
            ("{} + a{}* + {{b}}", "a|b"),
            ("{0, 1, ..., 7}", "[0-7]"),
            ("(0 ∨ 1)ˆ* ⋃ a⋆bˆ{2}c＾+", "[01]*|a*bbc+"),
            ("L = 0^21", "0{21}"),
        ],
    );
}

#[test]
fn dragon_reads_powers_and_punctuation() {
    assert_reads(
        &Options::new(Syntax::Dragon),
        &[
            ("a^*b^+c^?d^{*}", "a*b+c?d*"),
            ("< | <= | <> | != | := | ^", r"<|<=|<>|!=|:=|\^"),
            ("(+|-|ε)1.5", r"[-+]?1\.5"),
            ("+ | - | * | /", "[-+*/]"),
            ("x=y", "x=y"),
            ("d => 0|1\nn ⇒ d+", "[01]+"),
            ("A | B | · · · | Z | a | b | … | z | _", "[A-Za-z_]"),
        ],
    );
}

#[test]
fn a_spelling_is_an_operator_only_outside_the_alphabet() {
    for syntax in [Syntax::Dragon, Syntax::Theory] {
        let over = |letters: &str| Options::new(syntax).with_alphabet(letters.chars().collect());
        assert_reads(
            &over("01"),
            &[("(e U 1)(01)*", "1?(01)*"), ("eps|epsilon0|lambda1", "[01]?"), ("Φ|phi0|1", "1")],
        );
        assert_reads(&over("abe"), &[("e U eps", "e?"), ("lambda a", "a")]);
        assert_reads(&over("epsU"), &[("eps U e", "epsUe")]);
        assert_reads(&Options::new(syntax), &[("e|eps|aUb", "e|eps|aUb")]);
    }
    // JFLAP's own meaning holds in its files.
    let jflap = "<structure><type>re</type><expression>e+0</expression></structure>";
    assert_reads(
        &Options::new(Syntax::Theory).with_alphabet("01".chars().collect()),
        &[(jflap, "0")],
    );
}

#[test]
fn definitions_use_earlier_names() {
    assert_reads(
        &Options::new(Syntax::Dragon),
        &[
            (include_str!("../../../fixtures/number.txt"), r"\d+(\.\d+)?(E[-+]?\d+)?"),
            ("letter_ → [a-z_]\n\nd = [0-9]\nid ::= letter_(letter_|d)*", r"[a-z_][a-z_\d]*"),
            ("id -> x|y\nword -> void | id id | idid2", "void|[xy]{2}2?"),
            ("if -> if\nplus -> +\nall -> if\n   | plus", r"if|\+"),
            ("<bit> ::= 0|1\n<two bits> ::= <bit><bit>", "[01]{2}"),
        ],
    );
    assert_reads(&Options::new(Syntax::Theory), &[("A = 0+1\nB = aAA*b\nC = B^2", "(a[01]+b){2}")]);
}

#[test]
fn faults_in_definitions_have_their_place() {
    for (text, expected) in [
        ("a -> (x\nb -> a)", "a.txt:1:6: this `(` is never closed"),
        ("a -> x\nb -> *a", "a.txt:2:6: there is nothing here to repeat"),
        ("S -> aS | b*", "a.txt:1:7: a definition can use only the names of earlier lines"),
        ("a -> x\na -> y*", "a.txt:2:1: an earlier line defines the same name"),
        ("a -> x\nb ->", "a.txt:2:5: this operator has nothing to its right"),
        (
            "a -> x\nxyz",
            "a.txt:2:1: this line is no definition; each has the form `name -> pattern`",
        ),
    ] {
        assert_eq!(file(text, &Options::new(Syntax::Dragon)).unwrap_err().to_string(), expected);
    }
    let doubling: String = (1..60).map(|i| format!("n{i} -> n{0} n{0}\n", i - 1)).collect();
    let budget = Budget::default().with_memory(1 << 22);
    let read = Language::from_file(
        "a",
        &format!("n0 -> a\n{doubling}"),
        &Options::new(Syntax::Dragon),
        budget,
    );
    assert!(matches!(read, Err(Error::Limit(_))));
}

#[test]
fn a_likely_misreading_gets_a_hint_and_a_plain_pattern_none() {
    use DoubtKind::{ForeignForm, Lookalike, PlusAsUnion, UndefinedName};
    use Syntax::{Dragon, Regex, Theory};
    for (syntax, text, expected) in [
        (Regex, r"a\cup b", Some(ForeignForm)),
        (Regex, r"\Sigma", Some(ForeignForm)),
        (Regex, "(ab)^*", Some(ForeignForm)),
        (Regex, r"^a\cA|^\d", None),
        (Regex, "(0+1)*01", Some(PlusAsUnion)),
        (Regex, "a*+b*", Some(PlusAsUnion)),
        (Regex, "a+b", None),
        (Regex, "(a+b+)*", None),
        (Dragon, "digit digit*", Some(UndefinedName)),
        (Dragon, "digit -> 0|1\nn -> digt", Some(UndefinedName)),
        (Dragon, "if|then|abba*", None),
        (Dragon, "a.*", Some(ForeignForm)),
        (Dragon, "a{3}", Some(ForeignForm)),
        (Dragon, r"a\cup b", Some(ForeignForm)),
        (Dragon, "d -> [0–9]", Some(Lookalike)),
        (Regex, "[+−]?1", Some(Lookalike)),
        (Regex, "[–—]", None),
        (Dragon, "d -> 0-9", Some(ForeignForm)),
        (Dragon, "d -> a..z", Some(ForeignForm)),
        (Dragon, "10-9|a-b|0.9", None),
        (Theory, "a{3}", Some(ForeignForm)),
        (Theory, "0{0,1}*", None),
        (Theory, "(e+1)0", Some(Lookalike)),
        (Theory, "c+d+e", None),
    ] {
        let language = file(text, &Options::new(syntax)).unwrap();
        let doubt = language.doubts().first().cloned().or(language.if_plus_looks_like_union());
        assert_eq!(doubt.map(|it| it.kind), expected, "{text}");
    }
}

#[test]
fn a_file_that_is_not_read_is_told_what_it_seems_to_be() {
    for (text, expected) in [
        ("digit -> 0|1\nn -> digit+", "regular definitions"),
        ("\\begin{tabular}{cc}\np & q", "a LaTeX table"),
        ("dfa = DFA(\n initial_state='q0')", "a program"),
        ("a b\np p q\nq q p", "transition table"),
        ("a*\nb*", "a second line"),
    ] {
        let error = file(text, &Options::default()).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
    assert_reads(&Options::default(), &[("graph{2}", "graphh"), ("a->b", "a->b")]);
}
