//! The lines around a table, a list or a grammar: comments, and facts such as `Start state: q0`.

use crate::table::state::members;

/// What such a line is about.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fact {
    Start,
    Accepting,
    States,
    Alphabet,
    /// A heading such as `Transitions:`.
    Nothing,
}

/// The words before the colon, without `the`, `state`, `symbol` and a plural's `s`.
const WORDS: [(Fact, &[&str]); 5] = [
    (Fact::Start, &["start", "starting", "initial", "init", "begin"]),
    (Fact::Accepting, &["accept", "accepting", "accepted", "final", "end", "f"]),
    (Fact::States, &["", "q"]),
    (Fact::Alphabet, &["alphabet", "input", "input alphabet", "σ", "sigma"]),
    (
        Fact::Nothing,
        &["transition", "transition function", "transition table", "δ", "delta", "rule"],
    ),
];

/// What `line` states and its value, if it is such a line.
pub(crate) fn fact(line: &str) -> Option<(Fact, &str)> {
    let (head, value) = line.split_once([':', '=']).filter(|it| it.0.len() < 40)?;
    let lower = head.trim_matches([' ', '\t', '*', '-']).to_lowercase();
    let words = lower.split([' ', '_']).map(|it| it.trim_end_matches("(s)").trim_end_matches('s'));
    let name =
        Vec::from_iter(words.filter(|it| !["the", "state", "symbol"].contains(it))).join(" ");
    let (fact, _) = WORDS.iter().find(|it| it.1.contains(&&*name))?;
    let value = value.trim_start_matches("**").trim().trim_end_matches([';', ',', '.']);
    // `F = aF`, `Q ::= aQ` and `q: p q` are rules and rows.
    let is_letter = head.trim().chars().count() == 1 && !"Σσδ".contains(head.trim());
    let is_fact = match fact {
        Fact::Nothing => value.is_empty(),
        _ if is_letter => value.starts_with('{') && head.trim() != "q",
        _ => !value.starts_with([':', '=']) && !matches!(lower.as_str(), "" | "state"),
    };
    is_fact.then_some((*fact, value))
}

/// The names in a fact's value, with commas, spaces or `and` between them.
pub(crate) fn names(value: &str) -> Vec<&str> {
    let is_word = |it: &&str| !it.eq_ignore_ascii_case("and") && !it.eq_ignore_ascii_case("none");
    members(value).into_iter().flat_map(crate::table::state::spaced).filter(is_word).collect()
}

/// `line` without a comment, which starts with `#`, `//` or `%`. After other text a `#` needs two spaces before it,
/// since it may be a letter.
pub(crate) fn uncommented(line: &str) -> &str {
    if ["#", "//", "%", "```"].iter().any(|it| line.trim_start().starts_with(it)) {
        return &line[..0];
    }
    let starts = [" // ", "\t// ", "  # ", "\t# "].into_iter().filter_map(|it| line.find(it));
    &line[..starts.min().unwrap_or(line.len())]
}

/// The lines of `text` that have more than a comment.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(|line| uncommented(line).trim()).filter(|line| !line.is_empty())
}
