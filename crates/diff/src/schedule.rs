//! The rows take turns, with growing shares of work, so that a hard one keeps no other from its answer.
//!
//! Each has two searches. One seeks a shortest text. The other joins in if that takes long: it is quicker at a proof,
//! and any text that it finds stands until a shorter one does. It starts loose, and again exact if that misleads it.

use std::ops::Range;

use nerode_alphabet::CharSet;
use nerode_budget::{Budget, LimitReached, Resource, Stage};

use crate::claims::Claims;
use crate::groups::Pairing;
use crate::program::Program;
use crate::search::{Order, Progress, Search, Tools};
use crate::steps::Steps;
use crate::symbols::Symbols;
use crate::witness::Witnesses;
use crate::{Difference, Finding, GroupId, NoSuchGroup, Pattern, Report, Row, Unknown};

/// What a diff compares. The default is everything.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Question {
    /// Only these rows.
    pub rows: Option<Vec<Row>>,
    /// Only these groups, each of the old pattern with one of the new.
    pub groups: Option<Vec<[GroupId; 2]>>,
    /// Only the texts that this matches whole.
    pub texts: Option<Pattern>,
    /// Only the texts of these characters.
    pub alphabet: Option<CharSet>,
}

/// About a millisecond.
const FIRST_SHARE: u64 = 1 << 17;
const LONGEST_TURN: u64 = 1 << 22;

/// Compares `old` with `new`. A limit is no error: it leaves the rows unknown that were not settled.
pub fn diff(
    old: &Pattern,
    new: &Pattern,
    question: &Question,
    budget: Budget,
) -> Result<Report, NoSuchGroup> {
    let pairing = Pairing::new([old, new], question.groups.as_deref())?;
    let patterns = Vec::from_iter([old, new].into_iter().chain(&question.texts));
    let asked = Row::ALL
        .iter()
        .copied()
        .filter(|row| question.rows.as_ref().is_none_or(|it| it.contains(row)));
    let at_sight = |row: Row| match row {
        _ if row.is_on_groups() && pairing.pairs.is_empty() => Some(Finding::Same),
        _ if !row.is_on_groups() && old == new => Some(Finding::Same),
        Row::All | Row::Groups if old.asks_for_search_start || new.asks_for_search_start => {
            Some(Finding::Unknown(Unknown::SearchStart))
        }
        _ => None,
    };
    let (mut rows, open): (Vec<_>, Vec<_>) =
        asked.map(|row| (row, at_sight(row))).partition(|it| it.1.is_some());

    // One program for the rows on spans, and one for those on groups.
    let mut budget = budget.holding(patterns.iter().map(|it| it.tree.bytes()).sum());
    let programs = [false, true].map(|keeps_groups| {
        open.iter().any(|it| it.0.is_on_groups() == keeps_groups).then(|| {
            let program = Program::of(&patterns, keeps_groups, budget)?;
            budget = budget.holding(program.bytes());
            Ok((Symbols::of(&program, question.alphabet.as_ref(), budget)?, program))
        })
    });
    let mut table = Table { machines: Vec::new(), seats: Vec::new() };
    for (keeps_groups, built) in [false, true].into_iter().zip(&programs) {
        let own = open.iter().map(|it| it.0).filter(|row| row.is_on_groups() == keeps_groups);
        match built {
            Some(Ok((symbols, program))) => {
                let witnesses = Witnesses {
                    program,
                    patterns: &patterns,
                    pairing: &pairing,
                    examples: &symbols.examples,
                };
                table.add(own, Machine { claims: Claims::new(program), symbols, witnesses });
            }
            &Some(Err(limit)) => {
                rows.extend(own.map(|row| (row, Some(Finding::Unknown(Unknown::Limit(limit))))))
            }
            None => {}
        }
    }
    rows.extend(table.take_turns(budget).map(|(row, finding)| (row, Some(finding))));
    rows.sort_by_key(|it| it.0);
    let rows = rows
        .into_iter()
        .filter_map(|(row, finding)| Some((row, with_groups_left_out(row, finding?, &pairing))));
    Ok(Report { rows: rows.collect() })
}

/// A group that was not compared may differ too, and on a shorter text.
fn with_groups_left_out(row: Row, finding: Finding, pairing: &Pairing) -> Finding {
    match (finding, pairing.left_out.as_ref().filter(|_| row.is_on_groups())) {
        (Finding::Same, Some(unknown)) => Finding::Unknown(unknown.clone()),
        (Finding::Differs(it), Some(_)) => {
            Finding::Differs(Difference { is_shortest: it.text.is_empty(), ..it })
        }
        (finding, _) => finding,
    }
}

