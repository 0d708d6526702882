//! Proves a claim from the few members of its set that it needs.
//!
//! In a union of cycles of coprime lengths, the sets run through the product of the lengths, and
//! none is within another. Yet one or two cycles account for each state of the other side. That
//! core is found by trial: start from nothing, and whenever a string refutes the guess, guess again
//! with the fewest members that accept all such strings so far.

use std::cmp::Reverse;

use nerode_automata::{ClassId, NfaState};
use nerode_budget::{LimitReached, Meter};
use rustc_hash::FxHashMap;

use super::claims::{Claim, Claims, Order, Proved};
use super::sets::Sets;
use crate::Side;

/// A core is sought only for a state that already has this many claims.
const RIVALS_BEFORE_TRYING: usize = 4;

const FIRST_STAKE: u64 = 1 << 12;

/// Trials are paid for out of the main search's work, so at worst they double it.
#[derive(Default)]
pub(super) struct Cores {
    credit: u64,
    /// What each state's next attempt may spend. It doubles with each failure, so that claims which
    /// rest on others still unproved do not starve those others.
    stakes: FxHashMap<NfaState, u64>,
}

enum Trial {
    Proved,
    Refuted(Vec<ClassId>),
    TooCostly,
}

impl Cores {
    pub(super) fn earn(&mut self, work: u64) {
        self.credit += work;
    }

    /// On success, `claim` follows from `proved`.
    pub(super) fn try_to_prove(
        &mut self,
        claim: Claim,
        rivals: usize,
        sets: &mut Sets,
        proved: &mut Proved,
        meter: &mut Meter,
    ) -> Result<(), LimitReached> {
        if rivals < RIVALS_BEFORE_TRYING {
            return Ok(());
        }
        let stake = self.stakes.entry(claim.state).or_insert(FIRST_STAKE);
        if self.credit < *stake || proved.implies(claim, sets, meter)? {
            return Ok(());
        }
        let before = meter.work();
        if !find_core(claim, sets, proved, meter, before + *stake)? {
            *stake *= 2;
        }
        self.credit = self.credit.saturating_sub(meter.work() - before);
        Ok(())
    }
}

fn find_core(
    claim: Claim,
    sets: &mut Sets,
    proved: &mut Proved,
    meter: &mut Meter,
    until: u64,
) -> Result<bool, LimitReached> {
    let members = sets.tops(claim.set).to_vec();
    // For each refuting string, the positions in `members` of those that accept it.
    let mut needs: Vec<Vec<usize>> = Vec::new();
    loop {
        let guess =
            hitting_set(&needs, members.len(), meter)?.into_iter().map(|i| members[i]).collect();
        let guess = Claim { set: sets.intern(guess, meter)?, ..claim };
        let word = match trial(guess, sets, proved, meter, until)? {
            Trial::Proved => return Ok(true),
            Trial::TooCostly => return Ok(false),
            Trial::Refuted(word) => word,
        };
        let mut accepting = Vec::new();
        for (i, &member) in members.iter().enumerate() {
            if accepts(member, &word, sets, meter)? {
                accepting.push(i);
            }
        }
        // With nobody to accept it the claim is false, which the main search will find in its turn.
        if accepting.is_empty() || meter.work() >= until {
            return Ok(false);
        }
        needs.push(accepting);
    }
}

fn trial(
    claim: Claim,
    sets: &mut Sets,
    proved: &mut Proved,
    meter: &mut Meter,
    until: u64,
) -> Result<Trial, LimitReached> {
    let mut claims = Claims::new(Order::SmallestFirst);
    let mut refuted = claims.assume(claim, Side::Left, sets, proved, meter)?;
    loop {
        if let Some(refuted) = refuted {
            return Ok(Trial::Refuted(claims.counterexample(refuted)));
        }
        if claims.next_open().is_none() {
            proved.add(&claims);
            return Ok(Trial::Proved);
        }
        if meter.work() >= until {
            return Ok(Trial::TooCostly);
        }
        meter.hold(sets.bytes() + claims.bytes())?;
        refuted = claims.expand_next(sets, proved, meter)?;
    }
}

fn accepts(
    state: NfaState,
    word: &[ClassId],
    sets: &mut Sets,
    meter: &mut Meter,
) -> Result<bool, LimitReached> {
    meter.spend(2 * word.len())?;
    let start = sets.singleton(state, meter)?;
    let end = word.iter().try_fold(start, |set, &class| sets.successor(set, class, meter))?;
    Ok(sets.accepts(end))
}

/// A few numbers below `bound`, chosen greedily, among which each of `needs` has one.
fn hitting_set(
    needs: &[Vec<usize>],
    bound: usize,
    meter: &mut Meter,
) -> Result<Vec<usize>, LimitReached> {
    let (mut open, mut chosen) = (Vec::from_iter(needs), Vec::new());
    while !open.is_empty() {
        let mut votes = vec![0_usize; bound];
        open.iter().copied().flatten().for_each(|&i| votes[i] += 1);
        meter.spend(bound + votes.iter().sum::<usize>())?;
        let Some(best) = (0..bound).max_by_key(|&i| (votes[i], Reverse(i))) else { break };
        open.retain(|need| !need.contains(&best));
        chosen.push(best);
    }
    Ok(chosen)
}
