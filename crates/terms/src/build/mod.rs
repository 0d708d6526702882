//! From a tree to its term, in one pass from the leaves up.

mod assertions;
mod atomic;
mod stack;
mod trie;

use std::ops::Range;

use nerode_alphabet::CharSet;
use nerode_budget::{Budget, LimitReached, Meter, Stage, Stop};
use nerode_parser::{Anchor, Look, Node, Shape, Tree};

use self::stack::Edge;
use self::trie::Alternative;
use crate::{CellSet, Cells, ENDLESS, Term, Terms};

/// A tree, and how it is to be taken. A tree that matches code units gives a term over those units.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Source<'a> {
    /// The pattern.
    pub tree: &'a Tree,
    /// The only characters there are, if not all of Unicode.
    pub alphabet: Option<&'a CharSet>,
    /// Whether its language is the texts in which it matches somewhere.
    pub is_search: bool,
}

/// The whole matches of a tree, over all of Unicode.
impl<'a> From<&'a Tree> for Source<'a> {
    fn from(tree: &'a Tree) -> Self {
        Self { tree, alphabet: None, is_search: false }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Stacks {
    factors: Vec<Term>,
    /// Where each alternative starts among the factors.
    alternatives: Vec<usize>,
    /// Where each expression starts among the alternatives.
    expressions: Vec<usize>,
    /// The term of each of the tree's sets.
    sets: Vec<Term>,
    branches: Vec<Alternative>,
}

/// Normalizing is meant to take linear time. A tree that needs more than this for each node is nested
/// in some odd way, and is left to the automata.
const MOST_WORK_PER_NODE: u64 = 400;
const SPARE_WORK: u64 = 1 << 18;

impl Terms {
    /// Forgets all terms, and gives those of `sources`.
    ///
    /// There are none if they do not fit in memory, are nested some hundred deep, tell over 128 classes
    /// beyond ASCII apart, or have an atomic group whose meaning depends on the engine.
    pub fn read<const N: usize>(
        &mut self,
        sources: [Source; N],
        budget: Budget,
    ) -> Result<Option<[Term; N]>, LimitReached> {
        let Some(cells) = budget.attempt(cells_of(&sources, budget))?.flatten() else {
            return Ok(None);
        };
        self.clear(cells);
        let (mut stacks, mut terms) = (std::mem::take(&mut self.builder), [Term::EMPTY; N]);
        let outcome = sources.iter().zip(&mut terms).try_for_each(|(&source, term)| {
            Builder::new(self, &mut stacks, source, budget).whole().map(|whole| *term = whole)
        });
        self.builder = stacks;
        Ok(budget.attempt(outcome)?.map(|()| terms))
    }
}

fn cells_of(sources: &[Source], budget: Budget) -> Result<Option<Cells>, LimitReached> {
    let (mut letters, mut anchors) = (Vec::new(), Vec::new());
    for &node in sources.iter().flat_map(|source| source.tree.nodes()) {
        match node {
            Node::Char(c) if !c.is_ascii() => letters.push(c),
            Node::Anchor(anchor @ (Anchor::WordBoundary(_) | Anchor::NotWordBoundary(_)))
                if !anchors.contains(&anchor) =>
            {
                anchors.push(anchor)
            }
            _ => {}
        }
    }
    let words: Vec<_> = anchors.into_iter().map(|anchor| anchor.definition().0).collect();
    let sets = sources.iter().flat_map(|it| it.tree.sets().iter().chain(it.alphabet)).chain(&words);
    Cells::of(letters, &Vec::from_iter(sets.filter(|set| Cells::splits_others(set))), budget)
}

struct Builder<'a> {
    terms: &'a mut Terms,
    stacks: &'a mut Stacks,
    source: Source<'a>,
    alphabet: CellSet,
    /// Only an atomic group needs it.
    shape: Option<Shape>,
    /// How many calls are open within atomic groups.
    depth: usize,
    meter: Meter,
    most_work: u64,
}

impl<'a> Builder<'a> {
    fn new(
        terms: &'a mut Terms,
        stacks: &'a mut Stacks,
        source: Source<'a>,
        budget: Budget,
    ) -> Self {
        let alphabet = source.alphabet.map_or(CellSet::ALL, |it| terms.cells.set_of(it));
        let most_work = SPARE_WORK + MOST_WORK_PER_NODE * source.tree.nodes().len() as u64;
        let meter = budget.meter(Stage::Terms);
        Self { terms, stacks, source, alphabet, shape: None, depth: 0, meter, most_work }
    }