/// What the rows on one program share.
struct Machine<'a> {
    claims: Claims<'a>,
    symbols: &'a Symbols,
    witnesses: Witnesses<'a>,
}

/// Where one row stands.
struct Seat<'a> {
    row: Row,
    machine: usize,
    steps: Steps<'a>,
    /// The searches that go on, each with its work so far.
    searches: [Option<(Search, u64)>; 2],
    finding: Finding,
}

struct Table<'a> {
    machines: Vec<Machine<'a>>,
    seats: Vec<Seat<'a>>,
}

impl<'a> Table<'a> {
    fn add(&mut self, rows: impl Iterator<Item = Row>, mut machine: Machine<'a>) {
        for row in rows {
            let Witnesses { patterns, pairing, .. } = machine.witnesses;
            let steps = Steps::new(row, [patterns[0], patterns[1]], pairing, &mut machine.claims);
            let orders = [Order::Shortest, Order::Loose];
            let searches =
                orders.map(|order| Some((Search::new(order, &steps, &mut machine.claims), 0)));
            let finding = Finding::Unknown(LimitReached::new(Stage::Diff, Resource::Time).into());
            self.seats.push(Seat { row, machine: self.machines.len(), steps, searches, finding });
        }
        self.machines.push(machine);
    }

    fn take_turns(mut self, budget: Budget) -> impl Iterator<Item = (Row, Finding)> {
        let mut share = FIRST_SHARE;
        while self.seats.iter().any(|seat| seat.searches.iter().any(Option::is_some)) {
            for (index, slot) in (0..self.seats.len()).flat_map(|it| [(it, 0), (it, 1)]) {
                let Some((search, spent)) = self.seats[index].searches[slot].take() else {
                    continue;
                };
                let left = budget.holding(self.bytes_beside(index));
                let seat = &mut self.seats[index];
                match seat.take_turn(search, spent..share, &mut self.machines[seat.machine], left) {
                    Ok(unfinished) => seat.searches[slot] = unfinished,
                    Err(limit) if matches!(seat.finding, Finding::Unknown(_)) => {
                        seat.finding = Finding::Unknown(limit.into())
                    }
                    Err(_) => {}
                }
            }
            share += share.min(LONGEST_TURN);
        }
        self.seats.into_iter().map(|seat| (seat.row, seat.finding))
    }

    /// The memory that a search of the row at `index` must leave to the others.
    fn bytes_beside(&self, index: usize) -> usize {
        let machines =
            self.machines.iter().enumerate().filter(|it| it.0 != self.seats[index].machine);
        let searches = self.seats.iter().flat_map(|it| &it.searches).flatten().map(|it| it.0.bytes);
        let lookbehinds = self.seats.iter().map(|it| it.steps.behind.bytes);
        machines.map(|it| it.1.claims.bytes()).chain(searches).chain(lookbehinds).sum()
    }
}

impl Seat<'_> {
    /// Lets `search` do this part of its `work`, and gives it back if it is to go on.
    fn take_turn(
        &mut self,
        mut search: Search,
        work: Range<u64>,
        machine: &mut Machine,
        budget: Budget,
    ) -> Result<Option<(Search, u64)>, LimitReached> {
        let Machine { claims, symbols, witnesses } = machine;
        let meter = &mut budget.meter(Stage::Diff);
        meter.spend(usize::try_from(work.start).unwrap_or(usize::MAX))?;
        let bound = if let Finding::Differs(it) = &self.finding {
            Some(it.text.chars().count())
        } else {
            None
        };
        match search.advance(
            &mut Tools { steps: &mut self.steps, claims, symbols, meter },
            work.end,
            bound,
        )? {
            Progress::Unfinished => return Ok(Some((search, meter.work()))),
            Progress::Exhausted if bound.is_none() => self.finding = Finding::Same,
            Progress::Exhausted => {}
            Progress::Found(text) => {
                self.finding = match witnesses.on(self.row, &text, meter)? {
                    Some(it) => Finding::Differs(witnesses.readable(self.row, it, budget)),
                    None if search.order == Order::Loose => {
                        return Ok(Some((
                            Search::new(Order::FewestClaims, &self.steps, claims),
                            meter.work(),
                        )));
                    }
                    None => Finding::Unknown(Unknown::Unconfirmed(text)),
                }
            }
        }
        match &mut self.finding {
            Finding::Differs(_) if search.order != Order::Shortest => return Ok(None),
            Finding::Differs(difference) => difference.is_shortest = true,
            _ => {}
        }
        self.searches = [None, None];
        Ok(None)
    }
}
