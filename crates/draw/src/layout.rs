//! Where each state and arrow goes. The layered layout is dagre's; loops and curves are ours.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use nerode_automata::{Nfa, NfaState};
use nerode_budget::{Budget, LimitReached, Resource, Stage};

use crate::Error;
use crate::arrows::{arrows_from, short_name};
use crate::geometry::{FONT_SIZE, Point, point, text_width};

/// Past these a picture is a tangle, and its layout takes seconds.
const MOST_STATES: usize = 150;
const MOST_ARROWS: usize = 260;

/// How far a loop rises above its circle.
pub(crate) const LOOP_HEIGHT: f64 = 26.0;
pub(crate) const START_ARROW: f64 = 28.0;
/// An arrow that meets a circle no steeper than this stays clear of its loop.
const CLEAR_SLOPE: f64 = 0.45;

const LABEL_HEIGHT: f64 = FONT_SIZE + 4.0;

/// An automaton that has been laid out.
#[derive(Clone, Debug)]
pub struct Picture {
    pub(crate) circles: Vec<Circle>,
    pub(crate) arrows: Vec<Arrow>,
    pub(crate) start: NfaState,
}

#[derive(Clone, Debug)]
pub(crate) struct Circle {
    pub(crate) name: String,
    pub(crate) centre: Point,
    pub(crate) radius: f64,
    pub(crate) accepts: bool,
    pub(crate) own_loop: Option<String>,
    pub(crate) loop_side: Side,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Side {
    Above,
    Below,
}

#[derive(Clone, Debug)]
pub(crate) struct Arrow {
    pub(crate) from: NfaState,
    pub(crate) to: NfaState,
    pub(crate) label: String,
    /// The label stands just beside this point, where the arrow runs level.
    pub(crate) label_at: Point,
    pub(crate) label_side: Side,
    /// The corners between the two circles.
    pub(crate) route: Vec<Point>,
}

impl Picture {
    /// Lays `nfa` out, the same way on every run. Fails past 150 states or 260 arrows.
    pub fn of(nfa: &Nfa, budget: Budget) -> Result<Self, Error> {
        Error::unless_at_most(MOST_STATES, nfa.state_count(), "states")?;
        let mut picture = Self { circles: Vec::new(), arrows: Vec::new(), start: nfa.start() };
        for from in nfa.states() {
            let (name, accepts) = (short_name(nfa, from), nfa.is_accepting(from));
            let radius = (text_width(&name) / 2.0 + if accepts { 9.0 } else { 6.0 }).max(19.0);
            let mut circle = Circle {
                name,
                centre: Point::default(),
                radius,
                accepts,
                own_loop: None,
                loop_side: Side::Above,
            };
            for (to, label) in arrows_from(nfa, from) {
                if to == from {
                    circle.own_loop = Some(label);
                } else {
                    picture.arrows.push(Arrow {
                        from,
                        to,
                        label,
                        label_at: Point::default(),
                        label_side: Side::Above,
                        route: Vec::new(),
                    });
                }
            }
            picture.circles.push(circle);
        }
        Error::unless_at_most(MOST_ARROWS, picture.arrows.len(), "arrows")?;
        // An arrow gets a hidden node in each column that it passes.
        budget.check(Stage::Draw, 1024 * picture.arrows.len() * picture.circles.len())?;

        // dagre cannot be interrupted, so it runs where it can be left behind at the deadline.
        let (sender, receiver) = mpsc::channel();
        let thread = std::thread::Builder::new().stack_size(64 << 20);
        thread.spawn(move || sender.send(picture.placed()).is_ok()).or(Err(Error::NoLayout))?;
        match receiver.recv_timeout(budget.time_left().unwrap_or(Duration::MAX)) {
            Err(RecvTimeoutError::Timeout) => {
                Err(LimitReached::new(Stage::Draw, Resource::Time).into())
            }
            placed => placed.ok().flatten().ok_or(Error::NoLayout),
        }
    }

