//! Where a rule's pattern ends, and the names in it. What it means is left to the lexer.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use nerode::budget::Stage;
use nerode::{Budget, Diagnostic, Error};

/// The length of the pattern at the start of `text`.
pub(super) fn len(text: &str) -> usize {
    scan(text, |_| {})
}

/// `pattern` with each `{NAME}` replaced by its definition, in parentheses.
pub(super) fn expanded<'p>(
    pattern: &'p str,
    definitions: &HashMap<&str, &str>,
    budget: Budget,
) -> Result<Cow<'p, str>, Error> {
    let mut text = Cow::Borrowed(pattern);
    // Each round replaces one level of names. More levels than definitions are a cycle.
    for _ in 0..=definitions.len() {
        let mut names = Vec::new();
        scan(&text, |braced| names.push(braced));
        if names.is_empty() {
            return Ok(text);
        }
        let (mut next, mut done) = (String::new(), 0);
        for braced in names {
            let name = &text[braced.start + 1..braced.end - 1];
            let undefined = || Diagnostic::new(format_args!("`{name}` has no definition"));
            let definition = definitions.get(name).ok_or_else(undefined)?;
            next += &text[done..braced.start];
            // flex leaves the parentheses out where they would turn `^` or `$` into a letter.
            let is_bare = definition.starts_with('^') || definition.ends_with('$');
            next += &if is_bare { (*definition).into() } else { format!("({definition})") };
            done = braced.end;
            budget.check(Stage::Parse, 4 * (text.len() + next.len()))?;
        }
        text = Cow::Owned(next + &text[done..]);
    }
    Err(Diagnostic::new("a definition that this uses is made of itself").into())
}

/// Goes over a pattern up to the white space that ends it, and reports each `{NAME}`.
fn scan(text: &str, mut on_name: impl FnMut(Range<usize>)) -> usize {
    // For each open group, whether white space is skipped in it.
    let (mut at, mut is_verbose) = (0, Vec::new());
    while let Some(c) = text[at..].chars().next() {
        let (rest, skips_space) = (&text[at..], is_verbose.last() == Some(&true));
        let up_to = |end: &str| rest.find(end).map_or(rest.len(), |it| it + end.len());
        at += match c {
            ' ' | '\t' | '\r' | '\n' if !skips_space => return at,
            '\\' => escape_len(rest),
            '"' => enclosed_len(rest, 1, '"'),
            '[' => {
                let members = rest[1..].strip_prefix('^').unwrap_or(&rest[1..]);
                let after = members.strip_prefix(']').unwrap_or(members);
                enclosed_len(rest, rest.len() - after.len(), ']')
            }
            '/' if skips_space && rest.starts_with("/*") => up_to("*/"),
            '(' if rest.starts_with("(?#") => up_to(")"),
            '(' => {
                let flags =
                    rest.strip_prefix("(?").and_then(|it| it.split(|c| !"isx-".contains(c)).next());
                let (on, off) = flags.map_or(("", ""), |it| it.split_once('-').unwrap_or((it, "")));
                is_verbose.push((skips_space || on.contains('x')) && !off.contains('x'));
                1
            }
            ')' => {
                is_verbose.pop();
                1
            }
            '{' if rest[1..].starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') => {
                let end = rest[1..].find(|c: char| !c.is_ascii_alphanumeric() && !"_-".contains(c));
                if let Some(end) = end.filter(|&end| rest[1 + end..].starts_with('}')) {
                    on_name(at..at + end + 2);
                }
                1
            }
            _ => c.len_utf8(),
        };
    }
    at
}

/// The length of quoted text or a class whose members start at `at`. Left open, it ends with its line.
fn enclosed_len(text: &str, mut at: usize, closing: char) -> usize {
    while let Some(c) = text[at..].chars().next().filter(|&c| c != '\n') {
        let name = text[at..].strip_prefix("[:").filter(|_| closing == ']');
        let after_name =
            name.map(|it| it.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '^'));
        at = match (c, after_name.and_then(|it| it.strip_prefix(":]"))) {
            (_, Some(after)) => text.len() - after.len(),
            ('\\', _) => at + escape_len(&text[at..]),
            _ if c == closing => return at + 1,
            _ => at + c.len_utf8(),
        };
    }
    at
}

fn escape_len(text: &str) -> usize {
    1 + text[1..].chars().next().filter(|&c| c != '\n').map_or(0, char::len_utf8)
}
