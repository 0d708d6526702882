//! The `regex` and `extended` syntaxes.

use std::ops::Range;

use logos::{Lexer, Logos};
use nerode_alphabet::CharSet;
use nerode_budget::Meter;
use rustc_hash::FxHashMap;

use crate::escape::{self, Escaped, Place};
use crate::flags::Flags;
use crate::{Anchor, Count, Error, ErrorKind, Feature, Look, Syntax, TokenKind, Tokens, class};

/// An unfinished `{2,` falls back to `Char`, and is letters, as in Python and JavaScript. An
/// unfinished `(?x` falls back to `BadGroup`.
#[derive(Logos, Clone, Copy, PartialEq)]
enum Raw {
    #[regex(r"\((\?([:|]|P?<[a-zA-Z_][a-zA-Z0-9_]*>|'[a-zA-Z_][a-zA-Z0-9_]*'))?")]
    Open,
    #[regex(r"\(\?<?[=!]")]
    OpenLook,
    #[regex(r"\(\?([a-zA-Z]+(-[a-zA-Z]+)?|-[a-zA-Z]+)[:)]")]
    Flags,
    #[regex(r"\(\?#[^)]*\)")]
    Comment,
    #[token("(?")]
    BadGroup,
    #[token("(?P=", |_| Feature::BackReference)]
    #[regex(r"\(\?(R\)|[+-]?[0-9]+\)|&|P>)", |_| Feature::Recursion, priority = 20)]
    #[token("(?>", |_| Feature::AtomicGroup)]
    #[token("(?(", |_| Feature::Conditional)]
    #[regex(r"\(\*[A-Z]+", |_| Feature::Verb)]
    Refused(Feature),
    #[regex(r"\{([0-9]+|[0-9]*,[0-9]*)\}")]
    Count,
    #[regex(r"(?s:.)", priority = 0)]
    Char,
}

/// What came last, which decides the meaning of a `?` or `+`.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    Repetition,
    FlagChange,
    Other,
}

struct Reader<'a> {
    lexer: Lexer<'a, Raw>,
    tokens: &'a mut Tokens,
    meter: &'a mut Meter,
    flags: Flags,
    /// The flags to go back to at each open group's end.
    outer: Vec<Flags>,
    /// Folding is slow, and a long pattern repeats its letters.
    folded: FxHashMap<(char, Flags), TokenKind>,
    last: Last,
}

pub(crate) fn read(text: &str, tokens: &mut Tokens, meter: &mut Meter) -> Result<(), Error> {
    let mut reader = Reader {
        lexer: Raw::lexer(text),
        tokens,
        meter,
        flags: Flags::default(),
        outer: Vec::new(),
        folded: FxHashMap::default(),
        last: Last::Other,
    };
    while let Some(raw) = reader.lexer.next() {
        reader.meter.spend(4)?;
        reader.token(raw.unwrap_or(Raw::Char))?;
    }
    Ok(())
}

