//! How each programming language writes a string or a regex, as data.

use nerode_dialects::{Flags, Mode};
use nerode_tokens::Syntax;

pub(crate) struct Language {
    /// The first that fits counts.
    pub(crate) strings: &'static [Quoting],
    /// What may stand between two strings to join them. `""` if being adjacent is enough.
    pub(crate) joiners: &'static [&'static str],
    /// What starts a comment that runs to the end of the line.
    pub(crate) comment: &'static str,
    /// How it writes a regex between delimiters, if it does.
    pub(crate) delimited: Option<Delimited>,
}

pub(crate) struct Quoting {
    /// What may stand before the opening quote, separated by spaces.
    pub(crate) prefixes: &'static str,
    pub(crate) open: &'static str,
    pub(crate) close: &'static str,
    pub(crate) escapes: Option<&'static Escapes>,
    pub(crate) lines: Lines,
    /// What starts a value that is put in at run time, which we cannot know. `…` is a name.
    pub(crate) interpolation: &'static [&'static str],
    /// For a string of bytes, which is written in ASCII: how such a pattern is read.
    pub(crate) bytes: Option<Mode>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Lines {
    One,
    Many,
    /// The first line break and the common indentation are no part of it.
    Indented,
}

pub(crate) struct Escapes {
    /// Those of `abefnrstv` that stand for a control character or a space.
    pub(crate) letters: &'static str,
    /// Characters that stand for themselves.
    pub(crate) plain: &'static str,
    /// What starts a number, its radix, and its fewest and most digits. After a `{` it ends in `}`.
    pub(crate) numbers: &'static [(&'static str, u32, usize, usize)],
    pub(crate) numbers_are: Numbers,
    /// Whether an unfinished number, such as `\x`, stays as it is written.
    pub(crate) keeps_unfinished: bool,
    /// Letters that start escapes which we do not read.
    pub(crate) refused: &'static str,
    pub(crate) other: Other,
    pub(crate) line_break: LineBreak,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Numbers {
    CodePoints,
    /// Two surrogates in a row are one character.
    Units,
    /// Those of up to three digits are bytes of UTF-8.
    Bytes,
}

/// What becomes of the backslash before any other character.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Other {
    Kept,
    Dropped,
    Error,
}

/// What a backslash at the end of a line does.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LineBreak {
    AsOther,
    Joins,
    JoinsAndTrims,
}

#[derive(Clone, Copy)]
pub(crate) struct Delimited {
    /// Whether it stands within a string, as in PHP, and may have any delimiter.
    pub(crate) is_in_string: bool,
    /// Whether `%r` may introduce any delimiter.
    pub(crate) has_percent: bool,
    /// Whether a delimiter within brackets is a member, and not the end.
    pub(crate) sees_classes: bool,
    /// Whether a backslash at the end of a line joins it to the next.
    pub(crate) joins_lines: bool,
    pub(crate) interpolation: &'static [&'static str],
    pub(crate) flags: &'static [(char, Modifier)],
    /// Whether no flag may stand twice, and only one may pick a mode.
    pub(crate) has_distinct_flags: bool,
    /// The mode if no flag picks one, unless that is the syntax's own.
    pub(crate) mode: Option<Mode>,
}

#[derive(Clone, Copy)]
pub(crate) enum Modifier {
    Sets(Flags),
    /// It changes how the whole pattern is read.
    Picks(Mode),
}

const OCTAL: (&str, u32, usize, usize) = ("", 8, 1, 3);
const BYTE: (&str, u32, usize, usize) = ("x", 16, 2, 2);
const SHORT_BYTE: (&str, u32, usize, usize) = ("x", 16, 1, 2);
const UNIT: (&str, u32, usize, usize) = ("u", 16, 4, 4);
const BRACED: (&str, u32, usize, usize) = ("u{", 16, 1, 8);
const LONG: (&str, u32, usize, usize) = ("U", 16, 8, 8);

/// A backslash only keeps the next character from ending the string.
const RAW: Escapes = Escapes {
    letters: "",
    plain: "",
    numbers: &[],
    numbers_are: Numbers::Units,
    keeps_unfinished: false,
    refused: "",
    other: Other::Kept,
    line_break: LineBreak::AsOther,
};
const SINGLE_QUOTED: Escapes = Escapes { plain: r"\'", ..RAW };
const PYTHON_ESCAPES: Escapes = Escapes {
    letters: "abfnrtv",
    plain: "\\'\"",
    numbers: &[OCTAL, BYTE, UNIT, LONG],
    numbers_are: Numbers::CodePoints,
    refused: "N",
    line_break: LineBreak::Joins,
    ..RAW
};
const BYTES_ESCAPES: Escapes =
    Escapes { numbers: &[OCTAL, BYTE], numbers_are: Numbers::Bytes, refused: "", ..PYTHON_ESCAPES };
