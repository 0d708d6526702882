//! DOT's text, cut into words and signs.

use html5gum::{State, Tokenizer};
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

/// A token in a list that may have just doubled, and its share of the graph's tables.
const BYTES_PER_TOKEN: usize = 256;
const WORK_PER_TOKEN: usize = 64;

pub(super) enum Token<'a> {
    Word(Word<'a>),
    /// Punctuation or a keyword, in small letters, and how it was written.
    Sign(&'a str, &'a str),
}

/// A name or a value, without its quotes.
pub(super) struct Word<'a> {
    pub(super) text: String,
    is_html: bool,
    pub(super) place: &'a str,
}

pub(super) fn tokenize<'a>(text: &'a str, meter: &mut Meter) -> Result<Vec<Token<'a>>, Error> {
    let (mut tokens, mut lexer) = (Vec::new(), Raw::lexer(text));
    while let Some(raw) = lexer.next() {
        let place = lexer.slice();
        let fault = |message: &str| Error::invalid(message, Position::of(place, text));
        let keyword = KEYWORDS.into_iter().find(|it| it.eq_ignore_ascii_case(place));
        match (raw, keyword) {
            (Ok(Raw::Comment), _) => {}
            (Ok(Raw::Sign), _) | (_, Some(_)) => {
                tokens.push(Token::Sign(keyword.unwrap_or(place), place))
            }
            (Ok(raw), None) => push_word(raw, place, &mut tokens),
            _ if place.starts_with(['"', '<']) || place.starts_with("/*") => {
                return Err(fault("this quote, `<` or comment is never closed"));
            }
            _ => return Err(fault("a name or label with this character needs quotes")),
        }
        meter.spend(WORK_PER_TOKEN + place.len())?;
        meter.hold(2 * text.len() + BYTES_PER_TOKEN * tokens.len())?;
    }
    Ok(tokens)
}

fn push_word<'a>(raw: Raw, place: &'a str, tokens: &mut Vec<Token<'a>>) {
    let text = match raw {
        Raw::Quoted => place[1..place.len() - 1].replace("\\\n", ""),
        Raw::Html => place[1..place.len() - 1].into(),
        _ => place.into(),
    };
    // `"a" + "b"` is one word.
    if let [.., Token::Word(first), Token::Sign("+", _)] = &mut tokens[..] {
        first.text += &text;
        tokens.pop();
    } else {
        tokens.push(Token::Word(Word { text, is_html: raw == Raw::Html, place }));
    }
}

impl<'a> Token<'a> {
    pub(super) fn place(&self) -> &'a str {
        match self {
            Self::Word(Word { place, .. }) | Self::Sign(_, place) => place,
        }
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
        without_entities(shown.trim())
    }
}

/// `&epsilon;` as `ε`.
fn without_entities(text: &str) -> String {
    if !text.contains('&') {
        return text.into();
    }
    let mut tokenizer = Tokenizer::new(text);
    // The state for text that has entities and no tags.
    tokenizer.set_state(State::RcData);
    let piece = |token| match token {
        Ok(html5gum::Token::String(piece)) => Some(String::from_utf8_lossy(&piece).into_owned()),
        _ => None,
    };
    tokenizer.filter_map(piece).collect()
}
