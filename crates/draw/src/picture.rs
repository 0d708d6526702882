//! An automaton as circles and arrows, which a layout places and a painter draws.

use nerode_automata::{CharSet, Nfa, NfaState};
use nerode_budget::Budget;
use nerode_parser::Tree;

use crate::arrows::{arrows_from, name_lines};
use crate::geometry::{FONT_SIZE, Point, Rect, point, text_width};
use crate::shape::{Curve, Shape};
use crate::{Error, layout};

/// Past these a picture is a tangle, and its layout takes seconds.
const MOST_STATES: usize = 150;
const MOST_ARROWS: usize = 260;

const SMALLEST_RADIUS: f64 = 19.0;

/// Up to this radius, all circles are as large as the largest.
const LARGEST_COMMON_RADIUS: f64 = 42.0;

/// An automaton that has been laid out.
#[derive(Clone, Debug)]
pub struct Picture {
    pub(crate) circles: Vec<Circle>,
    /// The first is the arrow that marks the start.
    pub(crate) arrows: Vec<Arrow>,
}

#[derive(Clone, Debug)]
pub(crate) struct Circle {
    pub(crate) name: Vec<String>,
    pub(crate) centre: Point,
    pub(crate) radius: f64,
    pub(crate) accepts: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Arrow {
    /// Positions in the list of circles.
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) shape: Shape,
    pub(crate) label: String,
    /// The label in full, if that is cut short.
    pub(crate) reads: Option<String>,
    pub(crate) spot: Spot,
}

/// Where a label stands beside its arrow.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    /// From 0 at the tail to 1 at the head.
    pub(crate) along: f64,
    pub(crate) is_left: bool,
}

impl Picture {
    /// Lays `nfa` out, the same way on every run. Fails past 150 states or 260 arrows.
    ///
    /// A small automaton is tried as a row, a ring, layers and on a grid, and the best is kept.
    pub fn of(nfa: &Nfa, budget: Budget) -> Result<Self, Error> {
        layout::best(Self::unplaced(nfa)?, budget)
    }

    /// Lays out Thompson's NFA of `tree` as a textbook does: nested, from left to right, with the first
    /// alternative on top. Any other NFA is laid out as by [`of`](Self::of).
    pub fn of_thompson(nfa: &Nfa, tree: &Tree, budget: Budget) -> Result<Self, Error> {
        let unplaced = Self::unplaced(nfa)?;
        layout::nested(&unplaced, tree, budget)?.map_or_else(|| layout::best(unplaced, budget), Ok)
    }

    /// The centre of each state, in pixels from the top left.
    pub fn centres(&self) -> Vec<(f64, f64)> {
        let corner = self.bounds().low;
        self.circles.iter().map(|it| it.centre - corner).map(|it| (it.x, it.y)).collect()
    }

    /// For each arrow that bends, the control point of a quadratic curve through its middle.
    pub fn bends(&self) -> Vec<((NfaState, NfaState), (f64, f64))> {
        let corner = self.bounds().low;
        let bend = |arrow: &Arrow| {
            let chord = self.circles[arrow.from].centre.halfway_to(self.circles[arrow.to].centre);
            let Point { x, y } = self.curve(arrow).at(0.5) * 2.0 - chord - corner;
            ((NfaState::new(arrow.from), NfaState::new(arrow.to)), (x, y))
        };
        let is_bent = |arrow: &&Arrow| arrow.from != arrow.to && arrow.shape != Shape::STRAIGHT;
        self.arrows.iter().filter(is_bent).map(bend).collect()
    }

    fn unplaced(nfa: &Nfa) -> Result<Self, Error> {
        Error::unless_at_most(MOST_STATES, nfa.state_count(), "states")?;
        let start = nfa.start().index();
        let mut arrows = vec![Arrow::new(start, start, Shape::Entry(180.0), String::new())];
        for from in nfa.states() {
            let whole = arrows_from(nfa, from, CharSet::to_string);
            for ((to, label), (_, whole)) in arrows_from(nfa, from, CharSet::label).zip(whole) {
                let shape = if from == to { Shape::Loop(90.0) } else { Shape::STRAIGHT };
                let reads = (whole != label).then_some(whole);
                arrows.push(Arrow { reads, ..Arrow::new(from.index(), to.index(), shape, label) });
            }
        }
        let between_states = arrows.iter().filter(|it| it.from != it.to).count();
        Error::unless_at_most(MOST_ARROWS, between_states, "arrows")?;

        let circle = |state| Circle::new(name_lines(nfa, state), nfa.is_accepting(state));
        let mut circles: Vec<_> = nfa.states().map(circle).collect();
        let radii = circles.iter().map(|it| it.radius).filter(|&it| it <= LARGEST_COMMON_RADIUS);
        let common = radii.fold(SMALLEST_RADIUS, f64::max);
        circles.iter_mut().for_each(|it| it.radius = it.radius.max(common));
        Ok(Self { circles, arrows })
    }

    pub(crate) fn start(&self) -> usize {
        self.arrows[0].to
    }

    pub(crate) fn curve(&self, arrow: &Arrow) -> Curve {
        arrow.shape.curve(&self.circles[arrow.from], &self.circles[arrow.to])
    }

    pub(crate) fn bounds(&self) -> Rect {
        let circles = self.circles.iter().flat_map(|it| it.bounds().corners());
        Rect::of(circles.chain(self.arrows.iter().flat_map(|arrow| self.outline(arrow))))
    }

    /// Points on `arrow`, and the corners of its label.
    pub(crate) fn outline(&self, arrow: &Arrow) -> impl Iterator<Item = Point> + use<> {
        let curve = self.curve(arrow);
        curve.points().into_iter().chain(arrow.label_box(&curve, arrow.spot).corners())
    }
}

impl Circle {
    fn new(name: Vec<String>, accepts: bool) -> Self {
        let width = name.iter().map(|line| text_width(line)).fold(0.0, f64::max);
        let reach = point(width, (name.len() - 1) as f64 * FONT_SIZE).length() / 2.0;
        let radius = (reach + if accepts { 9.0 } else { 6.0 }).ceil();
        Self { name, centre: Point::default(), radius, accepts }
    }

    pub(crate) fn bounds(&self) -> Rect {
        Rect::around(self.centre, point(self.radius, self.radius))
    }
}

impl Arrow {
    fn new(from: usize, to: usize, shape: Shape, label: String) -> Self {
        Self { from, to, shape, label, reads: None, spot: Spot { along: 0.5, is_left: true } }
    }

    /// The room that the label takes if it stands at `spot` beside `curve`.
    pub(crate) fn label_box(&self, curve: &Curve, spot: Spot) -> Rect {
        const GAP: f64 = 3.0;
        let reach = point(text_width(&self.label), FONT_SIZE) * 0.5;
        let ahead = (curve.at(spot.along + 0.01) - curve.at(spot.along - 0.01)).unit();
        let aside = point(ahead.y, -ahead.x) * if spot.is_left { 1.0 } else { -1.0 };
        // The box is moved until its nearest side or corner is just clear of the arrow.
        let lean = |part: f64| (part * 3.0).clamp(-1.0, 1.0);
        let shift = point(reach.x * lean(aside.x), reach.y * lean(aside.y));
        let missing = reach.x * aside.x.abs() + reach.y * aside.y.abs() - shift.dot(aside);
        Rect::around(curve.at(spot.along) + shift + aside * (GAP + missing), reach)
    }
}
