//! The `dragon` and `theory` syntaxes: patterns as books, slides and homework have them.

mod definitions;
mod ellipsis;
mod latex;
mod power;
mod spellings;

use std::ops::Range;

use logos::{Lexer, Logos};
use nerode_alphabet::{CharSet, is_visible};
use nerode_budget::{Meter, cost};
use nerode_tokens::TokenList;

use self::definitions::Names;
pub use self::definitions::defined_name;
use self::latex::Command;
pub use self::latex::latex_command;
pub(crate) use self::spellings::Spellings;
use crate::{Error, ErrorKind, Reading, Syntax, Token, TokenKind};

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[\s\u{200b}\u{feff}]+")]
enum Raw {
    #[regex("[(（]")]
    Open,
    #[regex("[)）]")]
    Close,
    #[regex("[|∣｜]")]
    Bar,
    #[regex("[*∗＊⋆]")]
    Star,
    #[regex("[+＋]")]
    Plus,
    #[regex("[?？]")]
    Question,
    #[regex("[εϵє𝜀𝜖λ𝜆]")]
    Epsilon,
    #[token("∅")]
    Empty,
    #[regex(r"(?s:.)", priority = 0)]
    Other,
}

/// Operators of `theory` that `dragon` lacks. It refuses them, since nobody means them as letters.
const THEORY_OPERATORS: &str = "∪⋃∨·⋅∘•∑⌀∩ⁿ";

pub(crate) fn read(
    text: &str,
    reading: Reading,
    tokens: &mut TokenList,
    meter: &mut Meter,
) -> Result<(), Error> {
    if reading.has_definitions {
        return definitions::read(text, reading, tokens, meter);
    }
    Reader::new(text, 0..text.len(), reading, None, tokens, meter).read()
}

#[derive(Clone, Copy, PartialEq)]
enum Bracket {
    Round,
    /// The brace of a set, within which a comma is union.
    Set,
    /// The brace of `\texttt{`, which a reader of the page does not see.
    Font,
}

/// Reads one pattern into `tokens`, which start out empty.
struct Reader<'a, 'text> {
    lexer: Lexer<'text, Raw>,
    reading: Reading,
    /// What may be named, if the pattern is the body of a definition.
    names: Option<&'a Names<'text>>,
    is_latex: bool,
    open: Vec<(Bracket, Range<usize>)>,
    /// The tokens that stand for a `...`, until both of its ends are known.
    ellipses: Vec<usize>,
    tokens: &'a mut TokenList,
    meter: &'a mut Meter,
}

impl<'a, 'text> Reader<'a, 'text> {
    fn new(
        text: &'text str,
        part: Range<usize>,
        reading: Reading,
        names: Option<&'a Names<'text>>,
        tokens: &'a mut TokenList,
        meter: &'a mut Meter,
    ) -> Self {
        let mut lexer = Raw::lexer(&text[..part.end]);
        lexer.bump(part.start);
        let is_latex = reading.syntax == Syntax::Theory && latex::is_latex(&text[part]);
        Self { lexer, reading, names, is_latex, open: vec![], ellipses: vec![], tokens, meter }
    }

    fn read(mut self) -> Result<(), Error> {
        let is_theory = self.reading.syntax == Syntax::Theory;
        while let Some(raw) = self.lexer.next() {
            let kind = match raw.unwrap_or(Raw::Other) {
                Raw::Open => self.open(Bracket::Round),
                Raw::Close => self.close_round()?,
                Raw::Bar => Some(TokenKind::Union),
                Raw::Plus if is_theory => Some(TokenKind::Union),
                Raw::Question if is_theory => return Err(self.stray()),
                Raw::Star => Some(self.quantifier(TokenKind::Star, '*')),
                Raw::Plus => Some(self.quantifier(TokenKind::Plus, '+')),
                Raw::Question => Some(self.quantifier(TokenKind::Optional, '?')),
                Raw::Epsilon => Some(TokenKind::Epsilon),
                Raw::Empty => Some(TokenKind::Empty),
                Raw::Other => self.other()?,
            };
            kind.into_iter().for_each(|kind| self.tokens.push(kind, self.lexer.span()));
            // A closing bracket or a comma may look through all the brackets that are open.
            self.meter.spend(cost::STEP + cost::scan(self.open.len()))?;
        }
        // The parser finds an open `(` too, but not if another definition closes it.
        match self.open.iter().rfind(|it| it.0 != Bracket::Round || self.names.is_some()) {
            Some((Bracket::Round, span)) => Err(ErrorKind::UnclosedGroup.at(span.clone())),
            Some((_, span)) => Err(ErrorKind::UnclosedSet.at(span.clone())),
            None => {
                self.ellipses.iter().try_for_each(|&it| ellipsis::fill(it, self.tokens, self.meter))
            }
        }
    }

