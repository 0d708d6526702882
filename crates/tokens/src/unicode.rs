//! Unicode's properties and simple case folding: the only use of `regex-syntax`.
//!
//! Its negation is wrong across the surrogate gap, so only positive sets are asked of it.

use std::sync::LazyLock;

use nerode_alphabet::CharSet;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

pub static CASED: LazyLock<CharSet> =
    LazyLock::new(|| property("Cased").unwrap_or_else(CharSet::all));

pub(crate) static WORD: LazyLock<CharSet> = LazyLock::new(|| look_up(r"\w").unwrap_or_default());

/// `\p{name}`, in any spelling that the `regex` crate takes.
pub fn property(name: &str) -> Option<CharSet> {
    let plain = name.chars().all(|c| c.is_ascii_alphanumeric() || " _-=:.".contains(c));
    look_up(&format!("\\p{{{name}}}")).filter(|_| plain)
}

/// `set` with the other cases of its members.
pub fn simple_folding(set: &CharSet) -> CharSet {
    // Folding visits each member, and of a wide range only a few have a case.
    let cased = if set.len() > 256 { set.intersection(&CASED) } else { set.clone() };
    let ranges = cased.ranges().iter().map(|&(low, high)| ClassUnicodeRange::new(low, high));
    let mut class = ClassUnicode::new(ranges);
    class.case_fold_simple();
    members(&class).union(set)
}

fn look_up(pattern: &str) -> Option<CharSet> {
    match regex_syntax::parse(pattern).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(members(&class)),
        // A class of one character comes back as a literal.
        HirKind::Literal(bytes) => Some(std::str::from_utf8(&bytes.0).ok()?.chars().collect()),
        _ => None,
    }
}

fn members(class: &ClassUnicode) -> CharSet {
    CharSet::from_ranges(class.iter().map(|range| (range.start(), range.end())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_cased_characters_fold() {
        let uncased = CASED.complement();
        let ranges = uncased.ranges().iter().map(|&(low, high)| ClassUnicodeRange::new(low, high));
        for range in ranges {
            let mut class = ClassUnicode::new([range]);
            class.case_fold_simple();
            assert_eq!(members(&class), CharSet::from(range.start()..=range.end()));
        }
        assert!(simple_folding(&('\u{100}'..='\u{1fff}').into()).contains('ÿ'));
    }
}
