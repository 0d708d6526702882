//! Named sets of characters and case folding: the only use of `regex-syntax`.
//!
//! Its negation is wrong across the surrogate gap, so only positive sets are asked of it.

use std::sync::LazyLock;

use nerode_alphabet::CharSet;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

static CASED: LazyLock<CharSet> = LazyLock::new(|| property("Cased").unwrap_or_else(CharSet::all));

/// `\d`, `\s` or `\w`, by its letter.
pub(crate) fn shorthand(letter: char, unicode: bool) -> CharSet {
    let ascii_name = match letter {
        'd' => "digit",
        's' => "space",
        _ => "word",
    };
    if unicode { look_up(&format!("\\{letter}")) } else { posix(ascii_name) }.unwrap_or_default()
}

/// `\p{name}`.
pub(crate) fn property(name: &str) -> Option<CharSet> {
    let plain = name.chars().all(|c| c.is_ascii_alphanumeric() || " _-=:.".contains(c));
    look_up(&format!("\\p{{{name}}}")).filter(|_| plain)
}

/// `[:name:]`.
pub(crate) fn posix(name: &str) -> Option<CharSet> {
    // Each two bytes are the ends of a range.
    let ends: &[u8] = match name {
        "alnum" => b"09AZaz",
        "alpha" => b"AZaz",
        "ascii" => b"\0\x7f",
        "blank" => b"\t\t  ",
        "cntrl" => b"\0\x1f\x7f\x7f",
        "digit" => b"09",
        "graph" => b"!~",
        "lower" => b"az",
        "print" => b" ~",
        "punct" => b"!/:@[`{~",
        "space" => b"\t\r  ",
        "upper" => b"AZ",
        "word" => b"09AZ__az",
        "xdigit" => b"09AFaf",
        _ => return None,
    };
    Some(CharSet::from_ranges(ends.chunks(2).map(|end| (end[0].into(), end[1].into()))))
}

/// `set` with the other cases of its members, by Unicode's simple folding.
///
/// Unless `unicode` is set, ASCII folds only with ASCII, as in JavaScript: nobody who writes
/// `(?i)k` means the Kelvin sign.
pub(crate) fn both_cases(set: &CharSet, unicode: bool) -> CharSet {
    let fold = |set: &CharSet| {
        // Folding visits each member, and of a wide range only a few have a case.
        let cased = if set.len() > 256 { set.intersection(&CASED) } else { set.clone() };
        let ranges = cased.ranges().iter().map(|&(low, high)| ClassUnicodeRange::new(low, high));
        let mut class = ClassUnicode::new(ranges);
        class.case_fold_simple();
        members(&class).union(set)
    };
    if unicode {
        return fold(set);
    }
    let fold_within = |part: CharSet| fold(&set.intersection(&part)).intersection(&part);
    fold_within(('\0'..='\x7f').into()).union(&fold_within(('\u{80}'..=char::MAX).into()))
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
        assert!(both_cases(&('\u{100}'..='\u{1fff}').into(), false).contains('ÿ'));
    }
}