    /// A character whose meaning depends on the syntax, the alphabet or the definitions.
    fn other(&mut self) -> Result<Option<TokenKind>, Error> {
        let (text, start) = (self.lexer.source(), self.lexer.span().start);
        let follows_a_name = self.last().is_some_and(|it| it.kind == TokenKind::Close);
        if let Some((end, body)) = self.names.and_then(|it| it.at(text, start, follows_a_name)) {
            self.end_at(end);
            let body = body.ok_or(ErrorKind::NotYetDefined.at(start..end))?;
            self.meter.spend(body.len())?;
            self.meter.hold(2 * (self.tokens.bytes() + size_of_val(body)))?;
            self.tokens.push(TokenKind::Open, start..end);
            self.tokens.tokens.extend(body);
            return Ok(Some(TokenKind::Close));
        }
        if let Some((len, kind)) = self.reading.spellings.at(&text[start..]) {
            self.end_at(start + len);
            return Ok(Some(kind));
        }
        if self.last().is_some_and(|it| it.kind == TokenKind::Union)
            && let Some(len) = ellipsis::len(&text[start..])
        {
            self.end_at(start + len);
            self.ellipses.push(self.tokens.tokens.len());
            return Ok(Some(TokenKind::Empty));
        }
        match self.reading.syntax {
            Syntax::Theory => self.in_theory(),
            _ => self.in_dragon().map(Some),
        }
    }

    fn in_theory(&mut self) -> Result<Option<TokenKind>, Error> {
        Ok(Some(match self.char() {
            'Λ' | '!' | '！' => TokenKind::Epsilon,
            'ø' | 'Ø' | '⌀' => TokenKind::Empty,
            '∪' | '⋃' | '∨' => TokenKind::Union,
            '·' | '⋅' | '∘' | '•' | '.' => TokenKind::Concat,
            'Σ' | '∑' => self.tokens.one_of(&CharSet::all(), self.meter)?,
            '{' | '｛' => return Ok(self.open(Bracket::Set)),
            '}' | '｝' => return self.close_brace(),
            ',' | '，' if self.is_in_a_set() => TokenKind::Union,
            '$' | '~' if self.is_latex => return Ok(None),
            '\\' if self.is_latex => return self.command(),
            c if power::may_start_with(c) => self.power()?,
            c if c.is_alphanumeric() && is_visible(c) && c != 'ⁿ' => TokenKind::Char(c),
            _ => return Err(self.stray()),
        }))
    }

    fn in_dragon(&mut self) -> Result<TokenKind, Error> {
        let (text, start) = (self.lexer.source(), self.lexer.span().start);
        Ok(match self.char() {
            '[' | '\\' => {
                let (set, end) = nerode_dialects::characters(text, start, self.meter)?;
                self.end_at(end);
                self.tokens.one_of(&set, self.meter)?
            }
            c if power::may_start_with(c) => match power::read(&text[start..]) {
                None if c == '^' && !text[start..].starts_with("^{") => TokenKind::Char(c),
                Some((power::Power::Quantifier(kind), len)) => {
                    self.end_at(start + len);
                    kind
                }
                _ => return Err(self.stray()),
            },
            c if is_visible(c) && !THEORY_OPERATORS.contains(c) => TokenKind::Char(c),
            _ => return Err(self.stray()),
        })
    }

