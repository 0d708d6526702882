//! The flags of the `regex` syntax.

use nerode_alphabet::CharSet;

use crate::{ErrorKind, WordChars, unicode};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Flags {
    pub(crate) ignore_case: bool,
    pub(crate) multi_line: bool,
    pub(crate) dot_all: bool,
    pub(crate) verbose: bool,
    pub(crate) unicode: bool,
}

impl Flags {
    /// These flags, changed by letters such as `im-s`.
    pub(crate) fn with(mut self, letters: &str) -> Result<Self, ErrorKind> {
        let mut on = true;
        for letter in letters.chars() {
            match letter {
                '-' => on = false,
                'i' => self.ignore_case = on,
                'm' => self.multi_line = on,
                's' => self.dot_all = on,
                'x' => self.verbose = on,
                'u' => self.unicode = on,
                'a' => self.unicode = !on,
                _ => return Err(ErrorKind::UnknownFlag(letter)),
            }
        }
        Ok(self)
    }

    /// What `set` or its negation matches. Cases are added first, so `(?i)[^a]` leaves out `A` too.
    pub(crate) fn apply(self, set: CharSet, negated: bool) -> CharSet {
        let set = if self.ignore_case { unicode::both_cases(&set, self.unicode) } else { set };
        if negated { set.complement() } else { set }
    }

    pub(crate) fn word_chars(self) -> WordChars {
        if self.unicode { WordChars::Unicode } else { WordChars::Ascii }
    }
}
