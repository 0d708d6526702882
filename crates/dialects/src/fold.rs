//! Which characters are the same but for case. Every engine's rule is Unicode's simple folding with
//! some pairs taken out or put in.

use std::sync::LazyLock;

use nerode_alphabet::CharSet;

use crate::Feature;
use crate::dialect::Folding;
use crate::unicode::{CASED, simple_folding};

pub(crate) const WIDE_CAPITAL: Feature =
    Feature::Named("with case ignored, a capital above U+FFFF in a class or an alternative");

/// Each character that folds to several, with those. Of `ß` and `ẞ`, both are listed.
pub(crate) static LIGATURES: LazyLock<Vec<(char, Vec<char>)>> = LazyLock::new(|| {
    let folded = |c: char| {
        let upper = c.to_lowercase().flat_map(char::to_uppercase);
        (c, Vec::from_iter(upper.flat_map(char::to_lowercase)))
    };
    CASED.chars().map(folded).filter(|(_, letters)| letters.len() > 1).collect()
});

/// `set` with the other cases of its members.
pub(crate) fn other_cases(set: &CharSet, folding: Folding) -> CharSet {
    let within = |part: CharSet| simple_folding(&set.intersection(&part)).intersection(&part);
    let ascii = || CharSet::from('\0'..='\x7f');
    let keeping = |candidates: CharSet, is_kept: &dyn Fn(char) -> bool| {
        let added = candidates.intersection(&set.complement());
        set.union(&added.chars().filter(|&c| is_kept(c)).collect())
    };
    match folding {
        Folding::Simple | Folding::Full => simple_folding(set),
        Folding::Ascii => set.union(&within(ascii())),
        Folding::SimpleApart => within(ascii()).union(&within(ascii().complement())),
        Folding::SimpleWithDots => with_dots(set),
        Folding::SameUpper => keeping(simple_folding(set), &|c| {
            let cases = simple_folding(&c.into()).intersection(set);
            cases.chars().any(|written| upper_unit(written) == upper_unit(c))
        }),
        Folding::SameLower => {
            keeping(with_dots(set), &|c| set.chars().any(|written| lower(written) == lower(c)))
        }
        Folding::UpperThenLower => {
            keeping(with_dots(set), &|c| set.contains(upper(c)) || set.contains(lower(upper(c))))
        }
    }
}

/// A whole class with its other cases, as Ruby adds them. Only those of its members that are in
/// `crossing` fold into or out of ASCII.
pub(crate) fn whole_class(set: &CharSet, crossing: &CharSet) -> CharSet {
    let added =
        other_cases(set, Folding::SimpleApart).union(&simple_folding(&crossing.intersection(set)));
    // It files these under the wrong table, and so never finds them: `(?i)[éx]` does not match `É`.
    // A class of one character is a letter to it, which has no such fault.
    let lost = if set.single().is_some() { CharSet::empty() } else { ('\u{80}'..='\u{ff}').into() };
    set.union(&added.intersection(&lost.complement()))
}

/// What a back-reference matches where its group has `c`. It compares one character at a time.
pub(crate) fn as_referenced(c: char, folding: Option<Folding>) -> CharSet {
    match folding {
        None => c.into(),
        Some(Folding::SimpleWithDots) => other_cases(&c.into(), Folding::SameLower),
        Some(folding) => other_cases(&as_letter(c, Some(folding)).into(), folding),
    }
}

/// Whether `set` is a set of ASCII characters, or the complement of one.
pub(crate) fn is_of_ascii(set: &CharSet) -> bool {
    let others = CharSet::from('\u{80}'..=char::MAX);
    let members = set.intersection(&others);
    members.is_empty() || members == others
}

/// Whether Python fails to find `c` in a class when case is ignored.
pub(crate) fn is_lost_in_a_class(c: char, folding: Option<Folding>) -> bool {
    folding == Some(Folding::SimpleWithDots) && c > '\u{ffff}' && lower(c) != c
}

/// The form in which a single letter is folded. Only Java treats it otherwise than a range.
pub(crate) fn as_letter(c: char, folding: Option<Folding>) -> char {
    if folding == Some(Folding::UpperThenLower) { lower(upper(c)) } else { c }
}

fn with_dots(set: &CharSet) -> CharSet {
    let every_i: CharSet = "Iiİı".chars().collect();
    let folded = simple_folding(set);
    if folded.intersection(&every_i).is_empty() { folded } else { folded.union(&every_i) }
}

fn upper_unit(c: char) -> char {
    only(c.to_uppercase()).filter(|upper| c.is_ascii() || !upper.is_ascii()).unwrap_or(c)
}

/// The simple upper case. Where the full one is several characters, that is the title case, if any.
fn upper(c: char) -> char {
    let title =
        || simple_folding(&c.into()).chars().find(|&it| it != 'ẞ' && it != c && lower(it) == c);
    only(c.to_uppercase()).or_else(title).unwrap_or(c)
}

fn lower(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}

fn only(mut chars: impl ExactSizeIterator<Item = char>) -> Option<char> {
    if chars.len() == 1 { chars.next() } else { None }
}
