//! Puts each label beside its arrow, clear of the states, the arrows and the other labels.

use super::routing::{Choice, Trace, take_turns};
use super::score::LABEL_CLASH;
use crate::Picture;
use crate::geometry::Rect;
use crate::picture::{Arrow, Spot};
use crate::shape::Shape;

const PLACES: [f64; 9] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9];
const ROUNDS: usize = 3;

/// A label that is this close to another arrow too could be taken for that one's.
const AMBIGUOUS_WITHIN: f64 = 7.0;
const AMBIGUOUS: f64 = 12.0;

struct Label {
    spot: Spot,
    room: Rect,
}

/// Sets the spots, and gives their cost.
pub(super) fn choose(picture: &mut Picture, traces: &[Trace]) -> f64 {
    let choices: Vec<_> = (1..traces.len()).map(|index| choices(picture, traces, index)).collect();
    let clash = |x: &Label, y: &Label| LABEL_CLASH * f64::from(y.room.meets(x.room.grown(3.0)));
    let order = Vec::from_iter(0..choices.len());
    let (cost, chosen) = take_turns(&choices, &order, Some(0), ROUNDS, clash);
    for (index, arrow) in picture.arrows[1..].iter_mut().enumerate() {
        arrow.spot = choices[index][chosen[index]].way.spot;
    }
    cost
}

/// The spots for the label of the arrow at `index`, from the cheapest.
fn choices(picture: &Picture, traces: &[Trace], index: usize) -> Vec<Choice<Label>> {
    let (arrow, curve) = (&picture.arrows[index], &traces[index].curve);
    let middle = Rect::of(picture.circles.iter().map(|it| it.centre)).centre();
    let choice = |spot: Spot| {
        let room = arrow.label_box(curve, spot);
        let aside = (room.centre() - curve.at(spot.along)).unit();
        let covered =
            picture.circles.iter().filter(|it| room.distance_to(it.centre) < it.radius + 1.0);
        let near = traces.iter().enumerate().filter(|it| it.1.meets(room.grown(AMBIGUOUS_WITHIN)));
        let arrows = near.map(|(other, trace)| match trace.meets(room) {
            true => LABEL_CLASH,
            false => AMBIGUOUS * f64::from(other != index),
        });
        // Above and outside are the usual sides.
        let side = aside.y.max(0.0) + (-aside.dot((room.centre() - middle).unit())).max(0.0) / 2.0;
        let cost = LABEL_CLASH * covered.count() as f64
            + arrows.sum::<f64>()
            + side
            + oddness(arrow, spot);
        Choice { way: Label { spot, room }, cost }
    };
    let spots =
        PLACES.into_iter().flat_map(|along| [true, false].map(|is_left| Spot { along, is_left }));
    let is_loop = matches!(arrow.shape, Shape::Loop(_));
    let mut choices: Vec<_> =
        spots.take(if is_loop { 1 } else { usize::MAX }).map(choice).collect();
    choices.sort_by(|x, y| x.cost.total_cmp(&y.cost));
    choices
}

/// A label is looked for at the middle of its arrow, and outside the bend.
fn oddness(arrow: &Arrow, spot: Spot) -> f64 {
    let is_inside = matches!(arrow.shape, Shape::Arc { bend, .. } if bend != 0.0 && (bend > 0.0) != spot.is_left);
    20.0 * (spot.along - 0.5).abs() + 5.0 * f64::from(is_inside)
}
