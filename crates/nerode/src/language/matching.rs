//! Whether a text is in a language.

use nerode_derivatives as derivatives;
use nerode_subset as subset;

use super::Language;
use crate::budget::Resource;
use crate::{Budget, LimitReached};

/// Runs one language on one text after another, each in time linear in its length.
#[derive(Debug)]
pub struct Matcher<'a>(Method<'a>);

#[derive(Debug)]
enum Method<'a> {
    Nfa(subset::Matcher<'a>),
    Derivatives(Box<derivatives::Matcher>, &'a Language),
}

/// An NFA is the surer way while it is about as small as its pattern. Counts and assertions can make it
/// exponentially larger.
const NFA_BYTES: usize = 1 << 18;
const NFA_BYTES_PER_NODE: usize = 256;

impl Language {
    /// Whether `text` is in the language. For many texts, see [`matcher`](Self::matcher).
    pub fn accepts(&self, text: &str, budget: Budget) -> Result<bool, LimitReached> {
        self.matcher(budget)?.accepts(text, budget)
    }

    /// A matcher, which keeps its memory from one text to the next.
    pub fn matcher(&self, budget: Budget) -> Result<Matcher<'_>, LimitReached> {
        if let Some(source) = self.source() {
            let room = budget.at_most(NFA_BYTES + NFA_BYTES_PER_NODE * source.tree.nodes().len());
            if room.attempt(self.nfa(room))?.is_none()
                && let Some(matcher) =
                    derivatives::Matcher::new(source, budget.holding(self.bytes()))?
            {
                return Ok(Matcher(Method::Derivatives(Box::new(matcher), self)));
            }
        }
        Ok(Matcher(Method::Nfa(subset::Matcher::new(self.nfa(budget)?))))
    }
}

impl Matcher<'_> {
    /// Whether `text` is in the language.
    pub fn accepts(&mut self, text: &str, budget: Budget) -> Result<bool, LimitReached> {
        Ok(self.longest_prefix(text, budget)?.is_some_and(|prefix| prefix.len() == text.len()))
    }

    /// The longest prefix of `text` that is in the language, if any is.
    pub fn longest_prefix<'t>(
        &mut self,
        text: &'t str,
        budget: Budget,
    ) -> Result<Option<&'t str>, LimitReached> {
        match &mut self.0 {
            Method::Nfa(matcher) => matcher.longest_prefix(text, budget),
            Method::Derivatives(matcher, language) => match matcher.longest_prefix(text, budget) {
                // Its derivatives nest too deep, which says nothing about the size of its NFA.
                Err(limit) if limit.resource == Resource::Depth => {
                    self.0 = Method::Nfa(subset::Matcher::new(language.nfa(budget)?));
                    self.longest_prefix(text, budget)
                }
                prefix => prefix,
            },
        }
    }
}
