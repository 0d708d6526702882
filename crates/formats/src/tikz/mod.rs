//! Automata in LaTeX's TikZ, with its library `automata`.
//!
//! LaTeX is a programming language, so only the commands that such pictures are made of are read. Any other is
//! an error, since it may draw a state or an arrow.
//!
//! ```
//! use nerode_automata::Budget;
//!
//! let text = r"\node[state, initial] (p) {$p$}; \node[state, accepting] (q) {$q$};
//!              \path[->] (p) edge node {$a, b$} (q);";
//! let nfa = nerode_formats::tikz::read(text, None, Budget::default())?.nfa;
//! assert_eq!(nfa.edge_list().to_string(), "p p-a->q p-b->q\nq\n");
//! # Ok::<(), nerode_formats::Error>(())
//! ```

mod picture;
mod pieces;
mod styles;

use nerode_alphabet::CharSet;
use nerode_budget::{Budget, Stage};

use self::picture::Picture;
use self::pieces::printed;
use crate::draft::{Draft, is_start_remark};
use crate::{Error, Loaded};

/// A piece of two bytes takes its slice, and a share of an arrow.
const BYTES_PER_BYTE: usize = 32;

/// Reads a picture, alone or in a document. If the course's `alphabet` is known and lacks `e`, a label `e` is ε.
pub fn read(text: &str, alphabet: Option<&CharSet>, budget: Budget) -> Result<Loaded, Error> {
    let mut draft = Draft::new(text, alphabet, BYTES_PER_BYTE * text.len(), budget)?;
    let Picture { mut nodes, mut arrows, .. } = Picture::of(text, budget.meter(Stage::Parse))?;
    for arrow in &mut arrows {
        arrow.labels.retain(|it| !printed(it).0.is_empty() && !is_start_remark(&printed(it).0));
        for &node in arrow.ends.iter().flatten().filter(|_| !arrow.labels.is_empty()) {
            nodes[node].look.is_state = true;
        }
    }
    let mut states = Vec::new();
    for node in &nodes {
        let name = Some(printed(node.text).0.replace(['_', ' '], "")).filter(|it| !it.is_empty());
        let state = node
            .look
            .is_state
            .then(|| draft.state(name.as_deref().unwrap_or(node.id)))
            .transpose()?;
        draft.starts.extend(state.filter(|_| node.look.starts));
        state.filter(|_| node.look.accepts).into_iter().for_each(|it| draft.builder.accept(it));
        states.push(state);
    }
    for arrow in &arrows {
        let [from, to] = arrow.ends.map(|end| states[end?]);
        let [backward, forward] =
            arrow.look.tips.filter(|it| it.contains(&true)).unwrap_or([false, true]);
        for ends in
            [forward.then_some([from, to]), backward.then_some([to, from])].into_iter().flatten()
        {
            match (ends, &arrow.labels[..]) {
                ([Some(from), Some(to)], [_, ..]) => match arrow.reads {
                    Some(label) => draft.arrow([from, to], label, label)?,
                    None => {
                        arrow.labels.iter().try_for_each(|&place| match printed(place) {
                            (_, Some(command)) => Err(draft
                                .error(command, &format!("`{command}` is not known in a label"))),
                            (label, None) => draft.arrow([from, to], &label, place),
                        })?
                    }
                },
                // Its label may be any text that stands near it.
                ([Some(_), Some(_)], []) => {
                    return Err(draft.error(arrow.place, "this arrow has no label of its own"));
                }
                (_, [_, ..]) => {
                    return Err(
                        draft.error(arrow.place, "this arrow has a label, and no state at one end")
                    );
                }
                ([None, Some(to)], _) => draft.starts.push(to),
                ([Some(from), None], _) => draft.builder.accept(from),
                ([None, None], _) => {}
            }
        }
    }
    draft.finish_marked(["give one the option `initial`", "give one the option `accepting`"])
}

/// Whether `text` has TikZ's commands.
pub fn is_likely(text: &str) -> bool {
    let has_node = text.contains(r"\node") || text.contains(r"\draw") || text.contains(r"\path");
    has_node
        && text.contains(';')
        && (text.contains(r"\begin{tikzpicture}") || text.contains("state"))
}
