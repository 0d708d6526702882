//! The nodes and arrows of a DOT file, each with the attributes that Graphviz would give it.

use std::collections::HashMap;

use graphviz_rust::dot_structures::{
    Attribute, EdgeTy, Graph as Parsed, GraphAttributes, Id, Stmt, Vertex,
};
use indexmap::{IndexMap, IndexSet};
use nerode_budget::Meter;

use super::words::{Line, NOBODY, Prepared, Word};
use crate::{Error, Position};

/// The attributes that can matter to an automaton.
const KEYS: [&str; 10] = [
    "label",
    "xlabel",
    "reads",
    "shape",
    "style",
    "peripheries",
    "width",
    "dir",
    "is_start",
    "is_final",
];

/// A value for each of [`KEYS`].
#[derive(Clone, Copy, Default)]
pub(super) struct Attributes<'w, 'a>([Option<&'w Word<'a>>; KEYS.len()]);

pub(super) struct Arrow<'w, 'a> {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) attributes: Attributes<'w, 'a>,
    pub(super) place: &'a str,
}

pub(super) struct Graph<'w, 'a> {
    /// By name, in the order of their first mention.
    pub(super) nodes: IndexMap<&'w str, Attributes<'w, 'a>>,
    pub(super) arrows: Vec<Arrow<'w, 'a>>,
    /// In a `strict` graph, the one arrow of each pair of nodes.
    pairs: Option<HashMap<(usize, usize), usize>>,
    words: &'w [Word<'a>],
    /// The last word that named a node.
    place: &'a str,
}

/// What `node [...]` and `edge [...]` have set. It holds for what is first mentioned after it, up to
/// the end of the subgraph.
#[derive(Clone, Copy, Default)]
struct Defaults<'w, 'a> {
    node: Attributes<'w, 'a>,
    edge: Attributes<'w, 'a>,
}

impl<'w, 'a> Attributes<'w, 'a> {
    pub(super) fn word(&self, key: &str) -> Option<&'w Word<'a>> {
        self.0[KEYS.iter().position(|&it| it == key)?]
    }

    /// Whether `key` has one of `values`, alone or in a list.
    pub(super) fn is(&self, key: &str, values: &[&str]) -> bool {
        let mut given = self.word(key).into_iter().flat_map(|word| word.text.split(','));
        given.any(|it| values.iter().any(|value| value.eq_ignore_ascii_case(it.trim())))
    }

    pub(super) fn number(&self, key: &str) -> Option<f64> {
        self.word(key)?.text.parse().ok()
    }
}

impl<'w, 'a> Graph<'w, 'a> {
    pub(super) fn of(
        prepared: &'w Prepared<'a>,
        text: &'a str,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        let (words, nodes) = (&prepared.words[..], IndexMap::new());
        let mut graph = Self { nodes, arrows: Vec::new(), pairs: None, words, place: text };
        let mut defaults = Defaults::default();
        for (batch, lines) in prepared.batches() {
            meter.spend(256 * lines.len())?;
            let parsed =
                graphviz_rust::parse(&batch).map_err(|it| syntax_error(&it, lines, text))?;
            let Parsed::DiGraph { strict, stmts, .. } = parsed else {
                let message =
                    "this is a `graph`, whose edges have no direction; an automaton is a `digraph`";
                return Err(Error::invalid(message, Position::of(lines[0].place, text)));
            };
            graph.pairs = graph.pairs.take().or(strict.then(HashMap::new));
            graph.statements(&stmts, &mut defaults, meter)?;
        }
        Ok(graph)
    }

