//! The XML of a JFLAP file to an automaton or expression.

use std::collections::HashMap;

use nerode_automata::{NfaBuilder, NfaState};
use nerode_budget::{Budget, Meter, Stage, cost};
use roxmltree::Node;

use super::{Content, Document, Labels, label};
use crate::{Error, Position, Remark, Setting};

/// Finding a position costs by the length of the file, and nobody reads more warnings than this.
const MOST_WARNINGS: usize = 20;

/// The XML parser recurses into elements. JFLAP's own files go six deep.
const DEEPEST: usize = 100;

/// Reads a file of type `fa` or `re`, of any version from 4 on.
pub fn read(text: &str, labels: Labels, budget: Budget) -> Result<Document, Error> {
    let meter = budget.meter(Stage::Parse);
    meter.hold(32 * text.len())?;
    if is_too_deep(text) {
        let message = format!("not a JFLAP file: its elements nest more than {DEEPEST} deep");
        return Err(Error::unplaced(message));
    }
    // XML allows nothing before its declaration, but pasting often leaves a blank line there.
    let body = text.trim_start();
    let skipped_lines = text[..text.len() - body.len()].matches('\n').count();
    // An entity can stand for more text and deeper elements than the checks above have seen.
    if body.contains("<!DOCTYPE")
        && let Some(at) = body.find("<!ENTITY")
    {
        let message = "this DOCTYPE defines an entity, which no JFLAP file does";
        return Err(Error::invalid(message, Position::of(&body[at..], text)));
    }
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let xml = roxmltree::Document::parse_with_options(body, options).map_err(|error| {
        let (message, place) = (error.to_string(), error.pos());
        let cause = message.replace(&format!(" at {place}"), "");
        Error::invalid(
            &format!("not well-formed XML: {cause}"),
            Some(position(place, skipped_lines)),
        )
    })?;
    let mut reader = Reader { skipped_lines, labels, meter, warnings: Vec::new(), unsaid: 0 };
    let content = reader.content(xml.root_element())?;
    if reader.unsaid > 0 {
        reader
            .warnings
            .push(Remark::new(&format!("{} more warnings are left out", reader.unsaid), None));
    }
    Ok(Document { content, warnings: reader.warnings })
}

struct Reader {
    skipped_lines: usize,
    labels: Labels,
    meter: Meter,
    warnings: Vec<Remark>,
    unsaid: usize,
}

/// Each state by its id, with its name.
type States<'a> = HashMap<&'a str, (NfaState, String)>;

impl Reader {
    fn content(&mut self, root: Node) -> Result<Content, Error> {
        let Some(kind) = child(root, "type").filter(|_| root.has_tag_name("structure")) else {
            return Err(self.error(root, "not a JFLAP file: it has no <structure> with a <type>"));
        };
        let name = text_of(kind);
        let what = match name.trim() {
            "fa" => return self.automaton(child(root, "automaton").unwrap_or(root)),
            "re" => return self.expression(root),
            "pda" => "a pushdown automaton",
            "turing" | "turingbb" => "a Turing machine",
            "mealy" => "a Mealy machine",
            "moore" => "a Moore machine",
            "grammar" => "a grammar",
            _ => "something else",
        };
        let message = format!(
            "this file holds {what} (type `{}`), not a finite automaton or a regular expression",
            name.trim()
        );
        Err(self.error(kind, &message))
    }

    fn expression(&mut self, root: Node) -> Result<Content, Error> {
        let node = child(root, "expression")
            .ok_or_else(|| self.error(root, "this file has no <expression>"))?;
        let (text, syntax, doubt) = label::expression(&text_of(node));
        if let Some(doubt) = doubt {
            self.warn(node, &doubt, None);
        }
        Ok(Content::Expression(text, syntax))
    }

