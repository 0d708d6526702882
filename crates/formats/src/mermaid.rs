//! Mermaid's state diagrams and flowcharts.
//!
//! In a state diagram `[*]` leads to the start, and an accepting state leads to `[*]`. In a flowchart a double
//! circle accepts, and the start is where an arrow without a label comes in from outside.
//!
//! ```
//! use nerode_automata::Budget;
//!
//! let text = "stateDiagram-v2\n[*] --> p\np --> q : a, b\nq --> [*]";
//! let nfa = nerode_formats::mermaid::read(text, None, Budget::default())?.nfa;
//! assert_eq!(nfa.edge_list().to_string(), "p p-a->q p-b->q\nq\n");
//! # Ok::<(), nerode_formats::Error>(())
//! ```

use indexmap::IndexMap;
use nerode_alphabet::CharSet;
use nerode_budget::Budget;

use crate::draft::{Draft, is_start_remark};
use crate::table::cells::split;
use crate::{Error, Loaded};

/// An arrow of five bytes takes its own entry and two for its nodes.
const BYTES_PER_BYTE: usize = 48;

/// Statements that change only the look.
const STYLES: [&str; 8] =
    ["direction", "classDef", "style", "linkStyle", "click", "accTitle", "accDescr", "hide"];
const ACCEPTING_CLASSES: [&str; 4] = ["accept", "accepting", "final", "acceptState"];
const OUTSIDE: &str = "[*]";

#[derive(Default)]
struct Node<'a> {
    text: Option<&'a str>,
    accepts: bool,
    reads: bool,
    is_entered: bool,
    is_left: bool,
}

#[derive(Default)]
struct Diagram<'a> {
    nodes: IndexMap<&'a str, Node<'a>>,
    /// Each with its label and its place.
    arrows: Vec<([usize; 2], &'a str, &'a str)>,
}

/// Reads a diagram. If the course's `alphabet` is known and lacks `e`, a label `e` is ε.
pub fn read(text: &str, alphabet: Option<&CharSet>, budget: Budget) -> Result<Loaded, Error> {
    let mut draft = Draft::new(text, alphabet, BYTES_PER_BYTE * text.len(), budget)?;
    let (mut diagram, mut statements) = (Diagram::default(), statements(text));
    let is_flowchart = !statements.next().is_some_and(|it| it.starts_with("stateDiagram"));
    while let Some(statement) = statements.next() {
        match statement.split([' ', ':']).next().unwrap_or_default() {
            _ if statement.contains("-->") && !is_flowchart => diagram.transition(statement),
            word if STYLES.contains(&word) => Some(()),
            "note" => {
                (statement.contains(':') || statements.any(|it| it == "end note")).then_some(())
            }
            "class" => diagram.class(statement),
            _ if is_flowchart => diagram.chain(statement),
            _ => diagram.description(statement),
        }
        .ok_or_else(|| draft.error(statement, "this is no state or arrow that can be read"))?;
    }

    let mut states = Vec::new();
    for (&id, node) in &diagram.nodes {
        let only_points =
            is_flowchart && node.is_left && !(node.is_entered || node.reads || node.accepts);
        let name = node.text.filter(|it| !it.is_empty()).unwrap_or(id);
        let state = (id != OUTSIDE && !only_points).then(|| draft.state(name)).transpose()?;
        state.filter(|_| node.accepts).into_iter().for_each(|it| draft.builder.accept(it));
        states.push(state);
    }
    for ([from, to], label, place) in diagram.arrows {
        match (states[from], states[to]) {
            (Some(from), Some(to)) => draft.arrow([from, to], label, place)?,
            _ if label.chars().count() == 1 || label.contains(',') => {
                return Err(draft.error(
                    place,
                    "an arrow from or to `[*]` only marks a state, and reads nothing",
                ));
            }
            (None, Some(to)) => draft.starts.push(to),
            (Some(from), None) => draft.builder.accept(from),
            (None, None) => {}
        }
    }
    draft.finish_marked(match is_flowchart {
        true => ["add an arrow such as `start --> p`", "draw one as `q(((q)))`"],
        false => ["add an arrow such as `[*] --> p`", "add an arrow such as `q --> [*]`"],
    })
}

/// Whether `text` starts as such a diagram does.
pub fn is_likely(text: &str) -> bool {
    let is_start = |first: &str| match Vec::from_iter(first.split_whitespace().take(3))[..] {
        ["stateDiagram" | "stateDiagram-v2" | "flowchart"] => true,
        ["flowchart" | "graph", direction] => ["LR", "RL", "TD", "TB", "BT"].contains(&direction),
        _ => false,
    };
    text.contains("--") && statements(text).next().is_some_and(is_start)
}

