//! PCRE2, in UTF mode and over bytes. Here `UNICODE` is its option UCP.

use super::common::*;
use super::*;
use crate::{Feature, Look};

const ANY_SPACE: &str = r"[\p{White_Space}\x{180e}]";
const SPACE: Definition = def![UNICODE => ANY_SPACE; else r"[\t-\r ]"];
const WORD: Definition = def![UNICODE => r"[\p{L}\p{N}_]"; else "[0-9A-Z_a-z]"];
const BOUNDARY: Definition = def![UNICODE => boundary!(r"[\p{L}\p{N}_]"); else r"\b"];
const BEFORE_WORD: Definition = def![UNICODE => r"(?=[\p{L}\p{N}_])"; else r"(?=\w)"];
const AFTER_WORD: Definition = def![UNICODE => r"(?<=[\p{L}\p{N}_])"; else r"(?<=\w)"];
const NO_EFFECT: Group = Group::Setting(Flags::empty());
const OTHER_NEWLINE: Group = Group::Refused(Feature::Named("a newline other than LF"));
const SCRIPT_RUN: Group = Group::Refused(Feature::Named("a script run"));
const NON_ATOMIC_LOOKAHEAD: Group = Group::NonAtomicLook(Look { behind: false, negated: false });
const NON_ATOMIC_LOOKBEHIND: Group = Group::NonAtomicLook(Look { behind: true, negated: false });

const OWN_GROUPS: List<Group> = &[
    ("*pla:", look(false, false)),
    ("*positive_lookahead:", look(false, false)),
    ("*nla:", look(false, true)),
    ("*negative_lookahead:", look(false, true)),
    ("*plb:", look(true, false)),
    ("*positive_lookbehind:", look(true, false)),
    ("*nlb:", look(true, true)),
    ("*negative_lookbehind:", look(true, true)),
    ("*napla:", NON_ATOMIC_LOOKAHEAD),
    ("*non_atomic_positive_lookahead:", NON_ATOMIC_LOOKAHEAD),
    ("?*", NON_ATOMIC_LOOKAHEAD),
    ("*naplb:", NON_ATOMIC_LOOKBEHIND),
    ("*non_atomic_positive_lookbehind:", NON_ATOMIC_LOOKBEHIND),
    ("?<*", NON_ATOMIC_LOOKBEHIND),
    ("*atomic:", Group::Atomic),
    ("*F)", Group::Assertion(def!(r"[^\s\S]"))),
    ("*FAIL)", Group::Assertion(def!(r"[^\s\S]"))),
    ("*UCP)", Group::Setting(Flags::UNICODE)),
    ("*BSR_ANYCRLF)", Group::Setting(Flags::CRLF)),
    ("*UTF)", NO_EFFECT),
    ("*UTF8)", NO_EFFECT),
    ("*LF)", NO_EFFECT),
    ("*BSR_UNICODE)", NO_EFFECT),
    ("*NO_AUTO_POSSESS)", NO_EFFECT),
    ("*NO_DOTSTAR_ANCHOR)", NO_EFFECT),
    ("*NO_JIT)", NO_EFFECT),
    ("*NO_START_OPT)", NO_EFFECT),
    ("*CR", OTHER_NEWLINE),
    ("*ANY", OTHER_NEWLINE),
    ("*NUL)", OTHER_NEWLINE),
    ("*sr:", SCRIPT_RUN),
    ("*asr:", SCRIPT_RUN),
    ("*script_run:", SCRIPT_RUN),
    ("*atomic_script_run:", SCRIPT_RUN),
    ("*", Group::Refused(Feature::Verb)),
    ("?C", Group::Refused(Feature::Named("a callout"))),
];

const OWN_ESCAPES: List<Escape> = &[
    refused("C"),
    refused("K"),
    assertion("Z", def!(NEAR_END)),
    assertion("b", BOUNDARY),
    assertion("B", def![UNICODE => no_boundary!(r"[\p{L}\p{N}_]"); else r"\B"]),
    ("R", Escape::Pattern(def![CRLF => r"\r\n|\r(?!\n)|\n"; else LINE_BREAK])),
    ("N", Escape::Pattern(def!(r"[^\n]"))),
    ("x{", Escape::Braced(16)),
    ("x", Escape::Hex(0, 2)),
    ("o{", Escape::Braced(8)),
    ("c", Escape::Control(def!("[ -~]"), ControlCode::UpperCaseThenFlip)),
    ("Q", Escape::Quote),
    ("E", Escape::Nothing),
];

const POSIX: List<Definition> = &[
    ("alnum", def![UNICODE => r"[\p{L}\p{N}]"; else "[[:alnum:]]"]),
    ("alpha", def![UNICODE => r"\p{L}"; else "[[:alpha:]]"]),
    ("blank", def![UNICODE => HORIZONTAL_SPACE; else "[[:blank:]]"]),
    ("cntrl", def![UNICODE => r"\p{Cc}"; else "[[:cntrl:]]"]),
    ("digit", DIGIT),
    (
        "graph",
        def![UNICODE => r"[[^\p{Z}\p{C}]\p{Cf}--\x{61c}\x{180e}\x{2066}-\x{2069}]"; else "[!-~]"],
    ),
    ("lower", def![UNICODE => r"\p{Ll}", IGNORE_CASE => "[[:alpha:]]"; else "[a-z]"]),
    (
        "print",
        def![UNICODE => r"[[^\p{Z}\p{C}]\p{Zs}\p{Cf}--\x{61c}\x{2066}-\x{2069}]"; else "[ -~]"],
    ),
    ("punct", def![UNICODE => r"[\p{P}[:punct:]]"; else "[[:punct:]]"]),
    ("space", SPACE),
    ("upper", def![UNICODE => r"\p{Lu}", IGNORE_CASE => "[[:alpha:]]"; else "[A-Z]"]),
    ("word", WORD),
];

