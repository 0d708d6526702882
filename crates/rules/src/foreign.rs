//! Files and lines that are something other than rules as we read them.

use std::ops::Range;

use nerode::{Diagnostic, Error, Fix, Place};

/// A lexer generator whose files are not read.
struct Format {
    name: &'static str,
    endings: &'static [&'static str],
    /// Whether a line gives it away, after this many lines `%%`.
    is_telling: fn(&str, usize) -> bool,
}

const FORMATS: [Format; 3] = [
    Format { name: "JFlex", endings: &["jflex", "jlex"], is_telling: is_of_jflex },
    Format { name: "ANTLR", endings: &["g4"], is_telling: is_of_antlr },
    Format { name: "ocamllex", endings: &["mll"], is_telling: is_of_ocamllex },
];

/// Those that flex lacks.
const JFLEX_DIRECTIVES: &str = "class unicode public final abstract implements extends function type int \
    integer intwrap line column char cup cupsym cup2 byaccj standalone xstate ignorecase caseless \
    eofval{ eof{ init{ yylexthrow throws 8bit 16bit full";

/// Fails if the file `name` is one of these.
pub(crate) fn refuse(name: &str, ending: &str, text: &str) -> Result<(), Error> {
    let telling = || {
        let mut section = 0;
        (1..).zip(text.lines()).find_map(|(number, line)| {
            section += usize::from(line.trim_end() == "%%");
            Some((FORMATS.iter().find(|it| (it.is_telling)(line, section))?, Some((number, 1))))
        })
    };
    let by_ending = FORMATS.iter().find(|it| it.endings.contains(&ending));
    let Some((format, position)) = by_ending.map(|it| (it, None)).or_else(telling) else {
        return Ok(());
    };
    let help = "write its rules as patterns, one on each line and in order, and give that file";
    Err(Diagnostic::new(format_args!(
        "this is a file for {}, whose syntax is not read",
        format.name
    ))
    .at(Place::new(name, position))
    .help(help)
    .into())
}

fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && word.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// Its directives and macros stand where flex has its rules.
fn is_of_jflex(line: &str, section: usize) -> bool {
    let mut words = line.split_whitespace();
    let (first, second) = (words.next().unwrap_or_default(), words.next());
    let is_directive = |name| JFLEX_DIRECTIVES.split(' ').any(|it| it == name);
    let is_macro = line.starts_with(first) && is_name(first) && second == Some("=");
    section == 1
        && (first.strip_prefix('%').is_some_and(is_directive)
            || (is_macro && !line.trim_end().ends_with([';', '{', '}'])))
}

/// `lexer grammar Name;`.
fn is_of_antlr(line: &str, section: usize) -> bool {
    let Some((head, _)) = line.split_once(';') else { return false };
    match Vec::from_iter(head.split_whitespace().take(4))[..] {
        ["grammar", name] | ["lexer" | "parser", "grammar", name] => section == 0 && is_name(name),
        _ => false,
    }
}

/// `rule token = parse`, whose last word may stand on the next line.
fn is_of_ocamllex(line: &str, section: usize) -> bool {
    let Some((head, rest)) = line.strip_prefix("rule ").and_then(|it| it.split_once('=')) else {
        return false;
    };
    let is_entry = matches!(rest.split_whitespace().next(), None | Some("parse" | "shortest"));
    section == 0 && is_entry && head.split_whitespace().all(is_name)
}

/// For a line that is read as a pattern: a sign that it is none, and where.
pub(crate) fn hint(line: &str) -> Option<(Diagnostic, Range<usize>)> {
    if line.strip_prefix('#').is_some_and(|rest| !rest.starts_with(['.', '[', '(', '\\'])) {
        let hint = Diagnostic::new("a line that starts with `#` is read as a rule");
        return Some((hint.fix("if such lines are comments,", Fix::Comments), 0..1));
    }
    let hint = Diagnostic::new("this looks like a route template, and is read letter by letter")
        .help("write each parameter as a pattern, such as `[^/]+`");
    Some((hint, parameter(line)?))
}

/// A whole segment of a path that is `<slug>`, `<int:id>`, `{id}`, `:id` or `*rest`.
fn parameter(line: &str) -> Option<Range<usize>> {
    let mut start = 0;
    line.split('/').filter(|_| line.contains('/')).find_map(|segment| {
        let span = start..start + segment.len();
        start = span.end + 1;
        let between = |open, close| segment.strip_prefix(open)?.strip_suffix(close);
        let inside = between('<', '>').or(between('{', '}')).or(segment.strip_prefix([':', '*']))?;
        inside.split(':').next().is_some_and(is_name).then_some(span)
    })
}
