//! `regex` is no engine's syntax exactly. Where a real engine would relate two patterns in another
//! way, the person who runs that engine should know.

use super::pair::shown;
use super::{Doubt, DoubtKind};
use crate::lexer::Order;
use crate::wording::listed;
use crate::{Budget, Diagnostic, Findings, Fix, Language, Region, Relation, Syntax};

/// Reading a longer pattern again for each engine is not worth the time.
const LONGEST_PATTERN: usize = 4096;

/// A doubt for each way in which some engines depart from `findings`.
pub(super) fn disagreements(
    pair: [&Language; 2],
    findings: &Findings,
    budget: Budget,
) -> Vec<Doubt> {
    let is_plain = |it: &Language| {
        it.pattern()
            .is_some_and(|it| it.syntax() == Syntax::Regex && it.text().len() <= LONGEST_PATTERN)
    };
    if !pair.into_iter().all(is_plain) || findings.relation().is_none() {
        return Vec::new();
    }
    let mut outcomes: Vec<(String, Vec<&str>)> = Vec::new();
    // flex and grep are left out: they are so far from `regex` that nobody means one by it.
    for &engine in Syntax::ALL.iter().filter(|it| it.is_engine() && it.order() != Order::Longest) {
        let Some(outcome) = in_engine(pair, engine, budget).and_then(|it| departure(findings, &it))
        else {
            continue;
        };
        match outcomes.iter_mut().find(|known| known.0 == outcome) {
            Some((_, engines)) => engines.push(engine.name()),
            None => outcomes.push((outcome, vec![engine.name()])),
        }
    }
    let mut doubts = Vec::new();
    for (index, (outcome, engines)) in outcomes.iter().enumerate() {
        let mut diagnostic = Diagnostic::new(format_args!("in {} {outcome}", listed(engines)));
        if index + 1 == outcomes.len() {
            diagnostic = diagnostic.fix("", Fix::Engine);
        }
        doubts.push(Doubt::new(DoubtKind::EnginesDisagree, diagnostic));
    }
    doubts
}

/// What `engine` makes of the two, unless it refuses one or reads both as `regex` does.
fn in_engine(pair: [&Language; 2], engine: Syntax, budget: Budget) -> Option<Findings> {
    let [left, right] = pair.map(|language| {
        let (pattern, options) =
            (language.pattern()?, language.options().clone().with_syntax(engine));
        let read = Language::from_pattern(pattern.text(), &options, budget).ok()?;
        Some((read.pattern()?.tree() == pattern.tree(), read))
    });
    let ((left_is_same, left), (right_is_same, right)) = (left?, right?);
    (!left_is_same || !right_is_same).then(|| left.survey(&right, budget).ok())?
}

/// How `theirs` differs from `ours`, as the end of a sentence.
fn departure(ours: &Findings, theirs: &Findings) -> Option<String> {
    let relation = theirs.relation().filter(|&it| Some(it) != ours.relation())?;
    // An example of a region that one of them has, and the other shows to be empty.
    let only =
        |has: &Region, lacks: &Region| has.example().filter(|_| *lacks == Region::Empty).map(shown);
    let on_a_side = |has: &Findings, lacks: &Findings| {
        only(&has.only_left, &lacks.only_left).or_else(|| only(&has.only_right, &lacks.only_right))
    };
    let verdict = if relation == Relation::Equal {
        "they are equal".into()
    } else {
        format!("the relation is {relation}")
    };
    let changes = [
        (on_a_side(theirs, ours), "they differ on".into()),
        (on_a_side(ours, theirs), format!("{verdict}: they agree on")),
        (only(&theirs.both, &ours.both), format!("{verdict}: both accept")),
        (only(&ours.both, &theirs.both), format!("{verdict}: not both accept")),
    ];
    changes.into_iter().find_map(|(text, words)| Some(format!("{words} {}", text?)))
}
