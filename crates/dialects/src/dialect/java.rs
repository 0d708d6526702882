//! `java.util.regex`. Here `UNICODE` is its flag `U`, and `UNICODE_CASE` its flag `u`.

use super::common::*;
use super::*;
use crate::Feature;

/// Java's `\b` also counts a non-spacing mark as part of a word, if a letter or digit is its base.
/// It seeks that base a UTF-16 unit at a time, so it finds none past a supplementary character.
macro_rules! word_around {
    ($behind:literal, $ahead:literal) => {
        concat!(
            concat!($behind, r"[\p{L}\p{Nd}_]|", based!("+"), ")"),
            concat!($ahead, r"[\p{L}\p{Nd}_]|(?<=", based!("*"), r")\p{Mn})"),
        )
    };
}

macro_rules! based {
    ($marks:literal) => {
        concat!(r"[\p{L}\p{Nd}&&\x00-\x{ffff}][\p{Mn}&&\x00-\x{ffff}]", $marks)
    };
}

const BOUNDARY: &str = concat!(word_around!("(?<=", "(?!"), "|", word_around!("(?<!", "(?="));
const NO_BOUNDARY: &str = concat!(word_around!("(?<=", "(?="), "|", word_around!("(?<!", "(?!"));
const LINE_ENDS: Definition = def![UNIX_LINES => r"\n"; else r"[\n\r\x85\x{2028}\x{2029}]"];
/// The end of the text, or before a last line terminator, but never within `\r\n`.
const BEFORE_LAST_BREAK: &str = r"(?=(\r\n|(?<!\r)\n|[\r\x85\x{2028}\x{2029}])?$)";

const CASED: &str = r"[\p{Lowercase}\p{Uppercase}\p{Lt}]";
const LOWER: Definition = def![IGNORE_CASE => CASED; else r"\p{Lowercase}"];
const UPPER: Definition = def![IGNORE_CASE => CASED; else r"\p{Uppercase}"];
const TITLE: Definition = def![IGNORE_CASE => CASED; else r"\p{Lt}"];
const HEX: &str = r"[\p{Nd}\p{Hex_Digit}]";
const ALPHANUMERIC: &str = r"[\p{Alphabetic}\p{Nd}]";
const GRAPHIC: &str = r"[^\p{Z}\p{Cc}\p{Cn}]";
const PRINTABLE: &str = r"[^\p{Zl}\p{Zp}\p{Cc}\p{Cn}]";
const IGNORABLE: &str = r"[\x00-\x08\x0e-\x1b\x7f-\x9f\p{Cf}]";

/// The names that follow `Is`.
const UNICODE_NAMES: List<Definition> = &[
    ("Alphabetic Alpha", def!(r"\p{Alphabetic}")),
    ("Alnum", def!(ALPHANUMERIC)),
    ("Assigned", def!(r"\P{Cn}")),
    ("Blank", def!(r"[\t\p{Zs}]")),
    ("Control Cntrl", def!(r"\p{Cc}")),
    ("Digit", def!(r"\p{Nd}")),
    ("Graph", def!(GRAPHIC)),
    ("HexDigit Hex_Digit XDigit", def!(HEX)),
    ("Ideographic", def!(r"\p{Ideographic}")),
    ("JoinControl Join_Control", def!(r"\p{Join_Control}")),
    ("Letter", def!(r"\p{L}")),
    ("Lowercase Lower", LOWER),
    ("NoncharacterCodePoint Noncharacter_Code_Point", def!(r"\p{NChar}")),
    ("Print", def!(PRINTABLE)),
    ("Punctuation Punct", def!(r"\p{P}")),
    ("Titlecase", TITLE),
    ("Uppercase Upper", UPPER),
    ("WhiteSpace White_Space Space", def!(r"\p{White_Space}")),
    ("Word", def!(UNICODE_WORD)),
];

