//! Signs that something was written in another syntax than it is read in. A hint changes no result.

use nerode::lexer::{Token, TokenKind, tokenize};
use nerode::{Budget, CharSet, Judge, Syntax};

use crate::message::{Message, Source};

/// Hints on a pattern that was read without an error.
pub(crate) fn on_pattern(
    source: Source,
    syntax: Syntax,
    alphabet: Option<&CharSet>,
    budget: Budget,
) -> Vec<Message> {
    let Ok(tokens) = tokenize(source.text, syntax, budget) else { return Vec::new() };
    let written = |token: &Token| &source.text[token.span.range()];
    let at_first = |is_suspect: &dyn Fn(&Token) -> bool, hint: &dyn Fn(&str) -> String| {
        let token = tokens.as_slice().iter().find(|token| is_suspect(token))?;
        Some(Message::new(hint(written(token))).at(source.place(token.span.range())))
    };
    let mut hints = Vec::new();
    if syntax.is_regex() {
        hints.extend(at_first(&|token| matches!(written(token), "ε" | "ϵ" | "∅" | "∪"), &|sign| {
            format!("`{sign}` is a letter in the {syntax} syntax; if it is meant as a sign, use --syntax theory or dragon")
        }));
        hints.extend(at_first(
            &|token| {
                written(token) == "{" && is_spaced_count(&source.text[token.span.range().end..])
            },
            &|_| "a count has no spaces, so this `{` is a letter".into(),
        ));
        hints.extend(is_slashed(source.text).then(|| {
            let hint = "the slashes and flags of `/…/flags` are read as letters; leave them out, and write flags as `(?i)`";
            Message::new(hint).at(source.place(0..1))
        }));
    }
    hints.extend(match alphabet {
        Some(alphabet) => at_first(
            &|token| matches!(token.kind, TokenKind::Char(c) if !alphabet.contains(c)),
            &|letter| format!("`{letter}` is not in --alphabet, so it matches nothing"),
        ),
        None => at_first(
            &|token| syntax == Syntax::Theory && matches!(token.kind, TokenKind::Set(_)),
            &|sign| format!("`{sign}` is any character at all; name the letters with --alphabet"),
        ),
    });
    hints
}

/// For two `regex` patterns that were found to differ.
pub(crate) fn on_unequal(patterns: [&str; 2], syntax: Syntax, budget: Budget) -> Option<Message> {
    let has = |sign| patterns.iter().any(|pattern| pattern.contains(sign));
    // The hint is not worth a long wait.
    let is_equal =
        || Judge::new(Syntax::Theory).check(patterns[0], patterns[1], budget.at_most(4 << 20));
    // `.` is a sign of that syntax too, but here it far more likely means any character.
    (syntax.is_regex() && has('+') && !has('|') && !has('.') && is_equal().is_ok_and(|it| it.is_equal()))
        .then(|| Message::new("`+` was read as \"one or more\"; with --syntax theory it is union, and these two are equal"))
}

/// A space at either end of a line of a file is easily overlooked.
pub(crate) fn on_line(source: Source, syntax: Syntax) -> Option<Message> {
    let text = source.text;
    let (start, end) = (text.len() - text.trim_start().len(), text.trim_end().len());
    let (span, side) =
        if end < text.len() { (end..text.len(), "ends") } else { (0..start, "starts") };
    let is_letter = || {
        let tokens = tokenize(text, syntax, Budget::default());
        tokens.is_ok_and(|it| {
            it.as_slice().iter().any(|token| span.contains(&token.span.range().start))
        })
    };
    (syntax.is_regex() && !span.is_empty() && is_letter()).then(|| {
        Message::new(format_args!(
            "the line {side} with a space, which is a letter in the {syntax} syntax"
        ))
        .at(source.place(span))
        .help("take it out, or write `[ ]` if it is meant")
    })
}

pub(crate) fn on_file_name(pattern: &str) -> Option<Message> {
    let is_file = pattern.contains('.') && std::path::Path::new(pattern).is_file();
    is_file.then(|| {
        Message::new(format_args!(
            "`{pattern}` is read as a pattern; to read that file, put -f before it"
        ))
    })
}

pub(crate) fn on_alphabet(chars: &str) -> Option<Message> {
    let chars: Vec<char> = chars.chars().collect();
    let joins = |it: &[char]| {
        matches!(it[1], '-' | ',') && it[0].is_alphanumeric() && it[2].is_alphanumeric()
    };
    let sign = chars.windows(3).find(|it| joins(it))?[1];
    Some(Message::new(format_args!(
        "--alphabet takes each character as itself, so `{sign}` is one of the letters"
    )))
}

/// Whether `text`, which follows a `{`, starts like `1, 3}`.
fn is_spaced_count(text: &str) -> bool {
    let end =
        text.find(|c: char| !(c.is_ascii_digit() || c == ',' || c == ' ')).unwrap_or(text.len());
    text[end..].starts_with('}') && text[..end].contains(|c: char| c.is_ascii_digit())
}

fn is_slashed(text: &str) -> bool {
    let parts = text.strip_prefix('/').and_then(|rest| rest.rsplit_once('/'));
    parts.is_some_and(|(body, flags)| {
        !body.is_empty() && flags.chars().all(|c| "dgimsuvxy".contains(c))
    })
}
