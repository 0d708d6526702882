//! Each method by itself, against the six stages.

use std::borrow::Cow;
use std::cell::RefCell;

use nerode_automata::Nfa;
use nerode_budget::{Budget, LimitReached, Stop};
use nerode_equiv::{Engine, compare};
use nerode_parser::{Syntax, Tree, parse};
use nerode_subset::Matcher;
use nerode_testkit::{Case, against_oracle, classical, edited, extended, nfas, with_classes};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{Entry, Input, METHODS, Progress};
use crate::patterns::{Patterns, Source, Tables};
use crate::question::Question;
use crate::{Example, Goal, Sides};

const CASES: u32 = 1000;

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

/// Checks all methods on `pairs`. The one `named` must answer often, since giving up always agrees.
fn on_patterns(named: &str, pairs: impl Strategy<Value = (String, String)>) {
    let (budget, answered) = (Budget::default().with_memory(4 << 20), RefCell::default());
    against_oracle(CASES, pairs, |(left, right)| {
        let trees = [left, right].map(|it| parse(&it, Syntax::Extended, budget).unwrap());
        match trees.each_ref().map(|it| nerode_lookaround::build(it, budget)) {
            [Ok(left), Ok(right)] => {
                every_method_agrees(Pair { trees: Some(trees), nfas: [left, right] }, &answered)
            }
            _ => Case::Skipped,
        }
    });
    let count = answered.take().into_iter().filter(|&it| it == named).count();
    assert!(count > CASES as usize / 2, "{named} answered {count} questions");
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
fn alone(
    entry: &Entry,
    pair: &Pair,
    goal: Goal,
    wants_example: bool,
    tables: &mut Tables,
) -> Option<Option<Example>> {
    let patterns = Patterns::of(pair, goal, tables);
    let mut question = Question { sides: pair, goal, wants_example, patterns, nfas: None };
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

fn every_method_agrees(pair: Pair, answered: &RefCell<Vec<&str>>) -> Case {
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
        for entry in METHODS.iter().filter(|it| it.input == Input::Patterns) {
            let exists = alone(entry, &pair, goal, false, &mut tables).map(|it| it.is_some());
            assert_ne!(exists, Some(length.is_none()), "{} for {goal:?}", entry.name);
        }
        let answers = METHODS
            .iter()
            .filter_map(|it| Some((it.name, alone(it, &pair, goal, true, &mut tables)?)));
        let answers = Vec::from_iter(answers);
        assert!(!answers.is_empty(), "{goal:?}");
        for (name, example) in answers {
            answered.borrow_mut().push(name);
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
    let unrelated = (extended(), extended()).prop_map(|(x, y)| (x.to_string(), y.to_string()));
    on_patterns("derivatives", prop_oneof![edited(extended()), unrelated]);
}

#[test]
fn on_a_changed_count() {
    let slips = [("*", "+"), ("+", "*"), ("{0,2}", "{1,3}"), ("{1,3}", "{1,2}"), ("{2,}", "+")];
    let pairs = (extended(), select(slips.to_vec()))
        .prop_map(|(it, (old, new))| (it.to_string(), it.to_string().replacen(old, new, 1)));
    on_patterns("normal forms", pairs);
}

#[test]
fn on_letters() {
    on_patterns("positions", edited(classical()));
}

#[test]
fn on_finite_patterns() {
    let letters = select(Vec::from_iter("a b ab é 0 ! [ab] [b!] () a?? abba bé0ab".split(' ')));
    let pattern = letters.prop_map(String::from).prop_recursive(3, 8, 2, |inner| {
        (inner.clone(), select(vec!["", "|", ")?("]), inner)
            .prop_map(|(left, between, right)| format!("(({left}{between}{right}))"))
    });
    let anchor = select(vec!["", "", "", "^", "$"]);
    let pairs =
        (pattern.clone(), pattern.clone(), pattern, anchor).prop_map(|(x, y, z, anchor)| {
            let left =
                format!("^{x}({y}|{anchor}{z})").replace("[ab]", "(a|b)").replace("[b!]", "(b|!)");
            (left, format!("{x}{z}$|{x}{}", y.replacen('b', "a", 1)))
        });
    on_patterns("word lists", pairs);
}

#[test]
fn on_classes() {
    on_patterns("sweep", edited(with_classes()));
}

#[test]
fn on_many_constraints() {
    let pair = |it: Vec<_>| {
        (format!("(({})|[ab]*)&~({})&~({})", it[0], it[1], it[2]), format!("{}", it[3]))
    };
    on_patterns("relaxation", vec(extended(), 4).prop_map(pair));
}

/// No loop here has an empty iteration, so the terms take these groups.
#[test]
fn on_atomic_groups() {
    let words = |list: &'static str| select(Vec::from_iter(list.split(' ')));
    let bodies = words("a b [ab] ab a|ab ab|a b|(?<=a)a+? (?>a|ab) ab?+");
    let factor = (bodies, words(" * + ? *? +? ?? {1,3} {2,}? {0,2}? *+"))
        .prop_map(|(body, quantifier)| format!("(?:{body}){quantifier}"));
    let pattern = vec(factor, 6)
        .prop_map(|it| format!("{}(?>{}{}|{}{}){}", it[0], it[1], it[2], it[3], it[4], it[5]));
    on_patterns("derivatives", (pattern.clone(), pattern));
}

#[test]
fn a_long_count_does_not_hide_a_short_witness() {
    let tree = |text| parse(text, Syntax::Extended, Budget::default()).unwrap();
    let trees = [
        "[ab]{0,100000000}|c(xy|yx){3}",
        "(a|b|ab){0,50000000}[ab]{0,50000000}&[ab]{0,100000000}|c(xy|yx){2}xy",
    ];
    let unused = ["", ""].map(|it| nerode_thompson::build(&tree(it), Budget::default()).unwrap());
    let pair = Pair { trees: Some(trees.map(tree)), nfas: unused };
    let entry = METHODS.iter().find(|it| it.name == "derivatives").unwrap();
    let answer = alone(entry, &pair, Goal::Differ, false, &mut Tables::default());
    assert_eq!(answer, Some(Some(Example::default())));
}

#[test]
fn on_automata() {
    against_oracle(CASES, (nfas(9, "ab!"), nfas(9, "ab!")), |(left, right)| {
        every_method_agrees(Pair { trees: None, nfas: [left, right] }, &RefCell::default())
    });
}

/// These have the long antichains that start a search for cores.
#[test]
fn on_unions_of_cycles() {
    let cycles = vec((2..9_usize, 0..4_usize, 0..4_usize), 2..7);
    let pairs = (cycles, any::<bool>()).prop_map(|(cycles, against_all)| {
        let plain = cycles.iter().map(|(n, lead, _)| format!("a{{{lead}}}(a{{{n}}})*"));
        let doubled = cycles.iter().map(|(n, lead, slip)| {
            let offset = n + usize::from(*slip == 0);
            format!("a{{{lead}}}(a{{{}}})*|a{{{lead}}}a{{{offset}}}(a{{{}}})*", 2 * n, 2 * n)
        });
        let left = if against_all { "a*".into() } else { Vec::from_iter(plain).join("|") };
        (left, Vec::from_iter(doubled).join("|"))
    });
    on_patterns("forward antichains", pairs);
}
