//! Gives each arrow its shape, once the states are placed.
//!
//! Each has a few to choose from. In turn, from the shortest, each takes the one that costs least
//! beside those of the others, until none changes. That is done twice: with the loops first, and last.

use super::graph::Graph;
use super::score;
use crate::Picture;
use crate::geometry::{Point, Rect, cross, heading, point};
use crate::picture::{Arrow, Circle, Spot};
use crate::shape::{Curve, Shape};

/// The first is for two arrows between the same states.
const BENDS: [f64; 5] = [18.0, 32.0, 48.0, 64.0, 85.0];

/// Each side of a state, and what it costs for a loop.
const LOOP_SIDES: [(f64, f64); 8] = [
    (90.0, 0.0),
    (270.0, 1.5),
    (0.0, 4.0),
    (180.0, 5.0),
    (45.0, 11.0),
    (135.0, 11.0),
    (315.0, 11.5),
    (225.0, 11.5),
];
const ENTRY_SIDES: [(f64, f64); 4] = [(180.0, 0.0), (90.0, 25.0), (270.0, 35.0), (0.0, 50.0)];

const MOST_ROUNDS: usize = 4;

/// An arrow that comes closer to a circle grazes it.
const CLEARANCE: f64 = 11.0;

/// A shape, worked out as lines for testing what it meets.
pub(super) struct Trace {
    shape: Shape,
    pub(super) curve: Curve,
    points: Vec<Point>,
    /// A loop's label has only one place, so it is chosen with the loop.
    label: Option<Rect>,
    bounds: Rect,
}

/// One of the ways to draw an arrow or a label.
pub(super) struct Choice<T> {
    pub(super) way: T,
    /// What it costs whatever the others do.
    pub(super) cost: f64,
}

/// Sets the shapes, and gives their cost and their traces.
pub(super) fn choose(picture: &mut Picture, graph: &Graph) -> (f64, Vec<Trace>) {
    let middle = Rect::of(picture.circles.iter().map(|it| it.centre)).centre();
    let choices: Vec<_> =
        picture.arrows.iter().map(|it| choices(picture, graph, it, middle)).collect();
    let length = |&index: &usize| {
        let Arrow { from, to, .. } = picture.arrows[index];
        (picture.circles[to].centre - picture.circles[from].centre).length() as usize
    };
    let mut loops_first = Vec::from_iter(0..choices.len());
    loops_first.sort_by_key(length);
    let mut loops_last = loops_first.clone();
    loops_last[1..].sort_by_key(|index| length(index) == 0);
    let [first, second] = [loops_first, loops_last]
        .map(|order| take_turns(&choices, &order, None, MOST_ROUNDS, Trace::conflict));
    let (cost, chosen) = if first.0 <= second.0 { first } else { second };

    let picked = choices.into_iter().zip(chosen).map(|(mut all, at)| all.swap_remove(at).way);
    let traces: Vec<_> = picked.collect();
    picture.arrows.iter_mut().zip(&traces).for_each(|(it, trace)| it.shape = trace.shape.clone());
    (cost, traces)
}

/// The cost, and the position of each one's choice. Until its first turn, that is `initial`.
pub(super) fn take_turns<T>(
    choices: &[Vec<Choice<T>>],
    order: &[usize],
    initial: Option<usize>,
    most_rounds: usize,
    conflict: impl Fn(&T, &T) -> f64,
) -> (f64, Vec<usize>) {
    let mut chosen = vec![initial; choices.len()];
    let beside = |chosen: &[Option<usize>], index: usize, way: &T| -> f64 {
        let others = chosen.iter().enumerate().filter(|it| it.0 != index);
        others.filter_map(|(other, at)| Some(conflict(way, &choices[other][(*at)?].way))).sum()
    };
    for _ in 0..most_rounds {
        let before = chosen.clone();
        for &index in order {
            chosen[index] = Some(cheapest(&choices[index], |way| beside(&chosen, index, way)));
        }
        if chosen == before {
            break;
        }
    }
    let cost = |(index, at): (usize, &usize)| {
        choices[index][*at].cost + beside(&chosen, index, &choices[index][*at].way) / 2.0
    };
    (chosen.iter().flatten().enumerate().map(cost).sum(), chosen.into_iter().flatten().collect())
}

/// The position of the least `cost + more` in `choices`, which are sorted by `cost`.
fn cheapest<T>(choices: &[Choice<T>], more: impl Fn(&T) -> f64) -> usize {
    let mut best = (f64::MAX, 0);
    for (index, choice) in choices.iter().enumerate() {
        if choice.cost >= best.0 {
            break;
        }
        let cost = choice.cost + more(&choice.way);
        best = if cost < best.0 { (cost, index) } else { best };
    }
    best.1
}

