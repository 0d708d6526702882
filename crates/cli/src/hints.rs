//! Signs that something was written in another syntax than it is read in. A hint changes no result.

use nerode::lexer::{TokenKind, tokenize};
use nerode::{Budget, CharSet, Judge, Syntax};

use crate::message::{Message, Source};

/// Hints on a pattern that was read without an error: the first place of each kind.
pub(crate) fn on_pattern(
    source: Source,
    syntax: Syntax,
    alphabet: Option<&CharSet>,
    budget: Budget,
) -> Vec<Message> {
    if syntax == Syntax::Judge && alphabet.is_none() {
        return Vec::new();
    }
    let Ok(tokens) = tokenize(source.text, syntax, budget) else { return Vec::new() };
    let first = |hint: &dyn Fn(Spot) -> Option<String>| {
        tokens.as_slice().iter().find_map(|token| {
            let span = token.span.range();
            let (before, written, after) =
                (&source.text[..span.start], &source.text[span.clone()], &source.text[span.end..]);
            Some(
                Message::new(hint(Spot { kind: token.kind, before, written, after })?)
                    .at(source.place(span)),
            )
        })
    };
    let hints = match syntax {
        Syntax::Judge => Vec::new(),
        _ if syntax.is_regex() => {
            // Sought once here: sought from each `\<`, it would make this quadratic.
            let last_word_end = source.text.rfind(r"\>");
            vec![
                first(&textbook_sign),
                first(&|spot| foreign_form(spot, last_word_end)),
                first(&slashes),
            ]
        }
        _ => vec![first(&lookalike)],
    };
    let on_alphabet = first(&|Spot { kind, written, .. }| match (kind, alphabet) {
        (TokenKind::Char(c), Some(alphabet)) if !alphabet.contains(c) => {
            Some(format!("`{written}` is not in --alphabet, so it matches nothing"))
        }
        (TokenKind::Set(_), None) if syntax == Syntax::Theory => Some(format!(
            "`{written}` is any character at all, unless --alphabet names the letters"
        )),
        _ => None,
    });
    hints.into_iter().chain([on_alphabet]).flatten().collect()
}

/// A token, and the text around it.
struct Spot<'a> {
    kind: TokenKind,
    before: &'a str,
    written: &'a str,
    after: &'a str,
}

fn textbook_sign(Spot { written, .. }: Spot) -> Option<String> {
    matches!(written, "ε" | "ϵ" | "λ" | "∅" | "∪" | "∗" | "∣").then(|| {
        format!("`{written}` is a letter in the regex syntax; if it is meant as a sign, use --syntax theory or dragon")
    })
}

/// What some engines give another meaning.
fn foreign_form(
    Spot { before, written, after, .. }: Spot,
    last_word_end: Option<usize>,
) -> Option<String> {
    let is_class = written.starts_with('[');
    let hint = match written {
        "{" if is_spaced_count(after) => "a count has no spaces, so this `{` is a letter",
        r"\<" if last_word_end >= Some(before.len() + written.len()) => {
            r"`\<` and `\>` are the characters themselves; a word boundary is `\b`"
        }
        r"\b" if after.starts_with("{start") || after.starts_with("{end") => {
            r"what follows this `\b` is read as letters"
        }
        _ if is_class && written.contains("&&") => {
            "classes have no set operations, so `&` is a member"
        }
        _ if is_class && written.contains("[:") && written.ends_with(":]") => {
            "this is a class of single characters; a POSIX class goes within one, as in `[[:alpha:]]`"
        }
        _ => return None,
    };
    Some(hint.into())
}

fn slashes(Spot { before, written, after, .. }: Spot) -> Option<String> {
    let (body, flags) = (before.is_empty() && written == "/").then(|| after.rsplit_once('/'))??;
    let hint = "the slashes and flags of `/…/flags` are read as letters; leave them out, and write flags as `(?i)`";
    (!body.is_empty() && flags.chars().all(|c| "dgimsuvxy".contains(c))).then(|| hint.into())
}

/// A letter that some courses use as a sign, or that only looks like a plain one.
fn lookalike(Spot { kind, before, written, after }: Spot) -> Option<String> {
    let TokenKind::Char(letter) = kind else { return None };
    let meant = match letter {
        _ if written.starts_with('\\') => return None,
        'φ' | 'Φ' | 'ϕ' | 'ø' | 'Ø' => "the empty language is `∅`",
        'ɛ' | 'Є' | 'Λ' => "the empty string is `ε`",
        'e' if after.starts_with("ps") => "the empty string is `ε`",
        'l' if after.starts_with("ambda") => "the empty string is `ε`",
        'U' | 'u' if before.ends_with([' ', ')']) && after.starts_with([' ', '(']) => {
            "union is `|`"
        }
        'Σ' => "any letter is `Σ` only in the theory syntax",
        '０'..='ｚ' | '𝐀'..='𝟿' => {
            "it differs from the plain letter or digit that it looks like"
        }
        _ => return None,
    };
    Some(format!("`{written}` is read as a letter; {meant}"))
}

/// For two `regex` patterns that were found to differ.
pub(crate) fn on_unequal(patterns: [&str; 2], syntax: Syntax, budget: Budget) -> Option<Message> {
    let has = |sign| patterns.iter().any(|pattern| pattern.contains(sign));
    // The hint is not worth a long wait.
    let is_equal =
        || Judge::new(Syntax::Theory).check(patterns[0], patterns[1], budget.at_most(4 << 20));
    // `.` is a sign of that syntax too, but here it far more likely means any character.
    (syntax.is_regex()
        && has('+')
        && !has('|')
        && !has('.')
        && is_equal().is_ok_and(|it| it.is_equal()))
    .then(|| plus_as_union("these two are equal"))
}

/// `outcome` is what would be so in the `theory` syntax.
pub(crate) fn plus_as_union(outcome: &str) -> Message {
    Message::new(format_args!(
        "`+` was read as \"one or more\"; with --syntax theory it is union, and {outcome}"
    ))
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
    let is_file = (pattern.ends_with(".jff") && !pattern.ends_with(r"\.jff"))
        || (pattern.contains('.') && std::path::Path::new(pattern).is_file());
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

pub(crate) fn on_max_memory(bytes: usize) -> Option<Message> {
    (bytes < 1 << 16).then(|| {
        Message::new(format_args!("--max-memory is {bytes} bytes; give a unit, as in 500MiB"))
    })
}

/// Whether `text`, which follows a `{`, starts like `1, 3}`.
fn is_spaced_count(text: &str) -> bool {
    let end =
        text.find(|c: char| !(c.is_ascii_digit() || c == ',' || c == ' ')).unwrap_or(text.len());
    text[end..].starts_with('}') && text[..end].contains(|c: char| c.is_ascii_digit())
}
