//! Whether the changed snapshots show a change in some fixture's language.
//!
//! Two kinds of table depend only on languages: the minimal DFAs, and `equiv`'s comparisons of each
//! fixture with every other. A table or a row that only came or went says nothing.

use std::collections::BTreeMap;

use super::change::{Change, Snapshot};
use super::minimal_dfa::{Difference, MinimalDfa};

/// The answer in words. `unreached` are the snapshots that a failed test did not get to.
pub fn report(changes: &[Change], unreached: &[Change]) -> String {
    let mut changed = BTreeMap::new();
    let mut unknown = Vec::from_iter(unreached.iter().filter(|it| is_minimal_dfa(it)).map(fixture));
    for (name, old, new) in edits(changes, is_minimal_dfa) {
        let dfas = MinimalDfa::read(old.body()).zip(MinimalDfa::read(new.body()));
        let how = match dfas.map_or(Difference::Unknown, |(old, new)| old.difference(&new)) {
            Difference::None => continue,
            Difference::Unknown => {
                unknown.push(name);
                continue;
            }
            Difference::Gained(text) => format!("now accepts {text:?}"),
            Difference::Lost(text) => format!("no longer accepts {text:?}"),
        };
        let edited =
            if old.expression() == new.expression() { "" } else { " (its pattern was edited)" };
        changed.insert(name, format!("  {name}: {} {how}{edited}", new.expression()));
    }

    let mut lines = Vec::from_iter(changed.values().cloned());
    for (name, old, new) in edits(changes, is_comparison) {
        let old = comparisons(old);
        for (other, facts) in comparisons(new) {
            let is_explained = changed.contains_key(name) || changed.contains_key(other);
            if !is_explained && old.get(other).is_some_and(|old| *old != facts) {
                lines.push(format!(
                    "  {name} against {other}: `equiv` gives another relation or witness length"
                ));
            }
        }
    }

    let doubt = format!("could not compare the minimal DFAs of {}.", unknown.join(", "));
    match (lines.is_empty(), unknown.is_empty()) {
        (true, true) => "No language changed.".into(),
        (true, false) => format!("A language may have changed: {doubt}"),
        (false, true) => format!("A LANGUAGE CHANGED:\n{}", lines.join("\n")),
        (false, false) => format!("A LANGUAGE CHANGED:\n{}\nAlso, {doubt}", lines.join("\n")),
    }
}

fn fixture(change: &Change) -> &str {
    change.test_and_name().1
}

/// Known by what it is not, so that a table in a new form counts as unreadable and is not passed over.
fn is_minimal_dfa(change: &Change) -> bool {
    change.stage() == "minimize" && fixture(change) != "steps"
}

fn is_comparison(change: &Change) -> bool {
    change.stage() == "equiv" && change.test_and_name().0 == "verdicts"
}

/// The fixture and both versions, for each snapshot of one kind that has both.
fn edits(
    changes: &[Change],
    is_wanted: fn(&Change) -> bool,
) -> impl Iterator<Item = (&str, &Snapshot, &Snapshot)> {
    let wanted = changes.iter().filter(move |it| is_wanted(it));
    wanted.filter_map(|it| Some((fixture(it), it.old.as_ref()?, it.new.as_ref()?)))
}

/// What the languages fix in a row. Which of the shortest witnesses is shown is a free choice.
#[derive(PartialEq, Eq)]
struct Facts<'a> {
    relation: &'a str,
    witness_lengths: Vec<Option<usize>>,
}

/// Reads rows such as `letter  superset  "b" - "a"`.
fn comparisons(table: &Snapshot) -> BTreeMap<&str, Facts<'_>> {
    let rows = table.body().lines().filter_map(|line| {
        let (other, rest) = line.split_once(' ')?;
        let (relation, witnesses) = rest.trim_start().split_once(' ')?;
        Some((other, Facts { relation, witness_lengths: lengths(witnesses) }))
    });
    rows.collect()
}

