//! RE2, whose syntax Go's `regexp` shares.

use super::common::*;
use super::*;

const WORD: Definition = def![IGNORE_CASE => r"[0-9A-Z_a-zſ\x{212a}]"; else "[0-9A-Z_a-z]"];
const NAME: Definition = def!(r"[\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}]");

pub(super) const RE2: Dialect = Dialect {
    syntax: Syntax::Re2,
    flags: FlagRules {
        letters: &[I, M, S, ("U", Flag::Switch(Flags::UNGREEDY))],
        lists: FlagLists::NoLastMinus,
        ..REGEX.flags
    },
    escapes: EscapeRules {
        forms: &[
            &shorthands([def!("[0-9]"), def!(r"[\t\n\f\r ]"), WORD]),
            CONTROLS,
            BRACED_PROPERTIES,
            SHORT_PROPERTIES,
            &[BELL, VERTICAL_TAB, TEXT_START, TEXT_END, refused("C")],
            &[
                assertion("b", def!(r"\b")),
                assertion("B", def!(r"\B")),
                ("x{", Escape::Braced(16)),
                ("x", Escape::Hex(2, 2)),
                ("Q", Escape::Quote),
            ],
        ],
        in_brackets: &[("Q", Escape::Invalid)],
        plain: def!("[[:ascii:]--[:alnum:]]"),
        digits: Digits::Two,
        surrogates: Surrogates::Unmatched,
        ..REGEX.escapes
    },
    groups: GroupRules { name: [NAME, NAME], deepest: usize::MAX, ..super::rust::RUST.groups },
    captures: CaptureRules { referable: Referable::None, ..REGEX.captures },
    repetition: RepetitionRules {
        most: 1000,
        bounds_product: true,
        reorders_nested_cycles: true,
        counts: Counts::NoLeadingZero,
        possessive: Suffix::None,
        suffix_may_be_apart: false,
        stacking: Stacking::Error,
        skips_flags: true,
        empty_quote_separates: true,
        ..REGEX.repetition
    },
    classes: ClassRules {
        dash_before_set: Dash::Error,
        unknown_posix: UnknownPosix::ErrorIfClosed,
        bracket_ends_range: true,
        ..REGEX.classes
    },
    properties: &[
        naming("", Spelling::Exact, Names::Caret),
        naming(
            "",
            Spelling::Exact,
            Names::Own(&[("Any", ANYTHING), ("C", def!(r"[\p{C}--\p{Cn}]"))]),
        ),
        naming("", Spelling::Exact, Names::Excluded("Cn LC Unknown")),
        naming("", Spelling::Exact, Names::ShortCategories),
        naming("", Spelling::Exact, Names::LongScripts),
    ],
    case: CaseRules { folding: &[(Flags::empty(), Folding::Simple)], ..REGEX.case },
    ..REGEX
};