    fn command(&mut self) -> Result<Option<TokenKind>, Error> {
        let start = self.lexer.span().start;
        let (command, len) = latex::read(&self.lexer.source()[start..]);
        self.end_at(start + len);
        Ok(match command.ok_or(ErrorKind::UnknownCommand.at(self.lexer.span()))? {
            Command::Token(kind) => Some(kind),
            Command::AnyLetter => Some(self.tokens.one_of(&CharSet::all(), self.meter)?),
            Command::OpenSet => self.open(Bracket::Set),
            Command::CloseSet => self.close_brace()?,
            Command::OpenFont => self.open(Bracket::Font),
            Command::Layout => None,
        })
    }

    fn power(&mut self) -> Result<TokenKind, Error> {
        let span = self.lexer.span();
        let rest = &self.lexer.source()[span.start..];
        let (power, len) = power::read(rest).ok_or(ErrorKind::BadPower.at(span.clone()))?;
        self.end_at(span.start + len);
        power.kind(&rest[..len], self.is_latex).map_err(|kind| kind.at(self.lexer.span()))
    }

    /// In the Dragon book's `(+|-|ε)`, a quantifier that is a whole alternative is a letter.
    fn quantifier(&self, kind: TokenKind, letter: char) -> TokenKind {
        let before = self.last().map(|it| it.kind);
        if self.reading.syntax != Syntax::Dragon
            || !matches!(before, None | Some(TokenKind::Open | TokenKind::Union))
        {
            return kind;
        }
        let is_letter = match self.lexer.clone().next() {
            Some(Ok(Raw::Bar)) => true,
            Some(Ok(Raw::Close)) => before == Some(TokenKind::Union),
            None => before.is_some() || self.names.is_some(),
            _ => false,
        };
        if is_letter { TokenKind::Char(letter) } else { kind }
    }

    fn open(&mut self, bracket: Bracket) -> Option<TokenKind> {
        self.open.push((bracket, self.lexer.span()));
        (bracket != Bracket::Font).then_some(TokenKind::Open)
    }

    fn close_round(&mut self) -> Result<Option<TokenKind>, Error> {
        // `\texttt{(}` opens a group that outlasts the font.
        let innermost = self.open.iter().rposition(|it| it.0 != Bracket::Font);
        match innermost.map(|index| self.open.remove(index)) {
            Some((Bracket::Set, span)) => Err(ErrorKind::UnclosedSet.at(span)),
            None if self.names.is_some() => Err(ErrorKind::UnopenedGroup.at(self.lexer.span())),
            _ => Ok(Some(TokenKind::Close)),
        }
    }

    fn close_brace(&mut self) -> Result<Option<TokenKind>, Error> {
        let innermost = self.open.iter().rposition(|it| it.0 != Bracket::Round);
        let index = innermost.ok_or(ErrorKind::UnopenedSet.at(self.lexer.span()))?;

        match (self.open.remove(index).0, self.open.get(index)) {
            (Bracket::Font, _) => Ok(None),
            (_, Some((_, span))) => Err(ErrorKind::UnclosedGroup.at(span.clone())),
            _ => {
                // `{}` is the empty language, where `()` is the empty string.
                if self.last().is_some_and(|it| it.kind == TokenKind::Open) {
                    let at = self.lexer.span().start;
                    self.tokens.push(TokenKind::Empty, at..at);
                }
                Ok(Some(TokenKind::Close))
            }
        }
    }

    fn is_in_a_set(&self) -> bool {
        self.open.iter().rfind(|it| it.0 != Bracket::Font).is_some_and(|it| it.0 == Bracket::Set)
    }

    fn last(&self) -> Option<&Token> {
        self.tokens.tokens.last()
    }

    fn char(&self) -> char {
        self.lexer.slice().chars().next().unwrap_or_default()
    }

    /// Makes the current token reach to `end`.
    fn end_at(&mut self, end: usize) {
        self.lexer.bump(end - self.lexer.span().end);
    }

    fn stray(&self) -> Error {
        ErrorKind::Stray(self.char(), self.reading.syntax).at(self.lexer.span())
    }
}
