//! Places states on a grid by simulated annealing (after Davidson and Harel, 1996).
//!
//! A state is moved at random. The move stays if the picture gets better, and early on also if it gets
//! a little worse. Every arrow counts as straight here, which makes a move cheap to judge.

use fastrand::Rng;

use super::graph::Graph;
use super::patterns::{Cells, grid};
use super::score;
use crate::geometry::{Point, cross, point};

/// A run ends in one of many local optima, so there are several, and the best few are kept.
const MOST_RUNS: usize = 16;
const KEPT: usize = 8;
const MOVES_PER_STATE: usize = 300;

/// A move is judged against every link. This bounds their product for all runs together.
const MOST_WORK: usize = 420_000;

/// For the square of an arrow's length. It keeps the states together.
const SPRAWL: f64 = 1.0;

/// A worse move is kept with a chance that falls with these, in points of the score.
const FIRST_TEMPERATURE: f64 = 60.0;
const LAST_TEMPERATURE: f64 = 1.5;

/// An arrow that passes a state more closely than this must bend around it.
const CLEARANCE: f64 = 0.34;
const DETOUR: f64 = 70.0;

/// Two arrows of one state that are closer than this cosine leave no room for their labels.
const NARROW: f64 = 0.93;
const NARROW_ANGLE: f64 = 16.0;

/// Two states with an arrow between them, in one direction or both.
struct Link {
    ends: [usize; 2],
    /// A bit for each of the two.
    mask: u32,
    arrows: f64,
    /// Whether the way from the first to the second is progress.
    leads_on: bool,
}

struct Annealer<'a> {
    graph: &'a Graph,
    links: Vec<Link>,
    cells: Cells,
    /// The cost around each set of states that was tried since the cells last changed. Most moves
    /// are undone, so this saves working out the same cost again.
    known: Vec<(u32, f64)>,
}

pub(super) fn placements(graph: &Graph) -> Vec<Cells> {
    let mut annealer =
        Annealer { graph, links: links(graph), cells: Vec::new(), known: Vec::new() };

    let mut runs = Vec::new();
    let work = MOVES_PER_STATE * graph.len() * annealer.links.len().max(1);
    for run in 0..(MOST_WORK / work).clamp(2, MOST_RUNS) as u64 {
        // Half steps allow a state between two others, as at the tip of a triangle.
        annealer.run(&mut Rng::with_seed(run), if run % 2 == 0 { 1.0 } else { 0.5 });
        runs.push((annealer.cost_around(u32::MAX, f64::MAX), annealer.cells.clone()));
    }
    runs.sort_by(|x, y| x.0.total_cmp(&y.0));
    runs.into_iter().take(KEPT).map(|it| it.1).collect()
}

fn links(graph: &Graph) -> Vec<Link> {
    let order = graph.by_distance.iter().enumerate();
    let pairs =
        order.flat_map(|(i, &to)| graph.by_distance[..i].iter().map(move |&from| [from, to]));
    let link = |[first, second]: [usize; 2]| {
        let leads_on = |ends| graph.progress.contains(&ends);
        let ends = if leads_on([second, first]) { [second, first] } else { [first, second] };
        let arrows = f64::from(graph.has(first, second)) + f64::from(graph.has(second, first));
        Link { ends, mask: 1 << first | 1 << second, arrows, leads_on: leads_on(ends) }
    };
    pairs.map(link).filter(|link| link.arrows > 0.0).collect()
}

