//! Each method by itself, against the six stages.

use std::borrow::Cow;

use nerode_automata::Nfa;
use nerode_budget::{Budget, LimitReached, Stop};
use nerode_equiv::{Engine, compare};
use nerode_parser::{Syntax, Tree, parse};
use nerode_subset::Matcher;
use nerode_testkit::{Case, against_oracle, classical, edited, extended, nfas, with_classes};
use proptest::prelude::*;

use super::{Entry, Input, METHODS, Progress};
use crate::patterns::{Patterns, Source, Tables};
use crate::question::Question;
use crate::{Example, Goal, Sides};

const CASES: u32 = 600;

struct Pair {
    trees: Option<[Tree; 2]>,
    nfas: [Nfa; 2],
}

impl Sides for Pair {
    fn nfa(&self, side: usize, _: Budget) -> Result<Cow<'_, Nfa>, LimitReached> {
        Ok(Cow::Borrowed(&self.nfas[side]))
    }

    fn patterns(&self) -> Option<[Source<'_>; 2]> {
        self.trees.as_ref().map(|it| it.each_ref().map(Into::into))
    }
}

fn of_patterns(left: &str, right: &str) -> Case {
    let budget = Budget::default().with_memory(4 << 20);
    let trees = [left, right].map(|it| parse(it, Syntax::Extended, budget).unwrap());
    let [Ok(left), Ok(right)] = trees.each_ref().map(|it| nerode_lookaround::build(it, budget))
    else {
        return Case::Skipped;
    };
    every_method_agrees(Pair { trees: Some(trees), nfas: [left, right] })
}

/// From the smallest share, so that it is put down and taken up again many times. `None` if it gives up.
fn run(entry: &Entry, question: &mut Question) -> Option<Option<Example>> {
    let (mut meter, mut share) = (Budget::default().meter(entry.input.stage()), 2);
    let mut method = (entry.start)(question, Budget::default()).ok()?;
    loop {
        match method.advance(question, &mut meter, share) {
            Ok(Progress::Done(example)) => return Some(example),
            Ok(Progress::Unfinished) if entry.name == "sweep" && share > 1 << 20 => return None,
            Ok(Progress::Unfinished) => share += share / 2,
            Err(stop) => return (stop != Stop::GaveUp).then(|| panic!("{}: {stop:?}", entry.name)),
        }
    }
}

/// The answer of `entry`, after the methods that make its input.
fn alone(entry: &Entry, pair: &Pair, goal: Goal, tables: &mut Tables) -> Option<Option<Example>> {
    let patterns = Patterns::of(pair, goal, tables);
    let mut question = Question { sides: pair, goal, wants_example: true, patterns, nfas: None };
    for name in
        ["normal forms", "NFAs"].into_iter().take(1 + usize::from(entry.input == Input::Nfas))
    {
        run(METHODS.iter().find(|it| it.name == name).unwrap(), &mut question);
    }
    match (run(entry, &mut question)?, &mut question.nfas) {
        (Some(example), Some(nfas)) => {
            Some(Some(nfas.polished(example, Budget::default()).unwrap()))
        }
        (example, _) => Some(example),
    }
}

fn every_method_agrees(pair: Pair) -> Case {
    let (budget, [left, right]) = (Budget::default(), &pair.nfas);
    let Ok(stages) = compare(left, right, Engine::Pipeline, budget.with_memory(4 << 20)) else {
        return Case::Skipped;
    };
    let [only_left, only_right, both] = [stages.only_left, stages.only_right, stages.both]
        .map(|it| it.map(|it| it.chars().count()));
    let least = |x: Option<usize>, y| x.into_iter().chain(y).min();
    let accepts =
        |text: &str| [left, right].map(|it| Matcher::new(it).accepts(text, budget).unwrap());
    // One set of tables for all, so that anything left over from the last question would show.
    let mut tables = Tables::default();
    for (goal, length) in [
        (Goal::Differ, least(only_left, only_right)),
        (Goal::OnlyLeft, only_left),
        (Goal::OnlyRight, only_right),
        (Goal::Both, both),
        (Goal::Right, least(only_right, both)),
    ] {
        let answers =
            METHODS.iter().filter_map(|it| Some((it.name, alone(it, &pair, goal, &mut tables)?)));
        let answers = Vec::from_iter(answers);
        assert!(!answers.is_empty(), "{goal:?}");
        for (name, example) in answers {
            assert_eq!(
                example.as_ref().map(|it| it.text.chars().count()),
                length,
                "{name} for {goal:?}"
            );
            let Some(Example { text, is_in_left }) = example else { continue };
            assert!(goal.is_met(accepts(&text)), "{name} for {goal:?}");
            assert!(goal != Goal::Differ || accepts(&text)[0] == is_in_left, "{name}");
            for (at, awkward) in text.match_indices(['!', '\n']) {
                let plainer = [&text[..at], "a", &text[at + awkward.len()..]].concat();
                assert!(!goal.is_met(accepts(&plainer)), "{name} gave {text:?}");
            }
        }
    }
    Case::Checked
}

#[test]
fn on_assertions_and_boolean_operators() {
    against_oracle(CASES, edited(extended()), |(left, right)| of_patterns(&left, &right));
}

#[test]
fn on_letters() {
    against_oracle(CASES, edited(classical()), |(left, right)| of_patterns(&left, &right));
}

#[test]
fn on_classes() {
    against_oracle(CASES, edited(with_classes()), |(left, right)| of_patterns(&left, &right));
}

#[test]
fn on_automata() {
    against_oracle(CASES, (nfas(9, "ab!"), nfas(9, "ab!")), |(left, right)| {
        every_method_agrees(Pair { trees: None, nfas: [left, right] })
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
        let left: String =
            if against_all { "a*".into() } else { plain.collect::<Vec<_>>().join("|") };
        of_patterns(&left, &doubled.collect::<Vec<_>>().join("|"))
    });
}
