//! Makes a witness as readable as its length allows.
//!
//! A walk tries the readable classes first. The other methods may drop the path of an `a` in favour
//! of that of a `!`, so each such character is afterwards swapped for the best one that still serves.
//!
//! A pass runs both NFAs over the witness, which costs its length times their size. That is not
//! worth a long wait, so polishing stops at a fixed amount of work, and keeps what it has by then.

use nerode_automata::{Alphabet, Nfa};
use nerode_budget::{Budget, LimitReached, Meter, Stage};
use nerode_subset::{Matcher, StateSet, move_on};

use super::Automata;
use crate::Example;

/// In visits to an NFA state, of which this many take some tens of milliseconds.
const MOST_WORK: u64 = 1 << 22;

/// One swap can make an earlier one possible, so this goes on until none is left.
pub(super) fn polish(
    mut witness: Example,
    automata: Automata,
    reversed: [&Nfa; 2],
    budget: Budget,
) -> Result<Example, LimitReached> {
    let mut meter = budget.meter(Stage::Equivalence);
    loop {
        match budget.attempt(one_pass(&witness, automata, reversed, &mut meter))?.flatten() {
            Some(better) if better != witness => witness = better,
            _ => return Ok(witness),
        }
    }
}

pub(super) fn is_awkward(c: char, alphabet: &Alphabet) -> bool {
    !c.is_ascii_alphanumeric() && alphabet.class_of(c) != alphabet.ids().next()
}

/// `None` if the work is used up.
fn one_pass(
    witness: &Example,
    automata: Automata,
    reversed: [&Nfa; 2],
    meter: &mut Meter,
) -> Result<Option<Example>, LimitReached> {
    let Automata { nfas, alphabet, goal, .. } = automata;
    let could_improve = |c| is_awkward(c, alphabet);
    let set_bytes = (nfas[0].state_count() + nfas[1].state_count()) / 8 + 2 * size_of::<StateSet>();
    // A step visits each current state, and each word of the two sets.
    let can_afford_step = |matchers: &[Matcher; 2], meter: &mut Meter| {
        let members: usize = matchers.iter().map(|matcher| matcher.states().len()).sum();
        meter.spend(members + set_bytes / size_of::<u64>()).map(|()| meter.work() <= MOST_WORK)
    };

    // For each such character, last first, the states from which the text after it is accepted.
    let mut matchers = reversed.map(Matcher::new);
    let mut finishing: Vec<[StateSet; 2]> = Vec::new();
    for c in witness.text.chars().rev() {
        if !can_afford_step(&matchers, meter)? {
            return Ok(None);
        }
        if could_improve(c) {
            finishing.push(matchers.each_ref().map(|matcher| matcher.states().clone()));
            meter.hold(finishing.len() * set_bytes)?;
        }
        matchers.iter_mut().for_each(|matcher| matcher.read(c));
    }

    let mut matchers = nfas.map(Matcher::new);
    let mut text = String::new();
    for mut c in witness.text.chars() {
        if let Some(finishing) = finishing.pop_if(|_| could_improve(c)) {
            for better in alphabet.ids().map(|class| alphabet.example(class)) {
                if !can_afford_step(&matchers, meter)? {
                    return Ok(None);
                }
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
        if !can_afford_step(&matchers, meter)? {
            return Ok(None);
        }
        text.push(c);
        matchers.iter_mut().for_each(|matcher| matcher.read(c));
    }
    Ok(Some(Example { text, is_in_left: matchers[0].is_accepting() }))
}
