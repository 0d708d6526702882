//! What makes a picture worse, in points. The weights were set by looking at homework automata.

use super::graph::Graph;
use super::spacing::step;
use crate::Picture;
use crate::geometry::{Point, Rect, point};

pub(super) const THROUGH_A_STATE: f64 = 600.0;
pub(super) const CROSSING: f64 = 150.0;
pub(super) const LABEL_CLASH: f64 = 60.0;
/// Two arrows that end at one point of a circle, or an arrow that grazes a state.
pub(super) const CROWDED: f64 = 50.0;

/// An arc in the place of a straight line. It is expected of an arrow that leads back.
pub(super) const BEND: f64 = 12.0;
pub(super) const BEND_BACK: f64 = 4.0;
/// An arrow with several bends.
pub(super) const WINDING: f64 = 45.0;

/// Each state to the left of the start.
pub(super) const BEFORE_START: f64 = 9.0;

/// For each step between states of an arrow's length, and for each square step of area.
const LENGTH: f64 = 4.0;
const AREA: f64 = 1.5;

const SLANT: f64 = 4.0;
/// Each arrow that has no mirror image.
const LOPSIDED: f64 = 3.0;

/// Each state of a placement that was searched for. One that the reader knows is better.
pub(super) const UNFAMILIAR: f64 = 6.0;

/// An arrow to a new state is read best from left to right.
const READ_DOWN: f64 = 13.0;
const READ_UP: f64 = 16.0;
const READ_BACKWARD: f64 = 40.0;

/// A slide is wider than it is high, but only so wide. These are for each step too many.
const TOO_HIGH: f64 = 14.0;
const TOO_WIDE: f64 = 10.0;
const WIDEST: f64 = 8.0;

/// For an arrow that goes this far, in steps.
pub(super) fn of_way(way: Point) -> f64 {
    let is_level = way.x.abs() < 0.01 || way.y.abs() < 0.01;
    LENGTH * way.length() + if is_level { 0.0 } else { SLANT }
}

/// For an arrow that is progress. A dead state belongs below the others.
pub(super) fn of_reading(way: Point, is_to_dead: bool) -> f64 {
    match way {
        _ if is_to_dead && way.y > 0.01 => 0.0,
        _ if is_to_dead => READ_DOWN / 2.0,
        _ if way.x > 0.01 => 0.0,
        _ if way.x < -0.01 => READ_BACKWARD,
        _ if way.y > 0.0 => READ_DOWN,
        _ => READ_UP,
    }
}

/// For where the states are, apart from how the arrows bend.
pub(super) fn of_arrangement(picture: &Picture, graph: &Graph) -> f64 {
    let scale = 1.0 / step(picture);
    let cells: Vec<_> = picture.circles.iter().map(|it| it.centre * scale).collect();
    let ways = picture.arrows.iter().map(|it| of_way(cells[it.to] - cells[it.from]));
    let reading = graph
        .progress
        .iter()
        .map(|&[from, to]| of_reading(cells[to] - cells[from], graph.is_dead[to]));
    let before_start = cells.iter().filter(|it| it.x < cells[graph.start].x - 0.01).count();
    ways.chain(reading).sum::<f64>()
        + BEFORE_START * before_start as f64
        + LOPSIDED * without_mirror_image(&cells, graph) as f64
}

/// For the room that it takes with its arrows.
pub(super) fn of_size(picture: &Picture) -> f64 {
    let size = picture.bounds().size() * (1.0 / step(picture));
    AREA * size.x * size.y
        + TOO_HIGH * (size.y - size.x).max(0.0)
        + TOO_WIDE * (size.x - WIDEST).max(0.0)
}

/// How many arrows have no other opposite them, across the middle line that suits best.
fn without_mirror_image(cells: &[Point], graph: &Graph) -> usize {
    let twice_centre = Rect::of(cells.iter().copied()).centre() * 2.0;
    let count = |mirror: &dyn Fn(Point) -> Point| {
        let image =
            |&cell: &Point| cells.iter().position(|&it| (it - mirror(cell)).length() < 0.05);
        let images: Vec<_> = cells.iter().map(image).collect();
        let arrows =
            (0..cells.len()).flat_map(|from| graph.targets[from].iter().map(move |&to| (from, to)));
        arrows
            .filter(|&(from, to)| {
                !images[from].zip(images[to]).is_some_and(|it| graph.has(it.0, it.1))
            })
            .count()
    };
    count(&|it| point(twice_centre.x - it.x, it.y))
        .min(count(&|it| point(it.x, twice_centre.y - it.y)))
}
