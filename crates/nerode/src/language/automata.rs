//! A language's automata.

use nerode_automata::{Dfa, Nfa};
use nerode_budget::Stage;
use nerode_classroom::Positions;
use nerode_minimize::minimize;
use nerode_subset::{Subsets, determinize};

use super::{Form, Language, Pattern};
use crate::{Budget, Diagnostic, Error, LimitReached, classroom, stages, thompson};

/// A way from a pattern to an NFA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// Two states for each letter and operator, numbered in postfix order.
    #[default]
    Thompson,
    /// A state for each character of the pattern.
    Sedgewick,
    /// One edge from X to Y, split from the top.
    Compact,
    /// A state for each letter of the pattern, from `followpos`, with no ε-edge.
    Position,
    /// Thompson's, with the states at a concatenation merged, and numbered as in the Dragon book.
    Dragon,
}

impl Language {
    /// The NFA: Thompson's for a pattern, and else the automaton that was given.
    pub fn nfa(&self, budget: Budget) -> Result<&Nfa, LimitReached> {
        if let Some(nfa) = self.nfa.get() {
            return Ok(nfa);
        }
        let nfa = self.build_nfa(budget)?;
        Ok(self.nfa.get_or_init(|| nfa))
    }

    /// The NFA by `construction`. The tree's memory is given back.
    pub fn into_nfa(self, construction: Construction, budget: Budget) -> Result<Nfa, Error> {
        let pattern = || self.pattern_for("this construction");
        let nfa = match construction {
            Construction::Thompson => {
                let mut language = self;
                return Ok(language.nfa.take().map_or_else(|| language.build_nfa(budget), Ok)?);
            }
            Construction::Sedgewick => classroom::sedgewick(&pattern()?.tokens(budget)?, budget)
                .map_err(|error| without_rule("sedgewick", error))?,
            Construction::Compact => classroom::compact(pattern()?.tree(), budget)
                .map_err(|error| without_rule("compact", error))?,
            Construction::Dragon => classroom::dragon(pattern()?.tree(), budget)
                .map_err(|error| without_rule("dragon", error))?,
            Construction::Position => self.positions(budget)?.nfa(budget)?,
        };
        Ok(self.as_read(&nfa, budget)?)
    }

    /// The position construction of the pattern as it is written. It displays as its tables.
    pub fn positions(&self, budget: Budget) -> Result<Positions, Error> {
        Positions::of(self.pattern_for("this construction")?.tree(), budget.holding(self.bytes()))
            .map_err(|error| without_rule("position", error))
    }

    /// The subset construction on the NFA. If that was given, its states' names are kept.
    pub fn subsets(&self, budget: Budget) -> Result<Subsets<'_>, LimitReached> {
        let subsets = determinize(self.nfa(budget)?, budget.holding(self.given_bytes()))?;
        if self.automaton().is_some() {
            subsets.named(budget.holding(self.bytes()))
        } else {
            Ok(subsets)
        }
    }

    /// The minimal DFA. It is complete over the alphabet, if one was stated, and else over the
    /// characters that the language's strings can have.
    pub fn minimal_dfa(&self, budget: Budget) -> Result<Dfa, LimitReached> {
        let dfa = determinize(self.nfa(budget)?, budget.holding(self.given_bytes()))?.into_dfa();
        Ok(minimize(&dfa, budget.holding(self.bytes()))?.into_dfa())
    }

    fn build_nfa(&self, budget: Budget) -> Result<Nfa, LimitReached> {
        match &self.form {
            Form::Pattern(it) => {
                Ok(it.options.with_columns(stages::nfa(&it.tree, &it.options, budget)?))
            }
            Form::Automaton(it) => self.as_read(&it.nfa, budget),
        }
    }

    /// `nfa` as a search and over the alphabet, if the options say so.
    fn as_read(&self, nfa: &Nfa, budget: Budget) -> Result<Nfa, LimitReached> {
        budget.check(Stage::Nfa, 2 * nfa.bytes())?;
        let nfa = if self.options.search { nfa.searching() } else { nfa.clone() };
        let nfa = self.options.restrict(nfa, budget)?;
        // A syntax has its own letters, but an automaton has no syntax.
        let syntax = self.pattern().map(Pattern::syntax).unwrap_or_default();
        Ok(self.options.clone().with_syntax(syntax).with_columns(nfa))
    }
}

fn without_rule(construction: &str, error: thompson::Error) -> Error {
    match error {
        thompson::Error::Limit(limit) => limit.into(),
        _ => Diagnostic::new(format_args!("{construction}: {error}"))
            .help("the default, thompson, has one")
            .into(),
    }
}
