//! One pass over the tree, from the leaves up.
//!
//! Whenever a lookaround, an atomic group, `&` or `~` is complete, it is built and replaced by a
//! single stand-in letter. What is left is always a classical pattern, which Thompson's construction can build.

mod atomic;

use indexmap::IndexSet;
use nerode_alphabet::{Alphabet, CharSet, SetTable};
use nerode_automata::{Label, Nfa};
use nerode_budget::{Budget, LimitReached, Meter, Resource, Stage, cost};
use nerode_parser::{Anchor, Look, Neighbours, Node, Tree};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::assertion::Assertion;
use crate::boolean::{complement, intersect};
use crate::guarded::{Guard, Guarded, Step};
use crate::labels::{LabelId, Labels, stand_in, stood_for};
use crate::resolve::{Assertions, resolve};
use crate::units::decode;

pub(crate) fn compile(tree: &Tree, budget: Budget) -> Result<Nfa, LimitReached> {
    let (mut compiler, whole) = guarded(tree, budget)?;
    let nfa = compiler.resolve(&whole, |labels, label| {
        labels.alphabet.union_of(labels.classes(label).iter().copied())
    })?;
    match tree.units() {
        Some(units) => decode(&nfa, units, None, budget),
        None => Ok(nfa),
    }
}

/// The automaton of `tree` with its guards still in it, and the compiler that has their assertions.
pub(crate) fn guarded(tree: &Tree, budget: Budget) -> Result<(Compiler, Guarded), LimitReached> {
    let mut compiler = Compiler::new(tree, budget)?;
    let pattern = compiler.classical(tree)?;
    let whole = compiler.build(pattern)?;
    Ok((compiler, whole))
}

/// What a stand-in letter stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Piece {
    Step(Step),
    /// A position in `Compiler::automata`.
    Automaton(usize),
}

pub(crate) struct Compiler {
    budget: Budget,
    pub(crate) labels: Labels,
    pieces: IndexSet<Piece, FxBuildHasher>,
    automata: Vec<Guarded>,
    pub(crate) assertions: Assertions,
    /// The assertion for each lookaround built so far, by whether it looks behind, and its pattern.
    looks: FxHashMap<(bool, Vec<Node>), usize>,
    anchors: FxHashMap<Anchor, Vec<Node>>,
}

impl Compiler {
    pub(crate) fn new(tree: &Tree, budget: Budget) -> Result<Self, LimitReached> {
        let (mut letters, mut anchors) = (Vec::new(), Vec::new());
        for &node in tree.nodes() {
            match node {
                Node::Char(c) => letters.push(c),
                Node::Anchor(anchor) if !anchors.contains(&anchor) => anchors.push(anchor),
                _ => {}
            }
        }
        let watched = anchors.into_iter().map(|anchor| anchor.definition().0);
        let more: Vec<_> = watched.chain([CharSet::all()]).collect();
        Ok(Self {
            budget,
            labels: Labels::new(Alphabet::partition(
                letters,
                tree.sets().iter().chain(&more),
                budget,
            )?),
            pieces: IndexSet::default(),
            automata: Vec::new(),
            assertions: Assertions::default(),
            looks: FxHashMap::default(),
            anchors: FxHashMap::default(),
        })
    }

    /// `tree` as a classical pattern of stand-in letters, in which only lazy quantifiers are left.
    pub(crate) fn classical(&mut self, tree: &Tree) -> Result<Vec<Node>, LimitReached> {
        // The pattern so far, and where each of its whole expressions starts.
        let (mut nodes, mut starts) = (Vec::new(), Vec::new());
        for &node in tree.within_units() {
            let second = if node.arity() == 2 { starts.pop() } else { None };
            if node.arity() == 0 {
                starts.push(nodes.len());
            }
            let first = starts.last().copied().unwrap_or(0);
            let replacement = match node {
                Node::Char(c) => self.reading(&c.into())?,
                Node::Set(id) => self.reading(&tree.sets()[id])?,
                Node::Anchor(anchor) => {
                    nodes.extend(self.anchor(anchor)?);
                    continue;
                }
                Node::Capture(_) => Node::Epsilon,
                Node::Look(look) => self.look(look, nodes.split_off(first))?,
                Node::Atomic(order) => self.atomic(nodes.split_off(first), order)?,
                Node::Not => {
                    let automaton = self.complement(&self.build(nodes.split_off(first))?)?;
                    self.keep(automaton)?
                }
                Node::And => {
                    let right = nodes.split_off(second.unwrap_or(first));
                    self.intersection(nodes.split_off(first), right)?
                }
                // Thompson's construction has a rule for the rest, and refuses any that it lacks.
                classical => classical,
            };
            nodes.push(replacement);
        }
        Ok(nodes)
    }

    /// The letter that reads the mark.
    pub(crate) fn mark(&mut self) -> Result<Node, LimitReached> {
        let mark = self.labels.intern(vec![self.labels.mark()]);
        self.letter_for(Piece::Step(Step::Read(mark)))
    }

    pub(crate) fn reading(&mut self, set: &CharSet) -> Result<Node, LimitReached> {
        let label = self.labels.of_set(set);
        self.letter_for(Piece::Step(Step::Read(label)))
    }

