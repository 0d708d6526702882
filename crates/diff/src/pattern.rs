//! One side of a diff: a tree with its groups, and the rules of its engine.

use nerode_budget::{Budget, LimitReached, Stage};
use nerode_lexer::{Error, ErrorKind, Group, Order, Reading, TokenKind, Tokens};
use nerode_parser::{Tree, parse_tokens};

use crate::Match;
use crate::matcher::Matcher;
use crate::program::Program;

/// A pattern with all that decides what it matches and captures.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub(crate) tree: Tree,
    pub(crate) order: Order,
    pub(crate) groups: Vec<Group>,
    pub(crate) asks_for_search_start: bool,
}

/// How an engine goes on to the next match without finding the same empty one for ever.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Resumption {
    /// After an empty match it looks for a longer one at the same place: Python and PCRE.
    Retries,
    /// After an empty match it moves on by a character: JavaScript, Java and Ruby.
    MovesOn,
    /// The same, and it drops an empty match right after any other: Rust, RE2 and Go.
    DropsAdjacent,
}

impl Pattern {
    /// Reads `text` with its groups. `&` and `~` have no order, and are an error.
    pub fn new(text: &str, mut reading: Reading, budget: Budget) -> Result<Self, Error> {
        reading.keeps_groups = true;
        Self::from_tokens(&Tokens::of(text, reading, budget)?, budget)
    }

    /// The same, for tokens that [keep their order](Reading::keeps_order), with their groups or without.
    pub fn from_tokens(tokens: &Tokens, budget: Budget) -> Result<Self, Error> {
        let mut list = tokens.as_slice().iter();
        if let Some(token) = list.find(|it| matches!(it.kind, TokenKind::And | TokenKind::Not)) {
            return Err(ErrorKind::NoOrder.at(token.span.range()));
        }
        Ok(Self {
            tree: parse_tokens(tokens, budget)?,
            order: tokens.syntax().order(),
            groups: tokens.groups().into(),
            asks_for_search_start: tokens.asks_for_search_start(),
        })
    }

    /// The capturing groups, from 1 on.
    pub fn groups(&self) -> &[Group] {
        &self.groups
    }

    /// The table of its program, with equivalent states merged. State 0 is the start.
    pub fn table(&self, budget: Budget) -> Result<String, LimitReached> {
        Ok(Program::of(&[self], true, budget)?.to_string())
    }

    /// The match of all of `text`, if there is one, and each match that repeated searches find in it.
    pub fn matches(
        &self,
        text: &str,
        budget: Budget,
    ) -> Result<(Option<Match>, Vec<Match>), LimitReached> {
        let (program, mut meter) =
            (Program::of(&[self], true, budget)?, budget.meter(Stage::Match));
        let mut matcher = Matcher::new(&program, 0, self, text, &mut meter);
        Ok((matcher.whole()?, matcher.search(usize::MAX)?))
    }

    pub(crate) fn resumption(&self) -> Resumption {
        match self.order {
            Order::Pcre | Order::Python => Resumption::Retries,
            Order::Automaton => Resumption::DropsAdjacent,
            _ => Resumption::MovesOn,
        }
    }

    pub(crate) fn takes_longest(&self) -> bool {
        self.order == Order::Longest
    }
}