const OWN_NAMES: List<Definition> = &[
    ("Lu", def![IGNORE_CASE => r"\p{LC}"; else r"\p{Lu}"]),
    ("Ll", def![IGNORE_CASE => r"\p{LC}"; else r"\p{Ll}"]),
    ("Lt", def![IGNORE_CASE => r"\p{LC}"; else r"\p{Lt}"]),
    ("LD javaLetterOrDigit", def!(r"[\p{L}\p{Nd}]")),
    ("L1", def!(r"[\x00-\xff]")),
    ("all", ANYTHING),
    ("ASCII", def!("[[:ascii:]]")),
    ("Alnum", def![UNICODE => ALPHANUMERIC; else "[[:alnum:]]"]),
    ("Alpha", def![UNICODE => r"\p{Alphabetic}"; else "[[:alpha:]]"]),
    ("Blank", def![UNICODE => r"[\t\p{Zs}]"; else "[[:blank:]]"]),
    ("Cntrl", def![UNICODE => r"\p{Cc}"; else "[[:cntrl:]]"]),
    ("Digit", DIGIT),
    ("Graph", def![UNICODE => GRAPHIC; else "[!-~]"]),
    (
        "Lower",
        def![UNICODE + IGNORE_CASE => CASED, UNICODE => r"\p{Lowercase}", IGNORE_CASE => "[A-Za-z]"; else "[a-z]"],
    ),
    ("Print", def![UNICODE => PRINTABLE; else "[ -~]"]),
    ("Punct", def![UNICODE => r"\p{P}"; else "[[:punct:]]"]),
    ("Space", SPACE),
    (
        "Upper",
        def![UNICODE + IGNORE_CASE => CASED, UNICODE => r"\p{Uppercase}", IGNORE_CASE => "[A-Za-z]"; else "[A-Z]"],
    ),
    ("XDigit", def![UNICODE => HEX; else "[[:xdigit:]]"]),
    ("javaLowerCase", LOWER),
    ("javaUpperCase", UPPER),
    ("javaTitleCase", TITLE),
    ("javaAlphabetic", def!(r"\p{Alphabetic}")),
    ("javaIdeographic", def!(r"\p{Ideographic}")),
    ("javaDigit", def!(r"\p{Nd}")),
    ("javaDefined", def!(r"\P{Cn}")),
    ("javaLetter", def!(r"\p{L}")),
    ("javaJavaIdentifierStart", def!(r"[\p{L}\p{Nl}\p{Sc}\p{Pc}]")),
    (
        "javaJavaIdentifierPart",
        def!(r"[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}\x00-\x08\x0e-\x1b\x7f-\x9f]"),
    ),
    ("javaUnicodeIdentifierStart", def!(r"[\p{ID_Start}\x{2e2f}]")),
    (
        "javaUnicodeIdentifierPart",
        def!(r"[\p{ID_Continue}\x{2e2f}\p{Cf}\x00-\x08\x0e-\x1b\x7f-\x9f]"),
    ),
    ("javaIdentifierIgnorable", def!(IGNORABLE)),
    ("javaSpaceChar", def!(r"\p{Z}")),
    ("javaWhitespace", def!(r"[\t-\r\x1c-\x1f\p{Z}--\xa0\x{2007}\x{202f}]")),
    ("javaISOControl", def!(r"\p{Cc}")),
    ("javaMirrored", def!(r"\p{Bidi_Mirrored}")),
];

