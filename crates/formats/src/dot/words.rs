//! DOT's text, made ready for the parser of the graphviz-rust crate.
//!
//! That parser keeps no places, and reads fewer names than Graphviz: it has no `ε` without quotes, and
//! takes `01` for two names. So it is given `w0`, `w1` and so on in place of the file's words, one
//! token on each line. The number of a word, or the line of an error, then leads back to the file.

use logos::{Lexer, Logos};
use nerode_budget::Meter;

use crate::{Error, Position};

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t\r\n\u{a0}\u{feff}]+")]
enum Raw {
    #[regex(r"//|#", |lexer| comment(lexer, "\n"))]
    #[token("/*", |lexer| comment(lexer, "*/"))]
    Comment,
    #[regex(r"[0-9A-Za-z_\u{a1}-\u{fefe}\u{ff00}-\u{10ffff}]+|-[0-9]+|-?[0-9]*\.[0-9]+|-?[0-9]+\.")]
    Bare,
    #[token("\"", quoted)]
    Quoted,
    #[token("<", html)]
    Html,
    #[regex(r"->|--|[\[\]{}=;,:+]")]
    Sign,
}

const KEYWORDS: [&str; 6] = ["strict", "digraph", "graph", "subgraph", "node", "edge"];

/// On an error the parser tries each subgraph twice, so its time doubles with each level.
const DEEPEST: usize = 5;

/// The parser cannot be interrupted, so it gets the statements in batches of about this many tokens.
const BATCH: usize = 2_000;
const LONGEST_BATCH: usize = 50_000;

/// What stands before a subgraph at the start of an edge, which the parser takes only after an arrow.
pub(super) const NOBODY: &str = "nobody";

/// A name or a value, without its quotes.
pub(super) struct Word<'a> {
    pub(super) text: String,
    pub(super) is_html: bool,
    pub(super) place: &'a str,
    /// Whether a comma joins the next word to it, as in `p, q [shape=doublecircle]`.
    pub(super) has_next: bool,
}

/// A token as the parser gets it, and the text that it was made from.
pub(super) struct Line<'a> {
    pub(super) text: String,
    pub(super) place: &'a str,
}

#[derive(Default)]
pub(super) struct Prepared<'a> {
    pub(super) words: Vec<Word<'a>>,
    lines: Vec<Line<'a>>,
    /// The lines at which a batch starts, but for the first.
    cuts: Vec<usize>,
    /// The first line of each graph or subgraph that is open.
    open: Vec<usize>,
    last_closed: usize,
    in_attributes: bool,
}

impl<'a> Prepared<'a> {
    pub(super) fn of(text: &'a str, meter: &mut Meter) -> Result<Self, Error> {
        let (mut prepared, mut lexer) = (Self::default(), Raw::lexer(text));
        while let Some(raw) = lexer.next() {
            let place = lexer.slice();
            let fault = |message: &str| Error::invalid(message, Position::of(place, text));
            let keyword = KEYWORDS.into_iter().find(|it| it.eq_ignore_ascii_case(place));
            match raw {
                Ok(Raw::Comment) => {}
                Ok(Raw::Sign) => prepared.sign(place, place),
                Ok(raw) => match keyword {
                    Some(keyword) => prepared.sign(keyword, place),
                    None => prepared.word(raw, place),
                },
                Err(()) if place.starts_with(['"', '<']) || place.starts_with("/*") => {
                    return Err(fault("this quote, `<` or comment is never closed"));
                }
                Err(()) => return Err(fault("a name or label with this character needs quotes")),
            }
            if prepared.open.len() > DEEPEST {
                return Err(fault(&format!("subgraphs nest more than {} deep", DEEPEST - 1)));
            }
            if prepared.lines.len() - prepared.cuts.last().unwrap_or(&0) > LONGEST_BATCH {
                return Err(fault(&format!("a statement has more than {LONGEST_BATCH} tokens")));
            }
            meter.spend(64 + place.len())?;
            meter.hold(2 * text.len() + 256 * (prepared.lines.len() + prepared.words.len()))?;
        }
        Ok(prepared)
    }

