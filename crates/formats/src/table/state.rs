//! How a table writes a state: its marks, its name, and sets of names.

use super::cells::{split, undecorated};

#[derive(Clone, Copy, Default)]
pub(super) struct Marks {
    pub(super) starts: bool,
    pub(super) accepts: bool,
}

const STARTS: [&str; 14] = [
    "→",
    "⟶",
    "⇒",
    "➔",
    "-->",
    "->",
    "=>",
    ">",
    "-&gt;",
    "&rarr;",
    r"$\to$",
    r"$\rightarrow$",
    r"\to ",
    r"\rightarrow",
];

/// Some books mark an accepting state with an arrow that leaves it.
const ACCEPTS: [&str; 7] = ["*", "∗", "＊", r"\*", "$*$", "←", "<-"];
const BOTH: [&str; 2] = ["↔", "<->"];

const NO_STATE: [&str; 13] =
    ["", "-", "--", "–", "—", "∅", "Ø", "ø", "⌀", "Φ", "φ", r"\emptyset", r"\varnothing"];

impl Marks {
    /// Takes in the marks of `cell`, and gives what is left.
    pub(super) fn take<'a>(&mut self, cell: &'a str) -> &'a str {
        let mut rest = cell;
        loop {
            rest = undecorated(rest);
            let after = |marks: &[&str]| marks.iter().find_map(|mark| rest.strip_prefix(mark));
            let starred = || rest.strip_suffix(r"\*").or_else(|| rest.strip_suffix(['*', '∗']));
            let (left, starts, accepts) = match (after(&BOTH), after(&STARTS)) {
                (Some(left), _) => (left, true, true),
                (_, Some(left)) => (left, true, false),
                _ => match after(&ACCEPTS).or_else(starred) {
                    Some(left) => (left, false, true),
                    None => return rest,
                },
            };
            *self = Self { starts: self.starts || starts, accepts: self.accepts || accepts };
            rest = left.trim();
        }
    }
}

/// A name without the quotes that we write around an awkward one.
pub(crate) fn name(written: &str) -> String {
    let quoted = written.starts_with('"').then(|| serde_json::from_str(written).ok());
    quoted.flatten().unwrap_or_else(|| written.into())
}

/// What two spellings of one name share: `{q, p}` is `{p,q}`.
pub(super) fn key(written: &str) -> String {
    let name = name(written);
    let tight = |text: &str| Vec::from_iter(text.split(',').map(str::trim)).join(",");
    match braced(&name) {
        Some(inside) => {
            let mut members =
                Vec::from_iter(split(inside, true, &|c| c == ',').into_iter().map(tight));
            members.sort_unstable();
            format!("{{{}}}", members.join(","))
        }
        None => tight(&name),
    }
}

/// The names in a cell that lists them, with or without braces.
pub(crate) fn members(cell: &str) -> Vec<&str> {
    if NO_STATE.contains(&cell) {
        return Vec::new();
    }
    let parts = split(braced(cell).unwrap_or(cell), true, &|c| c == ',');
    parts.into_iter().map(|part| undecorated(part.trim())).filter(|part| !part.is_empty()).collect()
}

fn braced(text: &str) -> Option<&str> {
    [("{", "}"), (r"\{", r"\}")]
        .into_iter()
        .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close))
}
