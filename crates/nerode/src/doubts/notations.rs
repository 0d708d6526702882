//! Patterns that look like another notation's: grep's, Vim's, SQL's `LIKE` or a glob.

use nerode_lexer::{TokenKind, Tokens};

use super::tokens::Spot;
use crate::{Diagnostic, Fix, Syntax};

/// Whether a `(`, `|`, `+`, `?` or `{` is an operator somewhere. None of these notations has those.
pub(super) fn has_extended_operator(tokens: &Tokens) -> bool {
    let text = tokens.text().as_bytes();
    tokens.as_slice().iter().any(|token| {
        !matches!(token.kind, TokenKind::Char(_) | TokenKind::Set(_))
            && text.get(token.span.range().start).is_some_and(|first| b"(|+?{".contains(first))
    })
}

/// For a pattern without such operators.
pub(super) fn plain_notation(spot: Spot, syntax: Syntax) -> Option<Diagnostic> {
    let Spot { before, written, after, .. } = spot;
    match written {
        r"\{" | r"\+" | r"\?" | r"\|" | r"\)" if syntax != Syntax::Bre => is_basic_operator(spot)
            .then(|| {
                Diagnostic::new(format_args!("`{written}` is a letter in the {syntax} syntax")).fix(
                    "if this is a basic pattern, as in grep and sed,",
                    Fix::Syntax(&[Syntax::Bre]),
                )
            }),
        "*" if is_glob_star(before, after) => Some(glob()),
        "%" if is_like_wildcard(before, after) => Some(
            Diagnostic::new("`%` is a letter here")
                .help("if this is from SQL's LIKE, write `.*` for `%` and `.` for `_`"),
        ),
        _ => None,
    }
}

fn glob() -> Diagnostic {
    Diagnostic::new("`*` repeats what stands before it").help(GLOB)
}

pub(crate) const GLOB: &str =
    r"if this is a glob, write `.*` or `[^/]*` for `*`, `.` for `?`, and `\.` for a dot";

fn is_basic_operator(Spot { before, written, after, .. }: Spot) -> bool {
    let is_word = |c: char| c.is_alphanumeric();
    let follows_operand = before.ends_with([']', '.']) || before.ends_with(r"\)");
    match written {
        r"\{" => {
            let rest = after.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',');
            rest.len() < after.len() && rest.starts_with(r"\}") && !before.is_empty()
        }
        r"\|" => (follows_operand || before.ends_with(is_word)) && after.starts_with(is_word),
        r"\)" => after.starts_with('*') || after.starts_with(r"\1"),
        // `[0-9]\+[0-9]` may be a sum, and `\.\?` the end of a sentence.
        _ => {
            follows_operand
                && !before.ends_with(r"\.")
                && !after.starts_with(|c| c == '[' || is_word(c))
        }
    }
}

/// `src/*`, `test_*.py` and `/**/`.
fn is_glob_star(before: &str, after: &str) -> bool {
    let is_ending =
        |it: &str| it.len() <= 5 && !it.is_empty() && it.bytes().all(|c| c.is_ascii_alphanumeric());
    let has_ending = after.strip_prefix('.').is_some_and(is_ending);
    let follows_letter = before.ends_with(|c: char| c.is_alphanumeric() || "/_-".contains(c));
    let is_escape = before.chars().nth_back(1) == Some('\\');
    follows_letter
        && !is_escape
        && (has_ending
            || (before.ends_with('/') && (after.is_empty() || after.starts_with(['/', '*']))))
}

/// `abc%` and `%abc`, but not `100%`, `%s` or `%20`.
fn is_like_wildcard(before: &str, after: &str) -> bool {
    let is_plain = |text: &str| !text.contains(['\\', '[', '*', '^', '$']);
    match (before, after) {
        ("", _) => {
            after.chars().take(3).filter(|c| c.is_alphabetic() || "._@".contains(*c)).count() == 3
                && is_plain(after)
        }
        (_, "") => before.ends_with(|c: char| c.is_alphabetic() || c == '_') && is_plain(before),
        _ => false,
    }
}

/// Forms that only Vim has, where they are read as something else.
pub(super) fn vim(Spot { before, written, after, .. }: Spot) -> Option<Diagnostic> {
    let is_vims = match written {
        r"\v" => before.is_empty() && after.starts_with(['(', '<', '^']),
        r"\z" => after.starts_with(['s', 'e']),
        r"\{" => after.starts_with("-}") || after.starts_with(r"-\}"),
        r"\%" => after.starts_with('('),
        r"\_" => after.starts_with(['s', '.']) && after[1..].starts_with(['*', '\\']),
        _ => false,
    };
    is_vims.then(|| {
        Diagnostic::new("this looks like a pattern of Vim, and is not read as Vim reads it")
            .help("write it in the syntax of one of the engines")
    })
}

/// What other engines have, and grep reads as something else.
pub(super) fn not_in_grep(spot: Spot, syntax: Syntax) -> Option<Diagnostic> {
    let Spot { kind, before, written, after } = spot;
    let is_class_escape = |it: &str| it.starts_with(['d', 'D', 's', 'S', 'w', 'W', 't', 'n', 'r']);
    let is_meant_as_operator = syntax == Syntax::Bre
        && match written {
            "+" | "?" => before.ends_with([']', '.', ')']) && !before.ends_with(r"\."),
            "|" => {
                before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)
            }
            "{" => after.starts_with(|c: char| c.is_ascii_digit()),
            _ => false,
        };
    Some(match kind {
        TokenKind::Char(c) if c.is_ascii_alphabetic() && written.starts_with('\\') => {
            let hint = Diagnostic::new(format_args!("to grep `{written}` is the letter `{c}`"));
            if c == 'd' { hint.help("a digit is `[0-9]`") } else { hint }
        }
        _ if written.starts_with('[') && written.split('\\').skip(1).any(is_class_escape) => {
            Diagnostic::new("to grep a backslash within brackets is a member, and starts no escape")
                .help("write `0-9`, `[:space:]` or `[:alnum:]_` there")
        }
        TokenKind::Open if written == "(" && after.starts_with('?') => {
            Diagnostic::new("grep has no `(?…)`, and skips the `?`")
        }
        TokenKind::Optional
            if written == "?"
                && before.ends_with(['*', '+'])
                && !before[..before.len() - 1].ends_with('\\') =>
        {
            Diagnostic::new(
                "grep has no lazy quantifiers, so this `?` makes the repetition optional",
            )
        }
        _ if syntax == Syntax::Ere && before == "*" => glob(),
        _ if is_meant_as_operator => {
            Diagnostic::new(format_args!("`{written}` is a letter in a basic pattern"))
                .help("put a backslash before it")
                .fix("or", Fix::Syntax(&[Syntax::Ere]))
        }
        _ => return None,
    })
}
