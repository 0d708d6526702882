//! Doubts that arise only from a verdict on two languages.

use nerode_budget::cost;
use nerode_lexer::Tokens;

use super::course::{is_a_default, plus_as_union};
use super::{Doubt, DoubtKind, engines};
use crate::wording::{example, found, shortened};
use crate::{Budget, Diagnostic, Findings, Fix, Judge, Language, Syntax};

/// A hint is not worth a long wait. These bounds, unlike a clock, end its search in the same way on every
/// run. A search that they end gives no hint.
fn for_a_hint(budget: Budget) -> Budget {
    const MOST_MEMORY: usize = 4 << 20;
    budget.with_memory(MOST_MEMORY).with_work(cost::HINT)
}

/// A longer string is cut short in a hint.
const LONGEST_EXAMPLE: usize = 80;

pub(super) fn shown(text: &str) -> String {
    shortened(&example(text), LONGEST_EXAMPLE)
}

impl Language {
    /// Doubts about how the two were read, in the light of what a survey of them found.
    pub fn doubts_beside(&self, other: &Self, findings: &Findings, budget: Budget) -> Vec<Doubt> {
        let small = for_a_hint(budget);
        let mut doubts = Vec::new();
        if std::ptr::eq(self, other) {
            doubts.extend(self.if_empty("it", budget));
            doubts.extend(self.if_plus_looks_like_union());
            return doubts;
        }
        let sides = [
            (self, &findings.only_left, "the left side"),
            (other, &findings.only_right, "the right side"),
        ];
        for (side, own, subject) in sides {
            // An example shows that it is not empty, and spares it a second search.
            if own.example().or(findings.both.example()).is_none() {
                doubts.extend(side.if_empty(subject, budget));
            }
        }
        if findings.is_equal() {
            doubts.extend(self.if_first_matches_differ(other, small).filter(|_| doubts.is_empty()));
        } else {
            let by_its_look = || [self, other].into_iter().find_map(Self::if_plus_looks_like_union);
            doubts.extend(self.if_equal_as_theory(other, budget).or_else(by_its_look));
        }
        doubts.extend(engines::disagreements([self, other], findings, small));
        doubts
    }

    /// For two engines' patterns that were found to agree: the doubt that a program also reads their groups.
    pub fn if_groups_matter(&self, other: &Self, budget: Budget) -> Option<Doubt> {
        let (left, right) = self.pattern().zip(other.pattern())?;
        let is_rewrite = (left.text(), left.syntax()) != (right.text(), right.syntax());
        let has_groups = |side: &Self| {
            let count = |tokens: &Tokens| Ok(tokens.groups().len());
            side.read_again("", |it| it.keeps_groups = true, count, budget) != Ok(0)
        };
        let is_for_engines = left.syntax().is_engine() && right.syntax().is_engine();
        (is_rewrite && is_for_engines && (has_groups(self) || has_groups(other))).then(|| {
            let message = Diagnostic::new("what the groups capture is not compared");
            Doubt::new(DoubtKind::GroupsNotCompared, message.fix("for that", Fix::Diff))
        })
    }

    /// For two languages that differ: the doubt that `+` was meant as union.
    #[doc(hidden)]
    pub fn if_equal_as_theory(&self, other: &Self, budget: Budget) -> Option<Doubt> {
        let (left, right) =
            self.pattern().zip(other.pattern()).filter(|(x, y)| x.syntax() == y.syntax())?;
        on_unequal([left.text(), right.text()], left.syntax(), budget)
    }

    fn if_empty(&self, subject: &str, budget: Budget) -> Option<Doubt> {
        self.is_empty(budget.with_work(cost::BRIEF_SEARCH)).ok().filter(|&is_empty| is_empty)?;
        let mut diagnostic = Diagnostic::new(format_args!("{subject} accepts no string"));
        let as_search = self.pattern().filter(|_| !self.options().search).and_then(|pattern| {
            let (options, budget) = (self.options().clone().searching(), for_a_hint(budget));
            let options = options.with_syntax(pattern.syntax());
            Language::from_pattern(pattern.text(), &options, budget)
                .ok()?
                .shortest_string(budget)
                .ok()?
        });
        if let Some(text) = as_search {
            let text = shown(&text);
            let advice =
                format!("patterns match whole strings here, and as a search it matches in {text}");
            diagnostic = diagnostic.help(advice).fix("for that", Fix::Search);
        }
        Some(Doubt::new(DoubtKind::EmptyLanguage, diagnostic))
    }

    fn if_first_matches_differ(&self, other: &Self, budget: Budget) -> Option<Doubt> {
        let is_for_engine = |it: &Self| it.pattern().is_some_and(|it| it.syntax().is_engine());
        let seek = || self.first_match_difference(other, budget).ok().flatten();
        let difference = (is_for_engine(self) && is_for_engine(other)).then(seek)??;
        let [left, right] = [difference.left, difference.right]
            .map(|span| shortened(&found(&difference.text, span), LONGEST_EXAMPLE));
        let text = shown(&difference.text);
        let message = format!(
            "their first matches differ: in {text} the left finds {left}, and the right {right}"
        );
        Some(Doubt::new(
            DoubtKind::FirstMatchesDiffer,
            Diagnostic::new(message).fix("", Fix::FirstMatches),
        ))
    }
}

/// For two patterns that were found to differ.
pub(crate) fn on_unequal(patterns: [&str; 2], syntax: Syntax, budget: Budget) -> Option<Doubt> {
    let has = |operator| patterns.iter().any(|pattern| pattern.contains(operator));
    let is_equal_as_theory = || {
        let budget = for_a_hint(budget);
        Judge::new(Syntax::Theory)
            .check(patterns[0], patterns[1], budget)
            .is_ok_and(|it| it.is_equal())
    };
    // `.` is an operator of that syntax too, but here it far more likely means any character.
    (is_a_default(syntax) && has('+') && !has('|') && !has('.') && is_equal_as_theory())
        .then(|| plus_as_union(", and as union these two are equal"))
}
