//! The nodes and arrows that a picture's commands draw.

use std::collections::HashMap;

use nerode_budget::{Meter, cost};

use super::pieces::{self, Kind, Piece};
use super::styles::{Look, Styles};
use crate::{Error, Position};

const BEGIN: &str = r"\begin{tikzpicture}";

pub(super) struct Node<'a> {
    pub(super) id: &'a str,
    pub(super) text: &'a str,
    pub(super) look: Look<'a>,
}

pub(super) struct Arrow<'a> {
    /// `None` for a point that is no node.
    pub(super) ends: [Option<usize>; 2],
    pub(super) labels: Vec<&'a str>,
    pub(super) reads: Option<&'a str>,
    pub(super) look: Look<'a>,
    pub(super) place: &'a str,
}

pub(super) struct Picture<'a> {
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) arrows: Vec<Arrow<'a>>,
    ids: HashMap<&'a str, usize>,
    styles: Styles<'a>,
    /// What the options of the picture and of each open scope come to.
    scopes: Vec<Look<'a>>,
    text: &'a str,
    rest: &'a str,
    meter: Meter,
}

impl<'a> Picture<'a> {
    pub(super) fn of(text: &'a str, meter: Meter) -> Result<Self, Error> {
        let is_commented = |at: usize| {
            text[..at].rsplit('\n').next().is_some_and(|it| it.trim_start().starts_with('%'))
        };
        let mut starts = text.match_indices(BEGIN).take(100).filter(|it| !is_commented(it.0));
        let rest = starts.next().map_or(text, |(at, _)| &text[at..]);
        let (nodes, arrows, ids) = Default::default();
        let mut picture = Self {
            nodes,
            arrows,
            ids,
            styles: Styles::of(text),
            scopes: Vec::new(),
            text,
            rest,
            meter,
        };
        if let Some((_, second)) = starts.next() {
            return Err(picture.error(second, "this is a second picture, and only one can be read"));
        }
        while let Some(piece) = picture.next()? {
            match piece {
                (Kind::Command, r"\begin") => picture.begin()?,
                (Kind::Command, r"\end") if picture.take(Kind::Group)? == Some("tikzpicture") => {
                    break;
                }
                (Kind::Command, r"\end") => _ = picture.scopes.pop(),
                (Kind::Command, r"\node" | r"\coordinate" | r"\path" | r"\draw") => {
                    picture.path(piece.1)?
                }
                (Kind::Command, r"\tikzset") => {
                    let options = picture.take(Kind::Group)?.unwrap_or_default();
                    let look =
                        picture.styles.apply(picture.scopes.pop().unwrap_or_default(), options);
                    picture.scopes.push(look);
                }
                // Styles have been read, and the macro is our own, for letters that LaTeX lacks.
                (Kind::Command, r"\tikzstyle") => {
                    while picture.next()?.is_some_and(|it| it.0 != Kind::Options) {}
                }
                (Kind::Command, r"\def") if picture.rest.starts_with(r"\unicodeletter") => {
                    while picture.next()?.is_some_and(|it| it.0 != Kind::Group) {}
                }
                (Kind::Reads, label) => {
                    picture.arrows.iter_mut().rev().take(1).for_each(|it| it.reads = Some(label))
                }
                (Kind::Word, ";")
                | (Kind::Command, r"\small" | r"\footnotesize" | r"\centering") => {}
                (_, other) => return Err(picture.unknown(other)),
            }
        }
        Ok(picture)
    }

    fn begin(&mut self) -> Result<(), Error> {
        match self.take(Kind::Group)?.unwrap_or(self.rest) {
            "tikzpicture" | "scope" => {
                let look = self.options(self.scopes.last().copied().unwrap_or_default())?;
                self.scopes.push(look);
                Ok(())
            }
            other => Err(self.unknown(other)),
        }
    }

