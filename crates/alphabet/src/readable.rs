//! Which member of a set a person would rather read in an example.

use crate::{CharSet, is_visible};

/// Best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Readability {
    Lowercase,
    Digit,
    Uppercase,
    OtherLetter,
    Punctuation,
    Space,
    OtherVisible,
    TabOrLineBreak,
    Invisible,
}

pub(crate) fn readability(c: char) -> Readability {
    match c {
        'a'..='z' => Readability::Lowercase,
        '0'..='9' => Readability::Digit,
        'A'..='Z' => Readability::Uppercase,
        '!'..='~' => Readability::Punctuation,
        ' ' => Readability::Space,
        '\t' | '\n' | '\r' => Readability::TabOrLineBreak,
        _ if !is_visible(c) => Readability::Invisible,
        _ if c.is_alphanumeric() => Readability::OtherLetter,
        _ => Readability::OtherVisible,
    }
}

impl CharSet {
    /// The most readable member: a letter or digit, else another printable character, else any.
    pub fn example(&self) -> Option<char> {
        let within = |low, high| self.first_from(low).filter(|&c| c <= high);
        let plain = within('a', 'z').or_else(|| within('0', '9')).or_else(|| within('A', 'Z'));
        // `\W` holds thousands of letters that nobody had in mind: `!` serves better than `ª`.
        let negated = self.contains(char::MAX);
        let sign = || within('!', '~').or_else(|| within(' ', ' ')).filter(|_| negated);
        plain.or_else(sign).or_else(|| {
            let samples = self.ranges().iter().flat_map(|&(low, high)| (low..=high).take(256));
            let samples = samples.take(4096);
            let letter = samples.clone().find(|&c| c.is_alphanumeric() && is_visible(c));
            letter.or_else(|| samples.min_by_key(|&c| readability(c)))
        })
    }
}