/// The number of characters in each string that Rust's `{:?}` wrote, and `None` for each `-`.
fn lengths(witnesses: &str) -> Vec<Option<usize>> {
    let (mut chars, mut lengths) = (witnesses.chars(), Vec::new());
    while let Some(first) = chars.find(|&c| c != ' ') {
        lengths.push((first == '"').then(|| {
            let mut length = 0;
            while let Some(c) = chars.next().filter(|&c| c != '"') {
                if c == '\\' && chars.next() == Some('u') {
                    chars.find(|&c| c == '}');
                }
                length += 1;
            }
            length
        }));
    }
    lengths
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAME: &str = "No language changed.";
    const MINIMAL: &str = "crates/minimize/tests/snapshots/minimal__plus.snap";
    const VERDICTS: &str = "crates/equiv/tests/snapshots/verdicts__plus.snap";
    const PLUS: &str =
        "Minimal DFA\n   state  a   DFA states\n→  M0     M1  {D0}\n*  M1     M1  {D1}\n";
    const STAR: &str = "Minimal DFA\n    state  a   DFA states\n→*  M0     M0  {D0,D1}\n";
    const ROW: &str = "letter  superset  \"aa\" - \"a\"\n";

    fn change(path: &str, old: Option<&str>, new: Option<&str>) -> Change {
        let snapshot = |body| Snapshot(format!("---\nexpression: a+\n---\n{body}"));
        Change { path: path.into(), old: old.map(snapshot), new: new.map(snapshot) }
    }

    fn after(path: &str, old: &str, new: &str) -> String {
        report(&[change(path, Some(old), Some(new))], &[])
    }

    #[test]
    fn renumbering_is_no_change() {
        assert_eq!(after(MINIMAL, PLUS, &PLUS.replace("{D1}", "{D1,D2}")), SAME);
        assert_eq!(after(MINIMAL, PLUS, &PLUS.replace("M1", "M7")), SAME);
        assert_eq!(after("crates/subset/tests/snapshots/subsets__plus.snap", PLUS, STAR), SAME);
    }

    #[test]
    fn other_transitions_or_accepting_states_are_a_change() {
        assert_eq!(after(MINIMAL, PLUS, STAR), "A LANGUAGE CHANGED:\n  plus: a+ now accepts \"\"");
        let odd = PLUS.replace("M1  {D1}", "M0  {D1}");
        assert!(after(MINIMAL, PLUS, &odd).ends_with("no longer accepts \"aa\""));
    }

    #[test]
    fn a_fixture_that_comes_or_goes_is_no_change() {
        let more = format!("{ROW}other  disjoint  \"a\" \"b\" -\n");
        let changes = [
            change(MINIMAL, None, Some(PLUS)),
            change(MINIMAL, Some(PLUS), None),
            change(VERDICTS, Some(ROW), Some(&more)),
            change(VERDICTS, Some(&more), Some(ROW)),
        ];
        assert_eq!(report(&changes, &[]), SAME);
    }

    #[test]
    fn a_relation_or_a_length_counts_but_not_the_choice_of_witness() {
        assert_eq!(after(VERDICTS, ROW, &ROW.replace("aa", r#"\"\u{200b}"#)), SAME);
        for new in [ROW.replace("aa", "a a"), ROW.replace("superset", "overlap")] {
            assert!(
                after(VERDICTS, ROW, &new)
                    .starts_with("A LANGUAGE CHANGED:\n  plus against letter")
            );
        }
    }

    #[test]
    fn a_table_that_is_missing_or_unreadable_is_not_called_the_same() {
        let doubt = "A language may have changed: could not compare the minimal DFAs of plus.";
        assert_eq!(after(MINIMAL, PLUS, "something else"), doubt);
        assert_eq!(report(&[], &[change(MINIMAL, Some(PLUS), None)]), doubt);
    }

    /// Fails when the tables change their form or their place, and this reader is left behind.
    #[test]
    fn the_real_tables_are_read() {
        let read = |path: &str| {
            let path = xtask::root().join(path.replace("plus", "classes"));
            Snapshot(std::fs::read_to_string(path).unwrap())
        };
        let (minimal, plus) = (read(MINIMAL), MinimalDfa::read(PLUS).unwrap());
        assert!(matches!(
            plus.difference(&MinimalDfa::read(minimal.body()).unwrap()),
            Difference::Gained(_)
        ));
        assert_eq!(comparisons(&read(VERDICTS))["classes"].witness_lengths, [None, None, Some(1)]);
    }
}
