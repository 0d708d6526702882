//! flex, whose scanners read bytes.

use super::common::*;
use super::*;

pub(super) const LEX: Dialect = Dialect {
    syntax: Syntax::Lex,
    units: Some(Units::Utf8),
    flags: FlagRules {
        letters: &[I, S, X],
        scope: FlagScope::Nowhere,
        lists: FlagLists::Any,
        spaces: def!(r"[\t\n ]"),
        ..REGEX.flags
    },
    caret: def!("(?m:^)"),
    dollar: def!(r"(?=\n)"),
    must_escape: " \t\n}",
    escapes: EscapeRules {
        forms: &[
            CONTROLS,
            &[BELL, BACKSPACE, VERTICAL_TAB, ("x", Escape::Hex(0, 2)), refused("X")],
        ],
        in_brackets: &[],
        plain: def!(r"[^\n]"),
        digits: Digits::Always,

        ..REGEX.escapes
    },
    groups: GroupRules { forms: &[&[PLAIN_GROUP, COMMENT], FOREIGN_GROUPS], ..REGEX.groups },
    repetition: RepetitionRules {
        most: i32::MAX as u32,
        counts: Counts::Positive,
        brace_is_letter: false,
        lazy: Suffix::None,
        possessive: Suffix::None,
        ..REGEX.repetition
    },
    classes: ClassRules {
        posix: &[ASCII_POSIX],
        unknown_posix: UnknownPosix::ErrorIfLetters,
        ..STRICT_DASHES
    },
    properties: &[],
    case: CaseRules { folding: &[(Flags::empty(), Folding::Ascii)], ..REGEX.case },
    has_rule_forms: true,
    ..REGEX
};
