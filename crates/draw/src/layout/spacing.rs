//! From cells to pixels, with room for the circles and the labels.

use crate::Picture;
use crate::geometry::{Point, point, text_width};

/// The length of the shortest arrow.
const GAP: f64 = 62.0;

/// What an arrow needs beyond its label.
const AROUND_A_LABEL: f64 = 30.0;

/// The distance between two neighbouring states, in pixels.
pub(super) fn step(picture: &Picture) -> f64 {
    2.0 * picture.circles.iter().map(|it| it.radius).fold(0.0, f64::max) + GAP
}

pub(super) fn placed(unplaced: &Picture, cells: &[Point], scale: f64) -> Picture {
    let (mut picture, step) = (unplaced.clone(), step(unplaced));
    let mut centres: Vec<_> = cells.iter().map(|&cell| cell * (step * scale)).collect();
    // A long label pushes all that is to its right further out.
    for arrow in &unplaced.arrows {
        let width = text_width(&arrow.label);
        let [from, to] = [arrow.from, arrow.to].map(|state| centres[state]);
        let (left, span) = (from.x.min(to.x), (to.x - from.x).abs());
        if arrow.from == arrow.to {
            let lack = (width - step).max(0.0) / 2.0;
            let side = |x: f64| if (x - left).abs() < 1.0 { 0.0 } else { (x - left).signum() };
            centres.iter_mut().for_each(|it| it.x += lack * side(it.x));
        } else if span >= (to.y - from.y).abs() {
            let lack = (width + AROUND_A_LABEL + step - GAP - span).max(0.0);
            centres.iter_mut().for_each(|it| it.x += lack * ((it.x - left) / span).clamp(0.0, 1.0));
        }
    }
    let origin = centres[picture.start()];
    for (circle, centre) in picture.circles.iter_mut().zip(centres) {
        // Adding zero turns a negative zero into the plain one.
        circle.centre =
            point((centre.x - origin.x).round() + 0.0, (centre.y - origin.y).round() + 0.0);
    }
    picture
}
