//! Layers from left to right by dagre, for an automaton that is too large to search a layout for.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use nerode_budget::{Budget, Stage};

use crate::geometry::{FONT_SIZE, point, text_width};
use crate::shape::{LOOP_HANDLE, Shape};
use crate::{Error, Picture};

const TIME_BETWEEN_LOOKS: Duration = Duration::from_millis(10);

/// Places the states, and gives each arrow the route that dagre has kept free for it.
pub(super) fn placed(picture: Picture, budget: Budget) -> Result<Picture, Error> {
    // An arrow gets a hidden node in each column that it passes.
    budget.check(Stage::Draw, 1024 * picture.arrows.len() * picture.circles.len())?;
    if cfg!(target_family = "wasm") {
        return by_dagre(picture).ok_or(Error::NoLayout);
    }
    // dagre cannot be interrupted, so it runs where it can be left behind at the deadline.
    let (sender, receiver) = mpsc::channel();
    let thread = std::thread::Builder::new().stack_size(64 << 20);
    thread.spawn(move || sender.send(by_dagre(picture)).is_ok()).or(Err(Error::NoLayout))?;
    loop {
        match receiver.recv_timeout(TIME_BETWEEN_LOOKS) {
            Err(RecvTimeoutError::Timeout) => budget.check(Stage::Draw, 0)?,
            placed => return placed.ok().flatten().ok_or(Error::NoLayout),
        }
    }
}

fn by_dagre(mut picture: Picture) -> Option<Picture> {
    let id = |state: usize| format!("s{state}");
    let node = |width, height| Some(NodeLabel { width, height, ..NodeLabel::default() });
    let mut graph =
        Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    // First, so that cycles are broken from the start state on. It also keeps the start arrow's room free.
    graph.set_node("start", node(1.0, 1.0));
    for (index, circle) in picture.circles.iter().enumerate() {
        let own_loop = picture.arrows[1..].iter().find(|it| it.from == index && it.to == index);
        let (width, above) =
            own_loop.map_or((0.0, 0.0), |it| (text_width(&it.label), LOOP_HANDLE + 6.0));
        graph.set_node(
            id(index),
            node(width.max(2.0 * circle.radius), 2.0 * (circle.radius + above)),
        );
    }
    let entry = EdgeLabel { weight: 4, ..EdgeLabel::default() };
    graph.set_edge("start", id(picture.start()), Some(entry), None);
    for arrow in picture.arrows.iter().filter(|it| it.from != it.to) {
        // Twice the label's height, so that the arrow itself runs through the middle.
        let (width, height) = (text_width(&arrow.label), 2.0 * FONT_SIZE);
        let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        graph.set_edge(id(arrow.from), id(arrow.to), Some(label), None);
    }
    let is_dense = picture.arrows.len() > picture.circles.len() * 3 / 2;
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 24.0,
        edgesep: 10.0,
        ranksep: if is_dense { 72.0 } else { 48.0 },
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));

    for (index, circle) in picture.circles.iter_mut().enumerate() {
        let node = graph.node(&id(index))?;
        circle.centre = point(node.x?, node.y?);
    }
    for arrow in picture.arrows.iter_mut().filter(|it| it.from != it.to) {
        let edge = graph.edge(&id(arrow.from), &id(arrow.to), None)?;
        let (label_x, corners) = (edge.x?, edge.points.get(1..edge.points.len().checked_sub(1)?)?);
        // The route runs level for the width of the label.
        let way = picture.circles[arrow.to].centre - picture.circles[arrow.from].centre;
        let reach = (text_width(&arrow.label) / 2.0 + 8.0).copysign(way.x);
        let corners = corners.iter().flat_map(|it| match (it.x - label_x).abs() < 1.0 {
            true => vec![point(it.x - reach, it.y), point(it.x + reach, it.y)],
            false => vec![point(it.x, it.y)],
        });
        arrow.shape = Shape::Route(corners.collect());
    }
    Some(picture)
}
