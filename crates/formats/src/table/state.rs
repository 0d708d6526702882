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

/// A name may be followed by such words in brackets, as in `q0 (start, accepting)`.
const START_WORDS: [&str; 2] = ["start", "initial"];
const ACCEPT_WORDS: [&str; 3] = ["accept", "accepting", "final"];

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
                    None => match self.take_words(rest) {
                        Some(left) => (left, false, false),
                        None => return rest,
                    },
                },
            };
            *self = Self { starts: self.starts || starts, accepts: self.accepts || accepts };
            rest = left.trim();
        }
    }

    fn take_words<'a>(&mut self, cell: &'a str) -> Option<&'a str> {
        let (name, words) = cell.strip_suffix(')')?.rsplit_once(" (")?;
        let words = Vec::from_iter(words.split([',', '/']).map(|it| it.trim().to_lowercase()));
        let count = |known: &[&str]| words.iter().filter(|it| known.contains(&it.as_str())).count();
        let (starts, accepts) = (count(&START_WORDS), count(&ACCEPT_WORDS));
        (starts + accepts == words.len()).then(|| {
            *self =
                Self { starts: self.starts || starts > 0, accepts: self.accepts || accepts > 0 };
            name
        })
    }
}

/// A name without the quotes that we write around an awkward one.
pub(crate) fn name(written: &str) -> String {
    let quoted = written.starts_with('"').then(|| serde_json::from_str(written).ok());
    quoted.flatten().unwrap_or_else(|| written.into())
}

/// What two spellings of one name share: `{q, p}` is `{p,q}`.
pub(crate) fn key(written: &str) -> String {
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

/// The parts of a member that spaces separate, as in `{p q}`.
pub(crate) fn spaced(member: &str) -> impl Iterator<Item = &str> {
    split(member, true, &char::is_whitespace).into_iter().filter(|part| !part.is_empty())
}

fn braced(text: &str) -> Option<&str> {
    [("{", "}"), (r"\{", r"\}")]
        .into_iter()
        .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close))
}
