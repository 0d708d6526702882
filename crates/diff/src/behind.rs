//! Lookbehinds. Each one's body is started at every position and tracked along the text, so that it is known
//! where it holds. If the body looks ahead, each answer to that is one more way on, with its claim.

use std::rc::Rc;

use indexmap::IndexSet;
use nerode_budget::{LimitReached, Meter};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::claims::{Claims, Situation};
use crate::formula::{self, Claim, Clause};
use crate::symbols::Symbol;
use crate::thread::{DEAD, Role, Thread, ThreadId, Watch};

/// The number of a set of [`Claim::Tracked`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Past(usize);

/// Each way on: the situation at this position, and the claims about the next.
type Ways = Rc<[(Situation, Clause)]>;

#[derive(Default)]
pub(crate) struct Behind {
    /// The first thread of each lookbehind, after those within it.
    starts: IndexSet<ThreadId, FxBuildHasher>,
    pasts: IndexSet<Clause, FxBuildHasher>,
    ways: FxHashMap<(Past, Symbol), Ways>,
    pub(crate) bytes: usize,
}

impl Behind {
    /// A lookbehind with a group that is watched is also tracked under each of those `watches`.
    pub(crate) fn new(claims: &mut Claims, watches: &[Watch]) -> Self {
        let either = |&watch| [true, false].map(|is_met| Some(Watch { is_met, ..watch }));
        let watches = Vec::from_iter([None].into_iter().chain(watches.iter().flat_map(either)));
        let bodies = claims.threads.program.lookbehinds.iter();
        let threads = bodies.flat_map(|&body| {
            watches.iter().map(move |&watch| Thread { watch, ..Thread::at(body) })
        });
        let starts = threads.map(|it| claims.threads.id(it)).filter(|&it| it != DEAD).collect();
        Self { starts, ..Self::default() }
    }

    pub(crate) fn past(&mut self, tracked: &[Claim]) -> Past {
        Past(self.pasts.get_index_of(tracked).unwrap_or_else(|| {
            self.bytes += formula::bytes(&tracked.into());
            self.pasts.insert_full(tracked.into()).0
        }))
    }

    pub(crate) fn step(
        &mut self,
        past: Past,
        symbol: Symbol,
        claims: &mut Claims,
        meter: &mut Meter,
    ) -> Result<Ways, LimitReached> {
        if let Some(known) = self.ways.get(&(past, symbol)) {
            return Ok(known.clone());
        }
        let mut ways = vec![Clause::new()];
        for &start in &self.starts {
            let (first, role) = (claims.threads.get(start), Role::Tracker(start));
            let is_own = |it: &Claim| matches!(*it, Claim::Tracked(it) if claims.threads.get(it).role == role);
            let mut own = Vec::from_iter(self.pasts[past.0].iter().copied().filter(is_own));
            if !symbol.is_within_a_unit(claims.threads.program.units[first.state]) {
                own.push(Claim::Tracked(claims.threads.id(Thread { role, ..first })));
            }
            let mut bytes = claims.bytes();
            for way in std::mem::take(&mut ways) {
                let situation = situation(&way, symbol, claims);
                let more = claims.all(&way, &own, situation, meter)?;
                bytes += more.iter().map(formula::bytes).sum::<usize>();
                meter.hold(bytes)?;
                ways.extend(more);
            }
        }
        self.bytes += ways.iter().map(|it| 2 * formula::bytes(it)).sum::<usize>();
        let ways =
            Ways::from_iter(ways.into_iter().map(|way| (situation(&way, symbol, claims), way)));
        Ok(self.ways.entry((past, symbol)).or_insert(ways).clone())
    }
}

fn situation(way: &Clause, symbol: Symbol, claims: &mut Claims) -> Situation {
    let holding =
        way.iter().filter_map(|it| if let Claim::Holds(start) = it { Some(*start) } else { None });
    claims.situation(symbol, &Vec::from_iter(holding))
}
