//! What a search finds first. Equal languages need not agree on that: `a|ab` finds less in `ab` than
//! `ab|a` does.

use nerode_auto::Goal;
use nerode_lexer::Tokens;
use nerode_lookaround::{FirstMatches, Position};
use nerode_parser::{Order, Tree, parse_tokens};

use super::{Inquiry, Language};
use crate::{Budget, Error, LimitReached};

/// A text in which two searches find different first matches.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatchDifference {
    /// A shortest such text.
    pub text: String,
    /// `false` if a limit came before that was shown. A shorter text may then exist.
    pub is_shortest: bool,
    /// Where the left's first match starts and ends, if it has one.
    pub left: Option<[Position; 2]>,
    /// The same for the right.
    pub right: Option<[Position; 2]>,
}

/// A pattern that is ready to find its first match in any text, in time linear in the text.
#[derive(Clone, Debug)]
pub struct Search(FirstMatches);

impl Search {
    /// Where the first match in `text` starts and ends, if there is one.
    pub fn find(&self, text: &str, budget: Budget) -> Result<Option<[Position; 2]>, LimitReached> {
        self.0.find(0, text, budget)
    }
}

impl Language {
    /// The pattern as a search that tries its matches in its engine's order. An automaton has no
    /// order, so that is an error.
    pub fn search(&self, budget: Budget) -> Result<Search, Error> {
        let (tree, order) = self.ordered(budget)?;
        Ok(Search(FirstMatches::new(&[(&tree, order)], self.options.alphabet(), budget)?))
    }

    /// A shortest text in which a search for this pattern and one for `other` find different first
    /// matches, or only one of them finds any. What their groups capture is not compared.
    pub fn first_match_difference(
        &self,
        other: &Self,
        budget: Budget,
    ) -> Result<Option<MatchDifference>, Error> {
        Inquiry::new(self, other).first_match_difference(budget)
    }

    /// The tree again, with its lazy quantifiers.
    fn ordered(&self, budget: Budget) -> Result<(Tree, Order), Error> {
        let read = |tokens: &Tokens| Ok((parse_tokens(tokens, budget)?, tokens.syntax().order()));
        self.read_again("a first match", |it| it.keeps_order = true, read, budget)
    }

    /// The answer of the `diff` stage, unless that cannot take the two.
    #[cfg(feature = "diff")]
    fn first_row(
        &self,
        other: &Self,
        budget: Budget,
    ) -> Result<Option<Option<MatchDifference>>, Error> {
        use nerode_diff::{Difference, Finding, Found, Pattern, Question, Row, Unknown, diff};

        let ordered = |side: &Self| {
            let read = |tokens: &_| Ok(Pattern::from_tokens(tokens, budget).ok());
            side.read_again("a first match", |it| it.keeps_order = true, read, budget)
        };
        let Some((old, new)) = ordered(self)?.zip(ordered(other)?) else { return Ok(None) };
        let mut question = Question::default();
        (question.rows, question.alphabet) =
            (Some(vec![Row::First]), self.options.alphabet.clone());
        Ok(match diff(&old, &new, &question, budget).map_err(Error::invalid)?.rows.pop() {
            Some((_, Finding::Same)) => Some(None),
            Some((
                _,
                Finding::Differs(Difference {
                    text,
                    is_shortest,
                    left: Found::Span(left),
                    right: Found::Span(right),
                    ..
                }),
            )) => Some(Some(MatchDifference { text, is_shortest, left, right })),
            Some((_, Finding::Unknown(Unknown::Limit(limit))))
                if limit.resource != crate::budget::Resource::Depth =>
            {
                return Err(limit.into());
            }
            _ => None,
        })
    }
}

impl Inquiry<'_> {
    /// As [`Language::first_match_difference`].
    pub fn first_match_difference(
        &mut self,
        budget: Budget,
    ) -> Result<Option<MatchDifference>, Error> {
        let [first, second] = self.pair.0;
        #[cfg(feature = "diff")]
        if let Some(answer) = first.first_row(second, budget).transpose() {
            return answer;
        }
        // Whole automata take `&`, `~` and any depth, and far more time.
        let (left, right) = (first.ordered(budget)?, second.ordered(budget)?);
        if left == right {
            return Ok(None);
        }
        let searches = [(&left.0, left.1), (&right.0, right.1)];
        let budget = budget.holding(left.0.bytes() + right.0.bytes());
        let both = FirstMatches::new(&searches, first.options.alphabet(), budget)?;
        let witness =
            self.decider.shortest(&[&both.nfas()[0], &both.nfas()[1]], Goal::Differ, budget);
        self.traces.push((Goal::Differ, self.decider.trace().clone()));
        let Some(witness) = witness? else { return Ok(None) };
        let (text, budget) = (both.unmarked(&witness.text), budget.without_deadline());
        Ok(Some(MatchDifference {
            left: both.find(0, &text, budget)?,
            right: both.find(1, &text, budget)?,
            text,
            is_shortest: true,
        }))
    }
}
