//! Makes a witness as readable as its length allows.
//!
//! A walk tries the readable classes first. The other methods may drop the path of an `a` in favour
//! of that of a `!`, so each such character is afterwards swapped for the best one that still serves.

use nerode_automata::Nfa;
use nerode_budget::{Budget, LimitReached, Stage};
use nerode_subset::{Matcher, StateSet, move_on};

use crate::search::Question;
use crate::{Side, Witness};

/// One swap can make an earlier one possible, so this goes on until none is left.
pub(crate) fn polish(
    mut witness: Witness,
    question: Question,
    reversed: [&Nfa; 2],
    budget: Budget,
) -> Result<Witness, LimitReached> {
    loop {
        let better = one_pass(witness.clone(), question, reversed, budget)?;
        if better == witness {
            return Ok(witness);
        }
        witness = better;
    }
}

fn one_pass(
    witness: Witness,
    question: Question,
    reversed: [&Nfa; 2],
    budget: Budget,
) -> Result<Witness, LimitReached> {
    let Question { nfas, alphabet, goal } = question;
    let could_improve =
        |c: char| !c.is_ascii_alphanumeric() && alphabet.class_of(c) != alphabet.ids().next();
    let places = witness.text.chars().filter(|&c| could_improve(c)).count();
    let states = nfas[0].state_count() + nfas[1].state_count();
    if places == 0 || places.saturating_mul(states / 8 + 96) > budget.memory() {
        return Ok(witness);
    }

    // For each such character, last first, the states from which the text after it is accepted.
    let mut meter = budget.meter(Stage::Equivalence);
    let mut matchers = reversed.map(Matcher::new);
    let mut finishing: Vec<[StateSet; 2]> = Vec::new();
    for c in witness.text.chars().rev() {
        if could_improve(c) {
            finishing.push(matchers.each_ref().map(|matcher| matcher.states().clone()));
        }
        matchers.iter_mut().for_each(|matcher| matcher.read(c));
        meter.spend(states)?;
    }

    let mut matchers = nfas.map(Matcher::new);
    let mut text = String::new();
    for mut c in witness.text.chars() {
        if let Some(finishing) = finishing.pop_if(|_| could_improve(c)) {
            for better in alphabet.ids().map(|class| alphabet.example(class)) {
                meter.spend(states)?;
                let accepts = |side: usize| {
                    let moved = move_on(nfas[side], matchers[side].states(), better);
                    moved.common(&finishing[side]).next().is_some()
                };
                if goal.is_met([0, 1].map(accepts)) {
                    c = better;
                    break;
                }
            }
        }
        text.push(c);
        matchers.iter_mut().for_each(|matcher| matcher.read(c));
        meter.spend(states)?;
    }
    Ok(Witness {
        text,
        accepted_by: if matchers[0].is_accepting() { Side::Left } else { Side::Right },
    })
}