    /// The rest of a `command`, up to its `;`.
    fn path(&mut self, command: &'a str) -> Result<(), Error> {
        let first_arrow = self.arrows.len();
        let mut look = self.scopes.last().copied().unwrap_or_default();
        let mut current = None;
        if matches!(command, r"\node" | r"\coordinate") {
            // We write a curve's label as a node of its own, right after it.
            let is_curve = |it: &Arrow| it.place == ".." && it.labels.is_empty();
            let curve = self.arrows.len().checked_sub(1).filter(|&it| is_curve(&self.arrows[it]));
            current = self.node(command == r"\node", curve)?;
        }
        // Whether the last arrow waits for its end.
        let mut is_open = false;
        loop {
            let last = self.arrows.len().checked_sub(1).filter(|&it| it >= first_arrow);
            let last_line = last.filter(|&it| self.arrows[it].place != "edge");
            match self.next()?.ok_or_else(|| self.error(command, "this command has no `;`"))? {
                (Kind::Word, ";") => return Ok(()),
                (Kind::Options, list) => look = self.styles.apply(look, list),
                (Kind::Word, "node") => {
                    current = self
                        .node(true, if is_open { last } else { last_line })?
                        .filter(|_| !is_open)
                        .or(current)
                }
                (Kind::Word, "+" | "++") => {}
                (Kind::Word, "controls" | "and") => {
                    while self.next()?.is_some_and(|it| it.0 != Kind::Point) {}
                }
                (Kind::Word, "..") if is_open => {}
                (Kind::Word, place @ ("edge" | "to" | "--" | "-|" | "|-" | "..")) => {
                    is_open = true;
                    let look = self.options(look)?;
                    let is_drawn = |node: usize| {
                        self.nodes[node].look.is_state || !self.nodes[node].text.is_empty()
                    };
                    // A line may bend at points on its way.
                    if place == "edge" || current.is_some_and(is_drawn) || last_line.is_none() {
                        let labels = Vec::from_iter(look.label);
                        self.arrows.push(Arrow {
                            ends: [current; 2],
                            labels,
                            reads: None,
                            look,
                            place,
                        });
                    }
                }
                (Kind::Point, name) => {
                    let node = if name.trim().is_empty() { current } else { self.find(name)? };
                    let arrow = last
                        .filter(|_| std::mem::take(&mut is_open))
                        .map(|it| &mut self.arrows[it]);
                    // After an `edge` the path goes on from where it was.
                    current = if arrow.as_ref().is_some_and(|it| it.place == "edge") {
                        current
                    } else {
                        node
                    };
                    arrow.into_iter().for_each(|it| it.ends[1] = node);
                }
                (_, other) => return Err(self.unknown(other)),
            }
        }
    }

    /// Reads a node or a coordinate. A node that is no state is a label of the `arrow`, if there is one.
    fn node(&mut self, has_text: bool, arrow: Option<usize>) -> Result<Option<usize>, Error> {
        let every = self.styles.apply(Look::default(), "every node");
        let (mut id, mut look) =
            (None, Look { tips: None, ..self.scopes.last().copied().unwrap_or_default() });
        let text = loop {
            let before = self.rest;
            match self.next()?.ok_or_else(|| self.error(before, "this node has no text"))? {
                (Kind::Options, list) => look = self.styles.apply(look, list),
                (Kind::Point, name) => id = Some(name.trim()),
                (Kind::Word, "at") => _ = self.take(Kind::Point)?,
                (Kind::Group, text) => break text,
                (Kind::Word, ";") if !has_text => {
                    self.rest = before;
                    break "";
                }
                (_, other) => return Err(self.unknown(other)),
            }
        };
        if look.has_output {
            return Err(self.error(text, "a state with output is not one of a finite automaton"));
        }
        if let Some(arrow) = arrow.filter(|_| !look.is_state && has_text) {
            self.arrows[arrow].labels.push(text);
            return Ok(None);
        }
        look.is_state |= every.is_state && id.is_some() && !pieces::printed(text).0.is_empty();
        if look.is_state {
            look = self.styles.apply(look, "every state");
        }
        if let Some(id) = id.filter(|&id| self.ids.insert(id, self.nodes.len()).is_some()) {
            return Err(self.error(id, &format!("two nodes are called `{id}`")));
        }
        self.nodes.push(Node { id: id.unwrap_or_default(), text, look });
        Ok(Some(self.nodes.len() - 1))
    }

    /// The node that a point is on, as in `(q)` or `([yshift=1mm] q.north)`.
    fn find(&self, point: &'a str) -> Result<Option<usize>, Error> {
        let name = point.rsplit(']').next().unwrap_or(point).trim();
        let node = self.ids.get(name).or_else(|| self.ids.get(name.rsplit_once('.')?.0));
        match node {
            None if !name.contains([',', ':', '$', '|']) => {
                Err(self.error(name, &format!("no node is called `{name}`")))
            }
            _ => Ok(node.copied()),
        }
    }

    fn options(&mut self, mut look: Look<'a>) -> Result<Look<'a>, Error> {
        while let Some(list) = self.take(Kind::Options)? {
            look = self.styles.apply(look, list);
        }
        Ok(look)
    }

    /// The text of the next piece, if it is of this `kind`.
    fn take(&mut self, kind: Kind) -> Result<Option<&'a str>, Error> {
        let before = self.rest;
        let piece = self.next()?.filter(|it| it.0 == kind);
        self.rest = if piece.is_some() { self.rest } else { before };
        Ok(piece.map(|it| it.1))
    }

    fn next(&mut self) -> Result<Option<Piece<'a>>, Error> {
        self.meter.spend(cost::ALLOCATION)?;
        pieces::next(&mut self.rest)
            .map_err(|place| self.error(place, "this bracket is never closed"))
    }

    fn unknown(&self, place: &str) -> Error {
        self.error(place, &format!("`{place}` is not known here, and may change the automaton"))
    }

    fn error(&self, place: &str, message: &str) -> Error {
        Error::invalid(message, Position::of(place, self.text))
    }
}
