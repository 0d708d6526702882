//! One step of a language's construction, as the text of a file.

use std::fmt::Display;
use std::str::FromStr;

use nerode_automata::{Dead, Dfa};
use nerode_minimize::minimize;

use super::{Format, text};
use crate::wording::append;
use crate::{Budget, Diagnostic, Error, Language, Pattern, draw};

/// A step of the pipeline that has a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Tree,
    /// Thompson's NFA, or the automaton that was given.
    Nfa,
    Dfa,
    Minimal,
}

impl Step {
    pub fn name(self) -> &'static str {
        match self {
            Self::Tree => "tree",
            Self::Nfa => "nfa",
            Self::Dfa => "dfa",
            Self::Minimal => "min",
        }
    }

    /// This step of `language`, as `show` writes it.
    pub fn write(
        self,
        language: &Language,
        format: Format,
        budget: Budget,
    ) -> Result<String, Error> {
        let of_dfa = |dfa: &Dfa, budget| {
            let nfa = dfa.to_nfa(Dead::Shown, budget)?;
            whole(text(&nfa, None, format, budget)?, budget)
        };
        let tree = || language.pattern_for("the tree").map(Pattern::tree);
        let subsets = match (self, format) {
            (Self::Tree, Format::Svg) => return Ok(draw::tree_svg(tree()?)?),
            (Self::Tree, _) => {
                return Err(Diagnostic::new("the tree has only the format svg").into());
            }
            (Self::Nfa, _) => {
                return whole(text(language.nfa(budget)?, tree().ok(), format, budget)?, budget);
            }
            _ => language.subsets(budget)?,
        };
        let budget = budget.holding(language.bytes() + subsets.bytes());
        let minimal =
            (self == Self::Minimal).then(|| minimize(subsets.dfa(), budget)).transpose()?;
        match (minimal, format) {
            (None, Format::Table) => whole(subsets.table(Dead::Shown), budget),
            (None, _) => of_dfa(subsets.dfa(), budget),
            (Some(minimal), Format::Table) => whole(minimal.table(Dead::Shown), budget),
            (Some(minimal), _) => of_dfa(minimal.dfa(), budget.holding(minimal.dfa().bytes())),
        }
    }
}

impl FromStr for Step {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let step = [Self::Tree, Self::Nfa, Self::Dfa, Self::Minimal]
            .into_iter()
            .find(|it| it.name() == name);
        step.ok_or_else(|| Diagnostic::new("the stages are tree, nfa, dfa and min").into())
    }
}

/// `to_string`, within the budget.
fn whole(value: impl Display, budget: Budget) -> Result<String, Error> {
    let mut text = String::new();
    append(&mut text, value, budget)?;
    Ok(text)
}
