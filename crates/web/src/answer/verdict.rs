//! The head of the answer.

use nerode::diff::{Finding, Report};
use nerode::wording::{diff, found, shortened};
use nerode::{Error, Findings, MatchDifference, Region, Syntax};

use super::{LONGEST_SHOWN, shown};
use crate::reply::{Fact, Message, Verdict};

pub(super) fn of_two(findings: &Findings, messages: Vec<Message>) -> Verdict {
    Verdict {
        holds: Some(findings.is_equal()),
        heading: findings.heading(),
        meaning: format!("{}.", findings.meaning()),
        facts: findings.regions().map(|(name, it)| region(name, it)).into(),
        messages,
    }
}

pub(super) fn of_one(findings: &Findings, messages: Vec<Message>) -> Verdict {
    let facts = vec![region("shortest string", &findings.both)];
    Verdict { facts, messages, ..plain(None, "One language", "fill the other box to compare two.") }
}

pub(super) fn of_first_matches(difference: Result<Option<MatchDifference>, Error>) -> Verdict {
    match difference {
        Ok(None) => {
            plain(Some(true), "Same first match", "both find the same first match in every text.")
        }
        Ok(Some(MatchDifference { text, left, right, .. })) => {
            let finds = |name, span| {
                Fact::new(name, Some(shortened(&found(&text, span), LONGEST_SHOWN)), "")
            };
            let facts = vec![string("text", &text), finds("left", left), finds("right", right)];
            let meaning = "they do not always find the same first match.";
            Verdict { facts, ..plain(Some(false), "Different first matches", meaning) }
        }
        Err(error) => none(error),
    }
}

/// The left box has the old pattern, and the right one the new.
pub(super) fn of_diff(report: &Report, syntaxes: [Syntax; 2]) -> Verdict {
    let mut facts = Vec::new();
    for (row, finding) in &report.rows {
        let (status, calls) = (diff::status(finding), diff::calls(*row, syntaxes));
        facts.push(Fact::new(row.name(), None, format!("{status}: {calls}")));
        match finding {
            Finding::Same => {}
            Finding::Unknown(unknown) => facts.push(Fact::new("· why", None, unknown.to_string())),
            Finding::Differs(difference) => {
                let [old, new] =
                    diff::sides(difference).map(|it| Some(shortened(&it, LONGEST_SHOWN)));
                facts.extend([
                    string("· text", &difference.text),
                    Fact::new("· old", old, ""),
                    Fact::new("· new", new, ""),
                ]);
            }
        }
    }
    let heading =
        report.is_same().map_or("No verdict", |is_same| if is_same { "Same" } else { "Different" });
    Verdict { facts, ..plain(report.is_same(), heading, &(diff::verdict(report).1 + ".")) }
}

pub(super) fn none(error: Error) -> Verdict {
    let meaning = match error {
        Error::Limit(limit) => format!(
            "this is too hard for the page: {limit}. The nerode command can take more time and memory."
        ),
        other => Message::of_error(other, None).line() + ".",
    };
    plain(None, "No verdict", &meaning)
}

fn plain(holds: Option<bool>, heading: &str, meaning: &str) -> Verdict {
    Verdict { holds, heading: heading.into(), meaning: meaning.into(), ..Verdict::default() }
}

fn region(name: &'static str, region: &Region) -> Fact {
    match region.example() {
        Some(text) => string(name, text),
        None => Fact::new(name, None, nerode::wording::region(region, str::to_owned)),
    }
}

fn string(name: &'static str, text: &str) -> Fact {
    Fact::new(name, Some(shown(text)), if text.is_empty() { "(the empty string)" } else { "" })
}
