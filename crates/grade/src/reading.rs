//! From what a student handed in to its language.

use std::borrow::Cow;

use nerode::parser::Node;
use nerode::wording::shortened;
use nerode::{Budget, CharSet, Error, Language, Syntax};

use crate::typed::{self, Style, Taken};
use crate::{Question, html_answer};

/// An answer, read.
pub(crate) struct Reading<'a> {
    pub(crate) answer: Result<Language, Error>,
    /// Its text as its author saw it.
    pub(crate) typed: Cow<'a, str>,
    /// If only a part of that was read: a space, and a sentence that says which.
    pub(crate) account: String,
    /// Why it may have been meant otherwise.
    pub(crate) doubt: Option<&'static str>,
}

impl Question {
    pub(crate) fn read<'a>(&self, name: &str, text: &'a str, budget: Budget) -> Reading<'a> {
        let plain = |answer, typed| Reading { answer, typed, account: String::new(), doubt: None };
        let typed = match self.shown(name, text, budget) {
            Ok(typed) => typed,
            Err(error) => return plain(Err(error), Cow::Borrowed("")),
        };
        let style = Style {
            syntax: self.options.syntax(),
            letters: &self.letters,
            has_alphabet: self.options.alphabet().is_some(),
            number: self.number.as_deref(),
        };
        let as_it_is = self.language(name, &typed, budget);
        let is_settled = match &as_it_is {
            Ok(answer) => answer.pattern().is_none_or(|pattern| {
                (pattern.has_definitions() && typed.trim().contains('\n'))
                    || (self.foreign_letters(answer).is_empty() && !style.may_mislead(&typed))
            }),
            Err(error) => !matches!(error, Error::Invalid(_)),
        };
        if is_settled || typed::is_drawn(name, &typed) {
            return plain(as_it_is, typed);
        }
        match style.pattern_in(&typed) {
            Ok(None) => plain(as_it_is, typed),
            Err(error) => plain(Err(error), typed),
            Ok(Some(Taken { pattern, doubt })) if pattern == typed.trim_matches('\n') => {
                Reading { doubt, ..plain(as_it_is, typed) }
            }
            Ok(Some(Taken { pattern, doubt })) => Reading {
                answer: self.language("answer", &pattern, budget),
                typed,
                account: format!(" What was read is `{}`.", shortened(&pattern, 120)),
                doubt,
            },
        }
    }

    /// The text of a file or a cell, which may be HTML.
    pub(crate) fn shown<'a>(
        &self,
        name: &str,
        text: &'a str,
        budget: Budget,
    ) -> Result<Cow<'a, str>, Error> {
        match html_answer::is_html(name, text, self.letters.contains('<')) {
            true => html_answer::text(text, self.options.syntax(), budget).map(Cow::Owned),
            false => Ok(text.into()),
        }
    }

    /// The letters of an answer's pattern or edges that the question lacks.
    pub(crate) fn foreign_letters(&self, answer: &Language) -> CharSet {
        let nodes = answer.pattern().map_or(&[][..], |it| it.tree().nodes());
        let written =
            nodes.iter().filter_map(|node| if let Node::Char(c) = node { Some(*c) } else { None });
        let drawn = answer.automaton().into_iter().flat_map(|it| {
            it.nfa().edges().iter().filter_map(|edge| it.nfa().chars(edge.label).single())
        });
        written.chain(drawn).filter(|&c| !self.letters.contains(c)).collect()
    }

    fn language(&self, name: &str, text: &str, budget: Budget) -> Result<Language, Error> {
        // A reference with one letter, such as `0*`, says too little about the others.
        let needs_letters = self.options.syntax() == Syntax::Theory
            && self.options.alphabet().is_none()
            && (text.contains(['Σ', '∑']) || text.contains(r"\Sigma"))
            && !self.letters.contains('Σ')
            && self.letters.len() > 1;
        let bounded =
            needs_letters.then(|| self.options.clone().with_alphabet(self.letters.clone()));
        Language::from_file(name, text, bounded.as_ref().unwrap_or(&self.options), budget)
    }
}