    fn placed(mut self) -> Option<Self> {
        let id = |state: NfaState| format!("s{}", state.index());
        let node = |width, height| Some(NodeLabel { width, height, ..NodeLabel::default() });
        let mut graph =
            Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
        // First, so that cycles are broken from the start state on. It also keeps the start arrow's room free.
        graph.set_node("start", node(1.0, 1.0));
        for (index, circle) in self.circles.iter().enumerate() {
            let (width, height) = circle.room();
            graph.set_node(id(NfaState::new(index)), node(width, height));
        }
        graph.set_edge(
            "start",
            id(self.start),
            Some(EdgeLabel { weight: 4, ..EdgeLabel::default() }),
            None,
        );
        for arrow in &self.arrows {
            // Twice the label's height, so that the arrow itself runs through the middle.
            let (width, height) = (text_width(&arrow.label), 2.0 * LABEL_HEIGHT - 8.0);
            let label =
                EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
            graph.set_edge(id(arrow.from), id(arrow.to), Some(label), None);
        }
        let ranksep = if self.arrows.len() > self.circles.len() * 3 / 2 { 72.0 } else { 40.0 };
        let options = LayoutOptions {
            rankdir: RankDir::LR,
            nodesep: 24.0,
            edgesep: 10.0,
            ranksep,
            ..LayoutOptions::default()
        };
        dagre::layout(&mut graph, Some(options));

        for (index, circle) in self.circles.iter_mut().enumerate() {
            let node = graph.node(&id(NfaState::new(index)))?;
            circle.centre = point(node.x?, node.y?);
        }
        for arrow in &mut self.arrows {
            let edge = graph.edge(&id(arrow.from), &id(arrow.to), None)?;
            arrow.label_at = point(edge.x?, edge.y?);
            let inner = edge
                .points
                .get(1..edge.points.len().checked_sub(1)?)?
                .iter()
                .map(|it| point(it.x, it.y));
            arrow.route = inner.collect();
        }
        self.choose_sides();
        Some(self)
    }

    /// Puts each label on the outside of its arrow's bend, and each loop where arrows come in flattest.
    fn choose_sides(&mut self) {
        let mut steepest = vec![[0.0_f64; 2]; self.circles.len()];
        for arrow in &mut self.arrows {
            let [from, to] = [arrow.from, arrow.to].map(|state| self.circles[state.index()].centre);
            let points = [&[from], &arrow.route[..], &[to]].concat();
            let mut bends = points.windows(3).filter(|it| (it[1].x - arrow.label_at.x).abs() < 1.0);
            if bends.any(|it| it[0].y + it[2].y < 2.0 * it[1].y - FONT_SIZE) {
                arrow.label_side = Side::Below;
            }
            for (state, way) in
                [(arrow.from, points[1] - from), (arrow.to, points[points.len() - 2] - to)]
            {
                let slope = &mut steepest[state.index()][usize::from(way.y > 0.0)];
                *slope = slope.max(way.y.abs() / way.x.abs().max(1.0));
            }
        }
        for (circle, [above, below]) in self.circles.iter_mut().zip(steepest) {
            if above > CLEAR_SLOPE && above > below {
                circle.loop_side = Side::Below;
            }
        }
    }
}

impl Side {
    /// A step of `distance` to this side.
    pub(crate) fn by(self, distance: f64) -> Point {
        point(0.0, if self == Self::Above { -distance } else { distance })
    }
}

impl Circle {
    /// The width and height to keep free, with the circle in the middle.
    fn room(&self) -> (f64, f64) {
        let diameter = 2.0 * self.radius;
        match &self.own_loop {
            Some(label) => {
                (diameter.max(text_width(label)), diameter + 2.0 * (LOOP_HEIGHT + LABEL_HEIGHT))
            }
            None => (diameter, diameter),
        }
    }
}
