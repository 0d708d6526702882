//! Both engines against a naive matcher, and `auto` on families that defeat any one method.

use nerode_automata::Nfa;
use nerode_equiv::{Checker, Engine, Relation, Side, check, check_dfas, compare, matching_states};
use nerode_parser::{Budget, Syntax, parse};
use nerode_testkit::{
    Case, against_oracle, edited, for_each_pattern, patterns, small_patterns, strings, with_classes,
};

fn nfa(text: &str, syntax: Syntax) -> Nfa {
    nerode_lookaround::build(&parse(text, syntax, Budget::default()).unwrap(), Budget::default())
        .unwrap()
}

/// The length of the witness, within memory that no exponential search would fit in.
fn cheaply(left: &str, right: &str) -> Option<usize> {
    let [left, right] = [left, right].map(|text| nfa(text, Syntax::Regex));
    let verdict =
        check(&left, &right, Engine::Auto, Budget::default().with_memory(16 << 20)).unwrap();
    verdict.witness().map(|witness| witness.text().len())
}

#[test]
fn tables() {
    let nfas: Vec<_> =
        patterns().iter().map(|it| (it.name, nfa(it.text, it.syntax.parse().unwrap()))).collect();
    for_each_pattern(|fixture| {
        let left = &nfa(fixture.text, fixture.syntax.parse().unwrap());
        let mut table = String::new();
        for (name, right) in &nfas {
            let [auto, pipeline] = [Engine::Auto, Engine::Pipeline]
                .map(|it| compare(left, right, it, Budget::default()).unwrap());
            assert_eq!(auto, pipeline, "against `{name}`");
            assert_eq!(
                auto.relation() == Relation::Equal,
                *name == fixture.name,
                "against `{name}`"
            );
            let shown = [&auto.only_left, &auto.only_right, &auto.both]
                .map(|it| it.as_ref().map_or("-".into(), |it| format!("{it:?}")));
            table +=
                &format!("{name:18}  {:8}  {}\n", auto.relation().to_string(), shown.join(" "));
        }
        insta::assert_snapshot!(fixture.name, table, fixture.text);
    });
}

#[test]
fn every_small_pair_gets_the_first_string_that_differs() {
    let texts = strings("ab", 6);
    let cases: Vec<_> = (small_patterns(4).iter())
        .map(|it| {
            (
                it.to_string(),
                nfa(&it.to_string(), Syntax::Regex),
                Vec::from_iter(texts.iter().map(|text| it.matches(text))),
            )
        })
        .collect();
    for engine in [Engine::Auto, Engine::Pipeline] {
        let mut checker = Checker::new(engine);
        for ((x, left, in_left), (y, right, in_right)) in
            cases.iter().flat_map(|x| cases.iter().map(move |y| (x, y)))
        {
            let first = (0..texts.len()).find(|&i| in_left[i] != in_right[i]);
            let expected = first
                .map(|i| (texts[i].as_str(), if in_left[i] { Side::Left } else { Side::Right }));
            let verdict = checker.check(left, right, Budget::default()).unwrap();
            assert_eq!(
                verdict.witness().map(|it| (it.text(), it.accepted_by())),
                expected,
                "{x} and {y}"
            );
        }
    }
}

#[test]
fn explosions_forward_backward_and_both_ways() {
    assert_eq!(cheaply("[ab]*a[ab]{60}", "b*(a+b*)*a(aa|ab|ba|bb){30}"), None);
    assert_eq!(cheaply("[ab]{60}a[ab]*", "(aa|ab|ba|bb){30}a(a*b*)*"), None);
    assert_eq!(cheaply("[ab]*a[ab]{60}|[ab]*b[ab]{60}", "[ab]{60}[ab]+"), None);
    let both_ways = "[ab]*a[ab]{40}c[ab]{40}a[ab]*";
    assert_eq!(cheaply(both_ways, "(a*b*)*a(aa|ab|ba|bb){20}c(a|b){40}a(b|a)*"), None);
    assert_eq!(cheaply(both_ways, "[ab]*a[ab]{40}c[ab]{40}a[ab]?"), Some(85));
}

#[test]
fn unions_of_cycles_of_coprime_lengths() {
    let union = |cycle: &dyn Fn(usize) -> String| {
        [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31].map(cycle).join("|")
    };
    let plain = union(&|n| format!("(a{{{n}}})*"));
    assert_eq!(cheaply(&plain, &union(&|n| format!("(a{{{n}}})+|"))), None);
    assert_eq!(
        cheaply(&plain, &union(&|n| format!("(a{{{0}}})*|a{{{n}}}(a{{{0}}})*", 2 * n))),
        None
    );
    assert_eq!(cheaply(&format!("{plain}|a(aa)*"), "a*"), None);
    assert_eq!(cheaply(&format!("{plain}|a"), "a*"), Some(37));
}

#[test]
fn dfas_with_different_alphabets_are_compared_and_matched() {
    let budget = Budget::default();
    let dfa =
        |text| nerode_subset::determinize(&nfa(text, Syntax::Regex), budget).unwrap().into_dfa();
    let (narrow, wide, other) = (dfa("a"), dfa(r"a|b[^\s\S]"), dfa("[ab]"));
    assert!(check_dfas(&narrow, &wide, budget).unwrap().is_equal());
    assert_eq!(check_dfas(&narrow, &other, budget).unwrap().witness().unwrap().text(), "b");
    let proof = matching_states(&narrow, &wide, budget).unwrap().unwrap();
    assert_eq!(Vec::from_iter(proof.iter().map(|pair| pair.after.as_str())), ["", "a", "aa"]);
    assert_eq!(matching_states(&narrow, &other, budget), Ok(None));
}

#[test]
fn a_common_string_needs_no_dfa() {
    let [left, right] = ["[ab]*a[ab]{40}c[ab]{40}a[ab]*", "[ab]*b[ab]{41}c[ab]{41}b[ab]*"]
        .map(|it| nfa(it, Syntax::Regex));
    let comparison =
        compare(&left, &right, Engine::Auto, Budget::default().with_memory(16 << 20)).unwrap();
    assert_eq!(
        (comparison.relation(), comparison.both.map(|it| it.len())),
        (Relation::Overlap, Some(85))
    );
}

#[test]
fn the_engines_agree() {
    against_oracle(1000, edited(with_classes()), |(left, right)| {
        let [left, right] = [left, right].map(|text| nfa(&text, Syntax::Regex));
        let lengths = |engine, budget| {
            let it = compare(&left, &right, engine, budget).ok()?;
            Some(
                [it.only_left, it.only_right, it.both]
                    .map(|text| text.map(|text| text.chars().count())),
            )
        };
        let expected = lengths(Engine::Pipeline, Budget::default().with_memory(4 << 20));
        if expected.is_none() {
            return Case::Skipped;
        }
        assert_eq!(lengths(Engine::Auto, Budget::default()), expected);
        Case::Checked
    });
}