/// The shapes that `arrow` may have, from the cheapest.
fn choices(picture: &Picture, graph: &Graph, arrow: &Arrow, middle: Point) -> Vec<Choice<Trace>> {
    let (from, to) = (&picture.circles[arrow.from], &picture.circles[arrow.to]);
    let outward = (from.centre.halfway_to(to.centre) - middle).unit();
    let inward = |direction: Point| (-direction.dot(outward)).max(0.0);
    let shapes: Vec<(Shape, f64)> = match arrow.shape {
        Shape::Entry(_) => ENTRY_SIDES.map(|(side, cost)| (Shape::Entry(side), cost)).into(),
        Shape::Loop(_) => LOOP_SIDES
            .map(|(side, cost)| (Shape::Loop(side), cost + 8.0 * inward(heading(side))))
            .into(),
        ref given => {
            let is_paired = graph.has(arrow.to, arrow.from);
            let way = to.centre - from.centre;
            let leads_back = graph.distances[arrow.to] < graph.distances[arrow.from] && way.x < 0.0;
            let cost = |bend: f64| match bend {
                _ if is_paired && bend == BENDS[0] => 0.0,
                _ => {
                    let bulge = bend.abs() * (1.0 + way.length() / 200.0) / 18.0;
                    let side = inward(way.unit().turned(bend.signum() * 90.0))
                        + f64::from(bend < 0.0) / 2.0;
                    bulge + side + if leads_back { score::BEND_BACK } else { score::BEND }
                }
            };
            let arcs =
                BENDS.into_iter().flat_map(|it| [it, -it]).map(|it| (Shape::bent(it), cost(it)));
            let route = matches!(given, Shape::Route(_)).then(|| (given.clone(), score::WINDING));
            arcs.chain([(Shape::STRAIGHT, if is_paired { 3.0 } else { 0.0 })])
                .chain(route)
                .collect()
        }
    };
    let choice = |(shape, cost): (Shape, f64)| {
        let trace = Trace::of(picture, arrow, shape);
        let others =
            picture.circles.iter().enumerate().filter(|it| it.0 != arrow.from && it.0 != arrow.to);
        let cost = cost + others.map(|(_, circle)| trace.cost_at(circle)).sum::<f64>();
        Choice { way: trace, cost }
    };
    let mut choices: Vec<_> = shapes.into_iter().map(choice).collect();
    choices.sort_by(|x, y| x.cost.total_cmp(&y.cost));
    choices
}

impl Trace {
    pub(super) fn of(picture: &Picture, arrow: &Arrow, shape: Shape) -> Self {
        let curve = shape.curve(&picture.circles[arrow.from], &picture.circles[arrow.to]);
        let points = curve.points();
        let label = matches!(shape, Shape::Loop(_))
            .then(|| arrow.label_box(&curve, Spot { along: 0.5, is_left: true }).grown(2.0));
        let bounds =
            Rect::of(points.iter().copied().chain(label.into_iter().flat_map(Rect::corners)));
        Self { shape, curve, points, label, bounds: bounds.grown(CLEARANCE / 2.0) }
    }

    pub(super) fn meets(&self, room: Rect) -> bool {
        self.bounds.meets(room) && self.lines().any(|line| room.meets_line(line))
    }

    fn lines(&self) -> impl Iterator<Item = [Point; 2]> + Clone {
        self.points.windows(2).map(|line| [line[0], line[1]])
    }

    /// The distance to `it`, or `most` if that is less. Lines that are further need no measuring.
    fn distance_to(&self, it: Point, most: f64) -> f64 {
        let room = Rect::around(it, point(most, most));
        if !self.bounds.meets(room) {
            return most;
        }
        let near = self.lines().filter(|&line| room.meets(Rect::of(line)));
        near.map(|line| it.distance_to(line)).fold(most, f64::min)
    }

    fn cost_at(&self, circle: &Circle) -> f64 {
        if !self.bounds.meets(circle.bounds().grown(CLEARANCE)) {
            return 0.0;
        }
        let is_covered =
            self.label.is_some_and(|it| it.distance_to(circle.centre) < circle.radius + 2.0);
        match self.distance_to(circle.centre, circle.radius + CLEARANCE) - circle.radius {
            gap if gap < 2.0 => score::THROUGH_A_STATE,
            _ if is_covered => score::LABEL_CLASH,
            gap => score::CROWDED * shortfall(gap, CLEARANCE),
        }
    }

    fn conflict(&self, other: &Self) -> f64 {
        if !self.bounds.meets(other.bounds) {
            return 0.0;
        }
        let near = self.lines().filter(|&line| other.bounds.meets(Rect::of(line)));
        let crossings: usize =
            near.map(|line| other.lines().filter(|&it| cross(line, it)).count()).sum();
        let covers = |x: &Self, y: &Self| {
            x.label.is_some_and(|it| y.meets(it) || y.label.is_some_and(|y| y.meets(it)))
        };
        let clash = f64::from(covers(self, other) || covers(other, self));

        let ends = |it: &Self| [it.points[0], it.points[it.points.len() - 1]];
        let ([tail, head], [other_tail, other_head]) = (ends(self), ends(other));
        // A head is wider than a tail, and needs more of the rim to itself.
        let gaps = [
            (head, other_head, 10.0),
            (head, other_tail, 8.0),
            (tail, other_head, 8.0),
            (tail, other_tail, 5.0),
        ];
        let at_ends: f64 =
            gaps.into_iter().map(|(x, y, wanted)| shortfall((x - y).length(), wanted)).sum();
        let alongside =
            |x: &Self, y: &Self| shortfall(y.distance_to(x.curve.at(0.5), CLEARANCE), CLEARANCE);
        let in_the_middle =
            if crossings == 0 { alongside(self, other) + alongside(other, self) } else { 0.0 };
        score::CROSSING * crossings as f64
            + score::LABEL_CLASH * clash
            + score::CROWDED * (at_ends + in_the_middle)
    }
}

/// From 0 for a gap that is wide enough, to 2 for none at all.
fn shortfall(gap: f64, wanted: f64) -> f64 {
    (2.0 - 2.0 * gap / wanted).max(0.0)
}
