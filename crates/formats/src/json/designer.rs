//! The JSON of the Finite State Machine Designer, a web page on which automata are drawn.

use nerode_alphabet::CharSet;
use nerode_budget::Budget;
use serde::Deserialize;

use super::decode;
use crate::draft::Draft;
use crate::{Error, Loaded};

#[derive(Deserialize)]
struct File {
    nodes: Vec<Node>,
    links: Vec<Link>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Node {
    #[serde(default)]
    text: String,
    #[serde(default)]
    is_accept_state: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Link {
    r#type: String,
    #[serde(default)]
    text: String,
    node: Option<usize>,
    node_a: Option<usize>,
    node_b: Option<usize>,
}

pub(super) fn is_meant(text: &str) -> bool {
    text.contains("\"nodes\"") && text.contains("\"links\"") && !text.contains("\"transitions\"")
}

pub(super) fn read(
    text: &str,
    alphabet: Option<&CharSet>,
    budget: Budget,
) -> Result<Loaded, Error> {
    let mut draft = Draft::new(text, alphabet, 24 * text.len(), budget)?;
    let (file, mut states) = (decode::<File>(text)?, Vec::new());
    for node in &file.nodes {
        let state = draft.state(&node.text)?;
        node.is_accept_state.then(|| draft.builder.accept(state));
        states.push(state);
    }
    let mut places = text.match_indices("Link\"").map(|it| it.1);
    for (number, link) in (1..).zip(&file.links) {
        let (place, label) = (places.next().unwrap_or(text), link.text.trim());
        let fault = |draft: &Draft, why: &str| draft.error(place, &format!("link {number} {why}"));
        let state = |node: Option<usize>| {
            node.and_then(|it| states.get(it).copied())
                .ok_or_else(|| fault(&draft, "has no node at one end"))
        };
        let ends = match link.r#type.as_str() {
            "StartLink" => {
                let start = state(link.node)?;
                draft.starts.push(start);
                continue;
            }
            "SelfLink" => [state(link.node)?; 2],
            "Link" => [state(link.node_a)?, state(link.node_b)?],
            _ => return Err(fault(&draft, "is of a type that is not known")),
        };
        draft.arrow(ends, label, place)?;
    }
    draft.finish_marked([
        "draw an arrow to one from outside",
        "a double click on one makes it accept",
    ])
}