impl Reader<'_> {
    fn token(&mut self, raw: Raw) -> Result<(), Error> {
        let (text, span) = (self.lexer.slice(), self.lexer.span());
        match raw {
            Raw::Char => self.character(text.chars().next().unwrap_or_default(), span)?,
            Raw::Open => self.open(TokenKind::Open),
            Raw::OpenLook => {
                let look = Look { behind: text.contains('<'), negated: text.contains('!') };
                self.open(TokenKind::OpenLook(look));
            }
            Raw::Flags => {
                let flags = self.flags.with(&text[2..text.len() - 1]).map_err(|it| it.at(span))?;
                if text.ends_with(':') {
                    self.open(TokenKind::Open);
                } else {
                    self.last = Last::FlagChange;
                }
                self.flags = flags;
            }
            Raw::Count => self.repeat(TokenKind::Repeat(count(text).map_err(|it| it.at(span))?))?,
            Raw::Comment => {}
            Raw::BadGroup => return Err(ErrorKind::BadGroup.at(span)),
            Raw::Refused(feature) => return Err(feature.at(span)),
        }
        Ok(())
    }

    fn character(&mut self, c: char, span: Range<usize>) -> Result<(), Error> {
        let (flags, extended) = (self.flags, self.tokens.syntax() == Syntax::Extended);
        let kind = match c {
            ' ' | '\t'..='\r' if flags.verbose => return Ok(()),
            '#' if flags.verbose => {
                let rest = self.lexer.remainder();
                self.lexer.bump(rest.find('\n').unwrap_or(rest.len()));
                return Ok(());
            }
            // A lazy quantifier picks another match, but from the same language.
            '?' if self.last == Last::Repetition => {
                self.tokens.extend_last(span.end);
                self.last = Last::Other;
                return Ok(());
            }
            '+' if self.last == Last::Repetition => return Err(Feature::Possessive.at(span)),
            '*' => return self.repeat(TokenKind::Star),
            '+' => return self.repeat(TokenKind::Plus),
            '?' => return self.repeat(TokenKind::Optional),
            '|' => TokenKind::Union,
            '&' if extended => TokenKind::And,
            '~' if extended => TokenKind::Not,
            ')' => {
                self.flags = self.outer.pop().unwrap_or(flags);
                TokenKind::Close
            }
            '^' if flags.multi_line => TokenKind::Anchor(Anchor::LineStart),
            '$' if flags.multi_line => TokenKind::Anchor(Anchor::LineEnd),
            '^' => TokenKind::Anchor(Anchor::TextStart),
            '$' => TokenKind::Anchor(Anchor::TextEnd),
            '.' if flags.dot_all => self.tokens.one_of(&CharSet::all(), self.meter)?,
            '.' => self.tokens.one_of(&CharSet::from('\n').complement(), self.meter)?,
            '[' => {
                let (set, end) = class::read(self.lexer.source(), span.start, flags, self.meter)?;
                self.lexer.bump(end - span.end);
                self.tokens.one_of(&set, self.meter)?
            }
            '\\' => self.escape(span)?,
            _ => self.letter(c)?,
        };
        self.push(kind);
        Ok(())
    }

    fn escape(&mut self, span: Range<usize>) -> Result<TokenKind, Error> {
        let (escaped, end) =
            escape::read(self.lexer.source(), span.start, Place::Outside, self.flags)?;
        self.lexer.bump(end - span.end);
        match escaped {
            Escaped::Code(code) => self
                .letter(char::from_u32(code).ok_or(ErrorKind::NotACharacter.at(span.start..end))?),
            Escaped::Set(set) => self.tokens.one_of(&set, self.meter),
            Escaped::Anchor(anchor) => Ok(TokenKind::Anchor(anchor)),
        }
    }

    fn letter(&mut self, c: char) -> Result<TokenKind, Error> {
        if !self.flags.ignore_case {
            return Ok(TokenKind::Char(c));
        }
        if let Some(&kind) = self.folded.get(&(c, self.flags)) {
            return Ok(kind);
        }
        let kind = self.tokens.one_of(&self.flags.apply(c.into(), false), self.meter)?;
        self.folded.insert((c, self.flags), kind);
        Ok(kind)
    }

    fn open(&mut self, kind: TokenKind) {
        self.outer.push(self.flags);
        self.push(kind);
    }

    fn repeat(&mut self, kind: TokenKind) -> Result<(), Error> {
        if self.last == Last::FlagChange {
            return Err(ErrorKind::NothingToRepeat.at(self.lexer.span()));
        }
        self.push(kind);
        self.last = Last::Repetition;
        Ok(())
    }

    fn push(&mut self, kind: TokenKind) {
        self.tokens.push(kind, self.lexer.span());
        self.last = Last::Other;
    }
}

/// Reads `3`, `3,`, `,5` or `3,5`, with or without braces.
pub(crate) fn count(text: &str) -> Result<Count, ErrorKind> {
    let text = text.trim_matches(['{', '}']);
    let (min, max) = text.split_once(',').unwrap_or((text, text));
    let number = |digits: &str| {
        (!digits.is_empty()).then(|| digits.parse()).transpose().or(Err(ErrorKind::HugeCount))
    };
    Count::new(number(min)?.unwrap_or(0), number(max)?).ok_or(ErrorKind::BackwardCount)
}
