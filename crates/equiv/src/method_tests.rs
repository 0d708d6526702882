//! Each method of the `auto` engine, forced by itself, against the `pipeline` engine.

use nerode_automata::Nfa;
use nerode_budget::Budget;
use nerode_parser::{Syntax, parse};
use nerode_subset::Matcher;
use nerode_testkit::{Case, against_oracle, classical, edited, nfas, with_classes};
use proptest::prelude::*;

use crate::race::{Runner, methods, take_turns};
use crate::search::{Effort, Goal, Progress, Question};
use crate::{Side, pipeline};

const CASES: u32 = 800;

fn nfa(text: &str) -> Nfa {
    nerode_lookaround::build(
        &parse(text, Syntax::Regex, Budget::default()).unwrap(),
        Budget::default(),
    )
    .unwrap()
}

fn every_method_agrees(nfas: [&Nfa; 2]) -> Case {
    let budget = Budget::default();
    let Ok(dfas) = pipeline::minimal_dfas(nfas, budget.with_memory(4 << 20)) else {
        return Case::Skipped;
    };
    let alphabet = &Nfa::shared_alphabet(&nfas, budget).unwrap();
    let accepts = |text: &str| nfas.map(|nfa| Matcher::new(nfa).accepts(text, budget).unwrap());
    for goal in [Goal::Differ, Goal::Only(Side::Left), Goal::Only(Side::Right), Goal::Both] {
        let expected = pipeline::search(dfas.each_ref(), goal, budget).unwrap();
        for &method in methods(goal) {
            // The smallest share, so that the method is put down and taken up again many times.
            let (question, runners) =
                (Question { nfas, alphabet, goal }, vec![Runner::new(method)]);
            let Ok(Progress::Done(found)) =
                take_turns(question, runners, None, 2, Effort::Full, budget)
            else {
                panic!("{method:?} for {goal:?} did not finish")
            };
            let [found_len, expected_len] =
                [&found, &expected].map(|it| it.as_ref().map(|it| it.text.chars().count()));
            assert_eq!(found_len, expected_len, "{method:?} for {goal:?}");
            let Some(witness) = found else { continue };
            assert!(goal.is_met(accepts(&witness.text)), "{method:?} for {goal:?}");
            assert_eq!(accepts(&witness.text)[0], witness.accepted_by == Side::Left);
            for (at, awkward) in witness.text.match_indices(['!', '\n']) {
                let plainer =
                    [&witness.text[..at], "a", &witness.text[at + awkward.len()..]].concat();
                assert!(!goal.is_met(accepts(&plainer)), "{method:?} gave {witness:?}");
            }
        }
    }
    Case::Checked
}

#[test]
fn on_letters() {
    against_oracle(CASES, edited(classical()), |(left, right)| {
        every_method_agrees([&nfa(&left), &nfa(&right)])
    });
}

#[test]
fn on_classes() {
    against_oracle(CASES, edited(with_classes()), |(left, right)| {
        every_method_agrees([&nfa(&left), &nfa(&right)])
    });
}

#[test]
fn on_automata() {
    against_oracle(CASES, (nfas(9, "ab!"), nfas(9, "ab!")), |(left, right)| {
        every_method_agrees([&left, &right])
    });
}

/// These have the long antichains that start a search for cores.
#[test]
fn on_unions_of_cycles() {
    let cycles = proptest::collection::vec((2..9_usize, 0..4_usize, 0..4_usize), 2..7);
    against_oracle(CASES, (cycles, any::<bool>()), |(cycles, against_all)| {
        let plain = cycles.iter().map(|(n, lead, _)| format!("a{{{lead}}}(a{{{n}}})*"));
        let doubled = cycles.iter().map(|(n, lead, slip)| {
            let offset = n + usize::from(*slip == 0);
            format!("a{{{lead}}}(a{{{}}})*|a{{{lead}}}a{{{offset}}}(a{{{}}})*", 2 * n, 2 * n)
        });
        let left = if against_all { "a*".into() } else { plain.collect::<Vec<_>>().join("|") };
        every_method_agrees([&nfa(&left), &nfa(&doubled.collect::<Vec<_>>().join("|"))])
    });
}
