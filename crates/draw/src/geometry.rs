//! Points, lines and rectangles in a picture, in pixels, with y growing downward.

use std::fmt;
use std::ops::{Add, Mul, Sub};

use unicode_width::UnicodeWidthStr;

pub(crate) const FONT_SIZE: f64 = 14.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

pub(crate) const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

/// Text is set in a monospace font, so its width is known without the font at hand.
pub(crate) fn text_width(text: &str) -> f64 {
    text.width() as f64 * 0.61 * FONT_SIZE
}

impl Point {
    /// The point at `distance` from here in the direction of `target`.
    pub(crate) fn toward(self, target: Self, distance: f64) -> Self {
        let way = target - self;
        self + way * (distance / way.length().max(f64::EPSILON))
    }

    pub(crate) fn halfway_to(self, other: Self) -> Self {
        (self + other) * 0.5
    }

    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(crate) fn unit(self) -> Self {
        Self::default().toward(self, 1.0)
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Its sign tells on which side of this direction `other` lies.
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// Turned anticlockwise, as the viewer sees it.
    pub(crate) fn turned(self, degrees: f64) -> Self {
        // Rounded, since the last digits of a sine differ from one system to the next.
        let (sin, cos) = degrees.to_radians().sin_cos();
        let [sin, cos] = [sin, cos].map(|it| (it * 1e6).round() / 1e6);
        point(self.x * cos + self.y * sin, self.y * cos - self.x * sin)
    }

    /// The distance to the line from `from` to `to`.
    pub(crate) fn distance_to(self, [from, to]: [Self; 2]) -> f64 {
        let way = to - from;
        let along = (self - from).dot(way) / way.dot(way).max(f64::EPSILON);
        (from + way * along.clamp(0.0, 1.0) - self).length()
    }
}

/// The direction at an angle from the right, anticlockwise, as TikZ counts.
pub(crate) fn heading(degrees: f64) -> Point {
    point(1.0, 0.0).turned(degrees)
}

/// Whether two lines cross. One that ends on the other counts on one side only, so that a curve
/// made of lines crosses once where it passes at a joint.
pub(crate) fn cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let is_left = |from: Point, to: Point, it: Point| (to - from).cross(it - from) > 0.0;
    (is_left(a, b, c) != is_left(a, b, d)) & (is_left(c, d, a) != is_left(c, d, b))
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rect {
    pub(crate) low: Point,
    pub(crate) high: Point,
}

impl Rect {
    pub(crate) fn around(centre: Point, reach: Point) -> Self {
        Self { low: centre - reach, high: centre + reach }
    }

    /// The smallest that holds `points`.
    pub(crate) fn of(points: impl IntoIterator<Item = Point>) -> Self {
        let grow = |all: Self, it: Self| Self {
            low: point(all.low.x.min(it.low.x), all.low.y.min(it.low.y)),
            high: point(all.high.x.max(it.high.x), all.high.y.max(it.high.y)),
        };
        points.into_iter().map(|it| Self { low: it, high: it }).reduce(grow).unwrap_or_default()
    }

    pub(crate) fn centre(self) -> Point {
        self.low.halfway_to(self.high)
    }

    pub(crate) fn size(self) -> Point {
        self.high - self.low
    }

    pub(crate) fn corners(self) -> [Point; 4] {
        [self.low, point(self.high.x, self.low.y), self.high, point(self.low.x, self.high.y)]
    }

    pub(crate) fn grown(self, margin: f64) -> Self {
        Self { low: self.low - point(margin, margin), high: self.high + point(margin, margin) }
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        (self.low.x <= other.high.x && other.low.x <= self.high.x)
            && (self.low.y <= other.high.y && other.low.y <= self.high.y)
    }

    pub(crate) fn meets_line(self, [from, to]: [Point; 2]) -> bool {
        let is_left = |corner: Point| (to - from).cross(corner - from) > 0.0;
        self.meets(Self::of([from, to]))
            && self.corners().map(is_left).windows(2).any(|it| it[0] != it[1])
    }

    pub(crate) fn distance_to(self, it: Point) -> f64 {
        (point(it.x.clamp(self.low.x, self.high.x), it.y.clamp(self.low.y, self.high.y)) - it)
            .length()
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}