    /// An anchor as lookarounds for a single character.
    fn anchor(&mut self, anchor: Anchor) -> Result<Vec<Node>, LimitReached> {
        if let Some(nodes) = self.anchors.get(&anchor) {
            return Ok(nodes.clone());
        }
        let (watched, neighbours) = anchor.definition();
        let character = self.reading(&watched)?;
        let mut side = |behind, negated| self.look(Look { behind, negated }, vec![character]);
        let nodes = match neighbours {
            Neighbours::NoneBefore => vec![side(true, true)?],
            Neighbours::NoneAfter => vec![side(false, true)?],
            Neighbours::Differ | Neighbours::Agree => {
                let differ = neighbours == Neighbours::Differ;
                let after_word = [side(true, false)?, side(false, differ)?, Node::Concat];
                let after_other = [side(true, true)?, side(false, !differ)?, Node::Concat];
                [&after_word[..], &after_other, &[Node::Union]].concat()
            }
        };
        self.anchors.insert(anchor, nodes.clone());
        Ok(nodes)
    }

    pub(crate) fn look(&mut self, look: Look, pattern: Vec<Node>) -> Result<Node, LimitReached> {
        let key = (look.behind, pattern);
        let assertion = match self.looks.get(&key) {
            Some(&assertion) => assertion,
            None => {
                let marked = self.marked(look.behind, &key.1)?;
                let assertion = self.assertion(&marked)?;
                self.budget = self.budget.holding(size_of_val(&key.1[..]));
                *self.looks.entry(key).or_insert(assertion)
            }
        };
        self.letter_for(Piece::Step(Step::Guard(Guard { assertion, holds: !look.negated })))
    }

    /// The automaton of the texts in which `pattern` is just before the mark, or just after it.
    pub(crate) fn marked(
        &mut self,
        behind: bool,
        pattern: &[Node],
    ) -> Result<Guarded, LimitReached> {
        let (mark, anything) = ([self.mark()?], [self.reading(&CharSet::all())?, Node::Star]);
        let middle = if behind { [pattern, &mark] } else { [&mark, pattern] };
        self.build([&anything, middle[0], middle[1], &anything, &[Node::Concat; 3]].concat())
    }

    /// The number of the assertion that holds in the marked texts which `marked` accepts.
    fn assertion(&mut self, marked: &Guarded) -> Result<usize, LimitReached> {
        let nfa = self.resolve(marked, |labels, label| {
            labels.classes(label).iter().filter_map(|class| stand_in(class.index()).ok()).collect()
        })?;
        let assertion =
            Assertion::new(nfa, self.labels.mark(), self.budget.holding(marked.bytes()))?;
        let bytes = assertion.bytes();
        let (number, is_new) = self.assertions.insert_full(assertion);
        self.budget = self.budget.holding(if is_new { bytes } else { 0 });
        Ok(number)
    }

    fn complement(&mut self, operand: &Guarded) -> Result<Guarded, LimitReached> {
        let mut meter = self.meter(operand.bytes());
        complement(operand, &mut self.labels, &mut meter)
    }

    fn intersection(&mut self, left: Vec<Node>, right: Vec<Node>) -> Result<Node, LimitReached> {
        let (left, right) = (self.build(left)?, self.build(right)?);
        let mut meter = self.meter(left.bytes() + right.bytes());
        let automaton = intersect([&left, &right], &mut self.labels, &mut meter)?;
        self.keep(automaton)
    }

    /// Thompson's automaton for `pattern`, with each stand-in replaced by what it stands for.
    pub(crate) fn build(&self, mut pattern: Vec<Node>) -> Result<Guarded, LimitReached> {
        pattern.retain(|&node| node != Node::Lazy);
        let tree = whole(pattern);
        let nfa = nerode_thompson::build(&tree, self.budget).map_err(|error| match error {
            nerode_thompson::Error::Limit(limit) => limit,
            _ => LimitReached::new(Stage::Lookaround, Resource::Memory),
        })?;
        let mut meter = self.meter(nfa.bytes());
        let mut guarded = Guarded::default();
        for state in nfa.states() {
            let from = guarded.add_state(nfa.is_accepting(state));
            nfa.epsilons_from(state)
                .iter()
                .for_each(|edge| guarded.add_edge(from, Step::Epsilon, edge.to.index()));
            meter.hold(guarded.bytes())?;
        }
        guarded.start = nfa.start().index();
        for edge in nfa.edges() {
            let Label::Char(letter) = edge.label else { continue };
            let (from, to, before) = (edge.from.index(), edge.to.index(), guarded.state_count());
            match self.pieces[stood_for(letter)] {
                Piece::Step(step) => guarded.add_edge(from, step, to),
                Piece::Automaton(index) => guarded.splice(from, &self.automata[index], to, to),
            }
            meter.spend(cost::LOOKUP * (1 + guarded.state_count() - before))?;
            meter.hold(guarded.bytes())?;
        }
        Ok(guarded)
    }

    pub(crate) fn resolve(
        &mut self,
        guarded: &Guarded,
        spell: impl Fn(&Labels, LabelId) -> CharSet,
    ) -> Result<Nfa, LimitReached> {
        let mut meter = self.meter(guarded.bytes());
        resolve(guarded, &self.assertions, &mut self.labels, spell, &mut meter)
    }

    fn keep(&mut self, automaton: Guarded) -> Result<Node, LimitReached> {
        self.budget = self.budget.holding(automaton.bytes());
        self.automata.push(automaton);
        self.letter_for(Piece::Automaton(self.automata.len() - 1))
    }

    fn letter_for(&mut self, piece: Piece) -> Result<Node, LimitReached> {
        self.budget.check(Stage::Lookaround, self.labels.bytes() + 64 * self.pieces.len())?;
        stand_in(self.pieces.insert_full(piece).0).map(Node::Char)
    }

    fn meter(&self, held: usize) -> Meter {
        self.budget.holding(held).meter(Stage::Lookaround)
    }
}

fn whole(pattern: Vec<Node>) -> Tree {
    Tree::from_postfix(pattern, SetTable::default()).expect("only whole expressions are cut out")
}
