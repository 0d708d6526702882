//! The shapes that an arrow can have. They are defined as TikZ defines its own, so that the SVG and
//! the typeset picture agree.

use crate::geometry::{Point, heading};
use crate::picture::Circle;

/// Angles are in degrees, anticlockwise, and 0 is to the right.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    /// It leaves and arrives at `bend` to the left of the straight line. A looser one bulges more.
    Arc { bend: f64, looseness: f64 },
    /// A loop on this side of its state.
    Loop(f64),
    /// The start arrow, on this side of its state.
    Entry(f64),
    /// Around these corners: the last resort in a large picture.
    Route(Vec<Point>),
}

/// Cubic Bézier curves, each starting where the last one ends.
#[derive(Clone, Debug)]
pub(crate) struct Curve(pub(crate) Vec<[Point; 4]>);

/// TikZ's distance from an end to its control point, for each unit between the ends.
pub(crate) const HANDLE: f64 = 0.3915;

/// Half the angle between a loop's two ends.
pub(crate) const LOOP_SPREAD: f64 = 20.0;
pub(crate) const LOOP_HANDLE: f64 = 38.0;
const ENTRY_LENGTH: f64 = 28.0;

impl Shape {
    pub(crate) const STRAIGHT: Self = Self::bent(0.0);

    pub(crate) const fn bent(bend: f64) -> Self {
        Self::Arc { bend, looseness: 1.0 }
    }

    /// From the rim of one circle to that of the other.
    pub(crate) fn curve(&self, from: &Circle, to: &Circle) -> Curve {
        let between = |out: Point, back: Point, handle: &dyn Fn(f64) -> f64| {
            let (tail, head) = (from.centre + out * from.radius, to.centre + back * to.radius);
            let handle = handle((head - tail).length());
            Curve(vec![[tail, tail + out * handle, head + back * handle, head]])
        };
        match *self {
            Self::Arc { bend, looseness } => {
                let ahead = (to.centre - from.centre).unit();
                let back = ahead.turned(-bend) * -1.0;
                between(ahead.turned(bend), back, &|length| HANDLE * looseness * length)
            }
            Self::Loop(side) => {
                between(heading(side + LOOP_SPREAD), heading(side - LOOP_SPREAD), &|_| LOOP_HANDLE)
            }
            Self::Entry(side) => {
                let at =
                    |distance| to.centre + heading(side) * (to.radius + ENTRY_LENGTH * distance);
                Curve(vec![[1.0, 0.7, 0.3, 0.0].map(at)])
            }
            Self::Route(ref corners) => rounded(from, corners, to),
        }
    }
}

/// Rounds each corner from the middle of one side to that of the next, so it never overshoots.
fn rounded(from: &Circle, corners: &[Point], to: &Circle) -> Curve {
    let [first, .., last] = *corners else { return Shape::STRAIGHT.curve(from, to) };
    let mut start = from.centre.toward(first, from.radius);
    let ends = corners.windows(2).map(|side| side[0].halfway_to(side[1]));
    let ends = ends.chain([to.centre.toward(last, to.radius)]);
    let piece = |(&corner, end): (&Point, Point)| {
        let start = std::mem::replace(&mut start, end);
        let handle = |from: Point| from + (corner - from) * (2.0 / 3.0);
        [start, handle(start), handle(end), end]
    };
    Curve(corners.iter().zip(ends).map(piece).collect())
}

impl Curve {
    /// The point at `along`, from 0 at the tail to 1 at the head.
    pub(crate) fn at(&self, along: f64) -> Point {
        let scaled = along * self.0.len() as f64;
        let index = (scaled as usize).min(self.0.len() - 1);
        let ([a, b, c, d], t) = (self.0[index], scaled - index as f64);
        let s = 1.0 - t;
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    }

    pub(crate) fn is_straight(&self) -> bool {
        matches!(self.0[..], [[a, b, c, d]] if b.distance_to([a, d]) + c.distance_to([a, d]) < 0.01)
    }

    /// Enough points that the lines between them can stand for the curve.
    pub(crate) fn points(&self) -> Vec<Point> {
        let lines = if self.is_straight() { 1 } else { 7 + 2 * self.0.len() };
        (0..=lines).map(|i| self.at(i as f64 / lines as f64)).collect()
    }
}
