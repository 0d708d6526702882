//! The flags of all engines, and lists of them such as `im-s`.

use crate::ErrorKind;
use crate::dialect::{Dialect, Flag, FlagLists};

bitflags::bitflags! {
    /// Each engine's row says which letters set these, and what they change.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Flags: u32 {
        /// Letters match their other cases.
        const IGNORE_CASE = 1;
        /// `^` and `$` hold at each line.
        const MULTI_LINE = 1 << 1;
        /// `.` matches a line break too.
        const DOT_ALL = 1 << 2;
        /// Spaces and comments are skipped.
        const VERBOSE = 1 << 3;
        /// Spaces within brackets are skipped too.
        const VERBOSE_CLASSES = 1 << 4;
        /// `\d`, `\w` and the like have members outside ASCII.
        const UNICODE = 1 << 5;
        /// Case is ignored outside ASCII too.
        const UNICODE_CASE = 1 << 6;
        /// Even the classes that are Unicode by default are ASCII.
        const ASCII = 1 << 7;
        /// Only `\n` ends a line.
        const UNIX_LINES = 1 << 8;
        /// `\r` and `\r\n` end a line too.
        const CRLF = 1 << 9;
        /// Quantifiers are lazy unless a `?` follows.
        const UNGREEDY = 1 << 10;
        /// `$` does not hold before a last line feed.
        const STRICT_DOLLAR = 1 << 11;
        /// A match must begin at the start of the text.
        const ANCHORED = 1 << 12;
        /// Plain groups do not capture.
        const NO_CAPTURE = 1 << 13;
        /// Groups may share a name.
        const DUPLICATE_NAMES = 1 << 14;
        /// `UNICODE` was asked for, and is not just the default.
        const SAYS_UNICODE = 1 << 15;
        /// A match must end at the end of the text.
        const ANCHORED_AT_END = 1 << 16;
        /// Those that `(?^)` turns off: `i`, `m`, `s`, `x`, `xx` and `n`.
        const PERL = 0b11111 | Self::NO_CAPTURE.bits();
    }
}

impl Flags {
    /// These flags, changed by a list such as `im-s`.
    pub(crate) fn with(mut self, list: &str, dialect: &Dialect) -> Result<Self, ErrorKind> {
        if !is_well_formed(list, dialect) {
            return Err(ErrorKind::BadFlags);
        }
        let (mut rest, mut on) = (list, true);
        let has_both = list.split('-').next().is_some_and(|on| on.contains("xx"));
        while let Some(letter) = rest.chars().next() {
            let known = dialect.flags.letters.iter().find(|(name, _)| rest.starts_with(name));
            rest = &rest[known.map_or(letter.len_utf8(), |(name, _)| name.len())..];
            match known.map(|&(_, flag)| flag) {
                None if letter == '-' => on = false,
                None if dialect.syntax.is_regex() => return Err(ErrorKind::UnknownFlag(letter)),
                None => return Err(ErrorKind::ForeignFlag(letter, dialect.syntax)),
                Some(Flag::Switch(flags)) => {
                    // A plain `x` undoes `xx`, unless one list turns both on.
                    if flags == Self::VERBOSE && !(on && has_both) {
                        self.remove(Self::VERBOSE_CLASSES);
                    }
                    self.set(flags, on);
                }
                Some(Flag::Inverse(flags)) => self.set(flags, !on),
                Some(Flag::Mode(set, cleared)) if on => self = self.difference(cleared) | set,
                Some(Flag::Mode(..)) => return Err(ErrorKind::BadFlags),
                Some(Flag::Refused(feature)) if on => return Err(ErrorKind::Unsupported(feature)),
                Some(Flag::Refused(_)) => {}
            }
        }
        Ok(self)
    }
}

fn is_well_formed(list: &str, dialect: &Dialect) -> bool {
    let (on, off) = list.split_once('-').unwrap_or((list, ""));
    let has_one_minus = !off.contains('-');
    let is_whole = has_one_minus && !list.is_empty() && !list.ends_with('-');
    let letters = || dialect.flags.letters.iter();
    // `^` resets, so it must come first, and leaves nothing to turn off.
    let resets_rightly = list.rfind('^').is_none_or(|at| at == 0 && !list.contains('-'));
    resets_rightly
        && match dialect.flags.lists {
            FlagLists::Any => has_one_minus,
            FlagLists::NotEmpty => !list.is_empty(),
            FlagLists::NoLastMinus => is_whole || list.is_empty(),
            FlagLists::Whole => is_whole,
            FlagLists::Consistent => {
                let modes = letters()
                    .filter(|(name, it)| matches!(it, Flag::Mode(..)) && on.contains(name));
                is_whole
                    && modes.count() <= 1
                    && !letters().any(|(name, _)| on.contains(name) && off.contains(name))
            }
            FlagLists::Distinct => is_whole && letters().all(|it| list.matches(it.0).count() <= 1),
        }
}
