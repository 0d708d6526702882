//! One node for grep, which has no escape for a character, and none at all within brackets.

use nerode_alphabet::{CharSet, is_visible};
use nerode_lexer::{Anchor, Syntax};

use super::spelling::only_token;
use crate::{Node, Tree};

/// The classes that are too large to list, each before those that it includes.
const NAMES: [&str; 10] =
    ["print", "graph", "alnum", "alpha", "punct", "lower", "upper", "space", "cntrl", "blank"];

/// Outside ASCII a range depends on the locale, so its members are listed, up to this many.
const MOST_LISTED: usize = 4096;

pub(super) fn node(node: Node, tree: &Tree, syntax: Syntax) -> Option<String> {
    let operator = |sign: String| match syntax {
        Syntax::Bre => sign.chars().flat_map(|c| escaped(c, "()|+?{}")).collect(),
        _ => sign,
    };
    Some(match node {
        Node::Char(c) => set(&c.into(), syntax)?,
        Node::Set(id) if !tree.sets[id].is_empty() => set(&tree.sets[id], syntax)?,
        // No word ends where it starts.
        Node::Set(_) | Node::Empty => operator(r"(\<\>)".into()),
        Node::Epsilon => operator("()".into()),
        Node::Anchor(it) => anchor(it, syntax)?,
        Node::Look(_) | Node::Atomic(_) => return None,
        _ => operator(tree.symbol(node, "")),
    })
}

/// In the basic syntax `^` and `$` are anchors only in some places, and these others everywhere.
pub(super) fn anchor(anchor: Anchor, syntax: Syntax) -> Option<String> {
    let [start, end] = if syntax == Syntax::Bre { [r"\`", r"\'"] } else { ["^", "$"] };
    match anchor {
        Anchor::LineStart => Some(start.into()),
        Anchor::LineEnd => Some(end.into()),
        _ => None,
    }
}

fn escaped(c: char, operators: &str) -> impl Iterator<Item = char> {
    operators.contains(c).then_some('\\').into_iter().chain([c])
}

fn set(set: &CharSet, syntax: Syntax) -> Option<String> {
    let operators = if syntax == Syntax::Bre { r"\.*[^$" } else { r"\.*[^$()|+?{" };
    let letter = set.single().filter(|&c| can_be_typed(c)).map(|c| escaped(c, operators).collect());
    let short = [".", r"\w", r"\W", r"\s", r"\S"].map(String::from);
    let others = set.complement().intersection(&CharSet::from('\n').complement());
    let listed = [("", set), ("^", &others)].into_iter().filter_map(|(sign, members)| {
        Some(format!("[{sign}{}]", inside_brackets(members, syntax)?))
    });
    let reads_back = |text: &String| members(text, syntax).as_ref() == Some(set);
    letter.into_iter().chain(short).chain(listed).filter(reads_back).min_by_key(String::len)
}

fn inside_brackets(set: &CharSet, syntax: Syntax) -> Option<String> {
    let (mut text, mut rest) = (String::new(), set.clone());
    for name in NAMES.map(|name| format!("[:{name}:]")) {
        let class = members(&format!("[{name}]"), syntax)?;
        if class.intersection(set) == class && !class.intersection(&rest).is_empty() {
            rest = rest.intersection(&class.complement());
            text += &name;
        }
    }
    if rest.len() > MOST_LISTED || !rest.chars().all(can_be_typed) {
        return None;
    }
    // These four are members only in the right places.
    let own = |signs: &str| String::from_iter(signs.chars().filter(|&c| rest.contains(c)));
    for &(low, high) in rest.intersection(&CharSet::from_iter("][^-".chars()).complement()).ranges()
    {
        match (low..=high).count() {
            3.. if high.is_ascii() => text.extend([low, '-', high]),
            _ => text.extend(low..=high),
        }
    }
    let text = own("]") + &text + &own("[^-");
    Some(if text == "^-" { "-^".into() } else { text })
}

/// A control character would be lost on the way to the command line, or act on the terminal.
fn can_be_typed(c: char) -> bool {
    c == '\t' || is_visible(c)
}

fn members(text: &str, syntax: Syntax) -> Option<CharSet> {
    only_token(text, syntax).and_then(|(kind, tokens)| Some(tokens.members(kind)?.into_owned()))
}
