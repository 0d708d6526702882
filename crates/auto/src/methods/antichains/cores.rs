//! Proves a product state from a *core*: the few members of its macrostate that it needs.
//!
//! In a union of cycles of coprime lengths, there are as many macrostates as the product of the
//! lengths, and none is within another. Yet one or two cycles account for each state of the other
//! side. That core is found by trial: start from nothing, and whenever a string refutes the guess,
//! guess again with the fewest members that accept all such strings so far.

use std::cmp::Reverse;

use nerode_automata::{ClassId, NfaState};
use nerode_budget::{LimitReached, Meter};
use rustc_hash::FxHashMap;

use super::cost;
use super::exploration::{Exploration, Order, ProductState, Proved};
use super::macrostates::Macrostates;

/// A core is sought only for a state that has an antichain this long. Short ones are cheaper to
/// explore than to prove by trial. The number is a guess.
const SHORTEST_ANTICHAIN_TRIED: usize = 4;

/// The work that a state's first attempt may spend. It doubles, so the guess matters little.
const FIRST_ALLOWANCE: u64 = 1 << 12;

/// Trials are paid for out of the main search's work, so at worst they double it.
#[derive(Default)]
pub(super) struct Cores {
    credit: u64,
    /// What each state's next attempt may spend. It doubles with each failure, so that product
    /// states which depend on others still unproved do not starve those others.
    allowances: FxHashMap<NfaState, u64>,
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

    /// On success, `product` follows from `proved`.
    pub(super) fn try_to_prove(
        &mut self,
        product: ProductState,
        antichain_len: usize,
        macrostates: &mut Macrostates,
        proved: &mut Proved,
        meter: &mut Meter,
    ) -> Result<(), LimitReached> {
        if antichain_len < SHORTEST_ANTICHAIN_TRIED {
            return Ok(());
        }
        let allowance = self.allowances.entry(product.state).or_insert(FIRST_ALLOWANCE);
        if self.credit < *allowance || proved.implies(product, macrostates, meter)? {
            return Ok(());
        }
        let before = meter.work();
        if !find_core(product, macrostates, proved, meter, before + *allowance)? {
            *allowance *= 2;
        }
        self.credit = self.credit.saturating_sub(meter.work() - before);
        Ok(())
    }
}

fn find_core(
    product: ProductState,
    macrostates: &mut Macrostates,
    proved: &mut Proved,
    meter: &mut Meter,
    until: u64,
) -> Result<bool, LimitReached> {
    let members = macrostates.maximal(product.macrostate).to_vec();
    // For each refuting string, the positions in `members` of those that accept it.
    let mut needs: Vec<Vec<usize>> = Vec::new();
    loop {
        let guess =
            hitting_set(&needs, members.len(), meter)?.into_iter().map(|i| members[i]).collect();
        let guess = ProductState { macrostate: macrostates.intern(guess, meter)?, ..product };
        let word = match trial(guess, macrostates, proved, meter, until)? {
            Trial::Proved => return Ok(true),
            Trial::TooCostly => return Ok(false),
            Trial::Refuted(word) => word,
        };
        let mut accepting = Vec::new();
        for (i, &member) in members.iter().enumerate() {
            if accepts(member, &word, macrostates, meter)? {
                accepting.push(i);
            }
        }
        // If no member accepts it, the product state fails, as the main search will find in its turn.
        if accepting.is_empty() || meter.work() >= until {
            return Ok(false);
        }
        needs.push(accepting);
    }
}

fn trial(
    product: ProductState,
    macrostates: &mut Macrostates,
    proved: &mut Proved,
    meter: &mut Meter,
    until: u64,
) -> Result<Trial, LimitReached> {
    let mut exploration = Exploration::new(Order::SmallestFirst);
    let mut refuted = exploration.assume(product, true, macrostates, proved, meter)?;
    loop {
        if let Some(refuted) = refuted {
            return Ok(Trial::Refuted(exploration.counterexample(refuted)));
        }
        if exploration.next_open().is_none() {
            proved.add(&exploration);
            return Ok(Trial::Proved);
        }
        if meter.work() >= until {
            return Ok(Trial::TooCostly);
        }
        meter.hold(macrostates.bytes() + exploration.bytes())?;
        refuted = exploration.expand_next(macrostates, proved, meter)?;
    }
}

fn accepts(
    state: NfaState,
    word: &[ClassId],
    macrostates: &mut Macrostates,
    meter: &mut Meter,
) -> Result<bool, LimitReached> {
    meter.spend(cost::STEP_WORK * word.len())?;
    let start = macrostates.singleton(state, meter)?;
    let end = word
        .iter()
        .try_fold(start, |macrostate, &class| macrostates.successor(macrostate, class, meter))?;
    Ok(macrostates.accepts(end))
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
