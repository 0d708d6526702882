//! A diff in words, for someone who reviews a change.

use nerode_diff::{Difference, Finding, Found, Report, Row};

use super::{counted, found, listed};
use crate::Syntax;

/// A longer list of matches is shown around the place where the two part.
const MOST_MATCHES_SHOWN: usize = 6;

/// The verdict in a word, and what it means.
pub fn verdict(report: &Report) -> (&'static str, String) {
    let rows = |wanted: fn(&Finding) -> bool| {
        listed(&Vec::from_iter(report.rows.iter().filter(|it| wanted(&it.1)).map(|it| it.0)))
    };
    match report.is_same() {
        Some(true) if report.rows.len() == Row::ALL.len() => {
            ("same", "the new pattern can take the place of the old".into())
        }
        Some(true) => ("same", format!("the two agree in {}", rows(|_| true))),
        Some(false) => (
            "different",
            format!("the new pattern changes {}", rows(|it| matches!(it, Finding::Differs(_)))),
        ),
        None => {
            let open = rows(|it| matches!(it, Finding::Unknown(_)));
            ("unknown", format!("no difference was found, but there is no proof for {open}"))
        }
    }
}

/// `same`, `differs` or `unknown`.
pub fn status(finding: &Finding) -> &'static str {
    match finding {
        Finding::Same => "same",
        Finding::Differs(_) => "differs",
        Finding::Unknown(_) => "unknown",
    }
}

/// The calls that `row` is about, in the old side's engine and in the new side's.
pub fn calls(row: Row, syntaxes: [Syntax; 2]) -> String {
    let index = Row::ALL.iter().take_while(|&&it| it != row).count();
    let [old, new] = syntaxes.map(|it| calls_of(it)[index]);
    if old == new { old.into() } else { format!("{old} → {new}") }
}

/// What the old side gives on the text, and what the new side gives.
pub fn sides(difference: &Difference) -> [String; 2] {
    let Difference { text, group, left, right, .. } = difference;
    let in_common = match (left, right) {
        (Found::Spans(left), Found::Spans(right)) => {
            left.iter().zip(right).take_while(|(x, y)| x == y).count()
        }
        _ => 0,
    };
    [left, right].map(|side| match (side, group) {
        (Found::Verdict(true), _) => "a match".into(),
        (Found::Span(None), Some(group)) => format!("group {group} is unset"),
        (&Found::Span(span), Some(group)) => format!("group {group} is {}", found(text, span)),
        (&Found::Span(span), None) => found(text, span),
        (Found::Spans(spans), _) if !spans.is_empty() => {
            let skipped = (in_common + 2).saturating_sub(MOST_MATCHES_SHOWN);
            let shown = spans.iter().skip(skipped).take(MOST_MATCHES_SHOWN);
            let before = (skipped > 0).then(|| counted(skipped, "other"));
            let rest = spans.len().saturating_sub(skipped + MOST_MATCHES_SHOWN);
            let after = (rest > 0).then(|| format!("{rest} more"));
            let all = before.into_iter().chain(shown.map(|&it| found(text, Some(it)))).chain(after);
            Vec::from_iter(all).join(", ")
        }
        _ => found(text, None),
    })
}

/// In the order of [`Row::ALL`].
#[rustfmt::skip]
fn calls_of(syntax: Syntax) -> [&'static str; 6] {
    match syntax {
        Syntax::Python => [
            "fullmatch", "group(n) after fullmatch", "search, as a test",
            "search, match", "finditer, sub, split", r"group(n), \1 in sub, findall",
        ],
        Syntax::JavaScript => [
            "test, with ^(?:…)$", "match[n], with ^(?:…)$", "test",
            "exec, match, search, replace", "matchAll, replaceAll, split", "match[n], $1",
        ],
        Syntax::Java => [
            "matches", "group(n) after matches", "find, as a test",
            "find, lookingAt, replaceFirst", "results, replaceAll, split", "group(n) after find, $1",
        ],
        Syntax::Ruby => [
            r"match?, with \A(?:…)\z", r"$1, with \A(?:…)\z", "match?",
            "match, =~, sub", "scan, gsub", r"$1, \1 in gsub, scan",
        ],
        Syntax::Pcre => [
            r"preg_match, with \A(?:…)\z", r"$matches[n], with \A(?:…)\z", "preg_match, as a test",
            "preg_match, pcre2_match", "preg_match_all, preg_replace", "$matches[n], $1",
        ],
        Syntax::Rust => [
            "is_match, with ^(?:…)$", "captures, with ^(?:…)$", "is_match",
            "find, replace", "find_iter, replace_all, split", "captures, captures_iter, $1",
        ],
        Syntax::Re2 => [
            "FullMatch", "the arguments of FullMatch", "PartialMatch, MatchString",
            "Find, Replace", "FindAll, ReplaceAll, GlobalReplace", r"FindSubmatch, $1, \1",
        ],
        Syntax::Ere | Syntax::Bre => [
            "grep -x", "the groups of that match", "grep",
            "the first match", "grep -o, and empty matches", "the groups of every match",
        ],
        _ => [
            "a match of all the text", "the groups of that match", "a match anywhere",
            "the first match", "every match", "the groups of every match",
        ],
    }
}
