//! The nodes and arrows of a DOT file, each with the attributes that Graphviz would give it.
//!
//! The parser descends through DOT's grammar, with a method for each rule. The crates for DOT keep no
//! places for errors, and read fewer names than Graphviz does: no `ε` without quotes, and no `01`.

use std::collections::HashMap;

use indexmap::{IndexMap, IndexSet};
use nerode_budget::Meter;

use super::words::{Token, Word};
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

/// The parser recurses into a subgraph, so their depth needs a bound.
const DEEPEST: usize = 64;

const WORK_PER_ARROW: usize = 64;

/// A value for each of [`KEYS`].
#[derive(Clone, Copy, Default)]
pub(super) struct Attributes<'w, 'a>([Option<&'w Word<'a>>; KEYS.len()]);

pub(super) struct Arrow<'w, 'a> {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) attributes: Attributes<'w, 'a>,
    pub(super) place: &'a str,
}

#[derive(Default)]
pub(super) struct Graph<'w, 'a> {
    /// By name, in the order of their first mention.
    pub(super) nodes: IndexMap<&'w str, Attributes<'w, 'a>>,
    pub(super) arrows: Vec<Arrow<'w, 'a>>,
    /// In a `strict` graph, the one arrow of each pair of nodes.
    pairs: Option<HashMap<(usize, usize), usize>>,
}

struct Parser<'w, 'a> {
    text: &'a str,
    tokens: &'w [Token<'a>],
    next: usize,
    graph: Graph<'w, 'a>,
    /// The last word that named a node.
    place: &'a str,
    meter: Meter,
}

/// Nodes by their numbers, in the order of their mention.
type Nodes = IndexSet<usize>;

/// What `node [...]` and `edge [...]` have set. It holds for what is first mentioned after it, up to
/// the end of the subgraph.
#[derive(Clone, Copy, Default)]
struct Defaults<'w, 'a> {
    node: Attributes<'w, 'a>,
    edge: Attributes<'w, 'a>,
    depth: usize,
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

    fn set(&mut self, given: Self) {
        self.0 = std::array::from_fn(|key| given.0[key].or(self.0[key]));
    }
}

impl<'w, 'a> Graph<'w, 'a> {
    /// `[strict] digraph [name] body`
    pub(super) fn of(tokens: &'w [Token<'a>], text: &'a str, meter: Meter) -> Result<Self, Error> {
        let mut parser =
            Parser { text, tokens, next: 0, graph: Self::default(), place: text, meter };
        parser.graph.pairs = parser.takes("strict").then(HashMap::new);
        if parser.takes("graph") {
            let message =
                "this is a `graph`, whose edges have no direction; an automaton is a `digraph`";
            return Err(parser.fault(message));
        }
        parser.expect("digraph")?;
        parser.name();
        parser.body(Defaults::default())?;
        if parser.next < tokens.len() {
            return Err(parser.expected("the end of the file"));
        }
        Ok(parser.graph)
    }

    fn arrow(&mut self, arrow: Arrow<'w, 'a>, given: Attributes<'w, 'a>) {
        let (new, pair) = (self.arrows.len(), (arrow.from, arrow.to));
        let index = self.pairs.as_mut().map_or(new, |pairs| *pairs.entry(pair).or_insert(new));
        self.arrows.extend((index == new).then_some(arrow));
        self.arrows[index].attributes.set(given);
    }
}

impl<'w, 'a> Parser<'w, 'a> {
    /// `{ statement; … }`. It gives the nodes that are mentioned within.
    fn body(&mut self, mut defaults: Defaults<'w, 'a>) -> Result<Nodes, Error> {
        self.expect("{")?;
        if defaults.depth > DEEPEST {
            return Err(self.fault(&format!("subgraphs nest more than {DEEPEST} deep")));
        }
        defaults.depth += 1;
        let mut mentioned = Nodes::new();
        while !self.takes("}") {
            if self.takes("node") {
                defaults.node.set(self.attributes()?);
            } else if self.takes("edge") {
                defaults.edge.set(self.attributes()?);
            } else if self.takes("graph") {
                self.attributes()?;
            } else if let [Token::Word(_), Token::Sign("=", _), ..] = self.tokens[self.next..] {
                self.attribute()?;
            } else if !self.takes(";") {
                mentioned.extend(self.chain(defaults)?);
            }
        }
        Ok(mentioned)
    }