    fn automaton(&mut self, parent: Node) -> Result<Content, Error> {
        let (mut builder, mut states, mut start) = (NfaBuilder::default(), States::new(), None);
        for node in children(parent, &["state", "block"]) {
            let Some(id) = node.attribute("id").map(str::trim) else {
                return Err(self.error(node, "this state has no id"));
            };
            let name = node.attribute("name").filter(|it| !it.is_empty());
            let name = name.map_or_else(|| format!("q{id}"), String::from);
            let state = builder.named_state(&name);
            if child(node, "final").is_some() {
                builder.accept(state);
            }
            if child(node, "initial").is_some() && start.replace(state).is_some() {
                let why =
                    format!("{name} is not the first initial state; only the last one counts");
                self.warn(node, &why, None);
            }
            if states.insert(id, (state, name)).is_some() {
                return Err(self.error(node, &format!("two states have the id {id}")));
            }
        }
        for node in children(parent, &["transition"]) {
            self.transition(node, &states, &mut builder)?;
        }
        let start =
            start.ok_or_else(|| self.error(parent, "the automaton has no initial state"))?;
        Ok(Content::Automaton { nfa: Box::new(builder.build(start)), drawn_states: states.len() })
    }

    fn transition(
        &mut self,
        node: Node,
        states: &States,
        builder: &mut NfaBuilder,
    ) -> Result<(), Error> {
        let end = |tag| {
            let end = child(node, tag)
                .ok_or_else(|| self.error(node, &format!("this edge has no <{tag}>")))?;
            let id = text_of(end);
            states.get(id.trim()).ok_or_else(|| {
                self.error(end, &format!("an edge names the unknown state {}", id.trim()))
            })
        };
        let ((from, from_name), (to, to_name)) = (end("from")?, end("to")?);
        let text = child(node, "read").map(text_of).unwrap_or_default();
        self.meter.spend(cost::ALLOCATION + cost::LOOKUP * text.len())?;
        self.meter.hold(builder.bytes() + 192 * text.len())?;
        let (words, doubt) = label::meaning(&text, self.labels);
        if let Some((doubt, may_need)) = doubt {
            let why = format!("the label \"{text}\" of the edge {from_name} → {to_name} {doubt}");
            self.warn(node, &why, may_need);
        }
        for word in words {
            let Some((last, others)) = word.split_last() else {
                builder.epsilon(*from, *to);
                continue;
            };
            let mut here = *from;
            for set in others {
                let next = builder.state();
                builder.class_edge(std::mem::replace(&mut here, next), set, next);
            }
            builder.class_edge(here, last, *to);
        }
        Ok(())
    }

    fn warn(&mut self, node: Node, message: &str, may_need: Option<Setting>) {
        if self.warnings.len() < MOST_WARNINGS {
            self.warnings.push(Remark { may_need, ..self.remark(node, message) });
        } else {
            self.unsaid += 1;
        }
    }

    fn error(&self, node: Node, message: &str) -> Error {
        Error::Invalid(self.remark(node, message))
    }

    fn remark(&self, node: Node, message: &str) -> Remark {
        let place = node.document().text_pos_at(node.range().start);
        Remark::new(message, Some(position(place, self.skipped_lines)))
    }
}

fn position(place: roxmltree::TextPos, skipped_lines: usize) -> Position {
    Position { line: place.row as usize + skipped_lines, column: place.col as usize }
}

fn children<'a, 'i>(parent: Node<'a, 'i>, tags: &[&str]) -> impl Iterator<Item = Node<'a, 'i>> {
    parent.children().filter(|node| tags.iter().any(|&tag| node.has_tag_name(tag)))
}

fn child<'a, 'input>(parent: Node<'a, 'input>, tag: &str) -> Option<Node<'a, 'input>> {
    children(parent, &[tag]).next()
}

/// All of an element's text, also if a comment interrupts it.
fn text_of(element: Node) -> String {
    element.children().filter(Node::is_text).filter_map(|node| node.text()).collect()
}

/// Counts tags, skipping what only looks like one: comments, CDATA and quoted values.
fn is_too_deep(mut text: &str) -> bool {
    let mut depth = 0_usize;
    while let Some((_, tag)) = text.split_once('<') {
        let skipped = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        if let Some((inside, end)) =
            skipped.iter().find_map(|&(start, end)| Some((tag.strip_prefix(start)?, end)))
        {
            text = inside.split_once(end).map_or("", |(_, rest)| rest);
            continue;
        }
        let mut quote = None;
        let end = tag.find(|c| {
            if matches!(c, '"' | '\'') && quote.is_none_or(|open| open == c) {
                quote = quote.xor(Some(c));
            }
            c == '>' && quote.is_none()
        });
        let (inside, rest) = tag.split_at(end.unwrap_or(tag.len()));
        depth = if inside.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!inside.ends_with('/') && !inside.starts_with('!'))
        };
        if depth > DEEPEST {
            return true;
        }
        text = rest;
    }
    false
}
