//! Onigmo in Ruby, on UTF-8. By default `\d`, `\s` and `\w` are ASCII, while `\b` and the POSIX
//! classes are Unicode. `(?a)` and `(?u)` make them all one or the other.

use super::common::*;
use super::*;
use crate::Feature;

/// Outside brackets, below U+0100 a table of its own decides, which has six more characters.
macro_rules! boundary_word {
    () => {
        r"[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}²³¹¼½¾]"
    };
}

const ANY_WORD: &str = r"[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}]";
const WORD: Definition = def![UNICODE => boundary_word!(); else "[0-9A-Z_a-z]"];
const WORD_IN_BRACKETS: Definition = def![UNICODE => ANY_WORD; else "[0-9A-Z_a-z]"];
const HEX: Definition = def!("[0-9A-Fa-f]");
const ALPHANUMERIC: &str = r"[\p{Alphabetic}\p{Nd}]";
const GRAPHIC: &str = r"[^\p{White_Space}\p{Cc}\p{Cn}]";
const PRINTABLE: &str = r"[^\p{Cc}\p{Cn}\p{Zl}\p{Zp}]";

const POSIX: List<Definition> = &[
    ("alnum", def![ASCII => "[[:alnum:]]"; else ALPHANUMERIC]),
    ("alpha", def![ASCII => "[[:alpha:]]"; else r"\p{Alphabetic}"]),
    ("blank", def![ASCII => "[[:blank:]]"; else r"[\t\p{Zs}]"]),
    ("cntrl", def![ASCII => "[[:cntrl:]]"; else r"\p{Cc}"]),
    ("digit", def![ASCII => "[0-9]"; else r"\p{Nd}"]),
    ("graph", def![ASCII => "[!-~]"; else GRAPHIC]),
    ("lower", def![ASCII => "[a-z]"; else r"\p{Lowercase}"]),
    ("print", def![ASCII => "[ -~]"; else PRINTABLE]),
    ("punct", def![ASCII => "[[:punct:]]"; else r"[\p{P}[:punct:]]"]),
    ("space", def![ASCII => r"\s"; else r"\p{White_Space}"]),
    ("upper", def![ASCII => "[A-Z]"; else r"\p{Uppercase}"]),
    ("word", def![ASCII => r"\w"; else ANY_WORD]),
];

const OWN_NAMES: List<Definition> = &[
    ("Alnum", def!(ALPHANUMERIC)),
    ("Assigned", def!(r"\P{Cn}")),
    ("Blank", def!(r"[\t\p{Zs}]")),
    ("Graph", def!(GRAPHIC)),
    ("Print", def!(PRINTABLE)),
    ("Word", def!(ANY_WORD)),
    ("XDigit", HEX),
    ("XPosixPunct", def!(r"[\p{P}[:punct:]]")),
];

pub(super) const RUBY: Dialect = Dialect {
    syntax: Syntax::Ruby,
    flags: FlagRules {
        letters: &[
            I,
            X,
            ("m", Flag::Switch(Flags::DOT_ALL)),
            ("a", Flag::Mode(Flags::ASCII, Flags::UNICODE)),
            ("u", Flag::Mode(Flags::UNICODE, Flags::ASCII)),
            ("d", Flag::Mode(Flags::empty(), Flags::ASCII.union(Flags::UNICODE))),
        ],
        scope: FlagScope::NewGroup,
        lists: FlagLists::NotEmpty,
        spaces: def!(r"[\t\n\f\r ]"),
        ..REGEX.flags
    },
    caret: def!(START_OF_SOME_LINE),
    dollar: def!("(?m:$)"),
    escapes: EscapeRules {
        forms: &[
            &shorthands([DIGIT, SPACE, WORD]),
            CONTROLS,
            BRACED_PROPERTIES,
            PERL_ESCAPES,
            &[VERTICAL_TAB, refused("C"), refused("K"), refused("M")],
            &[
                assertion("Z", def!(NEAR_END)),
                assertion("b", def![ASCII => r"\b"; else boundary!(boundary_word!())]),
                assertion("B", def![ASCII => r"\B"; else no_boundary!(boundary_word!())]),
                ("h", Escape::Class(HEX)),
                ("H", Escape::NotClass(HEX)),
                ("R", Escape::Pattern(def!(LINE_BREAK))),
                ("x", Escape::HexByte(1, 2)),
                ("u{", Escape::Braced(16)),
                ("u", Escape::Hex(4, 4)),
                ("c", Escape::Control(def!(r"[[:ascii:]--\\]"), ControlCode::LowFiveBits)),
                ("g<", escape(Usage::Call, Targets::Both, ">")),
                ("g'", escape(Usage::Call, Targets::Both, "'")),
                ("k<", escape(Usage::Text, Targets::Both, ">")),
                ("k'", escape(Usage::Text, Targets::Both, "'")),
            ],
        ],
        in_brackets: &[
            BACKSPACE,
            ("w", Escape::Class(WORD_IN_BRACKETS)),
            ("W", Escape::NotClass(WORD_IN_BRACKETS)),
            ("K", Escape::Char('K')),
            ("X", Escape::Char('X')),
        ],
        plain: ANYTHING,
        digits: Digits::AboveGroupsSoFar { reserves_eight: false },
        surrogates: Surrogates::Refused,
        ..REGEX.escapes
    },
    groups: GroupRules {
        forms: &[
            LOOKAROUND,
            &[PLAIN_GROUP, ATOMIC_GROUP, COMMENT],
            &[
                ("?(<", group(Usage::Condition, Targets::Both, ">)")),
                ("?('", group(Usage::Condition, Targets::Both, "')")),
                ("?(", group(Usage::Condition, Targets::Numbers, ")")),
            ],
            &[("?<", Group::Named('>')), ("?'", Group::Named('\''))],
            &[("?~", Group::Refused(Feature::Named("the absence operator")))],
            FOREIGN_GROUPS,
        ],
        name: [def!(r"[^\p{Nd}\-)>']"), def!("[^)>']")],
        lookbehind: Lookbehind::PlainOneLengthEach,
        comments_have_escapes: true,
        ..REGEX.groups
    },
    captures: CaptureRules {
        referable: Referable::EarlierNames,
        names_replace_numbers: true,
        calls_capture: true,
        quirks: &[Quirk::EmptyIterations, Quirk::LaterGroups],
        ..REGEX.captures
    },
    repetition: RepetitionRules {
        most: 100_000,
        counts: Counts::OpenStart,
        lazy: Suffix::NotExactCounts,
        possessive: Suffix::NotCounts,
        suffix_may_be_apart: false,
        may_stop_short: true,
        ..REGEX.repetition
    },
    classes: ClassRules {
        nesting: Nesting::Free,
        operators: "&",
        posix: &[POSIX, ASCII_POSIX, MORE_POSIX],
        unknown_posix: UnknownPosix::RefusedIfClosed,
        ranges_span_classes: true,
        negates_only_first: true,
        ..STRICT_DASHES
    },
    properties: &[
        naming("", Spelling::Exact, Names::Caret),
        naming("", Spelling::Loose, Names::Own(OWN_NAMES)),
        naming("", Spelling::Loose, Names::Excluded("Bidi_Mirrored Bidi_M")),
        naming("", Spelling::Loose, Names::Categories),
        naming("", Spelling::Loose, Names::Scripts),
        naming("", Spelling::Loose, Names::Binary),
        naming("In", Spelling::Loose, Names::Blocks),
        naming("Age=", Spelling::Loose, Names::Ages),
    ],
    case: case(&[(Flags::empty(), Folding::Full)], NamedCase::WithWholeClass),
    ..REGEX
};