    /// Each batch as a whole graph, with its lines.
    pub(super) fn batches(&self) -> impl Iterator<Item = (String, &[Line<'a>])> {
        let starts = [0].into_iter().chain(self.cuts.iter().copied());
        let ends = self.cuts.iter().copied().chain([self.lines.len()]);
        starts.zip(ends).map(|(start, end)| {
            let lines = &self.lines[start..end];
            let body = Vec::from_iter(lines.iter().map(|line| line.text.as_str())).join("\n");
            let opening = if start > 0 { "digraph { " } else { "" };
            let closing = if end < self.lines.len() { " }" } else { "" };
            (format!("{opening}{body}{closing}"), lines)
        })
    }

    fn word(&mut self, raw: Raw, place: &'a str) {
        let text = match raw {
            Raw::Quoted => place[1..place.len() - 1].replace("\\\n", ""),
            Raw::Html => place[1..place.len() - 1].into(),
            _ => place.into(),
        };
        let joint = (self.before(1), self.before(2).starts_with('w'));
        let (continues, is_listed) =
            (joint == ("+", true), joint == (",", true) && !self.in_attributes);
        if let Some(previous) = self.words.last_mut().filter(|_| continues || is_listed) {
            self.lines.pop();
            if continues {
                return previous.text.push_str(&text);
            }
            previous.has_next = true;
        } else {
            let follows_a_statement =
                matches!(self.before(1), ";" | "]" | "}") || self.before(1).starts_with('w');
            let is_batch_full = self.lines.len() - self.cuts.last().unwrap_or(&0) > BATCH;
            if is_batch_full && follows_a_statement && self.open.len() == 1 && !self.in_attributes {
                self.cuts.push(self.lines.len());
            }
            self.lines.push(Line { text: format!("w{}", self.words.len()), place });
        }
        self.words.push(Word { text, is_html: raw == Raw::Html, place, has_next: false });
    }

    fn sign(&mut self, sign: &str, place: &'a str) {
        let mut text = sign.to_owned();
        match sign {
            "[" | "]" => self.in_attributes = sign == "[",
            "{" => {
                let is_named = self.before(1).starts_with('w');
                let head = usize::from(is_named) + 1;
                let has_keyword = self.before(head) == "subgraph";
                if !has_keyword && !self.open.is_empty() {
                    text.insert_str(0, "subgraph ");
                }
                self.open.push(self.lines.len() - if has_keyword { head } else { 0 });
            }
            "}" => self.last_closed = self.open.pop().unwrap_or(0),
            "->" if self.before(1) == "}" => {
                let start = self.last_closed;
                if start > 0 && self.lines[start - 1].text != "->" {
                    self.lines[start].text.insert_str(0, &format!("{NOBODY} -> "));
                }
            }
            ";" if matches!(self.before(1), ";" | "{") => return,
            _ => {}
        }
        self.lines.push(Line { text, place });
    }

    /// The token that is `distance` lines back.
    fn before(&self, distance: usize) -> &str {
        self.lines.len().checked_sub(distance).map_or("", |index| &self.lines[index].text)
    }
}

/// Whether `text` starts as a graph does, after any comments.
pub(super) fn starts_a_graph(text: &str) -> bool {
    let tokens = Raw::lexer(text).spanned().filter(|it| it.0 != Ok(Raw::Comment));
    let mut words =
        tokens.map(|(_, span)| text[span].to_lowercase()).skip_while(|it| it == "strict");
    words.next().is_some_and(|it| it == "digraph" || it == "graph")
        && words.take(2).any(|it| it == "{")
}

fn comment(lexer: &mut Lexer<Raw>, end: &str) -> bool {
    let found = lexer.remainder().find(end).map(|at| at + end.len());
    lexer.bump(found.unwrap_or(lexer.remainder().len()));
    found.is_some() || end == "\n"
}

fn quoted(lexer: &mut Lexer<Raw>) -> bool {
    crate::symbols::unescaped('"', lexer.remainder()).inspect(|end| lexer.bump(end + 1)).is_some()
}

fn html(lexer: &mut Lexer<Raw>) -> bool {
    let mut depth = 1;
    let end = lexer.remainder().find(|c| {
        depth += i32::from(c == '<') - i32::from(c == '>');
        depth == 0
    });
    end.inspect(|end| lexer.bump(end + 1)).is_some()
}

impl Word<'_> {
    /// The text as a label shows it, for the node called `own`. A line break becomes a space.
    pub(super) fn shown(&self, own: &str) -> String {
        let (mut shown, mut chars) = (String::new(), self.text.chars());
        while let Some(c) = chars.next() {
            match c {
                '<' if self.is_html => {
                    let tag: String = chars.by_ref().take_while(|&c| c != '>').collect();
                    shown.extend(tag.to_lowercase().starts_with("br").then_some(' '));
                }
                // dot2tex takes LaTeX, where `\lambda` is no line break before `ambda`.
                '\\' if self.is_html || chars.as_str().starts_with("lambda") => shown.push(c),
                '\\' => match chars.next() {
                    Some('n' | 'l' | 'r') => shown.push(' '),
                    Some('N') => shown += own,
                    Some(c @ ('\\' | '"')) => shown.push(c),
                    other => shown.extend(['\\'].into_iter().chain(other)),
                },
                _ => shown.push(c),
            }
        }
        htmlize::unescape(shown.trim()).into_owned()
    }
}
