//! Where each state, arrow and label goes.
//!
//! No one method suits all small automata: a counter is a ring, a search for a word is a row, and a
//! product is a grid. So several place the states, each picture gets its arrows and labels, and the
//! one with the lowest [score] is kept. All work is counted, so the result is the same on every run.

mod anneal;
mod graph;
mod labels;
mod layered;
mod nested;
mod patterns;
mod routing;
mod score;
mod spacing;

use nerode_budget::{Budget, Stage};

use self::graph::Graph;
pub(crate) use self::nested::nested;
use crate::{Error, Picture};

/// Up to this many states and arrows, our own placements are tried.
const MOST_STATES_SEARCHED: usize = 20;
const MOST_ARROWS_SEARCHED: usize = 64;

/// From this many states on, dagre's layers are tried too. With fewer, only if the best is tangled.
const FEWEST_STATES_LAYERED: usize = 13;

/// A picture whose labels clash is tried again, this much larger.
const ROOMIER: f64 = 1.3;

pub(crate) fn best(unplaced: Picture, budget: Budget) -> Result<Picture, Error> {
    let graph = Graph::of(&unplaced);
    let is_searched =
        graph.len() <= MOST_STATES_SEARCHED && unplaced.arrows.len() <= MOST_ARROWS_SEARCHED;
    let mut contest = Contest { graph: &graph, best: None, score: f64::MAX, is_tidy: false };
    if is_searched {
        let familiar = patterns::all(&graph).into_iter().map(|cells| (cells, 0.0));
        let handicap = score::UNFAMILIAR * graph.len() as f64;
        let searched = anneal::placements(&graph).into_iter().map(|cells| (cells, handicap));
        for (cells, handicap) in familiar.chain(searched) {
            budget.check(Stage::Draw, 0)?;
            if contest.enter(spacing::placed(&unplaced, &cells, 1.0), handicap) == Fit::Cramped {
                contest.enter(spacing::placed(&unplaced, &cells, ROOMIER), handicap);
            }
        }
    }
    if graph.len() >= FEWEST_STATES_LAYERED || !contest.is_tidy {
        contest.enter(layered::placed(unplaced, budget)?, 0.0);
    }
    contest.best.ok_or(Error::NoLayout)
}

struct Contest<'a> {
    graph: &'a Graph,
    best: Option<Picture>,
    score: f64,
    /// Whether the best one's arrows cost less than a crossing.
    is_tidy: bool,
}

#[derive(PartialEq)]
enum Fit {
    Scored,
    /// It was in the running until its labels clashed, so it may do better with more room.
    Cramped,
}

impl Contest<'_> {
    /// Each step adds to the score, so a picture drops out as soon as it is behind.
    fn enter(&mut self, mut picture: Picture, handicap: f64) -> Fit {
        let mut total = handicap + score::of_arrangement(&picture, self.graph);
        if total >= self.score {
            return Fit::Scored;
        }
        let (arrows, traces) = routing::choose(&mut picture, self.graph);
        total += arrows + score::of_size(&picture);
        if total >= self.score {
            return Fit::Scored;
        }
        let labels = labels::choose(&mut picture, &traces);
        if total + labels < self.score {
            self.best = Some(picture);
            self.score = total + labels;
            self.is_tidy = arrows < score::CROSSING;
        }
        if labels >= score::LABEL_CLASH { Fit::Cramped } else { Fit::Scored }
    }
}