const JAVASCRIPT_ESCAPES: Escapes = Escapes {
    letters: "bfnrtv",
    numbers: &[OCTAL, BYTE, BRACED, UNIT],
    other: Other::Dropped,
    line_break: LineBreak::Joins,
    ..RAW
};
const JAVA_ESCAPES: Escapes = Escapes {
    letters: "bfnrst",
    numbers: &[OCTAL, UNIT],
    numbers_are: Numbers::Units,
    refused: "",
    other: Other::Error,
    ..PYTHON_ESCAPES
};
const RUBY_ESCAPES: Escapes = Escapes {
    letters: "abefnrstv",
    numbers: &[OCTAL, SHORT_BYTE, BRACED, UNIT],
    numbers_are: Numbers::Bytes,
    refused: "cCM",
    ..JAVASCRIPT_ESCAPES
};
const PHP_ESCAPES: Escapes = Escapes {
    letters: "efnrtv",
    plain: "\\$\"",
    numbers: &[OCTAL, SHORT_BYTE, BRACED],
    keeps_unfinished: true,
    numbers_are: Numbers::Bytes,
    ..RAW
};
const RUST_ESCAPES: Escapes = Escapes {
    letters: "nrt",
    numbers: &[("0", 8, 0, 0), BYTE, BRACED],
    numbers_are: Numbers::Bytes,
    line_break: LineBreak::JoinsAndTrims,
    ..JAVA_ESCAPES
};
const GO_ESCAPES: Escapes =
    Escapes { numbers_are: Numbers::Bytes, refused: "", other: Other::Error, ..PYTHON_ESCAPES };

const fn quoted(prefixes: &'static str, quote: &'static str, escapes: &'static Escapes) -> Quoting {
    let lines = if quote.len() > 1 { Lines::Many } else { Lines::One };
    Quoting {
        prefixes,
        open: quote,
        close: quote,
        escapes: Some(escapes),
        lines,
        interpolation: &[],
        bytes: None,
    }
}

const fn of_bytes(quoting: Quoting) -> Quoting {
    Quoting { bytes: Some(Mode::PYTHON_BYTES), ..quoting }
}

const fn verbatim(open: &'static str, close: &'static str) -> Quoting {
    Quoting { close, escapes: None, lines: Lines::Many, ..quoted("", open, &RAW) }
}

const fn long(quoting: Quoting, interpolation: &'static [&'static str]) -> Quoting {
    Quoting { lines: Lines::Many, interpolation, ..quoting }
}

const RAW_BYTES: &str = "rb br Rb bR rB Br RB BR";
const FORMATTED: &str = "f F rf fr Rf fR rF Fr RF FR";
const I: (char, Modifier) = ('i', Modifier::Sets(Flags::IGNORE_CASE));
const M: (char, Modifier) = ('m', Modifier::Sets(Flags::MULTI_LINE));
const S: (char, Modifier) = ('s', Modifier::Sets(Flags::DOT_ALL));
const X: (char, Modifier) = ('x', Modifier::Sets(Flags::VERBOSE));
const U: (char, Modifier) = ('u', Modifier::Sets(Flags::UNICODE));
const Y: (char, Modifier) = ('y', Modifier::Sets(Flags::ANCHORED));
const NO_EFFECT: Modifier = Modifier::Sets(Flags::empty());

const PYTHON: Language = Language {
    strings: &[
        quoted("r R", "\"\"\"", &RAW),
        quoted("r R", "'''", &RAW),
        quoted("r R", "\"", &RAW),
        quoted("r R", "'", &RAW),
        quoted(" u U", "\"\"\"", &PYTHON_ESCAPES),
        quoted(" u U", "'''", &PYTHON_ESCAPES),
        quoted(" u U", "\"", &PYTHON_ESCAPES),
        quoted(" u U", "'", &PYTHON_ESCAPES),
        of_bytes(quoted(RAW_BYTES, "\"\"\"", &RAW)),
        of_bytes(quoted(RAW_BYTES, "'''", &RAW)),
        of_bytes(quoted(RAW_BYTES, "\"", &RAW)),
        of_bytes(quoted(RAW_BYTES, "'", &RAW)),
        of_bytes(quoted("b B", "\"\"\"", &BYTES_ESCAPES)),
        of_bytes(quoted("b B", "'''", &BYTES_ESCAPES)),
        of_bytes(quoted("b B", "\"", &BYTES_ESCAPES)),
        of_bytes(quoted("b B", "'", &BYTES_ESCAPES)),
        long(quoted(FORMATTED, "\"", &RAW), &[""]),
        long(quoted(FORMATTED, "'", &RAW), &[""]),
    ],
    joiners: &["+", ""],
    comment: "#",
    delimited: None,
};

const SLASHES: Delimited = Delimited {
    is_in_string: false,
    has_percent: false,
    sees_classes: true,
    joins_lines: false,
    has_distinct_flags: false,
    mode: None,
    interpolation: &[],
    flags: &[
        I,
        M,
        S,
        Y,
        ('d', NO_EFFECT),
        ('g', NO_EFFECT),
        ('u', Modifier::Picks(Mode::JAVASCRIPT_UNICODE)),
        ('v', Modifier::Picks(Mode::JAVASCRIPT_SETS)),
    ],
};

