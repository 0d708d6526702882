//! One step of a language's construction, as the text of a file.

use std::borrow::Cow;
use std::fmt::Display;
use std::str::FromStr;

use nerode_automata::Dead;
use nerode_budget::Stage;
use nerode_minimize::{minimize, rounds};
use nerode_subset::determinize;

use super::{Format, text};
use crate::wording::append;
use crate::{Budget, Construction, Error, Language, LimitReached, Pattern, draw};

/// A step of the pipeline that has a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Tree,
    /// Thompson's NFA, or the automaton that was given.
    Nfa,
    Dfa,
    Minimal,
}

/// How an automaton is built and written.
#[derive(Clone, Copy)]
pub struct Style {
    pub format: Format,
    pub construction: Construction,
    pub dead: Dead,
    /// Whether the construction comes first, as it is worked by hand.
    pub has_work: bool,
}

/// The rounds of minimization: three tables like the DFA's, and the text of each state's block.
const BYTES_PER_STATE_IN_ROUNDS: usize = 200;

impl Step {
    pub fn name(self) -> &'static str {
        ["tree", "nfa", "dfa", "min"][self as usize]
    }

    /// This step of `language`, as `show` writes it without flags.
    pub fn write(
        self,
        language: &Language,
        format: Format,
        budget: Budget,
    ) -> Result<String, Error> {
        let style = Style {
            format,
            construction: Construction::Thompson,
            dead: Dead::Shown,
            has_work: false,
        };
        let mut whole = String::new();
        self.stream(language, style, budget, |part| {
            Ok::<_, Error>(append(&mut whole, part, budget)?)
        })?;
        Ok(whole)
    }

    /// Hands this step of `language` to `write`, in one part or a few. A part's text is made as it is written.
    pub fn stream<E: From<Error> + From<LimitReached>>(
        self,
        language: &Language,
        style: Style,
        budget: Budget,
        mut write: impl FnMut(&dyn Display) -> Result<(), E>,
    ) -> Result<(), E> {
        let Style { format, construction, dead, has_work } = style;
        if self == Self::Tree {
            if format != Format::Svg {
                return Err(Error::invalid("the tree has only the format svg").into());
            }
            let tree = language.pattern_for("the tree")?.tree();
            return write(&draw::tree_svg(tree).map_err(Error::from)?);
        }
        let positions = (construction == Construction::Position)
            .then(|| language.positions(budget))
            .transpose()?;
        if let Some(positions) = positions.as_ref().filter(|_| has_work) {
            write(&format_args!("{positions}\n"))?;
        }
        let (nfa, tree) = match construction {
            Construction::Thompson => {
                (Cow::Borrowed(language.nfa(budget)?), language.pattern().map(Pattern::tree))
            }
            _ => (Cow::Owned(language.clone().into_nfa(construction, budget)?), None),
        };
        if self == Self::Nfa {
            return write(&text(&nfa, tree, format, budget)?);
        }

        let (is_last_table, left) =
            (self == Self::Dfa && format == Format::Table, budget.holding(nfa.bytes()));
        let dfa = if let Some(positions) = positions {
            let direct = positions.dfa(nfa.alphabet(budget)?, left)?;
            if is_last_table {
                return write(&direct.table(dead));
            }
            direct.into_dfa()
        } else {
            let subsets = determinize(&nfa, budget)?;
            let subsets =
                if language.automaton().is_some() { subsets.named(left)? } else { subsets };
            if is_last_table && has_work {
                write(&format_args!("{}\n", subsets.steps()))?;
            }
            if is_last_table {
                return write(&subsets.table(dead));
            }
            subsets.into_dfa()
        };
        if self == Self::Dfa {
            return write(&text(&dfa.to_nfa(dead, left)?, None, format, left)?);
        }

        let minimal = minimize(&dfa, left)?;
        if format != Format::Table {
            let nfa = minimal.dfa().to_nfa(dead, left.holding(2 * dfa.bytes()))?;
            return write(&text(&nfa, None, format, left)?);
        }
        if has_work {
            left.check(
                Stage::Minimize,
                3 * dfa.bytes() + BYTES_PER_STATE_IN_ROUNDS * dfa.state_count(),
            )?;
            write(&format_args!("{}\n{}\n", dfa.table(Dead::Shown), rounds(&dfa)))?;
        }
        write(&minimal.table(dead))
    }
}

impl FromStr for Step {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let step = [Self::Tree, Self::Nfa, Self::Dfa, Self::Minimal]
            .into_iter()
            .find(|it| it.name() == name);
        step.ok_or_else(|| Error::invalid("the stages are tree, nfa, dfa and min"))
    }
}