    /// `nodes [attributes]`, or `end -> end -> … [attributes]`.
    fn chain(&mut self, defaults: Defaults<'w, 'a>) -> Result<Nodes, Error> {
        let is_named = matches!(self.tokens.get(self.next), Some(Token::Word(_)));
        let mut ends = vec![(self.end(defaults)?, self.place)];
        while self.takes("->") || self.takes("--") {
            ends.push((self.end(defaults)?, self.place));
        }
        let given =
            if is_named || ends.len() > 1 { self.attributes()? } else { Attributes::default() };
        if let [(nodes, _)] = &ends[..] {
            nodes.iter().for_each(|&node| self.graph.nodes[node].set(given));
        }
        for ((tails, _), (heads, place)) in ends.iter().zip(&ends[1..]) {
            for (&from, &to) in tails.iter().flat_map(|from| heads.iter().map(move |to| (from, to)))
            {
                self.graph.arrow(Arrow { from, to, attributes: defaults.edge, place }, given);
                self.meter.spend(WORK_PER_ARROW)?;
                self.meter.hold(2 * size_of_val(&self.graph.arrows[..]))?;
            }
        }
        Ok(ends.into_iter().flat_map(|end| end.0).collect())
    }

    /// `[subgraph [name]] body`, or `name[:port], name, …`.
    fn end(&mut self, defaults: Defaults<'w, 'a>) -> Result<Nodes, Error> {
        if self.takes("subgraph") {
            self.name();
            return self.body(defaults);
        }
        if let Some(Token::Sign("{", _)) = self.tokens.get(self.next) {
            return self.body(defaults);
        }
        let mut nodes = Nodes::new();
        while nodes.is_empty() || self.takes(",") {
            let word = self.word()?;
            let entry = self.graph.nodes.entry(&word.text);
            nodes.insert(entry.index());
            entry.or_insert(defaults.node);
            self.place = word.place;
            while self.takes(":") {
                self.word()?;
            }
        }
        Ok(nodes)
    }

    /// Any number of `[key=value, …]`.
    fn attributes(&mut self) -> Result<Attributes<'w, 'a>, Error> {
        let mut given = Attributes::default();
        while self.takes("[") {
            while !self.takes("]") {
                given.set(self.attribute()?);
                let _ = self.takes(",") || self.takes(";");
            }
        }
        Ok(given)
    }

    /// `key=value`
    fn attribute(&mut self) -> Result<Attributes<'w, 'a>, Error> {
        let key = self.word()?;
        self.expect("=")?;
        let value = self.word()?;
        Ok(Attributes(KEYS.map(|it| (it == key.text).then_some(value))))
    }

    fn word(&mut self) -> Result<&'w Word<'a>, Error> {
        self.name().ok_or_else(|| self.expected("a name or a value"))
    }

    /// A word that may be left out.
    fn name(&mut self) -> Option<&'w Word<'a>> {
        let Token::Word(word) = self.tokens.get(self.next)? else { return None };
        self.next += 1;
        Some(word)
    }

    fn takes(&mut self, sign: &str) -> bool {
        let is_next = matches!(self.tokens.get(self.next), Some(Token::Sign(it, _)) if *it == sign);
        self.next += usize::from(is_next);
        is_next
    }

    fn expect(&mut self, sign: &str) -> Result<(), Error> {
        if self.takes(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    fn expected(&self, what: &str) -> Error {
        let Some(place) = self.tokens.get(self.next).map(Token::place) else {
            return self
                .fault("not well-formed DOT: the file ends here, with a `{` or `[` still open");
        };
        let message = format!("not well-formed DOT: expected {what}, and found `{place}`");
        Error::invalid(&message, Position::of(place, self.text))
    }

    /// An error at the last token that was taken.
    fn fault(&self, message: &str) -> Error {
        let place = self.tokens[..self.next].last().map_or(self.text, Token::place);
        Error::invalid(message, Position::of(place, self.text))
    }
}