pub(super) const JAVA: Dialect = Dialect {
    syntax: Syntax::Java,
    flags: FlagRules {
        initial: Flags::empty(),
        letters: &[
            I,
            M,
            S,
            X,
            ("d", Flag::Switch(Flags::UNIX_LINES)),
            ("u", Flag::Switch(Flags::UNICODE_CASE)),
            ("U", Flag::Switch(Flags::UNICODE.union(Flags::UNICODE_CASE))),
            ("c", Flag::Refused(Feature::Named("canonical equivalence"))),
        ],
        lists: FlagLists::Any,
        comment_ends: LINE_ENDS,
        ..REGEX.flags
    },
    dot: def![DOT_ALL => r"[\s\S]", UNIX_LINES => r"[^\n]"; else r"[^\n\r\x85\x{2028}\x{2029}]"],
    caret: def![
        MULTI_LINE + UNIX_LINES => "(?m:^)(?!$)",
        MULTI_LINE => r"(?<![^\n\r\x85\x{2028}\x{2029}])(?!$|(?<=\r)\n)";
        else "^"
    ],
    dollar: def![
        MULTI_LINE + UNIX_LINES => "(?m:$)",
        MULTI_LINE => r"(?=$|(?<!\r)\n|[\r\x85\x{2028}\x{2029}])",
        UNIX_LINES => NEAR_END;
        else BEFORE_LAST_BREAK
    ],
    escapes: EscapeRules {
        forms: &[
            &shorthands([DIGIT, SPACE, WORD]),
            CONTROLS,
            BRACED_PROPERTIES,
            SHORT_PROPERTIES,
            PERL_ESCAPES,
            DIRECTED_SPACES,
            &[
                assertion("Z", def![UNIX_LINES => NEAR_END; else BEFORE_LAST_BREAK]),
                ("b{g}", Escape::Refused(Feature::Named("a grapheme boundary"))),
                assertion("b", def![UNICODE => r"(?u:\b)"; else BOUNDARY]),
                assertion("B", def![UNICODE => r"(?u:\B)"; else NO_BOUNDARY]),
                ("R", Escape::Pattern(def!(r"\r\n|[\n-\r\x85\x{2028}\x{2029}]"))),
                ("N{", Escape::Refused(CHARACTER_NAME)),
                ("x{", Escape::Braced(16)),
                ("x", Escape::Hex(2, 2)),
                ("u", Escape::HexUnit),
                ("c", Escape::Control(ANYTHING, ControlCode::FlipBitSix)),
                NAMED_REFERENCE,
            ],
        ],
        in_brackets: &[("v-", Escape::Refused(Feature::Named(r"`\v` before a dash")))],
        digits: Digits::AfterZero,
        unquotes_first: true,
        surrogates: Surrogates::Unmatched,
        ..REGEX.escapes
    },
    groups: GroupRules {
        forms: &[
            LOOKAROUND,
            &[PLAIN_GROUP, ATOMIC_GROUP, ("?<", Group::Named('>'))],
            FOREIGN_GROUPS,
        ],
        name: [def!("[A-Za-z]"), def!("[0-9A-Za-z]")],
        lookbehind: Lookbehind::Bounded,
        ..REGEX.groups
    },
    captures: CaptureRules {
        referable: Referable::EarlierNamesOrAnyNumber,
        quirks: &[Quirk::KeepsFailedCaptures, Quirk::EmptyIterations, Quirk::LaterGroups],
        ..REGEX.captures
    },
    repetition: RepetitionRules {
        most: i32::MAX as u32,
        counts: Counts::SpacedIfVerbose,
        brace_is_letter: false,
        possesses_each_iteration: true,
        stacking: Stacking::SkipsCounts,
        may_stop_short: true,
        ..REGEX.repetition
    },
    classes: ClassRules {
        nesting: Nesting::Free,
        operators: "&",
        dash_before_set: Dash::Error,
        posix: &[],
        unknown_posix: UnknownPosix::Characters,
        spaces: Some((Flags::VERBOSE, ASCII_SPACE)),
        negates_only_first: true,
        ..REGEX.classes
    },
    properties: &[
        naming("", Spelling::Exact, Names::KeysInAnyCase),
        naming("Is", Spelling::AnyCase, Names::Own(UNICODE_NAMES)),
        naming(" Is gc= general_category=", Spelling::Exact, Names::Own(OWN_NAMES)),
        naming(" Is gc= general_category=", Spelling::Exact, Names::ShortCategories),
        naming("Is sc= script=", Spelling::AnyCase, Names::Scripts),
        naming(
            "In blk= block=",
            Spelling::AnyCase,
            Names::Own(&[("Greek", def!(r"[\x{370}-\x{3ff}]"))]),
        ),
        naming("In blk= block=", Spelling::AnyCase, Names::Blocks),
    ],
    case: case(
        &[(Flags::UNICODE_CASE, Folding::UpperThenLower), (Flags::empty(), Folding::Ascii)],
        NamedCase::Nothing,
    ),
    ..REGEX
};
