//! The term of each fixture, the normal form that each rule gives, and every rule against the naive matcher.

use nerode_parser::{Budget, Syntax, Tree, parse};
use nerode_terms::{ENDLESS, Kind, Source, Term, Terms};
use nerode_testkit::{
    Pattern, extended, for_each_pattern, seeded, small_patterns, strings, with_classes,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

fn tree(text: &str) -> Tree {
    parse(text, Syntax::Extended, Budget::default()).unwrap()
}

fn read(source: Source) -> Option<(Terms, Term)> {
    let mut terms = Terms::default();
    let [term] = terms.read([source], Budget::default()).unwrap()?;
    Some((terms, term))
}

fn normal_form(source: Source) -> String {
    read(source).map_or("none".into(), |(terms, term)| terms.show(term).to_string())
}

/// A bit for each place at which a match from `start` can end, straight from the definitions.
fn ends(terms: &Terms, term: Term, text: &[char], start: usize) -> u64 {
    let from = |term, start| ends(terms, term, text, start);
    let onward = |term, starts: u64| {
        (0..=text.len()).filter(|at| starts >> at & 1 == 1).fold(0, |all, at| all | from(term, at))
    };
    let found = match terms.kind(term) {
        Kind::Empty => 0,
        Kind::Epsilon => 1 << start,
        Kind::Set(place) => {
            let reads = text
                .get(start)
                .is_some_and(|&c| terms.set_at(place).contains(terms.cells().cell_of(c)));
            u64::from(reads) << (start + 1)
        }
        Kind::Concat(head, tail) => onward(tail, from(head, start)),
        Kind::Repeat(body, min, max) => {
            let required = (0..min).fold(1 << start, |at, _| onward(body, at));
            let optional = if max == ENDLESS { text.len() as u32 } else { max - min };
            (0..optional).fold(required, |at, _| at | onward(body, at))
        }
        Kind::Union(_) => terms.operands(term).fold(0, |all, it| all | from(it, start)),
        Kind::And(_) => terms.operands(term).fold(!0, |all, it| all & from(it, start)),
        Kind::Not(operand) => !from(operand, start) & ((2 << text.len()) - (1 << start)),
        Kind::Ahead(rest) => (from(rest, start) >> text.len() & 1) << start,
        Kind::Behind(before) => from(before, 0) & 1 << start,
    };
    let facts = terms[term];
    let is_within_bounds =
        |end: usize| (facts.least..=facts.most).contains(&((end - start) as u32));
    assert!((start..=text.len()).all(|end| found >> end & 1 == 0 || is_within_bounds(end)));
    assert!(!facts.is_nullable || found >> start & 1 == 1);
    found
}

fn assert_keeps_its_language(pattern: &Pattern, texts: &[String]) {
    let (terms, term) = read((&tree(&pattern.to_string())).into()).unwrap();
    for text in texts {
        let chars: Vec<_> = text.chars().collect();
        let accepts = ends(&terms, term, &chars, 0) >> chars.len() == 1;
        assert_eq!(accepts, pattern.matches(text), "{pattern} as {} on {text:?}", terms.show(term));
    }
}

/// Random parts, in each shape that some rule rewrites.
fn rewritable(parts: BoxedStrategy<Pattern>) -> impl Strategy<Value = Pattern> {
    let counts = select(
        &[
            (0, None),
            (1, None),
            (2, None),
            (0, Some(1)),
            (0, Some(2)),
            (1, Some(2)),
            (2, Some(2)),
            (2, Some(3)),
            (3, Some(4)),
        ][..],
    );
    (vec(parts, 3), vec(counts, 2), 0..16_usize).prop_map(|(parts, counts, shape)| {
        let [x, y, z] = [0, 1, 2].map(|index| &parts[index]);
        let boxed = |it: &Pattern| Box::new(it.clone());
        let count = |it: &Pattern, which: usize| {
            Pattern::Repeat(boxed(it), counts[which].0, counts[which].1)
        };
        let star = |it: &Pattern| Pattern::Repeat(boxed(it), 0, None);
        let then = |x: &Pattern, y: &Pattern| Pattern::Concat(boxed(x), boxed(y));
        let or = |x: &Pattern, y: &Pattern| Pattern::Union(boxed(x), boxed(y));
        let and = |x: &Pattern, y: &Pattern| Pattern::And(boxed(x), boxed(y));
        let not = |it: &Pattern| Pattern::Not(boxed(it));
        let ahead = |it: &Pattern| Pattern::Look("(?=", boxed(it));
        let set = &Pattern::Class("ab", false);
        match shape {
            0 => then(&count(x, 0), &count(x, 1)),
            1 => count(&count(x, 0), 1),
            2 => then(&then(x, y), &then(&count(&then(x, y), 0), &then(x, y))),
            3 => or(&then(&count(x, 0), y), &then(&count(x, 1), y)),
            4 => or(&then(x, y), &or(&then(x, z), x)),
            5 => count(&or(&count(x, 0), y), 1),
            6 => star(&then(&count(x, 0), &count(y, 1))),
            7 => count(&or(set, x), 0),
            8 => or(&star(set), x),
            9 => then(&count(x, 0), &then(&star(set), &count(y, 1))),
            10 => and(&and(&not(x), y), &not(z)),
            11 => and(&then(&count(x, 0), y), &not(&or(&then(&count(x, 1), y), z))),
            12 => and(&and(set, x), &not(&Pattern::Char('a'))),
            13 => then(&ahead(x), &then(&ahead(y), z)),
            14 => then(&then(&Pattern::Anchor("^"), x), &then(&Pattern::Anchor("$"), y)),
            _ => or(&then(&Pattern::Char('a'), x), &then(&Pattern::Char('b'), x)),
        }
    })
}

#[test]
fn fixtures() {
    for_each_pattern(|fixture| {
        let tree = parse(fixture.text, fixture.syntax.parse().unwrap(), Budget::default()).unwrap();
        insta::assert_snapshot!(fixture.name, normal_form((&tree).into()), fixture.text);
    });
}

#[test]
fn each_rule_has_its_normal_form() {
    for (pattern, expected) in [
        ("b|ac|b|c", "[bc]|ac"),
        ("^ab$|^c", "ab|c"),
        ("aa{2,}a?", "a{3,}"),
        ("ab(ab)*ab", "(ab){2,}"),
        ("(a{1,100}){1,100}", "a{1,10000}"),
        ("(a?){5000}", "a{0,5000}"),
        ("(a{2,3}){1,2}", "a{2,6}"),
        ("(a{3,4}){1,2}", "(a{3,4}){1,2}"),
        ("(a{70000}){70000}", "(a{70000}){70000}"),
        ("a{0,4294967295}", "a{0,4294967294}a?"),
        ("a{4294967295,}", "a{4294967294,}a"),
        ("a{1,3}x|a{4}x|a{6}x", "a{1,4}x|a{6}x"),
        ("(a*b?|cd)*", "([ab]|cd)*"),
        ("(a|b|b+a)+", "[ab]+"),
        ("[ab]*|ab+", "[ab]*"),
        ("a?[ab]*(ab)*c", "[ab]*c"),
        ("cat|car|cart|bat", "bat|ca(rt?|t)"),
        ("ax|bx", "[ab]x"),
        ("~a&~(bc)&[a-z]+", "[a-z]+&~(a|bc)"),
        ("[a-c]&[b-d]&~c", "b"),
        ("a{2}x&~(a+x)", r"[^\s\S]"),
        ("a{3,}&.{1,2}", r"[^\s\S]"),
        ("~~a", "a"),
        ("(?=a)(?!ab).+", r"(?=(a.*&~(ab.*))$)[^\n]+"),
        ("[ab]+(?<!a)$", "[ab]+&~(.*a)"),
        ("a$b", r"[^\s\S]"),
        ("a*+b", "a*(?=~(a.*)$)b"),
    ] {
        assert_eq!(normal_form((&tree(pattern)).into()), expected, "{pattern}");
    }
}

#[test]
fn a_search_and_an_alphabet_are_part_of_the_term() {
    let (alphabet, trees) = ("ab".chars().collect(), ["^a|b", "^ab", "[^a]c?", "~a"].map(tree));
    let form = |index: usize, is_search, alphabet| {
        let mut source = Source::from(&trees[index]);
        (source.is_search, source.alphabet) = (is_search, alphabet);
        normal_form(source)
    };
    assert_eq!([form(0, true, None), form(1, true, None)], [".*(^a|b).*", "ab.*"]);
    assert_eq!([2, 3].map(|index| form(index, false, Some(&alphabet))), ["b", "[ab]*&~a"]);
}

#[test]
fn what_does_not_fit_has_no_term() {
    let deep = format!("{}a{}", "(".repeat(50_000), "b)*".repeat(50_000));
    let many_letters: String = ('一'..).take(200).collect();
    for pattern in [&deep, &many_letters, "(?>(|a)*)", "(?>a{0,4294967295})"] {
        assert!(read((&tree(pattern)).into()).is_none(), "{pattern:.20}");
    }
    let long = "ab?".repeat(100_000);
    assert!(read((&tree(&long)).into()).is_some());
    let little = Budget::default().with_memory(1 << 16);
    assert_eq!(Terms::default().read([(&tree(&long)).into()], little), Ok(None));
}

#[test]
fn every_small_pattern_keeps_its_language() {
    let texts = strings("ab", 5);
    small_patterns(6).iter().for_each(|pattern| assert_keeps_its_language(pattern, &texts));
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn every_rule_keeps_the_language(pattern in prop_oneof![rewritable(with_classes()), rewritable(extended())]) {
        assert_keeps_its_language(&pattern, &[strings("ab!\n", 3), strings("ab", 5)].concat());
    }

    #[test]
    fn a_term_reads_back_from_its_text_and_its_tree(pattern in extended()) {
        let (terms, term) = read((&tree(&pattern.to_string())).into()).unwrap();
        let shown = tree(&format!("(?s){}", terms.show(term)));
        for tree in [shown].into_iter().chain(terms.tree(term, usize::MAX)) {
            let (terms, term) = read((&tree).into()).unwrap();
            for text in strings("ab!\n", 3) {
                let chars: Vec<_> = text.chars().collect();
                prop_assert_eq!(ends(&terms, term, &chars, 0) >> chars.len() == 1, pattern.matches(&text));
            }
        }
    }
}