    fn whole(mut self) -> Result<Term, Stop> {
        let Source { tree, is_search, alphabet } = self.source;
        let Stacks { factors, alternatives, expressions, sets, branches } = self.stacks;
        factors.clear();
        alternatives.clear();
        expressions.clear();
        sets.clear();
        branches.clear();
        for set in tree.sets().iter() {
            let term = self.set(set);
            self.stacks.sets.push(term);
            self.meter.spend(set.ranges().len())?;
        }
        let (nodes, units) = (tree.within_units(), tree.units());
        if units.is_some() && alphabet.is_some() {
            return Err(Stop::GaveUp);
        }
        self.push_nodes(0..nodes.len())?;
        let edge = if is_search { Edge::Open } else { Edge::Flush };
        let mut term = self.close(edge, edge)?;
        for anchor in [Anchor::TextStart, Anchor::TextEnd] {
            let anchor = self.anchor(anchor);
            term = self.without_anchor(term, anchor)?;
        }
        let mut term = self.without_last_lookbehinds(term);
        // Only these two can read a character that no set has.
        if alphabet.is_some() && (is_search || nodes.contains(&Node::Not)) {
            let letter = self.terms.set(self.alphabet);
            let texts = self.terms.repeat(letter, 0, ENDLESS);
            term = self.terms.and(term, texts);
        }
        self.settle().map(|()| term)
    }

    /// Leaves on the stack the one expression that these nodes are.
    fn push_nodes(&mut self, positions: Range<usize>) -> Result<(), Stop> {
        let nodes = self.source.tree.nodes();
        let (mut next, nodes) = (positions.start, &nodes[..positions.end]);
        while let Some(&node) = nodes.get(next) {
            let position = next;
            next += 1;
            let term = match node {
                Node::Char(c) if c.is_ascii() && self.alphabet.contains(c as u8) => {
                    Term::letter(c as u8)
                }
                Node::Char(c) => self.set(&c.into()),
                Node::Set(id) => self.stacks.sets[id.index()],
                Node::Epsilon => Term::EPSILON,
                Node::Empty => Term::EMPTY,
                Node::Concat => {
                    self.concatenate()?;
                    continue;
                }
                Node::Union => {
                    self.stacks.expressions.pop();
                    continue;
                }
                Node::Lazy => continue,
                _ => self.operator(node, position)?,
            };
            // Most operands only make the sequence before them longer.
            if matches!(nodes.get(next), Some(Node::Concat)) && self.extend(term) {
                next += 1;
            } else {
                self.push(term);
            }
        }
        Ok(())
    }

    /// The term of the operator at `position`. Its operands are taken off the stack.
    fn operator(&mut self, node: Node, position: usize) -> Result<Term, Stop> {
        if let Some((min, max)) = counts(node) {
            let body = self.pop()?;
            return Ok(self.terms.repeat(body, min, max));
        }
        Ok(match node {
            Node::Anchor(anchor) => self.anchor(anchor),
            // The highest count of all would read as endless, so one iteration stands apart.
            Node::Repeat(count) => {
                let body = self.pop()?;
                let most = count.max().map_or(ENDLESS, |max| max - 1);
                let others = self.terms.repeat(body, count.min().saturating_sub(1), most);
                let last = self.terms.repeat(body, count.min().min(1), 1);
                self.terms.concat(others, last)
            }
            Node::Look(Look { behind, negated }) => {
                let edges =
                    if behind { (Edge::Open, Edge::Inner) } else { (Edge::Inner, Edge::Open) };
                let side = self.close(edges.0, edges.1)?;
                let side = if negated { self.terms.not(side) } else { side };
                if behind { self.terms.behind(side) } else { self.terms.ahead(side) }
            }
            Node::Not => {
                let operand = self.pop()?;
                self.terms.not(operand)
            }
            Node::And => {
                let (right, left) = (self.pop()?, self.pop()?);
                self.terms.and(left, right)
            }
            Node::Atomic(order) => {
                self.pop()?;
                self.atomic(position - 1, order)?
            }
            _ => return Err(Stop::GaveUp),
        })
    }

    fn set(&mut self, set: &CharSet) -> Term {
        self.terms.set(self.terms.cells.set_of(set) & self.alphabet)
    }

    #[inline]
    fn settle(&mut self) -> Result<(), Stop> {
        // The stacks have at most an entry each for a node.
        const BYTES_PER_NODE: usize = 24;
        self.terms.settle(&mut self.meter, BYTES_PER_NODE * self.source.tree.nodes().len())?;
        if self.meter.work() > self.most_work { Err(Stop::GaveUp) } else { Ok(()) }
    }
}

/// The least and greatest count of a repetition, unless it is too great to tell from an endless one.
fn counts(node: Node) -> Option<(u32, u32)> {
    let (min, max) = node.counts()?;
    (max.unwrap_or(min) < ENDLESS).then_some((min, max.unwrap_or(ENDLESS)))
}
