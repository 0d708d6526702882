//! Claims about a position in a text, and formulas of them in disjunctive normal form.

use std::rc::Rc;

use nerode_budget::{LimitReached, Meter, cost};

use crate::thread::{ThreadId, Threads};

/// The first three kinds are about the position at hand, and go no further.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Claim {
    /// The position is marked, or it is not.
    Marked(bool),
    /// This side's match ends here.
    Ends(u8),
    /// The lookbehind that starts with this thread holds here.
    Holds(ThreadId),
    /// The text so far has brought a lookbehind's thread this far. Unlike the next two, this asks nothing.
    Tracked(ThreadId),
    /// The thread succeeds on the rest of the text.
    Succeeds(ThreadId),
    /// It does not.
    Fails(ThreadId),
}

impl Claim {
    /// The thread that goes on from here.
    pub(crate) fn thread(self) -> Option<ThreadId> {
        match self {
            Self::Tracked(thread) | Self::Succeeds(thread) | Self::Fails(thread) => Some(thread),
            _ => None,
        }
    }
}

/// Claims that must all hold, sorted.
pub(crate) type Clause = Vec<Claim>;

/// Clauses of which one must hold. None includes another.
#[derive(Clone)]
pub(crate) enum Formula {
    False,
    True,
    Any(Rc<[Clause]>),
}

impl Formula {
    pub(crate) fn constant(holds: bool) -> Self {
        if holds { Self::True } else { Self::False }
    }

    pub(crate) fn of(claim: Claim) -> Self {
        Self::Any([vec![claim]].into())
    }

    pub(crate) fn clauses(&self) -> &[Clause] {
        static NO_CLAIMS: [Clause; 1] = [Vec::new()];
        match self {
            Self::False => &[],
            Self::True => &NO_CLAIMS,
            Self::Any(clauses) => clauses,
        }
    }

    pub(crate) fn or(self, other: Self, meter: &mut Meter) -> Result<Self, LimitReached> {
        Ok(match (self, other) {
            (Self::True, _) | (_, Self::True) => Self::True,
            (Self::False, only) | (only, Self::False) => only,
            (Self::Any(left), Self::Any(right)) => {
                let mut all = right.to_vec();
                left.iter().try_for_each(|clause| add(&mut all, clause.clone(), meter))?;
                all.into()
            }
        })
    }

    pub(crate) fn and(
        self,
        other: Self,
        threads: &Threads,
        meter: &mut Meter,
    ) -> Result<Self, LimitReached> {
        Ok(match (self, other) {
            (Self::False, _) | (_, Self::False) => Self::False,
            (Self::True, only) | (only, Self::True) => only,
            (Self::Any(left), Self::Any(right)) => product(&left, &right, threads, meter)?.into(),
        })
    }

    /// What it adds to the memory, if it is not shared.
    pub(crate) fn bytes(&self) -> usize {
        match self {
            Self::Any(clauses) if Rc::strong_count(clauses) == 1 => clauses.iter().map(bytes).sum(),
            _ => 0,
        }
    }
}

impl From<Vec<Clause>> for Formula {
    fn from(clauses: Vec<Clause>) -> Self {
        if clauses.is_empty() { Self::False } else { Self::Any(clauses.into()) }
    }
}

/// The clauses of the conjunction of two formulas.
pub(crate) fn product(
    left: &[Clause],
    right: &[Clause],
    threads: &Threads,
    meter: &mut Meter,
) -> Result<Vec<Clause>, LimitReached> {
    let (mut all, mut held) = (Vec::new(), 0);
    for (x, y) in left.iter().flat_map(|x| right.iter().map(move |y| (x, y))) {
        meter.spend(cost::LOOKUP + cost::STEP * (x.len() + y.len()))?;
        if let Some(both) = clause([&x[..], y].concat(), threads) {
            held += bytes(&both);
            meter.hold(held)?;
            add(&mut all, both, meter)?;
        }
    }
    Ok(all)
}

/// `claims` as a clause, unless two of them contradict each other.
pub(crate) fn clause(mut claims: Vec<Claim>, threads: &Threads) -> Option<Clause> {
    claims.sort_unstable();
    claims.dedup();
    let is_denied = |&claim: &Claim| match claim {
        Claim::Marked(false) => claims.contains(&Claim::Marked(true)),
        Claim::Succeeds(thread) => {
            claims.binary_search(&Claim::Fails(threads.plain(thread))).is_ok()
        }
        _ => false,
    };
    (!claims.iter().any(is_denied)).then_some(claims)
}

/// Whether each claim of `part` is in `whole`. Both are sorted.
pub(crate) fn is_within(part: &[Claim], whole: &[Claim]) -> bool {
    let mut rest = whole.iter();
    part.len() <= whole.len()
        && part.iter().all(|claim| rest.find(|&it| it >= claim) == Some(claim))
}

pub(crate) fn bytes(clause: &Clause) -> usize {
    2 * size_of::<Clause>() + size_of::<Claim>() * clause.capacity()
}

/// A clause that asks for more than another adds nothing.
fn add(all: &mut Vec<Clause>, new: Clause, meter: &mut Meter) -> Result<(), LimitReached> {
    meter.spend(cost::LOOKUP + all.len() * (cost::STEP + cost::scan(new.len())))?;
    if !all.iter().any(|old| is_within(old, &new)) {
        all.retain(|old| !is_within(&new, old));
        all.push(new);
    }
    Ok(())
}
