//! Automata in Graphviz's DOT, as people and other tools write them.
//!
//! DOT only describes a picture, so the automaton is what a person would see in it. A double circle
//! accepts. The start is where an arrow from nowhere points. A label lists what its arrow reads.
//!
//! ```
//! use nerode_automata::Budget;
//!
//! let text = r#"digraph { i [shape=point]; q [shape=doublecircle]; i -> p; p -> q [label="a, b"] }"#;
//! let nfa = nerode_formats::dot::read(text, None, Budget::default())?.nfa;
//! assert_eq!(nfa.edge_list().to_string(), "q\np p-a->q p-b->q\n");
//! # Ok::<(), nerode_formats::Error>(())
//! ```

mod graph;
mod words;

use nerode_alphabet::CharSet;
use nerode_budget::{Budget, Stage};

use self::graph::{Arrow, Attributes, Graph};
use crate::draft::{Draft, is_start_remark};
use crate::{Error, Loaded, Remark};

/// Reads an automaton. If the course's `alphabet` is known and lacks `e`, a label `e` is ε.
pub fn read(text: &str, alphabet: Option<&CharSet>, budget: Budget) -> Result<Loaded, Error> {
    // The tokens, the graph and the automaton each get a third.
    let budget = budget.at_most(budget.memory() / 3);
    let tokens = words::tokenize(text, &mut budget.meter(Stage::Parse))?;
    let graph = Graph::of(&tokens, text, budget.meter(Stage::Parse))?;
    let mut draft = Draft::new(text, alphabet, 0, budget)?;

    let arrows = drawn_arrows(&graph);
    let is_state = states(&graph, &arrows);
    let mut states = Vec::new();
    for ((&id, node), is_state) in graph.nodes.iter().zip(is_state) {
        let label = node.word("label").map(|it| it.shown(id)).filter(|it| !it.is_empty());
        let state = is_state.then(|| draft.builder.named_state(label.as_deref().unwrap_or(id)));
        state.filter(|_| accepts(node)).into_iter().for_each(|it| draft.builder.accept(it));
        draft.starts.extend(state.filter(|_| node.is("is_start", &["true"])));
        states.push(state);
    }
    for (from, to, arrow) in arrows {
        match (states[from], states[to]) {
            (Some(from), Some(to)) => {
                let (label, place) = label(arrow).unwrap_or((String::new(), arrow.place));
                draft.arrow([from, to], &label, place)?;
            }
            (None, Some(to)) => draft.starts.push(to),
            (Some(from), None) => draft.builder.accept(from),
            (None, None) => {}
        }
    }
    let mut loaded = draft
        .finish("no arrow points at a start state; add one as in `i [shape=point]; i -> q0`")?;
    if loaded.nfa.accepting().is_empty() {
        let message = "no state is a double circle, so none accepts; `node [shape=…]` shapes only the nodes that are first named after it";
        loaded.warnings.push(Remark::new(message, None));
    }
    Ok(loaded)
}

/// Whether `text` starts as DOT does.
pub fn is_likely(text: &str) -> bool {
    // The pattern `graph{2}` starts so too.
    words::starts_a_graph(text) && (text.contains("->") || text.trim().contains('\n'))
}

type Drawn<'g, 'w, 'a> = (usize, usize, &'g Arrow<'w, 'a>);

/// Each arrow that can be seen, in the directions in which it points.
fn drawn_arrows<'g, 'w, 'a>(graph: &'g Graph<'w, 'a>) -> Vec<Drawn<'g, 'w, 'a>> {
    let visible =
        graph.arrows.iter().filter(|it| !it.attributes.is("style", &["invis", "invisible"]));
    let directions = |arrow: &'g Arrow<'w, 'a>| {
        let forward = !arrow.attributes.is("dir", &["back"]);
        let backward = arrow.attributes.is("dir", &["back", "both"]);
        [
            forward.then_some((arrow.from, arrow.to, arrow)),
            backward.then_some((arrow.to, arrow.from, arrow)),
        ]
    };
    visible.flat_map(directions).flatten().collect()
}

/// For each node, whether it is a state, and not just the far end of an arrow that marks one.
fn states(graph: &Graph, arrows: &[Drawn]) -> Vec<bool> {
    let count = graph.nodes.len();
    let (mut is_entered, mut is_left, mut reads) =
        (vec![false; count], vec![false; count], vec![false; count]);
    for &(from, to, arrow) in arrows {
        (is_left[from], is_entered[to]) = (true, true);
        if label(arrow).is_some_and(|(text, _)| !is_start_remark(&text)) {
            (reads[from], reads[to]) = (true, true);
        }
    }
    let may_be_marker = |node: usize| {
        !(reads[node] || accepts(&graph.nodes[node]) || (is_entered[node] && is_left[node]))
    };
    let is_unseen = |node| may_be_marker(node) && is_unseen(&graph.nodes[node]);
    // With `node [shape=none]` for all, a state without edges looks like a marker too. It has a name.
    let is_marker =
        |node: usize| is_unseen(node) && !(is_entered[node] && has_text(&graph.nodes[node]));
    // Without an unseen one, the start marker is a plain node such as that of `start -> q0`.
    let has_start = (0..count).any(|node| {
        (is_marker(node) && is_left[node]) || graph.nodes[node].is("is_start", &["true"])
    });
    let is_plain_marker = |node: usize| !has_start && is_left[node] && may_be_marker(node);
    (0..count).map(|node| !is_marker(node) && !is_plain_marker(node)).collect()
}

fn is_unseen(node: &Attributes) -> bool {
    node.is("shape", &["point", "none", "plain", "plaintext"])
        || node.is("style", &["invis", "invisible"])
        || node.number("peripheries") == Some(0.0)
        || node.number("width") == Some(0.0) && !has_text(node)
}

fn has_text(node: &Attributes) -> bool {
    !node.is("shape", &["point"])
        && !node.is("style", &["invis", "invisible"])
        && node.word("label").is_none_or(|label| !label.text.trim().is_empty())
}

fn accepts(node: &Attributes) -> bool {
    node.is("shape", &["doublecircle", "doubleoctagon"])
        || node.number("peripheries").is_some_and(|count| count > 1.0)
        || node.is("is_final", &["true"])
}

/// An arrow's text and its place. We write `reads` beside a label that is cut short.
fn label<'a>(arrow: &Arrow<'_, 'a>) -> Option<(String, &'a str)> {
    let words =
        ["reads", "label", "xlabel"].into_iter().filter_map(|key| arrow.attributes.word(key));
    let shown = |word: &words::Word<'a>| {
        let text = word.shown("");
        let inside = text.strip_prefix('$').and_then(|it| it.strip_suffix('$'));
        (inside.filter(|it| !it.is_empty()).unwrap_or(&text).to_owned(), word.place)
    };
    words.map(shown).find(|(text, _)| !text.is_empty())
}
