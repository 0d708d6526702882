//! GNU grep's `-E` and `-G`, in the locale C.UTF-8. `regex/posix.rs` reads the forms that only they have.

use super::common::*;
use super::*;

/// The C library counts the digits of other scripts as letters.
macro_rules! word {
    () => {
        r"[\p{Alphabetic}\p{Nd}_]"
    };
}

/// Spaces that do not break a line are not spaces to it.
macro_rules! space {
    () => {
        r"[\t-\r\p{Z}--\xa0\x{2007}\x{202f}]"
    };
}

const POSIX: List<Definition> = &[
    ("alnum", def!(r"[\p{Alphabetic}\p{Nd}]")),
    ("alpha", def!(r"[\p{Alphabetic}\p{Nd}--0-9]")),
    ("blank", def!(r"[\t\p{Zs}--\xa0\x{2007}\x{202f}]")),
    ("cntrl", def!(r"[\p{Cc}\p{Zl}\p{Zp}]")),
    ("digit", def!("[0-9]")),
    ("graph", def!(concat!(r"[^\p{Cn}\p{Cc}", space!(), "]"))),
    ("lower", def!(r"[\p{Lowercase}\x{1c5}\x{1c8}\x{1cb}\x{1f2}]")),
    ("print", def!(r"[^\p{Cn}\p{Cc}\p{Zl}\p{Zp}]")),
    ("punct", def!(concat!(r"[^\p{Cn}\p{Cc}\p{Alphabetic}\p{Nd}", space!(), "]"))),
    ("space", def!(space!())),
    ("upper", def!(r"[\p{Uppercase}\p{Lt}]")),
    ("xdigit", def!("[0-9A-Fa-f]")),
];

pub(super) const ERE: Dialect = Dialect {
    syntax: Syntax::Ere,
    flags: FlagRules { letters: &[], ..REGEX.flags },
    caret: def!("(?m:^)"),
    dollar: def!("(?m:$)"),
    escapes: EscapeRules {
        forms: &[&[
            ("s", Escape::Class(def!(space!()))),
            ("S", Escape::NotClass(def!(space!()))),
            ("w", Escape::Class(def!(word!()))),
            ("W", Escape::NotClass(def!(word!()))),
            assertion("b", def!(boundary!(word!()))),
            assertion("B", def!(no_boundary!(word!()))),
            assertion("<", def!(concat!("(?<!", word!(), ")(?=", word!(), ")"))),
            assertion(">", def!(concat!("(?<=", word!(), ")(?!", word!(), ")"))),
            assertion("`", def!("(?m:^)")),
            assertion("'", def!("(?m:$)")),
        ]],
        plain: def!(r"[^\n]"),
        digits: Digits::Single,
        ..REGEX.escapes
    },
    captures: CaptureRules { quirks: &[Quirk::Posix], ..REGEX.captures },
    repetition: RepetitionRules {
        most: 32_767,
        lazy: Suffix::None,
        possessive: Suffix::None,
        ..REGEX.repetition
    },
    classes: ClassRules { posix: &[POSIX], ..REGEX.classes },
    properties: &[],
    posix: Some(Posix::Extended),
    ..REGEX
};

pub(super) const BRE: Dialect = Dialect { syntax: Syntax::Bre, posix: Some(Posix::Basic), ..ERE };
