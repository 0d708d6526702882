//! A minimal DFA read back from its table, and a string on which two of them differ.
//!
//! This uses none of the stages. They are what is under review, and xtask must not rebuild with them.

use std::collections::{BTreeSet, HashSet, VecDeque};
use std::ops::RangeInclusive;
use std::str::Chars;

/// The table without its last column, which only says where each state came from.
#[derive(PartialEq, Eq)]
pub struct MinimalDfa<'a> {
    headings: Vec<&'a str>,
    /// The start state is first.
    rows: Vec<Row>,
}

#[derive(PartialEq, Eq)]
struct Row {
    accepts: bool,
    next: Vec<usize>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Difference {
    None,
    /// A shortest string that only the new DFA accepts.
    Gained(String),
    /// A shortest string that only the old DFA accepts.
    Lost(String),
    /// A heading was cut short, so its characters are not known.
    Unknown,
}

/// The characters of a column.
struct Class {
    is_negated: bool,
    ranges: Vec<RangeInclusive<char>>,
}

impl<'a> MinimalDfa<'a> {
    pub fn read(table: &'a str) -> Option<Self> {
        // Two spaces end a cell. A heading may hold one, as `[ -~]` does.
        let cells = |line: &'a str| {
            Vec::from_iter(line.split("  ").map(str::trim).filter(|it| !it.is_empty()))
        };
        let mut lines = table.lines().skip(1);
        let headings = cells(lines.next()?).strip_prefix(&["state"])?.split_last()?.1.to_vec();
        let lines: Vec<_> =
            lines.map(|line| (line, cells(line.trim_start_matches(['→', '*'])))).collect();
        let number = |name| lines.iter().position(|(_, cells)| cells.first() == Some(name));
        let row = |i: usize| {
            let (line, cells) = &lines[i];
            let next = cells.get(1..=headings.len())?.iter().map(number).collect::<Option<_>>()?;
            Some(Row { accepts: line.trim_start_matches('→').starts_with('*'), next })
        };
        let rows = (0..lines.len()).map(row).collect::<Option<_>>()?;
        lines.first()?.0.starts_with('→').then_some(Self { headings, rows })
    }

    /// Equal tables settle it. Unequal ones do not: the canonical numbering is for one alphabet, and
    /// a change may split or merge columns. So the two DFAs are walked in step, breadth first.
    pub fn difference(&self, new: &Self) -> Difference {
        if self == new {
            return Difference::None;
        }
        let dfas = [self, new];
        let classes = dfas
            .map(|dfa| dfa.headings.iter().map(|it| Class::read(it)).collect::<Option<Vec<_>>>());
        let [Some(old_classes), Some(new_classes)] = classes else { return Difference::Unknown };
        let classes = [old_classes, new_classes];
        // Membership changes only where a range starts or has just ended, so those characters stand for all.
        let ranges = classes.iter().flatten().flat_map(|class| &class.ranges);
        let edges = ranges.flat_map(|it| [Some(*it.start()), (*it.end()..=char::MAX).nth(1)]);
        let letters: BTreeSet<char> = edges.flatten().chain(['\0']).collect();

        // `None` is where a character outside the alphabet leads.
        let start = [Some(0); 2];
        let (mut queue, mut seen) =
            (VecDeque::from([(start, String::new())]), HashSet::from([start]));
        while let Some((pair, text)) = queue.pop_front() {
            let rows = [0, 1].map(|side| pair[side].map(|state: usize| &dfas[side].rows[state]));
            match rows.map(|row| row.is_some_and(|it| it.accepts)) {
                [false, true] => return Difference::Gained(text),
                [true, false] => return Difference::Lost(text),
                _ => {}
            }
            for &c in &letters {
                let column = |side: usize| classes[side].iter().position(|class| class.contains(c));
                let next = [0, 1].map(|side| Some(rows[side]?.next[column(side)?]));
                if seen.insert(next) {
                    queue.push_back((next, format!("{text}{c}")));
                }
            }
        }
        Difference::None
    }
}

impl Class {
    /// A heading is one character or a bracket class.
    fn read(heading: &str) -> Option<Self> {
        if heading == r"[\s\S]" {
            return Some(Self { is_negated: true, ranges: Vec::new() });
        } else if heading.ends_with("…]") {
            return None;
        }
        let inside = heading.strip_prefix('[').and_then(|it| it.strip_suffix(']'));
        let negated = inside.and_then(|it| it.strip_prefix('^'));
        let (mut chars, mut ranges) = (negated.or(inside).unwrap_or(heading).chars(), Vec::new());
        while !chars.as_str().is_empty() {
            let low = character(&mut chars)?;
            let is_range = chars.as_str().starts_with('-') && chars.next().is_some();
            ranges.push(low..=if is_range { character(&mut chars)? } else { low });
        }
        Some(Self { is_negated: negated.is_some(), ranges })
    }

    fn contains(&self, c: char) -> bool {
        self.ranges.iter().any(|range| range.contains(&c)) != self.is_negated
    }
}

/// The next character, which may be written as an escape.
fn character(chars: &mut Chars) -> Option<char> {
    let first = chars.next()?;
    if first != '\\' {
        return Some(first);
    }
    let digits = match chars.next()? {
        'n' => return Some('\n'),
        'r' => return Some('\r'),
        't' => return Some('\t'),
        'x' => 2,
        'u' => 4,
        'U' => 8,
        other => return Some(other),
    };
    char::from_u32(u32::from_str_radix(&chars.take(digits).collect::<String>(), 16).ok()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The table of the strings of one character, from any of the columns.
    fn one_of(headings: &[&str]) -> String {
        let row = |to: &str| format!("  {to}").repeat(headings.len());
        let (first, dead) = (row("M1"), row("dead"));
        format!(
            "caption\n   state  {}  DFA states\n→  M0{first}  {{}}\n*  M1{dead}  {{}}\n   dead{dead}  {{}}\n",
            headings.join("  ")
        )
    }

    fn difference(old: &[&str], new: &[&str]) -> Difference {
        MinimalDfa::read(&one_of(old)).unwrap().difference(&MinimalDfa::read(&one_of(new)).unwrap())
    }

    #[test]
    fn columns_may_be_split_or_merged() {
        assert_eq!(difference(&["[a-c]"], &["b", "[ac]"]), Difference::None);
        assert_eq!(difference(&[r"[\s\S]"], &[r"[^\n ]", r"\x0a", "[ ]"]), Difference::None);
        assert_eq!(difference(&[r"[\-\[\^]"], &["-", r"\[", "^"]), Difference::None);
    }

    #[test]
    fn a_heading_is_part_of_the_language() {
        assert_eq!(difference(&["[a-c]"], &["[a-d]"]), Difference::Gained("d".into()));
        assert_eq!(difference(&["[^a]"], &[r"[^a\u2028]"]), Difference::Lost("\u{2028}".into()));
    }

    #[test]
    fn a_heading_cut_short_is_not_guessed_at() {
        assert_eq!(difference(&["[a-c…]"], &["[a-c…]"]), Difference::None);
        assert_eq!(difference(&["[a-c…]"], &["a", "[bc…]"]), Difference::Unknown);
    }
}