pub(crate) const PCRE: Dialect = Dialect {
    syntax: Syntax::Pcre,
    flags: FlagRules {
        initial: Flags::empty(),
        letters: &[
            I,
            M,
            S,
            ("xx", Flag::Switch(Flags::VERBOSE.union(Flags::VERBOSE_CLASSES))),
            X,
            ("n", Flag::Switch(Flags::NO_CAPTURE)),
            ("J", Flag::Switch(Flags::DUPLICATE_NAMES)),
            ("U", Flag::Switch(Flags::UNGREEDY)),
            ("^", Flag::Mode(Flags::empty(), Flags::PERL)),
        ],
        lists: FlagLists::Any,
        spaces: def!(r"\p{Pattern_White_Space}"),
        ..REGEX.flags
    },
    caret: def![MULTI_LINE => START_OF_SOME_LINE; else "^"],
    dollar: def![MULTI_LINE => "(?m:$)", STRICT_DOLLAR => "$"; else NEAR_END],
    escapes: EscapeRules {
        forms: &[
            &shorthands([DIGIT, SPACE, WORD]),
            CONTROLS,
            BRACED_PROPERTIES,
            SHORT_PROPERTIES,
            PERL_ESCAPES,
            DIRECTED_SPACES,
            &[("N{U+", Escape::Braced(16))],
            OWN_ESCAPES,
            PERL_REFERENCES,
        ],
        in_brackets: &[BACKSPACE, ("g", Escape::Char('g'))],
        digits: Digits::AboveGroupsSoFar { reserves_eight: true },
        surrogates: Surrogates::Refused,
        ..REGEX.escapes
    },
    groups: GroupRules {
        forms: &[LOOKAROUND, OWN_GROUPS, PERL_GROUPS],
        name: [def!(r"[\p{L}_]"), def!(r"[\p{L}\p{Nd}_]")],
        longest_name: 32,
        lookbehind: Lookbehind::OneLengthEach,
        deepest: 250,
        ..REGEX.groups
    },
    captures: CaptureRules { quirks: &[Quirk::CalledGroups], ..REGEX.captures },
    repetition: RepetitionRules {
        most: 65_535,
        counts: Counts::Plain,
        stacking: Stacking::Error,
        of_assertions: RepeatedAssertions::Lookaround,
        ..REGEX.repetition
    },
    classes: ClassRules {
        posix: &[POSIX, ASCII_POSIX, MORE_POSIX],
        unknown_posix: UnknownPosix::ErrorAnywhere,
        spaces: Some((Flags::VERBOSE_CLASSES, def!(r"[\t ]"))),
        loses_wide_members: true,
        word_edges: &[("[[:<:]]", [BOUNDARY, BEFORE_WORD]), ("[[:>:]]", [BOUNDARY, AFTER_WORD])],
        ..STRICT_DASHES
    },
    properties: &[
        naming("", Spelling::Exact, Names::Caret),
        naming(
            "",
            Spelling::Loose,
            Names::Own(&[
                ("L&", def!(r"\p{LC}")),
                ("Xan", def!(r"[\p{L}\p{N}]")),
                ("Xsp Xps", def!(ANY_SPACE)),
                ("Xwd", def!(r"[\p{L}\p{N}_]")),
                ("Xuc", def!(r"[$@`\xa0-\x{10ffff}]")),
            ]),
        ),
        naming("", Spelling::Loose, Names::ShortCategories),
        naming("sc= sc: script= script:", Spelling::Loose, Names::Scripts),
        naming(
            " scx= scx: scriptextensions= scriptextensions:",
            Spelling::Loose,
            Names::ScriptsWithExtensions,
        ),
        naming("", Spelling::Loose, Names::Binary),
    ],
    case: case(&[(Flags::empty(), Folding::Simple)], NamedCase::Nothing),
    ..REGEX
};

/// Without UTF mode. A property takes each byte for the character with that number.
pub(crate) const PCRE_BYTES: Dialect = Dialect {
    units: Some(Units::Utf8),
    escapes: EscapeRules {
        forms: &[
            &shorthands([DIGIT, SPACE, WORD]),
            CONTROLS,
            BRACED_PROPERTIES,
            SHORT_PROPERTIES,
            PERL_ESCAPES,
            DIRECTED_SPACES,
            OWN_ESCAPES,
            PERL_REFERENCES,
        ],
        ..PCRE.escapes
    },
    groups: GroupRules {
        forms: &[
            &[
                ("*UTF)", Group::Switch(&PCRE)),
                ("*UTF8)", Group::Switch(&PCRE)),
                ("*UCP)", Group::Refused(Feature::Named("`(*UCP)` in a pattern over bytes"))),
            ],
            LOOKAROUND,
            OWN_GROUPS,
            PERL_GROUPS,
        ],
        name: REGEX.groups.name,
        ..PCRE.groups
    },
    classes: ClassRules { loses_wide_members: false, ..PCRE.classes },
    case: case(&[(Flags::empty(), Folding::Ascii)], NamedCase::Nothing),
    ..PCRE
};