const JAVASCRIPT: Language = Language {
    strings: &[
        quoted("", "\"", &JAVASCRIPT_ESCAPES),
        quoted("", "'", &JAVASCRIPT_ESCAPES),
        long(quoted("", "`", &JAVASCRIPT_ESCAPES), &["${"]),
        long(quoted("String.raw", "`", &RAW), &["${"]),
    ],
    joiners: &["+"],
    comment: "//",
    delimited: Some(Delimited { has_distinct_flags: true, ..SLASHES }),
};

const JAVA: Language = Language {
    strings: &[
        Quoting { lines: Lines::Indented, ..quoted("", "\"\"\"", &JAVA_ESCAPES) },
        quoted("", "\"", &JAVA_ESCAPES),
    ],
    delimited: None,
    ..JAVASCRIPT
};

const RUBY_INTERPOLATION: &[&str] = &["#{", "#@…", "#@@…", "#$…"];
const RUBY: Language = Language {
    strings: &[
        long(quoted("", "\"", &RUBY_ESCAPES), RUBY_INTERPOLATION),
        long(quoted("", "'", &SINGLE_QUOTED), &[]),
    ],
    delimited: Some(Delimited {
        has_percent: true,
        sees_classes: false,
        interpolation: RUBY_INTERPOLATION,
        joins_lines: true,
        flags: &[I, X, ('m', Modifier::Sets(Flags::DOT_ALL)), ('o', NO_EFFECT), ('u', NO_EFFECT)],
        ..SLASHES
    }),
    ..PYTHON
};

const PHP: Language = Language {
    strings: &[
        long(quoted("", "\"", &PHP_ESCAPES), &["{$", "${", "$…"]),
        long(quoted("", "'", &SINGLE_QUOTED), &[]),
    ],
    joiners: &["."],
    comment: "//",
    delimited: Some(Delimited {
        is_in_string: true,
        sees_classes: false,
        mode: Some(Mode::PCRE_BYTES),
        flags: &[
            I,
            M,
            S,
            X,
            ('u', Modifier::Picks(Mode::PCRE_UNICODE)),
            ('A', Modifier::Sets(Flags::ANCHORED)),
            ('D', Modifier::Sets(Flags::STRICT_DOLLAR)),
            ('J', Modifier::Sets(Flags::DUPLICATE_NAMES)),
            ('U', Modifier::Sets(Flags::UNGREEDY)),
            ('n', Modifier::Sets(Flags::NO_CAPTURE)),
            ('S', NO_EFFECT),
            ('X', NO_EFFECT),
        ],
        ..SLASHES
    }),
};

const RUST: Language = Language {
    strings: &[
        verbatim("r###\"", "\"###"),
        verbatim("r##\"", "\"##"),
        verbatim("r#\"", "\"#"),
        verbatim("r\"", "\""),
        long(quoted("", "\"", &RUST_ESCAPES), &[]),
    ],
    joiners: &[],
    ..JAVA
};

/// Go, and C++ for RE2 itself.
const GO: Language = Language {
    strings: &[verbatim("`", "`"), verbatim("R\"(", ")\""), quoted("", "\"", &GO_ESCAPES)],
    joiners: &["+", ""],
    ..JAVA
};

/// For grep. Two words are two arguments, so nothing joins them.
const SHELL: Language = Language {
    strings: &[
        verbatim("'", "'"),
        long(
            quoted("", "\"", &Escapes { plain: "$`\"\\", line_break: LineBreak::Joins, ..RAW }),
            &[
                "`", "$…", "${", "$(", "$[", "$$", "$?", "$!", "$#", "$*", "$@", "$-", "$0", "$1",
                "$2", "$3", "$4", "$5", "$6", "$7", "$8", "$9",
            ],
        ),
    ],
    joiners: &[],
    ..PYTHON
};

/// For `regex`, which belongs to no language: Python's strings, Go's backticks, and any delimiters.
const ANY: Language = Language {
    strings: &[
        verbatim("`", "`"),
        verbatim("r#\"", "\"#"),
        quoted("r R", "\"\"\"", &RAW),
        quoted("r R", "'''", &RAW),
        quoted("r R", "\"", &RAW),
        quoted("r R", "'", &RAW),
        quoted("", "\"\"\"", &PYTHON_ESCAPES),
        quoted("", "'''", &PYTHON_ESCAPES),
        quoted("", "\"", &PYTHON_ESCAPES),
        quoted("", "'", &PYTHON_ESCAPES),
    ],
    joiners: &["+", ""],
    comment: "//",
    delimited: Some(Delimited {
        has_percent: true,
        flags: &[I, M, S, X, U, Y, ('d', NO_EFFECT), ('g', NO_EFFECT)],
        ..SLASHES
    }),
};

pub(crate) fn of(syntax: Syntax) -> &'static Language {
    match syntax {
        Syntax::Python => &PYTHON,
        Syntax::JavaScript => &JAVASCRIPT,
        Syntax::Pcre => &PHP,
        Syntax::Java => &JAVA,
        Syntax::Ruby => &RUBY,
        Syntax::Rust => &RUST,
        Syntax::Re2 => &GO,
        Syntax::Ere | Syntax::Bre => &SHELL,
        _ => &ANY,
    }
}
