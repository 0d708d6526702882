//! Groups, repeated searches and `diff`, held to an engine on every short text.

use nerode::Syntax;
use nerode::diff::{self, Finding, Found, GroupId, Pattern, Question, Row};
use nerode::lexer::Error;

use crate::checks::{has_given_up, taken_by_both};
use crate::engine::{self, Case, Match, Outcome, Span, trimmed};
use crate::ours::{self, budget, in_bytes};
use crate::tally::Tally;
use crate::{Result, faults};

/// Both find the same matches in each text, with the same groups. A group with a quirk is left out.
pub fn captures(engine: Syntax, mut cases: Vec<Case>) -> Result<Tally> {
    cases.iter_mut().for_each(|case| case.texts = short_texts().collect());
    let mut tally = Tally::default();
    for (case, reply) in cases.iter().zip(engine::run(engine, &cases)?) {
        if let Some(outcomes) = taken_by_both(engine, case, reply, &mut tally) {
            match ours::pattern(engine, case).and_then(|it| other_outcome(&it, case, outcomes)) {
                Ok(None) => tally.agreed += 1,
                Ok(Some(how)) => {
                    tally.differ_unless(faults::of_pattern(engine, case), format!("{case}: {how}"))
                }
                Err(Error::Syntax(refusal)) => tally.leave_out(refusal.kind),
                Err(error) => tally.leave_out(error),
            }
        }
    }
    Ok(tally)
}

/// The first text on which the engine's outcome is not ours.
fn other_outcome(
    pattern: &Pattern,
    case: &Case,
    outcomes: Vec<Option<Outcome>>,
) -> std::result::Result<Option<String>, Error> {
    let is_known = |group: usize| {
        group == 0 || pattern.groups().get(group - 1).is_none_or(|it| it.quirk.is_none())
    };
    let known =
        |spans: Match| trimmed((0..).zip(spans).map(|(group, it)| it.filter(|_| is_known(group))));
    for (text, theirs) in case.texts.iter().zip(outcomes).filter_map(|(text, it)| Some((text, it?)))
    {
        let spans = |it: diff::Match| {
            known(
                [Some(it.span)].into_iter().chain(it.groups).map(|it| in_bytes(text, it)).collect(),
            )
        };
        let (whole, matches) = pattern.matches(text, budget())?;
        let ours = (whole.map(spans), Vec::from_iter(matches.into_iter().map(spans)));
        let real = (theirs.whole.map(known), Vec::from_iter(theirs.matches.into_iter().map(known)));
        if ours != real {
            return Ok(Some(format!("on {text:?} we give {ours:?}, the engine {real:?}")));
        }
    }
    Ok(None)
}