/// Without comments, a fence, and the settings between two lines `---` at the top.
fn statements(text: &str) -> impl Iterator<Item = &str> {
    let settings = text.trim_start().strip_prefix("---").and_then(|it| it.split_once("\n---"));
    let lines = settings
        .map_or(text, |it| it.1)
        .lines()
        .filter(|line| !line.trim_start().starts_with("```"));
    let lines = lines.map(|line| line.split("%%").next().unwrap_or_default());
    lines
        .flat_map(|line| split(line, true, &|c| c == ';'))
        .map(str::trim)
        .filter(|it| !it.is_empty())
}

fn unquoted(text: &str) -> &str {
    let text = text.trim();
    text.strip_prefix('"').and_then(|it| it.strip_suffix('"')).unwrap_or(text).trim()
}

/// Each of these gives `None` for a statement that it does not know.
impl<'a> Diagram<'a> {
    /// `p --> q : label`.
    fn transition(&mut self, statement: &'a str) -> Option<()> {
        let (from, rest) = statement.split_once("-->")?;
        let (from, (to, rest)) =
            (self.node(from).filter(|it| it.1.is_empty())?.0, self.node(rest)?);
        let label = if rest.is_empty() { rest } else { rest.strip_prefix(':')? };
        self.arrow([from, to], label, statement);
        Some(())
    }

    /// `p`, `p : text` or `state "text" as p`.
    fn description(&mut self, statement: &'a str) -> Option<()> {
        let declared = statement.strip_prefix("state ").unwrap_or(statement);
        let (text, id) =
            declared.rsplit_once(" as ").map_or((None, declared), |it| (Some(it.0), it.1));
        let (node, rest) = self.node(id)?;
        self.nodes[node].text = text.map(unquoted).or(self.nodes[node].text);
        (rest.is_empty() || rest.starts_with(':')).then_some(())
    }

    /// `class p, q accepting`.
    fn class(&mut self, statement: &'a str) -> Option<()> {
        let (ids, class) = statement.strip_prefix("class ")?.rsplit_once(' ')?;
        for id in ids.split(',') {
            let (node, _) = self.node(id)?;
            self.nodes[node].accepts |= ACCEPTING_CLASSES.contains(&class);
        }
        Some(())
    }

    /// `p((p)) -->|a| q -- b --> r`.
    fn chain(&mut self, statement: &'a str) -> Option<()> {
        let (mut from, mut rest) = self.node(statement)?;
        while !rest.is_empty() {
            let (line, after) =
                rest.split_at(["-->", ".->", "==>"].iter().filter_map(|it| rest.find(it)).min()?);
            let (mut label, mut after) =
                (line.trim_matches(['-', '.', '=']), after["-->".len()..].trim_start());
            if !rest.starts_with(['-', '=']) || label.contains("--") {
                return None;
            }
            if let Some(between_bars) = after.strip_prefix('|') {
                (label, after) = between_bars.split_once('|')?;
            }
            let (to, next) = self.node(after)?;
            self.arrow([from, to], label, rest);
            (from, rest) = (to, next);
        }
        Some(())
    }

    /// The node that `text` starts with, and what follows its shape and class.
    fn node(&mut self, text: &'a str) -> Option<(usize, &'a str)> {
        let word = |text: &'a str| {
            text.split_at(
                text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()),
            )
        };
        let text = text.trim();
        let (id, mut rest) =
            text.strip_prefix(OUTSIDE).map_or_else(|| word(text), |rest| (OUTSIDE, rest));
        let entry = self.nodes.entry(Some(id).filter(|it| !it.is_empty())?);
        let (index, node) = (entry.index(), entry.or_default());
        if rest.starts_with(['(', '[']) {
            let shape = split(rest, true, &|c| !"([".contains(c))[0];
            node.accepts |= shape.starts_with("(((");
            node.text =
                Some(unquoted(shape.trim_start_matches(['(', '[']).trim_end_matches([')', ']'])));
            rest = &rest[shape.len()..];
        }
        if let Some((class, after)) = rest.strip_prefix(":::").map(word) {
            node.accepts |= ACCEPTING_CLASSES.contains(&class);
            rest = after;
        }
        Some((index, rest.trim()))
    }

    fn arrow(&mut self, [from, to]: [usize; 2], label: &'a str, place: &'a str) {
        let label = Some(unquoted(label)).filter(|it| !is_start_remark(it)).unwrap_or_default();
        (self.nodes[from].is_left, self.nodes[to].is_entered) = (true, true);
        self.nodes[from].reads |= !label.is_empty();
        self.arrows.push(([from, to], label, if label.is_empty() { place } else { label }));
    }
}
