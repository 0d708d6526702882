//! Labels such as `2.`, `Q2:` and `Answer:`, and the parts of a text that answers several questions.

use std::sync::LazyLock;

use regex::Regex;

/// A label, after a space or at the start: a word, a name or number, and a sign.
static LABEL: LazyLock<Regex> = LazyLock::new(|| {
    let word = r"((?:question|problem|exercise|task|part|answer|ans|q|no)\.? *#? *|#)?";
    Regex::new(&format!(
        r"(?i-u)^(?:[#*_]+ *)??\(?{word}([0-9a-z_]+(?:\.[0-9]+)?)(\.\)|[.):]| *[:=]| +- |\b)[*_]*"
    ))
    .expect("the pattern is valid")
});

const HEADINGS: [&str; 7] =
    ["answer", "ans", "my answer", "final answer", "solution", "regex", "regular expression"];

/// What each question is numbered: the `2a` of `q2a`, or else its position from 1. No two have one number.
pub(crate) fn numbers(names: &[&str]) -> Vec<Option<String>> {
    let number = |(position, name): (usize, &&str)| {
        let digits = name.trim_end_matches(char::is_alphabetic);
        let start = digits.trim_end_matches(|c: char| c.is_ascii_digit()).len();
        if start == digits.len() {
            (position + 1).to_string()
        } else {
            name[start..].to_lowercase()
        }
    };
    let all = Vec::from_iter(names.iter().enumerate().map(number));
    let is_own = |number: &&String| all.iter().filter(|it| it == number).count() == 1;
    all.iter().map(|it| Some(it).filter(is_own).cloned()).collect()
}

/// For a line that starts like `1.`, `2a)`, `3:` or `(b)`: the number, its sign or `()`, and the rest.
pub(super) fn numbering(line: &str) -> Option<(&str, &str, &str)> {
    let inside = line.strip_prefix('(').unwrap_or(line);
    let len = inside.bytes().take_while(u8::is_ascii_alphanumeric).count();
    let (number, rest) = inside.split_at(len);
    let (sign, rest) = [".)", ".", ")", ":"]
        .iter()
        .find_map(|it| Some((&it[it.len() - 1..], rest.strip_prefix(it)?)))?;
    let is_number = len == 1 || (len <= 3 && number.starts_with(|c: char| c.is_ascii_digit()));
    let sign = if inside.len() == line.len() { Some(sign) } else { (sign == ")").then_some("()") };
    Some((number, sign?, rest)).filter(|_| is_number)
}

/// What follows `Answer:` or `Q2:` and a space. Those are labels even where each letter could be the question's.
pub(super) fn after_heading(line: &str) -> Option<&str> {
    let (head, rest) = line.split_once(": ")?;
    let is_number =
        |it: &str| !it.is_empty() && it.trim_start().bytes().all(|c| c.is_ascii_digit());
    let head = head.to_lowercase();
    let is_question =
        ["question", "q"].iter().any(|it| head.strip_prefix(it).is_some_and(is_number));
    (is_question || HEADINGS.contains(&&*head)).then_some(rest)
}

/// A text in parts, if it has labels of the questions with these `names` and numbers: what stands before the
/// first label, and the answer under each question's. Each keeps its line breaks.
pub(crate) fn sections(
    text: &str,
    names: &[(&str, &str)],
) -> Option<(String, Vec<Option<String>>)> {
    let (mut preamble, mut answers, mut current) = (String::new(), vec![None; names.len()], None);
    for line in text.lines() {
        let mut rest = line;
        let mut label = label_at(line.trim_start(), names);
        // A line that starts with a label may go on to the next question's.
        while let Some((question, after)) = label {
            let next = (1..=after.len().min(1 << 12))
                .filter(|&at| after.as_bytes()[at - 1] == b' ')
                .find_map(|at| {
                    let label = label_at(&after[at..], names).filter(|it| it.0 == question + 1)?;
                    let is_outside =
                        after[..at].matches('(').count() == after[..at].matches(')').count();
                    (is_outside && !label.1.is_empty()).then_some((at, label))
                });
            (current, rest) = (Some(question), next.map_or(after, |(at, _)| &after[..at]));
            if next.is_some() {
                *answers[question].get_or_insert_with(String::new) += &format!("{rest}\n");
            }
            label = next.map(|it| it.1);
        }
        let part = match current {
            Some(question) => answers[question].get_or_insert_with(String::new),
            None => &mut preamble,
        };
        *part += &format!("{rest}\n");
    }
    current.map(|_| (preamble, answers))
}

/// The question whose label `text` starts with, and what follows that.
fn label_at<'t>(text: &'t str, names: &[(&str, &str)]) -> Option<(usize, &'t str)> {
    let found = LABEL.captures(text)?;
    let (word, key, sign) = (found.get(1).map_or("", |it| it.as_str()), &found[2], &found[3]);
    let rest = text[found[0].len()..].trim_start();
    let is_name = |name: &str| {
        key.eq_ignore_ascii_case(name) || format!("{word}{key}").eq_ignore_ascii_case(name)
    };
    // A bare number may be a letter or a state, and so may a name of one character.
    let is_marked = !word.is_empty() || sign.ends_with(['.', ')', ':']);
    let fits = |(name, number): &(&str, &str)| match is_name(name) {
        true => is_marked || name.len() > 1,
        false => is_marked && key.eq_ignore_ascii_case(number),
    };
    // `(1)*` is a pattern, and `q1 q2 q0` a row of a table.
    let has_cells = sign.is_empty()
        && rest.split_whitespace().any(|it| {
            LABEL.captures(it).is_some_and(|it| {
                it.get(1).is_some() && it[2].starts_with(|c: char| c.is_ascii_digit())
            })
        });
    let is_operand = text.starts_with('(') && !text[found[0].len()..].starts_with(' ');
    let question = names
        .iter()
        .position(fits)
        .filter(|_| !has_cells && !is_operand && !rest.starts_with(['-', '→']))?;
    Some((question, rest))
}
