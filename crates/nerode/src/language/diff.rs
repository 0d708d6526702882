//! Whether one pattern can take the place of another in a program.

use nerode_diff::{Pattern, Question, Report};

use super::Language;
use crate::{Budget, Diagnostic, Error, Fix};

impl Language {
    /// Whether `new` has the same matches and groups as this pattern, in every text. Each side follows its own
    /// engine. A limit that is reached in the search is no error: the report has the rows that were settled.
    ///
    /// ```
    /// use nerode::diff::{Question, Row};
    /// use nerode::{Budget, Language};
    ///
    /// let (old, new) = (Language::new(" *; *")?, Language::new("(?<! ) *; *")?);
    /// let report = old.diff(&new, &Question::default(), Budget::default())?;
    /// let differing = Vec::from_iter(report.differences().map(|(row, it)| (row, it.text.as_str())));
    /// assert_eq!(differing, [(Row::All, "; ;")]);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn diff(&self, new: &Self, question: &Question, budget: Budget) -> Result<Report, Error> {
        let (old, new) = (self.with_groups(budget)?, new.with_groups(budget)?);
        let mut question = question.clone();
        question.alphabet = question.alphabet.or_else(|| self.options.alphabet.clone());
        nerode_diff::diff(&old, &new, &question, budget).map_err(Error::invalid)
    }

    /// The pattern as [`Question::texts`] takes it. It is an error if it matches nothing, since no row could
    /// then differ.
    pub fn as_texts(&self, budget: Budget) -> Result<Pattern, Error> {
        if self.is_empty(budget)? {
            return Err(Error::invalid(format_args!("{} matches no text", self.name)));
        }
        self.with_groups(budget)
    }

    /// An automaton and a course's notation have no order and no groups, so they are an error.
    fn with_groups(&self, budget: Budget) -> Result<Pattern, Error> {
        let lacking = match self.pattern().map(|it| it.syntax()) {
            Some(syntax) if syntax.is_textbook() => format!("the {syntax} syntax"),
            None => format!("the automaton in {}", self.name),
            Some(_) => {
                let pattern = |tokens: &_| Pattern::from_tokens(tokens, budget);
                return self.read_again("a diff", |it| it.keeps_groups = true, pattern, budget);
            }
        };
        let message = format_args!("{lacking} has no groups and no order of matches");
        Err(Diagnostic::new(message).fix("for its language", Fix::Compare).into())
    }
}
