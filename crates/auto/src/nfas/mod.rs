//! What the methods on NFAs share: the automata, read in either direction, and their alphabet.

mod joint;
mod polish;
mod trail;

use std::borrow::Cow;

use nerode_automata::{Alphabet, CharSet, Nfa, NfaBuilder};
use nerode_budget::{Budget, LimitReached, Stage, Stop};

pub(crate) use self::joint::Joint;
pub(crate) use self::trail::Trail;
use crate::question::Question;
use crate::{Example, Goal};

pub(crate) struct Nfas<'a> {
    forward: [Cow<'a, Nfa>; 2],
    /// Made when a method first needs them.
    backward: Option<[Nfa; 2]>,
    alphabet: Alphabet,
    goal: Goal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    /// On the reversed automata: `(a|b)*a(a|b){n}` then has a DFA of n states, not 2ⁿ.
    Backward,
}

/// The NFAs as one method sees them.
#[derive(Clone, Copy)]
pub(crate) struct Automata<'a> {
    pub(crate) nfas: [&'a Nfa; 2],
    pub(crate) alphabet: &'a Alphabet,
    /// It looks at both sides.
    pub(crate) goal: Goal,
    pub(crate) direction: Direction,
}

/// Reversing holds the new NFAs, and a builder of twice their size.
const COPIES_WHILE_REVERSING: usize = 3;

impl<'a> Nfas<'a> {
    pub(crate) fn new(
        nfa: impl Fn(usize, Budget) -> Result<Cow<'a, Nfa>, LimitReached>,
        goal: Goal,
        budget: Budget,
    ) -> Result<Self, LimitReached> {
        let first = nfa(goal.only_side().unwrap_or(0), budget)?;
        let (second, goal) = match goal.only_side() {
            // A string of one language is one that it shares with the language of all strings.
            Some(_) => (Cow::Owned(all_strings()), Goal::Both),
            None => (nfa(1, budget.holding(first.bytes()))?, goal),
        };
        let alphabet = Nfa::shared_alphabet(
            &[&first, &second],
            budget.holding(first.bytes() + second.bytes()),
        )?;
        Ok(Self { forward: [first, second], backward: None, alphabet, goal })
    }

    pub(crate) fn are_the_same(&self) -> bool {
        self.forward[0] == self.forward[1]
    }

    pub(crate) fn state_count(&self) -> usize {
        self.forward.iter().map(|it| it.state_count()).sum()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.forward
            .iter()
            .map(|it| &**it)
            .chain(self.backward.iter().flatten())
            .map(Nfa::bytes)
            .sum()
    }

    /// The most readable example of the same length that a bounded search finds.
    pub(crate) fn polished(
        &mut self,
        example: Example,
        budget: Budget,
    ) -> Result<Example, LimitReached> {
        // The work is bounded already, and a deadline must not take back a verdict that is in hand.
        let budget = budget.holding(self.bytes()).without_deadline();
        if !example.text.chars().any(|c| polish::is_awkward(c, &self.alphabet))
            || budget.attempt(self.reverse(budget))?.is_none()
        {
            return Ok(example);
        }
        polish::polish(
            example,
            self.view(Direction::Forward),
            self.view(Direction::Backward).nfas,
            budget,
        )
    }

    fn reverse(&mut self, budget: Budget) -> Result<(), LimitReached> {
        if self.backward.is_none() {
            budget.check(Stage::Equivalence, COPIES_WHILE_REVERSING * self.bytes())?;
            self.backward = Some(self.forward.each_ref().map(|it| it.reversed()));
        }
        Ok(())
    }

    fn view(&self, direction: Direction) -> Automata<'_> {
        let nfas = match (&self.backward, direction) {
            (Some(backward), Direction::Backward) => backward.each_ref(),
            _ => self.forward.each_ref().map(|it| &**it),
        };
        Automata { nfas, alphabet: &self.alphabet, goal: self.goal, direction }
    }
}

impl Question<'_> {
    pub(crate) fn automata(
        &mut self,
        direction: Direction,
        budget: Budget,
    ) -> Result<Automata<'_>, Stop> {
        let nfas = self.nfas.as_mut().ok_or(Stop::GaveUp)?;
        if direction == Direction::Backward {
            nfas.reverse(budget)?;
        }
        Ok(nfas.view(direction))
    }
}

fn all_strings() -> Nfa {
    let mut builder = NfaBuilder::default();
    let state = builder.state();
    builder.class_edge(state, &CharSet::all(), state);
    builder.accept(state);
    builder.build(state)
}
