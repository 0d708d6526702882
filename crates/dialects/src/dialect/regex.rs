//! `regex` and `extended`: Nerode's own reading, which takes most forms of most engines.

use super::common::*;
use super::*;
use crate::Feature;

pub(crate) const REGEX: Dialect = Dialect {
    syntax: Syntax::Regex,
    units: None,
    flags: FlagRules {
        initial: Flags::DUPLICATE_NAMES,
        letters: &[
            I,
            M,
            S,
            X,
            ("u", Flag::Switch(Flags::UNICODE)),
            ("a", Flag::Inverse(Flags::UNICODE)),
        ],
        scope: FlagScope::RestOfGroup,
        lists: FlagLists::Whole,
        spaces: ASCII_SPACE,
        comment_ends: def!(r"\n"),
    },
    dot: def![DOT_ALL => r"[\s\S]"; else r"[^\n]"],
    caret: def![MULTI_LINE => "(?m:^)"; else "^"],
    dollar: def![MULTI_LINE => "(?m:$)"; else "$"],
    must_escape: "",
    escapes: EscapeRules {
        forms: &[
            &shorthands([DIGIT, SPACE, WORD]),
            CONTROLS,
            BRACED_PROPERTIES,
            SHORT_PROPERTIES,
            &[BELL, VERTICAL_TAB, ESCAPE, TEXT_START, TEXT_END],
            &[
                assertion("Z", def!("$")),
                assertion("b", def![UNICODE => r"(?u:\b)"; else r"\b"]),
                assertion("B", def![UNICODE => r"(?u:\B)"; else r"\B"]),
                ("x{", Escape::Braced(16)),
                ("x", Escape::Hex(2, 2)),
                ("u{", Escape::Braced(16)),
                ("u", Escape::HexUnit),
                ("U", Escape::Hex(8, 8)),
                ("c", Escape::Control(def!("[A-Za-z]"), ControlCode::LowFiveBits)),
            ],
            PERL_REFERENCES,
            &[refused("C"), refused("E"), refused("G"), refused("H"), refused("K"), refused("N")],
            &[refused("Q"), refused("R"), refused("V"), refused("X"), refused("h")],
        ],
        in_brackets: &[BACKSPACE],
        plain: def!("[^0-9A-Za-z]"),
        digits: Digits::Three,
        surrogates: Surrogates::RangeEnds,
        forgives: false,
        unquotes_first: false,
    },
    groups: GroupRules {
        forms: &[LOOKAROUND, PERL_GROUPS, &[("*", Group::Refused(Feature::Verb))]],
        name: [def!("[A-Z_a-z]"), def!(r"\w")],
        longest_name: usize::MAX,
        lookbehind: Lookbehind::Anything,
        deepest: usize::MAX,
        comments_have_escapes: false,
    },
    captures: CaptureRules {
        referable: Referable::All,
        unset_is_empty: false,
        clears_each_iteration: false,
        names_replace_numbers: false,
        calls_capture: false,
        looks_backward: false,
        quirks: &[],
    },
    repetition: RepetitionRules {
        most: u32::MAX,
        bounds_product: false,
        counts: Counts::OpenEnds,
        brace_is_letter: true,
        lazy: Suffix::All,
        possessive: Suffix::All,
        possesses_each_iteration: false,
        suffix_may_be_apart: true,
        stacking: Stacking::Repeats,
        of_assertions: RepeatedAssertions::All,
        skips_flags: false,
        empty_quote_separates: false,
        may_stop_short: false,
        reorders_nested_cycles: false,
    },
    classes: ClassRules {
        may_be_empty: false,
        nesting: Nesting::None,
        operators: "",
        dash_after_set: Dash::Member,
        dash_before_set: Dash::Member,
        posix: &[ASCII_POSIX, MORE_POSIX],
        unknown_posix: UnknownPosix::ErrorIfLowerCase,
        spaces: None,
        needs_unicode: false,
        ranges_span_classes: false,
        bracket_ends_range: false,
        negates_only_first: false,
        loses_wide_members: false,
        word_edges: &[],
    },
    properties: &[
        naming("", Spelling::Exact, Names::Caret),
        naming("", Spelling::Exact, Names::Library),
    ],
    case: case(
        &[(Flags::UNICODE, Folding::Simple), (Flags::empty(), Folding::SimpleApart)],
        NamedCase::BeforeNegation,
    ),
    has_rule_forms: false,
    posix: None,
    has_boolean_operators: false,
};

/// The syntax of definitions: `regex`, with nested classes and set operations.
pub(crate) const DEFINING: Dialect = Dialect {
    classes: ClassRules {
        nesting: Nesting::Algebraic,
        operators: "&-",
        bracket_ends_range: true,
        ..REGEX.classes
    },
    ..REGEX
};
