//! The arrangements that textbooks use: a row, a ring, a grid and layers.
//!
//! Each gives a cell for every state. Neighbouring cells are 1 apart.

use super::graph::Graph;
use crate::geometry::{Point, Rect, heading, point};

pub(super) type Cells = Vec<Point>;

pub(super) fn all(graph: &Graph) -> Vec<Cells> {
    let others = (0..graph.len()).filter(|&state| state != graph.start);
    let numbered = Vec::from_iter([graph.start].into_iter().chain(others.clone()));
    let orders =
        [[graph.by_distance.clone(), numbered], graph.depth_first(false), graph.depth_first(true)]
            .concat();
    // A dead state is joined to most others, and is best kept out of their way.
    let hub =
        others.max_by_key(|&it| (graph.is_dead[it], graph.degree(it))).filter(|_| graph.len() > 3);

    let mut all = Vec::from_iter(
        [None, hub]
            .into_iter()
            .flat_map(|hub| [true, false].map(|it| counters(graph, it, hub)))
            .flatten(),
    );
    for order in &orders {
        let by_state = |order: &[usize], cells: Cells, rest: Point| -> Cells {
            let cell =
                |state| order.iter().position(|&it| it == state).map_or(rest, |at| cells[at]);
            (0..graph.len()).map(cell).collect()
        };
        let count = order.len();
        let grids = (2..count).filter(|&it| count.is_multiple_of(it)).map(|it| grid(count, it));
        for cells in [grid(count, count), ring(count, 0.0)].into_iter().chain(grids) {
            all.push(by_state(order, cells, Point::default()));
        }
        if let Some(hub) = hub {
            let rest = Vec::from_iter(order.iter().copied().filter(|&state| state != hub));
            let below = point((count - 2) as f64 / 2.0, 1.0 + (count / 6) as f64 / 2.0);
            all.push(by_state(&rest, grid(count - 1, count), below));
            all.push(by_state(&rest, ring(count - 1, 1.1), Point::default()));
        }
        all.extend([layers(&graph.distances, order), layers(&longest_paths(graph, order), order)]);
    }
    let mut distinct = Vec::new();
    for cells in all {
        if !distinct.contains(&cells) {
            distinct.push(cells);
        }
    }
    distinct
}

/// Row by row, from left to right.
pub(super) fn grid(count: usize, columns: usize) -> Cells {
    (0..count).map(|i| point((i % columns) as f64, (i / columns) as f64)).collect()
}

/// The grid of a product of two counters: one label leads to the right, and the others lead down.
/// The `hub` goes beyond the last corner. `None` if two states would share a cell.
fn counters(graph: &Graph, is_first_rightward: bool, hub: Option<usize>) -> Option<Cells> {
    let (mut cells, mut taken) = (vec![Point::default(); graph.len()], vec![Point::default()]);
    for &state in graph.by_distance[1..].iter().filter(|&&it| Some(it) != hub) {
        let is_rightward = graph.by_first_label[state] == is_first_rightward;
        let step = if is_rightward { point(1.0, 0.0) } else { point(0.0, 1.0) };
        cells[state] = cells[graph.parents[state].filter(|&it| Some(it) != hub)?] + step;
        taken.push(Some(cells[state]).filter(|it| !taken.contains(it))?);
    }
    hub.into_iter().for_each(|hub| cells[hub] = Rect::of(taken.clone()).high + point(1.0, 1.0));
    Some(cells)
}

/// Clockwise from the left.
fn ring(count: usize, least_radius: f64) -> Cells {
    let step = 360.0 / count.max(2) as f64;
    let radius = (if count == 3 { 1.4 } else { 1.1 } / (heading(step) - heading(0.0)).length())
        .max(least_radius);
    (0..count).map(|i| heading(180.0 - step * i as f64) * radius).collect()
}

/// Each state in its column, and those of one column in `order`.
fn layers(columns: &[usize], order: &[usize]) -> Cells {
    let cell = |state: usize| {
        let column = order.iter().filter(|&&it| columns[it] == columns[state]);
        let above = column.clone().take_while(|&&it| it != state).count();
        point(columns[state] as f64, above as f64 - (column.count() - 1) as f64 / 2.0)
    };
    (0..order.len()).map(cell).collect()
}

/// For each state, the longest way to it by arrows that lead forward in `order`.
fn longest_paths(graph: &Graph, order: &[usize]) -> Vec<usize> {
    let mut lengths = vec![0; order.len()];
    for (index, &to) in order.iter().enumerate() {
        let sources = order[..index].iter().filter(|&&from| graph.has(from, to));
        lengths[to] = sources.map(|&from| lengths[from] + 1).max().unwrap_or(0);
    }
    lengths
}
