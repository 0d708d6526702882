//! Points in a picture, in pixels, with y growing downward.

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
        self + way * (distance / (way.x * way.x + way.y * way.y).sqrt().max(f64::EPSILON))
    }

    pub(crate) fn halfway_to(self, other: Self) -> Self {
        (self + other) * 0.5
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
