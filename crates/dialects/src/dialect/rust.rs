//! Rust's `regex` crate, on `str`.

use super::common::*;
use super::*;

const WORD_START: Escape =
    Escape::Assertion(def![UNICODE => r"(?u)(?<!\w)(?=\w)"; else r"(?<!\w)(?=\w)"]);
const WORD_END: Escape =
    Escape::Assertion(def![UNICODE => r"(?u)(?<=\w)(?!\w)"; else r"(?<=\w)(?!\w)"]);

pub(super) const RUST: Dialect = Dialect {
    syntax: Syntax::Rust,
    flags: FlagRules {
        initial: Flags::UNICODE,
        letters: &[
            I,
            M,
            S,
            X,
            ("u", Flag::Switch(Flags::UNICODE)),
            ("U", Flag::Switch(Flags::UNGREEDY)),
            ("R", Flag::Switch(Flags::CRLF)),
        ],
        lists: FlagLists::Distinct,
        spaces: def!(r"\p{White_Space}"),
        ..REGEX.flags
    },
    dot: def![DOT_ALL => r"[\s\S]", CRLF => r"[^\n\r]"; else r"[^\n]"],
    caret: def![MULTI_LINE + CRLF => r"(?m:^)|(?<=\r)(?!\n)", MULTI_LINE => "(?m:^)"; else "^"],
    dollar: def![MULTI_LINE + CRLF => r"(?=$|\r|(?<!\r)\n)", MULTI_LINE => "(?m:$)"; else "$"],
    escapes: EscapeRules {
        forms: &[
            &shorthands([DIGIT, SPACE, WORD]),
            CONTROLS,
            BRACED_PROPERTIES,
            SHORT_PROPERTIES,
            &[BELL, VERTICAL_TAB, TEXT_START, TEXT_END],
            &[
                ("b{start}", WORD_START),
                ("<", WORD_START),
                ("b{end}", WORD_END),
                (">", WORD_END),
                assertion("b{start-half}", def![UNICODE => r"(?u)(?<!\w)"; else r"(?<!\w)"]),
                assertion("b{end-half}", def![UNICODE => r"(?u)(?!\w)"; else r"(?!\w)"]),
                assertion("b", def![UNICODE => r"(?u:\b)"; else r"\b"]),
                assertion("B", def![UNICODE => r"(?u:\B)"; else r"\B"]),
                ("x{", Escape::Braced(16)),
                ("u{", Escape::Braced(16)),
                ("U{", Escape::Braced(16)),
                ("x", Escape::Hex(2, 2)),
                ("u", Escape::Hex(4, 4)),
                ("U", Escape::Hex(8, 8)),
            ],
        ],
        in_brackets: &[],
        plain: def!("[[:ascii:]--[:alnum:]<>]"),
        digits: Digits::Never,
        surrogates: Surrogates::Refused,
        ..REGEX.escapes
    },
    groups: GroupRules {
        forms: &[
            &[PLAIN_GROUP, FOREIGN_GROUPS[2], FOREIGN_GROUPS[3]],
            &[("?P<", Group::Named('>')), ("?<", Group::Named('>'))],
            FOREIGN_GROUPS,
        ],
        name: [def!(r"[\p{Alphabetic}_]"), def!(r"[\p{Alphabetic}\p{N}_.\[\]]")],
        deepest: 250,
        ..REGEX.groups
    },
    captures: CaptureRules { referable: Referable::None, ..REGEX.captures },
    repetition: RepetitionRules {
        counts: Counts::Spaced,
        brace_is_letter: false,
        possessive: Suffix::None,
        suffix_may_be_apart: false,
        ..REGEX.repetition
    },
    classes: ClassRules {
        nesting: Nesting::Algebraic,
        operators: "&-~",
        unknown_posix: UnknownPosix::Characters,
        spaces: Some((Flags::VERBOSE, def!(r"\p{White_Space}"))),
        needs_unicode: true,
        bracket_ends_range: true,
        ..STRICT_DASHES
    },
    properties: &[naming("", Spelling::Exact, Names::Library)],
    case: CaseRules {
        folding: &[(Flags::UNICODE, Folding::Simple), (Flags::empty(), Folding::Ascii)],
        ..REGEX.case
    },
    ..REGEX
};
