//! Where a rule's action ends. It is C, of which flex knows the braces, quotes and comments.

pub(super) struct Action {
    /// Its length in bytes, from the end of the pattern.
    pub(super) len: usize,
    /// Whether it is `|`, which stands for the next rule's.
    pub(super) is_shared: bool,
    pub(super) rejects: bool,
}

/// The action at the start of `text`, unless it never ends.
pub(super) fn read(text: &str) -> Option<Action> {
    let code = text.trim_start_matches([' ', '\t']);
    let (start, is_block) = (text.len() - code.len(), code.starts_with("%{"));
    let (mut at, mut depth, mut rejects) = (0, 0_usize, false);
    while let Some(c) = code[at..].chars().next() {
        let rest = &code[at..];
        if (is_block && rest.starts_with("%}")) || (!is_block && depth == 0 && c == '\n') {
            return Some(Action { len: start + at, is_shared: code.starts_with('|'), rejects });
        }
        let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        rejects |= &rest[..word] == "REJECT";
        depth = (depth + usize::from(c == '{')).saturating_sub(usize::from(c == '}'));
        at += match c {
            '/' if rest.starts_with("/*") => rest[2..].find("*/")? + "/**/".len(),
            '"' | '\'' => quoted_len(rest, c),
            _ => word.max(c.len_utf8()),
        };
    }
    (depth == 0 && !is_block).then_some(Action { len: text.len(), is_shared: false, rejects })
}

/// A quote that is left open ends with its line, as an apostrophe in a `//` comment does.
fn quoted_len(text: &str, quote: char) -> usize {
    let mut chars = text.char_indices().skip(1);
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' => drop(chars.next()),
            '\n' => return at,
            _ if c == quote => return at + 1,
            _ => {}
        }
    }
    text.len()
}
