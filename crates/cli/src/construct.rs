//! An operand's NFA, by the construction and over the alphabet that were asked for.

use clap::ValueEnum;
use nerode::automata::Nfa;
use nerode::budget::Stage;
use nerode::{Budget, CharSet, Syntax, classroom, lookaround, thompson};

use crate::context::Context;
use crate::failure::Result;
use crate::load::{Form, Operand, Pattern};
use crate::message::Message;

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub(crate) enum Construction {
    /// Two states for each letter and sign, numbered in postfix order
    #[default]
    Thompson,
    /// A state for each character of the pattern
    Sedgewick,
    /// One edge from X to Y, split from the top
    Compact,
}

impl Operand {
    /// The NFA, over the alphabet in force.
    pub(crate) fn nfa(
        &self,
        construction: Construction,
        context: &Context,
        budget: Budget,
    ) -> Result<Nfa> {
        let nfa = match &self.form {
            Form::Pattern(pattern) => pattern.nfa(construction, budget)?,
            Form::Automaton { nfa, .. } if construction == Construction::Thompson => nfa.clone(),
            Form::Automaton { .. } => return Err(self.not_a_pattern("--construction")),
        };
        self.within_alphabet(nfa, context, budget)
    }

    /// The NFA of the texts in which the operand matches somewhere.
    pub(crate) fn searching_nfa(&self, context: &Context, budget: Budget) -> Result<Nfa> {
        let nfa = match &self.form {
            Form::Pattern(pattern) => {
                lookaround::build(&pattern.tree.searching(), budget.holding(self.bytes()))?
            }
            Form::Automaton { nfa, .. } => nfa.searching(),
        };
        self.within_alphabet(nfa, context, budget)
    }

    /// A stated alphabet gets columns whether it is read or not, so that DFAs are complete over it.
    fn within_alphabet(&self, nfa: Nfa, context: &Context, budget: Budget) -> Result<Nfa> {
        Ok(match &context.alphabet {
            Some(alphabet) => {
                budget.check(Stage::Nfa, 4 * nfa.bytes())?;
                nfa.restricted_to(alphabet).with_columns([alphabet.clone()])
            }
            None if self.pattern().is_some_and(|it| it.syntax == Syntax::Judge) => {
                nfa.with_columns(('a'..='d').map(CharSet::from))
            }
            None => nfa,
        })
    }
}

impl Pattern {
    fn nfa(&self, construction: Construction, budget: Budget) -> Result<Nfa> {
        let (name, built) = match construction {
            Construction::Thompson => return Ok(lookaround::build(&self.tree, budget)?),
            Construction::Sedgewick => {
                ("sedgewick", classroom::sedgewick(&self.tokens(budget)?, budget))
            }
            Construction::Compact => ("compact", classroom::compact(&self.tree, budget)),
        };
        built.map_err(|error| match error {
            thompson::Error::Limit(limit) => limit.into(),
            _ => Message::new(format_args!("--construction {name}: {error}"))
                .help("the default, thompson, has one")
                .into(),
        })
    }
}