/// Where a row has a text, the engine finds on each side what we say, and no shorter text differs.
/// Where a row is the same, no short text differs.
pub fn diffs(engine: Syntax, count: usize, mut pair: impl FnMut() -> [Case; 2]) -> Result<Tally> {
    let mut question = Question::default();
    question.rows = match engine {
        Syntax::Lex => Some(vec![Row::Whole, Row::Search, Row::First]),
        _ => engine.is_grep().then(|| vec![Row::Whole, Row::Search]),
    };
    let (mut tally, mut cases, mut reports) = (Tally::default(), Vec::new(), Vec::new());
    while reports.len() < count {
        let pair = pair();
        let [Ok(old), Ok(new)] = pair.each_ref().map(|it| ours::pattern(engine, it)) else {
            continue;
        };
        let report = diff::diff(&old, &new, &question, budget())?;
        let texts =
            Vec::from_iter(short_texts().chain(report.differences().map(|it| it.1.text.clone())));
        cases.extend(pair.map(|case| Case { texts: texts.clone(), ..case }));
        reports
            .push((report, old.groups().iter().chain(new.groups()).any(|it| it.quirk.is_some())));
    }
    let replies = engine::run(engine, &cases)?;
    for ((pair, replies), (report, has_quirk)) in
        cases.chunks(2).zip(replies.chunks(2)).zip(reports)
    {
        let [Some(left), Some(right)] = replies else {
            tally.differ(format!("{} or {}: the engine refuses it", pair[0], pair[1]));
            continue;
        };
        if has_given_up(replies) {
            tally.leave_out("the engine gave up");
            continue;
        }
        let sides = left.iter().flatten().zip(right.iter().flatten()).map(<[&Outcome; 2]>::from);
        let outcomes = Vec::from_iter(pair[0].texts.iter().zip(sides));
        for (row, finding) in &report.rows {
            let differing =
                outcomes.iter().filter_map(|&(text, sides)| Some((text, difference(*row, sides)?)));
            let shortest = differing.clone().min_by_key(|it| it.0.chars().count());
            let is_right = match finding {
                Finding::Unknown(diff::Unknown::Group(_, quirk)) => {
                    tally.leave_out(format_args!("a group {quirk}"));
                    continue;
                }
                Finding::Unknown(why) => {
                    tally.leave_out(why);
                    continue;
                }
                Finding::Same => shortest.is_none(),
                // A group that was left out may differ before the one that we name.
                Finding::Differs(it) if !it.is_shortest || (has_quirk && it.group.is_some()) => {
                    differing.clone().any(|(text, _)| *text == it.text)
                }
                Finding::Differs(it) => {
                    let group = if let Some(GroupId::Number(group)) = it.group { group } else { 0 };
                    let ours = (
                        &it.text,
                        (group, [&it.left, &it.right].map(|found| spans(&it.text, found))),
                    );
                    differing.clone().any(|theirs| theirs == ours)
                        && shortest.as_ref().is_some_and(|(text, _)| {
                            text.chars().count() == it.text.chars().count()
                        })
                }
            };
            if is_right {
                tally.agreed += 1;
            } else {
                let fault = pair.iter().find_map(|it| faults::of_pattern(engine, it));
                tally.differ_unless(
                    fault,
                    format!(
                        "{} and {}, {row}: we give {finding:?}, the engine {shortest:?}",
                        pair[0], pair[1]
                    ),
                );
            }
        }
    }
    Ok(tally)
}

/// How the outcomes differ in `row`, by its definition: in which group, and with what on each side.
fn difference(row: Row, sides: [&Outcome; 2]) -> Option<(usize, [Vec<Span>; 2])> {
    let in_a_group = |(left, right): (&Match, &Match)| {
        let spans = |group| {
            (group, [left, right].map(|it| Vec::from_iter(it.get(group).copied().flatten())))
        };
        (1..left.len().max(right.len())).map(spans).find(|(_, [left, right])| left != right)
    };
    let [left, right] = match row {
        Row::Whole => sides.map(|it| verdict(it.whole.is_some())),
        Row::Search => sides.map(|it| verdict(it.first().is_some())),
        Row::First => sides.map(|it| Vec::from_iter(it.first())),
        Row::All => sides.map(|it| it.matches.iter().filter_map(|it| it[0]).collect()),
        Row::WholeGroups => {
            return in_a_group(sides[0].whole.as_ref().zip(sides[1].whole.as_ref())?);
        }
        _ => {
            return sides[0]
                .matches
                .iter()
                .zip(&sides[1].matches)
                .take_while(|(x, y)| x[0] == y[0])
                .find_map(in_a_group);
        }
    };
    (left != right).then_some((0, [left, right]))
}

fn spans(text: &str, found: &Found) -> Vec<Span> {
    match found {
        Found::Verdict(matches) => verdict(*matches),
        Found::Span(span) => Vec::from_iter(in_bytes(text, *span)),
        Found::Spans(spans) => spans.iter().filter_map(|&it| in_bytes(text, Some(it))).collect(),
    }
}

/// A yes as one span and a no as none, so that all rows have one type.
fn verdict(matches: bool) -> Vec<Span> {
    vec![[0, 0]; usize::from(matches)]
}

/// Every text of up to four of `a`, `b` and a space, shortest first.
fn short_texts() -> impl Iterator<Item = String> {
    let spelled = |length: u32, number: u32| {
        (0..length).map(|place| ['a', 'b', ' '][(number / 3_u32.pow(place) % 3) as usize]).collect()
    };
    (0..=4)
        .flat_map(move |length| (0..3_u32.pow(length)).map(move |number| spelled(length, number)))
}
