//! New languages from old ones, each as the automaton of its closure construction.
//!
//! An automaton that was given takes part as it is, with its states' names. A pattern takes part as its
//! minimal DFA where a DFA is needed, and else as its NFA.

use nerode_automata::{Dead, Dfa, Nfa};
use nerode_combine::{self as combine, Rule};

use super::Language;
use crate::{Budget, CharSet, LimitReached, Options};

type Combined = Result<Language, LimitReached>;

impl Language {
    /// The strings of either, as a product of two DFAs.
    pub fn union(&self, other: &Self, budget: Budget) -> Combined {
        self.product(other, Rule::Either, budget)
    }

    /// The strings of both, as a product of two DFAs.
    pub fn intersection(&self, other: &Self, budget: Budget) -> Combined {
        self.product(other, Rule::Both, budget)
    }

    /// The strings that `other` lacks, as a product of two DFAs.
    pub fn difference(&self, other: &Self, budget: Budget) -> Combined {
        self.product(other, Rule::OnlyLeft, budget)
    }

    /// The strings of exactly one of the two, as a product of two DFAs.
    pub fn xor(&self, other: &Self, budget: Budget) -> Combined {
        self.product(other, Rule::OnlyOne, budget)
    }

    /// All other strings over the alphabet, which is all of Unicode unless one was stated.
    pub fn complement(&self, budget: Budget) -> Combined {
        let universe = self.options.alphabet.clone().unwrap_or_else(CharSet::all);
        let dfa =
            combine::complement(&self.operand(budget)?, &universe, budget.holding(self.bytes()))?;
        Ok(self.result(self, dfa.to_nfa(Dead::Shown, budget.holding(self.bytes()))?))
    }

    /// A string of this language, and then one of `other`.
    pub fn concat(&self, other: &Self, budget: Budget) -> Combined {
        let left = self.nfa(budget)?;
        let right = other.nfa(budget.holding(self.bytes()))?;
        Ok(self.result(other, combine::concat(left, right, budget)?))
    }

    /// Any number of its strings in a row.
    pub fn star(&self, budget: Budget) -> Combined {
        Ok(self.result(self, combine::star(self.nfa(budget)?, budget)?))
    }

    /// Its strings, read backward.
    pub fn reverse(&self, budget: Budget) -> Combined {
        Ok(self.result(self, combine::reverse(self.nfa(budget)?, budget)?))
    }

    fn product(&self, other: &Self, rule: Rule, budget: Budget) -> Combined {
        let left = self.operand(budget)?;
        let right = other.operand(budget.holding(self.bytes() + left.bytes()))?;
        let budget = budget.holding(self.bytes() + other.bytes());
        let product = combine::product(&left, &right, rule, budget)?;
        Ok(self.result(other, product.to_nfa(Dead::Shown, budget)?))
    }

    fn operand(&self, budget: Budget) -> Result<Dfa, LimitReached> {
        match self.automaton() {
            Some(_) => Ok(self.subsets(budget)?.into_dfa()),
            None => self.minimal_dfa(budget),
        }
    }

    /// A search has been built into the operands. An alphabet stays if both have it.
    fn result(&self, other: &Self, nfa: Nfa) -> Self {
        let alphabet =
            self.options.alphabet.clone().filter(|it| Some(it) == other.options.alphabet());
        Self::from_nfa(nfa, &Options { alphabet, search: false, ..self.options.clone() })
    }
}
