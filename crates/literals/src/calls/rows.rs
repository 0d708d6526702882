//! The functions of each language that take a pattern first, as data.

use nerode_dialects::Flags;
use nerode_tokens::Syntax;

pub(super) struct Library {
    /// What may stand before a function's name, separated by spaces.
    pub(super) qualifiers: &'static str,
    /// What may stand before the whole call, and changes nothing.
    pub(super) wrappers: &'static [&'static str],
    pub(super) functions: &'static [Function],
    /// What may stand before a flag's name.
    pub(super) flag_qualifiers: &'static str,
    /// The names of a flag, and its letters in `(?…)`. If there are none, flags are a string as after `/…/`.
    pub(super) flags: &'static [(&'static str, &'static str)],
    /// Methods that may follow. One that takes `true` or `false` has the letter of its flag.
    pub(super) methods: &'static [(&'static str, &'static str)],
}

pub(super) struct Function {
    pub(super) names: &'static str,
    /// Those after the pattern. Only `flags` is read, and `…` is any number of others.
    pub(super) parameters: &'static str,
    /// What the function itself asks of a match.
    pub(super) anchors: Flags,
}

const fn function(names: &'static str, parameters: &'static str) -> Function {
    Function { names, parameters, anchors: Flags::empty() }
}

const WHOLE: Flags = Flags::ANCHORED.union(Flags::ANCHORED_AT_END);

const NONE: Library = Library {
    qualifiers: "",
    wrappers: &[],
    functions: &[],
    flag_qualifiers: "",
    flags: &[],
    methods: &[],
};

const PYTHON: Library = Library {
    qualifiers: "re.",
    functions: &[
        function("compile", "flags"),
        function("search findall finditer", "string flags"),
        function("sub subn", "repl string count flags"),
        function("split", "string maxsplit flags"),
        Function { anchors: Flags::ANCHORED, ..function("match", "string flags") },
        Function { anchors: WHOLE, ..function("fullmatch", "string flags") },
    ],
    flag_qualifiers: " re. re.RegexFlag.",
    flags: &[
        ("0 NOFLAG", ""),
        ("A ASCII", "a"),
        ("I IGNORECASE", "i"),
        ("L LOCALE", "L"),
        ("M MULTILINE", "m"),
        ("S DOTALL", "s"),
        ("U UNICODE", "u"),
        ("X VERBOSE", "x"),
    ],
    ..NONE
};

const JAVASCRIPT: Library = Library {
    wrappers: &["new "],
    functions: &[function("RegExp", "flags")],
    methods: &[("test exec", "")],
    ..NONE
};

const JAVA: Library = Library {
    qualifiers: "Pattern. java.util.regex.Pattern.",
    functions: &[
        function("compile", "flags"),
        Function { anchors: WHOLE, ..function("matches", "input") },
    ],
    flag_qualifiers: " Pattern. java.util.regex.Pattern.",
    flags: &[
        ("0", ""),
        ("CANON_EQ", "c"),
        ("CASE_INSENSITIVE", "i"),
        ("COMMENTS", "x"),
        ("DOTALL", "s"),
        ("MULTILINE", "m"),
        ("UNICODE_CASE", "u"),
        ("UNICODE_CHARACTER_CLASS", "U"),
        ("UNIX_LINES", "d"),
    ],
    ..NONE
};

const RUBY: Library = Library {
    qualifiers: "Regexp. ::Regexp.",
    functions: &[function("new compile", "flags")],
    flag_qualifiers: " Regexp:: ::Regexp::",
    flags: &[
        ("0 nil false FIXEDENCODING", ""),
        ("IGNORECASE true", "i"),
        ("EXTENDED", "x"),
        ("MULTILINE", "m"),
    ],
    methods: &[("freeze", "")],
    ..NONE
};

const PHP: Library = Library {
    qualifiers: r"preg_ \preg_",
    functions: &[function("match match_all replace replace_callback split grep filter", "…")],
    ..NONE
};

const RUST: Library = Library {
    qualifiers: " regex::",
    wrappers: &["Lazy::new(||", "LazyLock::new(||"],
    functions: &[function("Regex::new RegexBuilder::new", "")],
    methods: &[
        ("build unwrap expect size_limit dfa_size_limit", ""),
        ("case_insensitive", "i"),
        ("crlf", "R"),
        ("dot_matches_new_line", "s"),
        ("ignore_whitespace", "x"),
        ("multi_line", "m"),
        ("swap_greed", "U"),
        ("unicode", "u"),
    ],
    ..NONE
};

/// Go, and C++ for RE2 itself.
const GO: Library = Library {
    qualifiers: " regexp. re2::",
    functions: &[function("Compile MustCompile RE2", ""), function("Match MatchString", "text")],
    ..NONE
};

pub(super) fn of(syntax: Syntax) -> &'static Library {
    match syntax {
        Syntax::Python => &PYTHON,
        Syntax::JavaScript => &JAVASCRIPT,
        Syntax::Pcre => &PHP,
        Syntax::Java => &JAVA,
        Syntax::Ruby => &RUBY,
        Syntax::Rust => &RUST,
        Syntax::Re2 => &GO,
        _ => &NONE,
    }
}
