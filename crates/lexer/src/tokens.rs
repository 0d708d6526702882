//! The tokens of one pattern, and their table.

use std::borrow::Cow;
use std::fmt;

use nerode_alphabet::{CharSet, SetTable, visible};
use nerode_budget::{Budget, Meter, Stage};
use nerode_dialects::{Flags, Keeps, Mode};
use nerode_tokens::TokenList;

use crate::{
    Error, ErrorKind, Group, MAX_PATTERN_BYTES, Reading, Syntax, Token, TokenKind, Units, course,
    judge,
};

/// Cuts `text` into tokens.
pub fn tokenize(text: &str, syntax: Syntax, budget: Budget) -> Result<Tokens, Error> {
    Tokens::of(text, syntax.into(), budget)
}

/// The tokens of one pattern. They display as a table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tokens {
    text: String,
    syntax: Syntax,
    list: TokenList,
}

impl Tokens {
    /// Like [`tokenize`], for a text that is more than a bare pattern.
    pub fn of(text: &str, reading: Reading, budget: Budget) -> Result<Self, Error> {
        let mut tokens = Self::default();
        tokens.read(text, reading, budget)?;
        Ok(tokens)
    }

    /// Like [`of`](Self::of), but reuses this value's memory. After an error there are no tokens.
    #[doc(hidden)]
    pub fn read(&mut self, text: &str, reading: Reading, budget: Budget) -> Result<(), Error> {
        self.text.clear();
        self.list.clear();
        if text.len() > MAX_PATTERN_BYTES {
            return Err(ErrorKind::TooLong.at(0..0));
        }
        let mut meter = budget.meter(Stage::Parse);
        meter.hold(text.len() * (1 + size_of::<Token>()))?;
        self.text.push_str(text);
        self.syntax = reading.syntax;
        read(text, reading, &mut self.list, &mut meter).inspect_err(|_| self.list.clear())
    }

    /// What the letters and classes match one at a time, if that is not characters and it matters.
    pub fn units(&self) -> Option<Units> {
        self.list.units
    }

    /// What a letter or class matches.
    pub fn members(&self, kind: TokenKind) -> Option<Cow<'_, CharSet>> {
        self.list.members(kind)
    }

    /// The tokens, in the order of the text.
    pub fn as_slice(&self) -> &[Token] {
        &self.list.tokens
    }

    /// The sets that [`TokenKind::Set`] refers to.
    pub fn sets(&self) -> &SetTable {
        &self.list.sets
    }

    /// The capturing groups from 1 on, if the reading [keeps them](Reading::keeps_groups).
    pub fn groups(&self) -> &[Group] {
        &self.list.groups
    }

    /// Whether it has `\G` or a sticky flag. Their tokens are right only for the first search in a text.
    pub fn asks_for_search_start(&self) -> bool {
        self.list.asks_for_search_start
    }

    /// The pattern that was read.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The syntax it was read in.
    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    /// About how much memory the tokens hold.
    pub fn bytes(&self) -> usize {
        self.text.len() + self.list.bytes()
    }

    /// What a letter, class, anchor or count stands for, in `regex` syntax.
    pub fn value(&self, token: Token) -> Option<String> {
        let shown = |set: &CharSet| {
            Some(self.list.units.map_or(set.to_string(), |it| it.shown(&set.to_string())))
        };
        match token.kind {
            TokenKind::Char(c) => shown(&c.into()),
            TokenKind::Set(id) => shown(&self.list.sets[id]),
            TokenKind::Anchor(anchor) => Some(anchor.to_string()),
            TokenKind::Repeat(count) => Some(count.to_string()),
            _ => None,
        }
    }
}

/// Each family of syntaxes has its reader.
fn read(
    text: &str,
    reading: Reading,
    list: &mut TokenList,
    meter: &mut Meter,
) -> Result<(), Error> {
    let Some(mut mode) = Mode::of(reading.syntax) else {
        return match reading.syntax {
            syntax if reading.is_literal => Err(ErrorKind::NotALiteral(syntax).at(0..0)),
            Syntax::Judge => judge::read(text, list, meter),
            _ => course::read(text, reading, list, meter),
        };
    };
    let mut unquoted = None;
    // A lexer's quotes are its own.
    if reading.is_literal && reading.syntax != Syntax::Lex {
        let pattern;
        (pattern, mode) = nerode_literals::unwrap(text, mode, meter)?;
        unquoted = Some(pattern);
    }
    if reading.ignores_case {
        mode = mode.with(Flags::IGNORE_CASE);
    }
    let keeps = match reading {
        Reading { keeps_groups: true, .. } => Keeps::Groups,
        Reading { keeps_order: true, .. } => Keeps::Order,
        _ => Keeps::Language,
    };
    nerode_dialects::read(text, unquoted, mode, keeps, list, meter)
}

impl fmt::Display for Tokens {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = (2 * self.text.len().to_string().len() + 2).max("bytes".len());
        writeln!(f, "{:width$}  {:10}  text", "bytes", "token")?;
        for &token in &self.list.tokens {
            let bytes = format!("{:?}", token.span.range());
            let text = visible(&self.text[token.span.range()]).to_string();
            write!(f, "{bytes:width$}  {:10}  {text}", token.kind.name())?;
            match self.value(token).filter(|value| *value != text) {
                Some(value) => writeln!(f, " = {value}")?,
                None => writeln!(f)?,
            }
        }
        Ok(())
    }
}