impl Annealer<'_> {
    fn run(&mut self, rng: &mut Rng, step: f64) {
        let count = self.graph.len();
        self.cells = grid(count, count.isqrt() + 1);
        rng.shuffle(&mut self.cells);
        self.known.clear();
        let moves = MOVES_PER_STATE * count;
        for done in 0..moves {
            let left = 1.0 - done as f64 / moves as f64;
            let temperature = LAST_TEMPERATURE + FIRST_TEMPERATURE * left * left;
            // The new cell is near the state's old one, or near another state.
            let state = rng.u32(..count as u32) as usize;
            let near = if rng.bool() { state } else { rng.u32(..count as u32) as usize };
            let reach = (1.0 / step) as i32 + i32::from(rng.u8(..4) == 0);
            let [x, y] = [(); 2].map(|()| f64::from(rng.i32(-reach..=reach)) * step);
            // Of a chance that is uniform up to 1, this is about minus the logarithm.
            let tolerance = temperature * 4.0 * rng.f64() * rng.f64();
            self.try_move(state, self.cells[near] + point(x, y), tolerance);
        }
    }

    /// If another state has that cell, the two change places.
    fn try_move(&mut self, state: usize, cell: Point, tolerance: f64) {
        let is_near = |other: &usize| {
            *other != state && (self.cells[*other] - cell).dot(self.cells[*other] - cell) < 1.0
        };
        let (old, both) =
            (self.cells[state], (0..self.cells.len()).find(is_near).map(|it| [state, it]));
        let (moved, new) = match &both {
            Some(both) => (&both[..], self.cells[both[1]]),
            None => (&[state][..], cell),
        };
        if new == old {
            return;
        }
        let place = |cells: &mut Cells, own: Point, other: Point| {
            moved.iter().zip([own, other]).for_each(|(&state, cell)| cells[state] = cell)
        };
        let mask = moved.iter().map(|state| 1 << state).sum();
        let most = self.present_cost_around(mask) + tolerance;
        place(&mut self.cells, new, old);
        let cost = self.cost_around(mask, most);
        if cost > most {
            place(&mut self.cells, old, new);
        } else {
            self.known.clear();
            self.known.push((mask, cost));
        }
    }

    fn present_cost_around(&mut self, moved: u32) -> f64 {
        if let Some(&(_, cost)) = self.known.iter().find(|it| it.0 == moved) {
            return cost;
        }
        let cost = self.cost_around(moved, f64::MAX);
        self.known.push((moved, cost));
        cost
    }

    /// All of the cost that depends on where the `moved` states are. Past `most` it stops counting,
    /// so what is quickest to count comes first.
    fn cost_around(&self, moved: u32, most: f64) -> f64 {
        let links = || self.links.iter().enumerate().filter(|it| it.1.mask & moved != 0);
        let start = self.cells[self.graph.start];
        let mut cost =
            score::BEFORE_START * self.cells.iter().filter(|it| it.x < start.x).count() as f64;
        cost += links().map(|(_, link)| self.cost_alone(link)).sum::<f64>();
        for (index, link) in links() {
            if cost > most {
                return cost;
            }
            let line = self.line(link);
            cost += DETOUR
                * link.arrows
                * self.cells.iter().filter(|&&it| is_in_the_way(it, line)).count() as f64;
            let others =
                self.links.iter().enumerate().filter(|it| it.0 < index || it.1.mask & moved == 0);
            cost += others.map(|(_, other)| self.conflict(link, line, other)).sum::<f64>();
        }
        for (_, &cell) in self.cells.iter().enumerate().filter(|it| 1 << it.0 & moved != 0) {
            if cost > most {
                return cost;
            }
            let others = self.links.iter().filter(|it| it.mask & moved == 0);
            let blocked = others.filter(|it| is_in_the_way(cell, self.line(it)));
            cost += blocked.map(|it| DETOUR * it.arrows).sum::<f64>();
        }
        cost
    }

    /// For a link's length and direction.
    fn cost_alone(&self, link: &Link) -> f64 {
        let [from, to] = self.line(link);
        let way = to - from;
        let reading = score::of_reading(way, self.graph.is_dead[link.ends[1]]);
        link.arrows * (score::of_way(way) + SPRAWL * way.dot(way))
            + f64::from(link.leads_on) * reading
    }

    #[inline]
    fn conflict(&self, link: &Link, line: [Point; 2], other: &Link) -> f64 {
        if link.mask & other.mask == 0 {
            let crosses = cross(line, self.line(other));
            return f64::from(crosses) * score::CROSSING * link.arrows * other.arrows;
        }
        let shared = (link.mask & other.mask).trailing_zeros() as usize;
        let away = |it: &Link| self.cells[it.ends[0] + it.ends[1] - shared] - self.cells[shared];
        let (x, y) = (away(link), away(other));
        // A pair of arrows is wider than one.
        let narrow = NARROW - 0.1 * (link.arrows + other.arrows - 2.0);
        f64::from(x.dot(y) * x.dot(y).abs() > narrow * narrow * x.dot(x) * y.dot(y)) * NARROW_ANGLE
    }

    fn line(&self, link: &Link) -> [Point; 2] {
        [self.cells[link.ends[0]], self.cells[link.ends[1]]]
    }
}

fn is_in_the_way(cell: Point, [from, to]: [Point; 2]) -> bool {
    let (way, aside) = (to - from, (to - from).cross(cell - from));
    // Without a branch: the outcome is as good as random, and annealing is little else.
    (aside * aside < CLEARANCE * CLEARANCE * way.dot(way))
        & ((cell - from).dot(way) * (cell - to).dot(way) < 0.0)
}