    /// Gives the nodes that they mention. The depth of subgraphs is bounded, so this may recurse.
    fn statements(
        &mut self,
        statements: &[Stmt],
        defaults: &mut Defaults<'w, 'a>,
        meter: &mut Meter,
    ) -> Result<IndexSet<usize>, Error> {
        let mut mentioned = IndexSet::new();
        for statement in statements {
            match statement {
                Stmt::GAttribute(GraphAttributes::Node(given)) => {
                    defaults.node = self.with(defaults.node, given)
                }
                Stmt::GAttribute(GraphAttributes::Edge(given)) => {
                    defaults.edge = self.with(defaults.edge, given)
                }
                Stmt::GAttribute(GraphAttributes::Graph(_)) | Stmt::Attribute(_) => {}
                Stmt::Subgraph(inner) => {
                    mentioned.extend(self.statements(&inner.stmts, &mut defaults.clone(), meter)?)
                }
                Stmt::Node(node) => {
                    for index in self.named(&node.id.0, defaults) {
                        self.nodes[index] = self.with(self.nodes[index], &node.attributes);
                        meter.spend(16 * node.attributes.len())?;
                        mentioned.insert(index);
                    }
                }
                Stmt::Edge(edge) => {
                    let chain = match &edge.ty {
                        EdgeTy::Pair(from, to) => vec![from, to],
                        EdgeTy::Chain(chain) => chain.iter().collect(),
                    };
                    let mut tails = IndexSet::new();
                    for vertex in chain {
                        let heads = match vertex {
                            Vertex::N(node) => self.named(&node.0, defaults),
                            Vertex::S(inner) => {
                                self.statements(&inner.stmts, &mut defaults.clone(), meter)?
                            }
                        };
                        for pair in
                            tails.iter().flat_map(|&from| heads.iter().map(move |&to| (from, to)))
                        {
                            self.arrow(pair, defaults.edge, &edge.attributes);
                            meter.spend(64 + 16 * edge.attributes.len())?;
                            meter.hold(2 * size_of_val(&self.arrows[..]))?;
                        }
                        mentioned.extend(&heads);
                        tails = heads;
                    }
                }
            }
        }
        Ok(mentioned)
    }

    fn arrow(
        &mut self,
        (from, to): (usize, usize),
        defaults: Attributes<'w, 'a>,
        given: &[Attribute],
    ) {
        let new = self.arrows.len();
        let index =
            self.pairs.as_mut().map_or(new, |pairs| *pairs.entry((from, to)).or_insert(new));
        if index == new {
            self.arrows.push(Arrow { from, to, attributes: defaults, place: self.place });
        }
        self.arrows[index].attributes = self.with(self.arrows[index].attributes, given);
    }

    /// The node that `id` names, with those that commas join to it.
    fn named(&mut self, id: &Id, defaults: &Defaults<'w, 'a>) -> IndexSet<usize> {
        let mut nodes = IndexSet::new();
        for word in self.words_from(id) {
            let entry = self.nodes.entry(&word.text);
            nodes.insert(entry.index());
            entry.or_insert(defaults.node);
            self.place = word.place;
            if !word.has_next {
                break;
            }
        }
        nodes
    }

    fn with(&self, mut attributes: Attributes<'w, 'a>, given: &[Attribute]) -> Attributes<'w, 'a> {
        for Attribute(key, value) in given {
            let key = self
                .words_from(key)
                .first()
                .and_then(|key| KEYS.iter().position(|&it| it == key.text));
            key.into_iter().for_each(|key| attributes.0[key] = self.words_from(value).first());
        }
        attributes
    }

    /// The word that `id` stands for, and all after it. There are none for [`NOBODY`].
    fn words_from(&self, id: &Id) -> &'w [Word<'a>] {
        match id {
            Id::Plain(name) if name != NOBODY => name[1..]
                .parse()
                .ok()
                .and_then(|first: usize| self.words.get(first..))
                .unwrap_or(&[]),
            _ => &[],
        }
    }
}

/// The parser's message starts with ` --> line:column`.
fn syntax_error(message: &str, lines: &[Line], text: &str) -> Error {
    let number = message.split_once("--> ").and_then(|it| it.1.split(':').next()?.parse().ok());
    let line = number.and_then(|it: usize| lines.get(it.checked_sub(1)?)).or(lines.last());
    let place = line.map_or(text, |line| line.place);
    Error::invalid(
        &format!("not well-formed DOT, at or just after `{place}`"),
        Position::of(place, text),
    )
}
