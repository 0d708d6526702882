//! What is left of formatting when a quiz is exported as plain text.

use std::borrow::Cow;
use std::sync::LazyLock;

use regex::{Captures, Regex};

/// Marks around a text: Moodle's for italic, Markdown's for bold and code, and quotes.
pub(super) const PAIRS: [(&str, &str); 8] = [
    ("_", "_"),
    ("**", "**"),
    ("`", "`"),
    ("\"", "\""),
    ("'", "'"),
    ("“", "”"),
    ("‘", "’"),
    ("„", "“"),
];

/// Canvas writes a formula as `[LaTeX: a^*] (address)`, and Moodle leaves `$$a^*$$`.
static FORMULA: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"\[LaTeX: *(.*?)\] *\((?:https?:)?/[^ \n]*\)|\$\$(.+?)\$\$")
        .expect("the pattern is valid")
});

/// `text` with each formula as `$…$`.
pub(super) fn without_links(text: &str) -> Cow<'_, str> {
    FORMULA.replace_all(text, |found: &Captures| {
        format!("${}$", found.get(1).or(found.get(2)).map_or("", |it| it.as_str()))
    })
}
