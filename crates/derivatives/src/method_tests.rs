//! Each search alone, and the sweep, against the `pipeline` engine.

use nerode_automata::Nfa;
use nerode_budget::{Budget, Stage};
use nerode_equiv::{Engine, compare};
use nerode_parser::{Syntax, parse};
use nerode_subset::Matcher;
use nerode_terms::Term;
use nerode_testkit::{Case, against_oracle, classical, edited, extended, with_classes};
use proptest::prelude::*;

use crate::search::Relaxed;
use crate::{Derivatives, Found};

/// Two patterns as terms and as NFAs, with the oracle's examples: only left, only right and both.
struct Pair {
    derivatives: Derivatives,
    terms: [Term; 2],
    nfas: [Nfa; 2],
    examples: [Option<String>; 3],
}

fn for_pairs(
    cases: u32,
    pairs: impl Strategy<Value = (String, String)>,
    check: impl Fn(Pair, &str),
) {
    against_oracle(cases, pairs, |(left, right)| {
        let budget = Budget::default().with_memory(8 << 20);
        let trees = [&left, &right].map(|it| parse(it, Syntax::Extended, budget).unwrap());
        let [Ok(first), Ok(second)] =
            trees.each_ref().map(|it| nerode_lookaround::build(it, budget))
        else {
            return Case::Skipped;
        };
        let Ok(oracle) = compare(&first, &second, Engine::Pipeline, budget) else {
            return Case::Skipped;
        };
        let mut derivatives = Derivatives::default();
        let terms = derivatives.read(trees.each_ref().map(Into::into), budget).unwrap().unwrap();
        let examples = [oracle.only_left, oracle.only_right, oracle.both];
        check(
            Pair { derivatives, terms, nfas: [first, second], examples },
            &format!("{left} and {right}"),
        );
        Case::Checked
    });
}

impl Pair {
    /// Checks that `seek` finds a string of the right length and kind in each region.
    fn assert_found_by(
        mut self,
        name: &str,
        seek: impl Fn(&mut Derivatives, Term) -> Option<String>,
    ) {
        let ([left, right], terms) = (self.terms, &mut self.derivatives.terms);
        let targets =
            [terms.difference(left, right), terms.difference(right, left), terms.and(left, right)];
        let kinds = [[true, false], [false, true], [true, true]];
        for ((target, example), kind) in targets.into_iter().zip(self.examples).zip(kinds) {
            let found = seek(&mut self.derivatives, target);
            let length = |text: &Option<String>| text.as_ref().map(|it| it.chars().count());
            assert_eq!(length(&found), length(&example), "{name}: {found:?}, not {example:?}");
            if let Some(text) = found {
                let accepts = |nfa| Matcher::new(nfa).accepts(&text, Budget::default()).unwrap();
                assert_eq!(self.nfas.each_ref().map(accepts), kind, "{name} on {text:?}");
            }
        }
    }
}

fn shortest(derivatives: &mut Derivatives, term: Term) -> Option<String> {
    derivatives.shortest_string(term, Budget::default()).unwrap()
}

fn any_pairs() -> impl Strategy<Value = (String, String)> {
    let unrelated = (extended(), extended()).prop_map(|(x, y)| (x.to_string(), y.to_string()));
    // One count or class is widened or narrowed.
    let slipped = (extended(), any::<prop::sample::Index>()).prop_map(|(pattern, index)| {
        let text = pattern.to_string();
        let slips = [
            ("*", "+"),
            ("+", "*"),
            ("{0,2}", "{1,3}"),
            ("{1,3}", "{1,2}"),
            ("[ab]", "a"),
            ("{2,}", "+"),
        ];
        let places: Vec<_> = slips
            .iter()
            .flat_map(|slip| text.match_indices(slip.0).map(move |(at, _)| (at, slip)))
            .collect();
        let mut changed = text.clone();
        if !places.is_empty() {
            let (at, (old, new)) = index.get(&places);
            changed.replace_range(*at..at + old.len(), new);
        }
        (text, changed)
    });
    prop_oneof![edited(with_classes()), edited(extended()), unrelated, slipped]
}

/// Patterns with atomic groups whose loops never have an empty iteration.
fn atomic() -> impl Strategy<Value = String> {
    let solid = prop::sample::select(
        &[
            "a",
            "b",
            "[ab]",
            "ab",
            "(?:a|ab)",
            "(?:ab|a)",
            "(?:b|(?<=a)a+?)",
            "(?>a|ab)",
            "(?:ab?+)",
        ][..],
    );
    let quantifier = prop::sample::select(
        &["", "*", "+", "?", "*?", "+?", "??", "{1,3}", "{2,}?", "{0,2}?", "*+"][..],
    );
    let factor =
        (solid, quantifier).prop_map(|(body, quantifier)| format!("(?:{body}){quantifier}"));
    prop::collection::vec(factor, 6)
        .prop_map(|it| format!("{}(?>{}{}|{}{}){}", it[0], it[1], it[2], it[3], it[4], it[5]))
}

#[test]
fn the_search_agrees_with_the_pipeline() {
    for_pairs(4000, any_pairs(), |pair, name| pair.assert_found_by(name, shortest));
}

#[test]
fn atomic_groups_agree_with_the_priority_stage() {
    for_pairs(600, (atomic(), atomic()), |pair, name| pair.assert_found_by(name, shortest));
}

#[test]
fn the_relaxed_search_agrees_with_the_pipeline() {
    let constrained = prop::collection::vec(extended(), 4).prop_map(|it| {
        (format!("(({})|[ab]*)&~({})&~({})", it[0], it[1], it[2]), it[3].to_string())
    });
    let relaxed_ones = std::cell::Cell::new(0);
    for_pairs(1500, constrained, |pair, name| {
        pair.assert_found_by(name, |derivatives, term| {
            let Some(mut search) = Relaxed::new(term, derivatives) else {
                return shortest(derivatives, term);
            };
            relaxed_ones.set(relaxed_ones.get() + 1);
            match search.advance(derivatives, &mut Budget::default().meter(Stage::Terms), u64::MAX)
            {
                Ok(Found::Shortest(text)) => Some(derivatives.terms.cells().spelled(&text)),
                outcome => (outcome != Ok(Found::Nothing)).then(|| panic!("{name}: {outcome:?}")),
            }
        });
    });
    assert!(relaxed_ones.get() > 500, "{}", relaxed_ones.get());
}

#[test]
fn a_sweep_keeps_the_language_and_mostly_proves_a_law() {
    let (equal, proved) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    for_pairs(3000, prop_oneof![edited(classical()), any_pairs()], |mut pair, name| {
        let is_open = pair.terms[0] != pair.terms[1] && pair.examples[..2] == [None, None];
        let is_plain = pair.terms.iter().all(|&it| pair.derivatives.terms[it].is_plain);
        let meter = &mut Budget::default().meter(Stage::Terms);
        pair.derivatives.sweep(&mut pair.terms, 1 << 20, meter).unwrap();
        equal.set(equal.get() + u32::from(is_open && is_plain));
        proved.set(proved.get() + u32::from(is_open && is_plain && pair.terms[0] == pair.terms[1]));
        pair.assert_found_by(name, shortest);
    });
    assert!(equal.get() > 300 && 10 * proved.get() > 9 * equal.get(), "{proved:?} of {equal:?}");
}
