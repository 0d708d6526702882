//! Thompson's NFA, laid out from its tree as the construction builds it.
//!
//! Each subexpression is a block with its entry on the left and its exit on the right, at one height.
//! A concatenation puts blocks in a row, a union puts one above the other, and a repetition has its
//! way back above its block and its way past below.

use nerode_budget::Budget;
use nerode_parser::{Node, Tree};

use super::labels;
use super::routing::Trace;
use crate::geometry::{Point, Rect, heading, point, text_width};
use crate::shape::Shape;
use crate::{Error, Picture};

/// The length of an ε-arrow, and the room between two alternatives or around an arc.
const GAP: f64 = 32.0;
const BETWEEN_ALTERNATIVES: f64 = 20.0;
const CLEARANCE: f64 = 12.0;

/// The arcs to try around a block. The one that takes the least room is kept.
const BENDS: [f64; 5] = [35.0, 50.0, 60.0, 70.0, 85.0];
const LOOSENESSES: usize = 40;

/// Writing out the counts of a pattern with 150 states takes far less.
const MOST_MEMORY: usize = 1 << 20;

struct Block {
    entry: usize,
    exit: usize,
    /// The numbers of its states, which the construction gives out in one run.
    states: std::ops::Range<usize>,
}

struct Nesting {
    picture: Picture,
    /// How many states have a place.
    placed: usize,
}

/// `None` if the picture is not that of Thompson's NFA for `tree`.
pub(crate) fn nested(
    unplaced: &Picture,
    tree: &Tree,
    budget: Budget,
) -> Result<Option<Picture>, Error> {
    let room = budget.at_most(MOST_MEMORY);
    let tree = room.attempt(tree.without_counts(room))?;
    let mut nesting = Nesting { picture: unplaced.clone(), placed: 0 };
    Ok(tree.and_then(|tree| nesting.all(&tree)).map(|()| {
        let mut picture = nesting.picture;
        let traces = picture.arrows.iter().map(|it| Trace::of(&picture, it, it.shape.clone()));
        let traces: Vec<_> = traces.collect();
        labels::choose(&mut picture, &traces);
        picture
    }))
}

impl Nesting {
    fn all(&mut self, tree: &Tree) -> Option<()> {
        // The arrows that the construction has, so that another automaton is not taken for its own.
        let (mut blocks, mut arrows) = (Vec::<Block>::new(), Vec::new());
        for &node in tree.nodes() {
            let operands = blocks.split_off(blocks.len() - node.arity());
            let block = match (node, &operands[..]) {
                (Node::Char(_) | Node::Set(_) | Node::Epsilon | Node::Empty, _) => self.leaf()?,
                (Node::Concat, [first, second]) => self.row(first, second),
                (Node::Union, [first, second]) => self.alternatives(first, second)?,
                (Node::Star | Node::Plus | Node::Optional, [inner]) => {
                    self.repetition(node, inner)?
                }
                _ => return None,
            };
            arrows.push((block.entry, block.exit));
            arrows.extend(operands.iter().flat_map(|it| {
                [(block.entry, it.entry), (it.exit, block.exit), (it.exit, it.entry)]
            }));
            arrows.extend(operands.windows(2).map(|it| (it[0].exit, it[1].entry)));
            blocks.push(block);
        }
        let is_whole =
            self.placed == self.picture.circles.len() && blocks[0].entry == self.picture.start();
        (is_whole && self.picture.arrows[1..].iter().all(|it| arrows.contains(&(it.from, it.to))))
            .then_some(())
    }

    fn leaf(&mut self) -> Option<Block> {
        let block = self.around(self.placed)?;
        let label = self
            .arrow(block.entry, block.exit)
            .map(|it| text_width(&self.picture.arrows[it].label));
        self.put(block.exit, point(self.step() + (label.unwrap_or(0.0) - 12.0).max(0.0), 0.0));
        Some(block)
    }

    fn row(&mut self, first: &Block, second: &Block) -> Block {
        let step = point(self.step(), 0.0);
        self.shift(second, self.centre(first.exit) + step - self.centre(second.entry));
        Block {
            entry: first.entry,
            exit: second.exit,
            states: first.states.start..second.states.end,
        }
    }

    fn alternatives(&mut self, first: &Block, second: &Block) -> Option<Block> {
        let width = |it: &Block| self.centre(it.exit).x - self.centre(it.entry).x;
        let (widths, step) = ([first, second].map(width), self.step());
        let below_first = Rect::of(self.outline(first)).high.y - self.centre(first.entry).y;
        let above_second = self.centre(second.entry).y - Rect::of(self.outline(second)).low.y;
        let apart = (below_first + above_second + BETWEEN_ALTERNATIVES) / 2.0;
        // The further apart the two are, the longer the arrows to them, or those would be too steep.
        let (lead, widest) = ((0.8 * step).max(0.6 * apart), widths[0].max(widths[1]));
        for (block, width, y) in [(first, widths[0], -apart), (second, widths[1], apart)] {
            self.shift(block, point(lead + (widest - width) / 2.0, y) - self.centre(block.entry));
        }
        let block = self.around(first.states.start)?;
        self.put(block.exit, point(widest + 2.0 * lead, 0.0));
        Some(block)
    }

