//! JavaScript's `RegExp`: without a flag for Unicode, with `u`, and with `v`.

use super::common::*;
use super::*;
use crate::Feature;

const SPACE: Definition = def!(r"[\t-\r\p{Z}\x{feff}]");
/// When case is ignored, the two characters that fold into ASCII count as letters.
const WORD: Definition =
    def![UNICODE + IGNORE_CASE => r"[0-9A-Z_a-zſ\x{212a}]"; else "[0-9A-Z_a-z]"];
const LETTER_CONTROL: Escape = Escape::Control(def!("[A-Za-z]"), ControlCode::LowFiveBits);

const SHARED_ESCAPES: List<Escape> = &[
    VERTICAL_TAB,
    assertion("b", def![UNICODE + IGNORE_CASE => boundary!(r"[\wſ\x{212a}]"); else r"\b"]),
    assertion("B", def![UNICODE + IGNORE_CASE => no_boundary!(r"[\wſ\x{212a}]"); else r"\B"]),
    ("x", Escape::Hex(2, 2)),
    ("c", LETTER_CONTROL),
];
const SHORTHANDS: List<Escape> = &shorthands([def!("[0-9]"), SPACE, WORD]);

pub(super) const JAVASCRIPT: Dialect = Dialect {
    syntax: Syntax::JavaScript,
    units: Some(Units::Utf16),
    flags: FlagRules {
        initial: Flags::empty(),
        letters: &[],
        scope: FlagScope::Nowhere,
        ..REGEX.flags
    },
    dot: def![DOT_ALL => r"[\s\S]"; else r"[^\n\r\x{2028}\x{2029}]"],
    caret: def![MULTI_LINE => r"(?<![^\n\r\x{2028}\x{2029}])"; else "^"],
    dollar: def![MULTI_LINE => r"(?![^\n\r\x{2028}\x{2029}])"; else "$"],
    escapes: EscapeRules {
        forms: &[
            SHORTHANDS,
            CONTROLS,
            SHARED_ESCAPES,
            &[("u", Escape::Hex(4, 4)), ("k", Escape::LetterUnlessNames('k'))],
        ],
        in_brackets: &[BACKSPACE, ("c", Escape::Control(def!(r"\w"), ControlCode::LowFiveBits))],
        plain: ANYTHING,
        digits: Digits::AboveAllGroups,
        surrogates: Surrogates::Unmatched,
        forgives: true,
        ..REGEX.escapes
    },
    groups: GroupRules {
        forms: &[LOOKAROUND, &[PLAIN_GROUP, ("?<", Group::Named('>'))], FOREIGN_GROUPS],
        name: [def!(r"[\p{ID_Start}$_]"), def!(r"[\p{ID_Continue}$\p{Join_Control}]")],
        ..REGEX.groups
    },
    captures: CaptureRules {
        unset_is_empty: true,
        clears_each_iteration: true,
        looks_backward: true,
        ..REGEX.captures
    },
    repetition: RepetitionRules {
        counts: Counts::Plain,
        possessive: Suffix::None,
        stacking: Stacking::Error,
        of_assertions: RepeatedAssertions::Lookahead,
        ..REGEX.repetition
    },
    classes: ClassRules {
        may_be_empty: true,
        dash_after_set: Dash::MemberWithNext,
        dash_before_set: Dash::MemberWithNext,
        posix: &[],
        unknown_posix: UnknownPosix::Characters,
        ..REGEX.classes
    },
    properties: &[],
    case: case(&[(Flags::empty(), Folding::SameUpper)], NamedCase::Nothing),
    ..REGEX
};

pub(crate) const JAVASCRIPT_UNICODE: Dialect = Dialect {
    units: None,
    flags: FlagRules { initial: Flags::UNICODE, ..JAVASCRIPT.flags },
    must_escape: "]}",
    escapes: EscapeRules {
        forms: &[
            SHORTHANDS,
            CONTROLS,
            SHARED_ESCAPES,
            BRACED_PROPERTIES,
            &[("u{", Escape::Braced(16)), ("u", Escape::HexUnit), NAMED_REFERENCE],
        ],
        in_brackets: &[BACKSPACE, ("-", Escape::Char('-'))],
        plain: def!(r"[$()*+./?\[\\\]^{|}]"),
        digits: Digits::LoneZero,
        forgives: false,
        ..JAVASCRIPT.escapes
    },
    repetition: RepetitionRules {
        brace_is_letter: false,
        of_assertions: RepeatedAssertions::None,
        ..JAVASCRIPT.repetition
    },
    classes: ClassRules {
        dash_after_set: Dash::Error,
        dash_before_set: Dash::Error,
        ..JAVASCRIPT.classes
    },
    properties: &[
        naming(" gc= General_Category=", Spelling::Exact, Names::Categories),
        naming("sc= Script=", Spelling::Exact, Names::Scripts),
        naming("scx= Script_Extensions=", Spelling::Exact, Names::ScriptExtensions),
        naming("", Spelling::Exact, Names::Own(&[("Assigned", def!(r"\P{Cn}"))])),
        naming("", Spelling::Exact, Names::Binary),
    ],
    case: case(&[(Flags::empty(), Folding::Simple)], NamedCase::AfterNegation),
    ..JAVASCRIPT
};

pub(crate) const JAVASCRIPT_SETS: Dialect = Dialect {
    escapes: EscapeRules {
        in_brackets: &[BACKSPACE, ("q{", Escape::Refused(Feature::Named("a class of strings")))],
        ..JAVASCRIPT_UNICODE.escapes
    },
    classes: ClassRules { nesting: Nesting::Strict, operators: "&-", ..JAVASCRIPT_UNICODE.classes },
    case: CaseRules { named_sets: NamedCase::BeforeNegation, ..JAVASCRIPT_UNICODE.case },
    ..JAVASCRIPT_UNICODE
};
