//! All that the page shows about a question, the most wanted first.
//!
//! Each part has a time of its own, so one that is too hard costs only itself.

mod facts;
mod verdict;

use std::time::Duration;

use nerode::wording::shortened;
use nerode::{Doubt, Findings, Language};

use crate::reply::{Message, Picture, Reply, Verdict};
use crate::request::{Mode, Question, Side};
use crate::{Host, TIME};

const TIME_FOR_A_FACT: Duration = Duration::from_secs(1);
const TIME_FOR_THE_STAGES: Duration = Duration::from_secs(5);

/// A longer witness, pattern or reading is cut short.
const LONGEST_SHOWN: usize = 2000;

/// A file can give a warning for every edge.
const MOST_DOUBTS_ON_A_BOX: usize = 10;

pub(crate) fn answer(question: &Question, host: &mut dyn Host) {
    let sides = read(question, host);
    let (Some((_, left)), Some((_, right))) = (sides.first(), sides.last()) else { return };
    if question.mode == Mode::First && sides.len() == 2 {
        let difference = left.first_match_difference(right, host.budget(TIME));
        let sample = difference.as_ref().ok().and_then(|it| Some(it.as_ref()?.text.clone()));
        let on_groups =
            (difference == Ok(None)).then(|| left.if_groups_matter(right, host.budget(TIME)));
        let messages = Vec::from_iter(on_groups.flatten().map(|it| Message::of_doubt(&it, None)));
        Reply::Verdict(Verdict { messages, ..verdict::of_first_matches(difference) }).send(host);
        return details(&sides, sample.as_deref(), false, host);
    }
    if question.mode == Mode::Diff && sides.len() == 2 {
        let report = left.diff(right, &nerode::diff::Question::default(), host.budget(TIME));
        let sample =
            report.as_ref().ok().and_then(|it| Some(it.differences().next()?.1.text.clone()));
        let syntaxes = [left, right].map(|it| it.options().syntax());
        Reply::Verdict(report.map_or_else(verdict::none, |it| verdict::of_diff(&it, syntaxes)))
            .send(host);
        return details(&sides, sample.as_deref(), false, host);
    }

    let budget = host.budget(TIME);
    // A language that is compared with itself gives its shortest string.
    let mut findings = match left.survey(right, budget) {
        Ok(findings) => findings,
        Err(limit) => {
            Reply::Verdict(verdict::none(limit.into())).send(host);
            return details(&sides, None, false, host);
        }
    };
    let mut doubts = left.doubts_beside(right, &findings, budget);
    doubts.extend(findings.is_equal().then(|| left.if_groups_matter(right, budget)).flatten());
    let mut messages: Vec<_> = doubts.iter().map(|it| beside(it, question)).collect();
    let verdict = |findings: &Findings, messages| {
        let of = if sides.len() == 2 { verdict::of_two } else { verdict::of_one };
        Reply::Verdict(of(findings, messages))
    };
    verdict(&findings, messages.clone()).send(host);
    let sample = nerode_explain::shortest_witness(&findings).or(findings.both.example());
    details(&sides, sample, findings.is_equal(), host);

    if findings.comparison().is_none() {
        if let Err(limit) = left.finish_survey(right, &mut findings, host.budget(TIME)) {
            messages.push(Message::warning(format!("a region is left unknown: {limit}")));
        }
        verdict(&findings, messages).send(host);
    }
}

/// The languages of the boxes that are filled, or none if either has an error.
fn read(question: &Question, host: &mut dyn Host) -> Vec<(Side, Language)> {
    let on_alphabet = Doubt::on_alphabet(&question.alphabet);
    let mut messages = Vec::from_iter(on_alphabet.map(|it| Message::of_doubt(&it, None)));
    let (mut sides, mut has_error) = (Vec::new(), false);
    for side in Side::BOTH {
        let about = Some((question, side));
        match question.language(side, host.budget(TIME)) {
            Ok(None) => {}
            Ok(Some(language)) => {
                let doubts = language.doubts().iter().take(MOST_DOUBTS_ON_A_BOX);
                messages.extend(doubts.map(|it| Message::of_doubt(it, about)));
                sides.push((side, language));
            }
            Err(error) => {
                messages.push(Message::of_error(error, about));
                has_error = true;
            }
        }
    }
    sides.retain(|_| !has_error);
    Reply::Read { sides: sides.iter().map(|it| it.0).collect(), messages }.send(host);
    sides
}

/// A doubt that arose from the verdict goes to the box that it names, if it names one.
fn beside(doubt: &Doubt, question: &Question) -> Message {
    let is_named = |side: &Side| {
        doubt.diagnostic.place.as_ref().is_some_and(|it| it.name == question.name(*side))
    };
    Message::of_doubt(doubt, Side::BOTH.into_iter().find(is_named).map(|side| (question, side)))
}

fn details(sides: &[(Side, Language)], sample: Option<&str>, are_equal: bool, host: &mut dyn Host) {
    for fact in [facts::reading, facts::first_strings, facts::shorter_pattern] {
        for (side, language) in sides {
            Reply::Fact { side: *side, fact: fact(language, host.budget(TIME_FOR_A_FACT)) }
                .send(host);
        }
    }
    let role = |side: Side| if sides.len() == 2 { side.role() } else { "pattern" };
    let roles: Vec<_> = sides.iter().map(|(side, language)| (role(*side), language)).collect();
    let reply =
        match nerode_explain::stages(&roles, sample, are_equal, host.budget(TIME_FOR_THE_STAGES)) {
            Ok(nerode_explain::Stages { html, data, pictures }) => {
                let pictures = sides.iter().zip(pictures).flat_map(|(&(side, _), own)| {
                    own.into_iter().map(move |(id, step)| Picture { id, side, step: step.name() })
                });
                Reply::Stages { html, data, pictures: pictures.collect() }
            }
            Err(error) => Reply::Failure { message: Message::of_error(error, None) },
        };
    reply.send(host);
}

/// A string in quotes, as the command prints it.
fn shown(text: &str) -> String {
    shortened(&nerode::alphabet::quoted(text).to_string(), LONGEST_SHOWN)
}