    fn repetition(&mut self, node: Node, inner: &Block) -> Option<Block> {
        // The arc back over a single letter needs a longer arrow to stand on.
        if node != Node::Optional && inner.states.len() == 2 {
            self.put(inner.exit, self.centre(inner.exit) + point(GAP / 2.0, 0.0));
        }
        let step = point(self.step(), 0.0);
        self.shift(inner, step - self.centre(inner.entry));
        if node != Node::Optional {
            self.arc_around(inner, (inner.exit, inner.entry))?;
        }
        let block = self.around(inner.states.start)?;
        self.put(block.exit, self.centre(inner.exit) + step);
        if node != Node::Plus {
            self.arc_around(inner, (block.entry, block.exit))?;
        }
        Some(block)
    }

    /// Bends an arrow to its right, just far enough to clear `block`.
    fn arc_around(&mut self, block: &Block, (from, to): (usize, usize)) -> Option<()> {
        let index = self.arrow(from, to)?;

        let [tail, head] = [from, to].map(|state| self.picture.circles[state].clone());
        let side = (head.centre.x - tail.centre.x).signum();
        let is_beyond_the_ends = |it: &Point| {
            [&tail, &head].iter().all(|end| (*it - end.centre).length() > end.radius + CLEARANCE)
        };
        let obstacles: Vec<_> =
            self.outline(block).into_iter().filter(is_beyond_the_ends).collect();
        let clear_height = |shape: &Shape| {
            let curve = shape.curve(&tail, &head);
            let points: Vec<_> = (0..=24).map(|i| curve.at(f64::from(i) / 24.0)).collect();
            let passes = |it: &Point| {
                let above =
                    points.windows(2).filter(|line| (line[0].x - it.x) * (line[1].x - it.x) <= 0.0);
                above.map(|line| [line[0], line[1]]).all(|line| {
                    (line[1] - line[0]).cross(*it - line[0]) < 0.0
                        && it.distance_to(line) > CLEARANCE / 2.0
                })
            };
            obstacles.iter().all(passes).then(|| side * (curve.at(0.5).y - tail.centre.y))
        };
        let tightest = |bend: f64| {
            let shapes = (0..LOOSENESSES)
                .map(|i| Shape::Arc { bend: -bend, looseness: 0.3 + 0.1 * i as f64 });
            let is_open = |height: &f64| *height > tail.radius + CLEARANCE;
            // Past this its two control points would change sides, and it would have a kink.
            let is_smooth = |shape: &Shape| matches!(shape.curve(&tail, &head).0[..], [[_, x, y, _]] if (y.x - x.x) * side > 8.0);
            let height = |shape| Some((clear_height(&shape).filter(is_open)? + bend / 4.0, shape));
            shapes.take_while(is_smooth).find_map(height)
        };
        let best = BENDS.into_iter().filter_map(tightest).min_by(|x, y| x.0.total_cmp(&y.0))?;
        let arrow = &mut self.picture.arrows[index];
        (arrow.shape, arrow.spot.is_left) = (best.1, false);
        Some(())
    }

    /// Points on all that a block has drawn: its circles, its arrows and their labels.
    fn outline(&self, block: &Block) -> Vec<Point> {
        let circles = self.picture.circles[block.states.clone()]
            .iter()
            .flat_map(|it| (0..8).map(|i| it.centre + heading(45.0 * f64::from(i)) * it.radius));
        let inner = self.picture.arrows[1..]
            .iter()
            .filter(|it| block.states.contains(&it.from) && block.states.contains(&it.to));
        // An arrow that leads back has no shape until its repetition gives it one.
        let drawn = inner.filter(|it| {
            it.shape != Shape::STRAIGHT || self.centre(it.from).x < self.centre(it.to).x
        });
        circles.chain(drawn.flat_map(|arrow| self.picture.outline(arrow))).collect()
    }

    /// A block of the states from `first` on, with the next two as its entry, at the origin, and its exit.
    fn around(&mut self, first: usize) -> Option<Block> {
        self.placed += 2;
        (self.placed <= self.picture.circles.len()).then(|| Block {
            entry: self.placed - 2,
            exit: self.placed - 1,
            states: first..self.placed,
        })
    }

    fn arrow(&self, from: usize, to: usize) -> Option<usize> {
        self.picture.arrows.iter().position(|it| (it.from, it.to) == (from, to))
    }

    fn step(&self) -> f64 {
        2.0 * self.picture.circles[0].radius + GAP
    }

    fn centre(&self, state: usize) -> Point {
        self.picture.circles[state].centre
    }

    fn put(&mut self, state: usize, centre: Point) {
        self.picture.circles[state].centre = centre;
    }

    fn shift(&mut self, block: &Block, by: Point) {
        block.states.clone().for_each(|state| self.put(state, self.centre(state) + by));
    }
}
