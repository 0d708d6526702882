//! Python's `re`, on `str` and on `bytes`.

use super::common::*;
use super::*;
use crate::Feature;

const SPACE: Definition = def![UNICODE => r"[\p{White_Space}\x1c-\x1f]"; else r"[\t-\r ]"];
const WORD: Definition = def![UNICODE => r"[\p{L}\p{N}_]"; else "[0-9A-Z_a-z]"];
const ASCII: (&str, Flag) = ("a", Flag::Mode(Flags::empty(), Flags::UNICODE));

const ESCAPES: List<Escape> = &[
    BELL,
    VERTICAL_TAB,
    TEXT_START,
    assertion("Z", def!("$")),
    assertion("b", def![UNICODE => boundary!(r"[\p{L}\p{N}_]"); else r"\b"]),
    // It does not hold in the empty text.
    assertion(
        "B",
        def![
            UNICODE => concat!("(?!^$)(", no_boundary!(r"[\p{L}\p{N}_]"), ")");
            else r"(?!^$)\B"
        ],
    ),
    ("x", Escape::Hex(2, 2)),
];

pub(super) const PYTHON: Dialect = Dialect {
    syntax: Syntax::Python,
    flags: FlagRules {
        initial: Flags::UNICODE,
        letters: &[
            I,
            M,
            S,
            X,
            ("u", Flag::Mode(Flags::UNICODE.union(Flags::SAYS_UNICODE), Flags::empty())),
            ASCII,
        ],
        scope: FlagScope::WholePattern,
        lists: FlagLists::Consistent,
        ..REGEX.flags
    },
    dollar: def![MULTI_LINE => "(?m:$)"; else NEAR_END],
    escapes: EscapeRules {
        forms: &[
            &shorthands([DIGIT, SPACE, WORD]),
            CONTROLS,
            ESCAPES,
            &[
                ("u", Escape::Hex(4, 4)),
                ("U", Escape::Hex(8, 8)),
                ("N{", Escape::Refused(CHARACTER_NAME)),
            ],
        ],
        in_brackets: &[BACKSPACE],
        surrogates: Surrogates::Unmatched,
        ..REGEX.escapes
    },
    groups: GroupRules {
        forms: &[
            LOOKAROUND,
            &[PLAIN_GROUP, ATOMIC_GROUP, COMMENT, ("?P<", Group::Named('>'))],
            &[PYTHON_REFERENCE, ("?(", group(Usage::Condition, Targets::Unsigned, ")"))],
            FOREIGN_GROUPS,
        ],
        name: [def!(r"[\p{XID_Start}_]"), def!(r"\p{XID_Continue}")],
        lookbehind: Lookbehind::OneLength,
        comments_have_escapes: true,
        ..REGEX.groups
    },
    captures: CaptureRules {
        referable: Referable::Earlier,
        quirks: &[Quirk::PossessiveLoops],
        ..REGEX.captures
    },
    repetition: RepetitionRules {
        most: u32::MAX - 1,
        possesses_each_iteration: true,
        suffix_may_be_apart: false,
        stacking: Stacking::Error,
        of_assertions: RepeatedAssertions::Lookaround,
        ..REGEX.repetition
    },
    classes: ClassRules { posix: &[], unknown_posix: UnknownPosix::Characters, ..STRICT_DASHES },
    properties: &[],
    case: case(
        &[(Flags::UNICODE, Folding::SimpleWithDots), (Flags::empty(), Folding::Ascii)],
        NamedCase::Nothing,
    ),
    ..REGEX
};

pub(crate) const PYTHON_BYTES: Dialect = Dialect {
    units: Some(Units::Utf8),
    flags: FlagRules {
        initial: Flags::empty(),
        letters: &[I, M, S, X, ASCII, ("L", Flag::Refused(Feature::Named("the locale's letters")))],
        ..PYTHON.flags
    },
    escapes: EscapeRules {
        forms: &[&shorthands([DIGIT, SPACE, WORD]), CONTROLS, ESCAPES],
        ..PYTHON.escapes
    },
    ..PYTHON
};
